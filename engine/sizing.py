"""Finds a family's size for a known load: follow the maker's table, then prove the result."""

from typing import Any, NamedTuple

from engine.answer import FamilyAnswer, Load, TableCell
from engine.catalogue import Cell, Family, sizes
from engine.cautions import blockers
from engine.checks import check_size, needs_balancing, passes, rim_speed, shortfall
from engine.codes import Caution, Reason
from engine.mademil import motor_shaft_floor
from engine.request import CouplingRequest


class Choice(NamedTuple):
    """Where the maker's procedure starts in a family and where it ends, as ranks of sizes."""

    cell: Cell | None
    floor: str | None
    printed: int
    start: int
    # The sizes that pass, up to the answer.
    passing: list[int]

    @property
    def chosen(self) -> int | None:
        return self.passing[-1] if self.passing and self.passing[-1] >= self.start else None


def choose(family: Family, request: CouplingRequest, load: Load) -> Choice:
    cell = None
    if family.table and request.stated_powers:
        cell = family.table.cell(request.coupling_rpm, request.power_in("cv"), load.service_factor)
    floor = motor_shaft_floor(family, request)
    printed = family.rank(cell.size) if cell and cell.size else 0
    choice = Choice(cell, floor, printed, max(printed, family.rank(floor) if floor else 0), [])
    torque, rpm = load.required_torque_nm, request.top_coupling_rpm
    shafts = request.known_shafts.values()
    for rank, size in enumerate(family.sizes):
        if passes(size, torque, rpm, shafts):
            choice.passing.append(rank)
            if rank >= choice.start:
                break
    return choice


def size_family(family: Family, request: CouplingRequest, load: Load, brief: Choice | None = None) -> FamilyAnswer:
    """Given the choice, it leaves out the rejected sizes, except the first that only a bore rules out."""
    choice, rpm, shafts = brief or choose(family, request, load), request.top_coupling_rpm, request.known_shafts
    cell, floor, printed_rank, start, passing = choice
    printed = cell.size if cell else None
    end = None if choice.chosen is None else choice.chosen + 1
    candidates = family.sizes[start:end]
    too_narrow = [size for size in candidates[:-1] if passes(size, load.required_torque_nm, rpm, ())]
    if brief and end:
        candidates = (*too_narrow[:1], candidates[-1])
    tried = [check_size(size, load.required_torque_nm, rpm, shafts) for size in candidates]
    held_by_floor = any(printed_rank <= rank < start for rank in passing)
    common: dict[str, Any] = {
        "family": family.id,
        "service_factor": load.service_factor,
        "required_torque_nm": load.required_torque_nm,
        "governing_torque": load.governing_torque,
        "method": (1 if printed else 2) if family.method == "mademil" else None,
        "table_size": printed,
        "table_cell": cell and TableCell(rpm=cell.rpm, power_cv=cell.power_cv, column=cell.column, size=printed),
        "floor_size": floor,
        "load": load,
    }
    if len(shafts) == 2 and passing and passing[0] < printed_rank:
        common["smaller_by_method_2"] = family.sizes[passing[0]].name
    if choice.chosen is None:
        nearest = min(tried, key=lambda result: max(map(shortfall, result.failures)))
        reason = Reason.NEEDS_MOTOR_SHAFT if held_by_floor else Reason.NO_SIZE_PASSES
        return FamilyAnswer(status="no_fit", reason=reason, nearest=nearest, **common)

    *rejected, chosen = tried
    size = sizes()[chosen.size]
    warnings = {
        Caution.TABLE_UNDERSIZED: printed is not None and sizes()[printed].torque_nm < load.required_torque_nm,
        Caution.TABLE_HAS_NO_SIZE: cell is not None and printed is None,
        Caution.BORE_GOVERNS: bool(too_narrow),
        Caution.MOTOR_SHAFT_FLOOR: held_by_floor,
        Caution.SHAFTS_UNCHECKED: len(shafts) < 2,
        Caution.BALANCE: needs_balancing(size, rpm),
        Caution.OIL_NOT_DECLARED: request.oil and not family.oil_proof,
        Caution.TEMPERATURE_ASSUMED: request.temperature_c is not None and not family.temperature_is_printed,
        Caution.ENGINE_OVER_6: (request.cylinders or 0) > 6,
        Caution.TORSIONAL_VIBRATION: request.driver.startswith("engine"),
    }
    return FamilyAnswer(
        status="ok",
        size=size.name,
        code=size.code,
        weight_kg=size.weight_kg,
        warnings=(*load.warnings, *(code for code, applies in warnings.items() if applies), *blockers(request, size)),
        checks=chosen.checks,
        rejected=tuple(rejected),
        rim_speed_m_s=rim_speed(size, rpm),
        **common,
    )

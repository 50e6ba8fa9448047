"""Finds a family's size for a known load: follow the maker's table, then prove the result."""

from typing import Any

from engine.answer import FamilyAnswer, Load, SizeCheck, TableCell
from engine.catalogue import Family, sizes
from engine.cautions import blockers
from engine.checks import check_size, needs_balancing, rim_speed, shortfall
from engine.codes import Caution, Reason
from engine.mademil import motor_shaft_floor
from engine.request import CouplingRequest


def size_family(family: Family, request: CouplingRequest, load: Load) -> FamilyAnswer:
    rpm, cell = request.top_coupling_rpm, None
    if family.table and request.stated_powers:
        cell = family.table.cell(request.coupling_rpm, request.power_in("cv"), load.service_factor)
    printed = cell.size if cell else None
    floor = motor_shaft_floor(family, request)
    printed_rank = family.rank(printed) if printed else 0
    start = max(printed_rank, family.rank(floor) if floor else 0)

    tried: list[SizeCheck] = []
    for size in family.sizes:
        tried.append(check_size(size, load.required_torque_nm, rpm, request.known_shafts))
        if len(tried) > start and not tried[-1].failures:
            break
    passing = [rank for rank, result in enumerate(tried) if not result.failures]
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
    if len(request.known_shafts) == 2 and passing and passing[0] < printed_rank:
        common["smaller_by_method_2"] = tried[passing[0]].size
    if tried[-1].failures:
        nearest = min(tried[start:], key=lambda result: max(map(shortfall, result.failures)))
        reason = Reason.NEEDS_MOTOR_SHAFT if held_by_floor else Reason.NO_SIZE_PASSES
        return FamilyAnswer(status="no_fit", reason=reason, nearest=nearest, **common)

    *rejected, chosen = tried[start:]
    size = sizes()[chosen.size]
    warnings = {
        Caution.TABLE_UNDERSIZED: printed is not None and sizes()[printed].torque_nm < load.required_torque_nm,
        Caution.TABLE_HAS_NO_SIZE: cell is not None and printed is None,
        Caution.BORE_GOVERNS: any(_fails_only_bores(result) for result in rejected),
        Caution.MOTOR_SHAFT_FLOOR: held_by_floor,
        Caution.SHAFTS_UNCHECKED: len(request.known_shafts) < 2,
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


def _fails_only_bores(result: SizeCheck) -> bool:
    return all(check.what.endswith("_shaft") for check in result.failures)

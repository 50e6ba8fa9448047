"""Mademil's service factor and torque, and the floor that its MD table sets."""

import math

from engine.answer import Factor, Load
from engine.catalogue import Family
from engine.codes import Caution, Reason
from engine.driven import LoadClass
from engine.factors import factors
from engine.request import CouplingRequest
from engine.torques import demand
from engine.units import NM_PER_KGFM, clean


def torque_nm(power_cv: float, service_factor: float, rpm: float) -> float:
    """T = 716.2 · cv · Fc / rpm in kgf·m (Mademil, method 2), returned in N·m.

    >>> round(torque_nm(50, 3.3, 2500) / NM_PER_KGFM, 2)
    47.27
    """
    return clean(factors().mademil.torque_constant * power_cv * service_factor / rpm * NM_PER_KGFM)


def load_class_of(request: CouplingRequest) -> LoadClass | None:
    if request.reversing:
        return "very_heavy"
    machine = request.listed_machine
    return request.load_class or (machine.load_class if machine else None)


def load(request: CouplingRequest) -> Load | Reason:
    """Fc = max(1.5, Fs · Ft · Fp) and its torque, or the reason why Mademil lists no factor."""
    tables = factors().mademil
    load_class = load_class_of(request)
    if load_class is None:
        return Reason.NEEDS_LOAD_CLASS
    parts = (
        Factor(symbol="Fs", value=tables.load[load_class][request.driver], basis="load", row=load_class),
        tables.band("Ft", "hours", request.hours),
        tables.band("Fp", "starts", request.starts),
    )
    product = clean(math.prod(part.value for part in parts))
    factor = max(product, tables.minimum)
    machine = request.listed_machine
    two_classes = machine is not None and len(machine.load_classes) > 1
    warnings = {
        Caution.FACTOR_RAISED: product < tables.minimum,
        Caution.TWO_CLASSES: two_classes and request.load_class is None and not request.reversing,
        Caution.MACHINE_UNKNOWN: request.machine is not None and machine is None,
    }
    power_cv = request.power_in("cv") if request.stated_powers else 0
    needed = demand(request, tables.torque_constant * power_cv / request.coupling_rpm * NM_PER_KGFM, factor)
    return Load(
        factors=parts,
        factor_product=product,
        service_factor=factor,
        torque_constant=tables.torque_constant,
        power_unit="cv",
        required_torque_nm=needed.required_nm,
        running_torque_nm=clean(needed.running_nm),
        governing_torque=needed.governing,
        warnings=tuple(code for code, applies in warnings.items() if applies),
    )


def motor_shaft_floor(family: Family, request: CouplingRequest) -> str | None:
    """The smallest size that the family's table keeps for this motor's usual shaft, if that is unknown."""
    rule, table = family.motor_shaft_floor, family.table
    if rule is None or table is None or request.driver != "electric":
        return None
    if request.gear_ratio is not None or request.driver_shaft_mm is not None:
        return None
    for rpm, rows in table.rows.items():
        if clean(abs(request.rpm - rpm) / rpm) <= rule.speed_tolerance:
            least = clean(rule.power_ratio * request.equivalent_cv)
            power = next((row[0] for row in rows if row[0] >= least), None)
            cell = table.cell(rpm, power, table.columns[0]) if power else None
            return cell.size if cell and cell.size else rule.beyond_table
    return None

"""Acriflex's service factor and torque."""

import math

from engine.answer import Factor, Load
from engine.codes import Caution, Reason
from engine.driven import Machine, is_heavier, machines
from engine.factors import factors
from engine.mademil import load_class_of
from engine.request import CouplingRequest
from engine.torques import demand
from engine.units import clean


def _f4(machine: Machine | None, request: CouplingRequest) -> Factor | Reason:
    if machine is None or machine.acriflex_f4 is None:
        return Reason.NEEDS_AD_MACHINE
    # The unit of N/n is not printed; cv is the stricter reading.
    fan_limit = machine.acriflex_max_cv_per_rpm
    if fan_limit is not None and clean(request.equivalent_cv / request.coupling_rpm) > fan_limit:
        return Reason.FAN_TOO_LARGE
    return Factor(symbol="F4", value=machine.acriflex_f4, basis="machine", row=machine.id)


def load(request: CouplingRequest) -> Load | Reason:
    """Fs = F1 · F2 · F3 · F4 and T = C · N · Fs / rpm in N·m, or the reason why Acriflex lists no factor.

    C is 7020 for cv and 9550 for kW (Acriflex AD catalogue). Its example, with Fs left uncut:

    >>> duty = dict(driver="electric", machine="centrifugal_pump", hours=14, starts=10, power_cv=20, rpm=1750)
    >>> round(load(CouplingRequest(**duty)).required_torque_nm, 2)
    127.08
    """
    tables = factors().acriflex
    machine = request.listed_machine
    if request.driver not in tables.driver:
        return Reason.DRIVER_NOT_LISTED
    if request.reversing or is_heavier(request.load_class, machine.load_class if machine else None):
        return Reason.HARDER_DUTY
    warnings = []
    f4 = _f4(machine, request)
    if request.ad_machine and isinstance(f4, Reason):
        closest = machines()[request.ad_machine]
        f4 = _f4(closest, request)
        warnings.append(Caution.AD_MACHINE_CHOSEN)
        if is_heavier(load_class_of(request), closest.load_class):
            warnings.append(Caution.AD_MACHINE_LIGHTER)
    elif request.ad_machine and request.ad_machine != request.machine:
        warnings.append(Caution.AD_MACHINE_UNUSED)
    if isinstance(f4, Reason):
        return f4
    parts = (
        tables.band("F1", "hours", request.hours),
        tables.band("F2", "starts", request.starts),
        Factor(symbol="F3", value=tables.driver[request.driver], basis="driver", row=request.driver),
        f4,
    )
    factor = clean(math.prod(part.value for part in parts))
    torque, constant, unit = 0.0, tables.torque_constant_kw, "kw"
    if request.stated_powers:
        torque, constant, unit = request.printed_torque(
            tables.torque_constant_cv, tables.torque_constant_kw, request.coupling_rpm
        )
    needed = demand(request, torque, factor)
    return Load(
        factors=parts,
        factor_product=factor,
        service_factor=factor,
        torque_constant=constant,
        power_unit=unit,
        required_torque_nm=needed.required_nm,
        running_torque_nm=clean(needed.running_nm),
        governing_torque=needed.governing,
        warnings=tuple(warnings),
    )

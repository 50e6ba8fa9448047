"""Torques that the catalogues do not ask for. These rules are Acopla's own, and only ever raise a size."""

import math
from typing import NamedTuple

from engine.answer import Governing
from engine.request import CouplingRequest
from engine.units import clean


class Demand(NamedTuple):
    running_nm: float
    required_nm: float
    governing: Governing


def demand(request: CouplingRequest, from_power_nm: float, service_factor: float) -> Demand:
    """The largest running torque takes the factor. No catalogue rates a peak, so the rating must cover it as it is.

    >>> duty = dict(driver="electric", machine="mill", hours=8, starts=1, power_cv=10, rpm=1750, peak_torque_nm=900)
    >>> demand(CouplingRequest(**duty), 40, 2)
    Demand(running_nm=40, required_nm=900.0, governing='peak')
    """
    running: dict[Governing, float] = {
        "power": from_power_nm,
        "torque": request.torque_nm or 0,
        "brake": request.brake_torque_nm or 0,
    }
    largest = max(running, key=running.__getitem__)
    factored, peak = clean(running[largest] * service_factor), request.peak_torque_nm or 0
    return Demand(running[largest], max(factored, peak), "peak" if peak > factored else largest)


def shear_stress(torque_nm: float, shaft_mm: float) -> float:
    """τ = 16 · T / (π · d³) in MPa, for a solid round shaft.

    >>> round(shear_stress(80, 42), 1)
    5.5
    """
    return clean(16_000 * torque_nm / (math.pi * shaft_mm**3))

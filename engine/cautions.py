"""What no catalogue checks, and what looks mistyped. These rules are Acopla's own, and change no size."""

from engine.catalogue import Size
from engine.codes import Caution, Query
from engine.motors import SLOWEST_MOTOR_RPM
from engine.request import CouplingRequest
from engine.torques import shear_stress
from engine.units import clean

# Ordinary motors run at 3 to 14 MPa.
OVERLOADED_SHAFT_MPA = 100
# No motor is built with a shaft this stressed, so one of its figures is wrong.
_THIN_MOTOR_SHAFT_MPA = 50
# Ordinary shaft steels yield in shear below this.
_YIELDING_SHAFT_MPA = 300
# MB and CO print no gap between the shafts.
_GAP_SHARE_OF_LENGTH = 0.2
# Two poles at 60 Hz.
_FASTEST_MOTOR_RPM = 3600
# As a number, a larger power is more often a speed typed in the wrong place.
_LARGEST_USUAL_POWER = 800
# A motor's own service factor and the rounding of its rating explain this much.
_TORQUE_OVER_POWER = 1.25


def widest_gap_mm(size: Size) -> float:
    """The distance between shaft ends that a size spans with no spacer.

    >>> from engine import sizes
    >>> widest_gap_mm(sizes()["MD6"]), widest_gap_mm(sizes()["MB28"])
    (5.5, 18.0)
    """
    if size.gap_mm:
        return clean(size.gap_mm + size.misalignment.axial_mm)
    return clean(size.dimensions["L"] * _GAP_SHARE_OF_LENGTH)


def overloaded_shafts(request: CouplingRequest) -> dict[float, float]:
    """The stress in each known shaft that the running torque alone overloads, by diameter."""
    torque = request.running_torque_nm
    stresses = {shaft: shear_stress(torque, shaft) for shaft in request.known_shafts.values()}
    return {shaft: stress for shaft, stress in stresses.items() if stress > OVERLOADED_SHAFT_MPA}


def blockers(request: CouplingRequest, size: Size) -> list[Caution]:
    """Why a size that passes its checks still cannot be called right."""
    found = {
        Caution.SHAFT_OVERLOADED: bool(overloaded_shafts(request)),
        Caution.NEEDS_SPACER: (request.shaft_gap_mm or 0) > widest_gap_mm(size),
        Caution.EXPLOSIVE_AREA: request.explosive_area,
    }
    return [code for code, applies in found.items() if applies]


def queries(request: CouplingRequest) -> tuple[Query, ...]:
    """What is worth asking before the answer is trusted."""
    power = request.stated_powers[0][0] if request.stated_powers else 0
    is_slow, is_huge = request.rpm < SLOWEST_MOTOR_RPM, power > _LARGEST_USUAL_POWER
    is_electric = request.driver == "electric"
    lifts = request.listed_machine is not None and request.listed_machine.lifts
    motor_shaft = request.driver_shaft_mm if is_electric and not (request.gear_ratio or is_slow or is_huge) else None
    motor_stress = shear_stress(request.power_torque_nm, motor_shaft) if motor_shaft else 0
    peak_stresses = [shear_stress(request.peak_torque_nm or 0, shaft) for shaft in request.known_shafts.values()]
    found = {
        Query.THIN_MOTOR_SHAFT: motor_stress > _THIN_MOTOR_SHAFT_MPA and not overloaded_shafts(request),
        Query.PEAK_OVER_SHAFT: max(peak_stresses, default=0) > _YIELDING_SHAFT_MPA,
        Query.SWAPPED: is_slow and is_huge,
        # With a torque alone, the speed is often the coupling's own.
        Query.SLOW_MOTOR: is_electric and is_slow and 0 < power <= _LARGEST_USUAL_POWER and not request.gear_ratio,
        Query.FAST_MOTOR: is_electric and request.rpm > _FASTEST_MOTOR_RPM,
        Query.HUGE_POWER: is_huge and not is_slow,
        Query.TORQUE_OVER_POWER: 0 < _TORQUE_OVER_POWER * request.power_torque_nm < (request.torque_nm or 0),
        # A brake is chosen to hold the motor, so one this weak behind a gearbox was rated at the motor's shaft.
        Query.BRAKE_AT_MOTOR: (request.gear_ratio or 1) > 1
        and 0 < (request.brake_torque_nm or 0) < request.running_torque_nm,
        Query.REVERSING: lifts and "reversing" not in request.model_fields_set,
        Query.BRAKE: lifts and request.brake_torque_nm is None,
    }
    return tuple(code for code, applies in found.items() if applies)

"""What a motor's poles, frame and power say about its speed and shaft."""

import re
from collections.abc import Sequence
from typing import Literal

from engine.base import Model
from engine.catalogue import families, sizes
from engine.standards import standards
from engine.units import MM_PER_INCH, clean

MAINS_HERTZ = (50, 60)
# No motor in these catalogues is this slow: such a speed is a gearbox's output, or a slip of the finger.
SLOWEST_MOTOR_RPM = 500
_NEAR = 0.05
_MIDDLING_CV = 10
# From this power in cv, the most that a motor slips. Wide enough for old motors: 1750 rpm passes at any power.
_SLIPS = ((100, 0.03), (50, 0.04), (20, 0.05))
_TWO_POLE_RPM = 2000  # Above any 4-pole speed and below any 2-pole one, at 50 or 60 Hz.


class UsualShaft(Model):
    """`typical`: about this. `table`: up to this. `beyond_table`: this or more."""

    shaft_mm: float
    basis: Literal["typical", "table", "beyond_table"]


def pole_speed(poles: int, hertz: float = 60) -> float | None:
    """The catalogues' speed for a number of poles.

    >>> pole_speed(4), pole_speed(4, 50), pole_speed(10)
    (1750.0, 1458.33, None)
    """
    rpm = standards().pole_speeds.get(poles)
    return round(rpm * hertz / 60, 2) if rpm else None


def speed_suits_poles(rpm: float, poles: int) -> bool:
    """At 50 or at 60 Hz, with the slip of a small motor.

    >>> speed_suits_poles(1450, 4), speed_suits_poles(1750, 6)
    (True, False)
    """
    return speed_suits_supply(rpm, (), [poles])


def is_nameplate_speed(rpm: float) -> bool:
    """Whether a motor of 2 to 8 poles could be rated at this speed."""
    return any(speed_suits_supply(rpm, (), [poles], _MIDDLING_CV) for poles in standards().pole_speeds)


def supply_frequency(rpm: float) -> float:
    """50 or 60 Hz, from a motor's rated speed.

    >>> supply_frequency(1460), supply_frequency(1750)
    (50, 60)
    """
    return 50 if speed_suits_supply(rpm, [50], [2, 4, 6, 8], _MIDDLING_CV) else 60


def frame_height(frame: str) -> float:
    """The shaft height in mm. NEMA numbers start with it in quarter inches; two-digit ones, in sixteenths."""
    number = int(re.sub(r"\D", "", frame))
    if not frame.startswith("NEMA"):
        return number
    return (number // 10 / 4 if number > 99 else number / 16) * MM_PER_INCH


def frame_shafts(frame: str, rpm: float | None = None) -> list[float]:
    """The shafts that a frame such as "225S/M" or "NEMA 284T" may have: one, once the speed is known.

    >>> frame_shafts("225S/M"), frame_shafts("225S/M", 3540), frame_shafts("NEMA 284T"), frame_shafts("355M")
    ([55.0, 60.0], [55.0], [47.625], [])
    """
    tables = standards()
    if frame.startswith("NEMA"):
        inches = tables.nema_frames.get(frame.removeprefix("NEMA "))
        return [clean(inches * MM_PER_INCH)] if inches else []
    height = int(frame_height(frame))
    if height in tables.frames_to_measure or height not in tables.iec_frames:
        return []
    two_pole, slower = tables.iec_frames[height]
    if rpm is None:
        return sorted({two_pole, slower})
    return [two_pole if rpm > _TWO_POLE_RPM else slower]


def typical_power(frame: str) -> float:
    """Across the typical frames, 4-pole power in cv is near 10 · (height / 132)³.

    >>> typical_power("132S")
    10.0
    """
    return 10 * (frame_height(frame) / 132) ** 3


def frame_suits_power(frame: str, power_cv: float, rpm: float | None = None) -> bool:
    """A plausibility check: within a factor of 3.5 of the typical power.

    That is widened for the smallest and largest frames and for an unknown speed.

    >>> frame_suits_power("132S", 10, 1760), frame_suits_power("132S", 100, 1760), frame_suits_power("250M", 5)
    (True, False, False)
    """
    height = frame_height(frame)
    share = power_cv / typical_power(frame)
    low, high = (0.07 if height < 110 else 1 / 3.5), (5 if height > 260 else 3.5)
    if rpm is None:
        return low / 2 <= share <= high
    return low <= share * max(1, 1750 / rpm) <= high


def usual_shaft(power_cv: float, rpm: float) -> UsualShaft | None:
    """For 4 poles, the typical frame's shaft; otherwise the bore that MD's table keeps for the motor."""
    tables = standards()
    speeds = [n for n in tables.pole_speeds.values() if any(abs(rpm / (n * f) - 1) <= _NEAR for f in (1, 5 / 6))]
    family = next(family for family in families().values() if family.motor_shaft_floor)
    if not (speeds and family.table and family.motor_shaft_floor):
        return None
    least = clean(power_cv * family.motor_shaft_floor.power_ratio)
    typical = next((tables.iec_frames[frame][1] for cv, frame in tables.typical_frames if cv >= least), None)
    if typical and speeds[0] == tables.pole_speeds[4]:
        return UsualShaft(shaft_mm=typical, basis="typical")
    bores = [(row[0], sizes()[row[1].rstrip("*")].max_bore_mm) for row in family.table.rows[speeds[0]] if row[1] != "-"]
    bore = next((bore for cv, bore in bores if cv >= least), None)
    if bore is None:
        # A big motor's row is sized by torque, so its bore would overstate the shaft.
        largest = max(tables.iec_frames[315])
        return UsualShaft(shaft_mm=min(bores[-1][1], largest), basis="beyond_table")
    # The smallest size stands in every small motor's row, so there the 4-pole motor of equal torque says more.
    if bore == bores[0][1]:
        larger = next(frame for cv, frame in tables.typical_frames if cv >= least * max(1, 1750 / speeds[0]))
        bore = min(bore, tables.iec_frames[larger][1])
    return UsualShaft(shaft_mm=bore, basis="table")


def speed_suits_supply(rpm: float, hertz: Sequence[float], poles: Sequence[int], power_cv: float | None = None) -> bool:
    """Whether an induction motor can be rated at this speed: a little under 120 · f / poles.

    The slip allowed is 12 % up to 2 cv, then 8 %, falling to 3 % from 100 cv. An empty sequence is "not known".

    >>> speed_suits_supply(1760, [60], []), speed_suits_supply(1760, [50], []), speed_suits_supply(1760, [60], [2])
    (True, False, False)
    """
    if power_cv is None or power_cv <= 2:
        slip = 0.12
    else:
        slip = next((most for least_cv, most in _SLIPS if power_cv >= least_cv), 0.08)
    synchronous = (120 * f / count for f in hertz or MAINS_HERTZ for count in poles or range(2, 13, 2))
    return any((1 - slip) * speed <= rpm <= speed for speed in synchronous)

"""Each quantity's units, and which readings of a number are plausible for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from bot.reading.numbers import Number
from bot.reading.result import Problem
from engine.units import MM_PER_INCH, NM_PER_KGFM, NM_PER_LBFT, clean, convert_power
from engine.validation import LIMITS

_MPA_PER_PSI = 0.00689476
_N_PER_LBF = 4.44822


@dataclass(frozen=True, eq=False)
class Quantity:
    """`units` holds each unit's tag and scale, a bare number's first. `usual` decides between 1.75 and 1750."""

    limit: str
    usual: tuple[float, float]
    units: Mapping[str, float]

    def unit_for(self, number: Number, unit: str | None) -> str:
        is_inches = number.is_fraction and "length.in" in self.units
        return unit or ("length.in" if is_inches else next(iter(self.units)))

    def _convert(self, reading: float, unit: str) -> float:
        return clean((reading - 32 * (unit == "temperature.f")) * self.units[unit])

    def magnitudes(self, number: Number, unit: str | None) -> list[float]:
        """
        >>> SPEED.magnitudes(Number((1.75, 1750)), None), SHAFT.magnitudes(Number((2,)), None)
        ([1750.0], [50.8, 2.0])
        """
        found = [self._convert(reading, self.unit_for(number, unit)) for reading in number.readings]
        if self is SHAFT and unit is None and not number.is_fraction and 0 < number.smallest < self.usual[0]:
            return [clean(number.smallest * MM_PER_INCH), found[0]]  # No shaft is that thin: it may well be inches.
        if self in (TORQUE, MOMENT) and unit != "torque.knm":  # Nobody gives a torque to three decimals.
            return found[-1:]
        usual = [value for value in found if self.usual[0] <= value <= self.usual[1]]
        return usual or [value for value in found if not LIMITS[self.limit].problem(value)] or found[:1]

    def values(self, slot: str, number: Number, unit: str | None) -> list[Any] | Problem:
        """What the number may be as an answer, or why it is none."""
        found, limit = self.magnitudes(number, unit), LIMITS[self.limit]
        if code := limit.problem(found[0]) if found else "not_a_number":
            return Problem(slot, code, limit)
        found = [value for value in found if not limit.problem(value)]
        if self is not POWER:
            return found
        name = self.unit_for(number, unit).removeprefix("power.")
        return [[value, name if name in ("cv", "hp") else "kw"] for value in found]


_LENGTHS = {"length.mm": 1, "length.in": MM_PER_INCH, "length.cm": 10}
_TORQUES = {
    "torque.nm": 1,
    "torque.knm": 1000,
    "torque.danm": 10,
    "torque.kgfm": NM_PER_KGFM,
    "torque.kgfcm": NM_PER_KGFM / 100,
    "torque.lbft": NM_PER_LBFT,
    "torque.lbin": NM_PER_LBFT / 12,
}
_FINE_LENGTHS = _LENGTHS | {"length.hundredth": 0.01, "length.tenth": 0.1, "length.thou": MM_PER_INCH / 1000}
_FORCES = {
    "force.kn": 1,
    "force.n": 0.001,
    "force.kgf": NM_PER_KGFM / 1000,
    "force.tf": NM_PER_KGFM,
    "force.lbf": _N_PER_LBF / 1000,
}

POWER = Quantity(
    "power", (0.01, 100_000), {"power.cv": 1, "power.kw": 1, "power.hp": 1, "power.w": 0.001, "power.mw": 1000}
)
SPEED = Quantity("rpm", (10, 30_000), {"speed.rpm": 1})
HERTZ = Quantity("hertz", (1, 1000), {"hertz": 1})
HOURS = Quantity("hours", (0.01, 24), {"hours": 1})
STARTS = Quantity("starts", (0, 3600), {"starts": 1, "times": 1})
RATIO = Quantity("gear_ratio", (0.1, 1000), {"times": 1})
TEMPERATURE = Quantity(
    "temperature", (-273, 2000), {"temperature.c": 1, "temperature.degrees": 1, "temperature.f": 5 / 9}
)
SHAFT = Quantity("shaft", (6, 1000), _LENGTHS)
GAP = Quantity("gap", (0, 20_000), _LENGTHS)
WIDTH = Quantity("width", (20, 5000), _LENGTHS)
BORE = Quantity("bore", (6, 2000), _LENGTHS)
DEVIATION = Quantity("deviation", (0, 50), _FINE_LENGTHS)
DIAL = Quantity("dial", (-50, 50), _FINE_LENGTHS)
ANGLE = Quantity("deviation", (0, 50), {"temperature.degrees": 1})
TORQUE = Quantity("torque", (10, 10_000_000), _TORQUES)
MOMENT = Quantity("moment", (50, 10_000_000), _TORQUES)
FORCE = Quantity("axial", (0.5, 100_000), _FORCES)
STRESS = Quantity("yield", (50, 3000), {"stress.mpa": 1, "stress.psi": _MPA_PER_PSI, "stress.ksi": 1000 * _MPA_PER_PSI})
PEAK = Quantity("peak_factor", (1, 20), {"times": 1})
HUB_FACTOR = Quantity("hub_factor", (0.6, 1), {"times": 1})


def same_power(one: list[Any], other: list[Any]) -> bool:
    """Standard ratings are rounded: 4.5 kW is sold as 6 cv, and 0.25 kW as 0.33 cv."""
    if one[1] == other[1]:
        return bool(one[0] == other[0])
    return bool(abs(convert_power(one[0], one[1], other[1]) / other[0] - 1) <= 0.06)

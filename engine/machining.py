"""The bore and keyway for a shaft."""

from engine.base import Model
from engine.fits import Limits, hole_limits
from engine.standards import Key, standards
from engine.units import MM_PER_INCH

_SIXTEENTH_MM = MM_PER_INCH / 16


class HubMachining(Model):
    shaft_mm: float
    inches: float | None
    bore_limits_mm: Limits | None
    key: Key | None
    inch_key_width: float | None


def as_inches(shaft_mm: float) -> float | None:
    """A shaft's inch size, if it is one. Of the whole millimetres only 127 (5 in) and its multiples are.

    >>> as_inches(34.925), as_inches(47.6), as_inches(35), as_inches(127), as_inches(28.5)
    (1.375, 1.875, None, 5.0, None)
    """
    inches = round(shaft_mm / MM_PER_INCH, 9)
    if inches == round(inches, 4):
        return inches
    sixteenths = round(shaft_mm / _SIXTEENTH_MM)
    is_rounded = shaft_mm != round(shaft_mm) and abs(shaft_mm - sixteenths * _SIXTEENTH_MM) < 0.03
    return sixteenths / 16 if is_rounded else None


def hub_machining(shaft_mm: float) -> HubMachining:
    """H7 limits and the DIN 6885-1 key. An inch shaft gets no metric key; past a table, nothing from it.

    >>> hub = hub_machining(42)
    >>> hub.bore_limits_mm.high, hub.key.width_mm, hub.key.height_mm, hub.key.hub_depth_mm
    (42.025, 12.0, 8.0, 3.3)
    """
    tables, inches = standards(), as_inches(shaft_mm)
    key = next((key for key in tables.keys if key.over_mm < shaft_mm <= key.up_to_mm), None)
    return HubMachining(
        shaft_mm=shaft_mm,
        inches=inches,
        bore_limits_mm=hole_limits(shaft_mm, 7) if shaft_mm <= tables.grades[-1].up_to_mm else None,
        key=None if inches else key,
        inch_key_width=dict(tables.inch_keys).get(inches or 0),
    )

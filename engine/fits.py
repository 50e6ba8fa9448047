"""ISO 286 limits."""

from typing import Literal, NamedTuple

from engine.standards import standards
from engine.units import clean


class Limits(NamedTuple):
    low: float
    high: float


def _tolerance_mm(diameter_mm: float, grade: Literal[7, 8]) -> float:
    row = next(row for row in standards().grades if diameter_mm <= row.up_to_mm)
    return (row.it7_um if grade == 7 else row.it8_um) / 1000


def hole_limits(diameter_mm: float, grade: Literal[7, 8]) -> Limits:
    """H7 or H8, in mm.

    >>> hole_limits(180, 8)
    Limits(low=180, high=180.063)
    """
    return Limits(diameter_mm, clean(diameter_mm + _tolerance_mm(diameter_mm, grade)))


def shaft_limits(diameter_mm: float) -> Limits:
    """h8, in mm."""
    return Limits(clean(diameter_mm - _tolerance_mm(diameter_mm, 8)), diameter_mm)

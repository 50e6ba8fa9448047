"""Measured misalignment against a size's limits."""

import math

from engine.answer import Check
from engine.base import Model
from engine.catalogue import Size
from engine.checks import at_most
from engine.units import clean

# Acopla's own threshold. Acriflex says that the limits must not occur together, without saying how near is too near.
NEAR_LIMIT = 0.75


class Alignment(Model):
    size: str
    checks: tuple[Check, ...]
    passes: bool
    several_near_limit: bool


def angle_from_gap(difference_mm: float, diameter_mm: float) -> float:
    """α = atan(Δ / D) in degrees, Δ being the widest gap less the narrowest, on opposite sides.

    >>> round(angle_from_gap(2.8, 160), 3)
    1.003
    """
    return math.degrees(math.atan(difference_mm / diameter_mm))


def check_alignment(
    size: Size, axial_mm: float | None = None, radial_mm: float | None = None, angular_deg: float | None = None
) -> Alignment:
    """`radial_mm` is the offset between the axes: half of a dial's total reading. None is not measured."""
    limits = size.misalignment
    measured = [
        ("axial", axial_mm, limits.axial_mm),
        ("radial", radial_mm, limits.radial_mm),
        ("angular", angular_deg, limits.angular_deg),
    ]
    checks = tuple(at_most(what, clean(abs(value)), limit) for what, value, limit in measured if value is not None)
    return Alignment(
        size=size.name,
        checks=checks,
        passes=bool(checks) and all(check.passes for check in checks),
        several_near_limit=sum(check.needed >= clean(NEAR_LIMIT * check.limit) for check in checks) > 1,
    )

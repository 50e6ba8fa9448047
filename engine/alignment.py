"""Measured misalignment against a size's limits, and against the target for the speed."""

import math
from functools import cache

from engine.answer import Check
from engine.base import Model, read_data
from engine.catalogue import Size, families
from engine.checks import at_most
from engine.units import clean

# For `several_near_limit`. The threshold is Acopla's own.
NEAR_LIMIT = 0.75


class Target(Model):
    """What to align to. A coupling's limits are only what it survives."""

    from_rpm: float
    to_rpm: float
    offset_mm: float
    angle_mm_per_100: float
    source: str

    def checks(self, offset_mm: float | None, angle_mm_per_100: float | None) -> tuple[Check, ...]:
        measured = [("radial", offset_mm, self.offset_mm), ("angular", angle_mm_per_100, self.angle_mm_per_100)]
        return tuple(at_most(what, clean(abs(value)), limit) for what, value, limit in measured if value is not None)


class Practice(Model):
    validity_allowance_mm: float
    soft_foot_mm: float
    # From the slowest, which is the loosest.
    targets: tuple[Target, ...]


class Alignment(Model):
    size: str
    checks: tuple[Check, ...]
    # The coupling survives it.
    passes: bool
    several_near_limit: bool
    # Each deviation as a share of its limit, added up. Above 1 an AD fails.
    combined_share: float = 0
    # None with no speed, or beyond the table. Its angular check is in mm per 100 mm.
    target: Target | None = None
    target_checks: tuple[Check, ...] = ()


@cache
def practice() -> Practice:
    return Practice(**read_data("alignment.toml"))


def alignment_target(rpm: float) -> Target | None:
    """A speed on the edge of two bands takes the tighter.

    >>> [alignment_target(rpm).offset_mm for rpm in (1750, 3000)], alignment_target(9000)
    ([0.1, 0.05], None)
    """
    return next((target for target in reversed(practice().targets) if target.from_rpm <= rpm <= target.to_rpm), None)


def angle_from_gap(difference_mm: float, diameter_mm: float) -> float:
    """α = atan(Δ / D) in degrees, Δ being the widest gap less the narrowest, on opposite sides.

    >>> round(angle_from_gap(2.8, 160), 3)
    1.003
    """
    return math.degrees(math.atan(difference_mm / diameter_mm))


def gap_per_100_mm(angle_deg: float) -> float:
    """100 · tan α.

    >>> round(gap_per_100_mm(1), 2)
    1.75
    """
    return round(100 * math.tan(math.radians(angle_deg)), 9)


def check_alignment(
    size: Size,
    axial_mm: float | None = None,
    radial_mm: float | None = None,
    angular_deg: float | None = None,
    rpm: float | None = None,
) -> Alignment:
    """`radial_mm` is the offset between the axes: half of a dial's total reading. None is not measured.

    >>> from engine.catalogue import sizes
    >>> [check_alignment(sizes()[name], 0, 0.3, 0.5).passes for name in ("MD6", "AD6")]
    [True, False]
    """
    limits = size.misalignment
    measured = [
        ("axial", axial_mm, limits.axial_mm),
        ("radial", radial_mm, limits.radial_mm),
        ("angular", angular_deg, limits.angular_deg),
    ]
    checks = tuple(at_most(what, clean(abs(value)), limit) for what, value, limit in measured if value is not None)
    share = clean(sum(check.needed / check.limit for check in checks))
    is_too_much_together = families()[size.family].limits_not_all_at_once and share > 1
    target = alignment_target(rpm) if rpm else None
    return Alignment(
        size=size.name,
        checks=checks,
        passes=bool(checks) and all(check.passes for check in checks) and not is_too_much_together,
        several_near_limit=sum(check.needed >= clean(NEAR_LIMIT * check.limit) for check in checks) > 1,
        combined_share=share,
        target=target,
        target_checks=target.checks(radial_mm, angular_deg and gap_per_100_mm(angular_deg)) if target else (),
    )

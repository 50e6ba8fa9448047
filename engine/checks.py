"""Proves a size against torque, speed and both bores."""

import math
from collections.abc import Collection
from functools import lru_cache

from engine.answer import Check, SizeCheck
from engine.catalogue import Size, families
from engine.units import clean


def at_most(what: str, needed: float, limit: float) -> Check:
    return Check(what=what, needed=needed, limit=limit, passes=needed <= limit)


def passes(size: Size, torque_nm: float, rpm: float, shafts: Collection[float]) -> bool:
    """What `check_size` proves, without the proof."""
    if torque_nm > size.torque_nm or rpm > size.max_rpm:
        return False
    return not shafts or ((size.min_bore_mm or 0) <= min(shafts) and clean(max(shafts)) <= size.max_bore_mm)


@lru_cache(maxsize=4096)
def _bore_check(name: str, shaft: float, smallest: float | None, largest: float) -> Check:
    if smallest is not None and shaft < smallest:
        return Check(what=name, needed=shaft, limit=smallest, is_minimum=True, passes=False)
    return at_most(name, clean(shaft), largest)


def check_size(size: Size, torque_nm: float, rpm: float, shafts: dict[str, float]) -> SizeCheck:
    checks = [at_most("torque", torque_nm, size.torque_nm), at_most("speed", rpm, size.max_rpm)]
    checks += [_bore_check(name, shaft, size.min_bore_mm, size.max_bore_mm) for name, shaft in shafts.items()]
    return SizeCheck(size=size.name, checks=tuple(checks))


def shortfall(check: Check) -> float:
    """How far a failed check misses, as a fraction of the limit.

    >>> shortfall(at_most("torque", 150, 100))
    0.5
    """
    return abs(check.needed - check.limit) / check.limit


def rim_speed(size: Size, rpm: float) -> float:
    """v = π · D · n / 60 000, in m/s from mm and rpm.

    >>> from engine.catalogue import sizes
    >>> round(rim_speed(sizes()["MD6"], 3500), 1)
    29.3
    """
    return math.pi * size.outer_diameter_mm * rpm / 60_000


def needs_balancing(size: Size, rpm: float) -> bool:
    rule = families()[size.family].balancing
    return rule is not None and rim_speed(size, rpm) > rule.above_m_s

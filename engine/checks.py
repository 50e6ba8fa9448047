"""Proves a size against torque, speed and both bores."""

import math

from engine.answer import Check, SizeCheck
from engine.catalogue import Size, families
from engine.units import clean


def at_most(what: str, needed: float, limit: float) -> Check:
    return Check(what=what, needed=needed, limit=limit, passes=needed <= limit)


def check_size(size: Size, torque_nm: float, rpm: float, shafts: dict[str, float]) -> SizeCheck:
    checks = [at_most("torque", torque_nm, size.torque_nm), at_most("speed", rpm, size.max_rpm)]
    for name, shaft in shafts.items():
        if size.min_bore_mm is not None and shaft < size.min_bore_mm:
            checks.append(Check(what=name, needed=shaft, limit=size.min_bore_mm, is_minimum=True, passes=False))
        else:
            checks.append(at_most(name, clean(shaft), size.max_bore_mm))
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

"""The formulas of a ring selection. Lengths in mm, stresses in N/mm²."""

import math

from engine.units import clean


def resultant_torque(torque_nm: float, axial_kn: float, bending_nm: float, shaft_mm: float) -> float:
    """T_R = √(T² + (F·d/2)² + (2·B)²), in N·m.

    MMP's own formula is lost from its text; this joins Tsubaki's axial term and Fenner's bending term.

    >>> resultant_torque(3000, 80, 0, 100)
    5000.0
    """
    return clean(math.hypot(torque_nm, axial_kn * shaft_mm / 2, 2 * bending_nm))


def hub_diameter(outer_mm: float, pressure: float, yield_mpa: float, factor: float) -> int | None:
    """DN = D · √((Rp + p'·C) / (Rp − p'·C)), rounded up (MMP). None if no hub of that material can do.

    >>> hub_diameter(180, 68, 250, 1.0)
    238
    """
    stress = clean(pressure * factor)
    if yield_mpa <= stress:
        return None
    return math.ceil(clean(outer_mm * math.sqrt((yield_mpa + stress) / (yield_mpa - stress))))


def largest_bore(shaft_mm: float, pressure: float, yield_mpa: float) -> float:
    """d · √((Rp − 2p) / Rp) for a hollow shaft: Tsubaki's formula with K = 1, as MMP prints none.

    >>> largest_bore(100, 96, 300)
    60.0
    """
    return clean(shaft_mm * math.sqrt(max(0, yield_mpa - 2 * pressure) / yield_mpa))

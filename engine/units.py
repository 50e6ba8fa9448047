"""Unit conversions, and comparisons that floating point cannot tip over an edge."""

from functools import lru_cache

KW_PER_UNIT: dict[str, float] = {"cv": 0.73549875, "kw": 1.0, "hp": 0.745699872}
NM_PER_KGFM = 9.80665
NM_PER_LBFT = 1.3558179483
MM_PER_INCH = 25.4
MM_PER_METRE = 1000
# The torque of 1 cv at 1 rpm.
NM_RPM_PER_CV = 7023.5


@lru_cache(maxsize=1024)
def clean(value: float) -> float:
    """Drop binary noise, far below any engineering precision.

    >>> 1.5 * 1.1, clean(1.5 * 1.1)
    (1.6500000000000001, 1.65)
    """
    return float(f"{value:.12g}")


def convert_power(value: float, unit: str, to: str) -> float:
    """Convert between cv, kW and hp.

    >>> convert_power(10, "cv", "kw")
    7.3549875
    """
    return value if unit == to else clean(value * KW_PER_UNIT[unit] / KW_PER_UNIT[to])

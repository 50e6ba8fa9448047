"""The makers' service-factor tables."""

from functools import cache
from typing import Literal, get_args

from engine.answer import Factor
from engine.base import Model, read_data
from engine.driven import LoadClass

Driver = Literal["electric", "turbine", "engine_4_6", "engine_1_3"]
DRIVERS: tuple[Driver, ...] = get_args(Driver)


@cache
def _band_factor(symbol: str, value: float, basis: Literal["hours", "starts"], edge: float) -> Factor:
    return Factor(symbol=symbol, value=value, basis=basis, up_to=edge)


class _Bands(Model):
    source: str
    hours: tuple[tuple[float, float], ...]
    starts: tuple[tuple[float, float], ...]

    @property
    def max_starts(self) -> float:
        return self.starts[-1][0]

    def band(self, symbol: str, basis: Literal["hours", "starts"], value: float) -> Factor:
        bands = self.hours if basis == "hours" else self.starts
        edge, factor = next(band for band in bands if value <= band[0])
        return _band_factor(symbol, factor, basis, edge)


class MademilFactors(_Bands):
    torque_constant: float
    minimum: float
    load: dict[LoadClass, dict[Driver, float]]


class AcriflexFactors(_Bands):
    torque_constant_cv: float
    torque_constant_kw: float
    driver: dict[Driver, float]


class Factors(Model):
    mademil: MademilFactors
    acriflex: AcriflexFactors


@cache
def factors() -> Factors:
    return Factors(**read_data("factors.toml"))

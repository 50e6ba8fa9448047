"""Keys, tolerances and motor frames from data/standards.toml."""

from functools import cache
from typing import NamedTuple

from engine.base import Model, read_data


class Key(NamedTuple):
    over_mm: float
    up_to_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float


class Grade(NamedTuple):
    up_to_mm: float
    it7_um: int
    it8_um: int


class Standards(Model):
    keys: tuple[Key, ...]
    inch_keys: tuple[tuple[float, float], ...]
    grades: tuple[Grade, ...]
    typical_frames: tuple[tuple[float, int], ...]
    shaft_diameters: tuple[float, ...]
    frames_to_measure: tuple[int, ...]
    pole_speeds: dict[int, int]
    iec_frames: dict[int, tuple[float, float]]
    nema_frames: dict[str, float]


@cache
def standards() -> Standards:
    return Standards(**read_data("standards.toml"))

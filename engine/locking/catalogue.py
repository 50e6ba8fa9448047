"""The ring catalogue in data/rings.toml, validated."""

import re
from functools import cache
from typing import Literal, NamedTuple

from pydantic import PositiveFloat, PositiveInt

from engine.base import Model, read_data
from engine.names import fold, grammars


class Screws(Model):
    count: PositiveInt
    thread: PositiveInt
    length_mm: PositiveInt
    torque_nm: PositiveFloat
    release_threads: str


class Ring(Model):
    shaft_mm: PositiveInt
    outer_mm: PositiveInt
    widths: dict[Literal["L", "l", "L1"], PositiveFloat]
    torque_nm: PositiveFloat
    axial_kn: PositiveFloat
    shaft_pressure_mpa: PositiveFloat
    hub_pressure_mpa: PositiveFloat
    screws: Screws
    weight_kg: PositiveFloat
    hub_diameters_mm: tuple[PositiveInt, ...]

    @property
    def name(self) -> str:
        return f"{self.shaft_mm}x{self.outer_mm}"

    def stack_width_mm(self, count: int) -> float:
        """Screw heads stand between the rings of a stack, so each further ring adds L1."""
        return self.widths["L"] + (count - 1) * self.widths["L1"]


class RingCatalogue(Model):
    source: str
    maker: str
    model: str
    temperature_c: tuple[float, float]
    stainless_share: float
    torque_constant_cv: float
    torque_constant_kw: float
    centring_mm: tuple[float, float]
    not_self_centring: tuple[str, ...]
    same_procedure: str
    installation: tuple[str, ...]
    removal: tuple[str, ...]
    hub_factors: tuple[tuple[float, float], ...]
    hub_yields: tuple[int, ...]
    series_factors: dict[str, tuple[float, ...]]
    materials: dict[int, tuple[str, ...]]
    rings: tuple[Ring, ...]


class Material(NamedTuple):
    name: str
    yield_mpa: int


@cache
def ring_catalogue() -> RingCatalogue:
    return RingCatalogue(**read_data("rings.toml"))


@cache
def rings() -> dict[str, Ring]:
    return {ring.name: ring for ring in ring_catalogue().rings}


def ring_for(shaft_mm: float) -> Ring | None:
    return next((ring for ring in rings().values() if ring.shaft_mm == shaft_mm), None)


def neighbours(shaft_mm: float) -> list[Ring]:
    """The rings for the next shaft below and the next above."""
    below = [ring for ring in rings().values() if ring.shaft_mm < shaft_mm]
    return below[-1:] + [ring for ring in rings().values() if ring.shaft_mm > shaft_mm][:1]


def material_key(name: str) -> str:
    """A grade without its spacing and its standard's name.

    >>> material_key("Aço SAE-1045"), material_key("ABNT6656/LNE 50")
    ('1045', 'lne50')
    """
    return _around_a_grade().sub("", _squeezed(name))


@cache
def _around_a_grade() -> re.Pattern[str]:
    words = [_squeezed(word) for grammar in grammars().values() for word in grammar.grade_prefixes]
    return re.compile(rf"^(?:{'|'.join(words)})+|(?:{'|'.join(filter(str.isalpha, words))})$")


def _squeezed(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", fold(name))


@cache
def materials() -> tuple[Material, ...]:
    return tuple(Material(name, mpa) for mpa, names in ring_catalogue().materials.items() for name in names)


@cache
def _materials_by_key() -> dict[str, list[Material]]:
    keyed: dict[str, list[Material]] = {}
    for material in materials():
        keyed.setdefault(material_key(material.name), []).append(material)
    return keyed


def find_material(name: str) -> Material | None:
    """
    >>> find_material("st 52"), find_material("1045")
    (Material(name='St 52', yield_mpa=350), Material(name='SAE 1045', yield_mpa=300))
    """
    alike = _materials_by_key().get(material_key(name), [])
    return min(alike, key=lambda material: _squeezed(material.name) != _squeezed(name), default=None)

"""The driven machines that the makers list."""

from functools import cache
from typing import Literal, get_args

from engine.base import Model, read_data
from engine.names import name_key

LoadClass = Literal["light", "moderate", "heavy", "very_heavy"]
LOAD_CLASSES: tuple[LoadClass, ...] = get_args(LoadClass)


class Machine(Model):
    id: str
    names: dict[Literal["pt", "en"], str]
    other_names: tuple[str, ...] = ()
    load_classes: tuple[LoadClass, ...] = ()
    acriflex_f4: float | None = None
    acriflex_max_cv_per_rpm: float | None = None
    lifts: bool = False
    serves: bool = False

    @property
    def load_class(self) -> LoadClass | None:
        """Mademil's class; the heavier one where it lists two."""
        return max(self.load_classes, key=LOAD_CLASSES.index, default=None)

    @property
    def all_names(self) -> tuple[str, ...]:
        return (*self.names.values(), *self.other_names, self.id)


def is_heavier(one: LoadClass | None, other: LoadClass | None) -> bool:
    """False when either class is unknown."""
    return one is not None and other is not None and LOAD_CLASSES.index(one) > LOAD_CLASSES.index(other)


@cache
def machines() -> dict[str, Machine]:
    return {key: Machine(id=key, **entry) for key, entry in read_data("machines.toml").items()}


@cache
def _by_name() -> dict[tuple[str, ...], Machine]:
    return {name_key(name): machine for machine in machines().values() for name in machine.all_names}


def find_machine(name: str) -> Machine | None:
    """The machine with this id or name, in either language.

    >>> find_machine("BOMBAS CENTRIFUGAS").id
    'centrifugal_pump'
    """
    return machines().get(name) or _by_name().get(name_key(name))

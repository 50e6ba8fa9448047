"""Other makers' couplings, and our sizes that are at least their equal."""

from collections.abc import Sequence
from functools import cache, partial

from pydantic import Field, PositiveFloat

from engine.base import Model, read_data
from engine.catalogue import Size, families
from engine.checks import passes


class Rating(Model):
    number: int
    element: str | None = None
    torque_nm: PositiveFloat
    max_bore_mm: PositiveFloat
    max_rpm: PositiveFloat | None = None
    outer_mm: PositiveFloat | None = None
    length_mm: PositiveFloat | None = None


class Series(Model):
    """data/other_makers.toml explains each field."""

    id: str
    name: str
    tables: tuple[str, ...] = ()
    is_estimate: bool = False
    # It is sold with elements that carry more than any in the tables.
    has_stronger_elements: bool = False
    # It is made for servo drives, where ours have too much play.
    is_backlash_free: bool = False
    designation: str = "{}"
    letters: tuple[str, ...] = ()
    # Its sizes' numbers over those in the tables.
    number_factor: int = 1
    # By designation, from the smallest.
    ratings: dict[str, Rating] = Field(default_factory=dict)


def _strongest(rows: list[Rating]) -> Rating:
    """The strongest element and the largest bore; any other figure from the first row that has it."""
    stated: dict[str, object] = {}
    for row in reversed(rows):
        stated |= row.model_dump(exclude_none=True)
    strongest, bore = max(rows, key=lambda row: row.torque_nm), max(row.max_bore_mm for row in rows)
    return Rating.model_validate(
        stated | strongest.model_dump(include={"element", "torque_nm"}) | {"max_bore_mm": bore}
    )


@cache
def other_series() -> dict[str, Series]:
    """
    >>> rating = other_series()["rotex"].ratings["38"]
    >>> rating.torque_nm, rating.max_bore_mm, rating.outer_mm
    (325.0, 48.0, 80.0)
    """
    data, found = read_data("other_makers.toml"), {}
    for key, fields in data["series"].items():
        series = Series(id=key, **fields)
        rows = [Rating(**row) for table in series.tables for row in data["tables"][table]]
        ratings = {
            series.designation.format(number * series.number_factor): _strongest(
                [r for r in rows if r.number == number]
            )
            for number in sorted({row.number for row in rows})
        }
        found[key] = series.model_copy(update={"ratings": ratings})
    return found


def is_a_match(
    size: Size, torque_nm: float, bore_mm: float | None, shafts_mm: Sequence[float], rpm: float | None
) -> bool:
    return passes(size, torque_nm, rpm or 0, shafts_mm) and (bool(shafts_mm) or (bore_mm or 0) <= size.max_bore_mm)


def matching_sizes(
    torque_nm: float, bore_mm: float | None = None, shafts_mm: Sequence[float] = (), rpm: float | None = None
) -> list[Size]:
    """Each family's smallest size with that rated torque, lightest first. It takes the shafts, or else that bore.

    No service factor is applied: a rating is compared with a rating.

    >>> [size.name for size in matching_sizes(325, 48)][:1], [size.name for size in matching_sizes(325, 48, [38])][:1]
    (['MB42'], ['MB38'])
    """
    matches = partial(is_a_match, torque_nm=torque_nm, bore_mm=bore_mm, shafts_mm=shafts_mm, rpm=rpm)
    smallest = (next(filter(matches, family.sizes), None) for family in families().values())
    return sorted(filter(None, smallest), key=lambda size: size.weight_kg)

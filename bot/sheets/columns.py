"""Judges each column by its heading, its unit and its values together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from bot.sheets.blocks import Block, heading_key
from bot.sheets.cells import described, read_cell, says_nothing, text_of, unit_among
from bot.sheets.headings import (
    IGNORED,
    Meaning,
    concepts_of,
    field_named,
    is_a_power_unit,
    meaning_of,
    subject_of,
    units_of,
)
from bot.sheets.table import Sheet

TEXT_FIELDS = ("machine", "description", "driver")
_SAMPLE = 40
# A motor of 220 to 690 V draws this many amperes for each kW or cv.
_AMPERES_PER_UNIT = (0.7, 5)


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    # None: kept, but not used.
    field: str | None
    units: tuple[str, ...]
    samples: tuple[str, ...]
    # A word of the heading that is read with each cell.
    subject: str = ""

    def in_full(self, text: str) -> str:
        return f"{self.subject} {text}" if self.subject and self.field in TEXT_FIELDS else text

    @property
    def unit(self) -> str | None:
        return unit_among(self.units)


@dataclass(frozen=True)
class Layout:
    columns: list[Column]
    # The columns are those of an electric motor's list.
    shows_electric: bool

    def of(self, *fields: str) -> list[Column]:
        return [column for column in self.columns if column.field in fields]


def _samples(sheet: Sheet, block: Block, index: int) -> tuple[str, ...]:
    """Different texts, from all over the block."""
    rows = [*block.body[:: len(block.body) // _SAMPLE + 1], *block.body]
    found: dict[str, None] = {}
    for row in rows:
        if (cell := sheet.cell(row, index)) is not None:
            found[text_of(cell)] = None
            if len(found) == _SAMPLE:
                break
    return tuple(found)


def _share_read(column: Column, field: str) -> float:
    texts = [text for text in column.samples if not says_nothing(text)]
    return sum(read_cell(field, text, column.units).problem is None for text in texts) / len(texts) if texts else 1


def _share_described(column: Column, slot: str) -> float:
    return sum(described(column.in_full(text)).mentions(slot) for text in column.samples) / (len(column.samples) or 1)


def _is_a_current(sheet: Sheet, block: Block, column: Column, powers: list[Column]) -> bool:
    """Under a bare "I", figures that follow the power are amperes."""

    def figure(row: int, of: Column, field: str) -> Any:
        cell = sheet.cell(row, of.index)
        return None if cell is None else read_cell(field, text_of(cell), of.units).values.get(field)

    pairs = [
        (figure(row, column, "gear_ratio"), figure(row, power, "power"))
        for power in powers[:1]
        for row in block.body[:_SAMPLE]
    ]
    shares = [amperes / power[0] for amperes, power in pairs if amperes and power]
    low, high = _AMPERES_PER_UNIT
    is_a_ratio = any(":" in text for text in column.samples)
    return len(shares) > 2 and not is_a_ratio and all(low <= share <= high for share in shares)


def _judged(column: Column, meaning: Meaning | None, rows: int) -> Column:
    """A plain heading stands unless no cell bears it out; a vague one needs most of them."""
    if column.samples and all(map(is_a_power_unit, column.samples)):
        return replace(column, field="power_unit")
    if column.subject:
        return replace(column, field="description")
    if meaning is None or meaning.field in TEXT_FIELDS:
        return replace(column, field=meaning and meaning.field)
    share = _share_read(column, meaning.field)
    if meaning.field == "gear_ratio" and "gearbox" in meaning.concepts:
        return replace(column, field=meaning.field)  # Even a gearbox's model says that there is one.
    # An electrician's "Load type" says "Motor" all the way down, so its rows are counted, not its different cells.
    is_too_short = (rows if meaning.field == "load_class" else len(column.samples)) < 3
    stands = share > 0.5 if meaning.is_vague else share > 0 or is_too_short
    return replace(column, field=meaning.field if stands else None)


def _machine_column(columns: list[Column], meanings: list[Meaning | None]) -> Column | None:
    """The text column that names machines most often. A place's name counts only if no other column has any."""

    def merit(column: Column) -> tuple[bool, bool, float]:
        meaning, share = meanings[column.index], _share_described(column, "machine")
        is_a_place = meaning is not None and meaning.concepts == {"place"}
        return share > 0 and column.field == "machine", share > 0 and not is_a_place, share

    texts = [column for column in columns if column.field in ("machine", "description")]
    best = max(texts, key=merit, default=None)
    if best and merit(best)[2]:
        return best
    unnamed = (c for c in columns if meanings[c.index] is None and not concepts_of(c.heading) and c.field is None)
    return next((column for column in texts if column.field == "machine"), None) or next(
        (column for column in unnamed if _share_described(column, "machine") > 0.5), None
    )


def _correction(parts: tuple[str, ...], corrections: Mapping[str, str]) -> str | None:
    names = (heading_key(name) for name in (" / ".join(parts), *reversed(parts)))
    return next((corrections[name] for name in names if name in corrections), None)


def judge_columns(sheet: Sheet, block: Block, corrections: Mapping[str, str]) -> Layout:
    meanings = [meaning_of(*parts) for parts in block.headings]
    columns, corrected = [], dict[int, Column]()
    for index, parts in enumerate(block.headings):
        column = Column(
            index, " / ".join(parts), None, units_of(parts), _samples(sheet, block, index), subject_of(parts)
        )
        if said := _correction(parts, corrections):
            field = field_named(said)
            corrected[index] = replace(
                column, field=None if field == IGNORED else field, units=units_of([said]) or column.units
            )
        columns.append(column if said else _judged(column, meanings[index], len(block.body)))

    def is_plain(column: Column) -> bool:
        meaning = meanings[column.index]
        return column.field is not None and meaning is not None and not meaning.is_vague and bool(column.samples)

    plain = {column.field for column in columns if is_plain(column)}
    taken = {column.field for column in corrected.values()} - {"description"}
    machine = None if "machine" in taken else _machine_column(columns, meanings)
    powers = [column for column in columns if column.field == "power"]
    for column in list(columns):
        field, meaning = column.field, meanings[column.index]
        if field in ("machine", "description") or column is machine:
            field = "machine" if column is machine else "description"
        elif (
            field in taken
            or (field in plain and not is_plain(column))
            or (field == "gear_ratio" and meaning and meaning.is_vague and _is_a_current(sheet, block, column, powers))
        ):
            field = None
        columns[column.index] = corrected.get(column.index) or replace(column, field=field)
    concepts = {concept for parts in block.headings for part in parts for concept in concepts_of(part)}
    return Layout(columns, shows_electric=not concepts.isdisjoint(("electric", "poles", "frame", "hertz")))


def missing_fields(layout: Layout) -> list[str]:
    """What no row can do without, and neither a column nor the descriptions give."""
    needs = {"power": ("power", "torque"), "rpm": ("rpm", "poles", "output_rpm")}
    texts = layout.of(*TEXT_FIELDS)
    return [
        name
        for name, fields in needs.items()
        if not (layout.of(*fields) or any(_share_described(column, field) for column in texts for field in fields))
    ]

"""Which column of a price list is which."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bot.price_files.cells import currencies_in
from bot.reading.answers import says
from bot.reading.intents import find_intents
from bot.reading.lexer import lex
from bot.reading.vocabulary import vocabulary
from bot.sheets.blocks import heading_key
from bot.sheets.cells import text_of
from bot.sheets.limits import SheetError
from bot.sheets.table import Row

FIELDS = ("code", "name", "price", "stock", "lead_time", "status", "per", "ignore")
# The first that a heading has a word for: "código do item" is a code, and "prazo de venda" no price.
_PRECEDENCE = ("ignore", "lead_time", "stock", "price", "status", "code", "name")
_DAYS_A_WEEK = 7
# In letters.
_LONGEST_WORD, _LONGEST_GLUED = 15, 30


@dataclass
class Columns:
    headings: Row
    by_field: dict[str, list[int]] = field(default_factory=dict)
    # What a bare lead time counts.
    days_each: int = 1

    @property
    def fields(self) -> dict[str, str]:
        """By heading, with "ignore" for those that are not used."""
        used = {place: name for name, places in self.by_field.items() for place in places}
        return {text_of(cell): used.get(place, "ignore") for place, cell in enumerate(self.headings) if cell}

    def cells(self, row: Row, *fields: str) -> list[object]:
        places = [place for name in fields for place in self.by_field.get(name, ())]
        return [row[place] for place in places if place < len(row) and row[place] is not None]

    def cell(self, row: Row, name: str) -> object:
        return next(iter(self.cells(row, name)), None)


def _unglued(word: str) -> list[str]:
    """Stock systems run their words together. Nothing, unless known words make up all of it.

    >>> _unglued("vlrvenda"), _unglued("estado")
    (['vlr', 'venda'], [])
    """
    known = vocabulary().intents["price_columns"]
    if (word,) in known:
        return [word]
    for cut in range(min(len(word), _LONGEST_WORD), 1, -1):
        if (word[:cut],) in known and len(word) <= _LONGEST_GLUED and (rest := _unglued(word[cut:])):
            return [word[:cut], *rest]
    return []


def _words(heading: str) -> set[str]:
    words = [part for word in lex(heading).saying for part in _unglued(word) or [word]]
    return {intent.name for intent in find_intents(words, "price_columns")}


def _field_of(heading: str) -> str | None:
    if says(lex(heading), "price_heading") == "per":
        return "per"
    words = _words(heading)
    if "weeks" in words or words >= {"stock", "price"}:  # "Valor em estoque" is neither.
        return "lead_time" if "weeks" in words else None
    found = next((name for name in _PRECEDENCE if name in words), None)
    return found or ("price" if currencies_in([heading]) and len(lex(heading).saying) == 1 else None)


def columns_of(row: Row, corrections: Mapping[str, str]) -> Columns | None:
    """None unless it is a row of headings, with a price and something to tell what it is for."""
    if not all(cell is None or isinstance(cell, str) for cell in row) or any(
        text_of(c)[:1].isdigit() for c in row if c
    ):
        return None
    columns, headings = Columns(row), {place: text_of(cell) for place, cell in enumerate(row) if cell}
    told = {place: corrections[key] for place, text in headings.items() if (key := heading_key(text)) in corrections}
    for place, heading in headings.items():
        name = told.get(place) or _field_of(heading)
        if name and (place in told or name in ("code", "name") or name not in told.values()):
            columns.by_field.setdefault(name, []).append(place)
    units = [place for place in columns.by_field.get("per", ()) if "price" in _words(headings[place])]
    if units and "price" not in columns.by_field:  # "Unit." is the price only where nothing else is.
        columns.by_field["price"] = units
        columns.by_field["per"] = [place for place in columns.by_field["per"] if place not in units]
    if "price" not in columns.by_field or columns.by_field.keys().isdisjoint(("code", "name")):
        return None
    for name in ("price", "stock", "lead_time"):
        if len(places := columns.by_field.get(name, [])) > 1:
            raise SheetError("several_columns", names=", ".join(headings[place] for place in places), field=name)
    if any("weeks" in _words(headings[place]) for place in columns.by_field.get("lead_time", ())):
        columns.days_each = _DAYS_A_WEEK
    return columns

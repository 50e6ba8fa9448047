"""What one row says about its drive: its columns first, then its descriptions, then what was said of the whole list."""

import re
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from bot.reading.answers import means, read_driver
from bot.reading.lexer import lex
from bot.reading.machine_answers import read_machine
from bot.reading.quantities import same_power
from bot.reading.result import UNLISTED, Answers, Note, Reading
from bot.reading.vocabulary import vocabulary
from bot.sheets.cells import described, read_cell, says_nothing, text_of
from bot.sheets.choices import Choices
from bot.sheets.columns import TEXT_FIELDS, Column, Layout
from bot.sheets.headings import concepts_of, units_of
from bot.sheets.table import Row
from engine import RequestError
from engine.names import fold, name_key

# What a description can add to a row.
_DESCRIBED = (
    "driver", "cylinders", "power", "torque", "rpm", "output_rpm", "frame", "gear_ratio", "side", "hours", "starts",
    "driver_shaft", "driven_shaft", "reversing", "temperature", "oil", "explosive_area", "peak_torque", "brake_torque",
    "shaft_gap", "load_class", "inverter_rpm", "top_hertz", "gearbox_out_shaft",
)  # fmt: skip
# Said to be there with no figure, these leave a warning rather than an error.
_MAY_BE_UNKNOWN = ("peak_torque", "brake_torque", "shaft_gap")
_LOOSE_SHAFTS = {"first_shaft": "driver_shaft", "second_shaft": "driven_shaft"}
_UNPLACED_SHAFTS = ("some_shaft", "gearbox_shaft", "gearbox_in_shaft")


class RowError(Exception):
    """`column` is None when the file has no column for the field."""

    def __init__(self, error: RequestError, column: Column | None = None, text: str = "") -> None:
        self.error, self.column, self.text = error, column, text


@dataclass
class OpenName:
    """A machine that is unknown, or may be one of several."""

    typed: str
    options: list[Answers]
    error: RowError

    @property
    def key(self) -> str:
        return " ".join(name_key(self.typed))


@dataclass
class RowFacts:
    values: Answers = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    unread: list[str] = field(default_factory=list)
    open_name: OpenName | None = None
    # "gearbox" or "gearmotor", if any cell names one.
    gearing: str | None = None
    # Counted apart from those at work, and fitted with couplings all the same.
    standby: int = 0
    error: RowError | None = None

    def fail(self, slot: str, code: str, column: Column | None = None, text: str = "", limit: Any = None) -> None:
        self.error = self.error or RowError(RequestError(slot, code, limit), column, text)


@cache
def _gearing_pattern() -> re.Pattern[str]:
    """Far quicker than reading every cell, and only decides which cells to read."""
    tags = vocabulary().tags
    words = {
        max(phrase, key=len) for phrase in tags if any("owner.gearbox" in found for found in tags[phrase].values())
    }
    return re.compile("|".join(sorted(words - {"motor"} | {"gear"})))


@lru_cache(maxsize=16384)
def _may_name_gearing(text: str) -> bool:
    return _gearing_pattern().search(fold(text)) is not None


def _agree(slot: str, one: Any, other: Any) -> bool:
    return same_power(one, other) if slot == "power" else bool(one == other)


def _read_columns(facts: RowFacts, cells: list[tuple[Column, str]]) -> None:
    power_units = units_of([text for column, text in cells if column.field == "power_unit"])
    for column, text in cells:
        if column.field is None or column.field in (*TEXT_FIELDS, "power_unit"):
            continue
        units = column.units or (power_units if column.field == "power" else ())
        values, problem = read_cell(column.field, text, units)
        if "power" in values and not units and not any(map(str.isalpha, text)) and values["power"][1] == "cv":
            facts.notes.append(Note("row_in_cv", {}))
        if "quantity" in values and "standby" in concepts_of(column.heading):
            facts.standby += values["quantity"]
            continue
        if problem and column.field == "gear_ratio" and problem.code == "not_a_number" and text[0].isalpha():
            facts.gearing = "gearbox"  # "Sim", or a model.
        elif problem and column.field == "frame":
            facts.unread.append(text)
        elif problem:
            facts.fail(column.field, problem.code, column, text, problem.limit)
        for slot, value in values.items():
            if not _agree(slot, facts.values.setdefault(slot, value), value):
                facts.fail(slot, "powers_disagree" if slot == "power" else "columns_disagree", column, text)


def _read_description(facts: RowFacts, column: Column, text: str, given: set[str]) -> None:
    """`given` holds what the row's own columns say, which a description does not override."""
    reading = described(text)
    for name, value in reading.values.items():
        slot = _LOOSE_SHAFTS.get(name, name)
        if slot == "rpm" and "poles" in reading.notes:
            facts.values = {"poles": reading.poles[0], "hertz": next(iter(reading.hertz), None)} | facts.values
        elif slot in _DESCRIBED:
            agrees = _agree(slot, facts.values.setdefault(slot, value), value)
            if not agrees and (slot in ("power", "gear_ratio") or slot not in given):
                facts.fail(slot, "powers_disagree" if slot == "power" else "columns_disagree", column, text)
    for slot in [slot for slot in (*reading.doubts, *reading.problems) if slot in _DESCRIBED and slot not in given]:
        if slot in _MAY_BE_UNKNOWN:
            facts.values.setdefault(slot, None)
        elif slot in ("power", "rpm", "gear_ratio", "output_rpm", "driver"):
            facts.fail(slot, "which_driver" if slot == "driver" else "ambiguous", column, text)
        else:
            facts.unread.append(text)
    if reading.values.get("inverter"):
        facts.values.setdefault("driver", "electric")
    if column.field in TEXT_FIELDS:
        loose = [f"{reading.values[slot]:g} mm" for slot in _UNPLACED_SHAFTS if reading.values.get(slot)]
        facts.unread += [*reading.unread, *(stray.text for stray in reading.strays), *loose]


@lru_cache(maxsize=1024)
def _driver_alone(text: str) -> Reading | None:
    return read_driver("driver", lex(text))


def _read_driver(facts: RowFacts, text: str) -> bool:
    """True if the cell says nothing else. A way of starting a motor, or a gearmotor, is an electric motor."""
    if (said := _driver_alone(text)) and said.values:
        facts.values["driver"] = said.values["driver"]
        return True
    if not described(text).mentions("driver") and (means(lex(text), "direct") or "gearmotor" in lex(text).tags):
        facts.values.setdefault("driver", "electric")
    return False


@lru_cache(maxsize=8192)
def _machine_reading(text: str) -> Reading:
    listed = read_machine("machine", lex(text)) if len(text) < 40 else None
    return listed if listed and listed.values.get("machine") != UNLISTED else described(text)


def _read_machine(facts: RowFacts, column: Column | None, text: str, choices: Choices) -> None:
    reading = _machine_reading(text)
    machine, doubt = reading.values.get("machine"), reading.doubts.get("machine")
    if machine and machine != UNLISTED:
        facts.values["machine"] = machine
        facts.notes += [note for note in reading.notes.values() if note.code == "treated_as"]
        return
    if "load_class" not in facts.values:
        unlisted = reading.notes.get("unlisted_machine")
        first_word = next(iter(re.findall(r"[^\W\d_]{4,}", text)), "")
        typed = doubt.quoted if doubt else unlisted.params["typed"] if unlisted else first_word
        code = "which_kind" if doubt else "no_such_machine" if text else "missing"
        options = [option for option in doubt.options if option != {"machine": UNLISTED}] if doubt else []
        name = OpenName(typed, options, RowError(RequestError("machine", code), column, text))
        chosen = choices.machines.get(name.key) or ({"load_class": choices.load_class} if choices.load_class else None)
        if chosen is None:
            facts.open_name = name
            return
        facts.values |= {slot: value for slot, value in chosen.items() if value != UNLISTED}
        facts.notes.append(Note("row_machine_chosen", {}))
    if text:
        facts.values.setdefault("machine", text[:80])


def read_row(layout: Layout, row: Row, choices: Choices) -> RowFacts:
    facts, width = RowFacts(), len(row)
    cells = [
        (c, text_of(row[c.index])) for c in layout.columns if c.field and c.index < width and row[c.index] is not None
    ]
    cells = [(column, column.in_full(text)) for column, text in cells if not says_nothing(text)]
    _read_columns(facts, cells)
    given = set(facts.values)
    texts = [(column, text) for column, text in cells if column.field in TEXT_FIELDS]
    for column in layout.columns[:width]:
        if isinstance(cell := row[column.index], str) and _may_name_gearing(cell):
            text = text_of(cell)
            if described(text).values.get("gearbox"):
                facts.gearing = "gearmotor" if "gearmotor" in lex(text).tags else facts.gearing or "gearbox"
                texts += [(column, text)] if column.field is None else []
    for column, text in texts:
        if not (column.field == "driver" and _read_driver(facts, text)):
            _read_description(facts, column, text, given)
    named = next(((column, text) for column, text in texts if column.field == "machine"), None)
    _read_machine(facts, *(named or (next(iter(layout.of("machine")), None), "")), choices)
    return facts

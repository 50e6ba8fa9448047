"""Reads one cell as its column's field, with the readers that the conversation uses."""

import datetime
import re
from functools import lru_cache
from typing import Any, NamedTuple

from bot.reading import answers, quantities
from bot.reading.answers import alone, lone_figure, means, says_dont_know
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.machine_answers import read_ad_machine
from bot.reading.numbers import readings_of
from bot.reading.quantities import GAP, POWER, SHAFT, SPEED, TORQUE, same_power
from bot.reading.result import Answers, Problem, Reading, SlotReader
from bot.reading.understanding import Setting, understand
from engine.validation import Limit

LONGEST_TEXT = 300
_QUANTITY = Limit(0, 100_000)
_IS_A_COUPLINGS = Setting(is_fixed=True)
_YES_OR_NO = ("reversing", "oil", "explosive_area")


class Cell(NamedTuple):
    """No values and no problem: the cell says nothing."""

    values: Answers
    problem: Problem | None = None


def text_of(cell: Any) -> str:
    """A typed cell is written so that it can be read only one way."""
    if isinstance(cell, str):
        return " ".join(cell[:LONGEST_TEXT].split()).lstrip("'")
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, int | float):
        return f"{cell:.6f}" if cell % 1 else f"{cell:.0f}"
    if isinstance(cell, datetime.time):  # Excel makes a time of "1:30" and of "8:00".
        return f"{cell.hour}:{cell.minute:02}"
    if isinstance(cell, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return str(cell)


@lru_cache(maxsize=8192)
def described(text: str) -> Reading:
    """Shared between rows, so never to be changed."""
    return understand(text, _IS_A_COUPLINGS).reading


def _count(slot: str, message: Lexed) -> Reading | None:
    numbers = [item.number for item in message.items if item.number]
    if len(numbers) != 1 or len(message.items) > 3 or not numbers[0].readings:
        return None
    count = max(numbers[0].readings)
    if _QUANTITY.problem(count) or not count.is_integer():
        return Reading().refuse(slot, "out_of_limits", _QUANTITY)
    return Reading().take(slot, int(count))


def _poles(slot: str, message: Lexed) -> Reading | None:
    poles = described(message.text).poles or described(f"{message.text} p").poles
    return Reading().take(slot, *poles) if poles else None


def _hertz(slot: str, message: Lexed) -> Reading | None:
    """Of "50/60", the one that gives the lower speed, and so the larger torque."""
    found = [item.number.smallest for item in message.items if item.number]
    return Reading().take(slot, min(found)) if found and min(found) > 0 else None


def _ratio(slot: str, message: Lexed) -> Reading | None:
    if means(message, "no") or means(message, "direct"):
        return Reading()
    return answers.read_ratio(slot, message)


def _yes_or_no(slot: str, message: Lexed) -> Reading | None:
    """In a column about explosive areas, a zone's bare number is a yes."""
    is_a_zone = slot == "explosive_area" and message.text in ("1", "2", "20", "21", "22")
    return Reading().take(slot, True) if is_a_zone else answers.read_yes_no(slot, message)


def _figure_or_flag(quantity: quantities.Quantity) -> SlotReader:
    """ "Sim" under "Freio" is a brake whose torque nobody knows."""

    def read(slot: str, message: Lexed) -> Reading | None:
        said = None if lone_figure(message) and message.text != "0" else answers.read_yes_no(slot, message)
        if said:
            return Reading().take(slot, None) if said.values[slot] else Reading()
        return alone(quantity)(slot, message)

    return read


_READERS: dict[str, SlotReader] = {
    "power": alone(POWER),
    "torque": alone(TORQUE),
    "peak_torque": _figure_or_flag(TORQUE),
    "brake_torque": _figure_or_flag(TORQUE),
    "shaft_gap": _figure_or_flag(GAP),
    "hours": alone(quantities.HOURS),
    "starts": alone(quantities.STARTS),
    "temperature": alone(quantities.TEMPERATURE),
    "poles": _poles,
    "hertz": _hertz,
    "frame": answers.read_frame,
    "gear_ratio": _ratio,
    "quantity": _count,
    "cylinders": _count,
    "load_class": answers.choice("load_class"),
    "ad_machine": read_ad_machine,
    **dict.fromkeys(("rpm", "output_rpm", "max_rpm"), alone(SPEED)),
    **dict.fromkeys(("motor_shaft", "driver_shaft", "driven_shaft"), alone(SHAFT)),
    **dict.fromkeys(_YES_OR_NO, _yes_or_no),
}
_EXPECTS = {"load_class": "bad_choice", "ad_machine": "no_such_machine", "frame": "invalid"}
_EXPECTS |= dict.fromkeys(_YES_OR_NO, "not_yes_or_no")


def _as_plain_figure(field: str, text: str) -> str:
    """Undoes what a spreadsheet does to a figure."""
    if field == "hours" and (clock := re.fullmatch(r"(\d\d?):([0-5]\d)(?::00)?", text)):
        return f"{int(clock[1]) + int(clock[2]) / 60:.4f}"
    if field == "gear_ratio":
        return re.sub(r"^0?1:(\d\d)(?::00)?$", r"1:\1", text)
    if re.fullmatch(r"\d[.,]\d+e[+-]\d\d?", text, re.I):
        return text_of(float(text.replace(",", ".")))
    return text


def _twin_powers(text: str) -> Reading | None:
    """ "45(60)" is one power in kW and in cv, whichever comes first."""
    pair = re.fullmatch(r"([\d.,]+) ?[(/] ?([\d.,]+) ?\)?", text)
    for kilowatts, horses in (pair.groups(), pair.groups()[::-1]) if pair else ():
        powers = [[number, "kw"] for number in readings_of(kilowatts)]
        powers = [
            kw for kw in powers if any(number and same_power(kw, [number, "cv"]) for number in readings_of(horses))
        ]
        if len(powers) == 1:
            return Reading().take("power", powers[0])
    return None


def unit_among(units: tuple[str, ...]) -> str | None:
    """Under "kW/cv" a lone figure may be either, and kW is the larger."""
    return "kw" if "kw" in units else next(iter(units), None)


@lru_cache(maxsize=16384)
def says_nothing(text: str) -> bool:
    if text[:1].isdigit():
        return False
    message = lex(text)
    is_a_dash = all(item.has("sign") for item in message.items) and "#" not in text
    return is_a_dash or means(message, "not_given") or says_dont_know(message)


@lru_cache(maxsize=16384)
def read_cell(field: str, text: str, units: tuple[str, ...]) -> Cell:
    """
    >>> read_cell("power", "45(60)", ("kw",)).values, read_cell("motor_shaft", "42K6", ()).values
    ({'power': [45.0, 'kw']}, {'motor_shaft': 42.0})
    """
    if says_nothing(text):
        return Cell({})
    read, text = _READERS[field], _as_plain_figure(field, text)
    unit = unit_among(units)
    reading = (read(field, lex(f"{text} {unit}")) if unit and not text.endswith(")") else None) or read(
        field, lex(text)
    )
    if reading is None and field == "power":
        reading = _twin_powers(text)
    if reading is None:
        found = described(text)
        reading = found if found.mentions(field) and not found.strays else None
    if reading is None:
        return Cell({}, Problem(field, _EXPECTS.get(field, "not_a_number")))
    if problem := reading.problems.get(field):
        return Cell({}, problem)
    if reading.doubts.keys() & {field, "output_rpm"}:
        return Cell({}, Problem(field, "ambiguous"))
    return Cell({slot: value for slot, value in reading.values.items() if slot in (field, "output_rpm")})

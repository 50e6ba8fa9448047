"""A message that is nothing but the answer to one question, as a button, a flag or a cell is."""

from typing import Any, NamedTuple

from bot.reading.items import Lexed
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
from bot.reading.numbers import Number
from bot.reading.pairing import find_figures
from bot.reading.quantities import (
    BORE,
    DEVIATION,
    HERTZ,
    HOURS,
    MOMENT,
    POWER,
    RATIO,
    SHAFT,
    SPEED,
    STRESS,
    TORQUE,
    WIDTH,
    Quantity,
)
from bot.reading.resolver import resolve
from bot.reading.result import Problem, Reading, SlotReader
from bot.reading.rules.deviations import GAP, deviations
from bot.reading.rules.frames import frames
from bot.reading.rules.gearing import ratios
from bot.reading.rules.products import find_lookup
from bot.reading.rules.shaft_details import fits
from bot.reading.vocabulary import COMMON, vocabulary
from engine import find_material, sizes
from engine.motors import pole_speed

_AROUND_AN_ANSWER = ("link", "about", "diameter_sign", ".", "!", "+", "polite")
_AROUND_A_DEVIATION = (*_AROUND_AN_ANSWER, "sign", "article", "and", "harmless", "between", "owner.hub", "dial")
# In items.
_LONGEST_ANSWER = 12
# A bare top speed below this is more likely the inverter's frequency.
_HIGHEST_HERTZ = 400
# Typed bare, these are stainless grades and not yield strengths.
_GRADES = (303, 304, 310, 316, 321, 410, 416, 420, 430, 440)
_STRONGEST_BARE_MPA = 700
_RELATIVE_WIDTHS = {"same": 1.0, "double": 2.0}
_NAMED_SLOTS = {
    "label.power": ("power",),
    "unit.power": ("power",),
    "label.speed": ("rpm",),
    "unit.speed": ("rpm",),
    "unit.hours": ("hours",),
    "unit.starts": ("starts",),
    "label.ratio": ("gear_ratio",),
    "label.torque": ("torque",),
    "label.shaft": ("shaft",),
    "plural": ("driver_shaft", "driven_shaft"),
    "owner.driver": ("driver_shaft",),
    "owner.driven": ("driven_shaft",),
    "machine": ("driven_shaft",),
}


def says(message: Lexed, group: str) -> str | None:
    """What the whole message means in a group of sayings, with or without polite words around it.

    >>> says(lex("Sim!"), "answer"), says(lex("cancela por favor"), "command"), says(lex("moinho"), "answer")
    ('yes', 'cancel', None)
    """
    sayings = vocabulary().sayings[group]
    if message.saying in sayings or len(message.items) > _LONGEST_ANSWER:
        return sayings.get(message.saying)
    return next(filter(None, map(sayings.get, message.bare_sayings)), None)


def means(message: Lexed, meaning: str) -> bool:
    """As `says`, for the answers: one word may be both "sim" and "confere"."""
    return says(message, f"answer.{meaning}") is not None


def says_dont_know(message: Lexed) -> bool:
    is_only_that = "dont_know" in message.tags and message.tags.isdisjoint(("number", "machine", "plural", "driver"))
    return is_only_that or means(message, "dont_know")


def without_denied_figure(message: Lexed) -> Lexed:
    """
    >>> [without_denied_figure(lex(text)).text for text in ("são 4 peças, e não 2", "não, 4")]
    ['são 4 peças', 'não, 4']
    """
    for match in Ledger(message).find("denial link* number unit?"):
        before = message.items[: match.first]
        if any(item.has("number") for item in before):
            last = next(item for item in reversed(before) if not item.has("sign", "and"))
            return lex(message.text[: last.end] + message.text[match.items[-1].end :])
    return message


def slots_named(message: Lexed) -> set[str]:
    """The slots that a message such as "é a potência" points at."""
    return {slot for tag, slots in _NAMED_SLOTS.items() if tag in message.tags for slot in slots}


def read_yes_no(slot: str, message: Lexed) -> Reading | None:
    found = [meaning for meaning in ("yes", "no") if means(message, meaning)]
    return Reading().take(slot, found[0] == "yes") if found else None


def choice(group: str) -> SlotReader:
    def read(slot: str, message: Lexed) -> Reading | None:
        meaning = says(message, group)
        return Reading().take(slot, meaning) if meaning else None

    return read


class Lone(NamedTuple):
    number: Number
    unit: str | None
    period: str | None


def lone_figure(message: Lexed) -> Lone | None:
    """The message's one number with its unit, if it holds nothing else but small words."""
    if len(message.items) > _LONGEST_ANSWER or "number" not in message.tags:
        return None
    ledger = Ledger(message)
    fits(ledger)
    figures = find_figures(ledger)
    if (
        not figures and len(message.saying) == 1 and message.items[0].number
    ):  # "Uma", with nothing to be the article of.
        return Lone(message.items[0].number, None, None)
    if len(figures) != 1:
        return None
    [figure] = figures
    rest = [item for place, item in enumerate(message.items) if not figure.index <= place <= figure.last]
    if all(item.has(*_AROUND_AN_ANSWER) and (item.has("sign") or not item.is_glued) for item in rest):
        return Lone(figure.number, figure.unit if figure.last > figure.index else None, figure.period)
    return None


def _take(slot: str, found: list[Any] | Problem) -> Reading:
    return Reading().refuse(*found) if isinstance(found, Problem) else Reading().take(slot, *found)


def alone(quantity: Quantity, unit: str | None = None) -> SlotReader:
    """A number, perhaps with its unit. A bare one is in `unit`, or else in the quantity's first."""

    def read(slot: str, message: Lexed) -> Reading | None:
        lone = lone_figure(message)
        if lone is None or lone.unit not in (None, *quantity.units):
            return None
        if lone.period not in (None, {"hours": "day", "starts": "hour"}.get(quantity.limit)):
            return None
        return _take(slot, quantity.values(slot, lone.number, lone.unit or unit))

    return read


def read_driver(slot: str, message: Lexed) -> Reading | None:
    if reading := choice("driver")(slot, message):
        return reading
    rest = [item for item in message.items if not item.has("driver.engine", "owner.driver", "link", ",")]
    if rest and len(rest) < len(message.items) <= _LONGEST_ANSWER:  # "Motor a combustão, 4 a 6 cil."
        meaning = says(lex(message.written(rest[0], rest[-1])), "driver")
        return Reading().take(slot, meaning) if meaning and meaning.startswith("engine") else None
    if not rest and "driver.engine" in message.tags:
        return Reading().doubt(slot, "cylinders", [{slot: "engine_4_6"}, {slot: "engine_1_3"}])
    return None


def read_hours(slot: str, message: Lexed) -> Reading | None:
    if means(message, "nonstop"):
        return Reading().doubt(slot, "hours_per_day", [{slot: hours} for hours in (8.0, 12.0, 16.0, 24.0)])
    return alone(HOURS)(slot, message)


def read_power_or_torque(slot: str, message: Lexed) -> Reading | None:
    return alone(POWER)(slot, message) or alone(TORQUE)("torque", message)


def read_motor_speed(slot: str, message: Lexed) -> Reading | None:
    """A bare 4 is as likely to be the poles."""
    digit = message.text.strip()
    if digit.isdecimal() and len(digit) == 1 and (rpm := pole_speed(int(digit))):
        return Reading().doubt(slot, "poles_or_rpm", [{slot: rpm}, {slot: float(digit)}])
    return alone(SPEED)(slot, message)


def read_top_speed(slot: str, message: Lexed) -> Reading | None:
    lone = lone_figure(message)
    if lone and (
        lone.unit == "hertz" or (lone.unit is None and 0 < max(lone.number.readings, default=0) <= _HIGHEST_HERTZ)
    ):
        return alone(HERTZ)("top_hertz", message)
    return alone(SPEED)(slot, message)


def read_ratio(slot: str, message: Lexed) -> Reading | None:
    """30, 1:30, 1/30 or i=30; a speed is the gearbox's output."""
    ledger = Ledger(lex(f"i {message.text}" if message.items[:1] and message.items[0].number else message.text))
    ratios(ledger)
    if len(ledger.facts) == 1 and ledger.facts[0].last == len(ledger.items) - 1:
        return _take(slot, ledger.facts[0].problem or ledger.facts[0].values)
    bare = lex(message.text.strip().lstrip("iI= ")) if message.saying[:1] == ("i",) else message
    return alone(RATIO)(slot, bare) or alone(SPEED)("output_rpm", message)


def read_frame(slot: str, message: Lexed) -> Reading | None:
    ledger = Ledger(lex(f"fr {message.text[:20]}"))
    frames(ledger)
    names = [fact.values for fact in ledger.facts if fact.slot == "frame"]
    return (
        Reading().take(slot, names[0][0]) if len(names) == 1 and len(names[0]) == 1 and len(message.text) < 20 else None
    )


def read_ring_load(slot: str, message: Lexed) -> Reading | None:
    """A torque or a power. A bare number could be either."""
    torque, power = alone(MOMENT)("torque", message), alone(POWER)("power", message)
    if torque and torque.values.get("torque") == 0:
        return Reading().refuse(slot, "not_positive")
    if torque and power and "torque" in torque.values and "power" in power.values and torque.values["torque"] <= 1000:
        return Reading().doubt(slot, "torque_or_power", [torque.values, power.values])
    return torque or power


def read_strength(slot: str, message: Lexed) -> Reading | None:
    """A listed material's name, or a yield strength. A bare 4140 is an unlisted steel, not 4140 N/mm²."""
    if material := find_material(message.text):
        return Reading().take(slot, material.name)
    bare = message.text.strip()
    if bare.isdecimal() and len(bare) in (3, 4) and (int(bare) > _STRONGEST_BARE_MPA or int(bare) in _GRADES):
        return Reading().refuse(slot, "unknown_material")
    return alone(STRESS)(slot, message)


def read_width(slot: str, message: Lexed) -> Reading | None:
    """Millimetres, or [times, "x"] for a multiple of the rings' width."""
    lone, times = lone_figure(message), _RELATIVE_WIDTHS.get(says(message, "hub_width") or "")
    if lone and lone.unit in (None, "times") and lone.number.smallest in (1, 1.5, 2):
        times = lone.number.smallest
    return Reading().take(slot, [times, "x"]) if times else alone(WIDTH)(slot, message)


def read_bore(slot: str, message: Lexed) -> Reading | None:
    return Reading().take(slot, 0.0) if means(message, "solid") else alone(BORE)(slot, message)


def read_size(slot: str, message: Lexed) -> Reading | None:
    """None if another figure stands beside it, which would be lost."""
    ledger = Ledger(message)
    lookup = find_lookup(ledger) if len(message.text) < 20 else None
    if lookup is None or any(not ledger[place].has("article") for place in ledger.free("number")):
        return None
    return Reading().take(slot, *lookup.sizes) if lookup.sizes and lookup.sizes[0] in sizes() else None


def read_deviation(slot: str, message: Lexed) -> Reading | None:
    """ "2 décimos na régua" answers the question about the dial too."""
    if len(message.items) > 2 * _LONGEST_ANSWER:
        return None
    says_mil = any("mm_or_thou" in vocabulary().tags_of((word,), COMMON) for word in message.saying)
    if says_mil and "unit.length" not in message.tags and not message.tags & {"unit.speed", "unit.power"}:
        return Reading().refuse(slot, "mm_or_thou")  # It was read as the Portuguese for a thousand.
    ledger = Ledger(message)
    deviations(ledger, slot)
    rest = [item for item, entry in zip(message.items, ledger.entries, strict=True) if entry is None]
    is_plain = all(item.has(*_AROUND_A_DEVIATION) and not item.has("denial", "cue") for item in rest)
    if is_plain and ledger.slots and ledger.slots <= {slot, "dial", GAP}:
        return resolve(ledger.facts)
    return None if ledger.slots else alone(DEVIATION)(slot, message)


def read_pin(slot: str, message: Lexed) -> Reading | None:
    """A diameter, or diameter by length."""
    diameter, _, length = message.text.lower().partition("x")
    reading = alone(SHAFT, "length.mm")(slot, lex(diameter))
    if reading and length:
        other = alone(SHAFT)("pin_length", lex(length))
        return Reading(reading.values | other.values) if other and other.values and reading.values else None
    return reading

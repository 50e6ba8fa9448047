"""A dial's readings, where a lost sign would move a machine the wrong way. Whatever is not plain is refused."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from bot.reading.answers import says
from bot.reading.figures import Figure
from bot.reading.intents import find_intents
from bot.reading.items import Lexed
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
from bot.reading.numbers import readings_of
from bot.reading.pairing import find_figures
from bot.reading.quantities import DEVIATION, GAP, WIDTH, Quantity
from bot.reading.result import DIAL_UNIT, Problem, Reading
from bot.reading.tokens import Token, tokenise
from bot.reading.vocabulary import COMMON, vocabulary
from engine.shims import Sweep
from engine.units import MM_PER_METRE, clean
from engine.validation import LIMITS, Limit

_PLACES = {"12": "top", "3": "right", "6": "bottom", "9": "left"}
# Readings with no labels, by how many there are.
_ORDERS = {1: ["bottom"], 3: ["right", "bottom", "left"], 4: list(_PLACES.values())}
_SMALL_WORDS = ("link", "and", "range", "about", "polite", "at", "at_speed", "clock", "unit.hours", "label", "dial")
_AFTER_AN_HOUR = ("o", "oclock", ":", "=")
# Dials count hundredths of a millimetre or thousandths of an inch, and people often give the count.
_COUNTED_IN = ("hundredth", "thou", "mm")
_LIKELY_A_COUNT = 3
_MOST_TOKENS = 60
# A bare distance below this may well be in centimetres or inches.
_SHORTEST_LIKELY_MM = 60
_FEET = ("front", "rear")
# From the front feet to the rear ones, which the form turns into the distance from the dial.
FEET_APART = "feet_apart"
_AROUND_A_DISTANCE = ("number", "unit.length", "sign", "newline", "link", "and", "range", "about", "polite")


class _Unclear(Exception):
    """Its text is the problem's code."""


@dataclass
class _Figures:
    values: list[float] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    units: set[str] = field(default_factory=set)
    # A dash that was taken for a minus may only part two readings.
    has_loose_dash: bool = False
    may_all_be_negative: bool = False
    says_mil: bool = False

    @property
    def possible_units(self) -> Sequence[str]:
        if self.says_mil and any(self.values) and not self.units:
            return ("thou", "mm")
        return list(self.units) or (_COUNTED_IN if self.is_a_count else ["mm"])

    @property
    def is_a_count(self) -> bool:
        largest = max(map(abs, self.values))
        return largest >= _LIKELY_A_COUNT or (largest > 0 and all(value.is_integer() for value in self.values))


def _split_lists(tokens: list[Token]) -> list[Token]:
    """In "0.06,0.42,0.36" the commas are no decimal signs."""
    split = []
    for token in tokens:
        is_a_list = token.kind == "number" and "." in token.text and "," in token.text
        split += [token._replace(text=part) for part in token.text.split(",")] if is_a_list else [token]
    return split


def _is_an_hour(tokens: list[Token], index: int) -> bool:
    following = tokens[index + 1].text if index + 1 < len(tokens) else ""
    is_marked = following in _AFTER_AN_HOUR or "unit.hours" in vocabulary().tags_of((following,), COMMON)
    return tokens[index].text in _PLACES and is_marked


def _is_surely_a_minus(tokens: list[Token], index: int) -> bool:
    """It touches its number, and not the one before."""
    following = tokens[index + 1] if index + 1 < len(tokens) else tokens[index]
    follows_a_figure = index > 0 and tokens[index].is_glued and tokens[index - 1].kind == "number"
    return following.kind == "number" and following.is_glued and not follows_a_figure


def _is_a_small_word(token: Token, tags: frozenset[str]) -> bool:
    """A lone letter names the dial."""
    return len(token.text) == 1 or token.text in ("clock", *_AFTER_AN_HOUR) or not tags.isdisjoint(_SMALL_WORDS)


def _read(message: Lexed) -> _Figures:
    tokens, found, sign = _split_lists(tokenise(message.text)), _Figures(), 1
    intents = {i: each.name for each in find_intents([t.text for t in tokens]) for i in range(each.first, each.end)}
    for index, token in enumerate(tokens):
        intent, tags = intents.get(index, ""), vocabulary().tags_of((token.text,), COMMON)
        is_minutes = token.text == "00" and index > 1 and _is_an_hour(tokens, index - 2)
        if is_minutes:
            continue
        if _is_an_hour(tokens, index) or intent.startswith("clock."):
            place = _PLACES.get(token.text) or intent.removeprefix("clock.")
            found.places += [place] if found.places[-1:] != [place] else []
        elif token.kind == "number" or token.text == "zero":
            readings = (0.0,) if token.text == "zero" else readings_of(token.text)
            if not readings:
                raise _Unclear("not_a_number")
            found.values.append(sign * min(readings))
            sign = 1
        elif token.text == "," and sign < 0:  # "Negative, 0.1 0.4 0.3" may be about all three.
            found.may_all_be_negative, sign = True, 1
        elif token.text == "-" or intent == "sign.minus":
            sign = -1
            found.has_loose_dash |= token.text == "-" and not _is_surely_a_minus(tokens, index)
        elif intent == "sign.negative" and found.values:
            found.values[-1] = -abs(found.values[-1])
        elif intent == "sign.negative":
            found.may_all_be_negative = True
        elif "mm_or_thou" in tags:
            found.says_mil = True
        elif units := {unit.removeprefix("length.") for unit in DEVIATION.units if f"unit.{unit}" in tags}:
            found.units |= units
        elif token.kind == "word" and not (intent.startswith(("sign.", "measure.")) or _is_a_small_word(token, tags)):
            raise _Unclear("")
    if sign < 0 or (found.may_all_be_negative and max(found.values, default=0) > 0):
        raise _Unclear("unclear_sign")
    if len(found.units) > 1:
        raise _Unclear("one_unit")
    return found


def _names_another(slot: str, message: Lexed) -> bool:
    """Both dials of the reverse method read a rim."""
    own = {slot, "rim"} if slot.startswith("dial_") else {slot}
    return not own.issuperset(message.intents_of("measure"))


def _figures(slot: str, message: Lexed) -> _Figures | Reading | None:
    """None if the message is about something else."""
    if _names_another(slot, message):
        return None
    try:
        found = _read(message) if len(message.items) <= _MOST_TOKENS else _Figures()
    except _Unclear as problem:
        return Reading().refuse(slot, str(problem)) if str(problem) else None
    return found if found.values else None


def in_millimetres(values: Sequence[float | None], unit: str) -> list[float | None]:
    return [None if value is None else clean(value * DEVIATION.units[f"length.{unit}"]) or 0.0 for value in values]


def _in_each_unit(slot: str, values: Sequence[float | None], found: _Figures, limit: Limit) -> Reading:
    """Plain decimals are millimetres. Any other unit comes with the values, as the next dial's is likely the same."""
    units = found.possible_units
    converted = {unit: in_millimetres(values, unit) for unit in units}
    options = [
        {slot: each, DIAL_UNIT: unit}
        for unit, each in converted.items()
        if not any(limit.problem(mm or 0) for mm in each)
    ]
    if not options:
        return Reading().refuse(slot, "out_of_limits", limit)
    if len(units) > 1:
        return Reading().doubt(slot, "dial_unit", options)
    return Reading(options[0] if found.units else {slot: options[0][slot]})


def _is_all_zero(message: Lexed) -> bool:
    return [each[:3] for each in find_intents(message.saying)] == [("all_zero", 0, len(message.saying))]


def read_sweep(slot: str, message: Lexed) -> Reading | None:
    """[top, right, bottom, left] in mm. The bottom alone, or both sides alone, give one plane.

    >>> [read_sweep("rim", lex(text)).values["rim"] for text in ("+0,06 -0,42 0,36", "6h: menos 42 centésimos")]
    [[0.0, 0.06, -0.42, 0.36], [0.0, None, -0.42, None]]
    """
    if _is_all_zero(message):
        return Reading().take(slot, [0.0] * len(_PLACES))
    found = _figures(slot, message)
    if not isinstance(found, _Figures):
        return found
    places = found.places or _ORDERS.get(len(found.values), [])
    at = dict(zip(places, found.values, strict=False))
    is_one_for_each = len(at) == len(found.values) == len(places)
    if "sides" in at and at.keys().isdisjoint(("left", "right")):
        at["left"] = at["right"] = at["sides"]
    has_a_plane = "bottom" in at or {"left", "right"} <= at.keys()
    if not is_one_for_each or not has_a_plane or ("left" in at) != ("right" in at):
        return Reading().refuse(slot, "three_readings")
    sweep = [at.get("top", 0.0), at.get("right"), at.get("bottom"), at.get("left")]
    reading = _in_each_unit(slot, sweep, found, LIMITS["dial"])
    if found.has_loose_dash:
        is_plain = list(reading.values) == [slot] and not Sweep(*reading.values[slot]).is_invalid
        return reading.doubt(slot, "dashes_as_minus") if is_plain else Reading().refuse(slot, "unclear_sign")
    if len(at) == 1 and not found.places and slot in reading.values:  # It may be the first of three.
        reading.doubt(slot, "only_bottom")
    return reading


def read_sag(slot: str, message: Lexed) -> Reading | None:
    """One figure, or one for each bracket. Sag is always negative, however it is written."""
    if says(message, "sag"):
        return Reading().take(slot, [0.0])
    found = _figures(slot, message)
    if not isinstance(found, _Figures):
        return found
    if len(found.values) > 2:
        return Reading().refuse(slot, "invalid")
    reading = _in_each_unit(slot, [-abs(value) for value in found.values], found, LIMITS["sag"])
    return reading.note("sag_is_negative") if max(found.values) > 0 and not reading.problems else reading


def _lengths(slot: str, figure: Figure, quantity: Quantity) -> list[Any] | Problem:
    is_suspect = (
        figure.unit is None and figure.number.smallest > 0 and max(figure.number.readings) < _SHORTEST_LIKELY_MM
    )
    found = [quantity.values(slot, figure.number, unit) for unit in (GAP.units if is_suspect else [figure.unit])]
    return [value for each in found if not isinstance(each, Problem) for value in each] or found[0]


def _between_the_feet(message: Lexed) -> Lexed | None:
    """What is left of "349 entre os pés" or "mais 300 do dianteiro" without those words."""
    intents = message.placed_intents()
    is_added = bool(intents) and intents[0][:2] == ("sign.plus", 0) and "foot.rear" not in message.intents
    if not (is_added or f"measure.{FEET_APART}" in message.intents):
        return None
    named = {place for each in intents for place in range(each.first, each.end) if each.name != "denial"}
    return lex(" ".join(message.written(item) for place, item in enumerate(message.items) if place not in named))


def _without_metres(message: Lexed) -> Lexed:
    """Only here is an "m" surely a unit: a motor's frame ends in one too."""
    text = message.text
    for name in reversed(message.placed_intents("deviations")):
        figure = message.items[name.first - 1]
        if name.name == "metre" and name.first and figure.number and figure.number.readings:
            end = message.items[name.end - 1].end
            text = f"{text[: figure.start]}{figure.number.smallest * MM_PER_METRE:.1f} mm{text[end:]}"
    return lex(text)


def read_distance(slot: str, message: Lexed) -> Reading | None:
    """One length, or both feet's.

    >>> read_distance("front", lex("traseiro 66,9 cm, dianteiro 320")).values
    {'rear': 669.0, 'front': 320.0}
    """
    message = _without_metres(message)
    if slot == "rear" and (apart := _between_the_feet(message)):
        return read_feet_apart(apart)
    if _names_another(slot, message):
        return None
    is_a_foot, feet = slot in _FEET, [foot for foot in message.intents_of("foot") if foot != "any"]
    allowed = _AROUND_A_DISTANCE if is_a_foot else (*_AROUND_A_DISTANCE, "between", "label", "diameter_sign")
    others = [item for item in message.items if not item.has(*allowed)]
    if not all(intent.startswith("foot.") for item in others for intent in lex(item.text).intents or [""]):
        return None
    figures = find_figures(Ledger(message))
    slots = feet or (list(_FEET) if is_a_foot and len(figures) == len(_FEET) else [slot])
    if len(figures) != len(slots) or slot not in slots or not all(f.unit in (None, *GAP.units) for f in figures):
        return None
    reading = Reading()
    for name, figure in zip(slots, figures, strict=True):
        found = _lengths(name, figure, GAP if is_a_foot else WIDTH)
        if isinstance(found, Problem):
            reading.refuse(*found)
        elif len(found) == len(GAP.units):
            reading.doubt(name, "short_distance", [{name: value} for value in found])
        else:
            reading.take(name, *found)
    return reading


def read_feet_apart(message: Lexed) -> Reading | None:
    """Only a figure that is plainly one length: a doubtful one is asked for again, from the dial."""
    reading = read_distance("front", message)
    return Reading({FEET_APART: reading.values["front"]}) if reading and list(reading.values) == ["front"] else None

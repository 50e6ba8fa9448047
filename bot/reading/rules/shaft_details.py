"""What stands beside a shaft's diameter and is not one: its fit, its key, its number, or that nobody knows it."""

import re

from bot.reading.facts import Standing
from bot.reading.figures import LINKS, OWNERS
from bot.reading.ledger import USED, Ledger
from bot.reading.rules.shaft_owners import SHAFT_WORDS, role_of

_FIT = re.compile(r"(?:js|[fghjkmnpr])[5-9]")
_WIDEST_KEY_MM = 32


def fits(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("eixo do motor 55m6").values
    {'driver_shaft': 55.0}
    """
    for match in ledger.find("word ^number"):
        is_after_a_figure = ledger[ledger.past(match.first, -1, "unit.length", "(")].number is not None
        is_a_figure = ledger[match.last + 1].has("unit.power", "unit.starts")
        if is_after_a_figure and not is_a_figure and _FIT.fullmatch("".join(item.text for item in match.items)):
            ledger.enter(match.first, match.last, "fit")


def keys(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("eixo do motor φ48 14 x 9").values
    {'driver_shaft': 48.0}
    """
    for match in ledger.find("number unit.length? by number"):
        width, height = match.values
        before = ledger[ledger.past(match.first, -1, ",", "(", "unit.length", "link", "label.part", "-")]
        has_a_keys_shape = height <= width <= min(2 * height, _WIDEST_KEY_MM)
        neighbours = (ledger.past(match.first, -1, *LINKS), ledger.past(match.last, 1, "unit.length"))
        is_named = any(ledger[place].has("label.part") for place in neighbours)
        if (has_a_keys_shape and before.number is not None) or (is_named and height <= width):
            has_a_length = ledger[match.last + 1].has("by") and ledger[match.last + 2].has("number")
            ledger.enter(match.first, match.last + 2 * has_a_length, "key")


def shaft_numbers(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("eixo 2 (mm): 60").values
    {'second_shaft': 60.0}
    """
    for match in ledger.find("label.shaft|label.bore number"):
        following = ledger[ledger.past(match.last, 1, "(", ")", "unit.length", "of", *OWNERS)]
        is_a_heading = following.has(":", "=", "diameter_sign") or (following.number and following.number.smallest > 9)
        if match.values[0] in (1, 2) and is_a_heading and not ledger[match.last + 1].has("unit"):
            ledger.enter(match.last, match.last, "numbering")


def _words_about_shafts(ledger: Ledger, index: int, step: int) -> list[int]:
    small = ("link", "label.diameter", "asks", ":", "harmless.grammar", "polite", "both", *SHAFT_WORDS)
    places = []
    for place in ledger.in_clause(index, step):
        if not (ledger[place].has(*OWNERS) or (ledger[place].has(*small) and ledger.entries[place] != USED)):
            break
        places.append(place)
    return places


def unknown_shafts(ledger: Ledger) -> None:
    """Any measured value prevails over these.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("não sei o eixo da máquina").values
    {'driven_shaft': None}
    """
    for index in ledger.free("dont_know"):
        follows_a_shaft = any(fact.slot.endswith("_shaft") and 0 < index - fact.last < 8 for fact in ledger.facts[-3:])
        for step in (1, -1):
            words = [ledger[place] for place in _words_about_shafts(ledger, index, step)]
            roles = list(filter(None, map(role_of, words)))
            names = [word for word in words if word.has(*SHAFT_WORDS)]
            if names or (roles and follows_a_shaft):
                is_about_both = not roles or (bool(names) and names[0].has("plural"))
                for role in ("first", "second") if is_about_both else roles[:1]:
                    ledger.state(f"{role}_shaft", [None], index, index, standing=Standing.FORMER)
                break

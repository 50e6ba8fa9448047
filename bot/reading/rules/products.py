"""Acopla's own products: a size, a part code, a ring."""

from functools import cache
from typing import NamedTuple

from bot.reading.ledger import USED, Ledger
from engine import rings, sizes
from engine.locking.catalogue import ring_catalogue, ring_for

RINGS = "MMP"
_MOST_SIZES = 3
# The first that is mentioned wins: "desenho de montagem" is a drawing.
_TOPICS = ("drawing", "order", "spares", "replacement", "assembly", "check")


class Lookup(NamedTuple):
    """`sizes` is empty for a size that does not exist; `family` then says where it was looked for."""

    sizes: tuple[str, ...]
    topic: str = "card"
    family: str | None = None
    # The part code that it was asked by.
    code: str | None = None


@cache
def _by_code() -> dict[str, tuple[str, ...]]:
    codes: dict[str, tuple[str, ...]] = {}
    for size in sizes().values():
        spares = (size.spares.kit_code, size.spares.hubs_code) if size.spares else ()
        for code in filter(None, (size.code, *spares)):
            codes[code.lower()] = (*codes.get(code.lower(), ()), size.name)
    return codes


def find_lookup(ledger: Ledger) -> Lookup | None:
    """
    >>> from bot.reading.lexer import lex
    >>> find_lookup(Ledger(lex("trocar borracha mb 38"))), find_lookup(Ledger(lex("9.89B"))).sizes
    (Lookup(sizes=('MB38',), topic='replacement', family=None, code=None), ('MD17', 'MD18'))
    """
    topic = next((topic for topic in _TOPICS if f"topic.{topic}" in ledger.message.tags), "card")
    if named := _size_names(ledger):
        known = tuple(dict.fromkeys(name for name in named if name in sizes()))
        return Lookup(known[:_MOST_SIZES], topic, None if known else named[0].rstrip("0123456789"))
    if code := _part_code(ledger):
        return Lookup(_by_code()[code], topic, code=code.upper())
    return _ring(ledger, topic)


def _size_names(ledger: Ledger) -> list[str]:
    names = []
    for match in ledger.find("family -? number"):
        number = match.items[-1]
        if (
            number.text.isdecimal()
            and len(number.text) < 4
            and not ledger[match.last + 1].has("unit.power", "unit.speed")
        ):
            ledger.enter(match.first, match.last, USED)
            names.append(f"{match.items[0].kind_of('family')}{int(number.text)}")
    letter, *rest = ledger.message.saying or ("",)
    if letter == "d" and len(rest) == 1 and rest[0].isdecimal() and len(rest[0]) < 3:  # Teteflex's own names
        ledger.enter(0, len(ledger.items) - 1, USED)
        names.append(f"MD{int(rest[0])}")
    return names


def _part_code(ledger: Ledger) -> str | None:
    """A bare code such as 9.83 is also a number, so it counts only alone, after "código", or in talk of buying."""
    others = [item for item in ledger.items if not item.has("link", "and", "sign", "polite", "prefer")]
    is_on_sale = bool(set(ledger.message.intents_of("sale")) - {"have"}) and "unit.power" not in ledger.message.tags
    for index in ledger.free("number"):
        if not ledger[index].text.startswith(("9.", "9,")):
            continue
        for last in (index + 2, index + 1, index):
            code = "".join(ledger[place].text for place in range(index, last + 1)).replace(",", ".")
            is_alone = len(others) == 1 or is_on_sale or ledger[ledger.past(index, -1, ":")].has("code")
            if last < len(ledger.items) and code in _by_code() and (last > index or is_alone):
                ledger.enter(index, last, USED)
                return code
    return None


def _ring(ledger: Ledger, topic: str) -> Lookup | None:
    is_about_rings = not ledger.message.tags.isdisjoint(("ring", "ring_model"))
    for match in ledger.find("number by number"):
        name = "{:g}x{:g}".format(*match.values)
        if name in rings() and (is_about_rings or ledger.message.tags.isdisjoint(("label", "unit.power"))):
            ledger.state("ring_shaft", match.values[:1], match.first, match.last)
            return Lookup((name,), topic)
        if is_about_rings and min(match.values) >= 100:
            ledger.state("ring_shaft", match.values[:1], match.first, match.last)
            return Lookup((), topic, RINGS)
    for index in ledger.free("number"):
        item, before = ledger[index], ledger[ledger.past(index, -1, "diameter_sign")]
        ring = ring_for(item.number.smallest) if item.number else None
        is_last = ledger[ledger.past(index, 1, "unit.length", "sign")].has("edge")
        is_a_series = before.has("series", "ring_model") or (before.has("ring", "edge") and ring is None)
        if item.text in ring_catalogue().series_factors and is_a_series and (is_about_rings or is_last):
            ledger.enter(index, index, USED)
            return Lookup((), "series", item.text)
        if ring and before.has("ring") and is_last:
            return Lookup((ring.name,), topic)
    if "ring_model" in ledger.message.tags and topic in ("assembly", "replacement"):
        return Lookup((), topic, RINGS)
    return None

"""How many of what a message asks for: "3 MD6 e 2 jogos de borracha"."""

from dataclasses import dataclass, field
from itertools import product

from bot.reading.answers import without_denied_figure
from bot.reading.intents import find_intents
from bot.reading.items import Item, Lexed
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
from bot.reading.rules.products import find_lookup

_DOZEN, _SMALLEST_REFERENCE = 12, 100
_BETWEEN = ("link", "by", "of", "sign", "about", "polite")
# A number after one of these is a measure, a sum of money or a reference.
_NOT_A_COUNT = ("label", "plural", "currency", "diameter_sign", "address", "number_sign")
# In words, which is as far as what is counted stands from its number.
_REACH = 3
_COUNTABLE = ("count.piece", "count.spare", "count.dozen", "part.")


@dataclass
class Counts:
    by_size: dict[str, int] = field(default_factory=dict)
    # With a word such as "peças", but no size.
    pieces: list[int] = field(default_factory=list)
    spares: list[int] = field(default_factory=list)
    # With nothing after them.
    bare: list[int] = field(default_factory=list)
    # Some number is none of these: a fraction, a bore, a count of something else.
    has_others: bool = False


def is_about_spares(message: Lexed) -> bool:
    return "count.spare" in message.intents or bool(message.intents_of("part"))


def wants_only_spares(message: Lexed) -> bool:
    """ "Só o jogo" and "a borracha do MB42" do; "só o MB42, sem borracha" and "acoplamento de borracha" do not."""
    intents = message.placed_intents()
    spares = [each for each in intents if each.name.startswith(("count.spare", "part.rubber"))]
    wholes = [place for place, item in enumerate(message.items) if item.has("family", "coupling")]
    for spare, only in product(spares, (each for each in intents if each.name == "count.only")):
        between = message.items[only.end : spare.first]
        is_after = only.end <= spare.first and all(item.has("link", "number") for item in between)
        ends_a_clause = all(item.has("sign") for item in message.items[only.end : only.end + 1])
        if is_after or (only.first == spare.end and ends_a_clause):
            return True
    before_the_size = message.items[: wholes[0]] if wholes else ()
    leads = any(spare.name != "count.spare" and spare.end <= len(before_the_size) for spare in spares)
    return leads and len(wholes) == 1 and not any(item.has("denial") for item in before_the_size)


def _size_at(ledger: Ledger, index: int) -> str | None:
    place = ledger.past(index, 1, *_BETWEEN, "coupling")
    number = ledger[ledger.past(place, 1, "-")]
    family = ledger[place].kind_of("family")
    return f"{family}{int(number.text)}" if family and number.text.isdecimal() else None


def _counted(following: list[Item]) -> list[str]:
    """The intents of the words after a number."""
    words = [word for item in following for word in item.text.split()][:_REACH]
    return [each.name for each in find_intents(words) if each.name.startswith(_COUNTABLE)]


def _may_lead_a_count(word: Item, counts: list[int]) -> bool:
    """ "Qtd 300" and "orçamento de 3" do; "orçamento 4512" is a reference."""
    intents = lex(word.text).intents
    return "count.label" in intents or (
        any(name.startswith("sale.quote") for name in intents) and max(counts, default=0) < _SMALLEST_REFERENCE
    )


def read_counts(message: Lexed) -> Counts:
    """
    >>> found = read_counts(lex("um orçamento de 3 x MD6, duas dúzias de peças e 2 jogos, furo 40"))
    >>> found.by_size, found.pieces, found.spares, found.has_others
    ({'MD6': 3}, [24], [2], True)
    """
    ledger, found = Ledger(without_denied_figure(message)), Counts()
    find_lookup(ledger)
    if "count.half_dozen" in message.intents:
        found.pieces.append(_DOZEN // 2)
    if "count.pair" in message.intents and len(message.saying) <= _REACH:  # Not "a couple of weeks".
        found.bare.append(2)
    for index in ledger.free("number"):
        item, rest = ledger[index], [ledger[place] for place in ledger.in_clause(index, 1)]
        following = rest[: next((i for i, each in enumerate(rest) if each.number), len(rest))]
        counted, size = _counted(following), _size_at(ledger, index)
        whole = [int(value) for value in (item.number.readings if item.number else ()) if value.is_integer()]
        is_bare = all(each.has(*_BETWEEN, "and", "both") or "sign.plus" in lex(each.text).intents for each in following)
        before = ledger[ledger.past(index, -1, ":", "of")]
        is_labelled = before.has(*_NOT_A_COUNT) and not (counted or size or _may_lead_a_count(before, whole))
        if item.has("article") and not (counted or size or is_bare):
            continue
        count = max(whole) * (_DOZEN if "count.dozen" in counted else 1) if whole else None
        is_of_hubs = counted[:1] == ["part.metal.any"]
        if count is None or is_labelled or is_of_hubs or not (counted or size or is_bare):
            found.has_others = True
        elif size:
            found.by_size[size] = count
        elif counted and counted[0].startswith(("count.spare", "part.")):
            found.spares.append(count)
        else:
            (found.pieces if counted else found.bare).append(count)
    if found.pieces and not (found.spares or found.by_size) and wants_only_spares(message):
        found.pieces, found.spares = [], found.pieces
    return found

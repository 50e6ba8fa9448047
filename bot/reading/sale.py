"""What a message says about buying: a wish, a yes, a way to be reached."""

from itertools import groupby

from bot.reading.answers import means, says
from bot.reading.counts import read_counts
from bot.reading.intents import find_intents
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.result import Reading

# With one of these, "quanto é" and "tem" are about a figure or a drawing.
_OF_SOMETHING_ELSE = ("label", "unit", "unknown", "topic", "request", "tool", "condition")
# The words of a wish to buy that tell sales nothing more than its counts do.
_OF_A_PLAIN_WISH = ("number", "family", "brand", "coupling", "ring", "by", "link", "sign", "newline", "polite", "talk")
_MANNERS = ("wants", "prefer", "cue", "harmless.grammar", "harmless.conversation")
# As in "espera, ainda não manda".
_WORDS_OF_A_PAUSE = 8


def wishes(message: Lexed) -> set[str]:
    """Of "price", "stock", "cheapest", "terms" and "quote".

    >>> [wishes(lex(text)) for text in ("quanto fica o MD6?", "quanto é o torque do MD6?", "tem MD6?")]
    [{'price'}, set(), {'stock'}]
    """
    found = set(message.intents_of("sale"))
    others = (item for item in message.items if item.has(*_OF_SOMETHING_ELSE) and not item.has("weak"))
    known = {word for each in find_intents(message.saying) for word in message.saying[each.first : each.end]}
    is_plain = all(item.text in known for item in others)
    names_a_size = {"family", "number"} <= message.tags and "equivalent" not in message.intents
    loose = {"price"} if ("how_much" in found and is_plain) or says(message, "sale") else set()
    loose |= {"stock"} if "have" in found and is_plain and names_a_size else set()
    loose |= {"quote"} if "quote_or_dimension" in found and _is_a_verb(message, "sale.quote_or_dimension") else set()
    return found - {"how_much", "have", "quote_or_dimension"} | loose


def _is_a_verb(message: Lexed, intent: str) -> bool:
    """ "Cota 2 MD6" and "cota pra mim" ask for a quote; "cota L do MD6" for a dimension."""
    ends = [each.end for each in message.placed_intents() if each.name == intent]
    return any(item.has("number", "polite", "family") for end in ends for item in message.items[end : end + 1])


def beyond_the_counts(message: Lexed) -> str:
    """The clauses of a wish to buy that say more than how many of what.

    >>> beyond_the_counts(lex("Bom dia, preciso de um orçamento de 2 MD6, entrega em Santos"))
    'entrega em Santos'
    """
    named = [each for each in message.placed_intents() if each.name.startswith(("sale.quote", "count.", "part.rubber"))]
    known = {place for each in named for place in range(each.first, each.end)}
    kept = []
    for _, placed in groupby(enumerate(message.items), lambda each: each[1].clause):
        places, items = zip(*placed, strict=True)
        text = message.written(items[0], items[-1]).strip(" ,;\n")
        counts = read_counts(lex(text))
        words = (message.items[place] for place in places if place not in known)
        is_plain = all(word.has(*_OF_A_PLAIN_WISH, *_MANNERS) and not word.has("denial") for word in words)
        kept += [text] if not is_plain or counts.has_others or len(counts.bare) > 1 else []
    return ", ".join(kept)


def corrected_number(message: Lexed) -> str | None:
    """The whole number that a message gives with no more than "não, é o" around it."""
    numbers = [item.text for item in message.items if item.has("number") and not item.has("article")]
    words = [item for item in message.items if not item.has("number", "sign")]
    is_plain = all(word.has("cue", "no", "link", "prefer", "polite", "harmless.grammar") for word in words)
    is_a_correction = any(word.has("cue.correction", "cue.former") or means(lex(word.text), "no") for word in words)
    return numbers[0] if is_a_correction and is_plain and len(numbers) == 1 and numbers[0].isdecimal() else None


def asks_to_wait(message: Lexed) -> bool:
    return "wait" in message.intents and "number" not in message.tags and len(message.saying) <= _WORDS_OF_A_PAUSE


def gives_up(message: Lexed) -> bool:
    """ "Esquece, obrigado" does; "esquece a reposição" does not."""
    opening = [item for item in message.items if item.clause == 0 and not item.has("sign")]
    is_declined = any(each == ("decline", 0, len(opening)) for each in message.placed_intents())
    return "number" not in message.tags and (is_declined or "gave_up" in message.intents)


def read_consent(slot: str, message: Lexed) -> Reading | None:
    """A figure is never a yes: "1" may be a new quantity."""
    if "number" in message.tags:
        return None
    if says(message, "send") or means(message, "yes") or means(message, "agreed"):
        return Reading().take(slot, True)
    refusals = [intent for intent in find_intents(message.saying) if intent.name in ("decline", "denial")]
    is_only_that = 0 < sum(intent.end - intent.first for intent in refusals) == len(message.saying)
    return Reading().take(slot, False) if is_only_that or means(message, "no") else None

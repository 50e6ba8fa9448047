"""What a message says about buying: a wish, a change of mind, a yes."""

from collections.abc import Sequence
from itertools import groupby

from bot.reading.answers import means, says
from bot.reading.counts import is_about_spares, read_counts
from bot.reading.intents import affirmed_intents, find_intents
from bot.reading.items import Item, Lexed
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
from bot.reading.result import Reading

# With one of these, "quanto é" and "tem" are about a figure or a drawing.
_OF_SOMETHING_ELSE = ("label", "unit", "unknown", "topic", "request", "tool", "condition")
_PLAIN_WISHES = ("sale.price", "sale.stock", "sale.quote")
# The words of a wish to buy that tell sales nothing more than its counts do.
_OF_A_PLAIN_WISH = ("number", "family", "brand", "coupling", "ring", "by", "link", "sign", "newline", "polite", "talk")
_MANNERS = ("wants", "prefer", "cue", "harmless.grammar", "harmless.conversation")
_JOINTS = ("and", ",", ";", "newline")
# As in "espera, vou ver com o cliente".
_WORDS_OF_A_PAUSE = 8
# As in "beleza, pode enviar sim".
_WORDS_OF_A_YES = 5


def wishes(message: Lexed) -> set[str]:
    """Of "price", "stock", "cheapest", "terms" and "quote".

    >>> [wishes(lex(text)) for text in ("quanto fica o MD6?", "quanto é o torque do MD6?", "tem MD6?")]
    [{'price'}, set(), {'stock'}]
    """
    mended = affirmed_intents([word for item in message.items for word in item.text.split()])  # "Qoute".
    found = {*message.intents_of("sale"), *(each.name[len("sale.") :] for each in mended if each.name in _PLAIN_WISHES)}
    others = (item for item in message.items if item.has(*_OF_SOMETHING_ELSE) and not item.has("weak"))
    known = {word for each in find_intents(message.saying) for word in message.saying[each.first : each.end]}
    is_plain = all(item.text in known for item in others)
    names_a_size = {"family", "number"} <= message.tags and "equivalent" not in message.intents
    loose = {"price"} if ("how_much" in found and is_plain) or says(message, "sale") else set()
    loose |= {"stock"} if "have" in found and is_plain and names_a_size else set()
    loose |= {"quote"} if "quote_so_many" in found and _is_a_verb(message, "sale.quote_so_many") else set()
    loose |= {"stock"} if "lead_time" in found else set()
    return found - {"how_much", "have", "quote_so_many", "lead_time"} | loose


def _is_a_verb(message: Lexed, intent: str) -> bool:
    """ "Cota 2 MD6" and "cota pra mim" ask for a quote; "cota L do MD6" for a dimension."""
    ends = [each.end for each in message.placed_intents() if each.name == intent]
    return any(item.has("number", "polite", "family") for end in ends for item in message.items[end : end + 1])


def _clauses(message: Lexed) -> list[list[Item]]:
    return [list(items) for _, items in groupby(message.items, lambda item: item.clause)]


def parts_of(message: Lexed) -> list[Lexed]:
    """
    >>> [part.text for part in parts_of(lex("sorry, make it 3 and no spares"))]
    ['make it 3', 'no spares']
    """
    runs = (list(run) for is_a_joint, run in groupby(message.items, lambda i: i.has(*_JOINTS)) if not is_a_joint)
    telling = (run for run in runs if not all(item.has("cue", "polite", "talk", "no", "sign") for item in run))
    return [lex(message.written(run[0], run[-1])) for run in telling]


def beyond_the_counts(message: Lexed) -> str:
    """The clauses of a wish to buy that say more than how many of what.

    >>> beyond_the_counts(lex("Bom dia, preciso de um orçamento de 2 MD6, entrega em Santos"))
    'entrega em Santos'
    """
    named = [each for each in message.placed_intents() if each.name.startswith(("sale.quote", "count.", "part.rubber"))]
    known = {item.start for each in named for item in message.items[each.first : each.end]}
    kept = []
    for items in _clauses(message):
        text = message.written(items[0], items[-1]).strip(" ,;\n")
        counts = read_counts(lex(text))
        words = (item for item in items if item.start not in known)
        is_plain = all(word.has(*_OF_A_PLAIN_WISH, *_MANNERS) and not word.has("denial") for word in words)
        kept += [text] if not is_plain or counts.has_others or len(counts.bare) > 1 else []
    return ", ".join(kept)


def corrected_number(message: Lexed) -> str | None:
    """The whole number that a message gives with no more than "não, é o" around it."""
    numbers = [item.text for item in message.items if item.has("number") and not item.has("article")]
    words = [item for item in message.items if not item.has("number", "sign")]
    is_plain = all(word.has("cue", "no", "link", "prefer", "polite", "wants", "harmless.grammar") for word in words)
    is_a_correction = any(word.has("cue.correction", "cue.former") or means(lex(word.text), "no") for word in words)
    return numbers[0] if is_a_correction and is_plain and len(numbers) == 1 and numbers[0].isdecimal() else None


def declines_spares(message: Lexed) -> bool:
    """ "Tira o jogo" and "sem reposição" do; "a borracha não pode ser nitrílica" does not."""
    is_removal = "count.remove" in message.intents or "denial" in message.tags
    rest = lex(" ".join(item.text for item in message.items if not item.has("denial")))
    return is_removal and is_about_spares(message) and "number" not in message.tags and not beyond_the_counts(rest)


def asks_to_wait(message: Lexed) -> bool:
    is_brief = "wait" in message.intents and len(message.saying) <= _WORDS_OF_A_PAUSE
    return "number" not in message.tags and (is_brief or "hold" in message.intents) and not is_about_spares(message)


def gives_up(message: Lexed) -> bool:
    """ "Esquece, obrigado" does; "esquece a reposição" does not."""
    opening = next((clause for clause in _clauses(message) if not all(i.has("cue", "sign") for i in clause)), [])
    words = [word for item in opening if not item.has("cue", "sign") for word in item.text.split()]
    is_dropped = ("drop", 0, len(words)) in list(find_intents(words))
    return "number" not in message.tags and (is_dropped or "gave_up" in message.intents)


def denied_sizes(message: Lexed) -> set[str]:
    """ "Price on AD5, not the MD6"."""
    matches = Ledger(message).find("denial link* family number")
    return {f"{match.items[-2].kind_of('family')}{match.items[-1].text}" for match in matches if match.first}


def _says_yes(words: Sequence[str]) -> bool:
    """One way of saying it, or several in a row."""
    message = lex(" ".join(words))
    without_talk = lex(" ".join(item.text for item in message.items if not item.has("talk")))
    if says(message, "send") or says(without_talk, "send") or means(message, "yes") or means(message, "agreed"):
        return True
    return any(_says_yes(words[:cut]) and _says_yes(words[cut:]) for cut in range(1, len(words)))


def read_consent(slot: str, message: Lexed) -> Reading | None:
    """A figure is never a yes: "1" may be a new quantity."""
    if "number" in message.tags:
        return None
    if "?" not in message.tags and len(message.saying) <= _WORDS_OF_A_YES and _says_yes(message.saying):
        return Reading().take(slot, True)
    refusals = [intent for intent in find_intents(message.saying) if intent.name in ("decline", "drop", "denial")]
    is_only_that = 0 < sum(intent.end - intent.first for intent in refusals) == len(message.saying)
    return Reading().take(slot, False) if is_only_that or means(message, "no") else None

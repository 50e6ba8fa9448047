"""What a message says about buying: a wish, a count of pieces, a way to be reached."""

import re

from bot.reading.answers import means, says
from bot.reading.items import Lexed
from bot.reading.result import Reading, SlotReader
from engine.validation import Limit

MAX_CONTACT = 200
# Eight digits or more, with whatever people write between them.
_PHONE = re.compile(r"\d(?:[ ().-]{0,2}\d){7}")
_MAIL_OR_HANDLE = re.compile(r"@\w[\w.-]{3}")


def wishes(message: Lexed) -> set[str]:
    """Of "price", "stock" and "quote".

    >>> from bot.reading.lexer import lex
    >>> [wishes(lex(text)) for text in ("quanto fica o MD6?", "quanto é o torque do MD6?")]
    [{'price'}, set()]
    """
    found = set(message.intents_of("sale"))
    is_of_a_figure = any(item.has("label", "unit", "unknown") and not item.has("weak") for item in message.items)
    return (found - {"how_much"}) | ({"price"} if "how_much" in found and not is_of_a_figure else set())


def count_within(limit: Limit) -> SlotReader:
    """ "2", "duas peças", "nenhum"."""

    def read(slot: str, message: Lexed) -> Reading | None:
        numbers = [item for item in message.items if item.number]
        # In "uns 2" and "quero um de 3" the article is no count.
        numbers = [item for item in numbers if not item.has("article")] or numbers
        if not numbers:
            is_none = means(message, "no") or ("denial" in message.tags and "dont_know" not in message.tags)
            return Reading().take(slot, 0) if is_none else None
        if not message.tags.isdisjoint(("family", "unit.power", "unit.length", "unit.speed", "machine", "denial", "?")):
            return None
        number = numbers[0].number
        whole = [value for value in number.readings if value.is_integer()] if number and len(numbers) == 1 else []
        if len(whole) != 1:
            return Reading().refuse(slot, "one_whole_number")
        code = limit.problem(whole[0])
        return Reading().refuse(slot, code, limit) if code else Reading().take(slot, int(whole[0]))

    return read


def read_contact(slot: str, message: Lexed) -> Reading | None:
    """Kept as it was written, as long as it has a phone, an e-mail address or an @name."""
    text = "".join(filter(str.isprintable, " ".join(message.original.split())))
    if not (_PHONE.search(text) or _MAIL_OR_HANDLE.search(text)):
        return None
    if len(text) > MAX_CONTACT:
        return Reading().refuse(slot, "text_length", Limit(1, MAX_CONTACT))
    return Reading().take(slot, text)


def read_consent(slot: str, message: Lexed) -> Reading | None:
    """A figure is never a yes: "1" may be a new quantity."""
    if "number" in message.tags:
        return None
    said = says(message, "send")
    if said == "yes" or means(message, "yes") or means(message, "agreed"):
        return Reading().take(slot, True)
    return Reading().take(slot, False) if said == "no" or means(message, "no") else None

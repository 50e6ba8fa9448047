"""What a message says about buying: a wish, a yes, a way to be reached."""

import re

from bot.reading.answers import means, says
from bot.reading.intents import find_intents
from bot.reading.items import Lexed
from bot.reading.result import Reading
from engine.validation import Limit

MAX_CONTACT = 200
# With one of these, "quanto é" and "tem" are about a figure or a drawing.
_OF_SOMETHING_ELSE = ("label", "unit", "unknown", "topic", "request", "tool", "condition")
# Eight digits or more, with whatever people write between them.
_PHONE = re.compile(r"\d(?:[ ().-]{0,2}\d){7}")
_MAIL_OR_HANDLE = re.compile(r"@\w[\w.-]{3}")


def wishes(message: Lexed) -> set[str]:
    """Of "price", "stock", "cheapest", "terms" and "quote".

    >>> from bot.reading.lexer import lex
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
    return found - {"how_much", "have"} | loose


def read_contact(slot: str, message: Lexed) -> Reading | None:
    """Kept as it was written, as long as it has a phone, an e-mail address or an @name."""
    text = message.on_one_line
    if not (_PHONE.search(text) or _MAIL_OR_HANDLE.search(text)):
        return None
    if len(text) > MAX_CONTACT:
        return Reading().refuse(slot, "text_length", Limit(1, MAX_CONTACT))
    return Reading().take(slot, text)


def read_consent(slot: str, message: Lexed) -> Reading | None:
    """A figure is never a yes: "1" may be a new quantity."""
    if "number" in message.tags:
        return None
    if says(message, "send") or means(message, "yes") or means(message, "agreed"):
        return Reading().take(slot, True)
    refusals = [intent for intent in find_intents(message.saying) if intent.name in ("decline", "denial")]
    is_only_that = 0 < sum(intent.end - intent.first for intent in refusals) == len(message.saying)
    return Reading().take(slot, False) if is_only_that or means(message, "no") else None

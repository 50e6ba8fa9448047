"""A way to be reached: as an answer, inside a longer message, or as a correction."""

import re

from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.result import Reading
from engine.validation import Limit

MAX_CONTACT = 200
# Eight digits or more, with whatever people write between them.
_PHONE = re.compile(r"[+(]?\d(?:[ ().-]{0,2}\d){7,}")
_MAIL_OR_HANDLE = re.compile(r"(?:\w[\w.+-]{0,63})?@\w[\w.-]{2,}\w")
_REACHES = (_PHONE, _MAIL_OR_HANDLE)


def _reaches(text: str) -> list[re.Match[str]]:
    return sorted((match for pattern in _REACHES for match in pattern.finditer(text)), key=re.Match.start)


def read_contact(slot: str, message: Lexed) -> Reading | None:
    """Kept as it was written, as long as it has a phone, an e-mail address or an @name."""
    text = message.on_one_line
    if not _reaches(text):
        return None
    if len(text) > MAX_CONTACT:
        return Reading().refuse(slot, "text_length", Limit(1, MAX_CONTACT))
    return Reading().take(slot, text)


def split_contact(message: Lexed) -> tuple[Lexed, Lexed]:
    """The contact that a word introduces, and the rest. Without that word, digits may be a tax or an order number.

    >>> [part.text for part in split_contact(lex("4 MD6, falar com Ana ana@example.com, urgente"))]
    ['Ana ana@example.com', '4 MD6, , urgente']
    """
    items, text = message.items, message.text
    opener = next((each for each in message.placed_intents() if each.name.startswith("contact.")), None)
    reaches = [match for match in _reaches(text) if opener and match.start() >= items[opener.end - 1].end]
    if not (opener and reaches):
        return lex(""), message
    start, end = items[opener.end - 1].end, reaches[0].end()
    if any(item.has("number", "family") and start <= item.start < reaches[0].start() for item in items):
        return lex(""), message
    if len(reaches) > 1 and not any(map(str.isalnum, text[end : reaches[1].start()])):
        end = reaches[1].end()
    return lex(text[start:end].lstrip(" :-\n")), lex(text[: items[opener.first].start] + text[end:])


def corrected_contact(message: Lexed, contact: str) -> Reading | None:
    """A new phone or address takes the old one's place, and the name stays. Any other change is asked for."""
    text, named = message.on_one_line, message.intents_of("contact")
    reaches = _reaches(text)
    is_nothing_else = [match[0] for match in reaches] == [text]
    is_a_correction = "wrong" in message.intents or not message.tags.isdisjoint(("cue.correction", "cue.swap"))
    if not (is_nothing_else or (named and is_a_correction)):
        return None
    old = list(reaches[0].re.finditer(contact)) if len(reaches) == 1 and "person" not in named else []
    if len(old) == 1:
        return read_contact("contact", lex(contact[: old[0].start()] + reaches[0][0] + contact[old[0].end() :]))
    if is_nothing_else:
        return read_contact("contact", lex(f"{contact}, {text}"))
    return Reading().doubt("contact", "whole_contact")

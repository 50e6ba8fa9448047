"""What a message asks Acopla to do, apart from reading a duty."""

from typing import NamedTuple

from bot.reading.answers import says
from bot.reading.items import Lexed
from bot.reading.ledger import Ledger

# The first that is mentioned wins: "manda o pdf no whatsapp" asks for the PDF.
_ASKED_FOR = (
    "datasheet",
    "drawing",
    "calculation",
    "replacement",
    "assembly",
    "machining",
    "catalog",
    "history",
    "sheet",
    "share",
    "help",
)
_TALK = ("who", "goodbye", "thanks", "greeting")
_AROUND_A_LANGUAGE = ("language", "polite", "link", "sign", "harmless", "cue", "talk", "prefer")


class Request(NamedTuple):
    """`kind` is "command", "result" (one of a result's buttons), "family", "compare", "term" or "talk"."""

    kind: str
    name: str = ""
    argument: str = ""
    # The message holds nothing else.
    is_whole: bool = False


def find_request(ledger: Ledger) -> Request | None:
    """
    >>> from bot.reading.understanding import understand
    >>> [understand(text).request[:2] for text in ("manda o pdf", "prefiro o MD", "tchau")]
    [('result', 'datasheet'), ('family', 'MD'), ('talk', 'goodbye')]
    """
    if whole := _whole_message(ledger.message):
        return whole
    # A signature's "WhatsApp" asks for nothing.
    items = [item for item, entry in zip(ledger.items, ledger.entries, strict=True) if entry is None]
    tags = frozenset().union(*(item.tags for item in items))
    families = list(dict.fromkeys(filter(None, (item.kind_of("family") for item in items))))
    if asked := next((name for name in _ASKED_FOR if f"request.{name}" in tags), None):
        kind = "command" if asked in ("catalog", "history", "sheet", "help") else "result"
        return Request(kind, asked, families[0] if len(families) == 1 else "", is_whole=len(items) == 1)
    if len(families) > 1 or ("compare" in tags and (families or "coupling" in tags)):
        return Request("compare", argument=" ".join(families))
    if families:
        return Request("family", families[0])
    return next((Request("talk", name) for name in _TALK if f"talk.{name}" in tags), None)


def _whole_message(message: Lexed) -> Request | None:
    if not message.tags.isdisjoint(("asks_meaning", "?")) and (term := says(message, "term")):
        return Request("term", term)
    if command := says(message, "command"):
        return Request("command", command, is_whole=True)
    if action := says(message, "action"):
        return Request("result", action, is_whole=True)
    if "language" in message.tags and all(item.has(*_AROUND_A_LANGUAGE) for item in message.items):
        language = next(filter(None, (item.kind_of("language") for item in reversed(message.items))))
        return Request("command", "language", language)
    return None

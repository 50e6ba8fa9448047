"""What a message says about a coupling that fails."""

from bot.reading.items import Lexed
from bot.reading.result import Reading
from engine.failures import causes_by_symptom

KINDS = ("jaw", "pin", "belt")


def symptoms_in(message: Lexed) -> list[str]:
    """What breaks decides what "quebrou" means.

    >>> from bot.reading.lexer import lex
    >>> [symptoms_in(lex(text)) for text in ("quebrou a garra", "a borracha quebrou", "quebrou")]
    [['broken'], ['torn'], []]
    """
    materials = [part.partition(".")[0] for part in message.intents_of("part")]
    breaks = "breaks" in message.intents or "diagnosis" in message.intents
    is_known = breaks and "other_part" not in message.intents
    by_part = ["broken" if material == "metal" else "torn" for material in materials if is_known]
    is_of_a_bearing = "bearing" in message.intents and not materials
    named = ["bearings" if is_of_a_bearing and name == "melted" else name for name in message.intents_of("symptom")]
    if "reversing" in message.intents and ("jolt" in message.intents or "noise" in named):
        named = ["play", *(name for name in named if name != "noise")]
    return list(dict.fromkeys(named or by_part))


def asks_why_it_fails(message: Lexed) -> bool:
    return "diagnosis" in message.intents or {"breaks", "recurring"} <= set(message.intents)


def keeps_failing(message: Lexed) -> bool:
    """Beside a duty, "tem vibração" alone describes the machine."""
    is_of_a_part = "recurring" in message.intents or bool(message.intents_of("part"))
    return asks_why_it_fails(message) or (is_of_a_part and bool(symptoms_in(message)))


def read_symptom(slot: str, message: Lexed) -> Reading | None:
    """A list, as people often see two things at once."""
    found = [message.text] if message.text in causes_by_symptom() else symptoms_in(message)
    if not found and "other_part" in message.intents:
        return Reading().doubt(slot, "not_of_keys")
    if not found and "breaks" in message.intents:
        return Reading().doubt(slot, "what_broke", [{slot: ["broken"]}, {slot: ["torn"]}])
    return Reading().take(slot, found) if found else None


def read_kind(slot: str, message: Lexed) -> Reading | None:
    named = {part.partition(".")[2] for part in message.intents_of("part")} | set(message.saying)
    found = [kind for kind in KINDS if kind in named]
    return Reading().take(slot, *found) if found else None

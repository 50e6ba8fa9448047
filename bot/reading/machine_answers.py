"""The answer to a question about a machine: its name, part of one, or nearly one."""

from collections.abc import Iterable

from rapidfuzz import fuzz

from bot.reading.answers import choice, means, says_dont_know
from bot.reading.items import Lexed
from bot.reading.result import MAX_OPTIONS, UNLISTED, Reading
from engine import Machine, find_machine, machines
from engine.names import grammars, name_key

_LONGEST_NAME = 80
# Below this a look-alike is another machine: "depenadeira" scores 85 against "desempenadeira".
_SAME_NAME_SCORE = 88


def ad_machines() -> list[Machine]:
    return [machine for machine in machines().values() if machine.acriflex_f4]


def read_machine(slot: str, message: Lexed) -> Reading | None:
    """A listed name, a load class, or "not listed"."""
    if machine := find_machine(message.original):
        return Reading().take(slot, machine.id)
    if means(message, "unlisted") or says_dont_know(message):
        return Reading().take(slot, UNLISTED)
    reading = choice("load_class")("load_class", message)
    return reading and reading.take(slot, UNLISTED)


def read_ad_machine(slot: str, message: Lexed) -> Reading | None:
    named = [
        machines()[item.mention.machines[0]]
        for item in message.items
        if item.mention and item.mention.machines and not item.mention.is_open
    ]
    if len(named) == 1 and named[0].acriflex_f4:
        return Reading().take(slot, named[0].id)
    return _search(slot, message, ad_machines())


def search_machine(slot: str, message: Lexed) -> Reading | None:
    """Part of a listed name; failing that, a word that can only be some other machine."""
    endings = tuple(ending for grammar in grammars().values() for ending in grammar.machine_endings)
    is_a_machine = len(message.items) <= 4 and any(
        item.has("unknown") and item.text.endswith(endings) for item in message.items
    )
    found = _search(slot, message, machines().values())
    if found is None and is_a_machine and len(message.text) <= _LONGEST_NAME:
        return Reading().take(slot, UNLISTED).note("unlisted_machine", typed=message.text.strip())
    return found


def _search(slot: str, message: Lexed, among: Iterable[Machine]) -> Reading | None:
    """Names that hold the typed words or their beginnings; failing that, names that are nearly them."""
    typed = name_key(message.text)
    if not 3 <= len("".join(typed)) <= _LONGEST_NAME:
        return None
    names = [(machine.id, name_key(name)) for machine in among for name in machine.all_names]
    found = [key for key, words in names if words == typed] or [
        key for key, words in names if all(any(word.startswith(part) for word in words) for part in typed)
    ]
    if len(set(found)) == 1:
        return Reading().take(slot, found[0])
    if found:
        return Reading().doubt(slot, "which_machine", [{slot: key} for key in found])
    scored = sorted((-fuzz.ratio(" ".join(typed), " ".join(words)), key) for key, words in names)
    similar = [{slot: key} for score, key in scored[: MAX_OPTIONS - 1] if -score >= _SAME_NAME_SCORE]
    return (
        Reading().doubt(slot, "similar_machine", [*similar, *[{slot: UNLISTED}] * (slot == "machine")])
        if similar
        else None
    )

"""Finds a machine from its name, or part of it, typed as the answer to that question."""

from collections.abc import Iterable

from rapidfuzz import fuzz

from bot.reading.choices import pick, read_load_class, says_dont_know
from bot.reading.duty import read_duty
from bot.reading.result import MAX_OPTIONS, Reading
from engine import Machine, find_machine, machines
from engine.names import name_key

UNLISTED = "unlisted"
_NOT_LISTED = {r"unlisted|outr[oa](?: maquina)?|other|nao (?:esta na lista|achei)|not (?:listed|in the list)": True}
_LONGEST_NAME = 80


def ad_machines() -> list[Machine]:
    return [machine for machine in machines().values() if machine.acriflex_f4]


def read_machine(slot: str, text: str) -> Reading | None:
    """A listed name, a load class, or "not listed"."""
    if machine := find_machine(text):
        return Reading().take(slot, machine.id)
    if pick(text, _NOT_LISTED) or says_dont_know(text):
        return Reading().take(slot, UNLISTED)
    if reading := read_load_class("load_class", text):
        return reading.take(slot, UNLISTED)
    return None


def read_ad_machine(slot: str, text: str) -> Reading | None:
    named = machines().get(read_duty(text).values.get("machine", ""))
    if named and named.acriflex_f4:
        return Reading().take(slot, named.id)
    return search_machine(slot, text, ad_machines())


def search_machine(slot: str, text: str, among: Iterable[Machine] | None = None) -> Reading | None:
    """Names that hold the typed words or their beginnings; failing that, names that look like them."""
    typed = name_key(text)
    if not 3 <= len("".join(typed)) <= _LONGEST_NAME:
        return None
    names = [(m.id, name_key(name)) for m in among or machines().values() for name in m.all_names]
    found = [key for key, words in names if words == typed] or [
        key for key, words in names if all(any(word.startswith(part) for word in words) for part in typed)
    ]
    if len(set(found)) == 1:
        return Reading().take(slot, found[0])
    if found:
        return Reading().doubt(slot, "which_machine", [{slot: key} for key in found])
    scored = sorted((-fuzz.ratio(" ".join(typed), " ".join(words)), key) for key, words in names)
    similar = [{slot: key} for score, key in scored[:MAX_OPTIONS] if -score >= 70]
    return Reading().doubt(slot, "similar_machine", similar) if similar else None

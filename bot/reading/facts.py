"""What a message says, before anything is weighed against anything else."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from bot.reading.result import Note, Problem, Reading


class Standing(IntEnum):
    """Of two facts for one slot, the higher standing prevails."""

    DENIED = 0
    # The fluid's temperature, the shop's hours.
    OTHERS = 1
    # A bound, an unanswered question, the inverter's power: alone, it is asked about.
    UNSURE = 2
    # Alone, it is taken.
    FORMER = 3
    CURRENT = 4
    NEW = 5
    CORRECTED = 6


@dataclass
class Fact:
    slot: str
    # More than one: the words can be read in several ways. None: they only raise the matter.
    values: list[Any]
    # Its first and last item.
    first: int
    last: int
    standing: Standing = Standing.CURRENT
    # The question to ask, if it is not to be taken as it stands.
    why: str | None = None
    note: Note | None = None
    problem: Problem | None = None
    # What the resolver may need to know: "of_the_motor", "of_the_machine", "nameplate".
    marks: set[str] = field(default_factory=set)
    # The unit that a bare number takes when it corrects this one.
    unit: str | None = None
    # A machine's name as it was typed.
    typed: str = ""


# By slot.
Facts = dict[str, list[Fact]]


def enter(reading: Reading, slot: str, facts: list[Fact]) -> None:
    """Facts of equal standing: one value is taken, and anything else is asked."""
    for fact in facts:
        if fact.standing is Standing.OTHERS:
            continue
        if fact.standing is Standing.DENIED:
            reading.denied[slot] = fact.values
        elif fact.problem:
            reading.refuse(slot, fact.problem.code, fact.problem.limit)
        elif fact.why or not fact.values:
            options = [] if fact.why == "bound" else [{slot: value} for value in fact.values]
            reading.doubt(slot, fact.why or "which", options + [{slot: None}] * (fact.why == "is_it_a_frame"))
        else:
            reading.take(slot, *fact.values)
            if fact.note:
                reading.notes[fact.note.code] = fact.note
    if slot in reading.problems:
        reading.values.pop(slot, None)


def standing_values(facts: list[Fact]) -> list[Any]:
    return list(dict.fromkeys(value for fact in facts if fact.standing > Standing.UNSURE for value in fact.values))

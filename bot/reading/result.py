"""What was read from a message: values, doubts, refusals and remarks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic import BaseModel

from bot.reading.items import Lexed
from bot.reading.numbers import Number
from engine.validation import Limit

# Slot name → JSON value. A power is [number, unit]; None is "I don't know".
Answers = dict[str, Any]
MAX_OPTIONS = 8
# The machine, when no catalogue lists it.
UNLISTED = "unlisted"
# The slot of a question about a number that no rule could place.
STRAY = "stray"
# Among the answers: the words about the drive that were not understood, until the person says they do not matter.
UNREAD = "unread"
# Among the answers: what the last dial counted in. Readings themselves are kept in mm.
DIAL_UNIT = "dial_unit"


class Doubt(BaseModel):
    """Something that only the user can settle. Each option is the set of answers it would give."""

    slot: str
    why: str = "which"
    options: list[Answers] = []
    # The person's own words that it is about.
    quoted: str = ""


class Stray(NamedTuple):
    """A number that no rule could place, and that could be an answer."""

    text: str
    number: Number
    unit: str | None = None
    # "O motor é de 30".
    is_the_motors: bool = False
    # It follows another, as in "48 e 50".
    is_paired: bool = False
    # "Na verdade são 15".
    is_a_correction: bool = False


class Problem(NamedTuple):
    slot: str
    code: str
    limit: Limit | None = None


class Note(NamedTuple):
    """An interpretation of ours that the user must see."""

    code: str
    params: dict[str, Any]


@dataclass
class Reading:
    values: Answers = field(default_factory=dict)
    doubts: dict[str, Doubt] = field(default_factory=dict)
    problems: dict[str, Problem] = field(default_factory=dict)
    notes: dict[str, Note] = field(default_factory=dict)
    # Earlier answers that this reading makes obsolete.
    dropped: set[str] = field(default_factory=set)
    # Measures of other things, such as a key's, as written.
    unused: list[str] = field(default_factory=list)
    # Words about the drive that were not understood, as written.
    unread: list[str] = field(default_factory=list)
    strays: list[Stray] = field(default_factory=list)
    # The questions that the strays become, once the earlier answers are known.
    stray_doubts: list[Doubt] = field(default_factory=list)
    # What a slot was said not to be, with nothing in its place.
    denied: dict[str, list[Any]] = field(default_factory=dict)
    # An inverter's one speed, which is the nameplate's unless that is known already.
    may_be_rated_rpm: float | None = None
    is_frame_odd: bool = False
    # Not answers, but what a nameplate's answers can be checked against.
    hertz: list[float] = field(default_factory=list)
    poles: list[int] = field(default_factory=list)
    is_power_stated_twice: bool = False

    @property
    def has_facts(self) -> bool:
        return bool(self.values or self.doubts or self.strays or self.stray_doubts or self.denied)

    @property
    def is_empty(self) -> bool:
        return not (self.has_facts or self.problems)

    def applied_to(self, answers: Answers) -> Answers:
        return {slot: value for slot, value in answers.items() if slot not in self.dropped} | self.values

    def mentions(self, slot: str) -> bool:
        return slot in self.values or slot in self.doubts or slot in self.problems

    def take(self, slot: str, *candidates: Any) -> "Reading":
        """One candidate is the value. Several, or one that contradicts an earlier value, are a doubt."""
        first = candidates[0]
        if slot not in self.doubts and all(self.values.get(slot, first) == other for other in candidates):
            self.values[slot] = first
            return self
        return self.doubt(slot, "which", [{slot: candidate} for candidate in candidates])

    def doubt(self, slot: str, why: str, options: list[Answers] | None = None) -> "Reading":
        doubt = self.doubts.setdefault(slot, Doubt(slot=slot, why=why))
        earlier = [{slot: self.values.pop(slot)}] if slot in self.values else []
        for option in earlier + (options or []):
            if option not in doubt.options and len(doubt.options) < MAX_OPTIONS:
                doubt.options.append(option)
        return self

    def refuse(self, slot: str, code: str, limit: Limit | None = None) -> "Reading":
        self.problems.setdefault(slot, Problem(slot, code, limit))
        return self

    def add(self, other: "Reading") -> "Reading":
        """What another part of the message gave. Where both have a slot, the other's stands."""
        self.values |= other.values
        self.doubts |= other.doubts
        self.problems |= other.problems
        self.notes |= other.notes
        return self

    def note(self, code: str, **params: Any) -> "Reading":
        self.notes[code] = Note(code, params)
        return self


# (slot, message) → what the whole message says as that slot's answer; None if it is no such answer.
SlotReader = Callable[[str, Lexed], Reading | None]

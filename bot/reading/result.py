"""What was read from a message: values, doubts, refusals and remarks."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic import BaseModel

from engine.validation import Limit

# Slot name → JSON value. A power is [number, unit]; None is "I don't know".
Answers = dict[str, Any]
MAX_OPTIONS = 8


class Doubt(BaseModel):
    """Something that only the user can settle. Each option is the set of answers it would give."""

    slot: str
    why: str = "which"
    options: list[Answers] = []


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
    # Numbers that nothing explained, as written.
    unused: list[str] = field(default_factory=list)
    # Not answers, but what a nameplate's answers can be checked against.
    hertz: list[float] = field(default_factory=list)
    poles: list[int] = field(default_factory=list)
    is_power_stated_twice: bool = False

    @property
    def has_facts(self) -> bool:
        return bool(self.values or self.doubts)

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

    def absorb(self, other: "Reading | None") -> None:
        """Add what was read from one part of the message."""
        if other:
            for slot, value in other.values.items():
                self.take(slot, value)
            self.doubts |= other.doubts
            self.problems |= other.problems

    def note(self, code: str, **params: Any) -> "Reading":
        self.notes[code] = Note(code, params)
        return self


# (slot, text) → what the text says as that slot's answer; None if it is no such answer.
SlotReader = Callable[[str, str], Reading | None]

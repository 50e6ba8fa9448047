"""A form is a set of slots and what to do when they are full. The state machine knows no product."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

from pydantic import BaseModel

from bot.dialogue.events import Context, Output
from bot.reading.answers import means, says_dont_know
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.result import STRAY, Answers, Reading, SlotReader
from bot.reading.understanding import Setting, Understanding, understand
from bot.views.message import Button, Job, Message
from bot.views.values import value_text
from bot.views.voice import Markup, Voice
from engine.validation import Limit

UNKNOWN = "unknown"
MAX_TAG = 120
_OF_A_DUTY = ("unit.power", "unit.torque", "unit.hours", "unit.starts", "label.shaft", "ring", "tool")


@dataclass(frozen=True)
class Slot:
    name: str
    # Reads an answer that is nothing but this slot's value.
    reader: SlotReader
    # A button holds the text one would type, so a tap passes the same checks as typing.
    choices: Sequence[str] = ()
    may_be_unknown: bool = False
    # A drive may have no such thing; the answer is then False.
    may_be_absent: bool = False
    # Answers that were about the old value and go with it.
    dependents: Sequence[str] = ()
    # A looser reading, tried last.
    search: SlotReader | None = None
    # The reason given for an answer that cannot be read.
    expects: str = "not_a_number"
    # "I don't know" gets an explanation, and the offer of the most demanding value if there is one.
    explained: bool = False
    worst: Any = None

    def read(self, message: Lexed) -> Reading | None:
        if self.may_be_unknown and says_dont_know(message):
            return Reading().take(self.name, None)
        if self.may_be_absent and means(message, "no"):
            return Reading().take(self.name, False)
        return self.reader(self.name, message)

    def buttons(self, t: Voice) -> list[Button]:
        return list(_choice_buttons(self, t))


@cache
def _choice_buttons(slot: Slot, t: Voice) -> tuple[Button, ...]:
    labels = {c: value_text(t, slot.name, (slot.read(lex(c)) or Reading()).values[slot.name]) for c in slot.choices}
    if slot.may_be_absent:
        labels["no"] = t.plain(f"button.no_{slot.name}")
    if slot.may_be_unknown:
        labels[UNKNOWN] = t.plain("button.dont_know")
    return tuple(Button(label, f"answer:{slot.name}:{choice}") for choice, label in labels.items())


def _read_tag(slot: str, message: Lexed) -> Reading:
    tag = message.on_one_line
    if not 0 < len(tag) <= MAX_TAG:
        return Reading().refuse(slot, "text_length", Limit(1, MAX_TAG))
    return Reading().take(slot, tag)


TAG = Slot("tag", _read_tag, expects="invalid")
# The question about a number that no rule could place. Its options are the only answers.
STRAY_NUMBER = Slot(STRAY, lambda slot, message: None, expects="bad_choice")


def slot_table(*slots: Slot) -> dict[str, Slot]:
    return {slot.name: slot for slot in slots}


class Form(ABC):
    name: str
    slots: Mapping[str, Slot]
    # A tool hands the conversation back when it is done, and leaves nothing in the history.
    is_tool = False
    # What "measure again" asks anew; the other answers stay.
    readings: Sequence[str] = ()
    result_type: ClassVar[type[BaseModel]]

    def reading_of(self, said: Understanding) -> Reading:
        """What a message gives this form, when it is not just the answer to a question."""
        return said.reading

    def illustrations(self, reading: Reading) -> list[Job]:
        """Pictures that help with the questions that follow this answer."""
        return []

    def correction(self, message: Lexed, answers: Answers) -> Reading | None:
        """In a tool, or right after its result: a new value for an answer that the message names."""
        return None

    def understand(self, message: Lexed) -> Understanding:
        """As being for this form, whatever its words suggest."""
        return understand(message.original, Setting(self.name, is_fixed=True))

    def only_answers_in(self, said: Understanding) -> Reading | None:
        """None if the message may be about anything else, such as a duty or another size."""
        if not said.has("number"):
            return None
        reading = self.reading_of(said)
        is_about_more = (
            said.lookup or said.rivals or said.reading.strays or said.reading.unused or said.has(*_OF_A_DUTY)
        )
        is_about_a_machine = said.has("machine") and not said.is_a_change
        return reading if reading.has_facts and not (is_about_more or is_about_a_machine) else None

    def size_found(self, answers: Answers) -> str | None:
        """The size that a tool's result leads with."""
        return None

    def finish(self, t: Voice, answers: Answers, context: Context) -> Sequence[Output]:
        """How a tool ends: its message, and then whatever else it does."""
        return self.present(t, answers, self.solve(answers), ())

    def kept(self, answers: Answers, outputs: Sequence[Output]) -> Answers | None:
        """The answers that a finished tool is reopened with, if it can be."""
        return answers if self.optional(answers) else None

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        """Add to a reading what follows from it and the earlier answers."""
        for stray in reading.strays:
            found = self.slots[asking].read(lex(stray.text)) if asking and not reading.mentions(asking) else None
            if asking and found and asking in found.values:
                reading.doubt(asking, "confirm", [found.values])
            else:
                reading.unread.append(stray.text)
        reading.strays = []

    def calculation(self, t: Voice, result: Any, family: str) -> Message:
        """Tools show none."""
        raise NotImplementedError

    def is_another_duty(self, reading: Reading) -> bool:
        """Whether a message after the result is a new selection rather than a change."""
        return False

    def unsettled(self, answers: Answers) -> list[str]:
        """Empty slots that the answers have raised but not decided."""
        return []

    def understood(self, answers: Answers) -> Answers:
        """The answers as request fields."""
        return answers

    def public_slots(self, slots: Sequence[str]) -> list[str]:
        """Slots under the names that the JSON interface uses."""
        return list(slots)

    def verdicts(self, t: Voice, answers: Answers, names: Sequence[str]) -> list[Message]:
        """Whether the named sizes suit a full set of answers."""
        return []

    @abstractmethod
    def required(self, answers: Answers) -> list[str]:
        """The slots to ask for, in order."""

    def optional(self, answers: Answers) -> list[str]:
        """The slots offered after the result."""
        return []

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        return t(f"ask.{slot}")

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        return self.slots[slot].buttons(t)

    @abstractmethod
    def solve(self, answers: Answers) -> Sequence[Any]:
        """The engine's results for a full set of answers."""

    @abstractmethod
    def present(
        self, t: Voice, answers: Answers, results: Sequence[Any], steps_given: Collection[str]
    ) -> list[Message]:
        """One message for each result, without the assembly steps that the person already has on screen."""

    def early_text(self, t: Voice, answers: Answers) -> Markup | None:
        """A result that the missing answers cannot change."""
        return None

    def sides(self, answers: Answers) -> Sequence[str]:
        """For each result, the side of a gearbox that it is about."""
        return ["none"]

    def size_of(self, result: Any, family: str = "") -> str | None:
        """The size that a person is shown."""
        return str(result.size) if result.size else None

    def steps_name(self, result: Any) -> str | None:
        """The same for two results whose assembly steps are the same."""
        return self.size_of(result)

    def revive(self, results: Sequence[Mapping[str, Any]]) -> list[Any]:
        return [self.result_type.model_validate(result) for result in results]

    def missing(self, answers: Answers) -> list[str]:
        return [slot for slot in self.required(answers) if slot not in answers]

    def changeable(self, answers: Answers) -> list[str]:
        return list(dict.fromkeys(self.required(answers) + self.optional(answers)))

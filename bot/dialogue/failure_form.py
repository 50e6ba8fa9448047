"""From a symptom to its likely causes."""

from collections.abc import Collection, Sequence

from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.answers import read_size
from bot.reading.items import Lexed
from bot.reading.result import Answers, Reading
from bot.reading.symptoms import KINDS, read_kind, read_symptom, symptoms_in
from bot.reading.understanding import Understanding
from bot.views.failures import failure_message
from bot.views.message import Message
from bot.views.voice import Voice
from engine import families, sizes
from engine.failures import Cause, causes_by_symptom


def _read_kind_or_size(slot: str, message: Lexed) -> Reading | None:
    return read_size("size", message) or read_kind(slot, message)


class FailureForm(Form):
    name = "failure"
    is_tool = True
    slots = slot_table(
        Slot("symptom", read_symptom, tuple(causes_by_symptom()), expects="bad_choice", explained=True),
        Slot("build", _read_kind_or_size, KINDS, may_be_unknown=True, expects="bad_choice"),
        Slot("size", read_size, expects="no_such_machine"),
    )

    def reading_of(self, said: Understanding) -> Reading:
        reading = read_kind("build", said.message) or Reading()
        if reading.doubts or (said.lookup and said.lookup.sizes):
            reading = Reading()
        if found := symptoms_in(said.message):
            return reading.take("symptom", found)
        return reading.doubt("symptom", "not_of_keys") if "other_part" in said.message.intents else reading

    def required(self, answers: Answers) -> list[str]:
        is_of_any_kind = "symptom" in answers and not any(cause.is_of_jaws for cause in self.solve(answers)[0])
        return ["symptom"] if "size" in answers or is_of_any_kind else ["symptom", "build"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        reading.dropped |= {"build"} if "size" in reading.values else set()

    def optional(self, answers: Answers) -> list[str]:
        return ["symptom"]

    def solve(self, answers: Answers) -> list[list[Cause]]:
        return [list(dict.fromkeys(cause for name in answers["symptom"] for cause in causes_by_symptom()[name]))]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[list[Cause]], steps_given: Collection[str]
    ) -> list[Message]:
        kind = families()[sizes()[answers["size"]].family].kind if "size" in answers else answers.get("build")
        return [failure_message(t, results[0], answers, kind)]

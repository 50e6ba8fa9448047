"""One message read with no conversation around it, as `acopla ask` and inline mode need."""

from dataclasses import dataclass
from typing import Any

from bot.dialogue.form import Form, Manner
from bot.dialogue.forms import form_for
from bot.reading.result import Answers, Reading
from bot.reading.sizes import Lookup
from bot.views.values import option_text, problem_line, remark_lines, slot_name, value_text
from bot.views.voice import Html, Voice, below_headline, join, lines, paragraphs


@dataclass(frozen=True)
class OneShot:
    form: Form
    reading: Reading

    @classmethod
    def of(cls, form: Form, reading: Reading) -> "OneShot":
        form.settle(reading, {}, None)
        return cls(form, reading)

    @classmethod
    def of_text(cls, text: str) -> "OneShot":
        form = form_for(text)
        return cls.of(form, form.read(text))

    @property
    def answers(self) -> Answers:
        return self.reading.values

    @property
    def understood(self) -> Answers:
        return self.form.understood(self.answers)

    @property
    def unclear(self) -> list[str]:
        return list(dict.fromkeys([*self.reading.doubts, *self.reading.problems, *self.form.unsettled(self.answers)]))

    @property
    def missing(self) -> list[str]:
        return [slot for slot in self.form.missing(self.answers) if slot not in self.unclear]

    def results(self) -> list[Any]:
        """Nothing while anything is unclear. Only what may be "I don't know" may be missing."""
        if self.unclear or any(not self.form.slots[slot].may_be_unknown for slot in self.missing):
            return []
        return list(self.form.solve(self.answers))

    def texts(self, t: Voice) -> list[Html]:
        """Each result; or else what was understood and what is still needed."""
        reading = self.reading
        remarks = remark_lines(t, reading)
        if results := self.results():
            return [below_headline(m.text, *remarks) for m in self.form.present(t, self.answers, results, Manner())]
        taken = [
            t("echo.taken", slot=slot_name(t, slot), value=value_text(t, slot, self.answers[slot]))
            for slot in self.form.slots
            if slot in self.answers
        ]
        doubts = [
            join(" ", (t("ask.unclear", slot=slot_name(t, slot)), join(" | ", self._options(t, slot))))
            for slot in self.unclear
            if slot not in reading.problems
        ]
        missing = self.missing and t("ask.missing", slots=t.all_of(slot_name(t, s).lower() for s in self.missing))
        problems = [problem_line(t, problem) for problem in reading.problems.values()]
        early = None if self.unclear else self.form.early_text(t, self.answers)
        return [paragraphs(early, lines(*taken, *remarks), lines(*problems, *doubts, missing or None))]

    def verdicts(self, t: Voice, lookup: Lookup | None) -> list[Html]:
        names = lookup.sizes if lookup and self.results() else ()
        return [message.text for message in self.form.verdicts(t, self.answers, names)] if names else []

    def _options(self, t: Voice, slot: str) -> list[str]:
        doubt = self.reading.doubts.get(slot)
        return [option_text(t, doubt, option) for option in doubt.options] if doubt else []

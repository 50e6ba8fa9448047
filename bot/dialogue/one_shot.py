"""One message read with no conversation around it, as `acopla ask` and inline mode need."""

from dataclasses import dataclass
from typing import Any

from bot.dialogue.form import Form
from bot.dialogue.forms import FORMS
from bot.reading.result import UNREAD, Answers, Doubt, Reading
from bot.reading.rules.products import Lookup
from bot.reading.understanding import Setting, Understanding, understand
from bot.views.values import option_text, problem_line, remark_lines, slot_name, unread_line, value_text
from bot.views.voice import Markup, Voice, below_headline, join, lines, paragraphs


def understand_alone(text: str) -> Understanding:
    return understand(text, Setting(has_tools=False))


def shots_of(said: Understanding) -> list["OneShot"]:
    """One for each drive."""
    return [OneShot.of(FORMS[said.form], reading) for reading in said.drives]


def shot_texts(t: Voice, shots: list["OneShot"], lookup: Lookup | None) -> list[Markup]:
    if len(shots) == 1:
        return shots[0].verdicts(t, lookup) + shots[0].texts(t)
    return [
        lines(t("several.next", number=number, total=len(shots)), paragraphs(*shot.texts(t)))
        for number, shot in enumerate(shots, 1)
    ]


@dataclass(frozen=True)
class OneShot:
    form: Form
    reading: Reading

    @classmethod
    def of(cls, form: Form, reading: Reading) -> "OneShot":
        form.settle(reading, {}, None)
        return cls(form, reading)

    @property
    def answers(self) -> Answers:
        return self.reading.values | ({UNREAD: self.reading.unread} if self.reading.unread else {})

    @property
    def understood(self) -> Answers:
        return self.form.understood(self.answers)

    @property
    def unclear(self) -> list[str]:
        """A stray number makes the empty slots that it could fill unclear, or else those that it rivals."""
        offered = [slot for doubt in self.reading.stray_doubts for option in doubt.options for slot in option]
        by_strays = [slot for slot in offered if slot not in self.answers] or offered
        return list(dict.fromkeys([*self._doubted, *self.reading.problems, *by_strays]))

    @property
    def _doubted(self) -> list[str]:
        return list(dict.fromkeys([*self.reading.doubts, *self.form.unsettled(self.answers)]))

    @property
    def missing(self) -> list[str]:
        return [slot for slot in self.form.missing(self.answers) if slot not in self.unclear]

    def results(self) -> list[Any]:
        """Nothing while anything is unclear. Only what may be "I don't know" may be missing."""
        if self.unclear or any(not self.form.slots[slot].may_be_unknown for slot in self.missing):
            return []
        return list(self.form.solve(self.answers))

    def texts(self, t: Voice) -> list[Markup]:
        """Each result; or else what was understood and what is still needed."""
        reading = self.reading
        remarks, unread = remark_lines(t, reading), unread_line(t, reading.unread)
        if results := self.results():
            first, *others = (below_headline(m.text, *remarks) for m in self.form.present(t, self.answers, results, ()))
            return [paragraphs(unread, first), *others]
        taken = [
            t("echo.taken", slot=slot_name(t, slot), value=value_text(t, slot, self.answers[slot]))
            for slot in self.form.slots
            if slot in self.answers
        ]
        doubts = [
            join(" ", (t("ask.unclear", slot=slot_name(t, slot)), _options(t, reading.doubts.get(slot))))
            for slot in self._doubted
            if slot not in reading.problems
        ]
        doubts += [join(" ", (t("ask.unclear", slot=f"“{d.quoted}”"), _options(t, d))) for d in reading.stray_doubts]
        missing = self.missing and t("ask.missing", slots=t.all_of(slot_name(t, s).lower() for s in self.missing))
        problems = [problem_line(t, problem) for problem in reading.problems.values()]
        early = None if self.unclear else self.form.early_text(t, self.answers)
        return [paragraphs(unread, early, lines(*taken, *remarks), lines(*problems, *doubts, missing or None))]

    def verdicts(self, t: Voice, lookup: Lookup | None) -> list[Markup]:
        names = lookup.sizes if lookup and self.results() else ()
        return [message.text for message in self.form.verdicts(t, self.answers, names)] if names else []


def _options(t: Voice, doubt: Doubt | None) -> Markup:
    return join(" | ", (option_text(t, doubt, option) for option in doubt.options if option)) if doubt else Markup()

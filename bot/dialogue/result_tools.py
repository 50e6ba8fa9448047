"""What stands behind a result's "More" button."""

from collections.abc import Callable
from dataclasses import dataclass

from bot.dialogue import filling, links
from bot.dialogue.forms import FORMS, MACHINING
from bot.dialogue.state import Shown
from bot.dialogue.turn import Turn
from bot.views.field_tools import machining_message
from bot.views.message import Button, Job, Message, grid
from bot.views.summary import Part, Result, datasheet_job, share_message, summary_text
from engine import CouplingAnswer, RingAnswer, hub_machining, sizes, with_usual_shaft
from engine.verdict import with_size


@dataclass(frozen=True)
class Subject:
    """The result that a button is about, and which family's size within it."""

    shown: Shown
    index: int
    result: Result
    family: str
    # A size that the person asked about, to stand in its family's place if it will do.
    asked_size: str | None = None

    @property
    def size(self) -> str | None:
        return FORMS[self.shown.form].size_of(self.result, self.family)

    @property
    def parts(self) -> list[Part]:
        """Every coupling of the drive, each with its family on show."""
        shown = self.shown
        families = shown.families | {self.index: self.family}
        sided = zip(filling.results_of(shown), FORMS[shown.form].sides(shown.answers), strict=True)
        parts = [Part(result, families.get(index, ""), side) for index, (result, side) in enumerate(sided)]
        return [self._with_asked_size(part) for part in parts]

    def _with_asked_size(self, part: Part) -> Part:
        size = sizes().get(self.asked_size or "")
        if size is None or not isinstance(part.result, CouplingAnswer):
            return part
        answer = with_size(with_usual_shaft(part.result), size.name)
        return Part(answer, size.family, part.side) if answer.families[size.family].size == size.name else part


def _menu(turn: Turn, subject: Subject) -> None:
    size, family = subject.size, subject.family
    actions = {"datasheet": f"datasheet:{family}", "share": f"share:{family}", "tag": "edit:tag"}
    if size:
        actions["drawing"] = f"drawing:{family}"
    if size in sizes():
        actions |= {"machining": f"machining:{family}", "alignment": f"size:{size}:alignment"}
        actions |= {"assembly": f"size:{size}:assembly", "replacement": f"size:{size}:replacement"}
        actions |= {"card": f"size:{size}:card"}
        actions |= {"failure": f"size:{size}:failure"}
    if size:
        actions["quote"] = f"quote:{size}"
    buttons = [Button(turn.t.plain(f"button.{name}"), action) for name, action in actions.items()]
    turn.say(Message(turn.t("ask.more"), grid(buttons, 2)), subject.index)


def _datasheet(turn: Turn, subject: Subject) -> None:
    shown = subject.shown
    at = (shown.record or 0) / 1e6
    parts = subject.parts
    drawn = [FORMS[shown.form].size_of(part.result, part.family) for part in parts]
    if subject.asked_size and subject.asked_size not in drawn:
        turn.say(turn.t("nav.not_that_size", size=subject.asked_size))
    turn.emit([datasheet_job(shown.form, parts, shown.answers.get("tag"), at)])


def _drawing(turn: Turn, subject: Subject) -> None:
    if subject.size:
        rings = {"count": subject.result.count} if isinstance(subject.result, RingAnswer) else {}
        turn.emit([Job(kind="drawing", params={"size": subject.size} | rings)])
    else:
        _menu(turn, subject)


def _share(turn: Turn, subject: Subject) -> None:
    shown = subject.shown
    summary = summary_text(turn.t, subject.parts, shown.answers.get("tag"))
    payload = links.encode(FORMS[shown.form], shown.answers)
    turn.say(share_message(turn.t, summary, payload, turn.context.link_to(payload)))


def _machining(turn: Turn, subject: Subject) -> None:
    result, size = subject.result, sizes().get(subject.size or "")
    shafts = list(result.request.known_shafts.values()) if isinstance(result, CouplingAnswer) else []
    if shafts:
        turn.say(machining_message(turn.t, [hub_machining(shaft) for shaft in dict.fromkeys(shafts)], size))
    if len(shafts) < 2:
        filling.open_form(turn, MACHINING, {"size": subject.size or ""})


TOOLS: dict[str, Callable[[Turn, Subject], None]] = {
    "more": _menu,
    "datasheet": _datasheet,
    "drawing": _drawing,
    "share": _share,
    "machining": _machining,
}

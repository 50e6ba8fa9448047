"""Which sizes, and which drive, a question about buying is about."""

from collections.abc import Sequence

from bot.dialogue import filling
from bot.dialogue.form import Form
from bot.dialogue.forms import COUPLING, FORMS, RING
from bot.dialogue.state import Shown
from bot.dialogue.turn import Turn
from bot.views.summary import Part
from engine import CouplingAnswer, sizes, with_usual_shaft
from engine.verdict import with_size


def current(turn: Turn) -> Shown | None:
    """The result on show, unless another selection has since begun."""
    state = turn.state
    answers = state.parked.answers if state.parked else state.answers
    return state.shown if state.shown and answers in ({}, state.shown.answers) else None


def sizes_meant(turn: Turn) -> list[str]:
    return filling.sizes_on_show(turn) if turn.state.looked_up or current(turn) else []


def size_of(part: Part) -> str:
    form: Form = COUPLING if isinstance(part.result, CouplingAnswer) else RING
    return form.size_of(part.result, part.family) or ""


def _with_size(part: Part, name: str) -> Part | None:
    """None unless that size suits the part's duty."""
    if isinstance(part.result, CouplingAnswer) and name in sizes():
        part = Part(with_size(with_usual_shaft(part.result), name), sizes()[name].family, part.side)
    return part if size_of(part) == name else None


def parts_for(turn: Turn, names: Sequence[str]) -> list[Part]:
    """The couplings of the drive on show that these sizes are for. One of them, as it is shown, stands for all."""
    if (shown := current(turn)) is None:
        return []
    sided = zip(filling.results_of(shown), FORMS[shown.form].sides(shown.answers), strict=True)
    parts = [Part(result, shown.families.get(index, ""), side) for index, (result, side) in enumerate(sided)]
    if set(names) <= set(map(size_of, parts)):
        return [part for part in parts if size_of(part)]
    suited = filter(None, (_with_size(part, names[0]) for part in reversed(parts)))
    return list(suited)[:1] if len(names) == 1 else []

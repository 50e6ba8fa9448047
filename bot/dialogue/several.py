"""Several drives in one message wait in the state, and are sized in turn."""

from bot.dialogue.forms import COUPLING
from bot.dialogue.state import Waiting
from bot.dialogue.turn import Turn
from bot.reading.result import Reading
from bot.views.values import problem_line, remark_lines


def queue(turn: Turn, readings: list[Reading]) -> None:
    """`readings` are the drives after the first."""
    if not readings:
        return
    t, total = turn.t, len(readings) + 1
    turn.title = t("several.first", total=total)
    turn.state.waiting = []
    for number, reading in enumerate(readings, 2):
        COUPLING.settle(reading, {}, None)
        problems = [problem_line(t, problem) for problem in reading.problems.values()]
        waiting = Waiting(
            title=t("several.next", number=number, total=total),
            values=reading.values,
            doubts=[*reading.doubts.values(), *reading.stray_doubts],
            unread=reading.unread,
            remarks=[*problems, *remark_lines(t, reading)],
        )
        turn.state.waiting.append(waiting)

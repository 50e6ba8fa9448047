"""Questions that come with a result instead of before it, and what each reply changes."""

from typing import NamedTuple

from bot.dialogue import filling
from bot.dialogue.turn import Turn
from bot.reading.result import Answers, Reading
from engine import CouplingAnswer
from engine.codes import Query
from engine.units import clean


class _Ask(NamedTuple):
    slot: str


def _outcome(query: Query, reply: str, answers: Answers) -> Reading | _Ask | None:
    if reply == "yes" and query.doubts_a_figure:
        return Reading({"confirmed": [*answers.get("confirmed", ()), query.value]})
    match query, reply:
        case Query.REVERSING, "yes" | "no":
            return Reading({"reversing": reply == "yes"})
        case Query.BRAKE, "yes":
            return _Ask("brake_torque")
        case Query.BRAKE, "no":
            return Reading({"brake_torque": False})
        case Query.TOP_SPEED, "yes":
            return _Ask("max_rpm")
        case Query.TOP_SPEED, "no":
            return Reading({"max_rpm": False})
        case Query.SWAPPED, "swap" if "rpm" in answers:
            return Reading({"power": [answers["rpm"], answers["power"][1]], "rpm": answers["power"][0]})
        case Query.SLOW_MOTOR, "output":
            return Reading({"output_rpm": answers["rpm"]}, dropped={"rpm", "side", "frame"})
        case Query.TORQUE_OVER_POWER, "peak":
            peak = max(answers["torque"], answers.get("peak_torque") or 0)
            return Reading({"peak_torque": peak}, dropped={"torque"})
        case Query.TORQUE_OVER_POWER, "reduction":
            return Reading({"side": "output"}, dropped={"gear_ratio"})
        case Query.BRAKE_AT_MOTOR, "motor" if answers.get("side") != "both":
            return Reading({"brake_torque": clean(answers["brake_torque"] * answers["gear_ratio"])})
        case Query.SLOW_MOTOR | Query.FAST_MOTOR | Query.SWAPPED, "no":
            return _Ask("rpm")
        case Query.PEAK_OVER_SHAFT, "no":
            return _Ask("peak_torque")
        case Query.HUGE_POWER | Query.THIN_MOTOR_SHAFT, "no":
            return _Ask("power")
    return None


def open_queries(turn: Turn) -> list[Query]:
    state, shown = turn.state, turn.state.shown
    if shown is None or (state.form, state.answers) != (shown.form, shown.answers):
        return []
    results = [result for result in filling.results_of(shown) if isinstance(result, CouplingAnswer)]
    return list(dict.fromkeys(query for result in results for query in result.queries))


def reply_to(turn: Turn, name: str, reply: str) -> bool:
    """False if that query is no longer open, or has no such reply."""
    query = next((query for query in open_queries(turn) if query == name), None)
    outcome = _outcome(query, reply, turn.state.answers) if query else None
    if isinstance(outcome, _Ask):
        filling.ask(turn, outcome.slot)
    elif outcome:
        filling.accept(turn, outcome)
    return outcome is not None


def reply_in_words(turn: Turn, is_yes: bool) -> bool:
    """A typed yes or no answers the first query; the result then comes again with the next."""
    queries = [] if turn.state.asking else open_queries(turn)
    return bool(queries) and reply_to(turn, queries[0], "yes" if is_yes else "no")

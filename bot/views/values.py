"""Shows an answer the way it was read."""

from typing import Any

from bot.reading.machine_search import UNLISTED
from bot.reading.result import Answers, Problem
from bot.views.voice import Html, Voice, join
from engine import machines

POWER_SYMBOLS = {"cv": "cv", "kw": "kW", "hp": "hp"}
_UNITS = {"rpm": "rpm", "temperature": "°C"}


def power_text(t: Voice, value: float, unit: str) -> str:
    # Ungrouped, so that nobody has to wonder whether 1.500 cv is one and a half.
    return f"{t.number(value, grouped=False)} {POWER_SYMBOLS[unit]}"


def machine_name(t: Voice, key: str) -> str:
    if key == UNLISTED:
        return t.plain("value.unlisted")
    return machines()[key].names["pt" if t.language == "pt" else "en"] if key in machines() else key


def value_text(t: Voice, slot: str, value: Any) -> str:
    """Plain text, fit for a button."""
    if value is None:
        return t.plain("value.unknown")
    if isinstance(value, bool):
        return t.plain("value.yes" if value else "value.no")
    if slot == "power":
        return power_text(t, *value)
    if slot.endswith("machine"):
        return machine_name(t, value)
    if slot in ("hours", "starts"):
        return t.plain(f"value.{slot}", count=value)
    if isinstance(value, str):
        return t.plain(f"{slot}.{value}")
    return f"{t.number(value, 2 if slot in _UNITS else 3)} {_UNITS.get(slot, 'mm')}"


def slot_name(t: Voice, slot: str) -> str:
    return t.plain(f"slot.{slot}")


def option_text(t: Voice, asked: str, option: Answers) -> str:
    if list(option) == [asked]:
        return value_text(t, asked, option[asked])
    return " · ".join(f"{slot_name(t, slot)}: {value_text(t, slot, value)}" for slot, value in option.items())


def reason_text(t: Voice, problem: Problem) -> Html:
    limits = problem.limit._asdict() if problem.limit else {}
    return t(f"problem.{problem.code}", **limits)


def problem_line(t: Voice, problem: Problem) -> Html:
    """One line: what was wrong, and an example of a good answer."""
    example = t(f"example.{problem.slot}")
    reason = t("problem.line", slot=slot_name(t, problem.slot), reason=reason_text(t, problem))
    return join(" ", (reason, t("problem.example", example=example)))

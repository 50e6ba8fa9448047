"""Shows an answer the way it was read."""

from typing import Any

from bot.reading.result import DIAL_UNIT, STRAY, UNLISTED, Answers, Doubt, Problem, Reading
from bot.views.voice import Markup, Voice, join
from engine import find_material, machines, other_series

POWER_SYMBOLS = {"cv": "cv", "kw": "kW", "hp": "hp"}
_UNUSED_SHOWN = 5
_LONGEST_QUOTE = 60
_QUOTES_SHOWN = 12
_AS_WRITTEN = ("frame", "tag", "size", "series_size", "contact", "remark")
_SWEEPS = ("rim", "face", "dial_a", "dial_b")
_CLOCK = (12, 3, 6, 9)
_UNITS = {
    "rpm": "rpm",
    "output_rpm": "rpm",
    "temperature": "°C",
    "max_rpm": "rpm",
    "torque": "N·m",
    "peak_torque": "N·m",
    "brake_torque": "N·m",
    "bending": "N·m",
    "axial": "kN",
    "rated_torque": "N·m",
    "spares": "",
    "peak_factor": "",
    "hub_factor": "",
}


def power_text(t: Voice, value: float, unit: str) -> str:
    # Ungrouped, so that nobody has to wonder whether 1.500 cv is one and a half.
    return f"{t.number(value, grouped=False)} {POWER_SYMBOLS[unit]}"


def machine_name(t: Voice, key: str) -> str:
    if key == UNLISTED:
        return t.plain("value.unlisted")
    return machines()[key].names["pt" if t.language == "pt" else "en"] if key in machines() else key


def _sweep_text(t: Voice, readings: list[float | None]) -> str:
    """The top is left out when it is zero."""
    read = [(hour, mm) for hour, mm in zip(_CLOCK, readings, strict=True) if mm or (mm == 0 and hour != _CLOCK[0])]
    return "  ".join(t.plain("value.at_hour", hour=hour, mm=t.hundredths(mm, signed=True)) for hour, mm in read) + " mm"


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
    if slot.endswith("material"):
        material = find_material(value) if isinstance(value, str) else None
        return f"{material.name} ({material.yield_mpa} MPa)" if material else f"{t.number(value)} MPa"
    if slot == "hub_width" and isinstance(value, list):
        return t.plain("value.times_the_ring", times=value[0])
    if slot == "angular":
        gap = "value.gap_difference" if value[1] == "mm" else "value.gap_per_100"
        return f"{t.number(value[0])}°" if value[1] == "deg" else t.plain(gap, gap=value[0])
    if slot in _SWEEPS:
        return _sweep_text(t, value)
    if slot == "sag":
        return t.all_of(t.hundredths(sag, signed=True) for sag in value) + " mm"
    if slot == "quantity":
        return t.all_of(map(t.number, value))
    if slot == "shafts":
        return t.all_of(map(t.number, value)) + " mm"
    if slot == "symptom":
        return "; ".join(t.plain(f"symptom.{name}") for name in value)
    if slot == "series":
        return other_series()[value].name
    if slot == "shaft_bore" and not value:
        return t.plain("value.solid")
    if slot == "gear_ratio":
        return f"1:{t.number(value, 2)}"
    if isinstance(value, str):
        return value if slot in _AS_WRITTEN else t.plain(f"{slot}.{value}")
    return f"{t.number(value, 2 if slot in _UNITS else 3)} {_UNITS.get(slot, 'mm')}".strip()


def slot_name(t: Voice, slot: str) -> str:
    return t.plain(f"slot.{slot}")


def option_text(t: Voice, doubt: Doubt, option: Answers) -> str:
    """An option names its slot unless all the options are about the one that is asked."""
    if not option:
        return t.plain("button.leave_out")
    if DIAL_UNIT in option:
        return t.plain(f"dial_unit.{option[DIAL_UNIT]}")
    if doubt.slot == "size" or (doubt.slot != STRAY and all(list(other) == [doubt.slot] for other in doubt.options)):
        value = option[doubt.slot]
        return t.plain("value.no") if value is None else value_text(t, doubt.slot, value)
    if len(option) > 1 and all(slot.endswith("shaft") for slot in option):
        driving, driven = option.values()
        if driving != driven:
            return t.plain("value.two_shafts", driving=driving, driven=driven)
        return t.plain("value.both_shafts", value=value_text(t, *next(iter(option.items()))))
    return " · ".join(f"{slot_name(t, slot)}: {value_text(t, slot, value)}" for slot, value in option.items())


def reason_text(t: Voice, problem: Problem) -> Markup:
    limits = problem.limit._asdict() if problem.limit else {}
    return t(f"problem.{problem.code}", **limits)


def problem_line(t: Voice, problem: Problem) -> Markup:
    """One line: what was wrong, and an example of a good answer."""
    example = t(f"example.{problem.slot}")
    reason = t("problem.line", slot=slot_name(t, problem.slot), reason=reason_text(t, problem))
    return join(" ", (reason, t("problem.example", example=example)))


def unread_line(t: Voice, words: list[str]) -> Markup | None:
    quotes = (f"“{word[:_LONGEST_QUOTE]}”" for word in words[:_QUOTES_SHOWN])
    return t("unread.words", words=", ".join(quotes)) if words else None


def remark_lines(t: Voice, reading: Reading) -> list[Markup]:
    """Our own interpretations, and the numbers that were left out."""
    remarks = []
    for code, params in reading.notes.values():
        named = {"machine": machine_name(t, params["machine"])} if "machine" in params else {}
        remarks.append(t(f"note.{code}", **(params | named)))
    if reading.unused:
        remarks.append(t("note.unused", numbers="; ".join(reading.unused[:_UNUSED_SHOWN])))
    return remarks

"""Reads request fields that arrive as text, from a flag or a JSON string."""

from collections.abc import Mapping
from typing import Any

from bot.reading import quantities
from bot.reading.answers import alone, choice, read_driver, read_ratio, read_yes_no
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.quantities import BORE, DIAL, FORCE, GAP, MOMENT, SHAFT, SPEED, STRESS, TEMPERATURE, TORQUE, WIDTH
from bot.reading.result import Reading, SlotReader
from engine import RequestError

_MM = "length.mm"


def _power_in(unit: str) -> SlotReader:
    """The field's name gives the unit, so a text that names another is refused."""

    def read(field: str, message: Lexed) -> Reading | None:
        reading = alone(quantities.POWER, f"power.{unit}")(field, message)
        if reading and field in reading.values:
            reading.values[field], stated = reading.values[field]
            return reading if stated == unit else Reading().refuse(field, "invalid")
        return reading

    return read


def _read_count(field: str, message: Lexed) -> Reading | None:
    return Reading().take(field, int(message.text)) if message.text.isdecimal() and len(message.text) < 9 else None


_SHARED_FIELDS = {f"power_{unit}": _power_in(unit) for unit in ("cv", "kw", "hp")} | {
    "rpm": alone(SPEED),
    "temperature_c": alone(TEMPERATURE),
}
COUPLING_FIELDS: dict[str, SlotReader] = _SHARED_FIELDS | {
    "driver": read_driver,
    "load_class": choice("load_class"),
    "hours": alone(quantities.HOURS),
    "starts": alone(quantities.STARTS),
    "driver_shaft_mm": alone(SHAFT, _MM),
    "driven_shaft_mm": alone(SHAFT, _MM),
    "gear_ratio": read_ratio,
    "reversing": read_yes_no,
    "oil": read_yes_no,
    "cylinders": _read_count,
    "torque_nm": alone(TORQUE),
    "peak_torque_nm": alone(TORQUE),
    "brake_torque_nm": alone(TORQUE),
    "max_rpm": alone(SPEED),
    "shaft_gap_mm": alone(GAP, _MM),
    "explosive_area": read_yes_no,
}
RING_FIELDS: dict[str, SlotReader] = _SHARED_FIELDS | {
    "shaft_mm": alone(SHAFT, _MM),
    "torque_nm": alone(MOMENT),
    "peak_factor": alone(quantities.PEAK),
    "hub_yield_mpa": alone(STRESS),
    "hub_factor": alone(quantities.HUB_FACTOR),
    "hub_width_mm": alone(WIDTH, _MM),
    "axial_kn": alone(FORCE),
    "bending_nm": alone(MOMENT),
    "shaft_yield_mpa": alone(STRESS),
    "shaft_bore_mm": alone(BORE, _MM),
    "stainless": read_yes_no,
}
SHIM_FIELDS: dict[str, SlotReader] = {
    **dict.fromkeys(("rim_mm", "face_mm", "a_mm", "b_mm", "sag_mm", "sag_b_mm"), alone(DIAL)),
    **dict.fromkeys(("face_diameter_mm", "span_mm"), alone(WIDTH, _MM)),
    **dict.fromkeys(("front_mm", "rear_mm"), alone(GAP, _MM)),
}


def read_fields(fields: Mapping[str, Any], readers: Mapping[str, SlotReader]) -> dict[str, Any]:
    """Text that cannot be read is passed on as it is, for the engine to refuse with the field's reason."""
    read = dict(fields)
    for field, text in fields.items():
        reading = readers[field](field, lex(text)) if isinstance(text, str) and field in readers else None
        if reading is None:
            continue
        if problem := reading.problems.get(field):
            raise RequestError(field, problem.code, problem.limit)
        if field not in reading.values:
            raise RequestError(field, "ambiguous")
        read[field] = reading.values[field]
    return read

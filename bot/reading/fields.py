"""Reads request fields that arrive as text, from a flag or a JSON string."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from bot.reading.choices import read_driver, read_load_class, read_yes_no
from bot.reading.quantities import HOURS, POWER, RATIO, SHAFT, SPEED, STARTS, TEMPERATURE, Quantity
from bot.reading.result import Reading, SlotReader
from bot.reading.ring_quantities import BORE, FORCE, GAP, MOMENT, PEAK, STRESS, TORQUE, WIDTH
from engine import RequestError


def in_unit(quantity: Quantity, unit: str, field: str, text: str) -> Reading | None:
    """A number in the unit that the field's name gives, or in another that the text names."""
    reading = quantity.read_alone(field, f"{text} {unit}") or quantity.read_alone(field, text)
    if reading and quantity.keeps_unit and field in reading.values:
        reading.values[field], stated = reading.values[field]
        return reading if stated == unit else Reading().refuse(field, "invalid")
    return reading


def _read_count(field: str, text: str) -> Reading | None:
    return Reading().take(field, int(text)) if text.isdecimal() and len(text) < 9 else None


POWER_FIELDS: dict[str, SlotReader] = {f"power_{unit}": partial(in_unit, POWER, unit) for unit in ("cv", "kw", "hp")}
COUPLING_FIELDS: dict[str, SlotReader] = POWER_FIELDS | {
    "driver": read_driver,
    "load_class": read_load_class,
    "hours": HOURS.read_alone,
    "starts": STARTS.read_alone,
    "rpm": partial(in_unit, SPEED, "rpm"),
    "driver_shaft_mm": partial(in_unit, SHAFT, "mm"),
    "driven_shaft_mm": partial(in_unit, SHAFT, "mm"),
    "gear_ratio": lambda field, text: RATIO.read_alone(field, text.removeprefix("1:")),
    "temperature_c": TEMPERATURE.read_alone,
    "reversing": read_yes_no,
    "oil": read_yes_no,
    "cylinders": _read_count,
    "torque_nm": TORQUE.read_alone,
    "peak_torque_nm": TORQUE.read_alone,
    "brake_torque_nm": TORQUE.read_alone,
    "max_rpm": SPEED.read_alone,
    "shaft_gap_mm": partial(in_unit, GAP, "mm"),
    "explosive_area": read_yes_no,
}
RING_FIELDS: dict[str, SlotReader] = POWER_FIELDS | {
    "shaft_mm": partial(in_unit, SHAFT, "mm"),
    "torque_nm": MOMENT.read_alone,
    "rpm": SPEED.read_alone,
    "peak_factor": PEAK.read_alone,
    "hub_yield_mpa": STRESS.read_alone,
    "hub_factor": Quantity("hub_factor", (0.6, 1), PEAK.units).read_alone,
    "hub_width_mm": partial(in_unit, WIDTH, "mm"),
    "axial_kn": FORCE.read_alone,
    "bending_nm": MOMENT.read_alone,
    "shaft_yield_mpa": STRESS.read_alone,
    "shaft_bore_mm": partial(in_unit, BORE, "mm"),
    "stainless": read_yes_no,
    "temperature_c": TEMPERATURE.read_alone,
}


def read_fields(fields: Mapping[str, Any], readers: Mapping[str, SlotReader]) -> dict[str, Any]:
    """Text that cannot be read is passed on as it is, for the engine to refuse with the field's reason."""
    read = dict(fields)
    for field, text in fields.items():
        reading = readers[field](field, text) if isinstance(text, str) and field in readers else None
        if reading is None:
            continue
        if problem := reading.problems.get(field):
            raise RequestError(field, problem.code, problem.limit)
        if field not in reading.values:
            raise RequestError(field, "ambiguous")
        read[field] = reading.values[field]
    return read

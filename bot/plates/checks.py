"""Reads a plate's lines and keeps only what agrees. OCR is confident even when wrong, so its scores are not used."""

import re
from collections.abc import Sequence

from pydantic import BaseModel

from bot.reading.result import Answers, Reading
from bot.reading.understanding import reading_of
from engine.motors import frame_shafts, frame_suits_power, speed_suits_supply
from engine.units import convert_power

PLATE_SLOTS = ("power", "rpm", "frame")
_SMALLEST_CV = 0.11
_MAX_ROWS = 6
_MAX_TEXT = 3000


class PlateRow(BaseModel):
    # Its voltage and frequency, as far as they were read.
    label: str = ""
    values: Answers


class Plate(BaseModel):
    """Several rows only where they differ."""

    rows: list[PlateRow] = []
    dropped: list[str] = []


def read_plate_lines(lines: Sequence[str]) -> Plate:
    alone = {line: reading_of(line) for line in {*lines, ""}}
    rated = [line for line in lines if _states_a_speed(alone[line])]
    common = [line for line in lines if line not in rated]
    plate = Plate()
    for row in rated[:_MAX_ROWS] or [""]:
        # In a table, a line with its own frequency belongs to another row, even if its speed was not read.
        hertz = alone[row].hertz
        shared = [line for line in common if not (hertz and alone[line].hertz and alone[line].mentions("power"))]
        reading = reading_of("\n".join([*shared, row])[-_MAX_TEXT:])
        reading.hertz = hertz or reading.hertz
        for values in _cross_checked(reading, plate.dropped):
            if values and all(values != other.values for other in plate.rows):
                plate.rows.append(PlateRow(label=_label(row, reading), values=values))
            elif same := next((other for other in plate.rows if other.values == values), None):
                same.label = _label("", reading)  # It holds for more than one voltage.
    # A row that is only part of another adds nothing.
    plate.rows = [row for row in plate.rows if not any(_is_part_of(row, other) for other in plate.rows)]
    return plate


def _label(row: str, reading: Reading) -> str:
    volts = [f"{figure} V" for figure in re.findall(r"(\d[\d/-]*)[ΔYD]? ?V\b", row)[:1]]
    return " ".join([*volts, f"{reading.hertz[0]:g} Hz"] if len(reading.hertz) == 1 else volts)


def _is_part_of(row: PlateRow, other: PlateRow) -> bool:
    return row is not other and all(other.values.get(slot) == value for slot, value in row.values.items())


def _states_a_speed(reading: Reading) -> bool:
    return reading.mentions("rpm") and "poles" not in reading.notes


def _cross_checked(reading: Reading, dropped: list[str]) -> list[Answers]:
    values = {slot: reading.values[slot] for slot in PLATE_SLOTS if slot in reading.values}
    # Two readings of the power are kW and cv that disagree.
    doubted = {slot for slot in PLATE_SLOTS if reading.mentions(slot) and slot not in values}
    if "poles" in reading.notes:  # The speed was not read, and the real one is on the plate for the asking.
        del values["rpm"]
    doubt = reading.doubts.get("rpm")
    speeds = [option["rpm"] for option in doubt.options] if doubt and doubt.why == "which" else []
    speeds += [values.pop("rpm")] if "rpm" in values else []
    power_cv = convert_power(values["power"][0], values["power"][1], "cv") if "power" in values else None
    sound = [rpm for rpm in speeds if speed_suits_supply(rpm, reading.hertz, reading.poles, power_cv)]
    doubted = doubted - {"rpm"} if sound else doubted | ({"rpm"} if speeds else set())
    # Horsepower comes in halves, so a 7.8 is a misread 7.5.
    figure, unit = values.get("power", (0, "kw"))
    if unit != "kw" and figure > 2 and figure % 0.5 and not reading.is_power_stated_twice:
        doubted.add("power")
    if power_cv is not None and power_cv < _SMALLEST_CV:  # "11 kW" that lost its k
        doubted.add("power")
    frame = values.get("frame")
    if frame and not frame_shafts(frame) and not frame.startswith("355"):
        doubted.add("frame")
    elif frame and power_cv and not frame_suits_power(frame, power_cv, sound[0] if len(sound) == 1 else None):
        doubted |= {"frame"} if reading.is_power_stated_twice else {"frame", "power"}
    dropped += [slot for slot in PLATE_SLOTS if slot in doubted and slot not in dropped]
    kept = {slot: value for slot, value in values.items() if slot not in doubted}
    return [kept | {"rpm": rpm} for rpm in sound] or [kept]

"""Reads a plate's lines and keeps only what agrees. OCR is confident even when wrong, so its scores are not used."""

import math
import re
from collections.abc import Sequence
from typing import Any

from pydantic import BaseModel

from bot.reading.result import Answers, Reading
from bot.reading.understanding import reading_of
from engine.motors import MAINS_HERTZ, frame_shafts, frame_suits_power, speed_suits_supply, typical_power
from engine.units import convert_power

PLATE_SLOTS = ("power", "rpm", "frame", "gear_ratio")
_SMALLEST_CV = 0.11
# Plates round a power to the usual figure in each unit, and an output speed to a whole number.
_ROUNDING = 0.06
# What the reader makes of a frame alone.
_A_FRAME = {"frame", "driver"}
_MAX_ROWS = 6
_MAX_TEXT = 3000


class PlateRow(BaseModel):
    # Its voltage and frequency, as far as they were read.
    label: str = ""
    # Some of PLATE_SLOTS; and "gearbox" for a gearmotor, so that a ratio that was not read is asked.
    values: Answers
    # The frame, or the power in a second unit, bears the power out.
    is_power_supported: bool = False


class Plate(BaseModel):
    """Several rows only where they differ."""

    rows: list[PlateRow] = []
    dropped: list[str] = []


def read_plate_lines(lines: Sequence[str]) -> Plate:
    alone = {line: reading_of(line) for line in lines}
    rated = [line for line in alone if _states_a_speed(alone[line])][:_MAX_ROWS]
    common = {line: alone[line] for line in alone if line not in rated}
    ratings = {row: _shared_with(alone[row], [alone[line] for line in rated], common) for row in rated}
    # A power that no row took is a row whose speed was not read.
    powers = [line for line in common if common[line].mentions("power")]
    left = [line for line in powers if not any(line in shared for shared in ratings.values())]
    others = [line for line in common if line not in powers]
    is_a_table = sum(bool(common[line].hertz) for line in powers) > 1
    ratings |= dict.fromkeys(left[:_MAX_ROWS], others) if rated or is_a_table else {"": list(common)}
    rows: list[PlateRow] = []
    dropped: list[str] = []
    for row, shared in ratings.items():
        reading = reading_of("\n".join([*shared, row])[-_MAX_TEXT:])
        reading.hertz = (row and alone[row].hertz) or reading.hertz
        for values in _cross_checked(reading, dropped):
            is_supported = reading.is_power_stated_twice or "frame" in values
            rows.append(PlateRow(label=_label(row, reading), values=values, is_power_supported=is_supported))
    return Plate(rows=distinct(rows), dropped=dropped)


def _shared_with(row: Reading, rated: list[Reading], common: dict[str, Reading]) -> list[str]:
    """The lines with no speed that also hold for this row. A power may belong to another row."""
    rpm = row.values.get("rpm")
    hertz = row.hertz or [supply for supply in MAINS_HERTZ if not rpm or speed_suits_supply(rpm, [supply], [])]
    # As in a table, or in a 50 Hz line under the main rating.
    has_its_own_power = row.mentions("power") or (
        row.hertz and any(other.mentions("power") or not other.hertz for other in rated)
    )
    has_several_supplies = len(rated) > 1 or len({f for line in common.values() for f in line.hertz}) > 1

    def is_anothers(line: Reading) -> bool:
        is_for_another_supply = line.hertz and set(line.hertz).isdisjoint(hertz) and has_several_supplies
        return line.mentions("power") and bool(has_its_own_power or is_for_another_supply)

    # Such a line's frame is still the whole motor's.
    frames = [part for line in common for part in line.split("; ") if reading_of(part).values.keys() == _A_FRAME]
    kept = [line for line in common if not is_anothers(common[line])]
    return kept + [frame for frame in frames if not any(frame in line for line in kept)]


def agree(slot: str, one: Any, other: Any) -> bool:
    """
    >>> agree("power", [7.5, "kw"], [10, "hp"]), agree("power", [7.5, "kw"], [7.6, "kw"]), agree("frame", "90", "90L")
    (True, False, True)
    """
    if slot == "power" and one[1] != other[1]:
        return math.isclose(_in_cv(one), _in_cv(other), rel_tol=_ROUNDING)
    return bool(frame_shafts(one) == frame_shafts(other) if slot == "frame" else one == other)


def distinct(rows: Sequence[PlateRow]) -> list[PlateRow]:
    """Without the rows that only repeat another, or a part of it."""
    kept: list[PlateRow] = []
    for row in sorted(rows, key=lambda row: -len(row.values)):
        whole = next((other for other in kept if _is_part_of(row, other)), None)
        if whole is None and row.values.keys() - {"gearbox"}:
            kept.append(row)
        elif whole and whole.values == row.values and whole.label != row.label:
            # It holds for more than one supply.
            whole.label = " ".join(part for part in re.findall(r"\S+ \S+", whole.label) if part in row.label)
    return [row for row in rows if any(row is other for other in kept)]


def _is_part_of(row: PlateRow, other: PlateRow) -> bool:
    return all(slot in other.values and agree(slot, value, other.values[slot]) for slot, value in row.values.items())


def _in_cv(power: Sequence[Any]) -> float:
    return convert_power(power[0], power[1], "cv")


def _label(row: str, reading: Reading) -> str:
    found = re.findall(r"\b(\d{3,4}(?:[/-]\d{3})*)[ΔYD]? ?V\b", row)
    volts = [f"{'/'.join(found)} V"] if found else []
    # Where the plate gives two frequencies, the speed tells which is this row's.
    rpm, supplies = reading.values.get("rpm"), set(reading.hertz)
    hertz = [f for f in supplies if len(supplies) == 1 or (rpm and speed_suits_supply(rpm, [f], []))]
    return " ".join([*volts, f"{hertz[0]:g} Hz"] if len(hertz) == 1 else volts)


def _states_a_speed(reading: Reading) -> bool:
    return reading.mentions("rpm") and "poles" not in reading.notes


def slip_power(values: Answers) -> float | None:
    """The power in cv that sets how far the motor may slip. The frame stands in for one that was not read."""
    if "power" in values:
        return _in_cv(values["power"])
    return typical_power(values["frame"]) if "frame" in values else None


def _is_a_likely_power(reading: Reading) -> bool:
    figure, unit = reading.values["power"]
    # Horsepower comes in halves, so a 7.8 is a misread 7.5.
    is_odd = unit != "kw" and figure > 2 and figure % 0.5 and not reading.is_power_stated_twice
    return not is_odd and _in_cv([figure, unit]) >= _SMALLEST_CV  # Below that, "11 kW" has lost its k.


def _ratio(reading: Reading, rpm: float | None) -> float | None:
    """The printed ratio, unless the two printed speeds belie it."""
    ratio: float | None = reading.values.get("gear_ratio")
    output = reading.values.get("output_rpm")
    if ratio and rpm and output and not math.isclose(rpm / ratio, output, rel_tol=_ROUNDING, abs_tol=0.5):
        return None
    return ratio


def _cross_checked(reading: Reading, dropped: list[str]) -> list[Answers]:
    values = {slot: reading.values[slot] for slot in PLATE_SLOTS if slot in reading.values}
    # Two readings of the power are kW and cv that disagree.
    doubted = {slot for slot in PLATE_SLOTS if reading.mentions(slot) and slot not in values}
    if "poles" in reading.notes:  # The speed was not read, and the real one is on the plate for the asking.
        values.pop("rpm", None)
    doubt = reading.doubts.get("rpm")
    speeds = [option["rpm"] for option in doubt.options if "rpm" in option] if doubt and doubt.why == "which" else []
    speeds += [values.pop("rpm")] if "rpm" in values else []
    sound = [rpm for rpm in speeds if speed_suits_supply(rpm, reading.hertz, reading.poles, slip_power(values))]
    if speeds:
        doubted = doubted - {"rpm"} if len(sound) == len(speeds) else doubted | {"rpm"}
    rpm = sound[0] if len(sound) == 1 else None
    if "power" in values and not _is_a_likely_power(reading):
        doubted.add("power")
    frame = values.get("frame")
    if frame and not frame_shafts(frame) and not frame.startswith("355"):
        doubted.add("frame")
    elif frame and "power" in values and not frame_suits_power(frame, _in_cv(values["power"]), rpm):
        doubted |= {"frame"} if reading.is_power_stated_twice else {"frame", "power"}
    if "gear_ratio" in values and not _ratio(reading, rpm):
        doubted.add("gear_ratio")
    dropped += [slot for slot in PLATE_SLOTS if slot in doubted and slot not in dropped]
    kept = {slot: value for slot, value in values.items() if slot not in doubted}
    if reading.mentions("gear_ratio") or reading.mentions("output_rpm"):
        kept["gearbox"] = True
    return [kept | {"rpm": rpm} for rpm in sound] or [kept]

"""One plate from two readings of it. Where they differ, the value is left to be asked."""

from bot.plates.checks import PLATE_SLOTS, Plate, PlateRow, agree, distinct, slip_power
from engine.motors import frame_suits_power, speed_suits_supply
from engine.units import convert_power

# Speeds closer than this are one rating; another frequency or number of poles moves it by a sixth or more.
_SAME_RATING = 0.08


def _agreements(row: PlateRow, other: PlateRow) -> int:
    return sum(agree(slot, row.values[slot], other.values[slot]) for slot in row.values.keys() & other.values.keys())


def _may_be_the_same(row: PlateRow, other: PlateRow) -> bool:
    if "rpm" in row.values and "rpm" in other.values:
        return bool(abs(row.values["rpm"] / other.values["rpm"] - 1) < _SAME_RATING)
    if row.label and other.label:
        return row.label in other.label or other.label in row.label
    return "power" in row.values and row.values["power"] == other.values.get("power")


def _twin(row: PlateRow, own: Plate, other: Plate) -> PlateRow:
    """The other reading of this row; an empty row if there is none."""
    is_single = len(own.rows) == len(other.rows) == 1
    twins = [twin for twin in other.rows if is_single or _may_be_the_same(row, twin)]
    return max(twins, key=lambda twin: _agreements(row, twin), default=PlateRow(values={}))


def _merged(row: PlateRow, twin: PlateRow, failed: set[str], doubted: set[str]) -> PlateRow:
    values, both = twin.values | row.values, row.values.keys() & twin.values.keys()
    unsure = {slot for slot in both if not agree(slot, row.values[slot], twin.values[slot])}
    # A figure that failed its checks still differs: what reads as 1700 and as 1760 may well be 1780.
    unsure |= (failed - both - {"frame"}) & values.keys()
    if "power" in values:
        # A digit lost from a power leaves another likely power, so one reading alone is not enough.
        if "power" not in both and not (row if "power" in row.values else twin).is_power_supported:
            unsure.add("power")
        # Each reading was checked alone, but these values may come from different ones.
        power_cv = convert_power(values["power"][0], values["power"][1], "cv")
        if "frame" in values and not frame_suits_power(values["frame"], power_cv, values.get("rpm")):
            unsure |= {"power", "frame"} - both or {"frame"}
    if "rpm" in values and not speed_suits_supply(values["rpm"], [], [], slip_power(values)):
        unsure.add("rpm")
    doubted |= unsure
    kept = {slot: value for slot, value in values.items() if slot not in unsure}
    return PlateRow(label=row.label or twin.label, values=kept, is_power_supported=row.is_power_supported)


def agreed(first: Plate, second: Plate) -> Plate:
    failed = {*first.dropped, *second.dropped}
    doubted = set(failed)
    twins = [_twin(row, first, second) for row in first.rows]
    pairs = [*zip(first.rows, twins, strict=True)]
    pairs += [(row, _twin(row, second, first)) for row in second.rows if row not in twins]
    rows = distinct([_merged(row, twin, failed, doubted) for row, twin in pairs])
    complete = {slot for slot in PLATE_SLOTS if rows and all(slot in row.values for row in rows)}
    # A speed that was dropped may have taken its whole row with it, so that is always said.
    return Plate(rows=rows, dropped=[slot for slot in PLATE_SLOTS if slot in doubted - (complete - {"rpm"})])

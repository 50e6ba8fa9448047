"""Tells a motor's plate from the other labels that print a power or a speed."""

from collections.abc import Sequence

from bot.plates.cells import Word, lines_of
from bot.plates.checks import Plate
from bot.plates.fields import fields_of
from bot.plates.words import has_sign

_ELECTRICAL = ("hertz", "volts", "amperes", "frame", "poles", "phases", "electrical")


def as_a_motors(plate: Plate, readings: Sequence[Sequence[Word]]) -> Plate:
    """The plate, marked if it is a gearmotor's; or no rows, unless it is an electric motor's."""
    text = " ".join(word.text for words in readings for word in words)
    kinds = {field.kind for words in readings for line in fields_of(lines_of(words)) for field in line}
    slots = {slot for row in plate.rows for slot in row.values}
    if has_sign(text, "not_a_motor") or kinds.isdisjoint(_ELECTRICAL):
        return Plate()
    # A motor's plate may say "inverter duty" or carry a warning, but then it has a motor's ratings too.
    if has_sign(text, "may_be_beside_a_motor") and len(slots) < 2:
        return Plate()
    if slots <= {"power", "gearbox"}:
        return Plate(dropped=plate.dropped)
    if has_sign(text, "gearbox") or "gearbox" in slots:
        for row in plate.rows:
            row.values["gearbox"] = True
    return plate

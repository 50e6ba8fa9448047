"""What was read from a nameplate, shown for confirmation."""

from bot.plates.checks import PLATE_SLOTS, Plate, PlateRow
from bot.views.message import Button, Message, fitted, grid
from bot.views.values import slot_name, value_text
from bot.views.voice import Markup, Voice, lines, paragraphs
from engine.motors import frame_shafts


def _value_lines(t: Voice, row: PlateRow) -> list[Markup]:
    found = []
    for slot in (slot for slot in PLATE_SLOTS if slot in row.values):
        value = row.values[slot]
        text = value_text(t, slot, value)
        if slot == "frame" and len(shafts := frame_shafts(value, row.values.get("rpm"))) == 1:
            text = t.plain("plate.frame", frame=text, shaft=shafts[0])
        found.append(t("plate.value", slot=slot_name(t, slot), value=text))
    if row.values.get("gearbox") and "gear_ratio" not in row.values:
        found.append(t("plate.gearmotor"))
    return found


def _row_label(t: Voice, row: PlateRow) -> str:
    figures = [value_text(t, slot, row.values[slot]) for slot in ("power", "rpm") if slot in row.values]
    return " · ".join(filter(None, (row.label, *figures))) or t.plain("button.confirm")


def dropped_line(t: Voice, plate: Plate) -> Markup | None:
    names = [slot_name(t, slot).lower() for slot in plate.dropped]
    return t("plate.dropped", slots=t.all_of(names)) if names else None


def plate_text(t: Voice, plate: Plate) -> Markup:
    blocks = [lines(row.label, *_value_lines(t, row)) for row in plate.rows]
    return paragraphs(t("plate.title"), *blocks, dropped_line(t, plate))


def plate_message(t: Voice, plate: Plate, serial: int) -> Message:
    def button(label: str, choice: str | int) -> Button:
        return Button(label, f"plate:{serial}:{choice}")

    discard = [button(t.plain("button.discard"), "no")]
    if len(plate.rows) > 1:
        rows = grid([button(_row_label(t, row), index) for index, row in enumerate(plate.rows)], 1)
        return Message(paragraphs(plate_text(t, plate), t("plate.which_row")), [*rows, discard])
    wrong = [
        button(t.plain("button.wrong", slot=slot_name(t, slot)), slot)
        for slot in PLATE_SLOTS
        if slot in plate.rows[0].values
    ]
    rows = [[button(t.plain("button.confirm"), 0)], *fitted(wrong), discard]
    return Message(paragraphs(plate_text(t, plate), t("plate.confirm")), rows)

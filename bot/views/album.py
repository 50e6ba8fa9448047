"""Several nameplates, sent together and shown for confirmation in one message."""

from bot.plates.checks import Plate, PlateRow
from bot.views.message import Button, Message, grid
from bot.views.plate import dropped_line
from bot.views.values import value_text
from bot.views.voice import Voice, bold, lines, paragraphs


def _figures(t: Voice, row: PlateRow) -> str:
    return " · ".join(value_text(t, slot, value) for slot, value in row.values.items())


def album_message(t: Voice, plates: list[Plate], serial: int) -> Message:
    blocks, buttons = [], []
    for index, plate in enumerate(plates):
        name = t.plain("album.photo", number=index + 1)
        rows = [_figures(t, row) for row in plate.rows]
        blocks.append(lines(bold(name), *(rows or [t("album.no_plate")]), dropped_line(t, plate) if rows else None))
        if rows:
            buttons.append(Button(f"{name}: {rows[0] if len(rows) == 1 else '…'}", f"album:{serial}:{index}"))
    return Message(paragraphs(*blocks, t("album.confirm" if buttons else "photo.no_plate")), grid(buttons, 1))

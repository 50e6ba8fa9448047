"""Files that people send. They are only sorted here; jobs open them."""

from pathlib import PurePath

from bot.dialogue.events import MAX_TEXT, Upload
from bot.dialogue.turn import Turn
from bot.dialogue.typed import handle_text, understand_in_context
from bot.plates.limits import MAX_PICTURE_BYTES, PICTURE_SUFFIXES, limit_figures
from bot.sheets.limits import MAX_BYTES, SHEET_SUFFIXES
from bot.views.message import Job


def handle_upload(turn: Turn, upload: Upload) -> None:
    t, suffix = turn.t, PurePath(upload.name).suffix.lower()
    if upload.is_picture or suffix in PICTURE_SUFFIXES:
        _handle_picture(turn, upload)
    elif suffix not in SHEET_SUFFIXES:
        turn.say(t("sheet.wrong_kind"))
    elif upload.size > MAX_BYTES:
        turn.say(t("sheet.too_large", megabytes=MAX_BYTES // 2**20))
    else:
        turn.emit([Job(kind="batch", params={"name": upload.name}, upload=upload.source, notice=t("sheet.received"))])


def _handle_picture(turn: Turn, upload: Upload) -> None:
    t = turn.t
    if not turn.context.reads_photos:
        turn.say(t("photo.off"))
    elif upload.size > MAX_PICTURE_BYTES:
        turn.say(t("photo.too_large", **limit_figures()))
    else:
        turn.emit([Job(kind="plate", upload=upload.source, notice=t("photo.received"))])
    # A caption such as "olha a placa" answers nothing, and deserves no complaint.
    said = understand_in_context(turn, upload.caption[:MAX_TEXT])
    if said.reading.values or said.reading.doubts:
        handle_text(turn, said)

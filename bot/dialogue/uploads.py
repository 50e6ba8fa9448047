"""Files that people send. They are only sorted here; jobs open them."""

from pathlib import PurePath

from bot.dialogue import sheets
from bot.dialogue.events import MAX_TEXT, Upload
from bot.dialogue.turn import Turn
from bot.dialogue.typed import handle_text, understand_in_context
from bot.plates.limits import MAX_PICTURE_BYTES, PICTURE_SUFFIXES, limit_figures
from bot.sheets.limits import MAX_BYTES, SHEET_SUFFIXES
from bot.views.message import Job


def handle_upload(turn: Turn, upload: Upload) -> None:
    uploads = [upload, *upload.others]
    pictures = [each for each in uploads if each.is_picture or _suffix(each) in PICTURE_SUFFIXES]
    if pictures:
        _handle_pictures(turn, pictures)
    for other in uploads:
        if other not in pictures:
            _handle_file(turn, other)


def _suffix(upload: Upload) -> str:
    return PurePath(upload.name).suffix.lower()


def _handle_file(turn: Turn, upload: Upload) -> None:
    t = turn.t
    if _suffix(upload) not in SHEET_SUFFIXES:
        turn.say(t("sheet.wrong_kind"))
    elif upload.size > MAX_BYTES:
        turn.say(t("sheet.too_large", megabytes=MAX_BYTES // 2**20))
    else:
        sheets.receive(turn, upload)


def _handle_pictures(turn: Turn, pictures: list[Upload]) -> None:
    t = turn.t
    if not turn.context.reads_photos:
        turn.say(t("photo.off"))
    elif any(picture.size > MAX_PICTURE_BYTES for picture in pictures):
        turn.say(t("photo.too_large", **limit_figures()))
    else:
        first, *others = (picture.source for picture in pictures)
        # An album's one reply is its readings.
        notice = None if others else t("photo.received")
        turn.emit([Job(kind="plate", upload=first, more_uploads=others, notice=notice)])
    # A caption such as "olha a placa" answers nothing, and deserves no complaint.
    said = understand_in_context(turn, "\n".join(picture.caption for picture in pictures)[:MAX_TEXT])
    if said.reading.values or said.reading.doubts:
        handle_text(turn, said, pictures[0].message_id)

"""Files that people send. They are only sorted here; jobs open them."""

from pathlib import PurePath

from bot.dialogue.events import Upload
from bot.dialogue.turn import Turn
from bot.sheets.limits import MAX_BYTES, SHEET_SUFFIXES
from bot.views.message import Button, Job, Message


def handle_upload(turn: Turn, upload: Upload) -> None:
    t, suffix = turn.t, PurePath(upload.name).suffix.lower()
    if suffix not in SHEET_SUFFIXES:
        turn.say(t("sheet.wrong_kind"))
    elif upload.size > MAX_BYTES:
        turn.say(t("sheet.too_large", megabytes=MAX_BYTES // 2**20))
    else:
        turn.emit([Job(kind="batch", params={"name": upload.name}, upload=upload.source, notice=t("sheet.received"))])


def explain_sheets(turn: Turn, argument: str) -> None:
    buttons = [Button(turn.t.plain("button.template", kind=kind), f"template:{kind}") for kind in ("xlsx", "csv")]
    turn.say(Message(turn.t("sheet.how"), [buttons]))


def send_template(turn: Turn, argument: str) -> None:
    turn.emit([Job(kind="template", params={"suffix": ".csv" if argument == "csv" else ".xlsx"})])

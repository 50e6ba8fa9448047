"""Motor lists in the conversation."""

from bot.dialogue.turn import Turn
from bot.views.message import Button, Job, Message


def explain(turn: Turn, argument: str) -> None:
    buttons = [Button(turn.t.plain("button.template", kind=kind), f"template:{kind}") for kind in ("xlsx", "csv")]
    turn.say(Message(turn.t("sheet.how"), [buttons]))


def send_template(turn: Turn, argument: str) -> None:
    turn.emit([Job(kind="template", params={"suffix": ".csv" if argument == "csv" else ".xlsx"})])

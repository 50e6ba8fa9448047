"""Typed text that is not a command."""

from bot.dialogue import commands, filling
from bot.dialogue.turn import Turn
from bot.reading.result import Reading


def handle_text(turn: Turn, text: str) -> None:
    state = turn.state
    if state.form is None:
        commands.start(turn, "")
    elif state.asking is None:
        turn.say(turn.t("nav.not_understood"))
    else:
        slot = turn.form.slots[state.asking]
        reading = slot.read(text) or (slot.search and slot.search(slot.name, text))
        filling.accept(turn, reading or Reading().refuse(slot.name, slot.expects))


def handle_unreadable(turn: Turn) -> None:
    if turn.state.asking:
        filling.accept(turn, Reading().refuse(turn.state.asking, "not_text"))
    else:
        turn.say(turn.t("nav.not_text"))

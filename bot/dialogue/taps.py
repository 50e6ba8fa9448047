"""Button taps. The data is "revision.result:action:argument" and is trusted no more than typed text."""

import re
from collections.abc import Callable

from bot.dialogue import commands, filling, follow_ups, history, lookups, plates, quoting, result_taps, sheets
from bot.dialogue.events import Toast
from bot.dialogue.forms import COUPLING, RING
from bot.dialogue.turn import Turn
from bot.reading.lexer import lex
from bot.reading.result import Reading
from bot.views import questions

_DATA = re.compile(r"(\d{1,9})\.(\d):([a-z]{1,12}):?(.{0,64})", re.ASCII)
# These mean the same however old the message is.
_TIMELESS: dict[str, Callable[[Turn, str], None]] = {
    "language": commands.language,
    "family": lookups.show_catalogue,
    "size": lookups.tap_size,
    "history": history.show_history,
    "reopen": history.reopen,
    "template": sheets.send_template,
    "quote": quoting.tap_quote,
    "open": follow_ups.open_next,
    "pick": follow_ups.pick_size,
}


def handle_tap(turn: Turn, data: str, is_confirming_forget: bool) -> None:
    match = _DATA.fullmatch(data)
    if match and match[3] == "forget" and is_confirming_forget:
        history.settle_forget(turn, match[4] == "yes")
    elif not (match and _dispatch(turn, int(match[1]), int(match[2]), match[3], match[4])):
        turn.outputs.append(Toast(turn.t.plain("nav.stale_button")))


def _dispatch(turn: Turn, revision: int, result: int, action: str, argument: str) -> bool:
    state = turn.state
    if action in _TIMELESS:
        _TIMELESS[action](turn, argument)
        return True
    if action == "plate":
        return plates.tap_plate(turn, argument)
    if action == "album":
        return plates.tap_album(turn, argument)
    if action == "list":
        return sheets.tap_list(turn, argument)
    if action in ("again", "retake"):
        finished = state.finished
        return (
            finished is not None and revision >= finished.revision and follow_ups.tap(turn, finished, action, argument)
        )
    if revision == state.revision and _on_question(turn, action, argument):
        return True
    shown = state.shown
    return shown is not None and revision >= shown.revision and result_taps.tap(turn, shown, result, action, argument)


def _on_question(turn: Turn, action: str, argument: str) -> bool:
    state = turn.state
    slot, _, value = argument.partition(":")
    if action == "start" and state.form is None:
        filling.open_form(turn, COUPLING)
    elif slot != state.asking:
        return False
    elif action == "answer" and (reading := turn.form.slots[slot].read(lex(value))):
        filling.accept(turn, reading)
    elif action == "option":
        doubt = next((doubt for doubt in state.doubts if doubt.slot == slot), None)
        if doubt is None or not value.isdecimal() or int(value) >= len(doubt.options):
            return False
        filling.choose(turn, doubt, doubt.options[int(value)])
    elif action == "page" and value.isdecimal() and slot.endswith("machine"):
        turn.say(questions.machine_page(turn.t, slot, int(value)))
    elif action == "redo" and value in turn.form.required(state.answers):
        filling.accept(turn, Reading(dropped={value}))
    elif action == "early":
        return filling.skip_to_result(turn)
    elif action == "ring":
        filling.open_form(turn, RING)
    elif action == "back":
        filling.go_back(turn)
    elif action == "cancel":
        filling.cancel(turn)
    else:
        return False
    return True

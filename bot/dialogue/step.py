"""The conversation as a pure function."""

from bot.dialogue.commands import run_command
from bot.dialogue.events import MAX_TEXT, Context, Event, InlineQuery, Output, PlateRead, Tap, Text, Upload
from bot.dialogue.forms import FORMS
from bot.dialogue.history import settle_forget
from bot.dialogue.inline import suggest
from bot.dialogue.plates import answer_plate, propose
from bot.dialogue.queries import reply_in_words
from bot.dialogue.state import State
from bot.dialogue.taps import handle_tap, tap_by_name
from bot.dialogue.turn import Turn
from bot.dialogue.typed import handle_edit, handle_text, handle_unreadable
from bot.dialogue.uploads import handle_upload
from bot.reading.choices import read_yes_no


def step(state: State, event: Event, context: Context) -> tuple[State, list[Output]]:
    """The new state and what to send. `state` itself is left as it was."""
    # A round trip through JSON copies several times faster than deepcopy.
    turn = Turn(State.model_validate_json(state.model_dump_json()), context)
    if isinstance(event, InlineQuery):
        return turn.state, [suggest(turn.t, event.text[:MAX_TEXT])]
    # Only the very next message can confirm it.
    turn.state.is_confirming_forget = False
    if isinstance(event, Tap):
        handle_tap(turn, event.data, state.is_confirming_forget)
    elif isinstance(event, Upload):
        handle_upload(turn, event)
    elif isinstance(event, PlateRead):
        propose(turn, event.plate)
    elif not isinstance(event, Text):
        handle_unreadable(turn)
    elif len(event.text) > MAX_TEXT:
        turn.say(turn.t("nav.too_long", limit=MAX_TEXT))
    elif event.is_edit:
        handle_edit(turn, event)
    elif state.is_confirming_forget and (answer := read_yes_no("forget", event.text)):
        settle_forget(turn, answer.values["forget"])
    elif not turn.state.plate and (said := read_yes_no("yes", event.text)) and reply_in_words(turn, said.values["yes"]):
        pass
    elif not (run_command(turn, event.text.strip()) or answer_plate(turn, event.text) or tap_by_name(turn, event.text)):
        handle_text(turn, event)
    return turn.state, turn.outputs


def is_usable(state: State) -> bool:
    """Whether a stored state names only forms and slots that exist."""
    if any(part and part.form and part.form not in FORMS for part in (state.shown, state.parked)):
        return False
    open_slots = {doubt.slot for doubt in state.doubts} | ({state.asking} if state.asking else set())
    if state.form is None:
        return not open_slots
    return state.form in FORMS and open_slots <= FORMS[state.form].slots.keys()

"""The conversation as a pure function."""

import zlib

from bot.dialogue import commands, filling, sheets
from bot.dialogue.events import (
    MAX_TEXT,
    AlbumRead,
    Context,
    Event,
    InlineQuery,
    ListRead,
    Output,
    PlateRead,
    Tap,
    Text,
    Upload,
)
from bot.dialogue.forms import FORMS
from bot.dialogue.history import settle_forget
from bot.dialogue.inline import suggest
from bot.dialogue.plates import answer_plate, propose, propose_album
from bot.dialogue.queries import reply_in_words
from bot.dialogue.state import State
from bot.dialogue.taps import handle_tap
from bot.dialogue.turn import Turn
from bot.dialogue.typed import handle_edit, handle_text, handle_unreadable, understand_in_context
from bot.dialogue.uploads import handle_upload
from bot.reading.answers import means, says
from bot.reading.understanding import Understanding

_CHECKSUMS_KEPT = 30


def step(state: State, event: Event, context: Context) -> tuple[State, list[Output]]:
    """The new state and what to send. `state` itself is left as it was."""
    # A round trip through JSON copies several times faster than deepcopy.
    return step_in_place(State.model_validate_json(state.model_dump_json()), event, context)


def step_in_place(state: State, event: Event, context: Context) -> tuple[State, list[Output]]:
    """As `step`, for a caller that has no further use for `state`."""
    turn, is_confirming_forget = Turn(state, context), state.is_confirming_forget
    if isinstance(event, InlineQuery):
        return turn.state, [suggest(turn.t, event.text[:MAX_TEXT])]
    if _is_unchanged(turn.state, event):
        return turn.state, []
    # Only the very next message can confirm it.
    turn.state.is_confirming_forget = False
    turn.may_follow_up, state.may_follow_up = state.may_follow_up, False
    turn.awaited_topic, state.awaited_topic = state.awaited_topic, None
    if isinstance(event, Tap):
        handle_tap(turn, event.data, is_confirming_forget)
    elif isinstance(event, Upload):
        handle_upload(turn, event)
    elif isinstance(event, PlateRead):
        propose(turn, event.plate)
    elif isinstance(event, AlbumRead):
        propose_album(turn, event.plates)
    elif isinstance(event, ListRead):
        sheets.surveyed(turn, event)
    elif not isinstance(event, Text):
        handle_unreadable(turn)
    elif len(event.text) > MAX_TEXT:
        turn.say(turn.t("nav.too_long", limit=MAX_TEXT))
    elif event.is_edit:
        handle_edit(turn, event)
    elif event.text.lstrip().startswith("/"):
        commands.run_slashed(turn, event.text.strip())
    else:
        said = understand_in_context(turn, event.text)
        is_dealt_with = _as_yes_or_no(turn, said, is_confirming_forget) or _as_command(turn, said)
        if not (is_dealt_with or sheets.answer_list(turn, said)):
            handle_text(turn, said, event.message_id)
    return turn.state, turn.outputs


def _is_unchanged(state: State, event: Event) -> bool:
    """Notes a message's text, and says whether this is an edit that leaves it as it was."""
    if not isinstance(event, Text | Upload) or event.message_id is None:
        return False
    checksum = zlib.crc32((event.text if isinstance(event, Text) else event.caption).encode(errors="replace"))
    is_unchanged = isinstance(event, Text) and event.is_edit and state.checksums.get(event.message_id) == checksum
    state.checksums = dict([*state.checksums.items(), (event.message_id, checksum)][-_CHECKSUMS_KEPT:])
    return is_unchanged


def _as_yes_or_no(turn: Turn, said: Understanding, is_confirming_forget: bool) -> bool:
    """A reply to whatever waits for one: erasing, a photo's readings, a result's own question."""
    is_yes, is_no = means(said.message, "yes"), means(said.message, "no")
    if is_confirming_forget and (is_yes or is_no or says(said.message, "erase")):
        settle_forget(turn, is_yes or says(said.message, "erase") == "yes")
        return True
    if turn.state.plate:
        return answer_plate(turn, said)
    is_agreed = is_yes or means(said.message, "agreed") or means(said.message, "ignore")
    if is_agreed and not turn.state.asking and filling.confirm_unread(turn):
        return True
    return (is_yes or is_no) and reply_in_words(turn, is_yes)


def _as_command(turn: Turn, said: Understanding) -> bool:
    """A command's bare word works even where any text is an answer, as a tag is."""
    command = says(said.message, "command")
    if command:
        commands.run(turn, command, "")
    return command is not None


def is_usable(state: State) -> bool:
    """Whether a stored state names only forms and slots that exist."""
    if any(part and part.form and part.form not in FORMS for part in (state.shown, state.parked, state.finished)):
        return False
    open_slots = {doubt.slot for doubt in state.doubts} | ({state.asking} if state.asking else set())
    if state.form is None:
        return not open_slots
    return state.form in FORMS and open_slots <= FORMS[state.form].slots.keys()

"""A photo's readings wait in the state, apart from the answers, until the user confirms them."""

from bot.dialogue import filling
from bot.dialogue.forms import COUPLING
from bot.dialogue.turn import Turn
from bot.plates.checks import PLATE_SLOTS, Plate
from bot.reading.answers import means
from bot.reading.result import Reading
from bot.reading.understanding import Understanding
from bot.views.album import album_message
from bot.views.plate import dropped_line, plate_message
from bot.views.voice import lines


def propose(turn: Turn, plate: Plate) -> None:
    if not plate.rows:
        turn.say(lines(turn.t("photo.no_plate"), dropped_line(turn.t, plate)))
        return
    turn.state.plate = plate
    turn.state.plates_shown += 1
    turn.say(plate_message(turn.t, plate, turn.state.plates_shown))


def tap_plate(turn: Turn, argument: str) -> bool:
    """These buttons outlive the revision, as the user may answer other questions while a photo is read."""
    serial, _, choice = argument.partition(":")
    return serial == str(turn.state.plates_shown) and _choose(turn, choice)


def propose_album(turn: Turn, plates: list[Plate]) -> None:
    turn.state.album = plates
    turn.state.albums_shown += 1
    turn.say(album_message(turn.t, plates, turn.state.albums_shown))


def tap_album(turn: Turn, argument: str) -> bool:
    """Each plate is another motor, so it inherits nothing from a selection that has a motor already."""
    state, (serial, _, number) = turn.state, argument.partition(":")
    plates = {str(index): plate for index, plate in enumerate(state.album) if plate.rows}
    if serial != str(state.albums_shown) or number not in plates:
        return False
    if state.answers.keys() & set(PLATE_SLOTS):
        turn.lead.append(turn.t("nav.another_duty"))
        filling.begin(turn, COUPLING)
    plate = plates[number].model_copy(deep=True)
    if len(plate.rows) > 1:
        propose(turn, plate)
        return True
    state.plate = plate
    return _choose(turn, "0")


def _choose(turn: Turn, choice: str) -> bool:
    state, plate = turn.state, turn.state.plate
    if plate is None:
        return False
    if choice in PLATE_SLOTS:
        plate.rows[0].values.pop(choice, None)
        if plate.rows[0].values:
            turn.lead.append(turn.t("plate.will_ask"))
            propose(turn, plate)
            return True
    elif choice != "no" and choice not in map(str, range(len(plate.rows))):
        return False
    state.plate = None
    if state.form != COUPLING.name:
        if not choice.isdecimal() and state.form:
            turn.say(turn.t("plate.discarded"))
            filling.return_to_question(turn)
            return True
        filling.begin(turn, COUPLING)
    if choice.isdecimal():
        # Only an electric motor has such a plate.
        filling.accept(turn, Reading({"driver": "electric", **plate.rows[int(choice)].values}))
    else:
        turn.lead.append(turn.t("plate.discarded"))
        filling.repeat(turn)
    return True


def answer_plate(turn: Turn, said: Understanding) -> bool:
    """True if the text confirms, discards or corrects the proposal. Anything else is for the conversation."""
    plate = turn.state.plate
    if plate is None:
        return False
    if means(said.message, "no") or means(said.message, "wrong"):
        return _choose(turn, "no")
    if means(said.message, "yes") or means(said.message, "agreed"):
        if len(plate.rows) == 1:
            return _choose(turn, "0")
        propose(turn, plate)
        return True
    reading = said.reading
    corrected = {slot: value for slot, value in reading.values.items() if slot in PLATE_SLOTS}
    if (
        not corrected
        or reading.doubts
        or reading.problems
        or reading.strays
        or reading.unread
        or reading.values.keys() - {*PLATE_SLOTS, "driver"}
    ):
        return False
    for row in plate.rows:
        row.values |= corrected
    plate.rows = [
        row for index, row in enumerate(plate.rows) if row.values not in [r.values for r in plate.rows[:index]]
    ]
    plate.dropped = [slot for slot in plate.dropped if slot not in corrected]
    propose(turn, plate)
    return True

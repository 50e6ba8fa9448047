"""Turns each number that no rule could place into a question, given what is known of the drive."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from bot.reading import quantities
from bot.reading.quantities import POWER, Quantity
from bot.reading.result import MAX_OPTIONS, STRAY, Answers, Doubt, Problem, Reading, Stray
from engine.motors import is_nameplate_speed

# Past this many, a message is hardly about one drive, and the rest are quoted back instead.
_MOST_QUESTIONS = 4


class Room(NamedTuple):
    """What a bare number must be like to be offered for a slot."""

    quantity: Quantity
    low: float
    high: float


SHAFT_ROOM = Room(quantities.SHAFT, 9, 400)
COUPLING_ROOMS = {
    "power": Room(POWER, 0.1, 1500),
    "rpm": Room(quantities.SPEED, 100, 4000),
    "hours": Room(quantities.HOURS, 0.5, 24),
    "starts": Room(quantities.STARTS, 0, 120),
}
GEARED_ROOMS = {"gear_ratio": Room(quantities.RATIO, 1.1, 500), "output_rpm": Room(quantities.SPEED, 1, 600)}
RING_ROOMS = {
    "shaft": Room(quantities.SHAFT, 20, 700),
    "torque": Room(quantities.MOMENT, 200, 10_000_000),
    "rpm": Room(quantities.SPEED, 1, 4000),
    "peak_factor": Room(quantities.PEAK, 1, 6),
    "hub_width": Room(quantities.WIDTH, 50, 1000),
}


def _values(stray: Stray, slot: str, room: Room, answers: Answers) -> Iterator[object]:
    units: list[str | None] = [stray.unit]
    if room.quantity is POWER and stray.unit is None:
        units = [f"power.{answers['power'][1]}"] if answers.get("power") else ["power.cv", "power.kw"]
    for unit in units:
        found = room.quantity.values(slot, stray.number, unit) if unit in (None, *room.quantity.units) else []
        for value in [] if isinstance(found, Problem) else found:
            if room.low <= (value[0] if isinstance(value, list) else value) <= room.high:
                yield value


def _options(stray: Stray, rooms: Mapping[str, Room], answers: Answers) -> list[Answers]:
    """Empty slots first."""
    slots = sorted(rooms, key=lambda slot: slot in answers)
    return [{slot: value} for slot in slots for value in _values(stray, slot, rooms[slot], answers)]


def _take_the_motors(reading: Reading, stray: Stray, answers: Answers, asking: str | None) -> bool:
    """ "O motor é de 30" is its power, and "o motor é 1750" likely its speed."""
    speeds = [speed for speed in stray.number.readings if is_nameplate_speed(speed) and stray.unit is None]
    if speeds and "rpm" in reading.values and "poles" not in reading.notes:
        reading.take("rpm", *speeds)  # A rival to the speed in the same message.
        return True
    if speeds and not reading.mentions("rpm") and (stray.is_the_motors or "power" in reading.values):
        reading.doubt("rpm", "confirm", [{"rpm": speed} for speed in speeds])
        return True
    if not stray.is_the_motors or (asking or "").endswith("shaft") or reading.mentions("power"):
        return False
    powers = list(_values(stray, "power", COUPLING_ROOMS["power"], answers))
    if powers:
        reading.take("power", *powers)
    return bool(powers)


def take_the_motors(reading: Reading, before: Answers, asking: str | None) -> None:
    reading.strays = [stray for stray in reading.strays if not _take_the_motors(reading, stray, before, asking)]


def _answer_the_question(reading: Reading, strays: list[Stray], slot: str, room: Room, answers: Answers) -> bool:
    """ "Deve dar 20 por aí", "1750 ou 1160": likely the answer, if the person says so."""
    options = [_options(stray, {slot: room}, answers) for stray in strays]
    is_something_else = any(stray.is_a_correction or stray.is_paired for stray in strays)
    if not (options and all(options)) or is_something_else or reading.mentions(slot):
        return False
    reading.doubt(slot, "confirm" if len(options) == 1 else "which", [option for each in options for option in each])
    return True


def question_strays(reading: Reading, before: Answers, asking: str | None, rooms: Mapping[str, Room]) -> None:
    """A number that can be no answer is quoted back, like an unread word."""
    answers, strays = reading.applied_to(before), reading.strays
    reading.strays = []
    shafts = [slot for slot in rooms if slot.endswith("_shaft")]
    if asking and asking in rooms and _answer_the_question(reading, strays, asking, rooms[asking], answers):
        return
    while strays:
        stray, *strays = strays
        options, quoted = _options(stray, rooms, answers), stray.text
        if strays and strays[0].is_paired and len(shafts) == 2:
            one, other = (list(_values(each, shafts[0], SHAFT_ROOM, answers)) for each in (stray, strays[0]))
            if one and other:
                quoted = f"{quoted} / {strays.pop(0).text}"
                options = [dict(zip(shafts, pair, strict=True)) for pair in ((one[0], other[0]), (other[0], one[0]))]
        if any(option.items() <= reading.values.items() for option in options):
            continue  # It was said twice.
        if options and len(reading.stray_doubts) < _MOST_QUESTIONS:
            why = "which_answer" if stray.is_a_correction else STRAY
            # The last option, which answers nothing, is to leave the number out.
            reading.stray_doubts.append(Doubt(slot=STRAY, why=why, options=[*options[:MAX_OPTIONS], {}], quoted=quoted))
        else:
            reading.unread.append(quoted)

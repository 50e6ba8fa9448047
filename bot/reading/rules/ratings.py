"""Power, speed, torque and temperature, and whose figure each one is."""

from itertools import product

from bot.reading.facts import Fact, Standing
from bot.reading.figures import Figure, lead_has, nearest_in_lead, nearest_word, tail_has
from bot.reading.items import Item
from bot.reading.ledger import Ledger
from bot.reading.quantities import HERTZ, POWER, SPEED, TEMPERATURE, TORQUE, same_power
from bot.reading.result import Problem
from bot.reading.rules.stating import is_open, set_aside, state_figure, state_found
from engine.motors import MAINS_HERTZ, SLOWEST_MOTOR_RPM, is_nameplate_speed
from engine.validation import LIMITS

_NOT_THE_MOTOR = ("condition.inverter", "owner.other")
_MOTOR = ("owner.driver", "driver", "qualifier.rated")
_OUTPUT = ("qualifier.output", "owner.gearbox_out", "side.output")
_DRIVEN = ("machine", "owner.driven", "label.part", "label.pulley")
# What nearly every motor is rated for, and so no news about the place.
_RATED_AMBIENT_C = 40
_FASTEST_ENGINE_RPM = 6000
_TWO_UNITS = (
    "unit.power (|/ unit.power )? :|=|newline* number (|/ number )?",
    "number (|/ number )? unit.power (|/ unit.power )?",
    "unit.power (|/ unit.power )? :|=? number",
)


def plate_powers(ledger: Ledger) -> None:
    """Two units, then two figures; or the other way round.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("kW(HP-cv) 7.5(10)").values
    {'power': [7.5, 'kw']}
    """
    # Where figures stand on both sides of the units, the pair that agrees is theirs.
    for must_agree, pattern in product((True, False), _TWO_UNITS):
        for match in ledger.find(pattern):
            numbers = [item.number for item in match.items if item.number]
            units = [item.kind_of("unit") for item in match.items if item.has("unit.power")]
            found = [POWER.values("power", number, unit) for number, unit in zip(numbers, units, strict=False)]
            powers = [values[0] for values in found if not isinstance(values, Problem)]
            agrees = len(powers) == 2 and same_power(*powers)
            has_its_own = len(numbers) == 1 and ledger.is_free(match.first - 1, "number")
            if agrees or not (must_agree or has_its_own):
                for values in found:
                    state_found(ledger, "power", values, match.first, match.last)


def power_figure(ledger: Ledger, figure: Figure) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("inversor de 30cv, motor de 20cv, consome 12 kW").values["power"]
    [20.0, 'cv']
    """
    fact = state_figure(ledger, figure, "power", POWER)
    # Anything can be "rated", so that word decides only where nothing else is named.
    owner = nearest_in_lead(ledger, figure, "owner.driver", "driver", *_NOT_THE_MOTOR, "machine", "owner.gearbox")
    if owner is None or not ledger[owner].has(*_NOT_THE_MOTOR):
        owner = nearest_in_lead(ledger, figure, *_MOTOR, "machine", "owner.gearbox")
    is_motors = tail_has(ledger, figure, *_MOTOR) or (owner is not None and ledger[owner].has(*_MOTOR))
    is_absorbed = nearest_word(ledger, figure, "qualifier.absorbed", "qualifier.rated").has("qualifier.absorbed")
    if is_absorbed or tail_has(ledger, figure, "qualifier.absorbed"):
        _lower(fact, Standing.UNSURE, "absorbed_power")
    elif owner is not None and ledger[owner].has(*_NOT_THE_MOTOR) and not tail_has(ledger, figure, *_MOTOR):
        # In "motor com inversor 20 cv" it may well be the motor's.
        may_be_the_motors = lead_has(ledger, figure, *_MOTOR, "machine") and not ledger[owner + 1].has("of")
        _lower(fact, Standing.FORMER if may_be_the_motors else Standing.UNSURE, "others_power")
    elif (not is_motors and ledger[figure.last + 1].has(*_NOT_THE_MOTOR)) or (
        not is_motors and ledger[figure.last + 1].has("harmless.place")
    ):
        _lower(fact, Standing.FORMER, None)
    elif is_motors:
        fact.marks.add("of_the_motor")
    elif owner is not None:
        fact.marks.add("of_the_machine")
    following = figure.after
    if following and following.kind is None and following.joint == "space" and following.number.within(0.1, 300):
        is_labels_first = ledger[figure.index - 1].has("unknown") and ledger[figure.index - 1].text.isalpha()
        if is_labels_first and ledger.written(figure.index - 1).isupper():
            following.kind, following.unit = "power", figure.unit  # "XYZ 3 kW 7.5": either may be the power.


def bare_speeds(ledger: Ledger, figures: list[Figure]) -> None:
    """Beside a power, a bare number that is a motor's speed can be nothing else.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("20 cv 1750").values["rpm"]
    1750.0
    """
    for figure in figures:
        is_at = ledger[figure.index - 1].has("at_speed") and figure.number.within(
            SLOWEST_MOTOR_RPM, _FASTEST_ENGINE_RPM
        )
        is_a_speed = is_at or any(map(is_nameplate_speed, figure.number.readings))
        if figure.kind is None and is_open(ledger, figure) and is_a_speed:
            neighbours = [
                other for other in (figure.before, figure.after) if other and abs(other.index - figure.index) < 7
            ]
            before, following = ledger[ledger.past(figure.index, -1, "link", ",", "sign")], ledger[figure.last + 1]
            is_in_a_code = before.has("unknown", "brand") or (following.is_glued and following.has("word"))
            if not is_in_a_code and any(other.kind in ("power", "poles") for other in neighbours):
                figure.kind = "speed"


def _lower(fact: Fact, standing: Standing, why: str | None) -> None:
    if standing < fact.standing:
        fact.standing, fact.why = standing, why if standing is Standing.UNSURE else None


def _is_the_inverters(ledger: Ledger, figure: Figure) -> bool:
    """ "Inversor a 900 rpm", "900 rpm no inversor"; but not "1750 rpm com inversor"."""
    if nearest_word(ledger, figure, "condition.inverter", *_MOTOR).has("condition.inverter"):
        return True
    return ledger[figure.last + 1].has("belongs") and tail_has(ledger, figure, "condition.inverter")


def _place_in_range(figure: Figure) -> str | None:
    if figure.after and figure.after.kind == figure.kind and figure.after.joint in ("range", "into"):
        return "low"
    is_high = figure.before and figure.before.kind == figure.kind and figure.joint in ("range", "into")
    return "high" if is_high else None


def _is_an_output(ledger: Ledger, figure: Figure, owner: Item) -> bool:
    speed = max(SPEED.magnitudes(figure.number, None), default=0)
    is_geared = not ledger.message.tags.isdisjoint(("condition.gearbox", "label.ratio")) or "gear_ratio" in ledger.slots
    if ledger[figure.index - 1].has("into") and ledger[ledger.past(figure.index, -1, "link", "into")].has(
        "owner.gearbox"
    ):
        return True  # "Redutor pra 1800 rpm"
    if owner.has(*_OUTPUT) or tail_has(ledger, figure, *_OUTPUT):
        # Beside a gearbox, the motor has an output too.
        return not (is_geared and is_nameplate_speed(speed) and speed > 2 * SLOWEST_MOTOR_RPM)
    follows_the_motors = figure.joint == "slash" and figure.before and figure.before.number.within(4 * speed, 4000)
    return speed < SLOWEST_MOTOR_RPM and bool(is_geared or follows_the_motors)


def speed_figure(ledger: Ledger, figure: Figure) -> None:
    """The motor's speed, a gearbox's output speed, or a speed that an inverter gives.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("rpm 1460/80").values
    {'rpm': 1460.0, 'output_rpm': 80.0}
    """
    tags, place = ledger.message.tags, _place_in_range(figure)
    owner = nearest_word(ledger, figure, *_MOTOR, *_OUTPUT, "owner.gearbox_in", *_DRIVEN)
    is_top = lead_has(ledger, figure, "qualifier.top", "qualifier.at_most") or tail_has(ledger, figure, "qualifier.top")
    if place and "constant_power" in tags:
        state_figure(ledger, figure, "rpm" if place == "low" else "inverter_rpm", SPEED)
    elif place and "condition.inverter" in tags and not owner.has(*_OUTPUT):
        state_figure(ledger, figure, "inverter_rpm", SPEED, marks={"in_a_range"})
    elif _is_an_output(ledger, figure, owner):
        state_figure(ledger, figure, "output_rpm", SPEED)
    elif is_top or _is_the_inverters(ledger, figure):
        state_figure(ledger, figure, "inverter_rpm", SPEED, marks={"top"} if is_top else set())
    else:
        is_the_machines = owner.has(*_DRIVEN) or tail_has(ledger, figure, "machine", "owner.driven")
        state_figure(ledger, figure, "rpm", SPEED, marks={"of_the_machine"} if is_the_machines else set())


def hertz_figure(ledger: Ledger, figure: Figure) -> None:
    """The supply's frequency, or else what an inverter runs at."""
    is_top = lead_has(ledger, figure, "qualifier.top", "qualifier.at_most")
    varies = is_top or _place_in_range(figure) or _is_the_inverters(ledger, figure)
    is_supply = figure.number.smallest in MAINS_HERTZ and not (varies and "condition.inverter" in ledger.message.tags)
    state_figure(ledger, figure, "hertz" if is_supply else "top_hertz", HERTZ)


def count_figure(ledger: Ledger, figure: Figure) -> None:
    """Poles and cylinders. A piston compressor has cylinders of its own."""
    count = figure.number.smallest
    if figure.kind == "poles" and count in range(2, 25, 2):
        ledger.state("poles", [int(count)], figure.first, figure.last)
    elif figure.kind == "cylinders" and count.is_integer() and not LIMITS["cylinders"].problem(count):
        owner = nearest_in_lead(ledger, figure, "machine", "owner.driver", "driver")
        if _has_cylinders(ledger, figure.last + 1 if owner is None else owner) and not ledger[figure.last + 1].has(
            "driver.engine"
        ):
            set_aside(ledger, figure, "the_machines_cylinders")
        else:
            ledger.state("cylinders", [int(count)], figure.first, figure.last)


def _has_cylinders(ledger: Ledger, index: int) -> bool:
    mention = ledger[index].mention
    names = ("compressor", "reciprocating_pump", "mill", "calender", "press", "dryer")
    return mention is not None and any(machine.endswith(names) for machine in mention.machines)


def torque_figure(ledger: Ledger, figure: Figure) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("250 Nm, 900 Nm de pico, freio de 15 kgfm").values
    {'torque': 250.0, 'peak_torque': 900.0, 'brake_torque': 147.09975}
    """
    peaks = ("qualifier.peak", "qualifier.top")
    nearest = nearest_word(ledger, figure, *peaks, "qualifier.rated", "coupling", "family")
    if lead_has(ledger, figure, "condition.brake") or tail_has(ledger, figure, "condition.brake"):
        slot = "brake_torque"
    elif nearest.has(*peaks) or tail_has(ledger, figure, *peaks):
        slot = "peak_torque"
    else:
        slot = "torque"
    state_figure(ledger, figure, slot, TORQUE)


def temperature_figure(ledger: Ledger, figure: Figure) -> None:
    """The temperature at the coupling: not the fluid's, a nameplate's rating or an angle.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("água a 90°C, ambiente 35°C").values
    {'temperature': 35.0}
    """
    others = ("owner.fluid", "harmless.handled", "condition.oil")
    whose = nearest_word(ledger, figure, "qualifier.ambient", "qualifier.rating", "coupling", "label.angular", *others)
    is_room = whose.has("qualifier.ambient", "coupling") or tail_has(ledger, figure, "qualifier.ambient", "coupling")
    is_rated = whose.has("qualifier.rating") or tail_has(ledger, figure, "qualifier.rating")
    is_on_a_plate = ledger.message.plate_marks >= 2
    is_ordinal = ledger[figure.last].text == "°" and figure.number.smallest in range(1, 10) and figure.label is None
    if is_ordinal:
        set_aside(ledger, figure, "ordinal")
    elif whose.has("label.angular") or tail_has(ledger, figure, "label.angular"):
        set_aside(ledger, figure, "angle")
    elif (is_on_a_plate or is_rated) and (figure.number.smallest == _RATED_AMBIENT_C or (is_rated and is_on_a_plate)):
        set_aside(ledger, figure, "nameplate")
    elif not is_room and (
        whose.has(*others) or (ledger[figure.last + 1].has("at", *others) and tail_has(ledger, figure, *others))
    ):
        state_figure(ledger, figure, "temperature", TEMPERATURE, standing=Standing.OTHERS)
        ledger.unused.append(ledger.written(figure.index, figure.last))
    else:
        fact = state_figure(ledger, figure, "temperature", TEMPERATURE)
        if tail_has(ledger, figure, "below_zero"):
            fact.values = [-abs(value) for value in fact.values]
        if is_room:
            fact.marks.add("of_the_room")
        elif ledger[ledger.past(figure.first, -1, "link", "range", "about")].has("unknown"):
            _lower(fact, Standing.UNSURE, "whose_temperature")  # "Canhão a 220 °C"

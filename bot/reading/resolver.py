"""Turns one drive's facts into values and doubts, and knows the physics that must agree."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from bot.reading.facts import Fact, Facts, Standing, enter, standing_values
from bot.reading.items import Mention
from bot.reading.quantities import same_power
from bot.reading.result import UNLISTED, Reading
from bot.reading.rules.service import SHIFT_HOURS
from bot.reading.speeds import resolve_speed
from engine.motors import frame_suits_power, speed_suits_poles
from engine.units import convert_power

# Slots that say the same thing, so that a newer fact in one outdates an older one in another.
_SAME_MATTER = {
    "poles": "rpm",
    "first_shaft": "driver_shaft",
    "second_shaft": "driven_shaft",
    "shifts": "hours",
}
# What belongs to a motor, and goes with it when it is replaced.
_OF_A_MOTOR = ("rpm", "poles", "frame", "driver_shaft")
_ENGINES = [{"driver": "engine_4_6"}, {"driver": "engine_1_3"}]
_MOST_CYLINDERS_LISTED = 6

_RESOLVED_APART = (
    "driver", "cylinders", "electric_hint", "poles", "hertz", "rpm", "output_rpm", "inverter_rpm", "top_hertz",
    "hours", "shifts", "continuous", "starts",
)  # fmt: skip


def _prevailing(facts: Iterable[Fact]) -> Facts:
    """For each matter, the facts of the highest standing; of corrections, the last."""
    by_matter = defaultdict(list)
    for fact in sorted(facts, key=lambda fact: fact.first):
        by_matter[_SAME_MATTER.get(fact.slot, fact.slot)].append(fact)
    found = defaultdict(list)
    for rivals in by_matter.values():
        top = max(fact.standing for fact in rivals)
        last = max(fact.first for fact in rivals if fact.standing is top)
        for fact in rivals:
            # Poles and a speed complete each other, unless the one that is stated later differs.
            completes = (fact.standing > Standing.FORMER and _agrees_with_poles(fact, rivals)) or _gives_the_kind(
                fact, rivals
            )
            if completes or (fact.standing is top and not (top is Standing.CORRECTED and last - fact.last > 2)):
                found[fact.slot].append(fact)
    return found


def _agrees_with_poles(fact: Fact, rivals: list[Fact]) -> bool:
    if fact.slot != "rpm" or not fact.values:
        return False
    above = [other for other in rivals[:20] if other.standing > fact.standing]
    return bool(above) and all(
        other.slot == "poles" and speed_suits_poles(fact.values[0], other.values[0]) for other in above
    )


def _gives_the_kind(fact: Fact, rivals: list[Fact]) -> bool:
    """ "Bomba centrífuga antiga" still says which kind the plain "bomba" is."""
    if fact.slot != "machine" or fact.standing < Standing.FORMER:
        return False
    above = [other.values[0] for other in rivals[:20] if other.standing > fact.standing]
    return all(name.is_open and set(fact.values[0].machines) <= set(name.machines) for name in above) and bool(
        fact.values[0].machines
    )


def _follow_the_former_shaft(all_facts: list[Fact]) -> None:
    """In "the old motor had a 55 shaft; the new one has 60", the second is the motor's too."""
    former = {
        fact.slot
        for fact in all_facts
        if fact.slot.endswith("_shaft") and fact.standing is Standing.FORMER and fact.values != [None]
    }
    for fact in all_facts if len(former) == 1 else ():
        if fact.slot == "some_shaft" and fact.standing >= Standing.NEW:
            fact.slot = next(iter(former))


def _in_cv(power: list[Any]) -> float:
    return convert_power(power[0], power[1], "cv")


def _may_equal(fact: Fact, power: list[Any]) -> bool:
    return any(same_power(power, other) for other in fact.values)


def _is_less(fact: Fact, power: list[Any]) -> bool:
    return bool(fact.values) and _in_cv(fact.values[0]) < _in_cv(power) and not _may_equal(fact, power)


def _resolve_power(reading: Reading, facts: list[Fact]) -> None:
    """The first statement stands if every other agrees with it, which may also settle a "1.500"."""
    motors = [fact for fact in facts if "of_the_motor" in fact.marks and fact.values]
    if motors:  # A machine's own power is less than that of its motor.
        rated = motors[0].values[0]
        facts = [fact for fact in facts if not ("of_the_machine" in fact.marks and _is_less(fact, rated))]
    if len(facts) > 1 and all(fact.values and not fact.why for fact in facts) and facts[0].standing > Standing.UNSURE:
        agreed = [power for power in facts[0].values if all(_may_equal(fact, power) for fact in facts[1:])]
        if agreed:
            reading.take("power", *agreed)
            reading.is_power_stated_twice = len({fact.values[0][1] for fact in facts}) > 1
            return
    enter(reading, "power", facts)


def _resolve_machine(reading: Reading, facts: list[Fact]) -> None:
    if facts and facts[0].standing is Standing.DENIED:
        reading.denied["machine"] = list(facts[0].values[0].machines)
    facts = [fact for fact in facts if fact.standing > Standing.OTHERS]
    mentions: list[Mention] = [fact.values[0] for fact in facts]
    exact = {stem for mention in mentions if not mention.is_open for stem in (*mention.machines, *mention.stems)}
    for fact, mention in zip(facts, mentions, strict=True):
        heavier = next((mark.partition(":")[2] for mark in fact.marks if mark.startswith("qualified:")), None)
        options = [{"machine": name} for name in mention.machines]
        if heavier:
            name = UNLISTED if mention.is_open or not options else mention.machines[0]
            reading.doubt("machine", "qualified_machine", [{"machine": name, "load_class": heavier}, *options])
        elif mention.is_open:
            # "Bomba centrífuga … eixo da bomba" names one machine twice.
            if exact.isdisjoint((*mention.machines, *mention.stems)):
                reading.doubt("machine", "which_machine", [*options, {"machine": UNLISTED}])
        elif fact.why:
            reading.doubt("machine", fact.why, options)
        elif not (mention.machines == ("conveyor",) and len(mention.stems) == 1 and "belt_conveyor" in exact):
            reading.take("machine", *(mention.machines or (UNLISTED,)))
            reading.notes |= {fact.note.code: fact.note} if fact.note else {}
    if doubt := reading.doubts.get("machine"):
        doubt.why = "which_machine" if doubt.why == "which" else doubt.why
        doubt.quoted = " + ".join(dict.fromkeys(fact.typed for fact in facts))
        reading.notes.pop("treated_as", None)
        reading.notes.pop("unlisted_machine", None)


def _resolve_driver(reading: Reading, facts: Facts) -> None:
    named, cylinders = standing_values(facts["driver"]), standing_values(facts["cylinders"])
    implies_electric = (
        any(standing_values(facts[slot]) for slot in ("poles", "electric_hint")) or "frame" in reading.values
    )
    if "unlisted" in named:
        reading.doubt("driver", "driver_not_listed")
        return
    for kind in ("electric", "turbine"):
        if kind in named:
            reading.take("driver", kind)
    if cylinders and ("engine" in named or not (named or implies_electric)):
        reading.take("driver", *("engine_1_3" if count <= 3 else "engine_4_6" for count in cylinders))
        if "driver" in reading.values and max(cylinders) > _MOST_CYLINDERS_LISTED:
            reading.values["cylinders"] = max(cylinders)
    elif "engine" in named:
        reading.doubt("driver", "which" if reading.mentions("driver") else "cylinders", _ENGINES)
    if implies_electric and not reading.mentions("driver"):
        reading.take("driver", "electric")


def _resolve_service(reading: Reading, facts: Facts) -> None:
    hours, shifts = facts["hours"], facts["shifts"]
    stated, counted = standing_values(hours), standing_values(shifts)
    if counted and len(stated) == 1 and stated[0] <= 12 < counted[0]:  # "2 turnos, 8 horas": each, or in all?
        in_all = min(24, stated[0] * counted[0] / SHIFT_HOURS)
        reading.doubt("hours", "hours_per_day", [{"hours": in_all}, {"hours": stated[0]}])
    else:
        enter(reading, "hours", hours if stated else shifts or facts["continuous"] or hours)
    hourly = [fact for fact in facts["starts"] if "daily" not in fact.marks]
    enter(reading, "starts", hourly or facts["starts"])


def _resolve_frame(reading: Reading, facts: list[Fact]) -> None:
    """A frame that might be a measure counts only if it suits the power; a certain one that does not is asked about."""
    power = reading.values.get("power")
    for fact in facts:
        suits = not power or any(frame_suits_power(name, _in_cv(power)) for name in fact.values)
        if suits or "may_be_a_measure" not in fact.marks:
            enter(reading, "frame", [fact])
            reading.is_frame_odd = not suits


def _doubt_the_old_motors(all_facts: list[Fact], facts: Facts) -> None:
    """With the power replaced, what was said only of the former motor may not hold for the new one."""
    powers = [fact.standing for fact in all_facts if fact.slot == "power"]
    if Standing.FORMER in powers and max(powers) > Standing.FORMER:
        for fact in (fact for slot in _OF_A_MOTOR for fact in facts[slot]):
            if fact.standing is Standing.FORMER and fact.values != [None] and fact.slot != "poles":
                fact.why = "old_motors"


def resolve(all_facts: list[Fact]) -> Reading:
    _follow_the_former_shaft(all_facts)
    reading, facts = Reading(), _prevailing(all_facts)
    _doubt_the_old_motors(all_facts, facts)
    _resolve_machine(reading, facts.pop("machine", []))
    _resolve_power(reading, facts.pop("power", []))
    _resolve_frame(reading, facts.pop("frame", []))
    _resolve_driver(reading, facts)
    resolve_speed(reading, facts, reading.values.get("driver") == "electric")
    _resolve_service(reading, facts)
    in_the_room = [fact for fact in facts["temperature"] if "of_the_room" in fact.marks]
    facts["temperature"] = in_the_room or facts["temperature"]
    for slot, rivals in facts.items():
        if slot not in _RESOLVED_APART:
            enter(reading, slot, rivals)
    _resolve_gearbox(reading)
    return reading


def _resolve_gearbox(reading: Reading) -> None:
    values = reading.values
    for flag in ("gearbox", "inverter"):
        if reading.doubts.pop(
            flag, None
        ):  # Mentioned both ways, or only asked about: the questions that follow settle it.
            values[flag] = True
    if values.get("gearbox") is False:
        del values["gearbox"]
        values.setdefault("side", "none")
    elif reading.mentions("gear_ratio") or values.get("side") not in (None, "none"):
        values["gearbox"] = True

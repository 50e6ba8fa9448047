"""Which of a drive's speeds is the motor's, the output's or the inverter's, and whether its poles agree."""

from bot.reading.facts import Fact, Facts, Standing, enter, standing_values
from bot.reading.result import Reading
from engine.motors import SLOWEST_MOTOR_RPM, is_nameplate_speed, pole_speed, speed_suits_poles

_SYNCHRONOUS = (900, 1000, 1200, 1500, 1800, 3000, 3600)
_MOST_SLIP = 0.06


def resolve_speed(reading: Reading, facts: Facts, is_electric: bool) -> None:
    """Beside an engine or a turbine, poles are the generator's."""
    poles = reading.poles = standing_values(facts["poles"]) if is_electric else []
    reading.hertz = standing_values(facts["hertz"])
    _sort_rival_speeds(facts, poles)
    enter(reading, "rpm", _without_the_synchronous(facts["rpm"]))
    from_poles = [pole_speed(count, hertz) for count in poles for hertz in reading.hertz or [60]]
    rpm = reading.values.get("rpm")
    if rpm and poles and not any(speed_suits_poles(rpm, count) for count in poles):
        reading.doubt("rpm", "poles_disagree", [{"rpm": speed} for speed in from_poles if speed])
    elif poles and not reading.mentions("rpm"):
        _take_pole_speeds(reading, from_poles)
    enter(reading, "output_rpm", facts["output_rpm"])
    _resolve_inverter(reading, facts)


def _sort_rival_speeds(facts: Facts, poles: list[int]) -> None:
    """Beside the motor's own, another speed may be the inverter's or the machine's."""
    speeds = standing_values(facts["rpm"])
    if len(speeds) + bool(poles) < 2:
        return
    rated = next(filter(is_nameplate_speed, speeds), None)
    has_inverter = True in standing_values(facts["inverter"])
    is_geared = bool(facts["gearbox"] or facts["gear_ratio"])
    stated, facts["rpm"] = facts["rpm"], []
    for fact in stated:
        slot = "rpm"
        if fact.values and fact.standing > Standing.UNSURE:
            speed = fact.values[0]
            if speed_suits_poles(speed, poles[0]) if poles else speed == rated:
                pass
            elif has_inverter and (poles or rated):
                slot = "inverter_rpm"
            elif "of_the_machine" in fact.marks and (speed < SLOWEST_MOTOR_RPM or is_geared):
                slot = "output_rpm"
        facts[slot].append(fact)


def _without_the_synchronous(stated: list[Fact]) -> list[Fact]:
    """ "1800 rpm (1765 na placa)" is one speed."""
    speeds = standing_values(stated)
    if len(speeds) == 2 and max(speeds) in _SYNCHRONOUS and min(speeds) > (1 - _MOST_SLIP) * max(speeds):
        return [fact for fact in stated if fact.values == [min(speeds)]]
    return stated


def _take_pole_speeds(reading: Reading, speeds: list[float | None]) -> None:
    if None in speeds:
        reading.doubt("rpm", "speed_not_tabled")
        return
    reading.take("rpm", *speeds)
    if "rpm" in reading.values:
        reading.note("poles", poles=reading.poles[0], hertz=(reading.hertz or [60])[0], rpm=round(speeds[0] or 0))


def _resolve_inverter(reading: Reading, facts: Facts) -> None:
    """Only the highest speed or frequency matters; it is weighed against the nameplate's once that is known."""
    for slot in ("inverter_rpm", "top_hertz"):
        if values := standing_values(facts[slot]):
            reading.values[slot] = max(values)
        elif any(fact.why or fact.problem for fact in facts[slot]):
            reading.doubt("max_rpm", "bound")
    running = facts["inverter_rpm"]
    if len(running) == 1 and not running[0].marks and not reading.mentions("rpm"):
        reading.may_be_rated_rpm = next(filter(is_nameplate_speed, standing_values(running)), None)
    if "top_hertz" in reading.values and len(reading.hertz) == 1:
        reading.values["supply_hertz"] = reading.hertz[0]

"""What follows from a reading and the earlier answers: a ratio, a frame's shaft, whose shaft a loose one is."""

from bot.drives import strays
from bot.drives.drive import ALL_SHAFTS, SHAFTS, Drive
from bot.reading.result import UNLISTED, Answers, Problem, Reading
from engine.motors import SLOWEST_MOTOR_RPM, frame_shafts, supply_frequency
from engine.validation import LIMITS

_LOOSE = ("first_shaft", "second_shaft", "gearbox_shaft", "some_shaft")
_RATIOS_AGREE = 0.1
# A gearbox's shaft this much thicker than the motor's may well be its output.
_THICKER = 1.25


def settle(reading: Reading, before: Answers, asking: str | None) -> None:
    """Add to a reading what follows from it and the earlier answers."""
    if "load_class" in reading.values and not reading.mentions("machine") and "machine" not in before:
        reading.values["machine"] = UNLISTED
    if "gear_ratio" in reading.values and before.get("side") == "none" and "side" not in reading.values:
        reading.dropped.add("side")
    strays.take_the_motors(reading, before, asking)
    _keep_the_known_machine(reading, before)
    _settle_inverter(reading, before)
    _settle_ratio(reading, before)
    _settle_frame(reading, before)
    _settle_side(reading, before)
    _place_loose_shafts(reading, before, asking)
    if reading.strays:
        strays.question_strays(reading, before, asking, _rooms(Drive(**reading.applied_to(before))))


def _rooms(drive: Drive) -> dict[str, strays.Room]:
    shafts = [slot for side in drive.sides or ["none"] for slot in SHAFTS[side]]
    geared = strays.GEARED_ROOMS if drive.gearbox and not drive.gear_ratio else {}
    return geared | strays.COUPLING_ROOMS | dict.fromkeys(shafts, strays.SHAFT_ROOM)


def _keep_the_known_machine(reading: Reading, before: Answers) -> None:
    """After "bomba centrífuga", the "bomba" of "o eixo da bomba é 48" is that one."""
    doubt, known = reading.doubts.get("machine"), before.get("machine")
    is_open = doubt is not None and doubt.why == "which_machine" and {"machine": UNLISTED} in doubt.options
    if doubt and is_open and {"machine": known} in doubt.options and known not in reading.denied.get("machine", ()):
        del reading.doubts["machine"]


def _settle_inverter(reading: Reading, before: Answers) -> None:
    """Below the nameplate's speed the torque does not rise, so only a speed above it counts."""
    values = reading.values
    stated = values.keys() & {"inverter_rpm", "top_hertz"}
    if stated or "max_rpm" in values:
        reading.dropped |= {"inverter_rpm", "top_hertz"} - stated
    if reading.may_be_rated_rpm and "rpm" not in before and not reading.mentions("rpm"):
        values["rpm"] = values.pop("inverter_rpm")
    drive = Drive(**reading.applied_to(before))
    if not (drive.inverter_rpm or drive.top_hertz) or not (stated or "rpm" in values):
        return
    if drive.rpm is None:
        if not reading.mentions("rpm") and drive.inverter_rpm:
            reading.doubt("rpm", "nameplate_speed")
        return
    supply = drive.supply_hertz or supply_frequency(drive.rpm)
    top = max(drive.inverter_rpm or 0, round(drive.rpm * (drive.top_hertz or 0) / supply, 2))
    values["max_rpm"] = top if top > drive.rpm else False
    if top < drive.rpm:
        reading.note("below_base_speed", rpm=drive.rpm)
    elif drive.top_hertz and top > drive.rpm:
        reading.note("top_hertz", hertz=drive.top_hertz, supply=supply, rpm=round(top))


def _settle_ratio(reading: Reading, before: Answers) -> None:
    answers = reading.applied_to(before)
    if "output_rpm" not in answers:
        return
    if "rpm" not in answers:
        if "output_rpm" in reading.values:
            reading.note("output_speed")
        return
    ratio = round(answers["rpm"] / answers["output_rpm"], 4)
    reading.values.pop("output_rpm", None)
    reading.dropped.add("output_rpm")
    stated = reading.values.get("gear_ratio")
    if code := LIMITS["gear_ratio"].problem(ratio):
        reading.refuse("gear_ratio", code, LIMITS["gear_ratio"])
        reading.values["gearbox"] = True
    elif ratio != 1 and (stated is None or abs(stated / ratio - 1) > _RATIOS_AGREE):
        reading.take("gear_ratio", ratio)
        reading.values["gearbox"] = True


def _settle_frame(reading: Reading, before: Answers) -> None:
    answers = reading.applied_to(before)
    if reading.mentions("driver_shaft"):  # A measured shaft outranks the frame's.
        reading.values.pop("frame", None)
        reading.doubts.pop("frame", None)
        reading.dropped.add("frame")
        return
    frame, rpm = answers.get("frame"), answers.get("rpm")
    if not frame or not reading.values.keys() & {"frame", "rpm"}:
        return
    shafts = frame_shafts(frame, rpm)
    if not shafts:
        if "frame" in reading.values:
            reading.doubt("driver_shaft", "measure_frame")
    elif reading.is_frame_odd:
        reading.doubt("driver_shaft", "odd_frame", [{"driver_shaft": shaft} for shaft in shafts])
    elif rpm and rpm < SLOWEST_MOTOR_RPM:
        reading.doubt("driver_shaft", "frame_behind_gearbox", [{"driver_shaft": shafts[0]}])
    elif len(shafts) == 1 and shafts[0] != answers.get("driver_shaft"):
        reading.take("driver_shaft", shafts[0]).note("frame", frame=frame, shaft=shafts[0])
    if "driver" not in answers and not reading.mentions("driver"):
        reading.values["driver"] = "electric"


def _settle_side(reading: Reading, before: Answers) -> None:
    """The two shafts that are named may say which side of the gearbox the coupling is on."""
    values = reading.values
    if "side" in reading.applied_to(before) or reading.mentions("side"):
        return
    named = {slot for slot in (*ALL_SHAFTS, *_LOOSE) if values.get(slot)}
    if named in ({"gearbox_out_shaft", "driven_shaft"}, {"gearbox_shaft", "driven_shaft"}):
        values["side"] = "output"
    elif named == {"driver_shaft", "gearbox_in_shaft"} or (
        named == {"driver_shaft", "gearbox_shaft"} and values["gearbox_shaft"] < _THICKER * values["driver_shaft"]
    ):
        values["side"] = "motor"


def _place_loose_shafts(reading: Reading, before: Answers, asking: str | None) -> None:
    answers = reading.applied_to(before)
    sized = Drive(**answers).sides
    slots = [slot for side in sized for slot in SHAFTS[side]] or list(ALL_SHAFTS)
    for loose in _LOOSE:
        if not (loose in answers or reading.mentions(loose)):
            continue
        # "Eixos 60 e 65" beside a gearbox waits for the side.
        if not sized and loose in answers and loose != "some_shaft":
            continue
        targets = _targets(loose, slots, reading, asking)
        reading.values.pop(loose, None)
        reading.dropped.add(loose)
        if problem := reading.problems.pop(loose, None):
            reading.problems[targets[0]] = Problem(targets[0], problem.code, problem.limit)
        if doubt := reading.doubts.pop(loose, None):
            options = [{target: option[loose]} for target in targets for option in doubt.options]
            reading.doubt(targets[0], doubt.why, options)
        elif loose in answers:
            _place(reading, answers[loose], targets, loose)


def _targets(loose: str, slots: list[str], reading: Reading, asking: str | None) -> list[str]:
    if loose == "gearbox_shaft":
        targets = [slot for slot in slots if slot.startswith("gearbox")] or ["driven_shaft"]
    elif loose == "some_shaft":
        targets = [asking] if asking in slots else slots
    else:
        targets = slots[loose == "second_shaft" :: 2]
    free = [slot for slot in targets if not reading.mentions(slot)]
    return free if free and loose in ("some_shaft", "gearbox_shaft") else targets


def _place(reading: Reading, shaft: float | None, targets: list[str], loose: str) -> None:
    from_frame = "frame" in reading.notes and reading.values.get("driver_shaft")
    if shaft is None:
        for target in targets:
            reading.values.setdefault(target, None)
    elif loose == "some_shaft" and from_frame == shaft:
        return  # "Carcaça 132S, eixo 38" says one thing twice.
    elif len(targets) == 1:
        if from_frame and targets == ["driver_shaft"]:
            del reading.values["driver_shaft"], reading.notes["frame"]
            reading.dropped.add("frame")
        reading.take(targets[0], shaft)
    else:
        both = [dict.fromkeys(targets, shaft)] if loose == "some_shaft" and len(targets) == 2 else []
        slot = next((target for target in targets if target not in reading.values), targets[0])
        reading.doubt(slot, "whose_shaft", [{target: shaft} for target in targets] + both)

"""What follows from a reading and the earlier answers: a ratio, a frame's shaft, whose shaft a loose one is."""

from bot.drives.drive import ALL_SHAFTS, SHAFTS, UNLISTED, Drive
from bot.reading.result import Answers, Problem, Reading
from engine.motors import SLOWEST_MOTOR_RPM, frame_shafts
from engine.validation import LIMITS

_LOOSE = ("first_shaft", "second_shaft", "gearbox_shaft", "some_shaft")
_RATIOS_AGREE = 0.1


def settle(reading: Reading, before: Answers, asking: str | None) -> None:
    """Add to a reading what follows from it and the earlier answers."""
    if "load_class" in reading.values and not reading.mentions("machine") and "machine" not in before:
        reading.values["machine"] = UNLISTED
    if "gear_ratio" in reading.values and before.get("side") == "none" and "side" not in reading.values:
        reading.dropped.add("side")
    _settle_ratio(reading, before)
    _settle_frame(reading, before)
    _place_loose_shafts(reading, before, asking)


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
    elif rpm and rpm < SLOWEST_MOTOR_RPM:
        reading.doubt("driver_shaft", "frame_behind_gearbox", [{"driver_shaft": shafts[0]}])
    elif len(shafts) == 1 and shafts[0] != answers.get("driver_shaft"):
        reading.take("driver_shaft", shafts[0]).note("frame", frame=frame, shaft=shafts[0])
    if "driver" not in answers and not reading.mentions("driver"):
        reading.values["driver"] = "electric"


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

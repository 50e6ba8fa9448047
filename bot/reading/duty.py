"""Reads a coupling's duty from any message. The order matters: each reader blanks what it explains."""

from bot.reading import conditions, drivers, frames, noise, power, service, shafts, speed
from bot.reading.choices import read_load_class
from bot.reading.machine_mentions import read_machines
from bot.reading.pairing import Number, pair_numbers
from bot.reading.result import Reading
from bot.reading.scan import Scan
from bot.reading.sizes import SIZE_NAME
from bot.reading.terms import TERMS

_LOAD_CLASS = r"\b(?:carga (?:leve|moderada|(?:muito )?pesada)|(?:light|moderate|(?:very )?heavy) load)\b"
_MOTOR_SPEEDS = ((690, 900), (930, 1200), (1380, 1800), (2750, 3000), (3300, 3600))


def read_duty(text: str, is_plate: bool = False) -> Reading:
    """What the text says, before anything is derived from it.

    >>> read_duty("moinho 30cv 1.770 rpm").values
    {'machine': 'mill', 'power': [30.0, 'cv'], 'rpm': 1770.0}
    """
    scan = Scan(text)
    reading = scan.reading
    is_plate = is_plate or conditions.looks_like_plate(scan)
    scan.claim(SIZE_NAME)
    noise.blank_noise(scan)
    conditions.read_conditions(scan)
    for match in scan.claim(_LOAD_CLASS):
        reading.absorb(read_load_class("load_class", match[0]))
    noise.blank_retractions(scan)
    read_machines(scan)
    shafts.claim_unknown_shafts(scan)
    plate_powers = power.claim_plate_powers(scan)
    service.read_service_phrases(scan)
    speed.claim_gearbox(scan)
    found_frames = frames.claim_frames(scan)
    poles = speed.claim_written_poles(scan)
    cylinders = drivers.claim_cylinder_words(scan)

    numbers = pair_numbers(scan, TERMS)
    poles += speed.stated_poles(numbers)
    power.read_power(scan, numbers, plate_powers)
    frames.read_frames(scan, found_frames, is_plate)
    drivers.read_driver_words(scan, numbers, cylinders, implies_electric=bool(poles) or "frame" in reading.values)
    # Beside an engine or a turbine, poles are the generator's.
    speed.read_speed(scan, numbers, poles if reading.values.get("driver") == "electric" else [])
    service.read_service(scan, numbers)
    conditions.read_temperature(scan, numbers, is_plate)
    shafts.read_shafts(scan, numbers)
    _account_for_the_rest(scan, numbers, is_plate)
    return reading


def unused_numbers(scan: Scan, numbers: list[Number]) -> list[Number]:
    # A lone 1 is nearly always the article: "uma bomba".
    return [
        number
        for number in numbers
        if not (number.is_explained or number.word or scan.after(number.end, r"[a-z]"))
        and not (number.text == "1" and scan.after(number.end, r" [a-z§¦]"))
    ]


def _account_for_the_rest(scan: Scan, numbers: list[Number], is_plate: bool) -> None:
    reading = scan.reading
    for number in unused_numbers(scan, numbers):
        rpm = number.text.replace(".", "").replace(",", "") if len(number.text) == 5 else number.text
        like_a_speed = rpm.isdecimal() and any(low <= int(rpm) <= high for low, high in _MOTOR_SPEEDS)
        if like_a_speed and not number.length_unit and reading.mentions("power") and not reading.mentions("rpm"):
            reading.doubt("rpm", "confirm", [{"rpm": float(rpm)}])
        elif not is_plate:
            reading.unused.append(scan.text[number.start : number.end])

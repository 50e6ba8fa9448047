"""Speeds, poles, and the gearbox between a motor's speed and a machine's."""

from bot.reading.numbers import DECIMAL, number_readings
from bot.reading.pairing import Number
from bot.reading.quantities import RATIO, SPEED
from bot.reading.scan import MACHINE, Scan, compiled
from engine.motors import pole_speed

# No motor in these catalogues is this slow: beside a gearbox, such a speed is its output.
SLOWEST_MOTOR_RPM = 500
_ROMAN_POLES = {"ii": 2, "iv": 4, "vi": 6, "viii": 8}
GEARBOX = r"(?:moto-?r?)?redutor(?:es)?|caixa de reducao|reducao|gear ?(?:box|motor)|geared motor|reducer|reduction"
_THE = r"(?:(?:o|a|the) )?"
_SIDES = {
    "none": (
        rf"\b(?:sem|nao tem|no|without(?: a)?) (?!redutor\b(?<=no redutor))(?:{GEARBOX})\b"
        r"|\bacoplamento direto\b|\bdirect[ -]drive\b"
    ),
    "both": r"\b(?:(?:n|d)?os 2|ambos os|2) lados\b|\bboth (?:sides|couplings)\b|\bos 2 acoplamentos\b"
    r"|\b(?:na )?entrada e (?:na )?saida\b|\binput and output\b|\bantes e depois do redutor\b",
    "motor": rf"\bentre {_THE}motor e {_THE}redutor|\bbetween {_THE}motor and {_THE}(?:gearbox|reducer)"
    rf"|\b(?:antes d[oe] redutor|before the (?:gearbox|reducer))\b|\blado d[ae] alta\b|\bhigh[ -]speed side\b",
    "output": rf"\bentre {_THE}redutor e\b|\bbetween {_THE}(?:gearbox|reducer) and\b"
    r"|\b(?:(?:depois d[oe]|apos o) redutor|after the (?:gearbox|reducer))\b"
    r"|\blado d[ae] baixa\b|\blow[ -]speed side\b",
}
# These also say whose speed or shaft a number is, so they name a side only away from numbers.
_LOOSE_SIDES = {
    "motor": r"(?:(?:no |do )?lado (?:d[oa] |de )?(?:motor|entrada)|na entrada(?: do redutor)?"
    r"|(?:motor|input) side|(?:on|at) the (?:gearbox |reducer )?input)",
    "output": r"(?:(?:no |do )?lado (?:d[ae] )?saida|(?:na|para a|pra) saida(?! do motor)(?: do (?:moto)?redutor)?"
    r"|output side|(?:on|at|for) the (?:gearbox |reducer )?output)",
}
_RATIO_LABEL = r"\b(?:i|relacao(?: de (?:reducao|transmissao))?|rel\.|(?:gear |reduction )?ratio|reducao|reduction)"
_NO_UNIT = r"(?![.,]?\d| ?(?:cv|hp|kw|rpm|mm|h\b|hora|hour|polo|pole|%))"
_RATIOS = (
    rf"(?<![\w.,:/])1 ?: ?({DECIMAL}){_NO_UNIT}",
    rf"(?<![\w.,:/])({DECIMAL}) ?: ?1{_NO_UNIT}",
    rf"(?:{_RATIO_LABEL}|{GEARBOX})[ :=]{{1,3}}(?:de |of )?1 ?(?:/|x|para|pra|por|to) ?({DECIMAL}){_NO_UNIT}",
    rf"(?:{_RATIO_LABEL}|{GEARBOX})[ :=]{{1,3}}(?:de |of )?({DECIMAL}) ?(?:(?:/|x|para|pra|por|to) ?1"
    rf"|x|vezes){_NO_UNIT}",
    rf"(?:\bi ?[=:] ?|\bi(?=\d)|(?!i ){_RATIO_LABEL}[ :=]{{1,3}}(?:de |of |e |is )?"
    rf"|(?<=redutor )i )({DECIMAL}){_NO_UNIT}",
)
_OUTPUT_BEFORE = (
    r"(?:\bsaida(?! do motor)|\boutput|\bfinal|\bn2|\bsai|\bsaindo|\breduz\w{0,4}|\breduc(?:ed|es|ing)|\bdown)"
    r"(?:[ :=]|d[eo]|a|com|para|to|of|at|is|speed|rpm|(?:moto)?redutor){0,12}"
)
_OUTPUT_AFTER = (
    r" ?\(?(?:(?:na|de|at the|on the|at) )?(?:saida(?! do motor)|output"
    r"|out)\b(?! ?[:=]? ?(?:de |speed |shaft )?\d| shaft| side)"
)


def claim_gearbox(scan: Scan) -> None:
    reading = scan.reading
    is_geared = scan.has(rf"\b(?:{GEARBOX})\b")
    if is_geared:  # "de 1750 para 60 rpm" gives two speeds with one unit.
        scan.text = compiled(rf"(?<=\d{{3}}) (?:para|pra|to) (?={DECIMAL} ?rpm)").sub(" rpm, output ", scan.text)
    for pattern in _RATIOS:
        for match in scan.claim(pattern):
            RATIO.read_into(reading, "gear_ratio", match[1])
    is_geared = is_geared or reading.mentions("gear_ratio")
    for side, pattern in _SIDES.items():
        if (side != "both" or is_geared or not scan.has(r"\d{2}|eixo|shaft")) and scan.has(pattern):
            if side == "both" and not scan.has(rf"(?<!\d )(?<!mm )(?<!\d d)(?<!\d n)(?:{pattern})"):
                continue
            scan.claim(pattern)
            reading.take("side", side)
    for side, pattern in _LOOSE_SIDES.items():
        for match in list(scan.find(rf"\b{pattern}\b")):
            tied = scan.before(match.start(), r'(?:\d|rpm|mm|"|eixo|shaft) (?:on the )?') or scan.after(
                match.end(), r"[ :=]{1,3}(?:ø|eixo |shaft )?\d{1,4}(?:[.,]\d{1,3})? ?(?:mm|rpm|\"|$|[,;])"
            )
            if not tied and (is_geared or "lado" in match[0] or "side" in match[0] or side == "output"):
                scan.blank(*match.span())
                reading.take("side", side)
    if is_geared and reading.values.get("side") != "none":
        reading.values["gearbox"] = True


def claim_written_poles(scan: Scan) -> list[int]:
    """Roman numerals, and the "-04" that WEG puts after a frame or a model."""
    roman = [_ROMAN_POLES[match[1]] for match in scan.claim(r"\b(viii|vi|iv|ii) ?(?:polos?|poles?|p)\b")]
    coded = scan.claim(r"(?:(?<=[ \n¦])|(?<=^\d\d)|(?<=\s\d\d)|\A)-0([2468])(?![\d-]|[.,]\d| ?(?:°|cv|h))")
    return roman + [int(match[1]) for match in coded]


def _values(numbers: list[Number], kind: str) -> list[float]:
    alike = [one for number in numbers if number.kind == kind for one in number.with_rivals]
    return list(dict.fromkeys(value for one in alike for value in number_readings(one.text)))


def stated_poles(numbers: list[Number]) -> list[int]:
    return [int(value) for value in _values(numbers, "poles") if value in range(2, 25, 2)]


def read_speed(scan: Scan, numbers: list[Number], poles: list[int]) -> None:
    """Sets `rpm` for the driver's speed and `output_rpm` for a gearbox's."""
    reading = scan.reading
    motor: list[float] = []
    output: list[float] = []
    for number in (number for number in numbers if number.kind == "rpm"):
        is_output = scan.before(number.start, _OUTPUT_BEFORE) or scan.after(number.span[1], _OUTPUT_AFTER)
        at_machine = scan.before(number.start, rf"{MACHINE}(?: |a|at|gira|girando|com|de|runs|turning){{1,6}}")
        for one in number.with_rivals:
            speeds = SPEED.candidates(reading, "rpm", one.text, SPEED.units[0])
            is_slow = bool(speeds) and max(speeds) < SLOWEST_MOTOR_RPM
            geared = "gearbox" in reading.values or (at_machine and (poles or len(_values(numbers, "rpm")) > 1))
            (output if is_output or (is_slow and geared) else motor).extend(speeds)
    reading.hertz, reading.poles = [hertz for hertz in _values(numbers, "hertz") if hertz > 0], poles
    if not motor and poles and "rpm" not in reading.problems:
        motor = _pole_speeds(scan, poles, reading.hertz)
    if motor:
        reading.take("rpm", *motor)
    if output:
        reading.take("output_rpm", *output)


def _pole_speeds(scan: Scan, poles: list[int], frequencies: list[float]) -> list[float]:
    speeds = [pole_speed(count, hertz) for count in poles for hertz in frequencies or [60]]
    if None in speeds or any(hertz not in (50, 60) for hertz in frequencies):
        scan.reading.doubt("rpm", "speed_not_tabled")
        return []
    if len(set(speeds)) == 1:
        scan.reading.note("poles", poles=poles[0], hertz=(frequencies or [60])[0], rpm=round(speeds[0] or 0))
    return [speed for speed in speeds if speed]

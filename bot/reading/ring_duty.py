"""Reads a locking ring's duty from any message, with the readers that couplings use."""

import re

from bot.reading import conditions, noise, power, speed
from bot.reading.duty import unused_numbers
from bot.reading.pairing import Number, pair_numbers
from bot.reading.quantities import SHAFT, Quantity
from bot.reading.result import Doubt, Reading
from bot.reading.ring_names import RING_MODEL, RING_SIZE, RING_WORD
from bot.reading.ring_quantities import BORE, FORCE, MOMENT, PEAK, STRESS, WIDTH, material_pattern
from bot.reading.scan import Scan
from bot.reading.terms import SHAFT_WORD, TERMS, Term
from engine.locking.catalogue import find_material

_HUB = r"cubo|hub|polia|pulley|tambor|drum|engrenagem|gear"
_PEAK = r"pico|peak|max|maxim[oa]"
_BENDING = r"momento(?: fletor| de flexao)?|fletor|flexao|bending(?: moment)?"
_TERMS = (
    Term("moment", "unit", MOMENT.unit_pattern),
    Term("strength", "unit", STRESS.unit_pattern),
    Term("axial", "unit", FORCE.unit_pattern),
    Term("moment", "label", rf"(?:peak )?torque(?: de pico)?|momento torcor|{_BENDING}", fillers=_PEAK),
    Term("axial", "label", r"(?:forca |carga |esforco )?axial(?: force| load)?|thrust|empuxo", fillers=_PEAK),
    Term(
        "strength", "label", r"(?:limite de )?escoamento|yield(?: strength)?|rp(?: ?0[.,]2)?", fillers=rf"{_HUB}|eixo"
    ),
    Term("peak_factor", "label", r"fator(?: de)?(?: pico| seguranca)|(?:peak|safety)(?: factor)?|pico|fator|factor|fp"),
    Term("hub_width", "label", r"largura|width", fillers=_HUB),
    Term("shaft_bore", "label", r"furo(?: interno)?|bore|diametro interno|inner diameter|oco|hollow", fillers="eixo"),
    Term("shaft", "label", rf"{SHAFT_WORD}|diametro|diameter|{RING_WORD}", (90, 700), r"an?|mm"),
    *(term for term in TERMS if term.kind in ("other", "amperes", "power", "rpm", "poles", "hertz", "temperature")),
)
_STAINLESS = r"inox(?:idavel)?|stainless(?: steel)?"
_UNLISTED_GRADE = r"\b(?:sae|aisi|astm|aco|steel|st|ggg?|gs|fc)[ -]?a?\d{2,4}\b(?! ?(?:mm|mpa|n/|cv|kw|rpm))"
_RELATIVE_WIDTH = {
    r"cubo estreito|narrow hub|mesma largura|same width|as wide as the ring": 1.0,
    r"dobro da largura|twice (?:as wide|the width)": 2.0,
}


def read_ring_duty(text: str) -> Reading:
    """
    >>> read_ring_duty("anel eixo 130, 9.000 Nm, cubo GG-22").values
    {'hub_material': 'GG-22', 'shaft': 130.0, 'torque': 9000.0}
    """
    scan = Scan(text)
    reading = scan.reading
    is_plate = conditions.looks_like_plate(scan)
    noise.blank_noise(scan)
    scan.claim(RING_MODEL)
    for match in scan.claim(RING_SIZE):
        reading.take("shaft", float(match["shaft"]))
    _claim_materials(scan)
    noise.blank_retractions(scan)
    _claim_phrases(scan)
    plate_powers = power.claim_plate_powers(scan)
    speed.claim_gearbox(scan)
    numbers = pair_numbers(scan, _TERMS, lengths=("shaft", "shaft_bore", "hub_width"))
    power.read_power(scan, numbers, plate_powers)
    speed.read_speed(scan, numbers, speed.stated_poles(numbers))
    _keep_the_rings_own_speed(reading)
    conditions.read_temperature(scan, numbers, is_plate)
    for number in numbers:
        _read_number(scan, number)
    reading.unused = [scan.text[number.start : number.end] for number in unused_numbers(scan, numbers)]
    return reading


def _whose(scan: Scan, start: int, end: int) -> str | None:
    """The slot for a material or a strength: the hub's or the shaft's."""
    after = scan.after(
        end,
        rf" (?:n[oa] |d[oa] |for the )?(?:(?P<hub>{_HUB})|shaft"
        rf"|(?<=o )eixo)\b(?![ :]{{0,2}}(?:de |em )?(?:[\d¦]|sae|aco))",
    )
    nearest = list(
        re.finditer(rf"\b(?:(?P<hub>{_HUB})|eixo|shaft)\b|[,;\n](?!\d)", scan.text[max(0, start - 45) : start])
    )
    owner = nearest[-1] if nearest and nearest[-1][0] not in ",;\n" else None
    # "Eixo 130 GG-22 hub": the word right after outranks one that has its own number between.
    found = after if after and (owner is None or " " in after[0][1:] or after[0][1:] in ("hub", "shaft")) else owner
    return None if found is None else "hub_material" if found["hub"] else "shaft_material"


def _take_strength(scan: Scan, value: object, start: int, end: int) -> None:
    if slot := _whose(scan, start, end):
        scan.reading.take(slot, value)
    else:
        scan.reading.doubt("hub_material", "whose_material", [{"hub_material": value}, {"shaft_material": value}])


def _claim_materials(scan: Scan) -> None:
    for match in list(scan.find(material_pattern())):
        # "1045 rpm" and "torque 1020" are not steels.
        is_figure = match[0].isdecimal() and (
            scan.after(match.end(), r" ?(?:rpm|n[ .·]?m|kn|mm|kw|cv|hp|kgf|mpa)")
            or scan.before(match.start(), r"(?:torque|rpm|rotacao|axial|fletor|bending|largura|width)[ :=de]{1,4}")
        )
        if not is_figure and (material := find_material(match[0])):
            _take_strength(scan, material.name, *match.span())
            scan.blank(*match.span())
    for match in scan.claim(_UNLISTED_GRADE):
        scan.reading.refuse(_whose(scan, *match.span()) or "hub_material", "unknown_material")


def _claim_phrases(scan: Scan) -> None:
    reading = scan.reading
    if scan.claim(rf"\b(?:sem|nao|non|not)[ -](?:{_STAINLESS})\b"):
        reading.take("stainless", False)
    # A stainless hub or shaft does not make the ring stainless.
    scan.claim(rf"\b(?:{_HUB}|eixo)(?: de| em)?(?: aco)? (?:{_STAINLESS})\b|\b(?:{_STAINLESS}) (?:hub|shaft)\b")
    if scan.claim(rf"\b(?:{_STAINLESS})\b"):
        reading.take("stainless", True)
    for words, times in _RELATIVE_WIDTH.items():
        if scan.claim(rf"\b(?:{words})\b"):
            reading.take("hub_width", [times, "x"])
    for match in scan.claim(r"(?<![\w.,])(\d{2,4}) ?(?:mm )?(?:wide|de largura)\b"):
        WIDTH.read_into(reading, "hub_width", match[1])
    if scan.has(r"\b(?:oco|vazado|hollow)\b(?!.{0,30}\d)"):
        reading.doubt("shaft_bore", "hollow")


def _keep_the_rings_own_speed(reading: Reading) -> None:
    """Behind a gearbox the ring turns at the output's speed, and a motor's would understate its torque."""
    values = reading.values
    output, ratio, geared = values.pop("output_rpm", None), values.pop("gear_ratio", None), values.pop("gearbox", None)
    values.pop("side", None)
    slower = output or (round(values["rpm"] / ratio, 2) if ratio and "rpm" in values else None)
    if slower and "rpm" in values:
        reading.doubt("rpm", "ring_speed", [{"rpm": slower}])
    elif slower:
        reading.take("rpm", slower)
    elif geared or reading.mentions("output_rpm"):
        values.pop("rpm", None)
        reading.doubts["rpm"] = Doubt(slot="rpm", why="ring_speed")
    for slot in ("output_rpm", "gear_ratio", "side"):
        reading.doubts.pop(slot, None)
        reading.problems.pop(slot, None)


def _read_number(scan: Scan, number: Number) -> None:
    start, end = number.span
    quantity: Quantity
    if number.kind == "moment":
        bends = scan.before(number.start, rf"\b(?:{_BENDING})(?! torcor)[^\d,;\n]{{0,20}}") or scan.after(
            end, rf" (?:de |of )?(?:{_BENDING})\b(?![^\d,;\n]{{0,12}}\d)"
        )
        slot, quantity = "bending" if bends else "torque", MOMENT
    elif number.kind == "axial":
        if scan.before(number.start, r"radial[^\d,;\n]{0,20}") or scan.after(end, r" radia"):
            number.unit = number.label = None  # Not a load that the ring is rated for: reported as unused.
            return
        slot, quantity = "axial", FORCE
    elif number.kind == "strength":
        for value in STRESS.candidates(scan.reading, "hub_material", number.text, STRESS.units[0]):
            _take_strength(scan, value, number.start, end)
        return
    elif number.kind in ("shaft", "shaft_bore", "hub_width", "peak_factor"):
        slot = number.kind
        quantity = {"shaft": SHAFT, "shaft_bore": BORE, "hub_width": WIDTH, "peak_factor": PEAK}[slot]
        if (
            slot != "hub_width"
            and scan.before(start, rf"(?:{_HUB})(?: com| de| with)? ")
            and number.label
            and not re.match(SHAFT_WORD, number.label.text)
        ):
            number.label = None  # The hub's own diameter or bore.
            return
    elif number.kind is None and (number.has_diameter_sign or scan.after(number.end, " shaft")):
        slot, quantity, number.is_explained = "shaft", SHAFT, True
    else:
        return
    for one in number.with_rivals:
        unit = one.length_unit or quantity.unit_of(number.written_unit, one.text)
        quantity.read_into(scan.reading, slot, one.text, unit)

"""Readings taken at the machine: alignment, and a worn coupling's dimensions."""

import re

from bot.reading.choices import plain, read_choice
from bot.reading.numbers import DECIMAL, FRACTION
from bot.reading.quantities import INCH, MM, SHAFT, Quantity, Unit
from bot.reading.result import Reading
from bot.reading.scan import Scan
from bot.reading.sizes import SIZE_NAME, read_lookup
from engine import sizes

_FINE = (MM, Unit("mm", r"centesimos?", 0.01), Unit("mm", r"decimos?", 0.1), Unit("mm", r"mils?|thou", 0.0254))
DEVIATION = Quantity("deviation", (0, 50), (*_FINE, INCH))
ANGLE = Quantity("deviation", (0, 50), (Unit("deg", r"°|graus?|deg(?:rees?)?"),))
_TOTAL = r"(?:leitura )?total|tir|t\.i\.r\.?"
_OFFSET = r"deslocamento|desvio(?: real)?|entre centros|offset"
_TOOLS = {
    "alignment": r"alinhamento|alinhar|align(?:ment)?",
    "machining": r"usinagem|usinar|chaveta|rasgo|machining|keyway",
    "identify": (
        r"identificar|identifica|identify|que acoplamento e (?:esse|este)" r"|(?:which|what) coupling is (?:this|it)"
    ),
}


def tool_asked_for(text: str) -> str | None:
    text = plain(text)
    return next((tool for tool, words in _TOOLS.items() if re.search(rf"\b(?:{words})\b", text)), None)


def read_size(slot: str, text: str) -> Reading | None:
    lookup = read_lookup(text) if len(text) < 20 else None
    return Reading().take(slot, *lookup.sizes) if lookup and lookup.sizes and lookup.sizes[0] in sizes() else None


def read_deviation(slot: str, text: str) -> Reading | None:
    """The sign does not matter: the limits are the same both ways."""
    return DEVIATION.read_alone(slot, plain(text).lstrip("+-±"))


def read_dial_kind(slot: str, text: str) -> Reading | None:
    return read_choice(slot, text, {_TOTAL: "total", _OFFSET: "offset"})


def read_angle(slot: str, text: str) -> Reading | None:
    """[degrees, "deg"] or [gap difference, "mm"]. A bare number could be either, unless it is zero."""
    readings = {"deg": ANGLE.read_alone(slot, text), "mm": read_deviation(slot, text)}
    found = [[r.values[slot], unit] for unit, r in readings.items() if r and slot in r.values]
    if not found:
        return readings["deg"] or readings["mm"]
    return Reading().take(slot, *(found if found[0][0] else found[:1]))


def read_pin(slot: str, text: str) -> Reading | None:
    """A diameter, or diameter by length."""
    diameter, _, length = plain(text).partition("x")
    reading = SHAFT.read_alone(slot, diameter.strip())
    if reading and length:
        other = SHAFT.read_alone("pin_length", length.strip())
        return Reading(reading.values | other.values) if other and other.values and reading.values else None
    return reading


def _labelled(scan: Scan, label: str, quantity: Quantity, more_units: str = "") -> list[str]:
    value = rf"[+-]?{DECIMAL}(?: ?(?:{quantity.unit_pattern}{more_units})(?![a-z]))?"
    return [match[1] for match in scan.claim(rf"\b(?:{label})[ :=]{{1,3}}(?:de |of )?ø?({value})")]


def read_alignment(text: str) -> Reading:
    scan = Scan(text)
    reading = scan.reading
    for match in scan.claim(SIZE_NAME):
        reading.absorb(read_size("size", match[0]))
    for words, kind in ((_TOTAL, "total"), (_OFFSET, "offset")):
        if scan.has(rf"radial[^a-z,;]{{0,12}}(?:mm )?\(?(?:{words})\b|\b(?:{words}) radial"):
            reading.take("dial", kind)
    for slot, label in (("axial_play", "axial"), ("radial", rf"radial(?: (?:{_TOTAL}|{_OFFSET}))?")):
        for value in _labelled(scan, label, DEVIATION):
            reading.absorb(read_deviation(slot, value))
    for value in _labelled(scan, r"angular|angulo|angle", DEVIATION, f"|{ANGLE.unit_pattern}"):
        reading.absorb(read_angle("angular", value))
    return reading


def read_worn_coupling(text: str) -> Reading:
    scan = Scan(text)
    for match in scan.claim(rf"\b(?:pinos?|pin)[ :]{{1,2}}(?:de )?ø?({DECIMAL}(?: ?x ?{DECIMAL})?)"):
        scan.reading.absorb(read_pin("pin", match[1]))
    labels = {
        "outer": r"(?:diametro )?externo|diametro|(?:outer |outside )?diameter|od|d",
        "length": r"comprimento|length|l",
    }
    for slot, label in labels.items():
        for value in _labelled(scan, label, SHAFT):
            scan.reading.absorb(SHAFT.read_alone(slot, value))
    return scan.reading


def read_bore_to_machine(text: str) -> Reading:
    """ "Chaveta para eixo 42": the one measure in the text."""
    scan = Scan(text)
    scan.claim(SIZE_NAME)
    measures = scan.claim(rf"(?<![\w.,])(?:{FRACTION}|{DECIMAL})(?: ?{SHAFT.unit_pattern}(?![a-z]))?")
    written = [match[0] for match in measures if match[0] != "1"]  # "um eixo"
    return (SHAFT.read_alone("bore", written[0]) if len(written) == 1 else None) or Reading()

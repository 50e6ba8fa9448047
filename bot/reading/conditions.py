"""Reversing, oil and heat."""

import re

from bot.reading.pairing import Number
from bot.reading.quantities import TEMPERATURE
from bot.reading.scan import MACHINE, USED, Scan

_WITHOUT = (
    r"\b(?:sem|nem|nao|no|non|not|nor|never|nunca|without|doesn'?t|livre de|isento de)[ -]"
    r"(?:(?:tem|ha|faz|possui|e|de|com|have|any|contato|contact|presenca|with|exposed|to) ){0,3}"
)
_DENIED_AFTER = r" ?[:=?] ?(?:nao|no|n|false)\b"
_REVERSING = (
    r"revers(?:ao|oes|ivel|iveis|ing|als?|ible|es?|[ao])|reverte|inversao(?: de (?:rotacao|sentido|giro))?|inversoes"
    r"|inverte(?: (?:a rotacao|o sentido))?|(?:alta|grande|muita) inercia|inercia (?:alta|elevada)|high[ -]inertia"
    r"|(?:2|ambos os) sentidos|both (?:directions|ways)|bi-?dire[c]?[ct]ional|frente e re|vai e volta"
)
_OIL = r"oleo(?! diesel| combustivel)|oleos[oa]|oil(?![ -]free)|oily"
_OIL_REACHES = (
    r"\b(?:com|tem|ha|pega|em|no|respingos? de|presenca de|vazamento de|banho de|nevoa de|prova de|resistente a|"
    r"exposto ao?|with|in|to|some|there is|there's|gets) (?:muito )?(?:oleo(?! diesel)|oil(?![ -]free))\b"
    r"|\b(?:oleos[oa]|oily)\b|\boil[ -](?:splash|mist|leak|spray|contact|present|exposure|bath|proof|resistant)\w{0,3}"
    r"|\b(?:oleo|oil) ?[:=?] ?(?:sim|yes|s|y)\b|(?:^|(?<=[,;] )|(?<=\be )|(?<=\band ))(?:oleo|oil)(?=$|[,;.])"
)
_HEAT = r"quente|calor|altas? temperaturas?|temperatura (?:alta|elevada)|camara fria|hot|heat|high temperatures?"
_RATING = r"(?:\bamb\b|\bta\b|\bd?t ?=|δt|\belev(?:acao|\.)?|\brise|\bisol\w{0,7}|\binsul\w{0,6})[^\d\n,]{0,12}"
_PLATE_MARKS = r"(?i)\bip ?\d\d|\b[fs]\.? ?[sf]\b|\bser\.? ?f|\bhz\b|\d ?v\b|volts|\bisol|\bins\b|\bcos|\bamps\b|~"


def read_conditions(scan: Scan) -> None:
    reading = scan.reading
    for _ in scan.claim(rf"{_WITHOUT}(?:{_REVERSING})\b|\b(?:{_REVERSING}){_DENIED_AFTER}|\bsentido unico\b"):
        reading.take("reversing", False)
    for _ in scan.claim(rf"\b(?:{_REVERSING})\b"):
        reading.take("reversing", True)
    # The Portuguese "no óleo" is "in the oil".
    for _ in scan.claim(rf"(?!no oleo){_WITHOUT}(?:{_OIL})\b|\b(?:{_OIL}){_DENIED_AFTER}"):
        reading.take("oil", False)
    for _ in scan.claim(_OIL_REACHES):
        reading.take("oil", True)


def read_temperature(scan: Scan, numbers: list[Number], is_plate: bool) -> None:
    for number in (number for number in numbers if number.kind == "temperature"):
        start, end = number.span
        ambient = scan.before(number.start, r"ambiente?[^\d\n,]{0,14}") or scan.after(end, r" ?(?:amb|max)")
        rated = scan.before(number.start, _RATING) or scan.after(end, r" ?(?:amb\b|rise)")
        # On a nameplate a temperature is what the motor is rated for, not what the place is like.
        if rated or (is_plate and (number.text == "40" or (ambient and "\n" in scan.text))):
            continue
        if scan.before(
            start, rf"(?:angul\w{{1,3}}|angle|inclina\w{{1,4}}|inclined?) (?:[a-z]{{1,3}} )?|{MACHINE} inclinada "
        ):
            continue
        unit = TEMPERATURE.unit_of(number.written_unit)
        for one in number.with_rivals:
            TEMPERATURE.read_into(scan.reading, "temperature", one.text, unit)
    if not scan.reading.mentions("temperature") and scan.has(
        rf"(?<!agua )(?<!sem )(?<!no )\b(?:{_HEAT})\b(?! water|{USED})"
    ):
        scan.reading.doubt("temperature", "how_hot")


def looks_like_plate(scan: Scan) -> bool:
    return len({mark.lower()[-2:] for mark in re.findall(_PLATE_MARKS, scan.original)}) >= 2

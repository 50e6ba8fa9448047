"""Answers that are one of a few words."""

import re
from collections.abc import Mapping
from typing import TypeVar

from bot.reading.numbers import normalise
from bot.reading.result import Reading

T = TypeVar("T")

DONT_KNOW = (
    r"(?:eu |ainda )?(?:nao|n) (?:sei|lembro|tenho|medi)(?: ainda| dizer| certeza| ideia| a medida)?"
    r"|sei la|desconhecido|(?:i )?(?:don'?t|do not) know(?: yet)?|(?:i'?m )?not sure|no idea|unknown|dunno|idk"
)
_DONT_KNOW = re.compile(rf"{DONT_KNOW}|\?|-|pular|skip")
_YES_NO = {r"sim|s|tem|yes|y|true|verdadeiro|1|x": True, r"nao|n|nao tem|no|false|falso|0": False}
_LOAD_CLASSES = {
    r"(?:carga )?leve|light(?: load| duty)?": "light",
    r"(?:carga )?(?:moderad[oa]|medi[oa])|(?:moderate|medium)(?: load| duty)?": "moderate",
    r"(?:carga )?pesad[oa]|heavy(?: load| duty)?": "heavy",
    r"(?:carga )?muito pesad[oa]|very[ _]heavy(?: load| duty)?": "very_heavy",
}
_SIDES = {
    (
        r"(?:(?:no |do )?lado )?(?:do |d[ae] |n[ao] )?(?:motor|entrada|alta)"
        r"|antes|(?:the )?(?:motor|input)(?: side)?"
    ): "motor",
    r"(?:(?:no |do )?lado )?(?:d[ae] |na )?(?:saida|baixa)|depois|(?:the )?output(?: side)?": "output",
    r"(?:n?os )?2(?: lados)?|ambos|both(?: sides)?": "both",
    r"nenhum|nao tem|sem redutor|none|no gearbox": "none",
}
_ENGINE = r"(?:motor )?(?:(?:a |de )?(?:combustao|diesel|gasolina|engine|petrol|gasoline)[ _,]{0,2}){0,2}(?:de )?"
_CYLINDERS = r"(?: ?(?:cil|cyl)[a-z]{0,7}\.?)?"
_DRIVERS = {
    r"(?:motor )?eletrico|electric(?: motor)?": "electric",
    r"turbina(?: a (?:gas|vapor))?|(?:gas |steam )?turbine": "turbine",
    rf"{_ENGINE}4(?:[ _-]| a | to )6{_CYLINDERS}": "engine_4_6",
    rf"{_ENGINE}1(?:[ _-]| a | to )3{_CYLINDERS}": "engine_1_3",
}


def plain(text: str) -> str:
    return normalise(text).rstrip(".!") or text


def pick(text: str, patterns: Mapping[str, T]) -> T | None:
    """The value whose pattern is the whole text."""
    text = plain(text)
    return next((value for pattern, value in patterns.items() if re.fullmatch(pattern, text)), None)


def read_choice(slot: str, text: str, patterns: Mapping[str, object]) -> Reading | None:
    value = pick(text, patterns)
    return None if value is None else Reading().take(slot, value)


def says_dont_know(text: str) -> bool:
    return bool(_DONT_KNOW.fullmatch(plain(text)))


def read_yes_no(slot: str, text: str) -> Reading | None:
    return read_choice(slot, text, _YES_NO)


def read_load_class(slot: str, text: str) -> Reading | None:
    return read_choice(slot, text, _LOAD_CLASSES)


def read_side(slot: str, text: str) -> Reading | None:
    return read_choice(slot, text, _SIDES)


def read_driver(slot: str, text: str) -> Reading | None:
    if reading := read_choice(slot, text, _DRIVERS):
        return reading
    words = plain(text)
    if words not in ("", "motor") and re.fullmatch(_ENGINE, words):
        return Reading().doubt(slot, "cylinders", [{slot: "engine_4_6"}, {slot: "engine_1_3"}])
    return None

"""Motor frames: IEC and ABNT ("132S", "L112M", "225S/M") and NEMA ("284T")."""

import re
from typing import NamedTuple

from bot.reading.scan import MACHINE, Scan
from engine.motors import frame_suits_power
from engine.standards import standards
from engine.units import convert_power

_LABEL = (
    r"\b(?P<label>(?:carcaca|carc\.?|frame(?: size)?|fr\.?|iec|abnt|nema)[ :=.-]{0,3}(?:(?:e|is|iec|abnt|nema) ?)?)"
)
_FRAME = (
    r"l?(?P<number>\d{2,3})(?: ?(?P<letters>[sml]/[ml]|t[sc]?|tsc|[hc](?<=(?:48|56).)|[sml])"
    r"|(?<=\d)(?P<glued>[sml][a-c]|sm|ml))?"
)
_END = r"(?![\w/]|[.,]\d| ?(?:cv|hp|kw|rpm|mm)\b(?![ :(]{0,2}[\dh]))"
_MEASURE_BEFORE = (
    rf"(?:{MACHINE}|\b(?:tanque|reservatorio|poco|altura|comprimento|tank|depth|length)\b)[ ,:]{{0,2}}(?:de |com |of )?"
)
_MEASURE_AFTER = r" (?:de )?(?:comprimento|altura|profundidade|extensao|long|deep|high|tank)"


class Frame(NamedTuple):
    name: str
    # "200L" may be litres and "160m" metres.
    is_certain: bool


def claim_frames(scan: Scan) -> list[Frame]:
    frames = []
    for match in list(scan.find(rf"(?:{_LABEL}|(?<![\w.,/:])){_FRAME}{_END}")):
        found = _frames(scan, match)
        if found:
            scan.blank(*match.span())
        frames += found
    return frames


def _frames(scan: Scan, match: re.Match[str]) -> list[Frame]:
    tables = standards()
    label, number = match["label"] or "", int(match["number"])
    letters = (match["letters"] or match["glued"] or "").upper()
    nema = f"{number}{letters.removesuffix('C')}"
    if nema in tables.nema_frames and (label or letters) and not re.search("iec|abnt", label):
        # Both systems have a 56.
        also_iec = [Frame("56", True)] if nema + letters == "56" and "nema" not in label else []
        return [Frame(f"NEMA {nema}", True), *also_iec]
    if number not in tables.iec_frames or letters[:1] in ("T", "H", "C") or not (label or letters):
        return [Frame(f"{number}{letters}", True)] if label else []
    name = f"{number}{letters}"
    if label or len(letters) > 1 or match[0].startswith("l") or number % 10 or scan.after(match.end(), r"-0\d"):
        return [Frame(name, True)]
    if letters == "S":
        return [Frame(name, number == 90 or number > 200)] if name in scan.original else [Frame(name, False)]
    if scan.before(match.start(), _MEASURE_BEFORE) or scan.after(match.end(), _MEASURE_AFTER):
        return []
    after_motor = scan.before(match.start(), r"(?:motor|weg|eletrico|~|cv|kw|hp|rpm|polos|poles?|\dp)[ ,]{1,2}|¦ ")
    holds_litres = name in ("100L", "200L") and scan.has(MACHINE) and _has_a_tank(scan)
    return [Frame(name, bool(after_motor) and not holds_litres and name in scan.original)]


def _has_a_tank(scan: Scan) -> bool:
    machine = scan.reading.values.get("machine", "compressor")
    return any(word in machine for word in ("compressor", "mixer", "agitator"))


def read_frames(scan: Scan, frames: list[Frame], is_plate: bool) -> None:
    """A frame that might be a measure is taken only on a nameplate, and only if it suits the power."""
    reading = scan.reading
    power = reading.values.get("power")
    for frame in frames:
        suits = not power or frame_suits_power(frame.name, convert_power(power[0], power[1], "cv"))
        in_prose = bool(power) and frame.name in scan.original and not scan.has(MACHINE)
        if frame.is_certain or (suits and (is_plate or in_prose)):
            reading.take("frame", frame.name)
        elif suits:
            reading.doubt("frame", "is_it_a_frame", [{"frame": frame.name}, {"frame": None}])

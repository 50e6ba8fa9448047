"""The quantities and materials of a ring's duty, and their readings as the answer to one question."""

import re
from functools import cache

from bot.reading.choices import pick, plain
from bot.reading.quantities import CM, INCH, MM, POWER, Quantity, Unit
from bot.reading.result import Reading
from engine.locking.catalogue import find_material, material_key, materials
from engine.units import NM_PER_KGFM

_TIMES = r"[ .·*x-]?"
MOMENT = Quantity(
    "moment",
    (50, 10_000_000),
    (
        Unit("N·m", rf"n{_TIMES}m|newtons?[ -]met(?:ro|er|re)s?"),
        Unit("kN·m", rf"kn{_TIMES}m", 1000),
        Unit("kgf·m", rf"kgf?{_TIMES}m|m{_TIMES}kgf", NM_PER_KGFM),
        Unit("lbf·ft", rf"lbf?s?{_TIMES}ft|ft{_TIMES}lbf?s?", 1.3558179483),
    ),
)
TORQUE = Quantity("torque", (0.1, 10_000_000), MOMENT.units)
GAP = Quantity("gap", (0, 20_000), (MM, INCH, CM))
FORCE = Quantity(
    "axial",
    (0.5, 100_000),
    (
        Unit("kN", r"kn"),
        Unit("N", r"newtons?|n", 0.001),
        Unit("kgf", r"kgf", NM_PER_KGFM / 1000),
        Unit("tf", r"tf|ton(?:eladas?|nes?)?", NM_PER_KGFM),
    ),
)
STRESS = Quantity("yield", (50, 3000), (Unit("MPa", r"mpa|n ?/ ?mm\^?2"),))
PEAK = Quantity("peak_factor", (1, 20), (Unit("×", r"x"),))
WIDTH = Quantity("width", (20, 5000), (MM, INCH, CM))
BORE = Quantity("bore", (6, 2000), (MM, INCH, CM))
RELATIVE_WIDTHS = {
    r"(?:cubo )?(?:igual(?: ao anel)?|mesma largura(?: do anel)?|estreito)|(?:the )?same(?: width)?|narrow(?: hub)?"
    r"|as wide as the ring|1 ?(?:x|vez)": 1.0,
    r"1[.,]5 ?(?:x|vez(?:es)?|times)": 1.5,
    r"(?:o )?dobro|twice(?: as wide)?|double|2 ?(?:x|vezes|times)": 2.0,
}
# Typed bare, these are stainless grades and not yield strengths.
_GRADES = (303, 304, 310, 316, 321, 410, 416, 420, 430, 440)
_STRONGEST_BARE_MPA = 700


@cache
def material_pattern() -> str:
    """Any listed grade, however it is spaced."""
    keys = sorted({material_key(material.name) for material in materials()}, key=len, reverse=True)
    grades = "|".join("[ ./-]?".join(re.findall(r"\d+|[a-z]", key)) for key in keys)
    return rf"(?<![\w.,])(?:(?:sae|aisi|astm|din|abnt(?: ?6656)?)[ /-]?)?(?:{grades})(?![\w]|[.,-]\d)"


def read_load(slot: str, text: str) -> Reading | None:
    """A torque or a power. A bare number could be either."""
    torque, power = MOMENT.read_alone("torque", text), POWER.read_alone("power", text)
    if torque and torque.values.get("torque") == 0:
        return Reading().refuse(slot, "not_positive")
    if torque and power and "torque" in torque.values and "power" in power.values and torque.values["torque"] <= 1000:
        return Reading().doubt(slot, "torque_or_power", [torque.values, power.values])
    return torque or power


def read_strength(slot: str, text: str) -> Reading | None:
    """A listed material's name, or a yield strength. A bare 4140 is an unlisted steel, not 4140 N/mm²."""
    if material := find_material(text):
        return Reading().take(slot, material.name)
    bare = plain(text)
    if re.fullmatch(r"\d{3,4}", bare) and (int(bare) > _STRONGEST_BARE_MPA or int(bare) in _GRADES):
        return Reading().refuse(slot, "unknown_material")
    return STRESS.read_alone(slot, text)


def read_width(slot: str, text: str) -> Reading | None:
    """Millimetres, or [times, "x"] for a multiple of the rings' width."""
    times = pick(text, RELATIVE_WIDTHS | {r"1": 1.0, r"1[.,]5": 1.5, r"2": 2.0})
    return Reading().take(slot, [times, "x"]) if times else WIDTH.read_alone(slot, text)


def read_bore(slot: str, text: str) -> Reading | None:
    return Reading().take(slot, 0.0) if pick(text, {r"0|macico|solid": True}) else BORE.read_alone(slot, text)

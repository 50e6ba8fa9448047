"""Recognises a header in either language, with the unit that it names."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from bot.sheets.limits import SheetError
from engine.names import fold

_SHAFT = r"(?:ponta )?(?:eixo|shaft|furo|bore)"
_DRIVER = r"(?:motor|motriz|acionador|driver|driving|1)"
_DRIVEN = r"(?:maquina(?: acionada)?|maq|acionad[oa]|movid[oa]|equipamento|machine|driven(?: machine)?|2)"
# Matched whole, without linking words or the unit: "horas/ano" is not hours a day.
_HEADERS = {
    "driver": (
        r"(?:tipo )?(?:acionamento|acionador)|maquina acionadora|tipo motor"
        r"|(?:driver|drive|motor) type|driver|prime mover"
    ),
    "machine": (
        r"(?:tipo )?maquina(?: acionada| movida)?|equipamento (?:acionado|movido)"
        r"|(?:driven )?machine(?: type)?|driven equipment"
    ),
    "load_class": r"(?:tipo|classe) carga|load (?:class|type)",
    "hours": (
        r"(?:horas?|hours?|hrs|h)(?: (?:trabalho|operacao|uso))?(?: (?:h|dia|day|d|diarias)){0,3}"
        r"|(?:daily|running|operating) hours(?: day)?"
        r"|(?:funcionamento|regime|jornada)(?: diari[oa])?(?: (?:h|horas))?(?: dia)?"
    ),
    "starts": r"(?:partidas|starts)(?: (?:hora|hour|hr|h|1 h)){0,2}",
    "power": r"(?:motor |rated )?(?:potencia|pot|power)(?: motor| nominal)?",
    "rpm": r"(?:motor )?(?:rotacao|rotacoes|velocidade|speed|rpm)(?: motor| nominal)?(?: rpm| min 1| 1 min)?",
    "poles": r"polos|poles",
    "hertz": r"(?:frequencia|frequency)(?: hz)?|hz",
    "frame": r"(?:motor )?(?:carcaca|frame)(?: motor| size)?",
    "driver_shaft": rf"{_SHAFT} {_DRIVER}|{_DRIVER} {_SHAFT}",
    "driven_shaft": rf"{_SHAFT} {_DRIVEN}|{_DRIVEN} {_SHAFT}",
    "gear_ratio": (
        r"(?:relacao(?: reducao| redutor| transmissao)?|reducao|redutor"
        r"|(?:gear |gearbox |reduction )?ratio|gearbox)(?: i| 1)?|i"
    ),
    "reversing": r"(?:inversao|reversao)(?: rotacao)?|reversivel|reversing|reversal",
    "oil": r"(?:contato com )?oleo|oil",
    "temperature": r"(?:ambient )?(?:temperatura|temperature|temp)(?: ambiente)?",
    "ad_machine": r"ad machine|maquina (?:parecida )?ad",
}
# Used only when no column above is: "Equipamento" is as often a tag.
_VAGUE_HEADERS = {
    "driver": r"motor|drive",
    "machine": r"equipamento|equipment|aplicacao|application",
    "load_class": "carga|load",
}
_UNITS = {
    "power": {"cv": "cv", "kw": "kw", "hp": "hp", "w": "w"},
    "shaft": {"mm": "mm", "pol": "in", "polegadas": "in", "in": "in", "inch": "in", "inches": "in", "cm": "cm"},
    "temperature": {"c": "°c", "f": "°f"},
}
_LINKS = frozenset(["de", "do", "da", "por", "ao", "em", "per", "a", "an", "of", "n", "no", "numero", "number"])
_DIAMETER = frozenset(["diametro", "diam", "diameter"])
_UNIT_CELL = re.compile(r"[(\[]?(?:cv|kw|hp|w|rpm|mm|cm|pol|in|h|h/dia|h/day|1/h|°[cf]|kg|m|s)[)\]]?")


class Column(NamedTuple):
    index_in_row: int
    header: str
    unit: str | None


# Slot → its columns. Only power may have several, one for each unit.
Layout = dict[str, list[Column]]


@lru_cache(maxsize=1024)
def _recognise(header: str) -> tuple[str, str | None, bool] | None:
    """The slot, the unit, and whether the name is a vague one."""
    text = fold(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", header))
    text = re.sub(r"\((?:s/n|sim/nao|y/n|yes/no|opcional|optional)\)", "", text)
    words = [word for word in re.findall(r"[a-z]+|\d+", text) if word not in _LINKS | _DIAMETER]
    if len(words) == 1 and words[0] in ("cv", "kw", "hp"):
        return "power", words[0], False
    for is_vague, table in enumerate((_HEADERS, _VAGUE_HEADERS)):
        for slot, pattern in table.items():
            units = _UNITS.get(slot.rpartition("_")[2], {})
            unit = units.get(words[-1]) if words else None
            name = words[:-1] if unit else words
            name = name[:-1] if unit and name[-1:] == ["in"] else name  # "power in kW"
            if re.fullmatch(pattern, " ".join(name)):
                return slot, unit or ("in" if '"' in text and "shaft" in slot else None), bool(is_vague)
    return None


def _recognised(row: Sequence[object]) -> list[tuple[str, bool, Column]]:
    found = []
    for index, cell in enumerate(row):
        if isinstance(cell, str) and len(cell) < 80 and (known := _recognise(cell)):
            found.append((known[0], known[2], Column(index, " ".join(cell.split()), known[1])))
    return found


def header_score(row: Sequence[object]) -> int:
    return len({slot for slot, _, _ in _recognised(row)})


def with_units(header: Sequence[object], below: Sequence[object]) -> list[object] | None:
    """The header joined with the row below it, if that row holds only units. Left out, "kW" would read as cv."""
    filled = [cell for cell in below if cell not in (None, "")]
    if not filled or not all(
        isinstance(cell, str) and len(cell) < 20 and not re.search(r"[02-9]", cell) for cell in filled
    ):
        return None
    if not any(_UNIT_CELL.fullmatch(fold(str(cell))) for cell in filled):
        return None
    joined = [f"{name} {unit}" if name and unit else name for name, unit in zip_longest(header, below)]
    # An unknown unit makes a column unknown, and so reported, except where units do not matter.
    words = {"driver", "machine", "load_class", "frame", "reversing", "oil"}
    return [
        name if isinstance(name, str) and (_recognise(name) or ("",))[0] in words else both
        for name, both in zip_longest(header, joined)
    ]


def layout_of(header: Sequence[object]) -> Layout:
    found = _recognised(header)
    precise = {slot for slot, is_vague, _ in found if not is_vague}
    layout: Layout = {}
    for slot, is_vague, column in found:
        if not (is_vague and slot in precise):
            for other in layout.get(slot, ()):
                if slot != "power" or other.unit == column.unit:
                    raise SheetError("repeated_column", first=other.header, second=column.header)
            layout.setdefault(slot, []).append(column)
    return layout


def missing_slots(layout: Layout) -> list[str]:
    # Poles or a frame say that the motor is electric.
    needs = [
        ("driver", "poles", "frame"),
        ("machine", "load_class"),
        ("hours",),
        ("starts",),
        ("power",),
        ("rpm", "poles"),
    ]
    return [any_of[0] for any_of in needs if layout.keys().isdisjoint(any_of)]

"""Readings taken at the machine: alignment, a worn coupling's dimensions, a shaft to bore for."""

from dataclasses import replace

from bot.reading.figures import Figure, lead_has, nearest_in_lead, tail_has
from bot.reading.ledger import Ledger
from bot.reading.numbers import Number
from bot.reading.quantities import ANGLE, DEVIATION, SHAFT, SPEED
from bot.reading.result import Problem
from bot.reading.rules.stating import state_figure, state_found
from engine.validation import LIMITS


def unsigned(number: Number) -> Number:
    """A deviation's limits are the same both ways."""
    return number._replace(readings=tuple(map(abs, number.readings)))


def angle_values(slot: str, number: Number, unit: str | None) -> list[object] | Problem:
    """[degrees, "deg"] or [gap difference, "mm"]. A bare number could be either, unless it is zero."""
    found: list[object] = []
    for name, quantity in (("deg", ANGLE), ("mm", DEVIATION)):
        if unit is None or unit in quantity.units:
            values = quantity.values(slot, unsigned(number), unit)
            if isinstance(values, Problem):
                return values
            found.append([values[0], name])
    return found if number.smallest else found[:1]


def slopes(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("alinhamento angular 0,05 mm/100 mm").values
    {'angular': [0.05, 'per_100']}
    """
    for match in ledger.find("number unit.length.mm? per|into link? number unit.length.mm?"):
        gap, diameter = map(abs, match.values)
        if diameter == 100 and not LIMITS["deviation"].problem(gap):
            ledger.state("angular", [[gap, "per_100"]], match.first, match.last)


def alignment_figure(ledger: Ledger, figure: Figure) -> None:
    if figure.kind == "speed":
        state_figure(ledger, figure, "rpm", SPEED)
        return
    nearest = nearest_in_lead(ledger, figure, "label.axial", "label.radial", "label.angular")
    if nearest is None:
        return
    figure = replace(figure, number=unsigned(figure.number), first=nearest)
    if ledger[nearest].has("label.angular"):
        state_found(ledger, "angular", angle_values("angular", figure.number, figure.unit), nearest, figure.last)
        return
    is_radial = ledger[nearest].has("label.radial")
    state_figure(ledger, figure, "radial" if is_radial else "axial_play", DEVIATION)
    for kind in ("total", "offset"):
        if is_radial and (lead_has(ledger, figure, f"dial.{kind}") or tail_has(ledger, figure, f"dial.{kind}")):
            ledger.state("dial", [kind], figure.index, figure.last)


def shims_figure(ledger: Ledger, figure: Figure) -> None:
    """Readings are taken only one dial at a time, where their order is known."""
    if figure.kind == "speed":
        state_figure(ledger, figure, "rpm", SPEED)


def identify_figure(ledger: Ledger, figure: Figure) -> None:
    labels = ("label.outer", "label.diameter", "diameter_sign", "label.length", "label.pin")
    nearest = nearest_in_lead(ledger, figure, *labels)
    word = ledger[-1 if nearest is None else nearest]
    letter = ledger[ledger.past(figure.index, -1, ":", "=")].text
    before = next((fact.slot for fact in ledger.facts[-1:] if figure.joint == "by"), None)
    if figure.kind not in (None, "length"):
        return
    if before:
        slot = "pin_length" if before == "pin" else "length"
    elif lead_has(ledger, figure, "label.pin"):
        slot = "pin"
    elif word.has("label.length") or letter == "l" or (nearest is None and tail_has(ledger, figure, "label.length")):
        slot = "length"
    elif nearest is not None or letter == "d" or figure.unit or (figure.after and figure.after.joint == "by"):
        slot = "outer"
    else:
        return
    state_figure(ledger, figure, slot, SHAFT)


def machining_figure(ledger: Ledger, figure: Figure) -> None:
    if figure.kind in (None, "length"):
        state_figure(ledger, figure, "bore", SHAFT)

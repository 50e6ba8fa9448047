"""Readings taken at the machine: its speed, a worn coupling's dimensions, a shaft to bore for."""

from bot.reading.figures import Figure, lead_has, nearest_in_lead, tail_has
from bot.reading.ledger import Ledger
from bot.reading.quantities import SHAFT, SPEED
from bot.reading.rules.ratings import count_figure
from bot.reading.rules.stating import state_figure
from engine.motors import MAINS_HERTZ

_USUAL_RPM = (700, 3600)


def speed_figure(ledger: Ledger, figure: Figure) -> None:
    """The speed, or the poles, that an alignment's target depends on."""
    if figure.kind == "speed":
        state_figure(ledger, figure, "rpm", SPEED)
    elif figure.kind == "poles":
        count_figure(ledger, figure)
    elif figure.kind == "hertz" and figure.number.smallest in MAINS_HERTZ:
        ledger.state("hertz", [figure.number.smallest], figure.first, figure.last)


def alignment_figure(ledger: Ledger, figure: Figure) -> None:
    """No deviation runs to hundreds, so the 3500 of "MD6 a 3500" is the speed."""
    is_bare = figure.unit is None and figure.label is None and ledger[figure.index - 1].has("at", "at_speed", "sign")
    if is_bare and _USUAL_RPM[0] <= max(figure.number.readings, default=0) <= _USUAL_RPM[1]:
        state_figure(ledger, figure, "rpm", SPEED)
    else:
        speed_figure(ledger, figure)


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

"""What the rules over figures have in common."""

from typing import Any

from bot.reading.facts import Fact, Standing
from bot.reading.figures import Figure, tail_has
from bot.reading.ledger import Ledger
from bot.reading.quantities import Quantity
from bot.reading.result import Problem

# For these, sizing for the upper bound is the safe thing to do.
_SAFE_AT_MOST = ("hours", "starts", "temperature", "peak_torque", "brake_torque", "inverter_rpm", "top_hertz", "torque")


def is_open(ledger: Ledger, figure: Figure) -> bool:
    return ledger.entries[figure.index] is None


def state_found(ledger: Ledger, slot: str, found: list[Any] | Problem, first: int, last: int, **details: Any) -> Fact:
    """What a quantity made of a number: its values, or why it has none."""
    if isinstance(found, Problem):
        return ledger.state(slot, [], first, last, problem=found, **details)
    return ledger.state(slot, found, first, last, **details)


def state_figure(ledger: Ledger, figure: Figure, slot: str, quantity: Quantity, **details: Any) -> Fact:
    """The figure as that slot's value. A bound is no value: "mais de 100 cv" is asked about."""
    unit = figure.unit if figure.unit in quantity.units else None
    found = quantity.values(slot, figure.number, unit)
    fact = state_found(ledger, slot, found, figure.first, figure.last, unit=unit, **details)
    bound = ledger[ledger.past(figure.index, -1, "about", "diameter_sign", "article")]
    bound = bound if bound.has("qualifier") else ledger[ledger.past(figure.index, -1, "link", "label", "about")]
    is_at_least = bound.has("qualifier.at_least") or (
        tail_has(ledger, figure, "qualifier.or_more") and not ledger[figure.last + 2].has("number", "article")
    )
    is_at_most = bound.has("qualifier.at_most") and figure.joint != "range" and slot not in _SAFE_AT_MOST
    if (is_at_least or is_at_most) and fact.standing > Standing.UNSURE:
        fact.standing, fact.why = Standing.UNSURE, "bound"
    return fact


def set_aside(ledger: Ledger, figure: Figure, reason: str) -> None:
    ledger.enter(figure.first, figure.last, reason)

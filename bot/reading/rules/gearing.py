"""Gearboxes and pulleys: the ratio, and the side that the coupling is on."""

from itertools import pairwise

from bot.reading.figures import Figure, nearest_in_lead, tail_has
from bot.reading.ledger import USED, Ledger
from bot.reading.numbers import Number
from bot.reading.quantities import RATIO, SHAFT
from bot.reading.result import Note
from bot.reading.rules.stating import is_open, state_found

_NAMES_A_RATIO = ("label.ratio", "condition.gearbox")
_BESIDE_A_FIGURE = (
    "number",
    "unit.speed",
    "unit.length",
    "label.shaft",
    "label.speed",
    "label.torque",
    "unit.torque",
    "label.diameter",
)


def _state_ratio(ledger: Ledger, number: Number, first: int, last: int) -> None:
    state_found(ledger, "gear_ratio", RATIO.values("gear_ratio", number, None), first, last)


def ratios(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> [reading_of(text).values["gear_ratio"] for text in ("1:30", "20:1", "redução de 1/4", "redutor 1 para 25")]
    [30.0, 20.0, 4.0, 25.0]
    """
    for match in ledger.find("number :|/|by|into number"):
        one, joint, other = match.items
        before, following = (
            ledger[ledger.past(match.first, -1, "link", ":", "=", "(", "about", "brand", "unknown")],
            ledger[match.last + 1],
        )
        is_named = before.has(*_NAMES_A_RATIO) or following.has(*_NAMES_A_RATIO)
        has_a_unit = following.has("unit") and not following.has("weak")
        is_a_heading = (
            joint.has(":")
            and before.has("label.shaft", "owner", "machine", "label.other", "newline")
            and not other.is_glued
        )
        is_in_digits = joint.has(":") and one.text[0].isdigit() and other.text[0].isdigit()
        if 1 in match.values and (is_named or is_in_digits) and not (has_a_unit or is_a_heading):
            ratio = other.number if match.values[0] == 1 else one.number
            _state_ratio(ledger, ratio or Number(()), match.first, match.last)
    for match in ledger.find("label.ratio|condition.gearbox link|:|=* number"):
        number = match.items[-1].number
        if (
            number
            and number.is_fraction
            and ledger.written(match.last).startswith("1/")
            and not ledger[match.last + 1].has("unit", "label.part")
        ):
            _state_ratio(ledger, Number((1 / number.smallest,)), match.last, match.last)


def _pulley_name(ledger: Ledger, figure: Figure) -> int | None:
    """ "Polia de 100", "100 mm pulley"; but not "eixo da polia 60"."""
    after = (
        ledger.past(figure.last, 1, "owner.driver", "owner.first", "owner.second") if figure.unit else figure.last + 1
    )
    name = figure.label if figure.label is not None else after
    if ledger[figure.last].has("teeth") and "condition.gearbox" in ledger.message.tags:
        return figure.last
    is_its_shaft = ledger[ledger.past(name, -1, "of")].has("label.shaft") or ledger[name + 1].has("label.shaft")
    return (
        name if ledger[name].has("label.pulley") and figure.kind in ("length", "other") and not is_its_shaft else None
    )


def pulleys(ledger: Ledger, figures: list[Figure]) -> None:
    """Driven over driving diameter. The first one is the motor's, unless the words say otherwise.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("polia de 100 pra polia de 300").values["gear_ratio"]
    3.0
    """
    for one, other in pairwise(figures):
        name = _pulley_name(ledger, one)
        is_implied = other.label is None and other.kind in (None, one.kind) and other.index - one.last < 9
        is_a_pair = name is not None and (is_implied or _pulley_name(ledger, other) is not None)
        if name is None or not (is_a_pair and is_open(ledger, one) and is_open(ledger, other)):
            continue
        unit = one.unit or other.unit
        driving, driven = (
            SHAFT.magnitudes(figure.number, unit if unit in SHAFT.units else "length.mm") for figure in (one, other)
        )
        owner = nearest_in_lead(ledger, one, "owner.driver", "owner.first", "owner.second", "owner.driven", "machine")
        is_drivens = owner is not None and owner > name and not ledger[owner].has("owner.driver", "owner.first")
        if is_drivens or (tail_has(ledger, other, "owner.driver") and not ledger[other.last + 1].has("owner.driver")):
            driving, driven = driven, driving
        if driving and driven and driving[0] > 0:
            _state_ratio(ledger, Number((round(driven[0] / driving[0], 4),)), one.first, other.last)
            ledger.facts[-1].note = Note("pulleys", {"driving": driving[0], "driven": driven[0]})


def sides(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> [reading_of(text).values["side"] for text in ("no eixo lento", "redutor, acoplamento na entrada")]
    ['output', 'motor']
    """
    is_geared = "condition.gearbox" in ledger.message.tags or "gear_ratio" in ledger.slots
    for index, item in enumerate(ledger.items):
        side = item.kind_of("side")
        if ledger.entries[index] not in (None, USED):
            continue
        if side in ("none", "both", "motor", "output"):
            names_shafts = side == "both" and ledger[ledger.past(index, -1, "link")].has("label.shaft")
            if not (names_shafts or (side == "none" and is_geared)):
                ledger.state("side", [side], index, index)
        elif side == "either" and is_geared and ledger.entries[index] is None:
            ledger.state("side", ["both"], index, index)
        elif item.has("side.near_motor", "owner.gearbox_in", "owner.gearbox_out") and _places_it(
            ledger, index, is_geared
        ):
            ledger.state("side", ["output" if item.has("owner.gearbox_out") else "motor"], index, index)


def _places_it(ledger: Ledger, index: int, is_geared: bool) -> bool:
    """Whether an "entrada" or "saída" says where the coupling is, rather than whose a figure is."""
    item, before = ledger[index], ledger[ledger.past(index, -1, "link", "(", ":")]
    after = ledger[ledger.past(index, 1, "link", ":", "=", "diameter_sign", "owner.gearbox")]
    names_a_gearbox = is_geared or (" " in item.text and not item.has("side"))
    if not (names_a_gearbox or (item.has("owner.gearbox_out") and after.has("edge", ",", "."))):
        return False
    if ledger[ledger.past(index, -1, "link", ":", "harmless", "cue", "label.shaft")].has("coupling"):
        return True
    is_about_a_figure = before.has(*_BESIDE_A_FIGURE) or after.has(
        "number", "label.speed", "label.torque", "label.shaft"
    )
    is_a_place = ledger[index - 1].has("at") or ledger[index + 1].has("at") or item.has("side")
    return is_a_place and not is_about_a_figure and ledger.entries[index] is None

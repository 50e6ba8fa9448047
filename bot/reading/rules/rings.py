"""A locking ring's own figures: its loads, its hub and its materials."""

from bot.reading.facts import Standing
from bot.reading.figures import LINKS, Figure, lead_has, nearest_word, tail_has
from bot.reading.ledger import USED, Ledger
from bot.reading.quantities import BORE, FORCE, HUB_FACTOR, MOMENT, PEAK, SHAFT, STRESS, WIDTH
from bot.reading.result import Problem
from bot.reading.rules.conditions import is_denied
from bot.reading.rules.stating import is_open, set_aside, state_figure
from engine import find_material

_LONGEST_GRADE = 6
_PARTS = ("owner.hub", "label.shaft")
_WIDTHS = {"same": 1.0, "double": 2.0}


def _whose(ledger: Ledger, first: int, last: int) -> str:
    """The slot for a material or a strength: the hub's, the shaft's, or one still to be asked."""
    after = ledger.past(last, 1, "at", "link")
    has_its_own = ledger[ledger.past(after, 1, *LINKS, "label.yield")].has("number", "steel")
    places = [after] if ledger[after].has(*_PARTS) and not has_its_own else ledger.in_clause(first, -1)
    owner = next((ledger[place] for place in places if ledger[place].has(*_PARTS)), None)
    return "some_material" if owner is None else "hub_material" if owner.has("owner.hub") else "shaft_material"


def _may_be_a_grade(ledger: Ledger, first: int, last: int) -> bool:
    """Whole words of one clause; and no figure, as "1020 Nm" and "torque 1020" are."""
    item, following = ledger[last], ledger[last + 1]
    runs_on = following.is_glued and following.has("word", "number")
    if runs_on or not item.has("word", "number") or item.clause != ledger[first].clause:
        return False
    has_a_unit = following.has("unit") and not following.has("weak")
    has_a_label = last == first and ledger[ledger.past(first, -1, *LINKS)].has("label", "leads")
    return not (item.number and (has_a_unit or has_a_label))


def materials(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("anel, cubo GG-22, eixo em aço 1045").values
    {'hub_material': 'GG-22', 'shaft_material': 'SAE 1045'}
    """
    for index in ledger.free("word", "number"):
        for last in range(index + _LONGEST_GRADE, index - 1, -1):
            material = find_material(ledger.written(index, last)) if _may_be_a_grade(ledger, index, last) else None
            if material:
                ledger.state(_whose(ledger, index, last), [material.name], index, last)
                break
    for match in ledger.find("steel -? weak? -? number"):
        if not ledger[match.last + 1].has("unit"):
            slot = _whose(ledger, match.first, match.last).replace("some", "hub")
            ledger.state(slot, [], match.first, match.last, problem=Problem(slot, "unknown_material"))


def ring_words(ledger: Ledger) -> None:
    for index in ledger.free("stainless"):
        # A stainless hub or shaft does not make the ring stainless.
        if ledger[ledger.past(index, -1, "link", "steel")].has(*_PARTS) or (
            ledger[index + 1].has(*_PARTS) and not ledger[index - 1].has("ring")
        ):
            ledger.enter(index, index, "another_part")
        else:
            ledger.state("stainless", [not is_denied(ledger, index)], index, index)
    for index in ledger.free("hub_width"):
        ledger.state("hub_width", [[_WIDTHS[ledger[index].kind_of("hub_width") or ""], "x"]], index, index)
    for index in ledger.free("hollow"):
        if not is_denied(ledger, index):
            ledger.state("shaft_bore", [], index, index, standing=Standing.UNSURE, why="hollow")


def ring_figure(ledger: Ledger, figure: Figure) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("anel eixo 130, 9.000 Nm, axial 20 kN, pico 2").values
    {'shaft': 130.0, 'torque': 9000.0, 'axial': 20.0, 'peak_factor': 2.0}
    """
    before = ledger[ledger.past(figure.index, -1, *LINKS)]
    if figure.kind in ("torque", "bending"):
        bends = nearest_word(ledger, figure, "label.bending", "label.torque").has("label.bending") or tail_has(
            ledger, figure, "label.bending"
        )
        state_figure(ledger, figure, "bending" if bends else "torque", MOMENT)
    elif figure.kind in ("force", "axial"):
        # A radial force is no load that the ring is rated for, so it stays unread.
        if not (lead_has(ledger, figure, "label.radial") or tail_has(ledger, figure, "label.radial")):
            state_figure(ledger, figure, "axial", FORCE)
    elif figure.kind in ("stress", "yield"):
        state_figure(ledger, figure, _whose(ledger, figure.index, figure.last), STRESS)
    elif figure.kind == "hub_factor":
        state_figure(ledger, figure, "hub_factor", HUB_FACTOR)
    elif (
        figure.kind == "peak_factor"
        or (figure.kind in (None, "times") and before.has("qualifier.peak"))
        or before.has("peak_symbol")
    ):
        state_figure(ledger, figure, "peak_factor", PEAK)
        ledger.enter(figure.lead, figure.index, USED)
    elif figure.kind in ("length", None):
        _length(ledger, figure)


def _length(ledger: Ledger, figure: Figure) -> None:
    words = ("label.width", "label.bore", "label.inner", "hollow", "label.shaft", "label.outer", "owner.hub", "ring")
    word = nearest_word(ledger, figure, *words)
    is_measure = figure.kind == "length" or ledger[figure.index - 1].has("diameter_sign", "ring", "hollow")
    if word.has("label.width") or (tail_has(ledger, figure, "label.width") and not word.has("label.shaft")):
        state_figure(ledger, figure, "hub_width", WIDTH)
    elif word.has("owner.hub", "label.outer") and is_measure:
        ledger.unused.append(ledger.written(figure.index, figure.last))
        set_aside(ledger, figure, "another_part")
    elif word.has("label.bore", "label.inner", "hollow") and is_measure:
        is_the_shaft = (
            word.has("hollow")
            and not ledger[figure.index - 1].has("label.bore")
            and lead_has(ledger, figure, "label.shaft")
        )
        state_figure(ledger, figure, "shaft" if is_the_shaft else "shaft_bore", SHAFT if is_the_shaft else BORE)
    elif is_open(ledger, figure) and (is_measure or ledger[figure.last + 1].has("label.shaft")):
        state_figure(ledger, figure, "shaft", SHAFT)

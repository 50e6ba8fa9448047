"""Misalignment as it is told: each figure with a name before or after it, as a slope, by plane, or as opposite gaps."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from bot.reading.figures import LINKS, Figure
from bot.reading.harmless import numbering
from bot.reading.intents import Intent
from bot.reading.ledger import USED, Ledger, Match
from bot.reading.numbers import Number
from bot.reading.pairing import find_figures
from bot.reading.quantities import ANGLE, DEVIATION
from bot.reading.result import Note, Problem
from bot.reading.rules.stating import state_figure, state_found
from engine.units import MM_PER_METRE
from engine.validation import LIMITS

# The gap between the hubs itself, where `axial_play` is how far off it is.
GAP = "hub_gap"
# Of several names beside one figure, the first here counts: "desvio angular", "folga axial".
_SLOT_OF = {
    "axial": "axial_play",
    "angular": "angular",
    "radial": "radial",
    "offset": "radial",
    "straightedge": "radial",
    "off_by": "axial_play",
    "gap": GAP,
    "shift": "radial",
    "total": "radial",
    "misaligned": "radial",
}
_SURE_NAMES = ("axial", "angular", "radial", "offset")
_DIAL_OF = {"total": "total", "offset": "offset", "shift": "offset", "straightedge": "offset"}
_IN_TWO_PLANES = {"radial": "radial_in_two_planes", "angular": "angular_in_two_planes"}
_OPPOSITES = (("top", "bottom"), ("left", "right"))
_BEFORE_A_DIAMETER = "link|label.diameter|diameter_sign*"
_DIAMETERS_MM = (20, 700)
# A bare number above this is a speed, or anything but a deviation.
_LARGEST_BARE = 300
_THOU = DEVIATION.units["length.thou"]


@dataclass
class _Measure:
    first: int
    last: int
    # One or the other.
    figure: Figure | None = None
    per_100: float | None = None
    slot: str | None = None
    is_in_mil: bool = False

    @property
    def is_an_angle(self) -> bool:
        return self.figure is None or self.figure.unit in ANGLE.units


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


def _slope(ledger: Ledger, match: Match, joints: set[int]) -> float | None:
    """In mm per 100 mm. A gap with no unit has the diameter's."""
    gap, diameter = match.items[0], match.items[-1 - match.items[-1].has("unit")]
    joint = match.first + 1 + (match.items[1].has("unit.length") and not match.items[1].has("link"))
    scale_of = [DEVIATION.units.get(item.kind_of("unit") or "") for item in (ledger[joint - 1], match.items[-1])]
    if joint not in joints or not (gap.number and diameter.number) or ledger.is_free(match.last + 1, "unit.speed"):
        return None
    if ledger[joint - 1].has("mm_or_thou") and match.items[-1].has("unit.length.in"):
        scale_of[0] = _THOU
    across = diameter.number.smallest * (scale_of[1] or 1)
    if not _DIAMETERS_MM[0] <= across <= _DIAMETERS_MM[1]:
        return None
    return 100 * abs(gap.number.smallest) * (scale_of[0] or scale_of[1] or 1) / across


def _slopes(ledger: Ledger, names: list[Intent]) -> list[_Measure]:
    """ "0,05 em 100", "0.2 over 160 mm", "0.5 mils/inch", "0,4 mm/m"."""
    joints = {*ledger.free("per", "into"), *(name.first for name in names if name.name == "across")}
    metres = {name.first for name in names if name.name == "metre"}
    found = [
        (match, _slope(ledger, match, joints))
        for match in ledger.find(f"number unit.length? word|/ {_BEFORE_A_DIAMETER} number unit.length?")
    ]
    for match in ledger.find("number unit.length per word|unit"):
        length = MM_PER_METRE if match.last in metres else DEVIATION.units.get(match.items[3].kind_of("unit") or "")
        scale = DEVIATION.units[match.items[1].kind_of("unit") or ""]
        found.append((match, length and 100 * abs(match.values[0]) * scale / length))
    measures = []
    for match, per_100 in found:
        if per_100 is not None and not LIMITS["deviation"].problem(per_100) and not ledger.entry(match.first):
            ledger.enter(match.first, match.last, USED)
            measures.append(_Measure(match.first, match.last, per_100=round(per_100, 6)))
    return measures


def _may_be_a_deviation(ledger: Ledger, figure: Figure) -> bool:
    if figure.label is not None and not ledger[figure.label].has(
        "label.axial", "label.radial", "label.angular", "label.gap"
    ):
        return False
    if figure.unit:
        return figure.unit in DEVIATION.units or figure.unit in ANGLE.units
    is_a_tag = figure.label is None and ledger[figure.index - 1].has("machine", "owner") and numbering(ledger, figure)
    return not is_a_tag and max(figure.number.readings, default=0) <= _LARGEST_BARE


def _measure_of(ledger: Ledger, figure: Figure) -> _Measure:
    is_in_mil = ledger.has_between(figure.index, figure.last + 1, "mm_or_thou") and figure.number.smallest != 0
    return _Measure(figure.index, figure.last, figure, is_in_mil=is_in_mil)


def _leads_to(ledger: Ledger, name: Intent, measure: _Measure) -> bool:
    between = [ledger[place] for place in range(name.end, measure.first)]
    is_close = all(item.has(*LINKS) and not item.has("and") for item in between)
    return is_close and (name.name == "angular" or not measure.is_an_angle)


def _name_a_clause(ledger: Ledger, measures: list[_Measure], names: list[Intent]) -> None:
    """ "Radial 0,1 angular 0,2" and "0,1 radial 0,2 angular" differ only in how they open and close."""
    sure = [name.first for name in names if name.name in _SURE_NAMES]
    names_follow = bool(sure) and measures[0].first < sure[0] and measures[-1].last < sure[-1]
    taken_until = 0
    for measure, following in zip(measures, [*measures[1:], None], strict=True):
        end = following.first if following else len(ledger.items)
        end = next((place for place in range(measure.last, end) if ledger[place].has("and")), end)
        before = [name for name in names if taken_until <= name.first < measure.first]
        after = [name for name in names if measure.last < name.first < end]
        if after and following and not names_follow and _leads_to(ledger, after[-1], following):
            after.pop()
        nearest = [name for name in before if name.name in _SURE_NAMES[:3]][-1:] or before
        own = (after or nearest) if names_follow or not before else nearest
        ranked = (slot for kind, slot in _SLOT_OF.items() if any(name.name == kind for name in own))
        measure.slot = "angular" if measure.is_an_angle else next(ranked, None)
        is_taken = own is after and after and (not measure.is_an_angle or after[0].name == "angular")
        taken_until = after[-1].end if is_taken else measure.last


def _name_the_rest(ledger: Ledger, measures: list[_Measure], places: list[Intent], asked: str | None) -> None:
    """A figure that has only a plane or a side goes with its neighbour; a lone one answers the question."""
    is_placed = len(places) >= len([measure for measure in measures if measure.slot is None]) and len(places) > 1
    slot = next((measure.slot for measure in measures if measure.slot), asked)
    for measure in measures:
        if measure.slot == GAP and asked in ("radial", "angular"):
            measure.slot = asked  # Their questions speak of a gap too.
        is_beside_a_place = any(ledger[place.first].clause == ledger[measure.first].clause for place in places)
        if measure.slot is None and ((is_placed and is_beside_a_place) or len(measures) == 1):
            measure.slot = slot
        slot = measure.slot or slot


def _magnitude(measure: _Measure) -> tuple[float, str]:
    """With its unit, as an angular answer has it."""
    if measure.figure is None:
        return measure.per_100 or 0, "per_100"
    number, unit = unsigned(measure.figure.number), measure.figure.unit
    quantity = ANGLE if measure.is_an_angle else DEVIATION
    return min(quantity.magnitudes(number, unit), default=0), "deg" if measure.is_an_angle else "mm"


def _state_together(ledger: Ledger, slot: str, measures: list[_Measure], names: list[Intent]) -> bool:
    """Two planes add as the sides of a right triangle do, and opposite gaps differ by the angle."""
    values, units = zip(*map(_magnitude, measures), strict=True)
    sides = [name.name.removeprefix("clock.") for name in names if name.name.startswith("clock.")]
    planes = {name.name for name in names} & {"vertical", "horizontal", "clock.top"}
    gaps = dict(zip(sides, values, strict=False))
    differences = [gaps[one] - gaps[other] for one, other in _OPPOSITES if one in gaps and other in gaps]
    if len(set(units)) > 1 or any(measure.is_in_mil for measure in measures):
        return False
    if slot in (GAP, "angular") and units[0] == "mm" and len(values) == len(sides) == 2 * len(differences):
        slot, total = "angular", round(math.hypot(*differences), 4)
        note = Note("opposite_gaps", {"difference": total})
    elif slot in _IN_TWO_PLANES and len(values) == 2 and "horizontal" in planes and len(planes) > 1:
        total = round(math.hypot(*values), 4)
        note = Note(_IN_TWO_PLANES[slot], {"one": values[0], "other": values[1], "total": total})
    else:
        return False
    is_bare = any(measure.figure and measure.figure.unit is None for measure in measures)
    kinds = ["deg", "mm"] if is_bare and not differences else units[:1]
    if code := LIMITS["deviation"].problem(total):
        found: list[object] | Problem = Problem(slot, code, LIMITS["deviation"])
    else:
        found = [[total, kind] for kind in kinds] if slot == "angular" else [total]
    for measure in measures:
        ledger.enter(measure.first, measure.last, USED)
    state_found(ledger, slot, found, measures[-1].first, measures[-1].last, note=note)
    return True


def _state(ledger: Ledger, slot: str, measure: _Measure, names: list[Intent]) -> None:
    figure = measure.figure
    if figure is None:
        ledger.state(slot, [[measure.per_100, "per_100"]], measure.first, measure.last)
    elif measure.is_in_mil:
        state_found(ledger, slot, Problem(slot, "mm_or_thou"), figure.first, figure.last)
    elif slot == "angular":
        is_a_gap = any(ledger.has_between(name.first - 1, name.end, "label.gap") for name in names)
        unit = figure.unit or ("length.mm" if is_a_gap and figure.number.smallest else None)
        state_found(ledger, slot, angle_values(slot, figure.number, unit), figure.first, figure.last)
    else:
        state_figure(ledger, replace(figure, number=unsigned(figure.number)), slot, DEVIATION)


def _state_the_dial(ledger: Ledger, measures: list[_Measure], names: list[Intent]) -> None:
    """From the words between a radial figure and its neighbours. "Offset 0.12 TIR" is a total."""
    edges = [-1, *(measure.first for measure in measures), len(ledger.items)]
    for before, measure, after in zip(edges, measures, edges[2:], strict=False):
        near = [name for name in names if before < name.first < after and name.name in _DIAL_OF]
        kinds = {_DIAL_OF[name.name] for name in near if not ledger[ledger.past(name.first, -1, "link")].has("denial")}
        if measure.slot == "radial" and (kinds or any(name.name == "laser" for name in names)):
            ledger.state("dial", ["total" if "total" in kinds else "offset"], measure.first, measure.last)
            return


def _state_without_figures(ledger: Ledger, names: list[Intent], asked: str | None) -> None:
    """ "Axial zerado" is a reading; "axial ok" is none, and is reported as not measured."""
    for before, name in zip([None, *names], names, strict=False):
        is_named = before and before.name in _SURE_NAMES and ledger.past(name.first, -1, "link") == before.end - 1
        lone = asked if len(names) == 1 and name.name == "nil" else None
        slot = _SLOT_OF[before.name] if before and is_named else lone
        if slot and name.name in ("nil", "unmeasured") and slot not in ledger.slots:
            nil = [0.0, "deg"] if slot == "angular" else 0.0
            ledger.state(slot, [nil if name.name == "nil" else None], name.first, name.end - 1)


def deviations(ledger: Ledger, asked: str | None = None) -> list[Figure]:
    """States every deviation that has a name, or answers `asked`. Returns the figures, used or not.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("alinhei, deu 0,2 de degrau e 0,1 em 200 de angular").values
    {'radial': 0.2, 'dial': 'offset', 'angular': [0.05, 'per_100']}
    """
    message = ledger.message
    names = message.placed_intents("deviations")
    places = [name for name in message.placed_intents() if name.name.startswith("clock.")]
    measures = _slopes(ledger, names)
    figures = find_figures(ledger)
    measures += [_measure_of(ledger, f) for f in figures if _may_be_a_deviation(ledger, f)]
    measures.sort(key=lambda measure: measure.first)
    for clause in {ledger[measure.first].clause for measure in measures}:
        in_it = [name for name in names if name.name in _SLOT_OF and ledger[name.first].clause == clause]
        _name_a_clause(ledger, [measure for measure in measures if ledger[measure.first].clause == clause], in_it)
    planes = [name for name in names if name.name in ("vertical", "horizontal")]
    _name_the_rest(ledger, measures, places + planes, asked)
    by_slot = defaultdict(list)
    for measure in measures:
        by_slot[measure.slot or ""].append(measure)
    for slot, own in by_slot.items():
        if slot and not _state_together(ledger, slot, own, names + places):
            for measure in own:
                _state(ledger, slot, measure, names)
    _state_the_dial(ledger, measures, names)
    _state_without_figures(ledger, names, None if measures else asked)
    for name in names + places:
        ledger.enter(name.first, name.end - 1, USED)
    return figures

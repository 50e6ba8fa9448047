"""The order in which the rules go over a message, for each product and tool."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from bot.reading import leftovers, several, standing
from bot.reading.figures import Figure
from bot.reading.items import Lexed
from bot.reading.ledger import Ledger
from bot.reading.pairing import find_figures
from bot.reading.quantities import RATIO
from bot.reading.requests import Request, find_request
from bot.reading.resolver import resolve
from bot.reading.result import Doubt, Reading
from bot.reading.rules import (
    asides,
    conditions,
    frames,
    gearing,
    machines,
    ratings,
    rings,
    service,
    shaft_details,
    shafts,
    tools,
)
from bot.reading.rules.deviations import deviations
from bot.reading.rules.ellipsis import answers_to_labels
from bot.reading.rules.other_makers import Rival, find_rivals
from bot.reading.rules.products import Lookup, find_lookup
from bot.reading.rules.stating import is_open, state_figure

COUPLING, RING = "coupling", "ring"
FigureRule = Callable[[Ledger, Figure], None]


def _ratio_figure(ledger: Ledger, figure: Figure) -> None:
    state_figure(ledger, figure, "gear_ratio", RATIO)


_MOTOR_FIGURES: dict[str | None, FigureRule] = {
    "power": ratings.power_figure,
    "speed": ratings.speed_figure,
    "hertz": ratings.hertz_figure,
    "poles": ratings.count_figure,
    "temperature": ratings.temperature_figure,
    "ratio": _ratio_figure,
}
_COUPLING_FIGURES = _MOTOR_FIGURES | {
    "cylinders": ratings.count_figure,
    "torque": ratings.torque_figure,
    "hours": service.hours_figure,
    "minutes": service.hours_figure,
    "shifts": service.shifts_figure,
    "starts": service.starts_figure,
    "times": service.starts_figure,
}
TOOL_FIGURES: dict[str, FigureRule] = {
    "alignment": tools.alignment_figure,
    "identify": tools.identify_figure,
    "machining": tools.machining_figure,
    "shims": tools.speed_figure,
    # These take figures only as answers to their questions.
    **dict.fromkeys(("failure", "equivalent", "quote"), lambda ledger, figure: None),
}


class Outcome(NamedTuple):
    # One reading for each drive; most messages have one.
    drives: list[Reading]
    # For each item: "used", "unread", or the reason why it is harmless.
    entries: list[str | None]
    lookup: Lookup | None
    request: Request | None
    rivals: list[Rival]


def _apply(
    ledger: Ledger, figures: list[Figure], rules: dict[str | None, FigureRule], otherwise: FigureRule | None = None
) -> None:
    for figure in figures:
        rule = rules.get("times" if figure.kind is None and figure.period else figure.kind, otherwise)
        if rule and is_open(ledger, figure):
            rule(ledger, figure)


def _read_coupling(ledger: Ledger) -> list[Figure]:
    for rule in (
        shaft_details.fits,
        shaft_details.keys,
        shaft_details.shaft_numbers,
        frames.frames,
        frames.coded_poles,
        gearing.ratios,
        service.clock_times,
        asides.codes,
    ):
        rule(ledger)
    ratings.plate_powers(ledger)
    service.shifts_and_intervals(ledger)
    figures = find_figures(ledger)
    answers_to_labels(ledger, figures)
    gearing.pulleys(ledger, figures)
    ratings.bare_speeds(ledger, figures)
    _apply(ledger, figures, _COUPLING_FIGURES)
    shafts.shafts(ledger, figures)
    for rule in (
        shaft_details.unknown_shafts,
        gearing.sides,
        service.service_words,
        conditions.conditions,
        conditions.drivers,
    ):
        rule(ledger)
    conditions.load_classes(ledger)
    machines.machine_names(ledger)
    return figures


def _read_ring(ledger: Ledger) -> list[Figure]:
    for rule in (
        rings.materials,
        shaft_details.fits,
        shaft_details.keys,
        gearing.ratios,
        asides.codes,
        ratings.plate_powers,
    ):
        rule(ledger)
    figures = find_figures(ledger)
    answers_to_labels(ledger, figures)
    _apply(ledger, figures, _MOTOR_FIGURES, rings.ring_figure)
    rings.ring_words(ledger)
    return figures


def _as_rings(reading: Reading, is_geared: bool) -> Reading:
    """Behind a gearbox the ring turns at the output's speed, and a motor's would understate its torque."""
    values = reading.values
    if (shaft := values.pop("ring_shaft", None)) is not None:
        reading.take("shaft", shaft)
    if (material := values.pop("some_material", None)) is not None:
        reading.doubt("hub_material", "whose_material", [{"hub_material": material}, {"shaft_material": material}])
    output, ratio = values.pop("output_rpm", None), values.pop("gear_ratio", None)
    slower = output or (round(values["rpm"] / ratio, 2) if ratio and "rpm" in values else None)
    if slower and "rpm" in values:
        reading.doubt("rpm", "ring_speed", [{"rpm": slower}])
    elif slower:
        reading.take("rpm", slower)
    elif is_geared or ratio or reading.mentions("output_rpm"):
        values.pop("rpm", None)
        reading.doubts["rpm"] = Doubt(slot="rpm", why="ring_speed")
    for slot in (
        "output_rpm",
        "gear_ratio",
        "gearbox",
        "driver",
        "some_material",
        "max_rpm",
        "inverter_rpm",
        "top_hertz",
        "supply_hertz",
    ):
        for found in (values, reading.doubts, reading.problems):
            found.pop(slot, None)
    return reading


def _readings(ledger: Ledger, left: leftovers.Leftovers, form: str) -> list[Reading]:
    starts, readings = several.drive_starts(ledger) if form == COUPLING else [0], []
    spans = pairwise([*starts, len(ledger.items)])
    for (start, end), facts in zip(spans, several.facts_by_drive(ledger, starts), strict=True):
        reading = resolve(facts)
        reading.strays = [stray for place, stray in left.strays if start <= place < end]
        reading.unread = list(dict.fromkeys(words for place, words in sorted(left.words) if start <= place < end))
        readings.append(_as_rings(reading, "condition.gearbox" in ledger.message.tags) if form == RING else reading)
    readings[0].unused = ledger.unused
    if form == COUPLING:
        readings[0].values.pop("ring_shaft", None)
    elif form in TOOL_FIGURES:
        readings[0].values.pop("driver", None)  # Poles imply one.
    return readings


def read(message: Lexed, form: str) -> Outcome:
    ledger = Ledger(message)
    for rule in (
        asides.headers,
        asides.signatures,
        asides.prices_dates_and_phones,
        asides.unticked_boxes,
        asides.list_markers,
    ):
        rule(ledger)
    rivals = find_rivals(ledger)
    lookup = find_lookup(ledger)
    request = find_request(ledger)
    if form in TOOL_FIGURES:
        figures = deviations(ledger) if form == "alignment" else find_figures(ledger)
        _apply(ledger, figures, {}, TOOL_FIGURES[form])
    else:
        figures = _read_ring(ledger) if form == RING else _read_coupling(ledger)
    standing.weigh(ledger, figures)
    left = leftovers.close(ledger, figures)
    return Outcome(_readings(ledger, left, form), ledger.entries, lookup, request, rivals)

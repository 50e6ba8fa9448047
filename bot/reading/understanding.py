"""A message is understood once, as what it asks for and what it says about each drive."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from bot.reading import leftovers, several, standing
from bot.reading.figures import Figure, find_figures
from bot.reading.items import Lexed
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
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
from bot.reading.rules.ellipsis import answers_to_labels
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
_TOOL_FIGURES: dict[str, FigureRule] = {
    "alignment": tools.alignment_figure,
    "identify": tools.identify_figure,
    "machining": tools.machining_figure,
}
_A_LOAD = ("unit.power", "unit.torque", "label.power")


@dataclass(frozen=True)
class Setting:
    """Where the conversation stands, as far as that changes what words mean."""

    # The form that is open: a product or a tool.
    form: str = COUPLING
    # Questions are still being asked, so only naming the other product changes it.
    is_busy: bool = False
    # Read for this form, whatever the words suggest.
    is_fixed: bool = False
    # There is a conversation for a field tool to borrow.
    has_tools: bool = True


@dataclass
class Understanding:
    message: Lexed
    # The product or tool that it was read for.
    form: str
    # One reading for each drive; most messages have one.
    drives: list[Reading]
    # For each item: "used", "unread", or the reason why it is harmless.
    entries: list[str | None] = field(default_factory=list)
    lookup: Lookup | None = None
    request: Request | None = None

    @property
    def reading(self) -> Reading:
        return self.drives[0]

    @property
    def states_a_load(self) -> bool:
        """A size named beside a load is part of a duty rather than a look-up."""
        return self.reading.mentions("power") or self.reading.mentions("torque")

    def has(self, *tags: str) -> bool:
        return not self.message.tags.isdisjoint(tags)

    @property
    def states_facts(self) -> bool:
        """ "O que é partida?" and "o que é redutor?" state none."""
        return not self.reading.is_empty and not (
            self.request and (self.request.kind == "term" or self.request.is_whole)
        )

    def _opens_with(self, *tags: str) -> bool:
        words = [
            item for item in self.message.items[:6] if item.has(*tags) or not item.has("sign", "talk", "link", "turn")
        ]
        return bool(words) and (words[0].has(*tags) or (words[0].has("cue.new") and words[:2][-1].has(*tags)))

    @property
    def is_a_change(self) -> bool:
        """To the selection on show, however much of a duty it states."""
        return self._opens_with("cue.correction", "cue.what_if", "no", "denial")

    @property
    def is_about_another(self) -> bool:
        """ "Outro: 10 cv 3500 rpm"."""
        return len(self.drives) > 1 or (self._opens_with("cue.another") and self.states_a_load)


def _tool_asked_for(message: Lexed, setting: Setting) -> str | None:
    """ "Eixo do motor 42, chaveta 12" in a duty asks for no tool."""
    tags = message.tags
    tool = next((name for name in _TOOL_FIGURES if f"tool.{name}" in tags), None)
    if tool is None or not setting.has_tools or not tags.isdisjoint(_A_LOAD):
        return None
    is_about_a_drive = not tags.isdisjoint(("owner.driver", "machine", "plural", "unit.speed"))
    answers_a_question = setting.is_busy and "label.shaft" in tags
    is_plain = message.items[0].has("tool") or (tool == "alignment" and not setting.is_busy)
    return tool if is_plain or not (is_about_a_drive or answers_a_question) else None


def _form_of(message: Lexed, setting: Setting) -> str:
    tags = message.tags
    if setting.is_fixed:
        return setting.form
    if tool := _tool_asked_for(message, setting):
        return tool
    if named := next((item for item in message.items if item.has("ring", "ring_model", "coupling")), None):
        if not named.has("coupling"):
            return RING
        if setting.form not in _TOOL_FIGURES:
            return COUPLING
    is_a_new_duty = not tags.isdisjoint(_A_LOAD) and "machine" in tags
    return COUPLING if is_a_new_duty and (not setting.is_busy or setting.form in _TOOL_FIGURES) else setting.form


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
    return readings


def understand(text: str, setting: Setting | None = None) -> Understanding:
    """
    >>> understand("moinho 30cv 1.770 rpm").reading.values
    {'machine': 'mill', 'power': [30.0, 'cv'], 'rpm': 1770.0}
    """
    message = lex(text)
    ledger, form = Ledger(message), _form_of(message, setting or Setting())
    for rule in (asides.headers, asides.signatures, asides.prices_dates_and_phones, asides.list_markers):
        rule(ledger)
    lookup = find_lookup(ledger)
    request = find_request(ledger)
    if form in _TOOL_FIGURES:
        figures = find_figures(ledger)
        _apply(ledger, figures, {}, _TOOL_FIGURES[form])
    else:
        figures = _read_ring(ledger) if form == RING else _read_coupling(ledger)
    standing.weigh(ledger, figures)
    left = leftovers.close(ledger, figures)
    return Understanding(message, form, _readings(ledger, left, form), ledger.entries, lookup, request)


def reading_of(text: str) -> Reading:
    """What a text says about its first drive, before anything is derived from it."""
    return understand(text).reading

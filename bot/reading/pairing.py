"""Ties each number to its unit and its label, so that "cv 20 rpm 1750" and "20 cv 1750 rpm" both come out right."""

from bot.reading.figures import LINKS, OWNERS, Figure
from bot.reading.ledger import Ledger
from bot.reading.numbers import Number

_BETWEEN_LABEL_AND_NUMBER = (
    *LINKS,
    *OWNERS,
    "qualifier",
    "both",
    "between",
    "period",
    "per",
    "coupling",
    "denial",
    "driver",
)
_LENGTH_LABELS = ("shaft", "bore", "diameter", "gap", "pulley", "part", "length", "width", "outer", "inner", "pin")
_TIMELESS = ("length", "power", "torque", "poles", "cylinders", "temperature", "hertz")
# No shaft is this many inches thick.
_MOST_INCHES = 10
# What a figure of each kind can be. Outside it, a number does not take a label or a neighbour's unit.
_TYPICAL = {
    "power": (0.05, 1500),
    "speed": (5, 20_000),
    "hours": (0.1, 24),
    "starts": (0, 120),
    "poles": (2, 24),
    "hertz": (5, 400),
    "cylinders": (1, 16),
    "shifts": (1, 4),
    "temperature": (-60, 1500),
    "length": (0.2, 3000),
}


def _is_typical(kind: str | None, number: Number) -> bool:
    return kind not in _TYPICAL or number.within(*_TYPICAL[kind])


def _past_period(ledger: Ledger, unit: int) -> tuple[str | None, int]:
    """The period after a unit, and the last item of both."""
    place = unit + 1
    if ledger[place].has("link") and ledger[place + 1].has("run_verb") and ledger[place + 2].has("per"):
        place += 2  # "horas de operação por dia"
    has_per = ledger[place].has("per")
    place += has_per
    is_a_year = ledger[place].has("period.longer") and ledger[place + 1].has("number")  # "24 h ano 2018"
    is_a_label = not has_per and ledger[place].has("leads") and (ledger[place + 1].has(":", "=") or is_a_year)
    if ledger.is_free(place, "period") and not is_a_label:
        return ledger[place].kind_of("period"), place
    return None, unit


def _unit_after(ledger: Ledger, index: int) -> int | None:
    """A one-letter unit is one only where the number and its spelling bear it out."""
    place = index + 1 + (ledger[index + 1].has("-") and ledger[index + 1].is_glued and ledger[index + 2].is_glued)
    unit, number, following = ledger[place], ledger[index].number, ledger[place + 1]
    if not (number and ledger.is_free(place, "unit")):
        return None
    if not unit.has("weak"):
        return place
    is_capital, value = ledger.written(place).isupper(), number.smallest
    if unit.has("unit.amperes"):
        is_a_range = (
            following.number is not None and ledger[place + 2].has("unit", "edge") and ledger.message.is_in_capitals
        )
        fits = unit.is_glued or (is_capital and not (is_a_range and value.is_integer()))
    elif unit.has("unit.temperature"):
        is_labelled = ledger.clause_has(index, "label.temperature", "qualifier.ambient", "qualifier.rating")
        fits = is_labelled or ((unit.is_glued or is_capital) and (value >= 10 or value < 0))
    elif unit.has("unit.poles"):
        fits = value in range(2, 13, 2)
    elif unit.has("unit.times"):
        fits = following.number is None and not following.has("diameter_sign")
    elif unit.has("unit.length"):
        is_no_preposition = following.has(
            "edge", "newline", ",", "and", "label.width", "label.length", "label.diameter"
        )
        fits = value < 2 * _MOST_INCHES or is_no_preposition
    else:
        fits = not (following.is_glued and following.number) or unit.has("unit.hours")
    return place if fits else None


def _number_after(ledger: Ledger, unit: int) -> int | None:
    """The number that this unit would label, as on a nameplate."""
    if ledger[unit - 1].has("per") and ledger[unit - 2].has("unit") and ledger[unit].has("period"):
        return None  # The "hora" of "partidas por hora".
    if not ledger[unit].has("leads") and not ledger[unit + 1].has(":", "=") and _past_period(ledger, unit)[0] is None:
        return None
    _, end = _past_period(ledger, unit)
    place = ledger.past(end, 1, ":", "=", ")", ".", "owner", "qualifier.rated", "qualifier.output", "about")
    return place if ledger.is_free(place, "number") and ledger[place].clause == ledger[unit].clause else None


def _series_end(ledger: Ledger, index: int) -> int:
    """The 8,6 of "14,8/8,6 A", whose unit is also the first figure's."""
    return (
        ledger.past(index, 1, "/", "number") - 1 if ledger[index + 1].has("/") and ledger[index + 2].number else index
    )


def _leading_units(ledger: Ledger) -> set[int]:
    """The units whose next number has no other unit of its own. Right to left, as each depends on the next."""
    leading = set[int]()
    for unit in reversed(list(ledger.free("unit"))):
        number = _number_after(ledger, unit)
        own = None if number is None else _unit_after(ledger, _series_end(ledger, number))
        same = (
            own is not None and _unit_kind(ledger, own) == _unit_kind(ledger, unit) and ledger[unit + 1].has(":", "=")
        )
        if number is not None and (own is None or own in leading or same):
            leading.add(unit)
    return leading


def _unit_kind(ledger: Ledger, index: int) -> str:
    return (ledger[index].kind_of("unit") or "").partition(".")[0]


def _label_kinds(ledger: Ledger, index: int) -> list[str]:
    names = sorted(tag.removeprefix("label.") for tag in ledger[index].tags if tag.startswith("label."))
    return ["length" if name in _LENGTH_LABELS else name for name in names]


def _find_label(ledger: Ledger, figure: Figure, leading: set[int]) -> None:
    """The nearest label or leading unit, if only small words stand between. A unit in brackets goes with its label."""
    is_distant, in_brackets = False, None
    for place in range(figure.index - 1, max(figure.lead, figure.index - 12) - 1, -1):
        item = ledger[place]
        if ledger.entries[place] and not item.has(*OWNERS):
            break
        if item.has("period") and ledger[ledger.past(place, -1, "per")].has("unit"):
            continue  # The "dia" of "horas por dia: 8" labels nothing.
        if (
            item.has("unit")
            and ledger[place + 1].has(")", "]")
            and (ledger[place - 1].has("(", "[") or not item.has("leads"))
        ):
            in_brackets = place
        elif (
            place in leading
            and not (item.has("weak") and _past_period(ledger, place)[0] is None)
            and not (item.has("period") and ledger[place - 1].has("per"))
        ):
            figure.label, figure.kind, figure.unit = place, _unit_kind(ledger, place), item.kind_of("unit")
            figure.period = _past_period(ledger, place)[0]
            return
        elif item.has("label") and (not item.has("letter_label") or _is_letter_label(ledger, place)):
            kind = _label_kinds(ledger, place)[0]
            is_close = all(ledger[i].has(*LINKS, ".", "number_sign") for i in range(place + 1, figure.index))
            if is_close or (kind != "other" and (not is_distant or _is_typical(kind, figure.number))):
                figure.label, figure.kind = place, kind
                break
        elif not item.has(*_BETWEEN_LABEL_AND_NUMBER, "[", "]"):
            if not item.has("harmless", "cue", "run_verb", "side", "start_verb", "condition", "asks") or item.has(
                "cue.present"
            ):
                break
            is_distant = True
    if in_brackets is not None:
        figure.kind, figure.unit = _unit_kind(ledger, in_brackets), ledger[in_brackets].kind_of("unit")
        figure.period = _past_period(ledger, in_brackets)[0]
        figure.label = in_brackets if figure.label is None else figure.label


def _is_letter_label(ledger: Ledger, index: int) -> bool:
    """ "C = 0.6", "redutor i 30"; but not "I have 2"."""
    is_a_ratio = ledger[index].has("label.ratio") and ledger[index + 1].has("number")
    return ledger[index + 1].has("=", ":") or (is_a_ratio and "condition.gearbox" in ledger.message.tags)


def _take_unit(ledger: Ledger, figure: Figure, leading: set[int]) -> None:
    unit = _unit_after(ledger, figure.index)
    if unit is None:
        if ledger[figure.index + 1].is_glued and ledger[figure.index + 1].has("unknown") and figure.kind != "length":
            figure.kind = figure.label = figure.unit = None  # A unit that we do not know: "potência 40xyz".
        elif ledger[figure.index + 1].has("per") and ledger.is_free(figure.index + 2, "period"):  # "3 por hora"
            figure.period, figure.last = _past_period(ledger, figure.index)
        return
    kind, label_kind = _unit_kind(ledger, unit), figure.kind
    if unit in leading and not (ledger[unit].is_glued and not ledger[unit + 1].has(":", "=")):
        is_spoken_for = label_kind not in (None, kind) and _is_typical(label_kind, figure.number)
        is_in_a_series = (
            ledger[figure.index - 1].has("/") and figure.label is None and ledger[figure.index - 3].has("leads")
        )
        is_spoken_for = is_spoken_for or is_in_a_series or ledger[unit].has("period.longer")  # "VOLTS 230/460 H.P. 3"
        is_spoken_for = is_spoken_for or (figure.unit is not None and label_kind == kind)  # "HP 200 kW 150"
        is_a_heading = ledger[_past_period(ledger, unit)[1] + 1].has(":", "=") and not ledger[unit].is_glued
        if is_spoken_for or is_a_heading or (label_kind is None and not _is_typical(kind, figure.number)):
            return
    leading.discard(unit)
    if figure.unit and label_kind != kind:  # The unit before it was not its label after all.
        figure.label = None
    figure.kind, figure.unit = kind, ledger[unit].kind_of("unit")
    period, figure.last = (None, unit) if kind in _TIMELESS else _past_period(ledger, unit)
    figure.period = period or (figure.period if label_kind == kind else None)
    leading.discard(figure.last)


def _joint(ledger: Ledger, before: Figure, figure: Figure) -> str | None:
    between = [ledger[i] for i in range(before.last + 1, min(figure.index, before.last + 6))]
    between = [item for item in between if not item.has("diameter_sign", "about", "article")]
    if not between:
        return "space"
    sign = between[0]
    if len(between) > 2 or (len(between) == 2 and not between[1].has("link", "qualifier.at_most", "and")):
        return None
    if sign.has("and") and ledger[before.index - 1].has("between"):
        return "range"
    if sign.has("-"):
        return "range" if sign.is_glued and ledger[figure.index].is_glued else None
    names = {"or": "or", "and": "and", "/": "slash", "by": "by", "range": "range", "into": "into", "(": "bracket"}
    return next((name for tag, name in (names | {",": "comma"}).items() if sign.has(tag)), None)


def _lend(giver: Figure, taker: Figure) -> None:
    if taker.kind is None and giver.kind and _is_typical(giver.kind, taker.number):
        is_millimetres = giver.unit == "length.in" and taker.number.smallest >= _MOST_INCHES
        taker.kind, taker.unit, taker.period = giver.kind, None if is_millimetres else giver.unit, giver.period


def _share_units(ledger: Ledger, figures: list[Figure]) -> None:
    """ "Eixos 42 e 35" lends its label forward, and "20 ou 25 cv" its unit back."""
    for figure in figures:
        before = figure.before
        if before is None or figure.joint is None:
            continue
        is_open = before.last == before.index
        if before.kind == "length":
            opens_a_list = (
                is_open and before.label is not None and (figure.joint == "space" or ledger[before.label].has("plural"))
            )
            if figure.joint in ("and", "or", "slash", "by", "range", "into") or (
                opens_a_list and figure.joint != "bracket"
            ):
                _lend(before, figure)
                figure.unit = figure.unit if figure.last > figure.index or not figure.number.is_fraction else None
        elif figure.joint in ("or", "range", "into") or (is_open and figure.joint in ("slash", "bracket")):
            _lend(before, figure)
    for figure in reversed(figures):
        before = figure.before
        if before is None or before.last > before.index or figure.unit is None:
            continue
        if figure.joint in ("or", "range", "into", "slash") or (
            figure.kind == "length" and figure.joint in ("and", "by")
        ):
            _lend(figure, before)
            is_millimetres = figure.unit == "length.in" and before.number.smallest >= _MOST_INCHES
            if before.kind == figure.kind and before.unit is None and not (is_millimetres or before.number.is_fraction):
                before.unit, before.period = figure.unit, figure.period


def find_figures(ledger: Ledger) -> list[Figure]:
    """
    >>> from bot.reading.lexer import lex
    >>> [(figure.number.smallest, figure.kind) for figure in find_figures(Ledger(lex("cv 20 rpm 1750 eixos 42 e 35")))]
    [(20.0, 'power'), (1750.0, 'speed'), (42.0, 'length'), (35.0, 'length')]
    """
    leading, figures = _leading_units(ledger), list[Figure]()
    for index in ledger.free("number"):
        item, before = ledger[index], figures[-1] if figures else None
        if item.number is None or (item.has("article") and not _is_a_count(ledger, index)):
            continue
        clause_start = min(ledger.in_clause(index, -1), default=index)
        figure = Figure(index, item.number, last=index, lead=max(clause_start, before.last + 1 if before else 0))
        _find_label(ledger, figure, leading)
        _take_unit(ledger, figure, leading)
        while ledger.entry(figure.last + 1) == "fit":
            figure.kind, figure.last, figure.has_a_fit = "length", figure.last + 1, True
        figure.first = index if figure.label is None else figure.label
        if before:
            figure.before, before.after, figure.joint = before, figure, _joint(ledger, before, figure)
        figures.append(figure)
    _share_units(ledger, figures)
    return figures


def _is_a_count(ledger: Ledger, index: int) -> bool:
    """ "Uma" is a number in "uma partida" and "partidas: uma", and an article in "uma bomba"."""
    following = ledger[index + 1]
    is_last = following.has("edge", ",", ".", "newline", "per") and not following.has("link")
    return (following.has("unit") and not following.has("weak", "unit.other")) or (
        is_last and ledger[index - 1].has(":")
    )

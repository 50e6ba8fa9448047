"""Hours a day and starts an hour."""

from typing import NamedTuple

from bot.reading.facts import Standing
from bot.reading.figures import Figure, lead_has, nearest_word, tail_has
from bot.reading.ledger import Ledger
from bot.reading.numbers import Number
from bot.reading.quantities import HOURS, STARTS, Quantity
from bot.reading.result import Note
from bot.reading.rules.stating import set_aside, state_figure, state_found
from engine.factors import factors

SHIFT_HOURS = 8
_PER_HOUR = {"hours": 1, "minutes": 60, "seconds": 3600}


def _state(
    ledger: Ledger, slot: str, quantity: Quantity, value: float, first: int, last: int, note: Note | None = None
) -> None:
    state_found(ledger, slot, quantity.values(slot, Number((round(value, 2),)), None), first, last, note=note)


class _Time(NamedTuple):
    hours: float
    last: int
    # It is written as a time of day, and not merely as a number.
    is_marked: bool
    has_half: bool


def _time_at(ledger: Ledger, index: int) -> _Time | None:
    """ "7", "7h", "7h30", "07:30", "6 pm", "10 da noite"."""
    number, last = ledger[index].number, index
    if number is None or not ledger.is_free(index, "number") or not 0 <= number.smallest <= 24:
        return None
    hours, minutes = number.smallest, ledger[index + 2]
    if ledger[index + 1].has(":", "unit.hours") and minutes.is_glued and len(minutes.text) == 2 and minutes.number:
        if ledger[index + 3].has("unit.power", "unit.starts") or minutes.number.smallest >= 60:
            return None
        hours, last = hours + minutes.number.smallest / 60, index + 2
    last += ledger[last + 1].has("unit.hours", "unit.minutes") and (last > index or ledger[last + 1].has("unit.hours"))
    half = ledger[last + 1]
    if half.has("clock", "afternoon") and hours < 13:
        hours = hours % 12 + 12 * half.has("afternoon")
    return _Time(hours, last + half.has("clock", "afternoon"), last > index, half.has("clock", "afternoon"))


def _is_the_shops(ledger: Ledger, index: int) -> bool:
    """Opening hours and deadlines, unless a verb of running stands nearer."""
    nearest = next(
        (place for place in ledger.in_clause(index, -1) if ledger[place].has("business", "run_verb", "machine")), None
    )
    if nearest is None:
        return ledger.clause_has(index, "business")
    return ledger[nearest].has("business")


def clock_times(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("runs 6am to 10pm").values, reading_of("atendimento das 8h às 17h").values
    ({'hours': 16.0}, {})
    """
    for index in ledger.free("number"):
        begin = _time_at(ledger, index)
        if begin is None:
            continue
        end = _time_at(ledger, begin.last + 2) if ledger[begin.last + 1].has("range", "-") else None
        is_daily = ledger[ledger.past((end or begin).last, 1, "per")].has("period.day")
        if end and _is_a_span(ledger, index, begin, end, is_daily):
            if _is_the_shops(ledger, index):
                ledger.enter(index, end.last, "opening_hours")
                continue
            is_afternoon = end.hours < begin.hours <= 12 and not (begin.is_marked or end.is_marked or end.has_half)
            _state(ledger, "hours", HOURS, (end.hours + 12 * is_afternoon - begin.hours) % 24 or 24, index, end.last)
        elif (
            begin.last >= index + 2
            and ledger[index + 2].number
            and not (ledger[index].text == "1" and ledger[index + 1].has(":"))
        ):
            if is_daily or ledger[ledger.past(index, -1, "link", ":")].has("run_verb", "label.hours", "unit.hours"):
                _state(ledger, "hours", HOURS, begin.hours, index, begin.last)
            else:
                ledger.enter(index, begin.last, "time_of_day")
        elif begin.has_half:
            ledger.enter(index, begin.last, "time_of_day")


def _is_a_span(ledger: Ledger, index: int, begin: _Time, end: _Time, is_daily: bool) -> bool:
    """ "Das 7 às 17h" is ten hours; "de 8 a 10 horas por dia" is a range."""
    if ledger[end.last + 1].has("unit") and not ledger[end.last + 1].has("weak", "leads"):
        return False
    if begin.has_half or end.has_half or ledger[index + 1].has(":"):
        return True
    is_a_working_day = end.hours < begin.hours <= 12 or ledger[index - 2].has("run_verb")
    says_times = ledger[begin.last + 1].has("elapsed") or (
        ledger[index - 1].has("from") and is_a_working_day and not end.is_marked
    )
    return says_times or (begin.is_marked and end.is_marked and not is_daily and end.hours - begin.hours > 4)


def shifts_and_intervals(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("2 turnos de 6 horas, parte a cada 10 minutos").values
    {'hours': 12.0, 'starts': 6.0}
    """
    shifts = (
        "number unit.shifts link number unit.hours",
        "number by? number -? unit.hours unit.shifts",
        "number by number unit.hours",
    )
    for pattern in shifts:
        for match in ledger.find(pattern):
            if match.values[0] <= 4:
                _state(ledger, "hours", HOURS, match.values[0] * match.values[1], match.first, match.last)
    starting = "number? unit.times|unit.starts|start_verb number? unit.times?"
    for match in ledger.find(f"{starting} every number? unit.hours|unit.minutes|unit.seconds"):
        every = next(place for place, item in enumerate(match.items) if item.has("every"))
        counts = [item.number.smallest for item in match.items[:every] if item.number]
        length = match.items[-2].number.smallest if match.items[-2].number else 1
        if length:
            per_hour = _PER_HOUR[match.items[-1].kind_of("unit") or ""] / length
            _state(ledger, "starts", STARTS, (counts or [1])[-1] * per_hour, match.first, match.last)


def hours_figure(ledger: Ledger, figure: Figure) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("parada há 3 horas, roda 16 h/dia").values
    {'hours': 16.0}
    """
    is_idle = ledger[ledger.past(figure.index, -1, "about")].has("idle") or tail_has(ledger, figure, "idle")
    if figure.period in ("longer", "shift") or (figure.period == "day" and is_idle):
        ledger.state("hours", [], figure.first, figure.last, standing=Standing.UNSURE, why="hours_per_day")
    elif figure.period != "day" and _is_a_stretch_of_time(ledger, figure):
        set_aside(ledger, figure, "elapsed_time")
        ledger.unused += [ledger.written(figure.index, figure.last)] if figure.kind == "hours" else []
    elif figure.kind == "minutes":
        if figure.period == "day":
            _state(ledger, "hours", HOURS, figure.number.smallest / 60, figure.first, figure.last)
    else:
        fact = state_figure(ledger, figure, "hours", HOURS)
        subject = nearest_word(ledger, figure, "company", "machine", "owner")
        is_trade = ledger.clause_has(figure.index, "harmless.trade", "business") and not lead_has(
            ledger, figure, "run_verb"
        )
        if is_trade or subject.has("company"):  # The plant's hours count only if nothing else is said.
            fact.standing = min(fact.standing, Standing.FORMER)


def _is_a_stretch_of_time(ledger: Ledger, figure: Figure) -> bool:
    """ "Parada há 3 horas", "tenho 4 horas pra liberar", "a 3 hour drive": no daily running time."""
    if tail_has(ledger, figure, "ago") or _is_the_shops(ledger, figure.index):
        return True
    if lead_has(ledger, figure, "run_verb") or tail_has(ledger, figure, "run_verb") or figure.label is not None:
        return False
    before = ledger[ledger.past(figure.index, -1, "about")]
    if before.has("elapsed", "wants") or lead_has(ledger, figure, "idle"):
        return True
    following = ledger[ledger.past(figure.last, 1, "link", "into")]
    is_for_something = following.has("harmless", "unknown", "owner.first") and not following.has("harmless.grammar")
    is_linked = ledger[figure.last + 1].has("link", "into") or before.has("determiner")
    return (
        is_for_something
        and is_linked
        and following.clause == ledger[figure.index].clause
        and figure.number.smallest != 24
    )


def shifts_figure(ledger: Ledger, figure: Figure) -> None:
    _state(
        ledger,
        "shifts",
        HOURS,
        SHIFT_HOURS * figure.number.smallest,
        figure.first,
        figure.last,
        Note("shifts", {"hours": SHIFT_HOURS}),
    )


def starts_figure(ledger: Ledger, figure: Figure) -> None:
    """Up to five a day give the lowest factor even if they all fall in one hour.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("liga 2x por dia").values, list(reading_of("30 partidas por dia").doubts)
    ({'starts': 2.0}, ['starts'])
    """
    count, is_said = (
        figure.number.smallest,
        figure.kind == "starts" or ledger.clause_has(figure.index, "start_verb", "unit.starts"),
    )
    if not is_said and (
        figure.period in (None, "longer") or ledger.clause_has(figure.index, "harmless.story", "cue.swap", "condition")
    ):
        if figure.kind == "times" and figure.period in (None, "longer"):
            set_aside(ledger, figure, "count")
    elif figure.period == "minute":
        _state(ledger, "starts", STARTS, count * 60, figure.first, figure.last)
    elif figure.period in (None, "hour") or count <= factors().mademil.starts[0][0]:
        fact = state_figure(ledger, figure, "starts", STARTS)
        fact.marks = {"daily"} if figure.period not in (None, "hour") else set()
    else:
        ledger.state("starts", [], figure.first, figure.last, standing=Standing.UNSURE, why="starts_per_day")


def service_words(ledger: Ledger) -> None:
    """ "Contínuo" is often the motor's duty type, so any stated hours come first."""
    for index in ledger.free("service.continuous"):
        if ledger[index - 1].has("unit.torque") or ledger[index + 1].has("label.torque", "label.power"):
            continue  # As against a peak.
        ledger.state("continuous", [24.0], index, index, note=Note("continuous", {}))
    for index in ledger.free("service.vague_hours"):
        if not _is_the_shops(ledger, index):
            ledger.state("hours", [8.0, 12.0, 16.0, 24.0], index, index, standing=Standing.UNSURE, why="hours_per_day")
    for index in ledger.free("service.vague_starts"):
        ledger.state("starts", [], index, index, standing=Standing.UNSURE, why="starts_per_day")

"""A bare number that takes its meaning from an earlier line: "Potência:" above it, or the other person's question."""

from bot.reading.figures import LINKS, OWNERS, Figure
from bot.reading.ledger import REACH, Ledger

# Words that may stand before such a number.
_SMALL = (
    *LINKS, "yes", "no", "denial", "cue", "harmless", "qualifier", "run_verb", "start_verb", "talk", "polite",
    "between", "and", "sign",
)  # fmt: skip
_ASKABLE = {
    "label.power": "power",
    "unit.power": "power",
    "label.speed": "speed",
    "unit.speed": "speed",
    "unit.poles": "poles",
    "unit.cylinders": "cylinders",
    "unit.shifts": "shifts",
    "label.hours": "hours",
    "unit.hours": "hours",
    "unit.starts": "starts",
    "unit.times": "times",
    "label.shaft": "length",
    "label.gap": "length",
    "label.temperature": "temperature",
    "label.ratio": "ratio",
    "label.torque": "torque",
}


def _is_left_open(ledger: Ledger, label: int, end: int) -> bool:
    """It ends in a question or a colon, or ends its line."""
    if ledger.has_between(label, end, "?", "turn"):
        return True
    after = ledger.past(label, 1, "link", "per", "period", "(", ")", "unit", ":", *OWNERS)
    return after < end and ledger[after].has("newline", "-", ",")


def _open_labels(ledger: Ledger, figure: Figure) -> dict[str, int]:
    """The labels since the figure before, one for each kind of thing asked."""
    before, found = figure.before, dict[str, int]()
    for place in range(max(before.last + 1 if before else 0, figure.lead - 3 * REACH), figure.lead):
        item = ledger[place]
        kind = next((kind for tag, kind in _ASKABLE.items() if item.has(tag)), None)
        is_a_period = item.has("period") and ledger[place - 1].has("per")
        trails_a_figure = before is not None and before.kind == kind and ledger[before.last].clause == item.clause
        if kind and ledger.entries[place] is None and not (is_a_period or trails_a_figure or item.has("weak")):
            found.setdefault(kind, place)
    return found if found and _is_left_open(ledger, max(found.values()), figure.lead) else {}


def _is_bare(ledger: Ledger, figure: Figure) -> bool:
    """Only small words stand before it, after the name of whoever speaks."""
    start = figure.lead
    is_a_name = ledger[start - 1].has("newline") and ledger[start].has("unknown", "company", "harmless")
    if is_a_name and ledger[start + 1].has(":") and ledger[start - 2].has("?"):
        start += 2
    return figure.label is None and all(ledger[place].has(*_SMALL) for place in range(start, figure.index))


def _answer(ledger: Ledger, figure: Figure, kind: str, label: int) -> None:
    asked = [ledger[label], *(ledger[place] for place in ledger.in_clause(label, 1))][:5]
    units = (item.kind_of("unit") for item in asked if item.has(f"unit.{kind}") and not item.has("weak"))
    periods = (item.kind_of("period") for item in asked[1:] if item.has("period"))
    figure.kind, figure.label = kind, label
    figure.unit, figure.period = figure.unit or next(units, None), figure.period or next(periods, None)


def answers_to_labels(ledger: Ledger, figures: list[Figure]) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("quantas horas por dia?\\numas 18").values
    {'hours': 18.0}
    """
    waiting: dict[str, int] = {}
    for figure in figures:
        is_next = figure.before is not None and figure.index - figure.before.last <= 4
        waiting = _open_labels(ledger, figure) or (waiting if is_next else {})
        is_bare = _is_bare(ledger, figure)
        kind = figure.kind or next(iter(waiting), "")
        if not is_bare or kind not in waiting:
            continue
        _answer(ledger, figure, kind, waiting.pop(kind))
        following = figure.after
        if (
            following
            and following.kind is None
            and following.joint
            and (not waiting or following.joint in ("or", "range"))
        ):
            following.kind, following.unit, following.period = figure.kind, figure.unit, figure.period

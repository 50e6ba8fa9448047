"""What is said in words alone: the driver, reversing, oil, a brake, an inverter, the load's class."""

from bot.reading.facts import Standing
from bot.reading.ledger import REACH, USED, Ledger

_SMALL_WORDS = ("link", "contact", "article", "-", "harmless.grammar", "run_verb")
# Each condition's slot, and its value when it is there and when it is denied. A missing value is a question.
_CONDITIONS: dict[str, tuple[str, list[object], list[object] | None]] = {
    "reversing": ("reversing", [True], [False]),
    "one_way": ("reversing", [False], None),
    "oil": ("oil", [True], [False]),
    "no_oil": ("oil", [False], None),
    "explosive": ("explosive_area", [True], [False]),
    "inverter": ("inverter", [True], [False]),
    "gearbox": ("gearbox", [True], [False]),
    "brake": ("brake_torque", [], [False]),
    "spacer": ("shaft_gap", [], [False]),
    "heat": ("temperature", [], None),
}


def is_denied(ledger: Ledger, index: int) -> bool:
    """ "Sem óleo", "não tem inversão nem freio", "reversão: não"."""
    for place in ledger.in_clause(index, -1):
        item = ledger[place]
        if item.has("denial"):
            return not (item.has("weak") and ledger[place - 1].number)
        is_listed = item.has("or") or (item.has("condition") and ledger[place + 1].has("or"))
        if not (item.has(*_SMALL_WORDS) or is_listed) or (item.has("and") and not ledger[place - 1].has("denial")):
            break
    answer = ledger.past(index, 1, ":", "=", "?", "-", "newline", "turn", "link", "label.speed")
    if ledger[answer].has("(", "["):  # "( ) sim (x) não"
        ticked = (place for place in range(answer, answer + REACH) if ledger.is_free(place, "yes", "no"))
        return ledger[next(ticked, -1)].has("no")
    is_asked = any(ledger[place].has(":", "=", "?") for place in range(index + 1, answer))
    ends_there = ledger[answer + 1].clause != ledger[answer].clause or ledger[answer + 1].has("sign", "newline")
    return ledger[answer].has("no", "denial") and (
        ends_there or (is_asked and not ledger[answer + 1].has("condition", "link"))
    )


def conditions(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("sem inversão nem óleo, área classificada").values
    {'reversing': False, 'oil': False, 'explosive_area': True}
    """
    for index, item in enumerate(ledger.items):
        name = item.kind_of("condition")
        if name is None or ledger.entries[index] not in (None, USED) or _is_about_something_else(ledger, index, name):
            continue
        slot, present, absent = _CONDITIONS[name]
        if not is_denied(ledger, index):
            why = None if present else "how_hot" if name == "heat" else "not_given"
            ledger.state(
                slot, present, index, index, standing=Standing.CURRENT if present else Standing.UNSURE, why=why
            )
        elif absent:
            ledger.state(slot, absent, index, index)


def _is_about_something_else(ledger: Ledger, index: int, name: str) -> bool:
    before, following = ledger[ledger.past(index, -1, "of")], ledger[index + 1]
    if name == "heat":
        return before.has("owner.fluid", "harmless.handled") or following.has("owner.fluid", "harmless.handled")
    if name == "oil":  # What a pump pumps, or a gearbox holds.
        is_handled = before.has("machine", "owner.fluid", "harmless.place") or following.has("machine")
        return is_handled and not ledger[index - 1].has("denial")
    if ledger[index].has("ambiguous_mark"):  # Alone, it is as often "for example".
        return following.has(":", ".") or not ledger.written(index)[0].isupper()
    return False


def drivers(ledger: Ledger) -> None:
    """A hint such as "trifásico" says electric only if no driver is named: a generator has phases too.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("não é diesel, é elétrico").values
    {'driver': 'electric'}
    """
    for index, item in enumerate(ledger.items):
        kind = item.kind_of("driver")
        if kind is None or ledger.entries[index] not in (None, USED):
            continue
        is_pumped = (
            ledger[index - 1].has("of") and ledger[index - 2].has("machine", "harmless.place") and kind == "engine"
        )
        if is_pumped:
            ledger.enter(index, index, "handled")
        else:
            ledger.state("electric_hint" if kind == "electric_hint" else "driver", [kind], index, index)


def load_classes(ledger: Ledger) -> None:
    for index in ledger.free("load_class"):
        ledger.state("load_class", [ledger[index].kind_of("load_class")], index, index)

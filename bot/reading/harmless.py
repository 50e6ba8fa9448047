"""Why a number that no rule took needs no question. Each function's name is the reason that the ledger gives."""

from collections.abc import Callable

from bot.reading.figures import Figure, lead_has
from bot.reading.ledger import UNREAD, USED, Ledger
from bot.reading.quantities import SHAFT
from engine.motors import is_nameplate_speed

_VOLTAGES = (110, 115, 127, 208, 220, 230, 380, 400, 415, 440, 460, 480, 575, 660, 690, 760, 2300, 4160, 6600, 13_800)
_YEARS = range(1950, 2101)
# No bare number above this could be a power, a speed, a shaft, hours or starts.
_LARGEST_ANSWER = 4000
_COUNTS = range(1, 13)
# Beside a machine's name, a longer measure is the machine's own.
_THICKEST_LIKELY_SHAFT_MM = 150
_OTHER_KINDS = ("other", "amperes", "stress", "force", "seconds", "minutes", "peak_factor", "angular")
_THINGS = ("machine", "coupling", "owner", "ring", "harmless.hardware", "harmless.place", "family", "label.pulley")


def _may_be_a_speed(figure: Figure) -> bool:
    return any(map(is_nameplate_speed, figure.number.readings))


def voltage(ledger: Ledger, figure: Figure) -> bool:
    """Below 200 it may as well be a power or a shaft, unless it is one of a pair."""
    value = figure.number.smallest
    return value in _VOLTAGES and (value > 200 or ledger[figure.last + 1].has("/"))


def year(ledger: Ledger, figure: Figure) -> bool:
    return figure.number.smallest in _YEARS and not _may_be_a_speed(figure)


def too_large_for_an_answer(ledger: Ledger, figure: Figure) -> bool:
    return figure.number.smallest > _LARGEST_ANSWER and "ring" not in ledger.message.tags


def code(ledger: Ledger, figure: Figure) -> bool:
    """ "007", or "63B"."""
    text, following = ledger[figure.index].text, ledger[figure.last + 1]
    has_capitals = following.is_glued and following.has("word") and ledger.written(figure.last + 1).isupper()
    return (text.isdecimal() and text.startswith("0") and figure.number.smallest > 0) or has_capitals


def model(ledger: Ledger, figure: Figure) -> bool:
    """ "Meganorm 80", "DRE 112", "britador 60x40"."""
    before, following = ledger[figure.index - 1], ledger[figure.last + 1]
    if before.has("machine") and following.is_glued and following.has("by", "-"):
        return True
    is_after_initials = before.has("unknown", "weak") and ledger.written(figure.index - 1).isupper()
    is_named = before.has("brand", "trivia", "series") or (is_after_initials and not ledger.message.is_in_capitals)
    return is_named and not _may_be_a_speed(figure)


def count(ledger: Ledger, figure: Figure) -> bool:
    """ "2 bombas", "preciso de dois"."""
    counted = ledger[ledger.past(figure.last, 1, "by", "harmless.story", "cue")]
    verb = ledger[ledger.past(figure.index, -1, "of")]
    is_counting = counted.has(*_THINGS, "harmless.people", "piece") or ledger[figure.last + 1].has("by", ":")
    opens_a_sentence = ledger[figure.index - 1].sentence != ledger[figure.index].sentence
    is_counting = is_counting or (
        figure.number.is_spelled and opens_a_sentence and not ledger[figure.last + 1].has("edge")
    )
    return figure.number.smallest in _COUNTS and (is_counting or verb.has("harmless.trade", "wants"))


def numbering(ledger: Ledger, figure: Figure) -> bool:
    """ "Bomba 2"."""
    before = ledger[
        ledger.past(figure.index, -1, "-", ":") if ledger[figure.index - 2].has("unit.other") else figure.index - 1
    ]
    return figure.number.smallest in range(1, 10) and before.has(*_THINGS, "harmless.handled", "unknown", "unit.other")


def nameplate(ledger: Ledger, figure: Figure) -> bool:
    """A plate typed out is full of figures, and labels the ones that matter."""
    is_beside_an_owner = ledger[ledger.past(figure.index, -1, "link")].has("owner", "machine")
    return ledger.message.plate_marks >= 3 and not (_may_be_a_speed(figure) or is_beside_an_owner)


def about_the_sale(ledger: Ledger, figure: Figure) -> bool:
    is_trade = ledger.clause_has(figure.index, "business", "currency", "harmless.time", "harmless.trade")
    return is_trade and not ledger.clause_has(
        figure.index, "machine", "owner", "label.shaft", "unit.power", "unit.speed"
    )


_BARE_NUMBERS: tuple[Callable[[Ledger, Figure], bool], ...] = (
    voltage,
    year,
    too_large_for_an_answer,
    code,
    model,
    count,
    numbering,
    nameplate,
    about_the_sale,
)


def _is_the_machines_size(ledger: Ledger, figure: Figure) -> bool:
    """ "Extrusora 90 mm" is no shaft if the machine's shaft is given too."""
    if ledger[ledger.past(figure.index, -1, "link", "qualifier", "about")].has("harmless.handled"):
        return True  # "Pedra de até 300 mm"
    if not (lead_has(ledger, figure, "machine", "coupling") or ledger[figure.last + 1].has("machine")):
        return False
    millimetres = max(SHAFT.magnitudes(figure.number, figure.unit if figure.unit in SHAFT.units else None), default=0)
    return millimetres > _THICKEST_LIKELY_SHAFT_MM or not ledger.slots.isdisjoint(("driven_shaft", "second_shaft"))


def why_harmless(ledger: Ledger, figure: Figure) -> str | None:
    """
    >>> from bot.reading.understanding import understand
    >>> understand("2 bombas 380").entries
    ['count', 'used', 'voltage']
    """
    if figure.kind in _OTHER_KINDS:
        return "another_quantity"
    if figure.kind == "length":
        return "the_machines_size" if _is_the_machines_size(ledger, figure) else None
    if figure.kind is not None:
        return None
    # In "80-250" and "220/380" the second figure is whatever the first is.
    is_joined = ledger[figure.index].is_glued and ledger[figure.index - 1].has("/", "-", "by")
    if is_joined and (earlier := ledger.entry(figure.index - 2)) not in (None, USED, UNREAD):
        return earlier
    return next((rule.__name__ for rule in _BARE_NUMBERS if rule(ledger, figure)), None)

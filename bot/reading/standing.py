"""Old against new, denials, self-corrections and unanswered questions: how far each fact is to be believed."""

from bisect import bisect_left

from bot.reading.facts import Fact, Standing
from bot.reading.figures import LINKS, OWNERS, Figure, lead_has, nearest_in_lead
from bot.reading.ledger import REACH, Ledger
from bot.reading.quantities import GAP, HOURS, POWER, RATIO, SHAFT, SPEED, STARTS, TEMPERATURE, TORQUE, Quantity
from bot.reading.rules.stating import is_open, state_figure

_BEFORE_A_FACT = (*LINKS, "owner.driver", "run_verb", "label")
# Rules for these have already dealt with a denial.
_YES_OR_NO = ("reversing", "oil", "explosive_area", "inverter", "gearbox", "stainless")
# Each slot's quantity, and the range in which a bare number can be one of its values.
_A_SHAFT = (SHAFT, 6, 400)
_QUANTITIES: dict[str, tuple[Quantity, float, float]] = {
    "power": (POWER, 0.05, 800),
    "rpm": (SPEED, 300, 4000),
    "output_rpm": (SPEED, 1, 1000),
    "hours": (HOURS, 0.1, 24),
    "starts": (STARTS, 0, 120),
    "temperature": (TEMPERATURE, -60, 300),
    "gear_ratio": (RATIO, 1, 1000),
    "shaft_gap": (GAP, 1, 2000),
    **dict.fromkeys(("torque", "peak_torque", "brake_torque"), (TORQUE, 1, 1e6)),
}


def _corrects(ledger: Ledger, index: int) -> bool:
    """A cue such as "digo"; or a "não" that stands alone, or answers a question."""
    item, before = ledger[index], ledger[index - 1]
    if item.has("cue.correction"):
        return True
    if not item.has("no") or item.has("weak"):
        return False
    answers_a_question = ledger[ledger.past(index, -1, "newline", "turn")].has("?")
    stands_alone = ledger[index + 1].has(",", ".", "!", "cue.correction") and not before.has(":", "=")
    return answers_a_question or stands_alone


def _cues(ledger: Ledger) -> list[Standing]:
    """The standing that the words before each item give it. A cue lasts to the next one, or its sentence's end."""
    standings, standing = list[Standing](), Standing.CURRENT
    swap, corrected_until = None, -1
    for index, item in enumerate(ledger.items):
        if item.sentence != ledger[index - 1].sentence:
            standing, swap = Standing.CURRENT, None
        swap = index if item.has("cue.swap") else swap
        is_of_the_coupling = ledger[index - 1].has("coupling") or ledger[index + 1].has("coupling")
        if _corrects(ledger, index):
            corrected = ledger.past(index, 1, "sign", "newline", "turn", "talk", "no", "cue.correction")
            corrected_until = ledger[corrected].clause
        elif item.has("into") and swap is not None and _replaces_something(ledger, swap, index):
            standings[swap:] = [Standing.FORMER] * (index - swap)
            standing, swap = Standing.NEW, None
        elif item.has("cue.former", "cue.new") and not is_of_the_coupling:
            standing = Standing.FORMER if item.has("cue.former") else Standing.NEW
        elif item.has("cue.present"):
            standing = Standing.CURRENT
        standings.append(Standing.CORRECTED if item.clause <= corrected_until else standing)
    return standings


def _replaces_something(ledger: Ledger, verb: int, into: int) -> bool:
    """ "Trocamos o motor por…", but neither "trocar o acoplamento para…" nor "troca uma vez por ano"."""
    if into - verb > 2 * REACH or (ledger[into].has("per") and ledger[into + 1].has("period")):
        return False
    between = [ledger[place] for place in range(verb, into) if not ledger[place].has("article")]
    has_an_object = any(item.has("number", "driver", "machine", "owner.driver") for item in between)
    is_a_repair = any(item.has("coupling", "harmless.hardware") for item in between)
    return (has_an_object or into - verb == 1) and not is_a_repair


def _denial_of(ledger: Ledger, fact: Fact) -> int | None:
    """A word of denial among the fact's own, or before them with only small words between."""
    for place in range(fact.first, fact.last):
        if ledger[place].has("denial") and not ledger[place].has("weak", "link", "unit"):
            return place
    belongs_to_a_machine = fact.slot.endswith("shaft") or "refines" in fact.marks
    for place in range(fact.first - 1, fact.first - 7, -1):
        item = ledger[place]
        if item.has("denial"):
            return None if item.has("weak") else place
        if item.has("and") or not (item.has(*_BEFORE_A_FACT) or (item.has("machine") and belongs_to_a_machine)):
            break
    return None


def _is_denied(ledger: Ledger, fact: Fact) -> bool:
    place = _denial_of(ledger, fact)
    if place is None or _corrects(ledger, place):
        return False
    # Before a figure, a bare "não" opens a correction as often as it denies: only "15 cv, não 20 cv" is clear.
    is_clear = ledger[place - 1].has(",", "(", "-", "and") or fact.slot in ("machine", "driver", "side")
    return is_clear or not ledger[place].has("no")


def _answer_to(ledger: Ledger, fact: Fact) -> str | None:
    """For a fact inside a question that the text goes on from: "yes", "no", or "none" in a forwarded chat."""
    sentence = ledger[fact.last].sentence
    end = next((place for place in range(fact.last + 1, fact.last + REACH) if ledger[place].sentence != sentence), None)
    if end is None or not ledger[end - 1].has("?"):
        return None
    reply = ledger.past(end - 1, 1, "newline", "turn", "sign")
    if ledger[reply + 1].has(":"):  # "Cliente: não"
        reply += 2
    if ledger[reply].has("no", "denial") and not ledger[reply].has("dont_know"):
        return "no"
    if ledger[reply].has("yes", "is"):
        return "yes"
    return "none" if ledger[reply].line > ledger[fact.last].line else None


def weigh(ledger: Ledger, figures: list[Figure]) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> [reading_of(text).values["power"] for text in ("20cv? não, 40", "era 15 cv, agora 25", "não é 20cv, é 25")]
    [[40.0, 'cv'], [25.0, 'cv'], [25.0, 'cv']]
    """
    cues = _cues(ledger)
    for fact in ledger.facts:
        _weigh(ledger, fact, cues)
    earlier = sorted(ledger.facts, key=lambda fact: fact.last)
    ends = [fact.last for fact in earlier]
    for figure in figures:
        if figure.kind is None and is_open(ledger, figure):
            place = bisect_left(ends, figure.index)
            _inherit(ledger, figure, earlier[max(0, place - 4) : place][::-1], earlier[place : place + 1], cues)


def _weigh(ledger: Ledger, fact: Fact, cues: list[Standing]) -> None:
    is_yes_or_no = fact.slot in _YES_OR_NO or fact.values == [False] or not fact.values
    answer, trailing = _answer_to(ledger, fact), ledger.past(fact.last, 1, "(")
    ends_the_clause = ledger[trailing + 1].has(")", ",", ".", "edge", "newline", ";")
    is_taken_back = ledger[trailing].has("no") and not ledger[trailing].has("weak") and ledger[trailing + 1].has(",")
    if not is_yes_or_no and (_is_denied(ledger, fact) or answer == "no" or is_taken_back):
        fact.standing = Standing.DENIED
    elif fact.standing is not Standing.CURRENT:
        return
    elif answer == "no" and fact.values == [True]:
        fact.values = [False]
    elif answer == "none":
        fact.standing, fact.why = Standing.UNSURE, "confirm"
    elif ends_the_clause and ledger[trailing].has("cue.former", "cue.new"):
        fact.standing = Standing.FORMER if ledger[trailing].has("cue.former") else Standing.NEW
    else:
        fact.standing = cues[fact.last]


def _inherit(ledger: Ledger, figure: Figure, before: list[Fact], after: list[Fact], cues: list[Standing]) -> None:
    """A bare number that corrects or replaces a figure is one of the same kind; so is one that a figure replaces."""
    standing, stub = cues[figure.index], Fact("", [0], figure.index, figure.last)
    cue = nearest_in_lead(ledger, figure, "cue") or figure.lead - 1
    if ledger.has_between(cue, figure.index, "unknown", "brand", "machine"):
        return
    is_denied = _is_denied(ledger, stub) or _answer_to(ledger, stub) == "no"
    is_outdated = is_denied or standing is Standing.FORMER
    successor = next((fact for fact in after if fact.first - figure.last < 6), None)
    if successor and successor.standing > standing and _may_be(figure, successor):
        is_in_the_sentence = ledger[successor.first].sentence == ledger[figure.index].sentence
        if successor.standing >= Standing.NEW or (is_outdated and is_in_the_sentence):
            ledger.enter(figure.index, figure.last, "replaced")
            return
    if is_denied and successor and _may_be(figure, successor):
        ledger.enter(figure.index, figure.last, "replaced")
        return
    follows_a_denial = bool(before) and before[0].standing in (Standing.DENIED, Standing.FORMER)
    follows_a_denial = follows_a_denial and _may_be(figure, before[0]) and before[0].values != [None]
    is_the_rooms = bool(before) and before[0].slot == "temperature" and lead_has(ledger, figure, "qualifier.ambient")
    if not (standing >= Standing.NEW or follows_a_denial or is_outdated or is_the_rooms):
        return
    has_an_owner = ledger.has_between(cue, figure.index, *OWNERS) or lead_has(ledger, figure, "owner")
    for fact in before:
        is_anothers = has_an_owner and (fact.slot in ("hours", "starts") or fact.slot.endswith("shaft"))
        if figure.index - fact.last <= 2 * REACH and _may_be(figure, fact) and not is_anothers:
            figure.unit = fact.unit
            added = state_figure(ledger, figure, fact.slot, _QUANTITIES.get(fact.slot, _A_SHAFT)[0])
            if added.standing is Standing.CURRENT:
                added.standing = Standing.DENIED if is_denied else standing
            return


def _may_be(figure: Figure, fact: Fact) -> bool:
    """Whether the number could be a value of that fact's slot."""
    room = _A_SHAFT if fact.slot.endswith("shaft") else _QUANTITIES.get(fact.slot)
    return room is not None and figure.number.within(*room[1:])

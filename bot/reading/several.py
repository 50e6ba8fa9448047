"""Several drives in one message: where each one's words begin, and what is said of them all."""

from dataclasses import replace
from itertools import pairwise

from bot.reading.facts import Fact, Standing
from bot.reading.ledger import REACH, Ledger
from bot.reading.quantities import same_power

# More than this belongs in a spreadsheet.
MOST_DRIVES = 20
_STANDING = (Standing.CURRENT, Standing.NEW)


def _standing(ledger: Ledger, slot: str) -> list[Fact]:
    found = (fact for fact in ledger.facts if fact.slot == slot and fact.values and fact.standing in _STANDING)
    return sorted(found, key=lambda fact: fact.last)


def _loads(ledger: Ledger) -> list[Fact]:
    """One fact for each power. "15 kW (20 cv)" and "20 ou 25 cv" are one each."""
    loads: list[Fact] = []
    for fact in _standing(ledger, "power"):
        if loads:
            last = loads[-1]
            is_parted = ledger.has_between(last.last, fact.first, "newline", "machine", "cue.another", "article")
            is_converted = last.values[0][1] != fact.values[0][1] and same_power(last.values[0], fact.values[0])
            if is_converted or (fact.first - last.last <= 3 and not is_parted):
                continue
        loads.append(fact)
    return loads


def _opens_a_drive(ledger: Ledger, index: int) -> bool:
    """ "2)", "item 2" or "o outro"."""
    item, following = ledger[index], ledger[index + 1]
    if following.has("label"):
        return False
    is_numbered = ledger.entries[index] in ("list_marker", "numbering") and item.number is not None
    is_an_item = item.has("label.other", "owner.driver") and following.number is not None and following.text.isdecimal()
    is_one_more = item.has("cue.another") or (
        item.has("article") and following.has("of") and ledger[index - 1].has(",", "and")
    )
    return is_numbered or is_one_more or (is_an_item and ledger[index + 2].has(":", "-", ")", "."))


def _names_a_shaft(ledger: Ledger, name: Fact) -> bool:
    return ledger[ledger.past(name.first, -1, "of")].has("label.shaft") or ledger[name.first + 1].has("label.shaft")


def _have_own_speeds(ledger: Ledger, before: Fact, load: Fact) -> bool:
    """A speed after each power; a nameplate's two frequencies are still one motor."""
    speeds = [fact.last for fact in ledger.facts if fact.slot in ("rpm", "poles") and fact.standing in _STANDING]
    has_both = all(any(0 < speed - power.last < REACH // 2 for speed in speeds) for power in (before, load))
    return has_both and "hertz" not in ledger.slots and not ledger.has_between(before.last, load.first, "or")


def _start_between(ledger: Ledger, before: Fact, load: Fact, names: list[Fact], names_lead: bool) -> int | None:
    """Where the drive of `load` begins; None if it is no other drive than that of `before`."""
    between = range(before.last + 1, load.first)
    earlier = [name for name in names if name.first < (between.start if names_lead else load.first)]
    own = [name for name in names if (name.first in between if names_lead else name.first > load.last)]
    own = [name for name in own if not _names_a_shaft(ledger, name)]
    known = {machine for name in earlier for machine in name.values[0].machines}
    is_another_machine = bool(earlier) and any(known.isdisjoint(name.values[0].machines) for name in own)
    opener = next((place for place in reversed(between) if _opens_a_drive(ledger, place)), None)
    is_the_machines_own = "of_the_motor" in load.marks and "of_the_machine" in before.marks
    is_listed = bool(own) and ledger.has_between(before.last, load.first, "newline", ";") and not is_the_machines_own
    is_replaced = load.standing > before.standing
    if not (
        is_another_machine
        or (not is_replaced and (opener is not None or is_listed or _have_own_speeds(ledger, before, load)))
    ):
        return None
    anchor = own[-1].first if own and names_lead else load.first
    if opener is not None and opener <= anchor:
        return opener
    for signs in (("newline", ";", "."), (",", "and", "-")):
        if breaks := [place + 1 for place in between if place < anchor and ledger[place].has(*signs)]:
            return breaks[-1]
    return anchor


def drive_starts(ledger: Ledger) -> list[int]:
    """The first item of each drive's words.

    >>> from bot.reading.understanding import understand
    >>> [drive.values["machine"] for drive in understand("moinho 30 cv e britador 50 cv").drives]
    ['mill', 'crusher']
    """
    loads, names = _loads(ledger), _standing(ledger, "machine")
    if not 2 <= len(loads) <= MOST_DRIVES:
        return [0]
    names_lead = bool(names) and names[0].first < loads[0].first
    starts = [_start_between(ledger, before, load, names, names_lead) for before, load in pairwise(loads)]
    return [0, *filter(None, starts)]


def _is_said_of_all(ledger: Ledger, fact: Fact, first: int, last_start: int) -> bool:
    """In a line above the first drive, or with "both" or "all" outside any one drive's words."""
    if fact.last < first and ledger.has_between(fact.last, first, "newline", ":"):
        return True
    for place in range(max(0, fact.first - 3 * REACH), fact.last + REACH // 2):
        item = ledger[place]
        says_all = item.has("all") and not ledger[place + 1].has("label.shaft", "period")
        reaches = item.sentence == ledger[fact.first].sentence and (
            place < fact.first or item.clause == ledger[fact.last].clause
        )
        if says_all and reaches and (place >= last_start or fact.last < first):
            return True
    return False


def _without_the_heading(ledger: Ledger, facts: list[Fact], first: int) -> list[Fact]:
    """The "mill" of "three drives at the mill:" is not the first drive's machine, if that has its own."""
    names = [fact for fact in facts if fact.slot == "machine" and fact.standing in _STANDING]
    above = [name for name in names if ledger[name.last].line < ledger[first].line]
    has_its_own = any(name not in above and not name.values[0].is_open for name in names)
    return [fact for fact in facts if fact not in above] if has_its_own else facts


def facts_by_drive(ledger: Ledger, starts: list[int]) -> list[list[Fact]]:
    if len(starts) == 1:
        return [ledger.facts]
    first = min(fact.first for fact in ledger.facts if fact.slot == "power")
    shared = [
        fact
        for fact in ledger.facts
        if fact.slot not in ("machine", "power") and _is_said_of_all(ledger, fact, first, starts[-1])
    ]
    # "Duas bombas centrífugas: uma de 10 cv e outra de 20 cv"
    names = [fact for fact in ledger.facts if fact.slot == "machine"]
    if all(name.last < starts[1] for name in names):
        shared += [fact for fact in ledger.facts if fact.last < first and fact not in shared]
    drives = []
    for start, end in pairwise([*starts, len(ledger.items)]):
        own = [fact for fact in ledger.facts if start <= fact.last < end]
        own = _without_the_heading(ledger, own, first)
        slots = {fact.slot for fact in own}
        drives.append(own + [replace(fact) for fact in shared if fact.slot not in slots])
    return drives

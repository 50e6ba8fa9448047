"""Closes the ledger: whatever no rule took is harmless for a named reason, or unread."""

from dataclasses import dataclass, field
from itertools import groupby

from bot.reading.figures import LINKS, Figure, lead_has
from bot.reading.harmless import why_harmless
from bot.reading.ledger import UNREAD, Ledger
from bot.reading.machine_names import is_heaviest, is_machine_word, stems_of
from bot.reading.result import Stray
from bot.reading.rules.stating import is_open, set_aside
from bot.reading.vocabulary import vocabulary
from engine.names import stem

_NOT_ABOUT_THE_DRIVE = ("talk", "business", "harmless.trade", "company", "sign_off", "currency")
_BEFORE_A_NAME = ("company", "brand", "talk.greeting", "series", "label.other")
_LONGEST_INITIALS = 3


@dataclass
class Leftovers:
    # Each with the item that it stands at.
    strays: list[tuple[int, Stray]] = field(default_factory=list)
    words: list[tuple[int, str]] = field(default_factory=list)


def close(ledger: Ledger, figures: list[Figure]) -> Leftovers:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading = reading_of("bom dia, moinho coloidal 30 cv 380 47")
    >>> reading.unread, [stray.text for stray in reading.strays]
    (['coloidal'], ['47'])
    """
    found = Leftovers()
    for figure in figures:
        if is_open(ledger, figure):
            _close_number(ledger, figure, found)
    _close_words(ledger, found)
    return found


def _close_number(ledger: Ledger, figure: Figure, found: Leftovers) -> None:
    following = ledger[figure.last + 1]
    has_a_strange_unit = following.is_glued and following.has("unknown")
    last = figure.last + has_a_strange_unit
    if reason := why_harmless(ledger, figure):
        set_aside(ledger, figure, reason)
        ledger.enter(figure.last, last, reason)
    elif has_a_strange_unit or not (figure.may_be_a_length and figure.number.readings):
        ledger.enter(figure.first, last, UNREAD)
        found.words.append((figure.index, ledger.written(figure.first, last)))
    else:
        ledger.enter(figure.index, figure.last, UNREAD)
        follows_a_stray = (
            bool(found.strays) and figure.before is not None and found.strays[-1][0] == figure.before.index
        )
        stray = Stray(
            ledger.written(figure.index, figure.last),
            figure.number,
            figure.unit,
            is_the_motors=ledger[ledger.past(figure.index, -1, *LINKS, "denial", "cue")].has("owner.driver"),
            is_paired=follows_a_stray and figure.joint in ("and", "slash", "by", "space"),
            is_a_correction=lead_has(ledger, figure, "cue.correction") or ledger[figure.lead - 2].has("cue.correction"),
        )
        found.strays.append((figure.index, stray))


def _is_a_concern(ledger: Ledger, index: int) -> bool:
    """A known word that says something about the drive, which no rule could use."""
    item = ledger[index]
    if not (item.has("concern") or stem(item.text) in vocabulary().qualifiers):
        return False
    is_a_drum = ledger[index + 1].has("label.shaft") or "ring" in ledger.message.tags
    is_geared = item.has("label.pulley") and (is_a_drum or not ledger.slots.isdisjoint(("gear_ratio", "side")))
    is_in_the_peak = item.has("overload", "qualifier.peak") and "peak_torque" in ledger.slots
    return not (is_geared or is_in_the_peak or ledger[ledger.past(index, -1, "link", "contact")].has("denial"))


def _describes_the_machine(ledger: Ledger, index: int) -> str | None:
    """Why a strange word beside a machine's name cannot make the machine a heavier one."""
    item, before = (
        ledger[index],
        ledger.past(index, -1, "determiner", "unknown", "harmless.handled", "harmless.place", "harmless.story"),
    )
    owned = ledger[ledger.past(index, -1, "link", "belongs", "unknown", "harmless")]
    if ledger[before].has("belongs") and owned.mention and index - before <= 3:
        return "what_the_machine_serves"  # "Aerador da lagoa"
    if ledger[ledger.past(index, -1, "link")].has("denial") and is_machine_word(item.text):
        return "denied"
    neighbours = [ledger[ledger.past(index, step, "of", "unknown", "harmless.handled")].mention for step in (-1, 1)]
    if any(mention and is_heaviest(mention) for mention in neighbours):
        return "already_the_heaviest_class"
    return "part_of_the_machines_name" if any(stem(item.text) in stems_of(name) for name in ledger.machines) else None


def _is_a_name(ledger: Ledger, index: int) -> bool:
    """A word after "usina" or a brand; or a capitalised one after a greeting, before a colon, or in mid-sentence."""
    written, before = ledger.written(index), ledger.past(index, -1, "of", ",", ":", "link")
    if ledger[before].has(*_BEFORE_A_NAME) or ledger.entry(before) in ("name", "model"):
        return written[0].isupper() or ledger[index - 1].has("company", "brand")
    if not written.istitle():
        return False
    if ledger[index - 1].has("edge", "newline") and ledger[index + 1].has(":"):
        return True
    is_beside_a_machine = ledger[before].has("machine") or ledger[index + 1].has("machine")
    opens = ledger[index - 1].sentence != ledger[index].sentence or ledger[index - 1].has(":", "-", ",")
    return not (is_beside_a_machine or opens or ledger.written(before).istitle())


def _clauses_about_the_drive(ledger: Ledger) -> set[int]:
    """Those of any sentence that gave a fact or names a part of the drive, except the ones about something else."""
    used = [ledger[fact.last] for fact in ledger.facts]
    parts = [item for item in ledger.items if item.has("owner.driver", "owner.driven", "label.shaft")]
    sentences = {item.sentence for item in (*used, *parts)}
    social = {item.clause for item in ledger.items if item.has(*_NOT_ABOUT_THE_DRIVE)} - {item.clause for item in used}
    return {item.clause for item in ledger.items if item.sentence in sentences} - social


def _entry_for(ledger: Ledger, index: int, about_the_drive: set[int]) -> str:
    item = ledger[index]
    if _is_a_concern(ledger, index):
        return UNREAD
    if not item.has("unknown"):
        return item.kind_of("harmless") or ("punctuation" if item.has("sign", "newline", "turn") else "known_word")
    if _is_a_name(ledger, index):
        return "name"
    if reason := _describes_the_machine(ledger, index):
        return reason
    if len(item.text) == 1 or (len(item.text) <= _LONGEST_INITIALS and ledger.written(index).isupper()):
        return "initials"
    return UNREAD if item.clause in about_the_drive else "not_about_the_drive"


def _close_words(ledger: Ledger, found: Leftovers) -> None:
    about_the_drive, unread = _clauses_about_the_drive(ledger), []
    for index in range(len(ledger.items)):
        if ledger.entries[index] is None:
            ledger.entries[index] = _entry_for(ledger, index, about_the_drive)
            unread += [index] if ledger.entries[index] == UNREAD else []
    # Neighbours are quoted as one.
    for _, run in groupby(enumerate(unread), lambda pair: pair[1] - pair[0]):
        places = [place for _, place in run]
        found.words.append((places[0], ledger.written(places[0], places[-1])))

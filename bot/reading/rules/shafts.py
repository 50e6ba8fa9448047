"""Shaft diameters.

A shaft whose owner is not said is `first_shaft`, `second_shaft` or `some_shaft`; which slots those fill depends on
the side of a gearbox, and is settled with the earlier answers.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from bot.reading.figures import LINKS, OWNERS, Figure, nearest_in_lead, tail_has
from bot.reading.ledger import REACH, USED, Ledger
from bot.reading.quantities import GAP, SHAFT
from bot.reading.rules.shaft_owners import SHAFT_WORDS, Lead, lead_of, owner_after, role_of, subject
from bot.reading.rules.stating import is_open, set_aside, state_figure

_OTHER_PARTS = ("label.part", "label.pulley", "label.length", "label.width", "label.outer", "label.pin", "label.inner")
# "42 x 110" is a diameter and a length; "42 x 35" is two diameters.
_LENGTH_OVER_DIAMETER = 1.7
_THICKEST_UNNAMED_MM = 300
_THINNEST_UNNAMED_MM = 9
# Within this many items of one shaft, another length is likely the other shaft.
_NEAR = 10


@dataclass
class _Shaft:
    figure: Figure
    owners: list[str]
    # The owner is said of this very shaft, and is not just what the clause is about.
    is_owned: bool
    is_plural: bool
    # "42 ou 48".
    rivals: list[Figure] = field(default_factory=list)

    @property
    def last_figure(self) -> Figure:
        return self.rivals[-1] if self.rivals else self.figure


def _millimetres(figure: Figure) -> float:
    return max(SHAFT.magnitudes(figure.number, figure.unit if figure.unit in SHAFT.units else None), default=0)


def shafts(ledger: Ledger, figures: list[Figure]) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("eixos 60 no moinho e 42 no motor").values
    {'machine': 'mill', 'driven_shaft': 60.0, 'driver_shaft': 42.0}
    """
    found: list[_Shaft] = []
    for figure in figures:
        if not (figure.may_be_a_length and is_open(ledger, figure)) or figure.period:
            continue
        last = found[-1] if found and figure.index - found[-1].last_figure.last <= _NEAR else None
        if _is_a_gap(ledger, figure):
            state_figure(ledger, figure, "shaft_gap", GAP)
        elif last and _adds_to(ledger, last, figure):
            continue
        elif _is_another_parts(ledger, figure, last):
            ledger.unused.append(ledger.written(figure.index, figure.last))
            set_aside(ledger, figure, "another_part")
        elif shaft := _as_shaft(ledger, figure, last):
            found.append(shaft)
    _share_owners(found)
    for shaft in found:
        _state(ledger, shaft, is_alone=not _has_a_partner(shaft.figure))


def _is_a_gap(ledger: Ledger, figure: Figure) -> bool:
    nearest = nearest_in_lead(ledger, figure, "label.gap", *SHAFT_WORDS, *_OTHER_PARTS)
    if nearest is not None and ledger[nearest].has("label.gap"):
        return figure.kind == "length"
    is_spoken_for = nearest is not None and not ledger[figure.last + 1].has("label.gap", "of")
    return figure.kind == "length" and not is_spoken_for and tail_has(ledger, figure, "label.gap")


def _adds_to(ledger: Ledger, last: _Shaft, figure: Figure) -> bool:
    """Whether the figure is only an alternative to the shaft before it, its length, or the same in another unit."""
    if figure.before is not last.last_figure:
        return False
    if figure.joint in ("or", "range"):
        last.rivals.append(figure)
        return True
    is_length = figure.joint == "by" and _millimetres(figure) >= _LENGTH_OVER_DIAMETER * _millimetres(last.figure)
    is_the_same = figure.joint == "bracket" and abs(_millimetres(figure) - _millimetres(last.figure)) < 0.5
    if is_length or is_the_same:
        last.is_plural = last.is_plural and is_the_same
        set_aside(ledger, figure, "shaft_length" if is_length else "said_twice")
    return is_length or is_the_same


def _is_another_parts(ledger: Ledger, figure: Figure, last: _Shaft | None) -> bool:
    nearest = nearest_in_lead(ledger, figure, *_OTHER_PARTS, *SHAFT_WORDS, "label.gap")
    word = ledger[-1 if nearest is None else nearest]
    is_the_second = last is not None and last.is_owned and last.owners[-1].startswith("gearbox")
    if nearest is not None and word.has("owner.rotor") and (is_the_second or ledger[nearest - 1].has("of")):
        # "Eixo do redutor 70 e do tambor 80".
        before = ledger[ledger.past(nearest, -1, "link", "label.diameter")]
        return not (before.has(*SHAFT_WORDS) or (last is not None and before.has("number", "unit.length", ",", "/")))
    if nearest is not None and word.has(*_OTHER_PARTS):
        # In "shaft dia. and key: 48" the first figure is still the shaft's.
        return not (ledger[nearest - 1].has("and") and ledger[nearest - 2].has("label.diameter", *SHAFT_WORDS))
    is_linked = ledger[figure.last + 1].has("of")
    after = figure.last + 1 + is_linked
    if word.has(*SHAFT_WORDS):
        return ledger[after].has("label.length", "label.width") and not _labels_the_next(figure, after, is_linked)
    return ledger[after].has(*_OTHER_PARTS) and not _labels_the_next(figure, after, is_linked)


def _labels_the_next(figure: Figure, place: int, is_linked: bool) -> bool:
    return figure.after is not None and figure.after.label == place and not is_linked


def _owner_after(ledger: Ledger, figure: Figure, lead: Lead, last: _Shaft | None) -> int | None:
    """An owner before the figure outranks one after it, unless that one is in brackets."""
    if lead.owners or (lead.neighbour and last and lead.shaft_word is None):
        return None
    is_compound = lead.shaft_word is not None and ledger[lead.shaft_word - 1].has(*OWNERS) and figure.after is None
    if lead.neighbour and (lead.shaft_word is None or is_compound) and not ledger[figure.last + 1].has("("):
        return None
    is_plural = lead.shaft_word is not None and ledger[lead.shaft_word].has("plural")
    return owner_after(ledger, figure, is_in_a_list=is_plural or (last is not None and last.is_owned))


def _is_named_a_shaft(ledger: Ledger, figure: Figure, lead: Lead) -> bool:
    if figure.has_a_fit:
        return True
    if lead.shaft_word is not None:
        follows_a_heading = ledger.entry(figure.index - 1) == "numbering" or ledger[figure.index - 1].has(":")
        if figure.kind == "length" or follows_a_heading:
            return True
    if figure.after and figure.after.joint in ("and", "slash", "by") and ledger[figure.after.last + 1].has("plural"):
        return True  # "38/28 shafts"
    following = ledger[ledger.past(figure.last, 1, "label.diameter", "of", *OWNERS)]
    has_a_measure = figure.unit is not None or ledger[figure.last + 1].has("of")
    return has_a_measure and following.has(*SHAFT_WORDS)


def _is_a_likely_shaft(
    ledger: Ledger, figure: Figure, lead: Lead, last: _Shaft | None, has_an_owner_after: bool
) -> bool:
    """For a figure with no "eixo" beside it."""
    if _millimetres(figure) > _THICKEST_UNNAMED_MM:
        return False
    if last and (lead.neighbour or has_an_owner_after or (_is_paired(figure, last) and _is_a_length(ledger, figure))):
        return True
    if lead.neighbour and figure.number.smallest > _THINNEST_UNNAMED_MM and _is_one_of_two(ledger, figure, lead):
        return True
    if ledger[ledger.past(figure.index, -1, "link")].has("both"):
        return _millimetres(figure) > _THINNEST_UNNAMED_MM
    if ledger[figure.index - 1].has("diameter_sign"):
        return True
    if figure.kind != "length" or (figure.unit is None and figure.label is None):
        return False
    if lead.neighbour == "driven":  # Alone, "extrusora 90 mm" is the machine's own size.
        return figure.after is not None and figure.after.kind == "length" and _has_a_partner(figure)
    small = (*LINKS, "label.diameter", "both", "coupling", "side")
    stands_alone = all(ledger[place].has(*small) or ledger.entry(place) not in (None, USED) for place in lead.places)
    return bool(lead.neighbour) or has_an_owner_after or stands_alone


def _is_a_length(ledger: Ledger, figure: Figure) -> bool:
    return figure.kind == "length" or ledger[figure.last + 1].has("plural")


def _is_one_of_two(ledger: Ledger, figure: Figure, lead: Lead) -> bool:
    """ "Motor 42 e peneira 50" beside a power; or "o do motor é 65" once shafts are the subject."""
    if ledger[ledger.past(figure.index, -1, "link") - 1].has("belongs"):
        return ledger.has_between(figure.index - 3 * REACH, figure.index, "label.shaft")
    other = figure.after
    if other is None or not (other.may_be_a_length and _has_a_partner(figure)) or "power" not in ledger.slots:
        return False
    return {lead.neighbour, lead_of(ledger, other).neighbour} == {"driver", "driven"}


def _is_paired(figure: Figure, last: _Shaft | None) -> bool:
    return last is not None and figure.joint is not None and figure.before is last.figure


def _as_shaft(ledger: Ledger, figure: Figure, last: _Shaft | None) -> _Shaft | None:
    lead = lead_of(ledger, figure)
    after = _owner_after(ledger, figure, lead, last)
    if not (
        _is_named_a_shaft(ledger, figure, lead) or _is_a_likely_shaft(ledger, figure, lead, last, after is not None)
    ):
        return None
    is_plural = lead.shaft_word is not None and ledger[lead.shaft_word].has("plural")
    if after is not None:
        ledger.enter(after, after + (ledger[after + 1].has(*SHAFT_WORDS) and not ledger[after + 2].has("number")), USED)
        if figure.after:  # The owner is taken, and says nothing of the next figure.
            figure.after.lead = max(figure.after.lead, after + 1)
        return _Shaft(figure, [role_of(ledger[after]) or "some"], True, is_plural)
    numbered = next((place for place in lead.places if ledger.entry(place) == "numbering"), None)
    if lead.owners or numbered is not None:
        return _Shaft(
            figure, lead.owners or ["first" if ledger[numbered or 0].text == "1" else "second"], True, is_plural
        )
    if lead.neighbour:
        return _Shaft(figure, [lead.neighbour], lead.shaft_word is None, is_plural)
    about = None if is_plural or _is_paired(figure, last) else subject(ledger, figure)
    return _Shaft(figure, [about] if about else [], False, is_plural)


def _share_owners(found: list[_Shaft]) -> None:
    """In a pair, one shaft's owner says whose the other is; with none, the driving shaft comes first."""
    for first, second in pairwise(found):
        is_second_itself = first.owners == ["second"] and not first.is_owned
        if second.figure.before is not first.figure or second.owners or is_second_itself:
            continue
        if len(first.owners) == 2:  # "eixos bomba/motor 35/42"
            first.owners, second.owners = first.owners[:1], first.owners[1:]
        elif first.owners == ["gearbox"] and first.is_owned:
            first.owners, second.owners = ["gearbox_in"], ["gearbox_out"]
        elif not first.is_owned and (second.figure.joint or not first.owners):
            first.owners, second.owners = ["first"], ["second"]


def _has_a_partner(figure: Figure) -> bool:
    following = figure.after
    is_followed = following is not None and following.may_be_a_length and following.index - figure.last < 6
    is_preceded = figure.before is not None and figure.before.may_be_a_length and figure.joint not in (None, "bracket")
    return is_followed or is_preceded


def _state(ledger: Ledger, shaft: _Shaft, is_alone: bool) -> None:
    figure, owners = shaft.figure, shaft.owners[-1:] or ["some"]
    after = ledger.past(figure.last, 1, "link", ",", *SHAFT_WORDS)
    start = ledger.past(figure.first, -1, "link")
    says_both = ledger.has_between(start - 1, figure.index, "both") or ledger[after].has("both")
    if is_alone and len(set(shaft.owners)) == 2 and ledger.has_between(figure.first, figure.index, "and", "/"):
        owners = shaft.owners  # "Eixo do motor e da máquina 38"
    elif is_alone and not shaft.is_owned and (says_both or (shaft.is_plural and not shaft.owners)):
        owners = ["first", "second"]
    may_be_two = is_alone and shaft.is_plural and re.fullmatch(r"\d\d,\d\d", ledger[figure.index].text)  # "eixos 42,35"
    for owner in owners:
        if may_be_two:
            ledger.state(f"{owner}_shaft", [], figure.first, figure.last, why="shaft_list")
        else:
            for one in (figure, *shaft.rivals):
                state_figure(ledger, one, f"{owner}_shaft", SHAFT)
    if ledger[after].has("both"):
        ledger.enter(after, after, USED)
    _same_for_the_other(ledger, figure)


def _same_for_the_other(ledger: Ledger, figure: Figure) -> None:
    """ "Eixo do motor 42 e o da bomba também"."""
    owner = ledger.past(figure.last, 1, "link", ",", "and", *SHAFT_WORDS)
    same = next((place for place in range(owner + 1, owner + 4) if ledger[place].has("same")), None)
    role = role_of(ledger[owner])
    if role is None or same is None or ledger[ledger.past(same, 1, "link", "label.diameter")].number:
        return
    if all(ledger[place].has("link", *SHAFT_WORDS) for place in range(owner + 1, same)):
        state_figure(ledger, figure, f"{role}_shaft", SHAFT)
        ledger.enter(same, same, USED)

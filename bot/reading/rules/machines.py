"""The driven machine: which name is the head, and what its qualifiers do to it."""

from bot.reading.facts import Fact, Standing
from bot.reading.items import Mention
from bot.reading.ledger import REACH, USED, Ledger
from bot.reading.machine_names import is_machine_word, refined
from bot.reading.result import Note
from bot.reading.vocabulary import vocabulary
from engine import machines
from engine.driven import LOAD_CLASSES
from engine.names import grammars, stem

# How far from a name a word may stand and still be part of it, unless the name is an open one such as "bomba".
_NEAR = 4


def _weight(mention: Mention) -> int:
    classes = [machines()[name].load_class for name in mention.machines]
    return max((LOAD_CLASSES.index(load) for load in classes if load), default=-1)


def _serves(mention: Mention) -> bool:
    return any(machines()[name].serves for name in mention.machines) and (mention.is_open or len(mention.machines) == 1)


def _state(ledger: Ledger, index: int, mention: Mention, typed: str) -> Fact:
    note = None
    if not mention.machines:
        note = Note("unlisted_machine", {"typed": typed})
    elif not (mention.is_listed or mention.is_open):
        note = Note("treated_as", {"typed": typed, "machine": mention.machines[0]})
    ledger.machines.update(() if mention.is_open else mention.machines)
    return ledger.state("machine", [mention], index, index, note=note, typed=typed)


def machine_names(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> texts = "esteira do britador", "moinho triturador", "compressor 30 cv de parafuso"
    >>> [reading_of(text).values["machine"] for text in texts]
    ['belt_conveyor', 'shredder', 'screw_compressor']
    """
    facts: dict[int, Fact] = {}
    for index, item in enumerate(ledger.items):
        if item.mention and ledger.entries[index] in (None, USED):
            facts[index] = _state(ledger, index, item.mention, ledger.written(index))
    for index in list(facts):
        _take_qualifiers(ledger, index, facts)
    for index in facts:
        _find_the_head(ledger, index, facts)
        if _is_a_company(ledger, index):
            facts[index].standing, facts[index].why = Standing.UNSURE, "which_machine"


def _take_qualifiers(ledger: Ledger, index: int, facts: dict[int, Fact]) -> None:
    fact = facts[index]
    reach = 3 * REACH if fact.values[0].is_open else REACH
    places = sorted(
        (*range(index + 1, index + reach), *range(index - _NEAR, index)), key=lambda place: abs(place - index - 0.25)
    )
    for place in places:
        word, mention = ledger[place], fact.values[0]
        # "Centrífuga" is a machine too, but not in "bomba d'água centrífuga".
        is_a_kind = place in facts and mention.is_open and refined(mention, word.text) is not None
        # Nor is the one that is fed in "bomba que alimenta a centrífuga" the pump's kind.
        is_a_kind = is_a_kind and not ledger[place - 1].has("of", "determiner")
        if not (is_a_kind or ledger.is_free(place, "word")) or " " in word.text:
            continue
        if is_a_kind:
            facts[place].standing = Standing.OTHERS
        is_near = abs(place - index) <= _NEAR and word.clause == ledger[index].clause
        heavier = vocabulary().qualifiers.get(stem(word.text))
        # A word with a meaning of its own counts only beside an open name: "borracha" near a mill is the coupling's.
        is_plain = (
            word.has("unknown", "harmless.place", "harmless.handled", "harmless.story", "harmless.trade")
            or heavier
            or (mention.is_open and (is_near or not word.has("label")))
        )
        if not (is_plain and (heavier or is_machine_word(word.text))) or _is_nearer_another(ledger, place, index):
            continue
        better = refined(mention, word.text)
        if better and (is_near or mention.is_open or heavier):
            typed = " ".join(ledger.written(i) for i in sorted((index, place)))
            added = _state(ledger, place, better, typed)
            if is_near or (mention.is_open and not ledger[ledger.past(place, -1, "link")].has("denial")):
                added.marks.add("refines")
            if is_near and not ledger[ledger.past(place, -1, "link")].has("denial"):
                fact.values, fact.note = added.values, added.note
                ledger.facts.pop()
        elif heavier and (is_near or word.sentence == ledger[index].sentence):
            ledger.enter(place, place, USED)
            if LOAD_CLASSES.index(heavier) > min(
                _weight(Mention((name,), ())) for name in mention.machines or ("feeder",)
            ):
                fact.marks.add(f"qualified:{heavier}")


def _is_nearer_another(ledger: Ledger, place: int, index: int) -> bool:
    return any(ledger[between].has("machine") for between in range(min(place, index) + 1, max(place, index)))


def _find_the_head(ledger: Ledger, index: int, facts: dict[int, Fact]) -> None:
    """In "the pump of the decanter" the machine is the pump. Of two names for one machine, the heavier counts."""
    after = ledger.past(
        index,
        1,
        "(",
        "belongs",
        "of",
        "link",
        "label.part",
        "harmless.handled",
        "harmless.place",
        "harmless.story",
        "harmless.grammar",
        "unknown",
        "owner.fluid",
        "owner.gearbox_out",
    )
    if after not in facts or any(ledger[place].has("and", "or") for place in range(index + 1, after)):
        return
    one, other = facts[index], facts[after]
    between = [ledger[place] for place in range(index + 1, after)]
    if any(item.has("of") for item in between):
        other.standing = Standing.OTHERS
    elif len(between) <= 1 and not any(item.has("link") for item in between):
        head, rest = (other, one) if grammars()[ledger[index].language].head_comes_last else (one, other)
        if not _serves(head.values[0]) and _serves(rest.values[0]) and not between and _is_no_qualifier(head, rest):
            head, rest = rest, head
        is_lighter = not _serves(head.values[0]) and _weight(rest.values[0]) > _weight(head.values[0])
        (head if is_lighter else rest).standing = Standing.OTHERS


def _is_no_qualifier(head: Fact, rest: Fact) -> bool:
    """A name of several words, such as "centrifugal fan", is a machine in its own right."""
    return bool(rest.values[0].is_open or len(rest.values[0].stems) > len(head.values[0].stems))


def _is_a_company(ledger: Ledger, index: int) -> bool:
    """ "Moinho Sul" and "Britadores Alfa Ltda" are names, not machines."""
    following, mention = ledger[index + 1], ledger[index].mention
    is_titled = (
        ledger.written(index).istitle()
        and ledger.written(index + 1).istitle()
        and len(mention.stems if mention else ()) == 1
    )
    is_named = following.has("unknown", "harmless") and ledger.entries[index + 1] is None
    return is_titled and is_named and not ledger.clause_has(index, "unit.power")

"""Whose a diameter is, from the words before it, the words after it, or what its clause is about."""

from typing import NamedTuple

from bot.reading.figures import LINKS, OWNERS, Figure
from bot.reading.items import Item
from bot.reading.ledger import Ledger

SHAFT_WORDS = ("label.shaft", "label.bore")
_ROLES = ("gearbox_in", "gearbox_out", "gearbox", "driver", "first", "second", "driven")
_SIDES = {"near_motor": "driver", "output": "gearbox_out", "motor": "gearbox_in"}
# How many items above a form's line its heading may stand.
_HEADING_REACH = 70


def role_of(item: Item) -> str | None:
    if item.has("owner.other_end"):
        return "some"
    if item.has("machine", "owner.rotor"):
        return "driven"
    if role := next((role for role in _ROLES if item.has(f"owner.{role}")), None):
        return role
    return "driver" if item.has("driver.turbine", "driver.engine") else _SIDES.get(item.kind_of("side") or "")


class Lead(NamedTuple):
    """What the words before a figure say of it."""

    places: range
    # The last "eixo" or "furo".
    shaft_word: int | None
    # Named after that word: "eixo do motor 42".
    owners: list[str]
    # Named just before that word, or just before the number: "motor shaft 42", "motor Ø42".
    neighbour: str | None


def _places(ledger: Ledger, figure: Figure) -> range:
    if figure.label is not None and figure.label < figure.lead:  # It answers a question in an earlier line.
        return range(max(0, figure.label - 2), ledger.past(figure.label, 1, *LINKS, *OWNERS))
    named = figure.lead - 2
    if figure.lead == figure.index and ledger[named + 1].has("-", ",") and ledger.is_free(named, *OWNERS, *SHAFT_WORDS):
        return range(min(ledger.in_clause(named, -1), default=named), figure.index)  # "Eixo do motor - 42"
    return range(figure.lead, figure.index)


def lead_of(ledger: Ledger, figure: Figure) -> Lead:
    places = _places(ledger, figure)
    word = max((place for place in places if ledger[place].has(*SHAFT_WORDS)), default=None)
    if word is None:
        near = ledger.past(figure.index, -1, *LINKS, "label.diameter", "unit.length", "harmless.grammar")
        return Lead(places, None, [], role_of(ledger[near]) if near >= places.start else None)
    owners = [role for place in places if place > word and (role := role_of(ledger[place]))]
    if len(owners) == 2 and all(owner.startswith("gearbox") for owner in owners):  # "Eixo de saída … redutor"
        owners = [max(owners, key=len)]
    near = ledger.past(word, -1, "link", ":")
    is_the_shafts = near >= places.start and not ledger[word].has("plural")
    return Lead(places, word, owners, role_of(ledger[near]) if is_the_shafts else None)


def owner_after(ledger: Ledger, figure: Figure, is_in_a_list: bool) -> int | None:
    """ "42 no motor", "35 (machine)", "60 mm mill shaft"; in a list, also "60 moinho e 42 motor"."""
    place = figure.last + 1
    while _is_a_measure_word(ledger, place):
        place += 1
    owner = place if role_of(ledger[place]) else ledger.past(place - 1, 1, "link", "(", *SHAFT_WORDS)
    is_apart = ledger[owner].clause != ledger[figure.index].clause or ledger.has_between(place - 1, owner, "and")
    if is_apart or role_of(ledger[owner]) is None:
        return None
    following = ledger[owner + 1]
    next_item = ledger[ledger.past(owner, 1, *SHAFT_WORDS, "label.diameter", "diameter_sign", ":", "is", "of")]
    is_a_length_next = next_item.number is not None and figure.after is not None and figure.after.may_be_a_length
    opens_the_next = is_a_length_next and not following.has("and")
    is_introduced = ledger[place].has("at", "(", "side")
    if opens_the_next:
        return owner if is_introduced and (is_in_a_list or ledger[place].has("at")) else None
    names_a_shaft = following.has(*SHAFT_WORDS, "at") and not following.has("of")
    return owner if names_a_shaft or is_introduced or is_in_a_list else None


def _is_a_measure_word(ledger: Ledger, place: int) -> bool:
    """ "42 mm de diâmetro no motor"."""
    is_linked = ledger[place].has("of") and ledger[place + 1].has("label.diameter", "label.shaft")
    return is_linked or ledger[place].has("label.diameter")


def subject(ledger: Ledger, figure: Figure) -> str | None:
    """What the clause is about; for a line of a form, what the nearest heading above it is."""
    for place in ledger.in_clause(figure.first, -1):
        if role := role_of(ledger[place]):
            # After the motor's ratings, a shaft may be the motor's whatever was named first.
            return None if role == "driven" and ledger.has_between(place, figure.first, "unit.power") else role
    for place in range(figure.first - 1, max(-1, figure.first - _HEADING_REACH), -1):
        opens_a_line = ledger[place - 1].has("newline", "edge")
        if opens_a_line and (role := role_of(ledger[place])):
            is_a_heading = ledger[ledger.past(place, 1, ":", "driver")].has("newline")
            if is_a_heading:
                return role
    return None

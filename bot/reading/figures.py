"""A number with its unit and its label, and the words around it."""

from dataclasses import dataclass

from bot.reading.items import EDGE, Item
from bot.reading.ledger import Ledger
from bot.reading.numbers import Number

LINKS = ("link", "about", "article", ":", "=", "(", ")", "-", "diameter_sign")
OWNERS = ("owner", "machine")


@dataclass
class Figure:
    index: int
    number: Number
    # The unit's kind, or else the label's: "power", "length", "ratio", "other".
    kind: str | None = None
    # The unit's tag, such as "power.cv".
    unit: str | None = None
    # The "a day" or "an hour" of the unit.
    period: str | None = None
    label: int | None = None
    # Its items run from its label or number to its unit; its lead starts after the figure before it.
    first: int = 0
    last: int = 0
    lead: int = 0
    # As "55m6" has, which only a shaft or a bore would.
    has_a_fit: bool = False
    # What ties it to the figure before: "or", "range", "into", "slash", "and", "by", "bracket", "comma" or "space".
    joint: str | None = None
    before: "Figure | None" = None
    after: "Figure | None" = None

    @property
    def may_be_a_length(self) -> bool:
        return self.kind in ("length", None)


def lead_has(ledger: Ledger, figure: Figure, *tags: str) -> bool:
    return nearest_in_lead(ledger, figure, *tags) is not None


def nearest_in_lead(ledger: Ledger, figure: Figure, *tags: str) -> int | None:
    """Among the words since the figure before; alternatives and ranges share the lead of the first of them."""
    start = figure.before if figure.before and figure.joint in ("or", "range", "slash") else figure
    start = start if start.kind == figure.kind else figure
    return next((place for place in range(figure.index - 1, start.lead - 1, -1) if ledger[place].has(*tags)), None)


def nearest_word(ledger: Ledger, figure: Figure, *tags: str) -> Item:
    """As `nearest_in_lead`; with no such word, an item that has no tag."""
    place = nearest_in_lead(ledger, figure, *tags)
    return EDGE if place is None else ledger[place]


def tail_has(ledger: Ledger, figure: Figure, *tags: str) -> bool:
    """Whether such a word follows the figure, and does not open the next one: "900 Nm de pico"."""
    place = figure.last + 1
    while (
        place < figure.last + 4 and ledger[place].has("link", "(", "brake_kind") and not ledger[place].has("and", *tags)
    ):
        place += 1
    if not ledger[place].has(*tags) or ledger[place].clause != ledger[figure.index].clause:
        return False
    following = figure.after
    if following is None or following.kind not in (figure.kind, None):
        return True
    between = range(place + 1, following.first)
    return len(between) > 3 or not all(
        ledger[i].has(*LINKS, "qualifier") and not ledger[i].has("and", ")") for i in between
    )

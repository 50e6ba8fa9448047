"""Where every item of a message ends: used, harmless for a named reason, or unread."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from bot.reading.facts import Fact
from bot.reading.items import EDGE, Item, Lexed

USED, UNREAD = "used", "unread"
# How far any rule looks from where it stands, which keeps reading linear in the text's length.
REACH = 12


class Match(NamedTuple):
    first: int
    last: int
    items: list[Item]

    @property
    def values(self) -> list[float]:
        return [item.number.smallest for item in self.items if item.number]

    def has(self, tag: str) -> bool:
        return any(tag in item.tags for item in self.items)


class _Element(NamedTuple):
    tags: tuple[str, ...]
    is_glued: bool
    least: int
    most: int


@cache
def _elements(pattern: str) -> tuple[_Element, ...]:
    elements = []
    for word in pattern.split():
        repeat = word[-1] if len(word) > 1 and word[-1] in "?*" and word[-2] != "|" else ""
        tags = tuple(word.removesuffix(repeat).removeprefix("^").split("|"))
        elements.append(_Element(tags, word[0] == "^", 0 if repeat else 1, 4 if repeat == "*" else 1))
    return tuple(elements)


class Ledger:
    def __init__(self, message: Lexed) -> None:
        self.message, self.items = message, message.items
        self.entries: list[str | None] = [None] * len(self.items)
        self.facts: list[Fact] = []
        # The slots that those facts are about.
        self.slots: set[str] = set()
        # The machines that it was found to name.
        self.machines: set[str] = set()
        # Measures of other things, as written, for the reply to list.
        self.unused: list[str] = []

    def __getitem__(self, index: int) -> Item:
        return self.items[index] if 0 <= index < len(self.items) else EDGE

    def written(self, first: int, last: int | None = None) -> str:
        return self.message.written(self[first], self[first if last is None else last])

    def entry(self, index: int) -> str | None:
        return self.entries[index] if 0 <= index < len(self.items) else None

    def has_between(self, first: int, last: int, *tags: str) -> bool:
        return any(self[place].has(*tags) for place in range(first + 1, last))

    def is_free(self, index: int, *tags: str) -> bool:
        return 0 <= index < len(self.items) and self.entries[index] is None and self.items[index].has(*tags)

    def free(self, *tags: str) -> Iterator[int]:
        if not self.message.tags.isdisjoint(tags):
            yield from (index for index in range(len(self.items)) if self.is_free(index, *tags))

    def enter(self, first: int, last: int, entry: str) -> None:
        for index in range(first, last + 1):
            self.entries[index] = self.entries[index] or entry

    def state(self, slot: str, values: list[Any], first: int, last: int, **details: Any) -> Fact:
        """A strange word among those of a fact stays open, so that it is still accounted for."""
        for index in range(first, last + 1):
            if not (first < index < last and self[index].has("unknown", "concern") and not self[index].has("label")):
                self.enter(index, index, USED)
        self.slots.add(slot)
        self.facts.append(Fact(slot, values, first, last, **details))
        return self.facts[-1]

    def past(self, index: int, step: int, *tags: str) -> int:
        """The nearest item before (-1) or after (+1) `index` that has none of the tags."""
        places = range(index + step, index + step * REACH, step)
        return next((place for place in places if not self[place].has(*tags)), places[-1])

    def in_clause(self, index: int, step: int) -> Iterator[int]:
        """The items of the same clause before or after `index`, nearest first."""
        for place in range(index + step, index + step * (REACH + 1), step):
            if self[place].clause != self[index].clause:
                return
            yield place

    def clause_has(self, index: int, *tags: str) -> bool:
        return any(self[place].has(*tags) for step in (-1, 1) for place in self.in_clause(index, step))

    def find(self, pattern: str) -> Iterator[Match]:
        """Runs of free items. A pattern is tags in a row: `a|b` either, `a?` optional, `a*` a few, `^a` glued on.

        >>> from bot.reading.lexer import lex
        >>> [match.values for match in Ledger(lex("2 turnos de 6 h")).find("number unit.shifts link* number")]
        [[2.0, 6.0]]
        """
        elements, present = _elements(pattern), self.message.tags
        if any(element.least and present.isdisjoint(element.tags) for element in elements):
            return
        index = 0
        while index < len(self.items):
            end = self._match(elements, index)
            if end is not None and end > index:
                yield Match(index, end - 1, list(self.items[index:end]))
            index += 1

    def _match(self, elements: tuple[_Element, ...], index: int) -> int | None:
        if not elements:
            return index
        element, count = elements[0], 0
        while count < element.most and self.is_free(index + count, *element.tags):
            if element.is_glued and not self[index + count].is_glued:
                break
            count += 1
        for taken in range(count, element.least - 1, -1):
            if (end := self._match(elements[1:], index + taken)) is not None:
                return end
        return None

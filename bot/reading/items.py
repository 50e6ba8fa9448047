"""A message as the rules see it: a row of items, each a number, a known phrase, a machine, a sign or a strange word."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from bot.reading.intents import Intent, affirmed_intents, find_intents
from bot.reading.numbers import Number
from bot.reading.tokens import tokenise
from bot.reading.vocabulary import Phrase, saying_of


class Mention(NamedTuple):
    """A machine's name. No machines: no catalogue lists it."""

    machines: tuple[str, ...]
    stems: tuple[str, ...]
    # It is a maker's own name for the machine, correctly spelt.
    is_listed: bool = False
    is_open: bool = False


@dataclass(slots=True)
class Item:
    # The vocabulary's tags; and "number", "machine", "word", "unknown", "sign" or the sign itself.
    tags: frozenset[str]
    text: str
    start: int
    end: int
    is_glued: bool
    language: str
    number: Number | None = None
    mention: Mention | None = None
    line: int = 0
    sentence: int = 0
    clause: int = 0

    def has(self, *tags: str) -> bool:
        return not self.tags.isdisjoint(tags)

    def kind_of(self, group: str) -> str | None:
        """What follows `group` in the most exact of its tags: "power.cv" for "unit"."""
        kinds = [tag for tag in self.tags if tag.startswith(f"{group}.")]
        return max(sorted(kinds), key=lambda tag: tag.count("."))[len(group) + 1 :] if kinds else None

    def as_number(self, number: Number, end: int) -> "Item":
        return replace(self, tags=frozenset({"number"}), number=number, end=end)


# What lies beyond either end of a message.
EDGE = Item(frozenset({"edge"}), "", 0, 0, False, "", line=-1, sentence=-1, clause=-1)


@dataclass(frozen=True)
class Lexed:
    # As it was typed, and with its signs made plain; items point into the second.
    original: str
    text: str
    items: tuple[Item, ...]
    # Its words and numbers, for what is recognised only as a whole message.
    saying: Phrase

    @cached_property
    def tags(self) -> frozenset[str]:
        return frozenset().union(*(item.tags for item in self.items))

    @property
    def on_one_line(self) -> str:
        """As it was typed, for text that is kept rather than read."""
        return "".join(filter(str.isprintable, " ".join(self.original.split())))

    @cached_property
    def intents(self) -> list[str]:
        return list(dict.fromkeys(intent.name for intent in affirmed_intents(self.saying)))

    def intents_of(self, group: str) -> list[str]:
        """In the message's order: ["price"] for "sale"."""
        return [name.partition(".")[2] for name in self.intents if name.startswith(f"{group}.")]

    def placed_intents(self, table: str = "intents") -> list[Intent]:
        """Each with the items that it stands on, rather than the words."""
        words = [(word, place) for place, item in enumerate(self.items) for word in item.text.split()]
        found = find_intents([word for word, _ in words], table)
        return [Intent(intent.name, words[intent.first][1], words[intent.end - 1][1] + 1) for intent in found]

    @cached_property
    def is_in_capitals(self) -> bool:
        return sum(map(str.islower, self.text)) < sum(map(str.isupper, self.text)) / 4

    @cached_property
    def bare_sayings(self) -> list[Phrase]:
        """Its saying without the polite words at either end, and then without the small ones too."""
        items, found = [item for item in self.items if not item.has("sign")], []
        for edge in (("polite",), ("polite", "link", "asks_meaning")):
            if kept := [place for place, item in enumerate(items) if not item.has(*edge)]:
                found.append(saying_of(tokenise(" ".join(item.text for item in items[kept[0] : kept[-1] + 1]))))
        return found

    @cached_property
    def plate_marks(self) -> int:
        """How many kinds of nameplate trivia it has."""
        return len({item.text for item in self.items if item.has("plate_mark")})

    def written(self, first: Item, last: Item | None = None) -> str:
        return self.text[first.start : (last or first).end]

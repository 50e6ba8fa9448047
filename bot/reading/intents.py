"""Phrases that tell what a message is after. They stand apart from the ledger, and so never hide a word from it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from bot.reading.vocabulary import Phrase, vocabulary

# No phrase opens with a shorter beginning of a word.
_KEY_LETTERS = 3
_DENIABLE = ("symptom", "diagnosis", "breaks", "sale.quote")


class Intent(NamedTuple):
    """Such as "sale.price", with the words that it stands on."""

    name: str
    first: int
    end: int


@cache
def _by_beginning(table: str) -> dict[str, list[Phrase]]:
    """The longest first; and of two as long, the one that is spelt out."""
    index = defaultdict(list)
    for phrase in sorted(vocabulary().intents[table], key=lambda phrase: (-len(phrase), phrase[-1].endswith("*"))):
        index[phrase[0][:_KEY_LETTERS]].append(phrase)
    return dict(index)


def _stands_at(phrase: Phrase, words: Sequence[str], start: int) -> bool:
    found = words[start : start + len(phrase)]
    return len(found) == len(phrase) and all(
        word.startswith(wanted[:-1]) if wanted.endswith("*") else word == wanted
        for wanted, word in zip(phrase, found, strict=True)
    )


def find_intents(words: Sequence[str], table: str = "intents") -> Iterator[Intent]:
    """
    >>> [intent.name for intent in find_intents(("derretendo", "quanto", "custa"))]
    ['symptom.melted', 'sale.price']
    """
    start = 0
    while start < len(words):
        candidates = _by_beginning(table).get(words[start][:_KEY_LETTERS], ())
        phrase = next((phrase for phrase in candidates if _stands_at(phrase, words, start)), ())
        if phrase:
            yield Intent(vocabulary().intents[table][phrase], start, start + len(phrase))
        start += len(phrase) or 1


def affirmed_intents(words: Sequence[str]) -> Iterator[Intent]:
    """
    >>> [intent.name for intent in affirmed_intents(("nem", "esta", "vibrando", "so", "derrete"))]
    ['count.only', 'symptom.melted']
    """
    denied_until = -1
    for intent in find_intents(words):
        if intent.name == "denial":
            denied_until = intent.end + 1
        elif intent.first > denied_until or not intent.name.startswith(_DENIABLE):
            yield intent

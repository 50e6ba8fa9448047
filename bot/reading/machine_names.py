"""Finds machines' names among words: the makers' own, workshop synonyms, and either with a slip."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.reading.items import Mention
from bot.reading.tokens import Token
from bot.reading.vocabulary import vocabulary
from engine import machines
from engine.names import fold, grammars, is_linking_word, name_key, stem

# Shorter words are too often one letter from another.
_SHORTEST_CORRECTED = 5
# From this length a word may have two slips.
_LONG_WORD = 9
_MOST_TOKENS = 9
_MEANINGFUL = ("unit", "label", "driver", "condition", "owner", "coupling")


class _Index(NamedTuple):
    names: dict[tuple[str, ...], Mention]
    # The same two words in either order.
    pairs: dict[frozenset[str], Mention]
    beginnings: frozenset[tuple[str, ...]]
    stems: frozenset[str]
    words: frozenset[str]
    # By first letter: what a slip may be a slip for.
    spellings: dict[str, list[str]]


@cache
def _index() -> _Index:
    known = vocabulary()
    entries = [(name, ids, False) for name, ids in known.machine_names.items()]
    entries += [(name, (machine.id,), True) for machine in machines().values() for name in machine.all_names]
    names = {
        name_key(name): Mention(ids, name_key(name), is_listed, name in known.open_kinds)
        for name, ids, is_listed in entries
    }
    words = frozenset(word for name, _, _ in entries for word in re.findall(r"[a-z]+", fold(name)))
    terms = {
        phrase[0]
        for phrase, tags in known.tags.items()
        if len(phrase) == 1 and any(not found.isdisjoint(_MEANINGFUL) for found in tags.values())
    }
    spellings = defaultdict(list)
    for word in sorted(words | terms):
        if len(word) >= _SHORTEST_CORRECTED:
            spellings[word[0]].append(word)
    return _Index(
        names,
        {frozenset(key): name for key, name in names.items() if len(key) == 2 and known.vague_stems.isdisjoint(key)},
        frozenset(key[:count] for key in names for count in range(1, len(key) + 1)),
        frozenset(part for key in names for part in key),
        words,
        dict(spellings),
    )


def is_machine_word(word: str) -> bool:
    return stem(word) in _index().stems


@lru_cache(maxsize=4096)
def corrected(word: str) -> str | None:
    """The one machine word or term that an unknown word is a slip for.

    >>> corrected("britdor"), corrected("potenica"), corrected("alimentado")
    ('britador', 'potencia', None)
    """
    if len(word) < _SHORTEST_CORRECTED or is_machine_word(word):
        return None
    sounds = (pair for grammar in grammars().values() for pair in grammar.sounds)
    for alike in (word.replace(written, meant, 1) for written, meant in sounds):
        if alike != word and (alike in _index().words or (alike,) in vocabulary().tags):
            return alike
    slips = 1 if len(word) < _LONG_WORD else 2
    close = process.extract(word, _index().spellings.get(word[0], []), scorer=OSA.distance, score_cutoff=slips)
    ending = next((end for grammar in grammars().values() for end in grammar.derived if word.endswith(end)), "")
    best = {stem(found): found for found, distance, _ in close if distance == close[0][1] and found.endswith(ending)}
    return best.popitem()[1] if len(best) == 1 else None


def name_at(tokens: Sequence[Token], start: int) -> tuple[Mention, int] | None:
    """The longest name that starts here, and the index after it. Linking words and hyphens may stand inside it."""
    index, found, stems = _index(), None, tuple[str, ...]()
    for place in range(start, min(len(tokens), start + _MOST_TOKENS)):
        token = tokens[place]
        if stems and (is_linking_word(token.text) or token.text in ("-", "(", "/", "'")):
            continue
        stems += (stem(token.text),)
        if token.kind != "word" or stems not in index.beginnings:
            break
        if stems in index.names:
            found = index.names[stems], place + 1
    return found


def is_spelt_as_a_name(word: str) -> bool:
    """ "Prensa" is; "torna" only shares its stem with one."""
    return word in _index().words or word.removesuffix("s") in _index().words


def refined(mention: Mention, word: str) -> Mention | None:
    """The name that a word elsewhere in the sentence makes of this one: "compressor 30 cv de parafuso"."""
    pairs = (frozenset((part, stem(word))) for part in mention.stems if part != stem(word))
    found = next((_index().pairs[pair] for pair in pairs if pair in _index().pairs), None)
    return found and found._replace(is_listed=False)


@cache
def stems_of(machine: str) -> frozenset[str]:
    """The words of all of a machine's names."""
    return frozenset(part for name in _index().names.values() if name.machines == (machine,) for part in name.stems)


def is_heaviest(mention: Mention) -> bool:
    return bool(mention.machines) and all(machines()[name].load_class == "very_heavy" for name in mention.machines)

"""Finds machines named anywhere in a message: by name, by workshop synonym, or with a typo."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from bot.reading.scan import MACHINE, Scan
from engine import machines
from engine.base import Model, read_data
from engine.names import fold, is_linking_word, name_key, stem

# How many other words may stand inside a name, as in "compressor de ar, tipo parafuso".
_REACH = 3
# "alimentado" and "compressed" are words in their own right, not slips for a machine.
_DERIVED = re.compile(r"(?:[ai]d[ao]s?|ndo|[cs]ao|[aei]r|mente|ed|ing|ion|ly|ate|ive)$")
# Too common to be tied to a word that is not its neighbour.
_VAGUE = frozenset(
    name_key("máquina machine eixo shaft linha line mesa table ar air carga elétrico electric trifásico monofásico")
)


class Synonyms(Model):
    ordinary_words: frozenset[str]
    kinds: dict[str, tuple[str, ...]]
    synonyms: dict[str, tuple[str, ...]]


class _Name(NamedTuple):
    words: tuple[str, ...]
    machines: tuple[str, ...]
    is_listed: bool


class _Vocabulary(NamedTuple):
    names: dict[str, list[_Name]]  # by first word
    stems: frozenset[str]
    spellings: dict[str, list[str]]  # by first letter
    ordinary: frozenset[str]


class _Word(NamedTuple):
    stem: str
    is_corrected: bool
    start: int
    end: int


class _Mention(NamedTuple):
    name: _Name
    places: tuple[int, ...]
    is_corrected: bool


@cache
def synonyms() -> Synonyms:
    return Synonyms(**read_data("synonyms.toml"))


@cache
def _vocabulary() -> _Vocabulary:
    data = synonyms()
    entries: list[tuple[str, tuple[str, ...], bool]] = [
        (name, (m.id,), True) for m in machines().values() for name in m.all_names
    ]
    entries += [(name, (key,), False) for key, names in data.synonyms.items() for name in names]
    entries += [(name, keys, False) for names, keys in data.kinds.items() for name in names.split(",")]
    names, spellings = defaultdict(list), defaultdict(set)
    for text, keys, is_listed in entries:
        words = name_key(text)
        names[words[0]].append(_Name(words, keys, is_listed))
        for spelling in re.findall(r"[a-z]{5,}", fold(text)):
            spellings[spelling[0]].add(spelling)
    stems = frozenset(word for group in names.values() for name in group for word in name.words)
    return _Vocabulary(dict(names), stems, {k: sorted(v) for k, v in spellings.items()}, data.ordinary_words)


@lru_cache(maxsize=4096)
def _known_stem(word: str) -> tuple[str, bool]:
    """The word's stem, or that of the one machine word it is a slip for."""
    vocabulary = _vocabulary()
    if word in vocabulary.ordinary:
        return "", False
    if stem(word) in vocabulary.stems or len(word) < 5:
        return stem(word), False
    close = process.extract(
        word, vocabulary.spellings.get(word[0], []), scorer=OSA.distance, score_cutoff=1 if len(word) < 9 else 2
    )
    ending = _DERIVED.search(word)
    best = {
        stem(found)
        for found, distance, _ in close
        if distance == close[0][1] and found.endswith(ending[0] if ending else "")
    }
    return (best.pop(), True) if len(best) == 1 else ("", False)


def _mentions(scan: Scan, words: list[_Word]) -> list[_Mention]:
    found = []
    for index, word in enumerate(words):
        for name in _vocabulary().names.get(word.stem, ()):
            nearby = sorted(
                range(max(0, index - _REACH - 1), min(len(words), index + len(name.words) + _REACH)),
                key=lambda i: abs(i - index - 0.25),
            )
            places = [next((i for i in nearby if words[i].stem == part), -1) for part in name.words]
            if -1 in places:
                continue
            in_order = places == list(range(index, index + len(places)))
            between = scan.text[words[min(places)].start : words[max(places)].end]
            if (in_order and not re.search(r"[,;:\n\d]", between)) or not _VAGUE & set(name.words):
                corrected = any(words[place].is_corrected for place in places)
                found.append(_Mention(name._replace(is_listed=name.is_listed and in_order), tuple(places), corrected))
    return found


def _longest(mentions: list[_Mention]) -> list[_Mention]:
    """Each word belongs to the longest, tightest name that holds it."""
    chosen, taken = [], set[int]()
    for mention in sorted(
        mentions, key=lambda m: (-len(m.places), max(m.places) - min(m.places), not m.name.is_listed)
    ):
        if taken.isdisjoint(mention.places):
            taken.update(mention.places)
            chosen.append(mention)
    exact = [mention for mention in chosen if not mention.is_corrected or len(mention.places) > 1]
    return sorted(exact or chosen, key=lambda mention: min(mention.places))


def read_machines(scan: Scan) -> None:
    words = [
        _Word(*_known_stem(match[0]), *match.span())
        for match in scan.find(r"(?<![a-z])[a-z]{1,30}(?![a-z])")
        if not is_linking_word(match[0])
    ]
    mentions = _longest(_mentions(scan, words))
    as_typed = {fold(word): word for word in re.findall(r"[^\W\d_]+", scan.original)}
    specific = {mention.name.machines[0] for mention in mentions if len(mention.name.machines) == 1}
    for mention in mentions:
        keys = mention.name.machines
        start, end = words[min(mention.places)].start, words[max(mention.places)].end
        if len(keys) == 1:
            if mention.is_corrected or not mention.name.is_listed:
                parts = [scan.text[words[place].start : words[place].end] for place in sorted(mention.places)]
                phrase = scan.text[start:end].split() if _is_one_phrase(scan, mention, start, end) else parts
                scan.reading.note("treated_as", typed=" ".join(as_typed.get(p, p) for p in phrase), machine=keys[0])
            scan.reading.take("machine", keys[0])
        # "Bomba centrífuga … eixo da bomba" names one machine twice.
        elif specific.isdisjoint(keys):
            scan.reading.doubt("machine", "which_machine", [{"machine": key} for key in keys])
        spans = [(start, end)] if _is_one_phrase(scan, mention, start, end) else [words[p][2:] for p in mention.places]
        for span in spans:
            scan.blank(span[0], span[1], MACHINE)
    if doubt := scan.reading.doubts.get("machine"):
        doubt.why = "which_machine"
        scan.reading.notes.pop("treated_as", None)


def _is_one_phrase(scan: Scan, mention: _Mention, start: int, end: int) -> bool:
    adjacent = max(mention.places) - min(mention.places) == len(mention.places) - 1
    return adjacent and not re.search(r"[^a-z /'-]", scan.text[start:end])

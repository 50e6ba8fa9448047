"""Loads data/vocabulary: a folder for each language, and one for what all of them share."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from bot.reading.tokens import Token, plain_signs, tokenise
from engine.base import read_data
from engine.names import VOCABULARY_DIR, grammars, listed, name_key

COMMON = "common"
Phrase = tuple[str, ...]
_SHORTEST_ROOT = 4
# For messages, for an alignment's figures, and for a price list's headings and descriptions.
_INTENT_TABLES = ("intents", "deviations", "price_columns", "price_goods")
_HARMLESS_IN_OTHER_FORMS = ("run_verb", "business", "company", "polite", "wants", "period", "address", "label.other")
_KEPT_IN_THE_PLURAL = ("driver", "condition", "owner", "concern", "cue", "label.part", "label.other", "qualifier")


def phrase_of(text: str) -> Phrase:
    if text.isalpha() and text.isascii():  # Most entries, and several times faster.
        return (text.lower(),)
    return tuple(token.text for token in tokenise(plain_signs(text)))


def saying_of(tokens: list[Token]) -> Phrase:
    """A whole message without its punctuation, unless that is all there is."""
    words = tuple(token.text for token in tokens if token.kind in ("word", "number"))
    return words or tuple(token.text for token in tokens)


def _entries(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each phrase of a table of tables, with its dotted path."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _entries(value, f"{prefix}{key}.")
        else:
            yield from ((prefix + key, text) for text in listed(value))


@cache
def _with_parents(tag: str) -> set[str]:
    parts = tag.split(".")
    return {".".join(parts[:count]) for count in range(1, len(parts) + 1)}


@dataclass
class Vocabulary:
    languages: list[str] = field(default_factory=list)
    # Phrase → language → tags. "unit.power.cv" also carries "unit.power" and "unit".
    tags: dict[Phrase, dict[str, set[str]]] = field(default_factory=lambda: defaultdict(lambda: defaultdict(set)))
    spellings: dict[Phrase, list[Token]] = field(default_factory=dict)
    # Group → whole message → meaning. Each meaning is also a group of its own, such as "answer.yes".
    sayings: dict[str, dict[Phrase, str]] = field(default_factory=lambda: defaultdict(dict))
    # Language → command → its names, the menu's first.
    commands: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    # Name → the machines that it may be; none if no catalogue lists it.
    machine_names: dict[str, tuple[str, ...]] = field(default_factory=dict)
    open_kinds: set[str] = field(default_factory=set)
    # Stem → the load class that it suggests.
    qualifiers: dict[str, str] = field(default_factory=dict)
    # A spreadsheet heading's words, without signs → what they stand for.
    headings: dict[Phrase, set[str]] = field(default_factory=lambda: defaultdict(set))
    # Table → phrase → what a text that holds it is after. A word that ends in "*" is a beginning.
    intents: dict[str, dict[Phrase, str]] = field(default_factory=lambda: defaultdict(dict))
    vague_stems: set[str] = field(default_factory=set)
    # First token → the length of the longest phrase or spelling that starts with it.
    reach: dict[str, int] = field(default_factory=dict)
    roots: dict[str, str] = field(default_factory=dict)

    def add(self, language: str, data: Mapping[str, Any]) -> None:
        for tag, text in _entries(data.get("words", {})):
            self.tags[phrase_of(text)][language] |= _with_parents(tag)
        for text, meant in data.get("spellings", {}).items():
            self.spellings[phrase_of(text)] = tokenise(plain_signs(meant))
        for path, text in _entries(data.get("says", {})):
            group, meaning = path.split(".")
            saying = saying_of(tokenise(plain_signs(text)))
            self.sayings[group][saying] = self.sayings[path][saying] = meaning
        for concept, text in _entries(data.get("headings", {})):
            self.headings[saying_of(tokenise(plain_signs(text)))].add(concept)
        for table in _INTENT_TABLES:
            for intent, text in _entries(data.get(table, {})):
                plain = plain_signs(text)
                words = (token for token in tokenise(plain) if token.kind in ("word", "number"))
                self.intents[table][tuple(word.text + "*" * plain.startswith("*", word.end) for word in words)] = intent
        if "commands" in data:
            self.commands[language] = {command: listed(names) for command, names in data["commands"].items()}
        self._add_machines(data)

    def _add_machines(self, data: Mapping[str, Any]) -> None:
        self.machine_names |= dict.fromkeys(listed(data.get("unlisted", "")), ())
        self.machine_names |= {name: (machine,) for machine, name in _entries(data.get("synonyms", {}))}
        for names, machines in data.get("kinds", {}).items():
            self.machine_names |= dict.fromkeys(listed(names), tuple(machines))
            self.open_kinds.update(listed(names))
        self.qualifiers |= {name_key(word)[0]: load for load, word in _entries(data.get("qualifiers", {}))}
        self.vague_stems.update(name_key(data.get("vague", "")))

    def index(self) -> None:
        self.tags = dict(self.tags)
        for phrase in (*self.tags, *self.spellings):
            self.reach[phrase[0]] = max(len(phrase), self.reach.get(phrase[0], 0))
        for phrase, by_language in self.tags.items():
            for language, tags in by_language.items():
                plain = "harmless.form" if not tags.isdisjoint(_HARMLESS_IN_OTHER_FORMS) else None
                reason = min((tag for tag in tags if tag.startswith("harmless.")), default=plain)
                if reason and len(phrase) == 1 and language != COMMON:
                    self.roots |= dict.fromkeys(_roots_of(phrase[0], language), reason)

    def tags_of(self, phrase: Phrase, language: str) -> frozenset[str]:
        """A phrase that the clause's language has means only what it means there: "no" is not always a denial."""
        found = self.tags.get(phrase, {})
        chosen = [found.get(COMMON, set()), found[language]] if language in found else found.values()
        return frozenset().union(*chosen)

    def tags_of_a_form(self, word: str, language: str) -> frozenset[str]:
        """For a word that is not listed: those of its singular, or of the harmless word that it is a form of."""
        singular = self.tags_of((word.removesuffix("s"),), language) if len(word) > _SHORTEST_ROOT else frozenset()
        if not singular.isdisjoint(_KEPT_IN_THE_PLURAL):
            return singular
        roots = (root for language in self.languages for root in _roots_of(word, language))
        return next((frozenset({"harmless", self.roots[root]}) for root in roots if root in self.roots), frozenset())


@cache
def _endings(language: str) -> frozenset[str]:
    return frozenset(grammars()[language].endings)


def _roots_of(word: str, language: str) -> list[str]:
    endings = [word[-count:] for count in range(1, len(word)) if word[-count:] in _endings(language)]
    # A shorter root needs a longer ending to be sure of: "toc-ado", but not "pes-o".
    cuts = [ending for ending in ("", *endings) if len(word) - len(ending) + (len(ending) > 1) >= _SHORTEST_ROOT]
    return [f"{language} {word.removesuffix(ending)}" for ending in cuts]


def load_vocabulary(folder: Path) -> Vocabulary:
    loaded = Vocabulary(languages=list(grammars()))
    for path in sorted(folder.glob("*/*.toml")):
        loaded.add(path.parent.name, read_data(path))
    loaded.index()
    return loaded


@cache
def vocabulary() -> Vocabulary:
    return load_vocabulary(VOCABULARY_DIR)

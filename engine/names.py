"""Compares names regardless of accents, capitals, plurals and linking words."""

import re
import unicodedata
from functools import cache, lru_cache

from pydantic import field_validator

from engine.base import DATA_DIR, Model, read_data

VOCABULARY_DIR = DATA_DIR / "vocabulary"


def listed(text: str) -> list[str]:
    """The entries of a vocabulary's list, which a comma and a space or a new line separate.

    >>> listed("cv, 0,5 cv,\\ncavalo")
    ['cv', '0,5 cv', 'cavalo']
    """
    return [" ".join(entry.split()) for entry in re.split(r",\s+", text.strip()) if entry]


class Grammar(Model):
    """data/vocabulary/pt/grammar.toml explains each field."""

    linking: tuple[str, ...]
    plurals: tuple[tuple[str, str], ...]
    endings: tuple[str, ...]
    derived: tuple[str, ...]
    machine_endings: tuple[str, ...]
    grade_prefixes: tuple[str, ...]
    sounds: tuple[tuple[str, str], ...] = ()
    number_joiner: str = ""
    head_comes_last: bool = False

    @field_validator("linking", "endings", "derived", "machine_endings", "grade_prefixes", mode="before")
    @classmethod
    def _split(cls, text: str) -> list[str]:
        return listed(fold(text))


@cache
def grammars() -> dict[str, Grammar]:
    return {path.parent.name: Grammar(**read_data(path)) for path in sorted(VOCABULARY_DIR.glob("*/grammar.toml"))}


def fold(text: str) -> str:
    """Lower case without accents.

    >>> fold("Bomba CENTRÍFUGA")
    'bomba centrifuga'
    """
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)).casefold()


@lru_cache(maxsize=8192)
def stem(word: str) -> str:
    """A folded word without its number and gender, in either language.

    >>> {stem(word) for word in ("laminador", "laminadores", "laminadoras")}
    {'laminador'}
    """
    for plural, singular in (pair for grammar in grammars().values() for pair in grammar.plurals):
        if word.endswith(plural):
            word = word.removesuffix(plural) + singular
            break
    if len(word) > 3 and word.endswith("s") and not word.endswith("ss"):
        word = word[:-1]
    return word[:-1] if len(word) > 4 and word[-1] in "aeo" else word


def is_linking_word(word: str) -> bool:
    return any(word in grammar.linking for grammar in grammars().values())


def name_key(name: str) -> tuple[str, ...]:
    """The words that tell one name from another.

    >>> name_key("Fornos rotativos") == name_key("forno_rotativo")
    True
    """
    return tuple(stem(word) for word in re.findall(r"[^\W_]+", fold(name)) if not is_linking_word(word))

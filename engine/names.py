"""Compares names regardless of accents, capitals, plurals and linking words."""

import re
import unicodedata

_LINKING_WORDS = frozenset([
    "a", "o", "as", "os", "d", "de", "do", "da", "dos", "das", "p", "para", "pra", "e", "ou", "tipo",
    "an", "the", "of", "for", "and", "or", "type",
])  # fmt: skip
_PLURALS = (("oes", "ao"), ("ais", "al"), ("teis", "til"), ("eis", "el"), ("ns", "n"), ("sses", "ss"))


def fold(text: str) -> str:
    """Lower case without accents.

    >>> fold("Bomba CENTRÍFUGA")
    'bomba centrifuga'
    """
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c)).casefold()


def stem(word: str) -> str:
    """A folded word without its number and gender, in either language.

    >>> {stem(word) for word in ("laminador", "laminadores", "laminadoras")}
    {'laminador'}
    """
    for plural, singular in _PLURALS:
        if word.endswith(plural):
            word = word.removesuffix(plural) + singular
            break
    if len(word) > 3 and word.endswith("s") and not word.endswith("ss"):
        word = word[:-1]
    return word[:-1] if len(word) > 4 and word[-1] in "aeo" else word


def is_linking_word(word: str) -> bool:
    return word in _LINKING_WORDS


def name_key(name: str) -> tuple[str, ...]:
    """The words that tell one name from another.

    >>> name_key("Fornos rotativos") == name_key("forno_rotativo")
    True
    """
    return tuple(stem(word) for word in re.findall(r"[^\W_]+", fold(name)) if not is_linking_word(word))

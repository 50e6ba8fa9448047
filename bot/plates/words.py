"""The words that plates print, from the [plate] tables of data/vocabulary."""

import re
from collections import defaultdict
from functools import cache

from engine.base import read_data
from engine.names import VOCABULARY_DIR, fold, listed

POWER_UNITS = ("kw", "hp", "cv")
# Only a label whose values have a shape of their own is guessed at: a power could be any number.
_MAY_LOSE_A_LETTER = ("speed", "frame", "volts")
# The OCR runs words together, but a sign shorter than this would be found inside other words.
_LONG_SIGN = 7


@cache
def _table(name: str) -> dict[str, list[str]]:
    table: dict[str, list[str]] = defaultdict(list)
    for path in sorted(VOCABULARY_DIR.glob("*/*.toml")):
        for kind, entries in read_data(path).get("plate", {}).get(name, {}).items():
            table[kind] += [fold(entry) for entry in listed(entries)]
    return dict(table)


def _bare(text: str) -> str:
    return re.sub(r"[.:=#()]", "", fold(text))


@cache
def _labels() -> dict[str, str]:
    whole = {_bare(label): kind for kind, labels in _table("label").items() for label in labels}
    shortened = {
        label[:place] + label[place + 1 :]: kind
        for label, kind in whole.items()
        if kind in _MAY_LOSE_A_LETTER and label.isalpha() and (len(label) > 4 or label == "rpm")
        for place in range(len(label))
    }
    return shortened | whole


def power_units(text: str) -> list[str]:
    """
    >>> power_units("kW(HP-cv)"), power_units("H.P."), power_units("kWh")
    (['kw', 'hp', 'cv'], ['hp'], [])
    """
    letters = re.sub(r"[/,-]", "", _bare(text))
    units = [_labels().get(letters[place : place + 2], "") for place in range(0, len(letters), 2)]
    return units if all(unit in POWER_UNITS for unit in units) else []


def label_kind(text: str) -> str | None:
    """
    >>> label_kind("R.P.M."), label_kind("RAME"), label_kind("HP/KW"), label_kind("1750")
    ('speed', 'frame', 'power', None)
    """
    return "power" if power_units(text) else _labels().get(_bare(text))


def has_sign(text: str, kind: str) -> bool:
    """
    >>> has_sign("FREQUENCYINVERTER", "may_be_beside_a_motor"), has_sign("ENTIRE", "not_a_motor")
    (True, False)
    """
    words = re.findall(r"[a-z]+", fold(text))
    return any(
        sign in words or (len(sign) >= _LONG_SIGN and sign.replace(" ", "") in "".join(words))
        for sign in _table("sign")[kind]
    )

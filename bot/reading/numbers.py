"""Numbers as people write and dictate them: either decimal sign, either thousands sign, fractions, words."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from text_to_num import text2num

from bot.reading.tokens import Token
from engine.names import grammars

_LONGEST_SPELLED = 9
# Shafts and small motors come in these fractions; "11/15" is two figures.
_DENOMINATORS = (2, 3, 4, 8, 16)
_FINE_DENOMINATORS = (32, 64)
_LARGEST_WHOLE_PART = 15


class Number(NamedTuple):
    # Everything that it can mean; nothing if it is malformed.
    readings: tuple[float, ...]
    is_fraction: bool = False
    is_spelled: bool = False

    @property
    def smallest(self) -> float:
        return min(self.readings, default=0.0)

    def within(self, low: float, high: float) -> bool:
        return any(low <= reading <= high for reading in self.readings)


def readings_of(digits: str) -> tuple[float, ...]:
    """
    >>> readings_of("7,5"), readings_of("1.750"), readings_of("1.750,5"), readings_of("1,2,3")
    ((7.5,), (1.75, 1750.0), (1750.5,), ())
    """
    readings = []
    if re.fullmatch(r"\d{1,9}|\d{0,9}[.,]\d{1,9}", digits):
        readings.append(float(digits.replace(",", ".")))
    # Groups of three under one sign, then perhaps decimals under the other.
    if grouped := re.fullmatch(r"([1-9]\d{0,2}([.,])\d{3}(?:\2\d{3}){0,2})(?:(?!\2)[.,](\d{1,9}))?", digits):
        readings.append(float(grouped[1].replace(grouped[2], "") + "." + (grouped[3] or "0")))
    return tuple(readings)


def fraction(top: str, bottom: str, is_inches: bool) -> float | None:
    """`top` may hold the whole part too, as in 2.3/8.

    >>> fraction("2.3", "8", False), fraction("3", "4", False), fraction("11", "15", False), fraction("2.2", "3", False)
    (2.375, 0.75, None, None)
    """
    parts = re.fullmatch(r"(?:(\d{1,2})[.,])?(\d{1,2})", top)
    if parts is None or not re.fullmatch(r"\d{1,2}", bottom):
        return None
    whole, over, under = int(parts[1] or 0), int(parts[2]), int(bottom)
    is_usual = under in _DENOMINATORS or (is_inches and under in _FINE_DENOMINATORS)
    is_proper = 0 < over < under and math.gcd(over, under) == 1 and not (parts[1] and under == 3)
    return whole + over / under if is_usual and is_proper else None


def may_be_whole_part(number: Number) -> bool:
    return len(number.readings) == 1 and not number.is_fraction and number.smallest in range(1, _LARGEST_WHOLE_PART + 1)


@lru_cache(maxsize=8192)
def _value_of(words: tuple[str, ...], language: str) -> int | None:
    joiner = grammars()[language].number_joiner
    for text in (" ".join(words), *([f" {joiner} ".join(word for word in words if word != joiner)] if joiner else ())):
        try:
            return int(text2num(text, language))
        except ValueError:
            continue
    return None


def spelled_number(tokens: Sequence[Token], start: int, language: str) -> tuple[int, int] | None:
    """The longest number in words from `start`, and the index after it."""
    found, words = None, list[str]()
    for index in range(start, min(len(tokens), start + _LONGEST_SPELLED)):
        token = tokens[index]
        if token.text == "-" and token.is_glued and words:
            continue
        if token.kind != "word":
            break
        words.append(token.text)
        if _value_of((token.text,), language) is None:
            if len(words) == 1 or token.text not in grammars()[language].linking:
                break
        elif (value := _value_of(tuple(words), language)) is not None:
            found = value, index + 1
    return found

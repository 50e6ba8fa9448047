"""A message being read. Each reader blanks out what it has explained, so nothing is read twice."""

import re
from collections.abc import Iterator
from functools import cache

from bot.reading.numbers import normalise
from bot.reading.result import Reading

USED = "¦"
MACHINE = "§"
_GLUED_UNITS = r"cv|kw|hp|rpm|hz|mm|polos|eixos?|shafts?|motor|diesel|carcaca|frame|fs|sf|amb"


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.MULTILINE)


class Scan:
    def __init__(self, original: str) -> None:
        self.original = original
        self.reading = Reading()
        # A capital A after a number is amperes, except in the likes of "20 A 25 CV".
        may_be_a_range = original.isupper() and not re.search(r"\d ?V\b", original)
        original = re.sub(r"(?<=\d)(?:A| A(?! \d))\b" if may_be_a_range else r"(?<=\d) ?A\b", " amp", original)
        text = normalise(re.sub(rf"[*_{USED}{MACHINE}•|]", " ", original))
        if "\n" in text:
            text = re.sub(r"(?m)^(?:- ?|\d{1,2}(?:\)|\.(?= )| -) ?(?=[a-z]))", "", text)
        text = re.sub(rf"(?<![a-z])({_GLUED_UNITS})(?=\d)", r"\1 ", text)
        self.text = text

    def blank(self, start: int, end: int, mark: str = USED) -> None:
        self.text = self.text[:start] + mark * (end - start) + self.text[end:]

    def find(self, pattern: str) -> Iterator[re.Match[str]]:
        return compiled(pattern).finditer(self.text)

    def claim(self, pattern: str) -> list[re.Match[str]]:
        """The pattern's matches, now blanked out."""
        found = list(self.find(pattern))
        if found:
            self.text = compiled(pattern).sub(lambda match: USED * len(match[0]), self.text)
        return found

    def has(self, pattern: str) -> bool:
        return compiled(pattern).search(self.text) is not None

    def before(self, position: int, pattern: str, since: int = 0) -> re.Match[str] | None:
        """A match that ends exactly at `position`."""
        return compiled(rf"(?:{pattern})\Z").search(self.text, max(since, position - 70), position)

    def after(self, position: int, pattern: str) -> re.Match[str] | None:
        return compiled(pattern).match(self.text, position)

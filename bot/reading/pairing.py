"""Pairs each number with its label or unit.

"20 cv 1750 rpm" and "cv 20 rpm 1750" differ only in which neighbour each number belongs to. Numbers and
terms form a path, each possible pair has a weight, and the heaviest matching is found in one pass.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise

from bot.reading.numbers import DECIMAL, FRACTION, number_readings, smallest_reading
from bot.reading.quantities import CM, INCH, MM, SHAFT, Unit
from bot.reading.scan import Scan, compiled
from bot.reading.terms import Term

_INCHES = INCH.pattern.replace(r"|in\.?", r"|in\b(?! (?:the|an?|each|total|both))")
_NUMBER = (
    rf"(?P<diameter>ø ?)?(?<![a-wyz\d])(?<![a-z]x)(?<!\d[.,])(?<![a-z]{{2}}-)"
    rf"(?P<number>(?:(?<![^\s(:=])-)?(?:{FRACTION}(?![.,]?\d)|(?!(?<=\w)[.,]){DECIMAL}))(?![.,]?\d)"
    rf"(?:[ -]?(?P<length>{MM.pattern}|{CM.pattern}|{_INCHES})(?![a-z]))?"
)
_FILLERS = r"d[aeo]s?|e|eh|sao|com|tem|em|n[ao]|para|aprox|cerca|uns|umas|is|are|of|the|at|to|about|around|approx"
_CONNECTOR = r" ?(?:,|(?:, ?)?(?:e|and|&|\+)|ou|or|a|ate|to|[-/x]) ?(?:de )?"


@dataclass
class Word:
    term: Term
    text: str
    start: int
    end: int


@dataclass
class Number:
    text: str
    start: int
    end: int
    length_unit: Unit | None = None
    has_diameter_sign: bool = False
    label: Word | None = None
    unit: Word | None = None
    # Other numbers that the same term may mean, as in "20 ou 25 cv".
    rivals: list["Number"] = field(default_factory=list)
    is_explained: bool = False

    @property
    def word(self) -> Word | None:
        return self.unit or self.label

    @property
    def kind(self) -> str | None:
        return self.word.term.kind if self.word else None

    @property
    def written_unit(self) -> str | None:
        return self.unit.text if self.unit and self.unit.term.side == "unit" else None

    @property
    def with_rivals(self) -> list["Number"]:
        return [self, *self.rivals]

    @property
    def span(self) -> tuple[int, int]:
        parts: list[Number | Word] = [*self.with_rivals, *filter(None, (self.label, self.unit))]
        return min(part.start for part in parts), max(part.end for part in parts)

    @property
    def smallest(self) -> float:
        return smallest_reading(self.text)

    def is_within(self, bounds: tuple[float, float]) -> bool:
        return any(bounds[0] <= value <= bounds[1] for value in number_readings(self.text))


@cache
def _tokeniser(terms: tuple[Term, ...]) -> re.Pattern[str]:
    words = "|".join(f"(?P<t{index}>{term.pattern})" for index, term in enumerate(terms))
    return re.compile(rf"(?:(?<![a-z])|(?=/))(?!(?<=[\d.,])1/)(?:{words})(?![a-z])(?!(?<![./x])\d)|{_NUMBER}")


def _tokens(scan: Scan, terms: tuple[Term, ...]) -> list[Word | Number]:
    tokens: list[Word | Number] = []
    for match in _tokeniser(terms).finditer(scan.text):
        if text := match["number"]:
            unit = SHAFT.unit_of(match["length"]) if match["length"] else None
            tokens += _numbers(match, text, unit)
        else:
            term = terms[int((match.lastgroup or "t0")[1:])]
            tokens.append(Word(term, match[0], *match.span()))
    return tokens


def _numbers(match: re.Match[str], text: str, unit: Unit | None) -> list[Number]:
    sign = bool(match["diameter"])
    if "/" in text and not number_readings(text):  # Not a fraction but a list, as in "42/35" and "50/60".
        parts = list(re.finditer(r"\d+(?:[.,]\d+)?", text))
        offset = match.start("number")
        numbers = [Number(part[0], offset + part.start(), offset + part.end(), unit, sign) for part in parts]
        numbers[0].start, numbers[-1].end = match.span()
        return numbers
    # "42 in diameter" is not 42 inches.
    if match["length"] == "in" and smallest_reading(text) > 12:
        unit = None
    return [Number(text, *match.span(), unit, sign)]


def _weight(scan: Scan, left: Word | Number, right: Word | Number, lengths: Sequence[str]) -> float:
    """How strongly two neighbours belong together; 0 if they cannot."""
    gap = scan.text[left.end : right.start]
    if isinstance(left, Number) and isinstance(right, Word):
        number, term = left, right.term
        if term.side == "label":
            weight: float = 8 if gap == " de " else 0
        elif scan.after(right.end, r" ?[:=] ?\d") and gap:
            weight = 2
        else:
            # What can only be a unit outranks even a colon: "potência: 100 kVA" is not 100 cv.
            spaced = 15 if term.side == "unit" and len(right.text) > 1 else 11
            weight = {"": 16, " ": spaced, "-": spaced}.get(gap, 0)
    elif isinstance(left, Word) and isinstance(right, Number) and left.term.side != "unit":
        number, term = right, left.term
        weight = _label_weight(scan, left, gap)
    else:
        return 0
    if not weight or ((number.length_unit or number.has_diameter_sign) and term.kind not in (*lengths, "other")):
        return 0
    # A lone "A" is as often a word as a unit.
    return weight * (0.5 if term.kind == "amperes" else 1) * (1 if number.is_within(term.typical) else 0.6)


def _label_weight(scan: Scan, word: Word, gap: str) -> float:
    fillers = "|".join(filter(None, (word.term.fillers, _FILLERS)))
    if len(gap) > 90 or not compiled(rf"(?:[ :=.~()\[\]?\n-]|(?:{fillers})(?:(?<=/)|(?![a-z§])))*+").fullmatch(gap):
        return 0
    if "\n" in gap and not (gap.rstrip().endswith((":", "?")) or scan.before(word.start, "^")):
        return 0
    if ":" in gap or "=" in gap:
        return 14
    return 10 if word.term.side == "label" or gap in ("", " ") else 6


def _heaviest_matching(weights: Sequence[float]) -> list[int]:
    best = [0.0, 0.0]
    for weight in weights:
        best.append(max(best[-1], best[-2] + weight))
    chosen, index = [], len(weights) - 1
    while index >= 0:
        if best[index + 2] > best[index + 1]:
            chosen.append(index)
            index -= 1
        index -= 1
    return chosen


def pair_numbers(scan: Scan, terms: tuple[Term, ...], lengths: Sequence[str] = ("shaft",)) -> list[Number]:
    """`lengths` are the kinds of term that can take a number in mm or inches."""
    tokens = _tokens(scan, terms)
    weights = [_weight(scan, left, right, lengths) for left, right in pairwise(tokens)]
    for index in range(1, len(weights)):
        label, unit = tokens[index - 1], tokens[index + 1]
        # "potência 20 cv": a label and a unit that agree leave no doubt.
        if isinstance(label, Word) and isinstance(unit, Word) and weights[index - 1] and weights[index]:
            weights[index] += 30 * (label.term.side == "label" and label.term.kind == unit.term.kind)
    starts = {token.start for token in tokens}
    for index, token in enumerate(tokens[1:]):
        # "potência 40xyz" has a unit, only not one of ours.
        if isinstance(token, Number) and token.end not in starts and scan.after(token.end, r"(?!x ?\d)[a-z]"):
            weights[index] = 0
    for index in _heaviest_matching(weights):
        left, right = tokens[index], tokens[index + 1]
        if isinstance(left, Number) and isinstance(right, Word):
            left.unit = right
        elif isinstance(left, Word) and isinstance(right, Number):
            right.label = left
    _note_second_claims(scan, tokens, weights)
    numbers = [token for token in tokens if isinstance(token, Number)]
    _join_spaced_thousands(scan, numbers)
    _join_alternatives(scan, numbers)
    return numbers


def _join_spaced_thousands(scan: Scan, numbers: Sequence[Number]) -> None:
    """ "1 750 rpm" is one number if it is a motor's speed; "6 700 Nm" may be one or two."""
    for head, rest in pairwise(numbers):
        joined = scan.text[head.start : rest.end]
        is_free = head.kind in (None, rest.kind) and not head.is_explained
        if is_free and rest.kind not in (None, "other") and re.fullmatch(r"[1-9]\d{0,2} \d{3}", joined):
            whole = replace(rest, text=joined.replace(" ", ""), start=head.start, rivals=[])
            if head.kind or (rest.kind == "rpm" and whole.is_within((1100, 3600))):
                rest.text, rest.start = whole.text, whole.start
            elif len(head.text) == 1 or rest.kind not in ("rpm", "power"):
                rest.rivals.append(whole)
            else:
                continue
            head.label, head.is_explained = None, True


def _note_second_claims(scan: Scan, tokens: Sequence[Word | Number], weights: Sequence[float]) -> None:
    """In "3 kW 7.5" the unit could be either number's."""
    for index in range(1, len(weights)):
        left, word, right = tokens[index - 1 : index + 2]
        if not (isinstance(left, Number) and isinstance(word, Word) and isinstance(right, Number)):
            continue
        if left.unit is word and weights[index - 1] < 16 and weights[index] >= 10 and _is_free(scan, right):
            left.rivals.append(right)
            right.is_explained = True


def _is_free(scan: Scan, number: Number) -> bool:
    is_voltage = number.text in ("110", "127", "220", "230", "380", "440", "460", "660", "760")
    return not (number.word or is_voltage or scan.after(number.end, rf"[a-z]|{_CONNECTOR}\d"))


def connector(scan: Scan, start: int, end: int) -> str | None:
    """The "e", "ou" or dash that is all there is between two numbers."""
    gap = scan.text[start:end]
    return gap.strip() if compiled(_CONNECTOR).fullmatch(gap) else None


def _join_alternatives(scan: Scan, numbers: Sequence[Number]) -> None:
    # In "eixos 42 e 35 e 10 partidas" the 35 is spoken for.
    second_shafts = {b.start for a, b in pairwise(numbers) if a.kind == "shaft" and connector(scan, a.end, b.start)}
    for order in (numbers, numbers[::-1]):
        owner: Number | None = None
        for known, other in pairwise(order):
            owner = known if known.word else owner
            left, right = sorted((known, other), key=lambda number: number.start)
            joint = connector(scan, left.end, right.start)
            free = not (other.word or other.is_explained or other.length_unit or other.start in second_shafts)
            if owner and owner.kind != "shaft" and free and joint not in (None, ",") and _alike(owner, other, joint):
                owner.rivals.append(other)
                other.is_explained = True
            else:
                owner = None


def _alike(number: Number, other: Number, joint: str | None) -> bool:
    """Whether two numbers can be the ends of one range; "2 x 10 cv" and "bomba 3 - 1750 rpm" are not."""
    if joint in ("ou", "or", "/") or (number.kind in ("hours", "starts") and joint != "x"):
        return True
    pairs = [(a, b) for a in number_readings(number.text) for b in number_readings(other.text)]
    return joint != "x" and any(0 < a <= 5 * b <= 25 * a for a, b in pairs)

"""From the OCR's words to lines of cells, each a label, a figure or neither."""

import re
import statistics
from collections.abc import Sequence
from typing import NamedTuple

from bot.plates.words import label_kind, power_units

# In heights of the type: how far a line may step up or down between two pieces, and the widest space within a phrase.
_STEP = 0.55
_SPACE = 1.0
# Across a gap, a line may also drift by this slope, up to a height of its type.
_DRIFT = 0.12
_WIDEST_STEP = 1.0
_CLEARLY_FURTHER = 1.5
_FIGURE = r"[.,]?\d+(?:[.,/:-]\d+)*[.,]?(?:\([\d.,/-]+\)?)?"


class Word(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    height: float
    # Words that the OCR saw as one piece of text share this.
    piece: int

    @property
    def kind(self) -> str | None:
        return label_kind(self.text)

    @property
    def is_figure(self) -> bool:
        return bool(re.match(r"[LΔYD(.,]?\d", self.text)) and not self.kind

    def gap_to(self, other: "Word") -> float:
        """Negative where one is above the other."""
        return max(other.left - self.right, self.left - other.right)

    def is_near(self, other: "Word") -> bool:
        return self.piece == other.piece or self.gap_to(other) < _SPACE * self.height

    def part(self, start: int, end: int) -> "Word":
        step = (self.right - self.left) / len(self.text)
        return self._replace(text=self.text[start:end], left=self.left + start * step, right=self.left + end * step)


Line = list[Word]


def _lines(words: Sequence[Word]) -> list[Line]:
    """Each piece joins the line of its nearest neighbour on the left, which follows what is left of the tilt."""
    pieces: dict[int, Line] = {}
    for word in sorted(words, key=lambda word: word.left):
        pieces.setdefault(word.piece, []).append(word)
    lines: list[Line] = []
    for piece in pieces.values():
        near = [line for line in lines if _continues(line[-1], piece[0])]
        if near:
            min(near, key=lambda line: abs(line[-1].middle - piece[0].middle)).extend(piece)
        else:
            lines.append(piece)
    return sorted(_bridged(lines), key=lambda line: statistics.fmean(word.middle for word in line))


def _bridged(lines: list[Line]) -> list[Line]:
    """On a curved plate a line drifts across a wide gap. Its end rejoins it, if no other line is nearly as close."""
    whole: list[Line] = []
    for line in lines:
        first = line[0]
        steps = sorted((abs(_beside(other, first).middle - first.middle), place) for place, other in enumerate(whole))
        if steps and (len(steps) == 1 or steps[1][0] > _CLEARLY_FURTHER * steps[0][0]):
            step, place = steps[0]
            gap = first.left - whole[place][-1].right
            if gap > 0 and step < min(_STEP * first.height + _DRIFT * gap, _WIDEST_STEP * first.height):
                whole[place].extend(line)
                continue
        whole.append(line)
    return whole


def _beside(line: Line, word: Word) -> Word:
    return min(line, key=word.gap_to)


def _continues(last: Word, word: Word) -> bool:
    height = (last.height + word.height) / 2
    return abs(last.middle - word.middle) < _STEP * height and word.left > last.right - 1.5 * height


def _without_borders(word: Word) -> Line:
    """A cell's border is read as a bracket or a bar."""
    text = re.sub(r"(?<=\d)[Oo](?![A-Za-z])|(?<=\d)[Oo](?=[\dOo]|Hz)", "0", word.text)
    text = re.sub(r"\b(225|250|280|315|355)5(?=/M)", r"\1S", text)
    mended = word._replace(text=text.replace("//", "/").replace("（", "(").replace("）", ")").replace("⁻¹", "-1"))
    return [mended.part(*match.span()) for match in re.finditer(r"[^][{}|!_=]+", mended.text) if match[0] != ":"]


def _belong_together(before: Word, word: Word) -> bool:
    """As in "kW (HP)", "7.5 (10)", "50 / 60", "min -1" and "1 1/2"."""
    if before.gap_to(word) > 1.5 * word.height:
        return False
    if before.is_figure:
        is_split = before.text.endswith(("/", "(")) or word.text == "/" or re.match(r"[(/][\d.]", word.text)
        return bool(is_split or re.fullmatch(r"\d 1/2", f"{before.text} {word.text}"))
    both = before.text + word.text
    if power_units(both):  # Two bare units are the headings of two columns.
        return bool(re.search(r"[(/-]", before.text[-1] + word.text[0]))
    return word.text in ("-1", "1") and before.text.lower().endswith(("min", "min-"))


def _joined(line: Line) -> Line:
    cells: Line = []
    for word in line:
        if cells and _belong_together(cells[-1], word):
            link = "-" if cells[-1].text.isdecimal() and word.text == "1/2" else ""
            cells[-1] = cells[-1]._replace(text=cells[-1].text + link + word.text, right=word.right)
            continue
        last = cells[-1] if cells and not cells[-1].kind and len(cells[-1].text) > 1 else None
        if last and last.gap_to(word) < 0 and word.text[0].isalpha() and last.text[-1] == word.text[0]:
            cells[-1] = last.part(0, len(last.text) - 1)  # Two pieces that overlap both read the letter between them.
        cells.append(word)
    return cells


def _unglued(word: Word) -> Line | None:
    """ "HP100PH3" and "1480RPM" are labels and figures run together. None if some of it is neither, as in a code."""
    text = word.text
    if word.kind or re.fullmatch(_FIGURE, text):
        return [word]
    cuts = [cut for cut in range(len(text) - 1, 0, -1) if not (text[cut - 1].isdigit() and text[cut].isdigit())]
    for cut in cuts:
        head, rest = word.part(0, cut), word.part(cut, len(text))
        if head.kind == "frame" and rest.is_figure:
            return [head, rest]
        is_a_pair = rest.is_figure if head.kind else re.fullmatch(_FIGURE, head.text) and not rest.is_figure
        if is_a_pair and len(text) < 30 and (others := _unglued(rest)):  # Longer ones are not worth the search.
            return [head, *others]
    return None


def lines_of(words: Sequence[Word]) -> list[Line]:
    lines = [_joined([part for word in line for part in _without_borders(word)]) for line in _lines(words)]
    return [[cell for word in line for cell in _unglued(word) or [word]] for line in lines if line]

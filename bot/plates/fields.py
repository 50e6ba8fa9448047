"""Gives each figure on a plate its label: the one beside it, or the heading above it."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from bot.plates.cells import Line, Word
from engine.motors import speed_suits_supply

_SHAPES = {
    "power": r"[.,]?\d[\d.,/()-]*",
    "speed": r"(?:[\d.,]+/)?(?:\d[.,]?)?\d{3,}[\d.,/-]*",  # Three digits or more, so not "30 min".
    "watts": r"\d{3,4}",
    "phases": r"[13]",
    "hertz": r"[56]0(?:[/-][56]0)?[.,]?",
    "volts": r"[ΔYD]?\d{3}.*",
    "frame": r"L?\d{2,3}(?:[A-Za-z/-].*)?",
    "poles": r"\d\d?",
}
# These may also follow their figure, as a unit does.
_UNITS = ("power", "speed", "hertz", "volts", "amperes", "poles", "phases", "watts")
# These may have a figure for each supply.
RATINGS = ("power", "speed", "hertz", "volts")
# In heights of the type. Further off, a figure's own label was not read.
_REACH_BESIDE = 9
_REACH_BELOW = 1.5
_FEWEST_IN_A_BARE_ROW = 4


class Field(NamedTuple):
    kind: str
    label: str
    figures: list[Word]


def _fits(label: Word, figure: Word) -> bool:
    return bool(label.kind and figure.is_figure and re.fullmatch(_SHAPES.get(label.kind, ".*"), figure.text))


def _is_a_pair(left: Word, right: Word) -> bool:
    if left.kind:
        return _fits(left, right) and left.gap_to(right) < _REACH_BESIDE * right.height
    return right.kind in _UNITS and _fits(right, left) and left.is_near(right)


def _pair_starts(line: Line) -> set[int]:
    """The most pairs of neighbours, then the most that are near, then run together. A tie keeps what both share."""
    # For the first n cells: the best score, and where its pairs start.
    best: list[tuple[tuple[int, int, int], set[int]]] = [((0, 0, 0), set())] * 2
    for place, (left, right) in enumerate(pairwise(line)):
        score, starts = best[-1]
        if _is_a_pair(left, right):
            (pairs, near, glued), earlier = best[-2]
            is_glued = left.piece == right.piece and abs(left.gap_to(right)) < 1
            paired = (pairs + 1, near + left.is_near(right), glued + is_glued)
            if paired >= score:
                score, starts = paired, earlier | {place} if paired > score else earlier & starts
        best.append((score, starts))
    return best[-1][1]


def _beside(line: Line) -> tuple[list[Field], Line]:
    """The fields along a line, and the cells left over."""
    starts, fields = _pair_starts(line), []
    used = starts | {start + 1 for start in starts}
    for start in sorted(starts):
        comes_first = bool(line[start].kind)
        label, figure = (line[start], line[start + 1]) if comes_first else (line[start + 1], line[start])
        figures = [figure]
        for place in range(start + 2, len(line)) if comes_first and label.kind in RATINGS else ():
            if place in used or not _fits(label, line[place]):
                break
            figures.append(line[place])
            used.add(place)
        # "MAX RPM" and "MAX SAFE RPM" are not ratings.
        is_a_limit = label.kind == "speed" and any(cell.kind == "limit" for cell in line[max(0, start - 2) : start])
        fields.append(Field("limit" if is_a_limit else label.kind or "", label.text, figures))
    return fields, [cell for place, cell in enumerate(line) if place not in used]


def _under(headings: Line, cells: Line) -> list[Field]:
    """Each figure goes to the heading above it; of two under one heading, the nearer."""

    def distance(heading: Word, cell: Word) -> tuple[float, float]:
        return max(0, heading.gap_to(cell)), abs(heading.left + heading.right - cell.left - cell.right)

    columns: dict[Word, Line] = {}
    for cell in cells:
        above = min(headings, key=lambda heading: distance(heading, cell))
        if above.gap_to(cell) < _REACH_BELOW * cell.height and (cell.is_figure or cell.kind):
            columns.setdefault(above, []).append(cell)
    nearest = ((heading, min(below, key=lambda cell: distance(heading, cell))) for heading, below in columns.items())
    return [Field(heading.kind or "", heading.text, [cell]) for heading, cell in nearest if _fits(heading, cell)]


def _bare_row(cells: Line) -> list[Field]:
    """In a row with no headings, a frequency and the speed that suits it are plain. Any figure may be its power."""
    figures = [cell for cell in cells if cell.is_figure]
    hertz = [cell for cell in figures if cell.text in ("50", "60")]
    if len(figures) < _FEWEST_IN_A_BARE_ROW or len(hertz) != 1:
        return []
    # 690 and below may be a voltage.
    fast = [cell for cell in figures if cell.text.isdecimal() and int(cell.text) > 690]
    speeds = [cell for cell in fast if speed_suits_supply(int(cell.text), [int(hertz[0].text)], [2, 4, 6, 8])]
    return [Field("hertz", "", hertz), Field("speed", "", speeds)] if len(speeds) == 1 else []


def _bare_frames(line: Line, spare: Line) -> list[Field]:
    """A frame needs no label if it has its letters, as 132S and 160MLA do, or follows the phases, as in "3~ 80"."""
    after_phases = [cell for before, cell in pairwise(line) if before.text in ("3~", "1~", "~")]
    frames = []
    for cell in spare:
        text = re.sub(r"^[13]?~|-0?\d$", "", cell.text)  # Without the phases before it, or the poles after.
        is_lettered = re.fullmatch(r"\d{2,3}(?:[SML](?:/?[ML])?[A-C]?\d?|(?:/\d+)?T[SCD]{0,2})", text)
        if is_lettered or (text in ("63", "71", "80", "90") and (cell in after_phases or text != cell.text)):
            frames.append(Field("frame", "", [cell._replace(text=text)]))
    return frames


def fields_of(lines: Sequence[Line]) -> list[list[Field]]:
    """The fields of each line. Labels with no figure beside them head the lines below, while those have figures."""
    found = []
    headings: Line = []
    misses = 0
    for line in lines:
        fields, spare = _beside(line)
        below = _under(headings, spare) if headings else []
        # A heading's own second line, or print beside the table, may come between two rows.
        misses = 0 if below else misses + 1
        if sum(bool(cell.kind) for cell in spare) > 1 and not below:
            headings, misses = [cell for cell in spare if not cell.is_figure], 0
        elif misses > 1:
            headings = []
        fields += below
        kinds = {field.kind for field in fields}
        if "speed" not in kinds:
            fields += [field for field in _bare_row(spare) if field.kind not in kinds]
        taken = [figure for field in fields for figure in field.figures]
        found.append(fields + _bare_frames(line, [cell for cell in spare if cell not in taken]))
    return found

"""Puts a plate's words back together by position, as text for the ordinary reader."""

import re
import statistics
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.names import fold


class Word(NamedTuple):
    text: str
    left: float
    right: float
    middle: float
    height: float
    # Words that the OCR saw as one piece of text share this.
    piece: int


Line = list[Word]
# A column's heading, and how the reader is told of its value.
_HEADINGS = {
    r"(?:kw|hp|cv)(?:[ (/-]{1,2}(?:kw|hp|cv)){1,2}\)?": "{heading} {value}",
    r"(?:p|pn|potencia|power|output)?[ (\[]{0,2}(kw|h\.?p\.?|cv)[)\]]?": "{value} {unit}",
    r"r\.?p\.?m\.?|(?:r|1|tr)?/min\.?|min[ .^-]{0,2}[1l']?|speed|rotacao": "rpm: {value}",
    r"hz\.?|hertz|freq\.?": "Hz: {value}",
    r"v|volts?|voltage|tensao": "{value} V",
    r"frame|carc(?:aca|\.)?|fr\.?": "frame {value}",
    r"poles?|polos": "poles: {value}",
    r"a|amps?\.?|cos.{0,3}|ph(?:ase)?\.?|s\.?f\.?|f\.?s\.?|duty|code|design|class|ins\.?|eff\.?|encl\.?|type|ip/in": "",
}
_SPEED_LABEL = r"(?i:r\.?p\.?m\.?|min-1|(?:r|1)/min)"


def _mended(text: str) -> str:
    """Slips that OCR makes in a plate's type."""
    text = re.sub(r"(?<=\d)[Oo](?![A-Za-z])|(?<=\d)[Oo](?=\d|Hz)", "0", text)
    text = re.sub(r"(?i)(?<![a-z])min(?:[-^⁻ ]{0,2}[1¹l']|-)(?!\w)", "min-1", text)
    text = re.sub(r"(?i)\bkw ?\(? ?hp\W{0,2}c[vy] ?\)?", "kW(HP-cv) ", text)
    text = re.sub(r"^[13] ?~ ?(?=(?:63|71|80|90|100|112|132)\b(?! ?(?:V|Hz)))", "frame ", text)
    return re.sub(r"\b(225|250|280|315)5(?=/M)", r"\1S", text).strip()


def _lines(words: Sequence[Word]) -> list[Line]:
    """Each word joins the line of its nearest neighbour on the left, which follows what is left of the tilt."""
    lines: list[Line] = []
    for word in sorted(words, key=lambda word: word.left):
        near = [line for line in lines if abs(line[-1].middle - word.middle) < 0.55 * max(word.height, line[-1].height)]
        if near:
            min(near, key=lambda line: abs(line[-1].middle - word.middle)).append(word)
        else:
            lines.append([word])
    return sorted(lines, key=lambda line: statistics.fmean(word.middle for word in line))


def _cells(line: Line) -> Line:
    """Joins "kW (HP)" and "7.5 (10)", which are one cell each."""
    cells: Line = []
    for word in line:
        if cells and word.text.startswith("(") and word.left - cells[-1].right < 1.5 * word.height:
            cells[-1] = cells[-1]._replace(text=cells[-1].text + word.text, right=word.right)
        else:
            cells.append(word)
    return [cell._replace(text=_mended(cell.text)) for cell in cells]


def _phrase(heading: str, value: str) -> str | None:
    """None for an unknown heading, and nothing for a known one that does not matter."""
    for pattern, phrase in _HEADINGS.items():
        if match := re.fullmatch(pattern, fold(heading)):
            return phrase.format(heading=heading, value=value, unit=match[1] if match.groups() else "")
    return None


def _is_value(word: Word) -> bool:
    return bool(re.match(r"[LΔY(]?\d", word.text)) and _phrase(word.text, "") is None


def _is_heading_line(line: Line) -> bool:
    return not any(map(_is_value, line)) and any(_phrase(word.text, "0") for word in line)


def _under(headings: Line, line: Line) -> str:
    """Each value goes to the heading above it; of two under one heading, the nearer."""

    def apart(heading: Word, word: Word) -> float:
        return max(0, heading.left - word.right, word.left - heading.right)

    def distance(heading: Word, word: Word) -> float:
        return 4 * apart(heading, word) + abs(heading.left + heading.right - word.left - word.right) / 2

    columns: dict[Word, list[Word]] = {}
    for word in filter(_is_value, line):
        above = min(headings, key=lambda heading: distance(heading, word))
        # Further off, its own heading was not read.
        if apart(above, word) < 1.5 * word.height:
            columns.setdefault(above, []).append(word)
    nearest = ((heading, min(words, key=lambda word: distance(heading, word))) for heading, words in columns.items())
    return "; ".join(filter(None, (_phrase(heading.text, word.text) for heading, word in nearest)))


def _along(line: Line) -> str:
    """A gap wider than the one on a word's other side separates it from that neighbour."""
    gaps = [after.left - before.right if before.piece != after.piece else 0 for before, after in pairwise(line)]
    text = line[0].text
    labels_come_first = _phrase(text, "0") is not None and not any(all(map(_is_value, pair)) for pair in pairwise(line))
    for index, gap in enumerate(gaps):
        starts_a_pair = (
            _is_value(line[index]) and not _is_value(line[index + 1]) and gaps[index + 1 : index + 2] < [gap]
        )
        has_a_value = index + 2 < len(line) and _is_value(line[index + 2])
        # In "PH 3 HP", whose last figure was not read, the 3 is still the phases.
        ends_a_pair = labels_come_first and _is_value(line[index]) and len(line[index + 1].text) > 1 and gap > 0
        text += ("; " if (starts_a_pair and has_a_value) or ends_a_pair else " ") + line[index + 1].text
    return _mended(text)


def _split_columns(texts: list[str]) -> list[str]:
    """A table on its side, as in "RPM 1455 1750": each column becomes a line."""
    rows = [re.fullmatch(r"([^\d ]+|\S*min\S*)((?: \d\S*){2,4})", text) for text in texts]
    speeds = next((row[2].split() for row in rows if row and re.fullmatch(_SPEED_LABEL, row[1])), None)
    if speeds is None:
        return texts
    table = [row for row in rows if row and len(row[2].split()) == len(speeds)]
    columns = [
        "; ".join(filter(None, (_phrase(row[1], row[2].split()[i]) for row in table))) for i in range(len(speeds))
    ]
    return [text for text, row in zip(texts, rows, strict=True) if row not in table] + columns


def plate_lines(words: Sequence[Word]) -> list[str]:
    """One text for each line of the plate, with a table's headings written beside their values."""
    texts: list[str] = []
    headings: Line = []
    for line in map(_cells, _lines(words)):
        has_labels = any(_phrase(word.text, "0") and len(word.text) > 1 for word in line)
        if _is_heading_line(line):
            headings = line
        elif headings and not has_labels and 2 * sum(map(_is_value, line)) >= min(len(line), len(headings)):
            texts.append(_under(headings, line))
        else:
            headings = []
            texts.append(_along(line))
    return _split_columns(texts)

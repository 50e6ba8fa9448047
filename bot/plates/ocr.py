"""From a picture to words with their places. Offline: the models ship inside rapidocr."""

import math
import re
import statistics
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from PIL import Image

from bot.plates.cells import Word
from bot.plates.pictures import Point, close_up, levelled

# The detector's memory grows with the area that it is given.
_MOST_PIXELS = 1_500_000
# It also scales the short side up, so a long strip is padded to this shape.
_LONGEST_SHAPE = 2
_SURELY_UPRIGHT = 0.98
# This many labels of three letters or more are not read by chance from upside-down type.
_ENOUGH_LABELS = 2


@cache
def _engine() -> Any:
    from rapidocr import RapidOCR

    # Its classifier turns each line over by itself, which would hide that the whole plate is upside down.
    return RapidOCR(params={"Global.use_cls": False, "Global.log_level": "critical"})


class _Attempt(NamedTuple):
    picture: Image.Image
    words: tuple[Word, ...] = ()
    corners: tuple[Point, ...] = ()
    tilt: float = 0
    confidence: float = 0
    is_sideways: bool = False

    @property
    def is_surely_upright(self) -> bool:
        labels = [word for word in self.words if word.kind and len(word.text) > 2]
        return self.confidence > _SURELY_UPRIGHT or len(labels) >= _ENOUGH_LABELS


def _pieces(picture: Image.Image) -> list[tuple[str, list[Point], float]]:
    """Each piece of text, its corners in the picture from the top left, and its score."""
    width, height = (max(side, max(picture.size) // _LONGEST_SHAPE) for side in picture.size)
    scale = min(1, math.sqrt(_MOST_PIXELS / (width * height)))
    result = _engine()(picture.crop((0, 0, width, height)).resize((round(width * scale), round(height * scale))))
    if result.txts is None:
        return []
    boxes = [[(float(x) / scale, float(y) / scale) for x, y in box] for box in result.boxes]
    return list(zip(result.txts, boxes, result.scores, strict=True))


def _is_level(box: list[Point]) -> bool:
    return math.dist(box[0], box[1]) >= math.dist(box[0], box[3])


def _recognise(picture: Image.Image) -> _Attempt:
    """The words, with the plate's tilt taken out."""
    pieces = _pieces(picture)
    if not pieces:
        return _Attempt(picture)
    long_lines = [box for text, box, _ in pieces if len(text) > 2] or [box for _, box, _ in pieces]
    level = sorted(filter(_is_level, long_lines), key=lambda box: -math.dist(box[0], box[1]))
    if len(level) < len(long_lines) / 2:
        return _Attempt(picture, is_sideways=True)
    tilt = statistics.median(math.atan2(b[1][1] - b[0][1], b[1][0] - b[0][0]) for b in level[: len(level) // 2 + 1])
    words: list[Word] = []
    for index, (text, box, _) in enumerate(pieces):
        box = [levelled(point, tilt) for point in box]
        if len(text) > 2 and not _is_level(box):
            # Print along the edge crosses every line, so it becomes a line of its own, far below the plate.
            length, thickness, top = (
                math.dist(box[0], box[3]),
                math.dist(box[0], box[1]),
                (index + 2) * sum(picture.size),
            )
            box = [(0, top), (length, top), (length, top + thickness), (0, top + thickness)]
        words += _words(index, text, box)
    confidence = statistics.fmean([score for *_, score in pieces], [len(text) + 1 for text, *_ in pieces])
    return _Attempt(picture, tuple(words), tuple(point for _, box, _ in pieces for point in box), tilt, confidence)


def _words(index: int, text: str, box: list[Point]) -> Iterator[Word]:
    left, right = min(x for x, _ in box), max(x for x, _ in box)
    start, end = (box[0][1] + box[3][1]) / 2, (box[1][1] + box[2][1]) / 2
    piece = Word(text, left, right, start, math.dist(box[0], box[3]), index)
    for match in re.finditer(r"\S+", text):
        # On a curved plate, each piece has a slope of its own.
        yield piece.part(*match.span())._replace(middle=start + (end - start) * sum(match.span()) / 2 / len(text))


def _upright(picture: Image.Image) -> _Attempt:
    """Upside-down type is often half readable, so the picture may be read both ways up, and the surer one wins.

    That comparison is all that the OCR's confidence is used for.
    """
    first = _recognise(picture)
    if first.is_sideways:
        first = _recognise(picture.rotate(90, expand=True))
    if not first.words or first.is_surely_upright:
        return first
    return max(first, _recognise(first.picture.rotate(180)), key=lambda attempt: attempt.confidence)


def read_twice(picture: Image.Image) -> tuple[list[Word], list[Word]]:
    """The words of the picture as it is, and of a close-up of its text. Each recovers figures that the other spoils."""
    first = _upright(picture)
    closer = close_up(first.picture, first.corners, first.tilt)
    return list(first.words), list((_recognise(closer) if first.words else _upright(closer)).words)

"""From a picture's bytes to words with their places. Offline: the models ship inside rapidocr."""

import io
import math
import re
import statistics
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from PIL import Image, ImageOps

from bot.plates.layout import Word
from bot.plates.limits import MAX_PICTURE_BYTES, MAX_PIXELS, PictureError

_LONGEST_SIDE = 1600
_SHORTEST_SIDE = 40
_SURELY_UPRIGHT = 0.98
_FORMATS = ("JPEG", "PNG", "WEBP", "BMP", "TIFF")


def open_picture(data: bytes) -> Image.Image:
    if len(data) > MAX_PICTURE_BYTES:
        raise PictureError("too_large")
    try:
        with warnings.catch_warnings(action="ignore"):
            file = Image.open(io.BytesIO(data), formats=_FORMATS)
            # From the header, before any pixel is decoded.
            if file.width * file.height > MAX_PIXELS:
                raise PictureError("too_large")
            file.draft("RGB", (_LONGEST_SIDE, _LONGEST_SIDE))
            upright = ImageOps.exif_transpose(file)
    except Image.DecompressionBombError:
        raise PictureError("too_large") from None
    except (OSError, ValueError, SyntaxError):
        raise PictureError("broken") from None
    upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    # The detector scales the short side up, which a sliver would turn into gigabytes.
    if min(upright.size) < max(_SHORTEST_SIDE, max(upright.size) / 12):
        raise PictureError("no_plate")
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright.convert("RGBA")).convert("RGB")


@cache
def _engine() -> Any:
    from rapidocr import RapidOCR

    # Its classifier turns each line over by itself, which would hide that the whole plate is upside down.
    return RapidOCR(params={"Global.use_cls": False, "Global.log_level": "critical"})


class _Attempt(NamedTuple):
    words: list[Word]
    confidence: float = 0
    is_sideways: bool = False


def _recognise(picture: Image.Image) -> _Attempt:
    """The words, with the plate's tilt taken out."""
    result = _engine()(picture)
    if result.txts is None:
        return _Attempt([])
    lines = [
        (text, [tuple(map(float, point)) for point in box]) for text, box in zip(result.txts, result.boxes, strict=True)
    ]
    long_lines = [box for text, box in lines if len(text) > 2] or [box for _, box in lines]
    upright = [box for box in long_lines if math.dist(box[0], box[1]) >= math.dist(box[0], box[3])]
    if len(upright) < len(long_lines) / 2:
        return _Attempt([], is_sideways=True)
    upright.sort(key=lambda box: -math.dist(box[0], box[1]))
    tilt = statistics.median(math.atan2(b[1][1] - b[0][1], b[1][0] - b[0][0]) for b in upright[: len(upright) // 2 + 1])
    words = [word for index, (text, box) in enumerate(lines) for word in _words(index, text, box, tilt)]
    return _Attempt(words, statistics.fmean(result.scores, [len(text) + 1 for text in result.txts]))


def _words(index: int, text: str, box: list[tuple[float, ...]], tilt: float) -> Iterator[Word]:
    xs = [x * math.cos(tilt) + y * math.sin(tilt) for x, y in box]
    ys = [y * math.cos(tilt) - x * math.sin(tilt) for x, y in box]
    step = (max(xs) - min(xs)) / max(1, len(text))
    for match in re.finditer(r"[^\s|]+", text):
        left, right = (min(xs) + step * place for place in match.span())
        yield Word(match[0], left, right, statistics.fmean(ys), math.dist(box[0], box[3]), index)


def read_words(picture: Image.Image) -> list[Word]:
    """Upside-down type is often half readable, so the picture is read both ways up and the surer one wins.

    That comparison is all that the OCR's confidence is used for.
    """
    first = _recognise(picture)
    if first.is_sideways:
        picture = picture.rotate(90, expand=True)
        first = _recognise(picture)
    if not first.words or first.confidence > _SURELY_UPRIGHT:
        return first.words
    return max(first, _recognise(picture.rotate(180)), key=lambda attempt: attempt.confidence).words

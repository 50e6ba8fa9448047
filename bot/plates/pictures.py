"""Opens a picture within the memory allowed, and prepares it for a second reading."""

import io
import math
import warnings
from collections.abc import Sequence

import cv2
import numpy as np
from PIL import Image, ImageOps

from bot.plates.limits import MAX_PICTURE_BYTES, MAX_PIXELS, MAX_WHOLE_PIXELS, PictureError

# More than the OCR takes at once, so that a close-up of a small plate has detail to show.
_KEPT_SIDE = 2400
_CLOSE_UP_SIDE = 1280
_SHORTEST_SIDE = 40
_FORMATS = ("JPEG", "PNG", "WEBP", "BMP", "TIFF")
# Of the text's extent: room for the figures that the first reading missed.
_MARGIN = 0.12

Point = tuple[float, float]


def open_picture(data: bytes) -> Image.Image:
    if len(data) > MAX_PICTURE_BYTES:
        raise PictureError("too_large")
    try:
        with warnings.catch_warnings(action="ignore"):
            file = Image.open(io.BytesIO(data), formats=_FORMATS)
            # From the header, before any pixel is decoded. A phone's JPEG may call itself MPO.
            if file.width * file.height > (MAX_PIXELS if file.format in ("JPEG", "MPO") else MAX_WHOLE_PIXELS):
                raise PictureError("too_large")
            scale = _KEPT_SIDE / max(file.size)
            file.draft("RGB", (math.ceil(file.width * scale), math.ceil(file.height * scale)))
            file.thumbnail((_KEPT_SIDE, _KEPT_SIDE))
            upright = ImageOps.exif_transpose(file)
    except Image.DecompressionBombError:
        raise PictureError("too_large") from None
    except (OSError, ValueError, SyntaxError):
        raise PictureError("broken") from None
    if min(upright.size) < max(_SHORTEST_SIDE, max(upright.size) / 12):
        raise PictureError("no_plate")
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright.convert("RGBA")).convert("RGB")


def levelled(point: Point, tilt: float) -> Point:
    x, y = point
    return x * math.cos(tilt) + y * math.sin(tilt), y * math.cos(tilt) - x * math.sin(tilt)


def close_up(picture: Image.Image, corners: Sequence[Point], tilt: float) -> Image.Image:
    """The part that has text, level and with its local contrast raised (CLAHE), which brings out stamped figures."""
    xs, ys = zip(*(levelled(point, tilt) for point in corners or [(0, 0), picture.size]), strict=True)
    margin = _MARGIN * max(max(xs) - min(xs), max(ys) - min(ys)) / 2
    left, right, top, bottom = min(xs) - margin, max(xs) + margin, min(ys) - margin, max(ys) + margin
    quad = [n for p in ((left, top), (left, bottom), (right, bottom), (right, top)) for n in levelled(p, -tilt)]
    size = round(right - left), round(bottom - top)
    part = picture.convert("L").transform(size, Image.Transform.QUAD, quad, Image.Resampling.BICUBIC, fillcolor=128)
    part = ImageOps.contain(part, (_CLOSE_UP_SIDE, _CLOSE_UP_SIDE))
    return Image.fromarray(cv2.createCLAHE(clipLimit=2, tileGridSize=(8, 8)).apply(np.asarray(part))).convert("RGB")

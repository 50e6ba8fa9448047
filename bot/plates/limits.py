"""What a picture may be. Light enough for the conversation to import."""

from functools import cache
from importlib.util import find_spec

PICTURE_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp", ".bmp", ".tif", ".tiff", ".heic")
MAX_PICTURE_BYTES = 10 * 2**20
MAX_PIXELS = 50_000_000
# Only a JPEG can be decoded at a reduced size. Any other format takes up to 17 bytes a pixel.
MAX_WHOLE_PIXELS = 16_000_000


class PictureError(Exception):
    """The argument names the message."""


@cache
def can_read_photos() -> bool:
    return bool(find_spec("rapidocr") and find_spec("onnxruntime"))


def limit_figures() -> dict[str, float]:
    return {
        "megabytes": MAX_PICTURE_BYTES // 2**20,
        "megapixels": MAX_PIXELS // 10**6,
        "whole_megapixels": MAX_WHOLE_PIXELS // 10**6,
    }

"""A small drawing surface, with text large enough for a phone."""

import io
import math
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from PIL import Image, ImageDraw, ImageFont

Point = tuple[float, float]
INK, ACCENT, MUTED, METAL, RUBBER, PAPER = "#1d2733", "#c8500a", "#5b6673", "#d9dee4", "#3b4450", "#ffffff"
# Drawn larger and then reduced, which smooths the lines.
_OVERSAMPLE = 2


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    # ReportLab ships Bitstream Vera, so no system font is needed.
    font = files("reportlab") / "fonts" / ("VeraBd.ttf" if bold else "Vera.ttf")
    return ImageFont.truetype(io.BytesIO(font.read_bytes()), size * _OVERSAMPLE)


def _scaled(points: Sequence[Point]) -> list[Point]:
    return [(x * _OVERSAMPLE, y * _OVERSAMPLE) for x, y in points]


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self._image = Image.new("RGB", (width * _OVERSAMPLE, height * _OVERSAMPLE), PAPER)
        self._draw = ImageDraw.Draw(self._image)
        # Each text and its box, so that tests can check what a picture says and that nothing overlaps.
        self.texts: list[tuple[str, tuple[float, ...]]] = []

    def line(self, start: Point, end: Point, colour: str = INK, width: int = 2) -> None:
        self._draw.line(_scaled([start, end]), colour, width * _OVERSAMPLE)

    def box(self, one: Point, other: Point, fill: str, outline: str = INK) -> None:
        (left, right), (top, bottom) = sorted((one[0], other[0])), sorted((one[1], other[1]))
        self._draw.rectangle(_scaled([(left, top), (right, bottom)]), fill, outline, 3 * _OVERSAMPLE)

    def polygon(self, points: Sequence[Point], fill: str, outline: str = INK) -> None:
        self._draw.polygon(_scaled(points), fill)
        self._draw.line(_scaled([*points, *points[:2]]), outline, 3 * _OVERSAMPLE, joint="curve")

    def circle(self, centre: Point, radius: float, fill: str, outline: str = INK) -> None:
        self._draw.circle(_scaled([centre])[0], radius * _OVERSAMPLE, fill, outline, 3 * _OVERSAMPLE)

    def arrow(self, start: Point, end: Point, colour: str = ACCENT, width: int = 2, head: float = 18) -> None:
        angle = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = [(end[0] + head * math.cos(angle + a), end[1] + head * math.sin(angle + a)) for a in (-0.3, 0.3)]
        self.line(start, (end[0] + head / 2 * math.cos(angle), end[1] + head / 2 * math.sin(angle)), colour, width)
        self._draw.polygon(_scaled([end, *barbs]), colour)

    def text(self, at: Point, text: str, size: int, colour: str = INK, anchor: str = "mm", bold: bool = False) -> None:
        [place], font = _scaled([at]), _font(size, bold)
        self._draw.text(place, text, colour, font, anchor)
        self.texts.append((text, tuple(edge / _OVERSAMPLE for edge in self._draw.textbbox(place, text, font, anchor))))

    def png(self) -> bytes:
        data = io.BytesIO()
        self._image.reduce(_OVERSAMPLE).save(data, "PNG")
        return data.getvalue()

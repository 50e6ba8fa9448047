"""A drawing as a PNG, for the chat."""

import io
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from PIL import Image, ImageDraw, ImageFont

from bot.drawings.canvas import INK, OUTLINE_WIDTH, PAPER, Canvas, Circle, Line, Point, Polygon, Text

# Drawn larger and then reduced, which smooths the lines.
_OVERSAMPLE = 2
_ANCHORS = {"start": "lm", "middle": "mm", "end": "rm"}


@cache
def _font(size: int, bold: bool) -> ImageFont.FreeTypeFont:
    # ReportLab ships Bitstream Vera, so no system font is needed.
    font = files("reportlab") / "fonts" / ("VeraBd.ttf" if bold else "Vera.ttf")
    return ImageFont.truetype(io.BytesIO(font.read_bytes()), size * _OVERSAMPLE)


def _scaled(points: Sequence[Point]) -> list[Point]:
    return [(x * _OVERSAMPLE, y * _OVERSAMPLE) for x, y in points]


def text_box(text: Text) -> tuple[float, ...]:
    """Left, top, right and bottom, so that overlaps can be checked."""
    edges = _font(text.size, text.bold).getbbox(text.text, anchor=_ANCHORS[text.anchor])
    return tuple(origin + edge / _OVERSAMPLE for origin, edge in zip(text.at * 2, edges, strict=True))


def to_png(canvas: Canvas) -> bytes:
    image = Image.new("RGB", (canvas.width * _OVERSAMPLE, canvas.height * _OVERSAMPLE), PAPER)
    draw, stroke = ImageDraw.Draw(image), OUTLINE_WIDTH * _OVERSAMPLE
    for shape in canvas.shapes:
        match shape:
            case Line(start, end, colour, width):
                draw.line(_scaled([start, end]), colour, width * _OVERSAMPLE)
            case Polygon(points, fill, outline):
                draw.polygon(_scaled(points), fill)
                if outline:
                    draw.line(_scaled([*points, *points[:2]]), outline, stroke, joint="curve")
            case Circle(centre, radius, fill):
                draw.circle(_scaled([centre])[0], radius * _OVERSAMPLE, fill, INK, stroke)
            case Text(at, text, size, colour, anchor, bold):
                draw.text(_scaled([at])[0], text, colour, _font(size, bold), _ANCHORS[anchor])
    data = io.BytesIO()
    image.reduce(_OVERSAMPLE).save(data, "PNG")
    return data.getvalue()

"""A drawing as a list of shapes, in pixels from the top left. `raster` and `vector` render it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
INK, ACCENT, MUTED, PAPER = "#1d2733", "#c8500a", "#5b6673", "#ffffff"
METAL, DARK_METAL, RUBBER = "#d9dee4", "#aab4c0", "#3b4450"
OUTLINE_WIDTH = 3
_DASH, _DASH_PITCH = 24, 36


class Line(NamedTuple):
    start: Point
    end: Point
    colour: str
    width: int


class Polygon(NamedTuple):
    points: Sequence[Point]
    fill: str
    outline: str | None


class Circle(NamedTuple):
    centre: Point
    radius: float
    fill: str


class Text(NamedTuple):
    """`at` is half way up the letters."""

    at: Point
    text: str
    size: int
    colour: str
    anchor: Anchor
    bold: bool


@dataclass
class Canvas:
    width: int
    height: int
    shapes: list[Line | Polygon | Circle | Text] = field(default_factory=list)

    @property
    def texts(self) -> list[Text]:
        return [shape for shape in self.shapes if isinstance(shape, Text)]

    def line(self, start: Point, end: Point, colour: str = INK, width: int = 2) -> None:
        self.shapes.append(Line(start, end, colour, width))

    def dashes(self, left: float, right: float, y: float, colour: str, width: int) -> None:
        for x in range(round(left), round(right), _DASH_PITCH):
            self.line((x, y), (min(x + _DASH, right), y), colour, width)

    def polygon(self, points: Sequence[Point], fill: str, outline: str | None = INK) -> None:
        self.shapes.append(Polygon(points, fill, outline))

    def box(self, one: Point, other: Point, fill: str) -> None:
        self.polygon([one, (other[0], one[1]), other, (one[0], other[1])], fill)

    def circle(self, centre: Point, radius: float, fill: str) -> None:
        self.shapes.append(Circle(centre, radius, fill))

    def arrow(self, start: Point, end: Point, colour: str = ACCENT, width: int = 2, head: float = 18) -> None:
        angle = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = [(end[0] + head * math.cos(angle + a), end[1] + head * math.sin(angle + a)) for a in (-0.3, 0.3)]
        self.line(start, (end[0] + head / 2 * math.cos(angle), end[1] + head / 2 * math.sin(angle)), colour, width)
        self.polygon([end, *barbs], colour, None)

    def text(
        self, at: Point, text: str, size: int, colour: str = INK, anchor: Anchor = "middle", bold: bool = False
    ) -> None:
        self.shapes.append(Text(at, text, size, colour, anchor, bold))

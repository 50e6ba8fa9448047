"""A part seen from the side, in millimetres about its centre with y upward, and its dimension lines."""

from collections.abc import Sequence

from bot.drawings.canvas import ACCENT, INK, MUTED, Anchor, Canvas, Point
from bot.views.voice import Voice

# In pixels. The text is large enough for a phone.
_WIDTH, _HEIGHT = 1200, 1000
_CENTRE = (600, 520)
_ROOM = (520, 560)
_LABEL = 42


class SideView:
    def __init__(self, t: Voice, title: str, length: float, height: float) -> None:
        self.canvas = Canvas(_WIDTH, _HEIGHT)
        self.scale = min(_ROOM[0] / length, _ROOM[1] / height)
        self.canvas.text((_WIDTH / 2, 50), title, 50, bold=True)
        self.canvas.text((_WIDTH / 2, _HEIGHT - 34), t.plain("drawing.schematic"), 32, MUTED)

    def at(self, x: float, y: float) -> Point:
        return _CENTRE[0] + x * self.scale, _CENTRE[1] - y * self.scale

    def shape(self, outline: Sequence[Point], fill: str) -> None:
        self.canvas.polygon([self.at(x, y) for x, y in outline], fill)

    def mirrored(self, outline: Sequence[Point], fill: str) -> None:
        """A shape and its mirror image across the axis."""
        for side in (1, -1):
            self.shape([(x, side * y) for x, y in outline], fill)

    def block(self, left: float, right: float, low: float, high: float, fill: str) -> None:
        self.mirrored([(left, low), (left, high), (right, high), (right, low)], fill)

    def hidden_edge(self, left: float, right: float, y: float) -> None:
        self.canvas.dashes(self.at(left, y)[0], *self.at(right, y), INK, 2)

    def axis(self, half_length: float) -> None:
        self.canvas.dashes(self.at(-half_length, 0)[0] - 20, self.at(half_length, 0)[0] + 20, _CENTRE[1], MUTED, 1)

    def diameter(self, from_x: float, value: float, line_x: float, label: Sequence[str] = ()) -> None:
        """A vertical dimension at `line_x` pixels, with any label on its outer side."""
        (x, top), (_, bottom) = self.at(from_x, value / 2), self.at(from_x, -value / 2)
        outward = 1 if line_x > _CENTRE[0] else -1
        anchor: Anchor = "start" if outward > 0 else "end"
        for y in (top, bottom):
            self.canvas.line((x, y), (line_x + 12 * outward, y), ACCENT, 1)
            self.canvas.arrow((line_x, _CENTRE[1]), (line_x, y))
        for row, text in enumerate(label):
            y = _CENTRE[1] + (row - (len(label) - 1) / 2) * 50
            self.canvas.text((line_x + 14 * outward, y), text, _LABEL if row else 34, INK, anchor, bool(row))

    def outer_diameter(self, from_x: float, value: float, line_x: float, label: str) -> None:
        """Labelled above its line, so that it clears the diameters inside it."""
        self.diameter(from_x, value, line_x)
        self.canvas.text((line_x, self.at(0, value / 2)[1] - 36), label, _LABEL, bold=True)

    def length(self, left: float, right: float, from_y: float, line_y: float, label: str) -> None:
        """A horizontal dimension at `line_y` pixels; a short one has its arrows outside."""
        outward = 1 if line_y > _CENTRE[1] else -1
        middle, is_short = self.at((left + right) / 2, 0)[0], (right - left) * self.scale <= 80
        for side, end in ((-1, left), (1, right)):
            x, y = self.at(end, from_y)
            self.canvas.line((x, y), (x, line_y + 12 * outward), ACCENT, 1)
            self.canvas.arrow((x + side * 50 if is_short else middle, line_y), (x, line_y))
        self.canvas.text((middle, line_y + 40 * outward), label, _LABEL, bold=True)

"""Schematic side views. The makers' figures are lost, so only dimensions whose meaning is certain are marked."""

from collections.abc import Sequence
from dataclasses import dataclass

from bot.drawings.canvas import ACCENT, INK, METAL, MUTED, PAPER, RUBBER, Canvas, Point
from bot.views.ring_card import ring_name
from bot.views.voice import Voice
from engine import Ring, Size, families, sizes

_WIDTH, _HEIGHT = 1200, 1000
_CENTRE = (600, 520)
_ROOM = (520, 560)
_LABEL = 42


@dataclass
class _View:
    """Draws in millimetres about the part's centre, y upward."""

    canvas: Canvas
    scale: float

    def at(self, x: float, y: float) -> Point:
        return _CENTRE[0] + x * self.scale, _CENTRE[1] - y * self.scale

    def block(self, left: float, right: float, low: float, high: float, fill: str) -> None:
        """A block and its mirror image across the axis."""
        for side in (1, -1):
            self.canvas.box(self.at(left, side * low), self.at(right, side * high), fill)

    def axis(self, half_length: float) -> None:
        start, end = self.at(-half_length, 0)[0] - 20, self.at(half_length, 0)[0] + 20
        for x in range(round(start), round(end), 36):
            self.canvas.line((x, _CENTRE[1]), (min(x + 24, end), _CENTRE[1]), MUTED, 1)

    def diameter(self, from_x: float, value: float, line_x: float, label: Sequence[str] = ()) -> None:
        """A vertical dimension at `line_x` pixels, with any label on its outer side."""
        (x, top), (_, bottom) = self.at(from_x, value / 2), self.at(from_x, -value / 2)
        outward = 1 if line_x > _CENTRE[0] else -1
        for y in (top, bottom):
            self.canvas.line((x, y), (line_x + 12 * outward, y), ACCENT, 1)
            self.canvas.arrow((line_x, _CENTRE[1]), (line_x, y))
        for row, text in enumerate(label):
            y = _CENTRE[1] + (row - (len(label) - 1) / 2) * 50
            self.canvas.text(
                (line_x + 14 * outward, y), text, _LABEL if row else 34, INK, "lm" if outward > 0 else "rm", bool(row)
            )

    def length(self, value: float, from_y: float, line_y: float, label: str) -> None:
        """A horizontal dimension at `line_y` pixels; a short one has its arrows outside."""
        outward = 1 if line_y > _CENTRE[1] else -1
        for side in (1, -1):
            x, y = self.at(side * value / 2, from_y)
            self.canvas.line((x, y), (x, line_y + 12 * outward), ACCENT, 1)
            self.canvas.arrow((_CENTRE[0] if value * self.scale > 80 else x + side * 50, line_y), (x, line_y))
        self.canvas.text((_CENTRE[0], line_y + 40 * outward), label, _LABEL, bold=True)


def _view(t: Voice, title: str, length: float, height: float) -> _View:
    canvas = Canvas(_WIDTH, _HEIGHT)
    canvas.text((_WIDTH / 2, 50), title, 50, bold=True)
    canvas.text((_WIDTH / 2, _HEIGHT - 34), t.plain("drawing.schematic"), 32, MUTED)
    return _View(canvas, min(_ROOM[0] / length, _ROOM[1] / height))


def _flange_span(size: Size) -> tuple[float, float]:
    """From the centre: where a hub's flange starts and ends. This only shapes the picture."""
    kind, d = families()[size.family].kind, sizes().get(size.same_envelope or "", size).dimensions
    half = d["L"] / 2
    if kind == "pin":
        return (size.gap_mm or 0) / 2, half - d["L2"]
    return (0.25 * d["L2"], d["L2"]) if kind == "jaw" else (half - d["L2"], half - d["L1"])


def draw_coupling(t: Voice, size: Size) -> Canvas:
    d, family = size.dimensions, families()[size.family]
    view = _view(t, f"{size.name} · {family.maker}", d["L"], size.outer_diameter_mm)
    half, outer, hub, bore = d["L"] / 2, d["D"] / 2, d["D1"] / 2, size.max_bore_mm / 2
    start, end = _flange_span(size)
    if family.kind == "belt":
        view.block(-end, end, size.outer_diameter_mm / 2 - 0.04 * outer, size.outer_diameter_mm / 2, RUBBER)
        for side in (1, -1):
            view.block(side * end, side * (end - 0.04 * outer), outer, size.outer_diameter_mm / 2, RUBBER)
    elif family.kind == "jaw":
        view.block(-start, start, bore, outer * 0.97, RUBBER)
    for side in (1, -1):
        outline = [(start, bore), (start, outer), (end, outer), (end, hub), (half, hub), (half, bore)]
        view.canvas.box(view.at(side * start, bore), view.at(side * half, -bore), PAPER)
        for mirror in (1, -1):
            view.canvas.polygon([view.at(side * x, mirror * y) for x, y in outline], METAL)
    if family.kind == "pin":
        pitch, radius = (outer + hub) / 2, (outer - hub) * 0.11
        view.block(start, end, pitch - 2.4 * radius, pitch + 2.4 * radius, RUBBER)
        view.block(-end * 1.1, end * 1.1, pitch - radius, pitch + radius, PAPER)
    view.axis(half)
    left, right = view.at(-half, 0)[0], view.at(half, 0)[0]
    view.diameter(-half, d["D1"], left - 40, ["D1", f"Ø{t.number(d['D1'])}"])
    view.diameter(half, size.max_bore_mm, right + 40, [t.plain("drawing.max_bore"), f"Ø{t.number(size.max_bore_mm)}"])
    # D stands above its line, so that it clears the other two diameters.
    line_x, top = left - 220, view.at(0, outer)[1]
    view.diameter(-end, d["D"], line_x)
    view.canvas.text((line_x - 90, top - 36), f"D Ø{t.number(d['D'])}", _LABEL, anchor="lm", bold=True)
    rim = size.outer_diameter_mm / 2
    view.length(d["L"], -hub, view.at(0, -rim)[1] + 50, f"L {t.number(d['L'])}")
    if size.gap_mm:
        view.length(size.gap_mm, outer, view.at(0, rim)[1] - 40, t.plain("card.gap", gap=size.gap_mm))
    return view.canvas


def draw_ring(t: Voice, ring: Ring) -> Canvas:
    width, inner, outer = ring.widths["L"], ring.shaft_mm / 2, ring.outer_mm / 2
    view = _view(t, f"MMP 7015.1 · {ring_name(ring.name)}", width, ring.outer_mm)
    half, wall = width / 2, outer - inner
    view.canvas.box(view.at(-half, inner), view.at(half, -inner), PAPER)
    view.block(-half, half, inner, outer, METAL)
    view.block(-half * 0.8, half, inner + wall * 0.36, outer - wall * 0.36, PAPER)
    view.block(half, half + ring.widths["L1"] - width, inner + wall * 0.22, outer - wall * 0.22, RUBBER)
    view.axis(half)
    view.diameter(-half, ring.outer_mm, view.at(-half, 0)[0] - 90, ["D", f"Ø{ring.outer_mm}"])
    view.diameter(half, ring.shaft_mm, view.at(half, 0)[0] + 110, ["d", f"Ø{ring.shaft_mm}"])
    view.length(width, -outer, view.at(0, -outer)[1] + 50, f"L {t.number(width)}")
    return view.canvas

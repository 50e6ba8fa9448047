"""Schematic side views. The makers' figures are lost, so only dimensions whose meaning is certain are marked.

The fractions here only shape the pictures: jaws, belts, pins and tapers are not to scale.
"""

import math

from bot.drawings.canvas import DARK_METAL, METAL, PAPER, RUBBER, Canvas, Point
from bot.drawings.side_view import SideView
from bot.views.ring_card import ring_name
from bot.views.voice import Voice
from engine import Ring, Size, families, sizes

# The lower and upper edges of one hub's jaws, as shares of the radius. The other hub's fall between them.
_JAWS = ((-0.52, -0.1), (0.72, 1.0))
_ARCH_SEGMENTS = 24


def _cut_hubs(view: SideView, size: Size, start: float, end: float) -> None:
    """Both hubs in section, each with a flange from `start` to `end` off the centre."""
    d = size.dimensions
    half, outer, hub, bore = d["L"] / 2, d["D"] / 2, d["D1"] / 2, size.max_bore_mm / 2
    outline = [(start, bore), (start, outer), (end, outer), (end, hub), (half, hub), (half, bore)]
    for side in (1, -1):
        view.canvas.box(view.at(side * start, bore), view.at(side * half, -bore), PAPER)
        view.mirrored([(side * x, y) for x, y in outline], METAL)


def _pin_coupling(view: SideView, size: Size) -> float:
    d = sizes().get(size.same_envelope or "", size).dimensions
    start, end = (size.gap_mm or 0) / 2, d["L"] / 2 - d["L2"]
    _cut_hubs(view, size, start, end)
    pitch, radius = (d["D"] + d["D1"]) / 4, (d["D"] - d["D1"]) * 0.055
    view.block(start, end, pitch - 2.4 * radius, pitch + 2.4 * radius, RUBBER)
    view.block(-end * 1.1, end * 1.1, pitch - radius, pitch + radius, PAPER)
    return end


def _arch(half_width: float, foot: float, spring: float, crown: float) -> list[Point]:
    """Straight legs from `foot` to `spring`, joined by half an ellipse."""
    angles = (math.pi * step / _ARCH_SEGMENTS for step in range(_ARCH_SEGMENTS + 1))
    curve = [(half_width * math.cos(angle), spring + (crown - spring) * math.sin(angle)) for angle in angles]
    return [(half_width, foot), *curve, (-half_width, foot)]


def _belt_coupling(view: SideView, size: Size) -> float:
    d = size.dimensions
    outer, hub, crown = d["D"] / 2, d["D1"] / 2, d["D2"] / 2
    start, end, belt = d["L"] / 2 - d["L2"], d["L"] / 2 - d["L1"], 0.07 * outer
    _cut_hubs(view, size, start, end - 2 * belt)
    outside, inside = _arch(end - belt, hub, outer, crown), _arch(end - 2 * belt, hub, outer, crown - belt)
    view.mirrored(outside + inside[::-1], RUBBER)
    for side in (1, -1):
        view.block(side * (end - belt), side * end, hub, outer, DARK_METAL)
    return end


def _jaw_coupling(view: SideView, size: Size) -> float:
    """Seen from outside, as a section would not show the jaws interlocking."""
    d = size.dimensions
    half, outer, hub, end = d["L"] / 2, d["D"] / 2, d["D1"] / 2, d["L2"]
    face, tip = 0.6 * end, -0.42 * end
    view.canvas.box(view.at(-face, 0.97 * outer), view.at(face, -0.97 * outer), RUBBER)
    back = [(face, outer), (end, outer), (end, hub), (half, hub), (half, -hub), (end, -hub), (end, -outer)]
    jaws = [(x, y * outer) for low, high in _JAWS for x, y in ((face, low), (tip, low), (tip, high), (face, high))]
    for side, fill in ((1, METAL), (-1, DARK_METAL)):
        view.shape([(side * x, side * y) for x, y in (*back, (face, -outer), *jaws)], fill)
    for left, right in ((-half, -face), (face, half)):
        for y in (size.max_bore_mm / 2, -size.max_bore_mm / 2):
            view.hidden_edge(left, right, y)
    return end


# Each draws its kind of coupling, and returns how far from the centre the diameter D reaches.
_BODIES = {"pin": _pin_coupling, "belt": _belt_coupling, "jaw": _jaw_coupling}


def draw_coupling(t: Voice, size: Size) -> Canvas:
    d, family = size.dimensions, families()[size.family]
    view = SideView(t, f"{size.name} · {family.maker}", d["L"], size.outer_diameter_mm)
    half, rim = d["L"] / 2, size.outer_diameter_mm / 2
    end = _BODIES[family.kind](view, size)
    view.axis(half)
    left, right = view.at(-half, 0)[0], view.at(half, 0)[0]
    view.diameter(-half, d["D1"], left - 40, ["D1", f"Ø{t.number(d['D1'])}"])
    view.diameter(half, size.max_bore_mm, right + 40, [t.plain("drawing.max_bore"), f"Ø{t.number(size.max_bore_mm)}"])
    flange_label = f"D Ø{t.number(d['D'])}"
    if "D2" in d:
        view.outer_diameter(0, d["D2"], left - 220, f"D2 Ø{t.number(d['D2'])}")
        view.outer_diameter(end, d["D"], right + 260, flange_label)
    else:
        view.outer_diameter(-end, d["D"], left - 200, flange_label)
    view.length(-half, half, -d["D1"] / 2, view.at(0, -rim)[1] + 50, f"L {t.number(d['L'])}")
    if gap := size.gap_mm:
        view.length(-gap / 2, gap / 2, rim, view.at(0, rim)[1] - 40, t.plain("card.gap", gap=gap))
    return view.canvas


def _cut_ring(view: SideView, ring: Ring, left: float) -> None:
    """Screws draw two cones together, which spreads the inner and outer sleeves."""
    width, inner, wall = ring.widths["L"], ring.shaft_mm / 2, (ring.outer_mm - ring.shaft_mm) / 2

    def part(outline: list[Point], fill: str) -> None:
        """`outline` is in shares of the ring's width and wall."""
        view.mirrored([(left + x * width, inner + y * wall) for x, y in outline], fill)

    sleeve = [(0.04, 0), (0.04, 0.1), (0.5, 0.32), (0.96, 0.1), (0.96, 0)]
    cone = [(0, 0.08), (0.42, 0.28), (0.42, 0.72), (0, 0.92)]
    head_end = ring.widths["L1"] / width
    part(sleeve, METAL)
    part([(x, 1 - y) for x, y in sleeve], METAL)
    part(cone, DARK_METAL)
    part([(1 - x, y) for x, y in cone], DARK_METAL)
    part([(0.1, 0.41), (1, 0.41), (1, 0.59), (0.1, 0.59)], RUBBER)
    part([(1, 0.28), (head_end, 0.28), (head_end, 0.72), (1, 0.72)], RUBBER)


def draw_ring(t: Voice, ring: Ring, count: int = 1) -> Canvas:
    width, stack = ring.widths["L"], ring.stack_width_mm(count)
    half, inner, outer = stack / 2, ring.shaft_mm / 2, ring.outer_mm / 2
    title = t.plain("drawing.ring_title", count=count, size=ring_name(ring.name))
    view = SideView(t, title, stack, ring.outer_mm)
    view.canvas.box(view.at(-half, inner), view.at(half, -inner), PAPER)
    for index in range(count):
        _cut_ring(view, ring, -half + index * ring.widths["L1"])
    view.axis(half)
    view.diameter(-half, ring.outer_mm, view.at(-half, 0)[0] - 90, ["D", f"Ø{ring.outer_mm}"])
    view.diameter(half, ring.shaft_mm, view.at(half, 0)[0] + 110, ["d", f"Ø{ring.shaft_mm}"])
    below, one_ring = view.at(0, -outer)[1] + 50, f"L {t.number(width)}"
    if count == 1:
        view.length(-half, half, -outer, below, one_ring)
    else:
        view.length(-half, width - half, outer, view.at(0, outer)[1] - 40, one_ring)
        view.length(-half, half, -outer, below, t.plain("drawing.stack", width=stack))
    return view.canvas

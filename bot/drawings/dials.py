"""Where the dials go and what to measure, for each way of reading an alignment."""

from itertools import pairwise

from bot.drawings.canvas import ACCENT, DARK_METAL, INK, METAL, MUTED, PAPER, Canvas, Point
from bot.views.voice import Voice

_WIDTH, _HEIGHT = 1200, 1300
# The side view: the shafts' height, the hubs' radius, and the floor.
_AXIS, _HUB, _FLOOR = 430, 90, 600
_FIXED_HUB, _MOVABLE_HUB = (300, 370), (520, 590)
_ON_FIXED_SHAFT, _ON_MOVABLE_SHAFT = 250, 650
_FRONT_FOOT, _REAR_FOOT = 770, 1080
_DIAL_RADIUS, _BRACKET = 32, 7
_CLOCK_CENTRE, _CLOCK_RADIUS = (600, 1080), 90


def _machines(canvas: Canvas, t: Voice) -> None:
    for left, right in ((200, _FIXED_HUB[0]), (_MOVABLE_HUB[1], 710)):
        canvas.box((left, _AXIS - 24), (right, _AXIS + 24), DARK_METAL)
    for left, right in (_FIXED_HUB, _MOVABLE_HUB):
        canvas.box((left, _AXIS - _HUB), (right, _AXIS + _HUB), METAL)
    for x in (60, 160, _FRONT_FOOT, _REAR_FOOT):
        canvas.box((x - 32, _FLOOR - 50), (x + 32, _FLOOR), DARK_METAL)
    for (left, right), name, example in (((20, 200), "fixed", "pump"), ((710, 1150), "movable", "motor")):
        canvas.box((left, _AXIS - 120), (right, _AXIS + 120), METAL)
        canvas.text(((left + right) / 2, _AXIS - 22), t.plain(f"sketch.{name}"), 38, bold=True)
        canvas.text(((left + right) / 2, _AXIS + 26), t.plain(f"sketch.{example}"), 30, MUTED)
    canvas.line((10, _FLOOR), (_WIDTH - 10, _FLOOR), MUTED, 3)


def _dial(canvas: Canvas, bracket: list[Point], touches: Point, letter: str, colour: str = INK) -> None:
    """The bracket ends at the dial's centre."""
    for start, end in pairwise(bracket):
        canvas.line(start, end, colour, _BRACKET)
    centre = bracket[-1]
    canvas.arrow(centre, touches, ACCENT, 5, 22)
    canvas.circle(centre, _DIAL_RADIUS, ACCENT)
    canvas.text(centre, letter, 38, PAPER, bold=True)


def _span(canvas: Canvas, left: float, right: float, y: float, label: str) -> None:
    middle = (left + right) / 2
    for x in (left, right):
        canvas.arrow((middle, y), (x, y), ACCENT, 3)
    canvas.text((middle, y - 26), label, 32, ACCENT, bold=True)


def _rim_and_face(canvas: Canvas, t: Voice, plane: float) -> None:
    post, top, face = _ON_FIXED_SHAFT, _AXIS - _HUB, _MOVABLE_HUB[0]
    _dial(canvas, [(post, _AXIS - 24), (post, 180), (plane, 180), (plane, 245)], (plane, top), "R")
    _dial(canvas, [(435, 180), (435, top + 20)], (face, top + 20), "F")
    for y in (top + 20, _AXIS + _HUB - 20):
        canvas.arrow((face + 14, _AXIS), (face + 14, y), ACCENT, 3, 16)
    canvas.text((face + 26, _AXIS), "D", 36, ACCENT, "start", bold=True)
    canvas.text((plane + 50, 190), t.plain("sketch.rim"), 30, anchor="start")
    canvas.text((plane + 50, 232), t.plain("sketch.face"), 30, anchor="start")
    canvas.text((plane + 50, 274), t.plain("sketch.diameter"), 30, anchor="start")


def _reverse(canvas: Canvas, t: Voice, plane: float) -> None:
    other, top, on_fixed, on_movable = sum(_FIXED_HUB) / 2, _AXIS - _HUB, _ON_FIXED_SHAFT, _ON_MOVABLE_SHAFT
    _dial(canvas, [(on_fixed, _AXIS - 24), (on_fixed, 205), (plane, 205), (plane, 255)], (plane, top), "A")
    _dial(
        canvas, [(on_movable, _AXIS - 24), (on_movable, 160), (other, 160), (other, 255)], (other, top), "B", DARK_METAL
    )
    canvas.line((other, _AXIS + _HUB), (other, 700), MUTED, 2)
    _span(canvas, other, plane, 680, t.plain("sketch.span"))
    canvas.text((on_movable + 24, 190), t.plain("sketch.dial_a"), 30, anchor="start")
    canvas.text((on_movable + 24, 232), t.plain("sketch.dial_b"), 30, anchor="start")


def _clock(canvas: Canvas, t: Voice) -> None:
    (x, y), radius = _CLOCK_CENTRE, _CLOCK_RADIUS
    canvas.text((x, y - radius - 110), t.plain("sketch.viewpoint"), 32, bold=True)
    canvas.circle((x, y), radius, METAL)
    canvas.circle((x, y), 26, DARK_METAL)
    canvas.text((x, y - radius - 32), t.plain("sketch.top"), 34, ACCENT, bold=True)
    canvas.text((x + radius + 20, y), t.plain("sketch.right"), 34, anchor="start")
    canvas.text((x, y + radius + 32), t.plain("sketch.bottom"), 34)
    canvas.text((x - radius - 20, y), t.plain("sketch.left"), 34, anchor="end")
    canvas.text((x, _HEIGHT - 40), t.plain("sketch.sign"), 30, MUTED)


def draw_dials(t: Voice, method: str) -> Canvas:
    canvas, plane = Canvas(_WIDTH, _HEIGHT), sum(_MOVABLE_HUB) / 2
    canvas.text((_WIDTH / 2, 60), t.plain(f"dial_method.{method}"), 48, bold=True)
    _machines(canvas, t)
    (_reverse if method == "reverse" else _rim_and_face)(canvas, t, plane)
    canvas.line((plane, _AXIS + _HUB), (plane, 790), MUTED, 2)
    for foot, y, name in ((_FRONT_FOOT, 680, "front"), (_REAR_FOOT, 770, "rear")):
        canvas.line((foot, _FLOOR - 25), (foot, y + 20), MUTED, 2)
        _span(canvas, plane, foot, y, t.plain(f"sketch.{name}"))
    _clock(canvas, t)
    return canvas

"""A ring seen from the screw side, each screw numbered in tightening order."""

import math
from itertools import pairwise

from bot.drawings.canvas import ACCENT, INK, METAL, MUTED, PAPER, Canvas, Point
from bot.views.ring_card import ring_name
from bot.views.voice import Voice
from engine import Ring
from engine.locking.tightening import crosswise_order

_CENTRE, _PITCH_RADIUS = (500, 600), 400
_ARROWS = 3


def draw_tightening_order(t: Voice, ring: Ring) -> Canvas:
    canvas, screws = Canvas(1000, 1160), ring.screws
    canvas.text((500, 48), t.plain("drawing.order_title", size=ring_name(ring.name)), 44, bold=True)
    canvas.text((500, 104), t.plain("drawing.order_screws", screws=screws.count, thread=screws.thread), 34, MUTED)
    head = min(44, _PITCH_RADIUS * math.sin(math.pi / screws.count) - 2)
    canvas.circle(_CENTRE, _PITCH_RADIUS + 58, METAL)
    canvas.circle(_CENTRE, _PITCH_RADIUS - 58, PAPER)

    def place(position: int, radius: float) -> Point:
        angle = 2 * math.pi * position / screws.count
        return _CENTRE[0] + radius * math.sin(angle), _CENTRE[1] - radius * math.cos(angle)

    order = crosswise_order(screws.count)
    for start, end in pairwise(order[: _ARROWS + 1]):
        canvas.arrow(place(start, _PITCH_RADIUS - 70), place(end, _PITCH_RADIUS - 70), width=4, head=34)
    for turn, position in enumerate(order, 1):
        is_early = turn <= _ARROWS + 1
        canvas.circle(place(position, _PITCH_RADIUS), head, ACCENT if is_early else PAPER)
        canvas.text(
            place(position, _PITCH_RADIUS), str(turn), round(head * 1.05), PAPER if is_early else INK, bold=True
        )
    canvas.text((500, 1112), t.plain("drawing.order_note"), 30, MUTED)
    return canvas

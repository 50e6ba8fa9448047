from itertools import combinations

import pytest

from bot.drawings.tightening import draw_tightening_order
from bot.views.voice import voice
from engine import rings


def assert_legible(canvas):
    """Every text is inside the picture and clear of every other."""
    for text, (left, top, right, bottom) in canvas.texts:
        assert left >= 0 and top >= 0 and right <= canvas.width and bottom <= canvas.height, text
    for (one, a), (other, b) in combinations(canvas.texts, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1], (one, other)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_tightening_order_numbers_every_screw(language):
    for ring in {ring.screws.count: ring for ring in rings().values()}.values():
        canvas = draw_tightening_order(voice(language), ring)
        assert [int(text) for text, _ in canvas.texts if text.isdecimal()] == list(range(1, ring.screws.count + 1))
        assert_legible(canvas)

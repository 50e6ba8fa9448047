from itertools import combinations

import pytest

from bot.drawings.sections import draw_coupling, draw_ring
from bot.drawings.tightening import draw_tightening_order
from bot.views.voice import voice
from engine import rings, sizes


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


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_size_is_drawn_legibly(language):
    for size in sizes().values():
        assert_legible(draw_coupling(voice(language), size))
    for ring in rings().values():
        assert_legible(draw_ring(voice(language), ring))


@pytest.mark.parametrize(
    ("name", "labels"),
    [("MD6", {"D Ø160", "Ø85", "Ø55", "L 144", "folga 4"}), ("MB60", {"D Ø130,5", "Ø105", "Ø70", "L 180"})],
)
def test_only_the_certain_dimensions_are_marked(name, labels):
    _, note, *texts = [text for text, _ in draw_coupling(voice("pt"), sizes()[name]).texts]
    assert note.startswith("Esquemático")
    assert set(texts) == labels | {"D1", "furo máx."}

from itertools import combinations

import pytest

from bot.drawings.canvas import DARK_METAL, METAL, Polygon
from bot.drawings.raster import text_box, to_png
from bot.drawings.sections import draw_coupling, draw_ring
from bot.drawings.tightening import draw_tightening_order
from bot.jobs.tasks import run_job
from bot.views.message import Job
from bot.views.voice import voice
from engine import rings, sizes


def words(canvas):
    return [text.text for text in canvas.texts]


def outlines(canvas, fill):
    return [shape.points for shape in canvas.shapes if isinstance(shape, Polygon) and shape.fill == fill]


def assert_legible(canvas):
    """Every text is inside the picture and clear of every other."""
    boxes = [(text.text, text_box(text)) for text in canvas.texts]
    for text, (left, top, right, bottom) in boxes:
        assert left >= 0 and top >= 0 and right <= canvas.width and bottom <= canvas.height, text
    for (one, a), (other, b) in combinations(boxes, 2):
        assert a[2] < b[0] or b[2] < a[0] or a[3] < b[1] or b[3] < a[1], (one, other)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_tightening_order_numbers_every_screw(language):
    for ring in {ring.screws.count: ring for ring in rings().values()}.values():
        canvas = draw_tightening_order(voice(language), ring)
        assert [int(text) for text in words(canvas) if text.isdecimal()] == list(range(1, ring.screws.count + 1))
        assert_legible(canvas)


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_size_is_drawn_legibly(language):
    for size in sizes().values():
        assert_legible(draw_coupling(voice(language), size))
    for ring in rings().values():
        for count in (1, 2, 3):
            assert_legible(draw_ring(voice(language), ring, count))


@pytest.mark.parametrize(
    ("name", "labels"),
    [("MD6", {"D Ø160", "Ø85", "Ø55", "L 144", "folga 4"}), ("MB60", {"D Ø130,5", "Ø105", "Ø70", "L 180"})],
)
def test_only_the_certain_dimensions_are_marked(name, labels):
    _, note, *texts = words(draw_coupling(voice("pt"), sizes()[name]))
    assert note.startswith("Esquemático")
    assert set(texts) == labels | {"D1", "furo máx."}


@pytest.mark.parametrize("language", ["pt", "en"])
def test_a_belt_coupling_is_dimensioned_over_its_belts(language):
    assert {"D2 Ø310", "D Ø200"} <= set(words(draw_coupling(voice(language), sizes()["CO200"])))


@pytest.mark.parametrize("language", ["pt", "en"])
def test_jaws_interlock_and_cones_taper(language):
    coupling = draw_coupling(voice(language), sizes()["MB38"])
    [left], [right] = outlines(coupling, DARK_METAL), outlines(coupling, METAL)
    assert max(x for x, _ in left) > min(x for x, _ in right)
    cones = outlines(draw_ring(voice(language), rings()["130x180"]), DARK_METAL)
    assert [len({y for _, y in cone}) for cone in cones] == [4] * 4


@pytest.mark.parametrize(("language", "label"), [("pt", "conjunto 215"), ("en", "stack 215")])
def test_a_stack_is_drawn_with_its_width(language, label):
    stack = draw_ring(voice(language), rings()["100x145"], 3)
    # L + 2 × L1 = 65 + 2 × 75
    assert {label, "L 65"} <= set(words(stack))
    job = Job(kind="drawing", params={"size": "100x145", "count": 3}, language=language)
    assert run_job(job).content == to_png(stack)

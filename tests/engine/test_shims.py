import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import RequestError, alignment_target, shim_moves
from engine.shims import Sweep
from tests.support.process import run_acopla


def rim_face(rim, sag, face, diameter, front, rear):
    readings = {"rim_mm": rim, "sag_mm": sag, "face_mm": face, "face_diameter_mm": diameter}
    return {"method": "rim_face", "front_mm": front, "rear_mm": rear} | readings


def reverse(a, b, sag, span, front, rear):
    return {
        "method": "reverse",
        "a_mm": a,
        "b_mm": b,
        "sag_mm": sag,
        "span_mm": span,
        "front_mm": front,
        "rear_mm": rear,
    }


# The published examples. Carrier's, the sixth, is in inches from the front feet.
WORKED = [
    (rim_face(0.42, -0.08, -0.06, 150, 320, 669), 0.122, -0.0176),
    (rim_face(0.30, 0, 0.09, 150, 320, 669), 0.342, 0.5514),
    (rim_face(0.20, 0, 0.03, 150, 320, 669), 0.164, 0.2338),
    (rim_face(-0.50, -0.10, -0.04, 100, 250, 750), -0.30, -0.50),
    (rim_face(-0.50, 0, -0.04, 100, 250, 750), -0.35, -0.55),
    (rim_face(0, 0, 0.012 * 25.4, 5 * 25.4, 0, 30 * 25.4), 0, 0.072 * 25.4),
    (reverse(0.42, -0.724, -0.08, 180, 320, 669), 0.122, -0.0176),
    (reverse(0.30, -0.084, 0, 180, 320, 669), 0.342, 0.5514),
    (reverse(0.30, -0.10, 0, 200, 300, 650), 0.300, 0.475),
    (reverse(-0.408, 0.312, 0, 120, 240, 740), -0.30, -0.50),
]


def test_the_ten_worked_examples_through_the_command():
    lines = [json.dumps(request) for request, _, _ in WORKED]
    done = run_acopla("shims", "--requests", "-", stdin="\n".join([*lines, "{}"]))
    *answers, error = map(json.loads, done.stdout.splitlines())
    moves = [(answer["front_move_mm"], answer["rear_move_mm"]) for answer in answers]
    assert moves == [pytest.approx((front, rear), abs=1e-6) for _, front, rear in WORKED]
    assert (done.returncode, error["error"]["field"]) == (0, "method")


def test_flags_take_a_negative_with_a_decimal_comma():
    flags = "--method reverse --a-mm 0,42 --b-mm -0,724 --sag-mm -0,08 --span-mm 180 --front-mm 320 --rear-mm 669"
    assert "Front feet: +0.122 mm\nRear feet: −0.018 mm" in run_acopla("shims", *flags.split()).stdout


@pytest.mark.parametrize(
    ("change", "field", "code"),
    [
        ({"sag_mm": 0.08}, "sag_mm", "sag_is_negative"),
        ({"rear_mm": 300}, "rear_mm", "rear_before_front"),
        ({"face_diameter_mm": 0}, "face_diameter_mm", "not_positive"),
        ({"face_mm": None}, "face_mm", "missing"),
        ({"a_mm": 0.1}, "a_mm", "other_method"),
        ({"rim_mm": math.nan}, "rim_mm", "out_of_limits"),
        ({"rim_mm": True}, "rim_mm", "not_a_number"),
        ({"sag": -0.08}, "sag", "unknown_field"),
    ],
)
def test_a_bad_request_names_its_field(change, field, code):
    with pytest.raises(RequestError) as error:
        shim_moves(WORKED[0][0] | change)
    assert (error.value.field, error.value.code) == (field, code)


# Space: x runs from the fixed machine to the movable one, y is up, and z is to the right as seen from behind the
# movable one. The fixed shaft is the x axis.
def dot(u, v):
    return sum(a * b for a, b in zip(u, v, strict=True))


def plus(u, v, times=1.0):
    return tuple(a + times * b for a, b in zip(u, v, strict=True))


def across(vector, axis):
    return plus(vector, axis, -dot(vector, axis))


def unit(vector):
    return plus((0, 0, 0), vector, 1 / math.hypot(*vector))


ORIGIN, X = (0, 0, 0), (1, 0, 0)
TOP_RIGHT_BOTTOM_LEFT = [(0, 1, 0), (0, 0, 1), (0, -1, 0), (0, 0, -1)]


def rim_sweep(centre, axis, hub_centre, hub_axis, radius, sag):
    """A dial turns about one shaft and points at its axis. It reads how far out it meets the other's hub."""
    readings = []
    for clock in TOP_RIGHT_BOTTOM_LEFT:
        start, outwards = across(plus(centre, hub_centre, -1), hub_axis), across(unit(across(clock, axis)), hub_axis)
        a, b, c = dot(outwards, outwards), dot(start, outwards), dot(start, start) - radius**2
        # A drooping bracket presses the plunger in on top, and draws it out underneath.
        readings.append((-b + math.sqrt(b * b - a * c)) / a - sag / 2 * clock[1])
    return Sweep(*(reading - readings[0] for reading in readings))


def face_sweep(hub_centre, hub_axis, diameter):
    """The plunger points along x, so it goes in as the face comes nearer."""
    places = [plus(ORIGIN, clock, diameter / 2) for clock in TOP_RIGHT_BOTTOM_LEFT]
    readings = [-dot(plus(hub_centre, place, -1), hub_axis) / hub_axis[0] for place in places]
    return Sweep(*(reading - readings[0] for reading in readings))


OFFSETS, SLOPES, SAGS = st.floats(-1, 1), st.floats(-0.002, 0.002), st.floats(-0.3, 0)


@given(
    st.tuples(OFFSETS, OFFSETS),
    st.tuples(SLOPES, SLOPES),
    st.tuples(SAGS, SAGS),
    st.floats(60, 150),
    st.floats(80, 300),
    st.floats(100, 500),
    st.floats(100, 900),
)
def test_moves_are_recovered_from_a_misaligned_shafts_geometry(offsets, slopes, sags, radius, span, front, base):
    centre, axis = (0, *offsets), unit((1, *slopes))
    rim, face = rim_sweep(ORIGIN, X, centre, axis, radius, sags[0]), face_sweep(centre, axis, 2 * radius)
    b = rim_sweep(plus(centre, axis, -span), axis, ORIGIN, X, radius, sags[1])
    for plane, offset, slope, (sag, sag_b) in zip(
        ("vertical", "horizontal"), offsets, slopes, (sags, (0, 0)), strict=True
    ):
        r, feet = getattr(rim, plane), (front, front + base)
        requests = [
            rim_face(r, sag, getattr(face, plane), 2 * radius, *feet),
            reverse(r, getattr(b, plane), sag, span, *feet) | {"sag_b_mm": sag_b},
        ]
        for answer in map(shim_moves, requests):
            back_onto_the_axis = [-(offset + slope * x) for x in feet]
            assert [answer.front_move_mm, answer.rear_move_mm] == pytest.approx(back_onto_the_axis, abs=0.001)
    assert not (rim.is_invalid or face.is_invalid)


@pytest.mark.parametrize(
    ("rpm", "offset", "angle"),
    [(860, 0.13, 0.10), (1750, 0.10, 0.08), (2950, 0.07, 0.07), (3500, 0.05, 0.06), (5000, 0.03, 0.05)],
)
def test_the_targets_are_skfs(rpm, offset, angle):
    target = alignment_target(rpm)
    assert (target.offset_mm, target.angle_mm_per_100, target.source) == (offset, angle, "SKF")

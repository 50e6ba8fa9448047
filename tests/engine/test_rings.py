import math
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import RequestError, find_material, rings, select_ring
from engine.locking.catalogue import materials, ring_catalogue
from engine.locking.tightening import crosswise_order

DUTY = {"shaft_mm": 130, "torque_nm": 3000, "peak_factor": 2, "hub_yield_mpa": 250}
YIELDS = [150, 180, 200, 220, 250, 270, 300, 350, 400]
SERIES = {1: 1, 2: 1.6, 3: 2.25}


def holds(diameter, ring, strength, factor):
    """MMP's hub formula, squared so that it is exact."""
    stress = Fraction(str(factor)) * Fraction(ring.hub_pressure_mpa)
    return diameter**2 * (Fraction(strength) - stress) >= ring.outer_mm**2 * (Fraction(strength) + stress)


def test_the_catalogue_is_whole_and_consistent():
    assert len(rings()) == 33
    assert sum(len(ring.hub_diameters_mm) for ring in rings().values()) == 297
    for small, large in pairwise(rings().values()):
        assert small.torque_nm < large.torque_nm and small.weight_kg < large.weight_kg
    for ring in rings().values():
        assert ring.torque_nm == pytest.approx(ring.axial_kn * ring.shaft_mm / 2, rel=0.045)
        assert ring.widths["L1"] == ring.widths["L"] + ring.screws.thread


@pytest.mark.parametrize("factor", [1.0, 0.8, 0.6])
def test_every_hub_cell(factor):
    for ring in rings().values():
        for strength, printed in zip(YIELDS, ring.hub_diameters_mm, strict=True):
            answer = select_ring(DUTY | {"shaft_mm": ring.shaft_mm, "hub_yield_mpa": strength, "hub_factor": factor})
            formula = next(mm for mm in range(ring.outer_mm, 2000) if holds(mm, ring, strength, factor))
            assert (answer.hub.formula_mm, answer.hub.printed_mm) == (formula, printed)
            assert answer.min_hub_diameter_mm == max(formula, printed)
            assert factor < 1 or printed < formula


@settings(max_examples=500)
@given(
    ring=st.sampled_from(list(rings().values())),
    share=st.floats(0.01, 1),
    peak=st.floats(1, 3),
    axial=st.sampled_from([0, 50, 400, 1650]),
    bending=st.sampled_from([0, 2000, 30000]),
    strength=st.integers(40, 600),
    factor=st.sampled_from([1.0, 0.8, 0.6]),
    stainless=st.booleans(),
)
def test_no_answer_is_under_the_load_or_either_hub_diameter(
    ring, share, peak, axial, bending, strength, factor, stainless
):
    torque = share * ring.torque_nm
    duty = {"shaft_mm": ring.shaft_mm, "torque_nm": torque, "peak_factor": peak, "axial_kn": axial}
    answer = select_ring(
        duty | {"bending_nm": bending, "hub_yield_mpa": strength, "hub_factor": factor, "stainless": stainless}
    )
    needed = math.sqrt((torque * peak) ** 2 + (axial * ring.shaft_mm / 2) ** 2 + 4 * bending**2)
    kept = 0.3 if stainless else 1
    enough = [n for n, f in SERIES.items() if f * kept * ring.torque_nm > needed and f * kept * ring.axial_kn > axial]
    if answer.status != "ok":
        assert not enough or strength <= ring.hub_pressure_mpa * factor
        return
    assert answer.count >= enough[0]
    assert holds(answer.min_hub_diameter_mm, ring, strength, factor)
    assert answer.min_hub_diameter_mm >= ring.hub_diameters_mm[max(0, sum(y <= strength for y in YIELDS) - 1)]


def test_materials():
    assert [find_material(name).yield_mpa for name in ("SAE 1045", "GG-22", "st 52", "aço 1020", "a36")] == [
        300,
        150,
        350,
        250,
        250,
    ]
    assert all(find_material(material.name) == material for material in materials())
    assert find_material("SAE 4140") is None
    assert list(ring_catalogue().materials) == YIELDS


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"shaft_mm": 127, "temperature_c": 151}, "temperature"),
        ({"hub_yield_mpa": 68}, "hub_too_weak"),
        ({"hub_width_mm": 60}, "hub_too_narrow"),
        ({"shaft_yield_mpa": 93}, "shaft_too_weak"),
        ({"shaft_yield_mpa": 186, "shaft_bore_mm": 5}, "wall_too_thin"),
        ({"shaft_yield_mpa": 300, "shaft_bore_mm": 80}, None),
        ({"shaft_yield_mpa": 300, "shaft_bore_mm": 81}, "wall_too_thin"),
    ],
)
def test_what_blocks(change, reason):
    assert select_ring(DUTY | change).reason == reason


def test_the_hub_factor_counts_the_whole_stack():
    assert select_ring(DUTY | {"hub_width_mm": 160}).hub.factor == 0.6
    assert select_ring(DUTY | {"hub_width_mm": 160, "torque_nm": 8000}).hub.factor == 1


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"peak_factor": 0.9}, "peak_factor"),
        ({"power_cv": 5, "rpm": 10}, "torque_nm"),
        ({"torque_nm": None, "power_cv": 5}, "rpm"),
        ({"torque_nm": 0}, "torque_nm"),
        ({"shaft_bore_mm": 40}, "shaft_yield_mpa"),
        ({"hub_yield_mpa": None, "hub_material": "wood"}, "hub_material"),
        ({"hub_factor": 0.1}, "hub_factor"),
        ({"axial_kn": -1}, "axial_kn"),
    ],
)
def test_a_bad_request_names_its_field(change, field):
    with pytest.raises(RequestError) as error:
        select_ring(DUTY | change)
    assert error.value.field == field


@pytest.mark.parametrize("screws", sorted({ring.screws.count for ring in rings().values()}))
def test_the_tightening_order_crosses_over_and_misses_no_screw(screws):
    order = crosswise_order(screws)
    assert sorted(order) == list(range(screws))
    for first, second in zip(order[::2], order[1::2], strict=False):
        assert min((first - second) % screws, (second - first) % screws) >= screws / 3

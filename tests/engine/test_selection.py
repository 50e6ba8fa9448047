from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine import RequestError, families, machines, select_coupling, sizes
from engine.answer import Load
from engine.request import CouplingRequest
from engine.sizing import size_family

MILL = {"driver": "electric", "machine": "mill", "hours": 8, "starts": 1, "power_cv": 30, "rpm": 1770}
# Typed from the catalogues, apart from data/factors.toml.
FS = {"light": 1, "moderate": 1.5, "heavy": 2, "very_heavy": 2.5}
ENGINE_STEP = {"electric": 0, "turbine": 0, "engine_4_6": 0.5, "engine_1_3": 1}


def answer(family, **changes):
    return select_coupling(MILL | changes).families[family]


def exact(value):
    return Fraction(str(value))


@pytest.mark.parametrize("name", ["MB", "CO", "MD"])
def test_every_printed_cell(name):
    family = families()[name]
    duty_for_column = {
        1.5: ("moderate", "electric"),
        2: ("heavy", "electric"),
        2.5: ("very_heavy", "electric"),
        3: ("very_heavy", "engine_4_6"),
        3.5: ("very_heavy", "engine_1_3"),
    }
    for cell in family.table.cells():
        load_class, driver = duty_for_column[cell.column]
        found = answer(name, load_class=load_class, driver=driver, power_cv=cell.power_cv, rpm=cell.rpm)
        kgfm = exact(716.2) * exact(cell.power_cv) * exact(cell.column) / cell.rpm
        start = family.rank(cell.size) if cell.size else 0
        passing = [s.name for s in family.sizes[start:] if exact(s.torque) >= kgfm and s.max_rpm >= cell.rpm]
        if name == "MD" and cell.size is None and driver == "electric":
            passing = [size for size in passing if family.rank(size) >= family.rank("MD11")]
        assert (found.table_size, found.method) == (cell.size, 1 if cell.size else 2), cell
        assert found.size == next(iter(passing), None), cell
        if found.size and cell.size:
            assert ("table_undersized" in found.warnings) == (found.size != cell.size), cell
        elif found.size:
            assert "table_has_no_size" in found.warnings, cell


shafts = st.none() | st.floats(5, 260)
torques = st.none() | st.floats(1, 400) | st.floats(1, 30_000)
duties = st.fixed_dictionaries(
    {
        "driver": st.sampled_from(list(ENGINE_STEP)),
        "machine": st.sampled_from([m.id for m in machines().values() if m.load_class]),
        "hours": st.floats(0.5, 24),
        "starts": st.floats(0, 40),
        "power_cv": st.sampled_from([3, 10, 50, 100, 250]) | st.floats(0.1, 600),
        "rpm": st.sampled_from([860, 1160, 1750, 3500]) | st.floats(20, 9000),
        "driver_shaft_mm": shafts,
        "driven_shaft_mm": shafts,
        "gear_ratio": st.none() | st.floats(1, 60),
        "reversing": st.booleans(),
        "oil": st.booleans(),
        "torque_nm": torques,
        "peak_torque_nm": torques,
        "brake_torque_nm": torques,
        "max_rpm": st.none() | st.floats(20, 9000),
    }
)


def independent_torque(family, duty):
    machine, hours, starts = machines()[duty["machine"]], duty["hours"], duty["starts"]
    fp = 1 if starts <= 5 else 1.2 if starts <= 20 else 1.3
    cv_per_rpm = duty["power_cv"] / duty["rpm"] * (duty["gear_ratio"] or 1)
    if family == "AD":
        f1 = 1 if hours <= 8 else 1.1 if hours <= 16 else 1.2
        f3 = {"electric": 1, "engine_4_6": 1.2, "engine_1_3": 1.5}[duty["driver"]]
        running, factor = 7020 * cv_per_rpm, f1 * fp * f3 * machine.acriflex_f4
    else:
        fs = (2.5 if duty["reversing"] else max(map(FS.get, machine.load_classes))) + ENGINE_STEP[duty["driver"]]
        ft = 0.9 if hours <= 2 else 1 if hours <= 12 else 1.1 if hours <= 16 else 1.2
        running, factor = 716.2 * cv_per_rpm * 9.80665, max(1.5, fs * ft * fp)
    running = max(running, duty["torque_nm"] or 0, duty["brake_torque_nm"] or 0)
    return max(running * factor, duty["peak_torque_nm"] or 0)


@settings(max_examples=600)
@given(duties)
def test_no_answer_fails_torque_speed_or_bore(duty):
    selection = select_coupling(duty)
    for found in selection.sized:
        size, torque = sizes()[found.size], independent_torque(found.family, duty)
        assert found.required_torque_nm == pytest.approx(torque)
        assert size.torque_nm >= torque * (1 - 1e-9)
        assert size.max_rpm >= max(duty["rpm"], duty["max_rpm"] or 0) / (duty["gear_ratio"] or 1) * (1 - 1e-9)
        for shaft in filter(None, (duty["driver_shaft_mm"], duty["driven_shaft_mm"])):
            assert (size.min_bore_mm or 0) <= shaft <= size.max_bore_mm + 1e-9
        if found.table_size:
            assert size.torque_nm >= sizes()[found.table_size].torque_nm
    allowed = [f.size for f in selection.sized if not duty["oil"] or f.family in ("MD", "AD")]
    assert selection.recommended == min(allowed, key=lambda name: sizes()[name].weight_kg, default=None)
    for found in selection.families.values():
        assert (found.status == "no_fit") == bool(found.nearest and found.nearest.failures)


@pytest.mark.parametrize(
    ("stated", "governing"),
    [
        ({"peak_torque_nm": 200}, "power"),
        ({"torque_nm": 130}, "torque"),
        ({"brake_torque_nm": 130}, "brake"),
        ({"peak_torque_nm": 240}, "peak"),
    ],
)
def test_the_answer_says_which_torque_governed(stated, governing):
    # 30 cv at 1770 rpm is 119 N·m, and the factor is 2.
    assert answer("MB", **stated).governing_torque == governing


@pytest.mark.parametrize(
    ("family", "within", "beyond", "code"),
    [
        ("MD", {"shaft_gap_mm": 5.5}, {"shaft_gap_mm": 5.6}, "needs_spacer"),  # 4 ± 1.5
        ("MB", {"shaft_gap_mm": 24}, {"shaft_gap_mm": 25}, "needs_spacer"),  # MB38 is 121 long
        ("MB", {"driven_shaft_mm": 18.3}, {"driven_shaft_mm": 18.2}, "shaft_overloaded"),  # ∛(16 · 119 / 100π)
        ("AD", {"explosive_area": False}, {"explosive_area": True}, "explosive_area"),
    ],
)
def test_what_no_catalogue_checks_is_warned_and_changes_no_size(family, within, beyond, code):
    good, bad = answer(family, **within), answer(family, **beyond)
    assert (code in good.warnings, code in bad.warnings, bad.size) == (False, True, good.size)


def test_a_rating_equal_to_the_load_passes():
    load = Load(
        factors=(),
        factor_product=1,
        service_factor=1,
        torque_constant=1,
        power_unit="cv",
        required_torque_nm=140,
    )
    assert size_family(families()["AD"], CouplingRequest(**MILL), load).size == "AD3"


def test_floating_point_does_not_move_a_factor_past_its_column():
    found = answer("MB", load_class="very_heavy", hours=24, power_cv=10, rpm=1750)
    assert (found.service_factor, found.table_cell.column) == (3.0, 3.0)


def test_a_printed_power_given_in_kw_still_uses_the_table():
    assert answer("MB", power_cv=None, power_kw=7.3549875, rpm=1750).method == 1


def test_the_answer_says_where_each_factor_came_from():
    found = answer("MB", hours=14, starts=10)
    assert [(f.symbol, f.value, f.row or f.up_to) for f in found.load.factors] == [
        ("Fs", 2, "heavy"),
        ("Ft", 1.1, 16),
        ("Fp", 1.2, 20),
    ]


def test_no_fit_names_the_nearest_size_and_what_blocked():
    nearest = answer("MB", driven_shaft_mm=80).nearest
    assert nearest.size == "MB65"
    assert [(c.what, c.needed, c.limit) for c in nearest.failures] == [("driven_shaft", 80, 75)]


def test_a_size_below_the_table_is_mentioned_only_with_both_shafts():
    duty = {"machine": "centrifugal_pump", "power_cv": 40, "rpm": 3500, "driver_shaft_mm": 38}
    assert answer("MD", **duty).smaller_by_method_2 is None
    found = answer("MD", **duty, driven_shaft_mm=38)
    assert (found.size, found.smaller_by_method_2) == ("MD6", "MD3")


@pytest.mark.parametrize(("rpm", "size"), [(3675, "MD6"), (3676, "MD4"), (3325, "MD6"), (3324, "MD4")])
def test_the_motor_shaft_floor_reaches_five_percent_either_side(rpm, size):
    assert answer("MD", machine="centrifugal_pump", power_cv=50, rpm=rpm).size == size


def test_the_closest_machine_for_ad_is_marked_as_the_users_choice():
    assert answer("AD", machine="shredder").reason == "needs_ad_machine"
    found = answer("AD", machine="shredder", ad_machine="Britadores")
    assert (found.service_factor, found.warnings[0]) == (3.0, "ad_machine_chosen")
    assert "ad_machine_lighter" in answer("AD", machine="shredder", ad_machine="generator").warnings


def test_a_closest_machine_never_replaces_a_listed_factor():
    found = answer("AD", ad_machine="generator")
    assert (found.service_factor, found.warnings[0]) == (2.0, "ad_machine_unused")
    assert answer("AD", ad_machine="crusher", reversing=True).status == "not_listed"


def test_out_of_range_comes_before_not_listed():
    assert answer("MB", machine="chipper", temperature_c=-21).status == "out_of_range"


@pytest.mark.parametrize(
    ("change", "field", "code"),
    [
        ({"hours": 25}, "hours", "out_of_limits"),
        ({"hours": True}, "hours", "not_a_number"),
        ({"hours": None}, "hours", "missing"),
        ({"rpm": 0}, "rpm", "not_positive"),
        ({"rpm": float("nan")}, "rpm", "out_of_limits"),
        ({"power_cv": float("inf")}, "power_cv", "out_of_limits"),
        ({"power_kw": 5}, "power_cv", "one_power"),
        ({"machine": "spaceship"}, "machine", "unknown_machine"),
        ({"driver": "horse"}, "driver", "bad_choice"),
        ({"driver_shaft": 42}, "driver_shaft", "unknown_field"),
        ({"ad_machine": "shredder"}, "ad_machine", "not_an_ad_machine"),
        ({"cylinders": 8}, "cylinders", "cylinders_disagree"),
    ],
)
def test_a_bad_request_names_its_field(change, field, code):
    with pytest.raises(RequestError) as error:
        select_coupling(MILL | change)
    assert (error.value.field, error.value.code) == (field, code)

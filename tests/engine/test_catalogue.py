import math
from itertools import pairwise

import pytest

from engine import families, find_machine, machines, sizes, weak_cells

MADEMIL = [family for family in families().values() if family.table]
CELLS = [cell for family in MADEMIL for cell in family.table.cells()]


def test_the_catalogues_are_whole():
    assert {name: len(family.sizes) for name, family in families().items()} == {
        "MB": 8,
        "CO": 8,
        "MD": 11,
        "AD": 9,
    }
    assert len(CELLS) == 1640
    assert sum(cell.size is not None for cell in CELLS) == 1420


@pytest.mark.parametrize("family", families().values(), ids=families())
def test_ratings_rise_with_size(family):
    for small, large in pairwise(family.sizes):
        assert small.torque_nm < large.torque_nm
        assert small.max_bore_mm < large.max_bore_mm
        assert small.weight_kg < large.weight_kg
        assert small.outer_diameter_mm < large.outer_diameter_mm
        assert small.max_rpm >= large.max_rpm


def test_lengths_add_up():
    for size in families()["MB"].sizes:
        assert size.dimensions["L"] == pytest.approx(2 * (size.dimensions["L1"] + size.dimensions["L2"]))
    for size in families()["MD"].sizes:
        assert size.dimensions["L"] == 2 * size.dimensions["L1"] + size.gap_mm


def test_ad_has_the_envelope_of_the_md_of_its_number():
    for ad in families()["AD"].sizes:
        md = sizes()[ad.same_envelope]
        assert ad.dimensions.items() <= md.dimensions.items()
        assert (ad.max_bore_mm, ad.gap_mm, ad.misalignment) == (md.max_bore_mm, md.gap_mm, md.misalignment)


def test_the_starred_cells_are_those_above_25_m_s():
    md = [cell for cell in families()["MD"].table.cells() if cell.size]
    fast = [cell for cell in md if math.pi * sizes()[cell.size].dimensions["D"] * cell.rpm / 60_000 > 25]
    assert fast == [cell for cell in md if cell.starred]
    assert len(fast) == 25


def test_116_printed_cells_are_too_weak():
    assert [len(weak_cells(family)) for family in MADEMIL] == [41, 54, 21]


def test_codes_are_text():
    assert [sizes()[name].code for name in ("CO80", "CO100", "CO150", "MD3")] == [
        "9.7",
        "9.8",
        "9.10",
        "9.80",
    ]


def test_every_name_leads_to_its_own_machine():
    for machine in machines().values():
        assert {find_machine(name).id for name in machine.all_names} == {machine.id}


@pytest.mark.parametrize(
    ("name", "machine"),
    [
        ("trefila", "wire_drawing_machine"),
        ("GERADOR PARA SOLDA", "welding_generator"),
        ("maquinas texteis", "textile_machine"),
        ("basculador de vagao", "wagon_tippler"),
        ("presses", "press"),
        ("winches", "winch"),
        ("centrifugal fans", "centrifugal_fan"),
        ("pontes rolantes", "overhead_crane"),
    ],
)
def test_names_in_ordinary_spellings(name, machine):
    assert find_machine(name).id == machine

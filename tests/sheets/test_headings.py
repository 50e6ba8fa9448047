"""A column is what its headings, its neighbours and its cells say together."""

from tests.support.lists import as_csv, as_xlsx, lines_of


def read(*rows, **choices):
    return lines_of(as_csv([row.split(";") for row in rows]), driver="electric", **choices)


def values(lines, *fields):
    return [tuple(line["understood"].get(field) for field in fields) for line in lines]


def test_a_count_of_machines_at_work_is_not_hours_and_standby_ones_are_added():
    rows = [["Equipamento", "Quantidade", None, "Motor", None], [None, "Operação", "Reserva", "kW", "rpm"]]
    data = as_xlsx([*rows, ["Britador", 2, 1, 15, 1170]], merged=[(0, 1, 0, 2), (0, 3, 0, 4)])
    [line] = lines_of(data, hours=16)
    assert (line["quantity"], line["understood"]["hours"]) == (3, 16)


def test_the_powers_unit_may_have_a_column_of_its_own():
    lines = read("Machine;MTR_PWR;PWR_UOM;MTR_SPD", "crusher;18.5;KW;1470", "crusher;750;W;1410", "crusher;25;HP;3540")
    assert values(lines, "power_kw", "power_hp") == [(18.5, None), (0.75, None), (None, 25)]


def test_a_power_with_no_unit_anywhere_says_that_it_is_taken_as_cv():
    [line] = read("Máquina;Potência;rpm", "britador;20;1750")
    assert {"code": "row_in_cv"} in line["notes"]


def test_a_machines_name_in_a_heading_says_whose_the_column_is():
    lines = read("Tipo de bomba;Bomba eixo (mm);cv;rpm;Eixo motor", "Centrífuga;32;20;1760;42")
    assert values(lines, "machine", "driver_shaft_mm", "driven_shaft_mm") == [("centrifugal_pump", 42, 32)]
    lines = read("Type;Fan RPM;Motor data HP;Motor RPM;Belt speed (m/s)", "Centrifugal fan;875;5;1750;2")
    assert values(lines, "machine", "power_hp", "rpm", "gear_ratio") == [("centrifugal_fan", 5, 1750, 2)]


def test_shafts_behind_a_gearbox_and_two_in_one_cell():
    lines = read("Machine;kW;rpm;Ratio;LSS dia (mm);Pulley shaft dia (mm)", "belt conveyor;15;1470;25;70;75")
    assert values(lines, "driver_shaft_mm", "driven_shaft_mm") == [(70, 75)]
    lines = read("Máquina;cv;rpm;Eixos (motor x máquina)", "picador;100;1180;75 x 80")
    assert values(lines, "driver_shaft_mm", "driven_shaft_mm") == [(75, 80)]
    lines = read("Description", "Geared motor 2.2 kW, output speed 48 rpm, for screw conveyor, output shaft 40 mm")
    assert values(lines, "driver_shaft_mm") == [(40,)]


def test_columns_that_only_look_like_a_field_fail_no_row():
    lines = read("Service;Load type;kW;Sync RPM;FL RPM", *["crusher;Motor;75;1800;1770"] * 3)
    assert values(lines, "load_class", "rpm") == [("very_heavy", 1770)] * 3

"""Lists as customers send them. The expected sizes are those of the acceptance cases."""

import io
import json
import random
import zipfile

import pytest
from openpyxl import Workbook, load_workbook

from bot.sheets.batch import Batch
from bot.sheets.limits import SheetError
from engine import select_coupling, with_usual_shaft
from engine.driven import LOAD_CLASSES
from engine.selection import recommended_sizes, select_briefly
from tests.support.cases import CASES
from tests.support.lists import as_csv, as_xlsx, lines_of, outcomes, written
from tests.support.process import run_acopla

FIVE = ["MB38", "MB65", "MB28", "MB28", "MB48"]


def case(name):
    return (CASES / "lists" / name).read_bytes()


def understood(name, field):
    return [line["understood"].get(field) for line in lines_of(case(name))]


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("gearmotors.csv", ["AD13", "MB55", "MD11", "MB38", "MD11"]),
        ("current-column.csv", ["MB38", "MB28", "MB28", "MB55", "MB28"]),
        ("group-header.xlsx", FIVE),
        ("old-excel.xls", FIVE),
        ("libreoffice.ods", FIVE),
        ("merged-cells.xlsx", ["MD11"] * 3 + ["MB38"] * 2),
        ("two-blocks.csv", ["MB38", "MB65", "MB28", "MB38", "MB65", "MB48"]),
        ("coloured-last-row.xlsx", ["MB28"]),
    ],
)
def test_sizes(name, sizes):
    assert outcomes(case(name)) == sizes


@pytest.mark.parametrize(
    ("name", "field", "values"),
    [
        (
            "register.xlsx",
            "machine",
            ["agitator", "centrifugal_pump", None, "reciprocating_pump", None, None, None, "mill", "mill"],
        ),
        ("register.xlsx", "hours", [None] * 9),
        ("register.xlsx", "power_kw", [15, 11, 30, 22, 3, 11, 3, 45, 30]),
        ("register-with-hours.xlsx", "hours", [24] * 9),
        ("descriptions.csv", "gear_ratio", [40.5, 25, 31.5, None, 50]),
        ("descriptions.csv", "temperature_c", [None] * 5),
        ("shaft-height.csv", "driver_shaft_mm", [24, 28, 38, 42, 55]),
        ("shaft-height.csv", "hours", [8] * 5),
        ("starters.csv", "driver", ["electric"] * 5),
        ("two-sheets.xlsx", "rpm", [2900] * 5 + [1450] * 5),
        ("tender.csv", "power_cv", [30, 102, 15, 7, 61]),
        ("sub-headers.xlsx", "power_kw", [22, 75, 11, 5.5, 45]),
        ("sub-headers.xlsx", "gear_ratio", pytest.approx([1770 / 88, 1185 / 59, 20, 20, 1775 / 89], rel=1e-4)),
        ("unit-repeated.csv", "driven_shaft_mm", [70, 28, 50, 45, 65]),
    ],
)
def test_what_is_understood(name, field, values):
    assert understood(name, field) == values


def test_a_50_hz_motor_and_the_stated_defaults():
    line = lines_of(case("register.xlsx"))[-1]
    assert (line["recommended"], line["sheet"], line["request"]["starts"]) == ("MB48", "Plan1", 40)
    assert {"hours", "starts"} <= set(line["assumed"])


def test_totals_count_pieces():
    totals = written(case("gearmotors.csv"), ".csv").decode().partition("Totais")[2].splitlines()[2:]
    assert sum(int(line.split(";")[-1]) for line in totals) == 9


def test_a_row_says_when_a_lighter_service_would_do():
    # 50 cv at 1780 rpm: Fc 3.12 needs 62.8 kgf·m and Fc 1.8 needs 36.2, either side of the MB38's 40.
    rows = [["Máquina", "cv", "Polos", "Eixo motor"], ["moinho", 50, 4, 42]]
    assert "pode bastar o MB38" in written(as_csv(rows), ".csv").decode()


def test_an_open_machine_gets_a_size_for_each_class_and_a_drop_down():
    data = as_xlsx([["Máquina", "cv", "rpm", "Eixo motor"], ["bomba", 50, 1780, 42], ["bomba", 1, 1720, 19]])
    differing, agreeing = lines_of(data, hours=8, starts=1)
    duty = {"driver": "electric", "hours": 8, "starts": 1, "power_cv": 50, "rpm": 1780, "driver_shaft_mm": 42}
    expected = {name: select_coupling(duty | {"load_class": name}).recommended for name in LOAD_CLASSES}
    assert (differing["error"]["code"], differing["by_load_class"]) == ("which_kind", expected)
    assert (agreeing["recommended"], "error" in agreeing) == ("MB28", False)
    book = load_workbook(io.BytesIO(written(data, ".xlsx")))
    [choice] = book.active.data_validations.dataValidation
    assert (str(choice.sqref), choice.formula1) == ("E2", '"leve,moderada,pesada,muito pesada"')
    book.active["E2"] = "muito pesada"
    book.save(again := io.BytesIO())
    assert outcomes(again.getvalue(), hours=8, starts=1) == [expected["very_heavy"], "MB28"]


@pytest.mark.parametrize("heading", ["Descrição", "Obs", "Fabricante", "XYZ"])
def test_a_gearmotor_in_any_cell_is_never_sized_at_motor_speed(heading):
    rows = [
        ["Máquina", "cv", "Polos", heading],
        *(["misturador", 10, 4, text] for text in ("motorredutor SEW", "MOTOREDUTOR i=30", "redutor à parte")),
    ]
    without, with_ratio, separate = lines_of(as_csv(rows))
    assert (without["error"]["code"], with_ratio["request"]["gear_ratio"]) == ("needs_ratio", 30)
    assert {"code": "row_is_motor_side"} in separate["notes"]


def test_a_bare_i_is_a_ratio_unless_it_follows_the_power():
    def ratios(figures):
        rows = [["moinho", power, 4, figure] for power, figure in zip((5, 10, 30), figures, strict=True)]
        return [
            line["understood"].get("gear_ratio") for line in lines_of(as_csv([["Máquina", "cv", "Polos", "I"], *rows]))
        ]

    assert (ratios([14, 26, 75]), ratios([40, 10, 15])) == ([None] * 3, [40, 10, 15])


def test_an_explosive_area_and_an_error_value():
    rows = [
        ["Máquina", "kW", "RPM", "Área classificada", "Redução"],
        ["moinho", 5, 1740, "Zona 1"],
        ["moinho", 5, 1740, "não", "#REF!"],
    ]
    first, second = lines_of(as_xlsx(rows))
    assert "explosive_area" in first["families"]["MB"]["warnings"]
    assert "#REF!" in second["error"]["message"]


def test_the_flags(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv([["Item", "X", "Y", "H"], ["a", 75, 1800, 3]]))
    flags = ["--hours", "7,5", "--starts=1", "--driver", "engine_4_6", "--load-class", "pesada", "--column", "h=ignore"]
    flags += ["--column", "X=power_kw", "--column", "Y=rpm"]
    line = json.loads(run_acopla("batch", tmp_path / "a.csv", "--json", *flags).stdout)
    assert line["understood"] == {
        "driver": "engine_4_6",
        "load_class": "heavy",
        "hours": 7.5,
        "starts": 1,
        "power_kw": 75,
        "rpm": 1800,
    }
    for bad in (["--hours", "25"], ["--column", "X=colour"], ["--column", "Z=rpm"]):
        refused = run_acopla("batch", tmp_path / "a.csv", *bad)
        assert (refused.returncode, len(refused.stderr.splitlines())) == (2, 1)


def edited(data, name, old, new):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as target:
        for entry in source.namelist():
            content = source.read(entry)
            assert entry != name or old in content
            target.writestr(entry, content.replace(old, new, 1) if entry == name else content)
    return changed.getvalue()


def test_small_files_that_spread_over_a_huge_sheet_are_refused():
    book, far = Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = "Máquina", 1
    book.save(far)
    row = b'<table:table-row table:number-rows-repeated="900000"><table:table-cell table:number-columns-repeated="900"'
    row += b' office:value-type="float" office:value="1"/></table:table-row></table:table>'
    for data in (far.getvalue(), edited(case("libreoffice.ods"), "content.xml", b"</table:table>", row)):
        with pytest.raises(SheetError) as error:
            Batch(data)
        assert error.value.code in ("too_many_rows", "unreadable")


def test_merged_cells_in_an_open_document():
    def row(*cells):
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    def cell(text, more=""):
        return f'<table:table-cell office:value-type="string" {more}><text:p>{text}</text:p></table:table-cell>'

    rows = row(*map(cell, ("Máquina", "cv", "Polos", "Redução")))
    rows += row(*map(cell, ("moinho", 5, 4)), cell(30, 'table:number-rows-spanned="2"'))
    rows += row(*map(cell, ("moinho", 5, 4)), "<table:covered-table-cell/>")
    added = f'</table:table><table:table table:name="B">{rows}</table:table>'.encode()
    lines = lines_of(edited(case("libreoffice.ods"), "content.xml", b"</table:table>", added))
    assert [line["understood"].get("gear_ratio") for line in lines if line["sheet"] == "B"] == [30, 30]


HEADINGS = {
    "machine": [("Máquina",), ("EQUIPAMENTO",), ("Descrição",), ("Driven machine",)],
    "power_kw": [("Potência (kW)",), ("POT. KW",), ("Potência", "kW"), ("Motor", "Rated power [kW]"), ("kW",)],
    "rpm": [("RPM",), ("Rotação", "Motor"), ("Motor", "Speed (rpm)"), ("Velocidade nominal", "rpm")],
    "hours": [("Horas/dia",), ("Operação", "h/dia"), ("Daily hours",), ("REGIME",)],
    "starts": [("Partidas/h",), ("Operação", "Partidas por hora"), ("Starts per hour",)],
    "gear_ratio": [("Redução",), ("Redutor", "Relação"), ("Gear ratio",)],
    "driven_shaft_mm": [("Eixo máquina (mm)",), ("Eixo", "Acionado"), ("Machine shaft", "mm")],
}
NOISE = {("I (A)",): 31.5, ("H",): 132, ("Potência", "Absorvida (kW)"): 3, ("Ano",): 2004, ("Rolamento", "Eixo"): 40}


def random_block(chance, top):
    """Rows, merged ranges and duties."""
    fields = chance.sample([*HEADINGS, *chance.sample(list(NOISE), 2)], len(HEADINGS) + 2)
    headings = [chance.choice(HEADINGS[field]) if field in HEADINGS else field for field in fields]
    height = max(map(len, headings))
    rows = [[parts[level] if level < len(parts) else None for parts in headings] for level in range(height)]
    merged = [(top, i, top + height - 1, i) for i, parts in enumerate(headings) if len(parts) < height]
    names = {"mill": "moinho", "mixer": "MISTURADOR 2", "crusher": "britador", "centrifugal_pump": "bomba centrífuga"}
    duties, ratio = [], chance.choice([5, 12.5])
    for _ in range(3):
        figures = [
            chance.choice(options) for options in ([4, 11, 22], [1170, 1765], [8, 16], [1, 10], [ratio], [50, 70])
        ]
        duties.append(dict(zip(HEADINGS, [chance.choice(list(names)), *figures], strict=True)))
        rows.append([NOISE.get(field) or names.get(duties[-1][field], duties[-1][field]) for field in fields])
    merged.append((top + height, fields.index("gear_ratio"), top + height + 2, fields.index("gear_ratio")))
    return rows, merged, duties


@pytest.mark.parametrize("seed", range(25))
def test_no_layout_changes_a_size(seed):
    chance, rows, merged, duties = random.Random(seed), [["Lista de motores"], []], [], []
    for _ in range(chance.randint(1, 4)):
        block = random_block(chance, len(rows))
        rows, merged, duties = (
            rows + block[0] + [[], ["Setor"]][: chance.randint(0, 2)],
            merged + block[1],
            duties + block[2],
        )
    expected = [select_coupling(duty | {"driver": "electric"}).recommended for duty in duties]
    assert outcomes(as_xlsx(rows, merged=merged)) == expected, rows


def test_the_quick_ways_agree_with_the_whole_answer():
    chance = random.Random(6)
    for _ in range(400):
        duty = {"driver": "electric", "machine": chance.choice(["mill", "crusher", "centrifugal_pump", "chipper"])}
        duty |= {"hours": 8, "starts": chance.choice([1, 30, 50]), "oil": chance.random() < 0.2}
        duty |= {"power_cv": chance.choice([1, 20, 75, 400]), "rpm": chance.choice([860, 1750, 1770, 3500])}
        duty |= {"driver_shaft_mm": chance.choice([None, 42]), "driven_shaft_mm": chance.choice([None, 30, 90])}
        whole, brief = select_coupling(duty), select_briefly(duty)
        shown = with_usual_shaft(whole)
        assert recommended_sizes(duty) == (whole.recommended, shown.recommended)
        assert [found.size for found in brief.families.values()] == [found.size for found in shown.families.values()]
        assert (brief.best and brief.best.warnings) == (shown.best and shown.best.warnings)

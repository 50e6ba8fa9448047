import datetime
import io
import json
import zipfile

import pytest
from openpyxl import load_workbook

from bot.sheets import report
from bot.sheets.batch import Batch
from bot.sheets.limits import MAX_ROWS, MAX_UNPACKED_BYTES, SheetError
from bot.sheets.report import template
from bot.views.voice import voice
from tests.support.cases import assert_matches, load_cases
from tests.support.lists import as_csv, as_xlsx, outcomes, written
from tests.support.process import run_acopla

HEADER = [
    "TAG",
    "Acionamento",
    "Máquina",
    "Horas/dia",
    "Partidas por hora",
    "Potência (cv)",
    "Rotação (rpm)",
    "Eixo motor (mm)",
]
ROWS = [
    ["B-1", "Elétrico", "Bomba centrífuga", "14", "10", "20", "1.750", "42"],
    ["V-2", "motor elétrico", "exaustor", "18", "16", "7,5", "1750", ""],
    ["M-3", "eletrico", "MOINHOS", "8", "1", "100", "1750", "-"],
]
SIZES = ["MB38", "MB28", "MB55"]


def refusal_of(data):
    with pytest.raises(SheetError) as error:
        Batch(data)
    return error.value


@pytest.mark.parametrize("delimiter", ";,\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_csv_as_people_save_it(delimiter, encoding):
    rows = [["Lista de motores, usina; 2026"], [], HEADER, ROWS[0], [""] * 8, *ROWS[1:], []]
    assert outcomes(as_csv(rows, delimiter, encoding)) == SIZES


def test_headers_in_english_in_any_order_and_unit():
    header = [
        " RPM ",
        "power [kW]",
        "DRIVEN MACHINE",
        "starts/hr",
        "Driver",
        "Hours a day",
        "Motor shaft (in)",
        "Ratio",
    ]
    rows = [
        [1750, 14.71, "centrifugal pump", 10, "electric", datetime.time(14), 1.625],
        [1760, 7.355, "belt conveyor", 4, "electric", 20, None, datetime.time(1, 30)],
    ]
    assert outcomes(as_xlsx([["Plant"], header, *rows], first_sheet="Cover")) == ["MB38", "MD11"]


def test_poles_and_frames_stand_for_driver_speed_and_shaft():
    rows = [["Equipamento", "Horas", "Partidas", "cv", "Pólos", "Carcaça"], ["bomba centrífuga", 14, 10, 20, 4, "160M"]]
    assert outcomes(as_csv(rows)) == ["MB38"]


def test_the_acceptance_cases_as_a_sheet(tmp_path):
    cases = load_cases("couplings.jsonl")
    fields = list(dict.fromkeys(field for case in cases for field in case["request"]))
    (tmp_path / "a.csv").write_bytes(
        as_csv([fields, *([case["request"].get(f) for f in fields] for case in cases)], ",")
    )
    lines = run_acopla("batch", tmp_path / "a.csv", "--json").stdout.splitlines()
    for number, (case, line) in enumerate(zip(cases, lines, strict=True), 2):
        assert_matches(json.loads(line), case["expect"] | {"row": number}, case["about"])


@pytest.mark.parametrize(
    ("column", "text", "reason"),
    [
        (3, "25", "Horas/dia “25”: it must be from 0.01 to 24"),
        (5, "", "Potência (cv): it is missing"),
        (5, "1.500", "Potência (cv) “1.500”: it can be read in more than one way"),
        (5, "nan", "Potência (cv) “nan”: I need a number"),
        (6, "1750/3500", "Rotação (rpm) “1750/3500”: "),
        (1, "diesel", "Acionamento “diesel”: say which driver"),
    ],
)
def test_a_bad_row_gets_its_reason_and_stops_nothing(column, text, reason):
    bad = [*ROWS[0][:column], text, *ROWS[0][column + 1 :]]
    first, *rest = outcomes(as_csv([HEADER, bad, *ROWS]))
    assert first.startswith(reason)
    assert rest == SIZES


def test_an_unquoted_decimal_comma_or_a_stray_quote_spoils_only_its_row():
    lines = [
        ",".join(HEADER),
        "X,elétrico,moinho,8,1,7,5,1750,28",
        '"Y,elétrico,moinho,8,1,5,1750,28',
        ",".join(ROWS[0]),
    ]
    first, second, third = outcomes("\n".join(lines).encode())
    assert "more cells than the header" in first
    assert "missing" in second
    assert third == "MB38"


def test_the_workbook_comes_back_with_answers_and_totals():
    book = load_workbook(io.BytesIO(written(as_xlsx([["Usina"], HEADER, *ROWS, ROWS[0]]), ".xlsx")))
    title, header, *rows = book.worksheets[0].values
    first, second = (dict(zip(header, row, strict=True)) for row in rows[:2])
    assert (title[0], first["TAG"], first["Recomendado"], first["Código"]) == ("Usina", "B-1", "MB38", "9.73")
    assert (first["Torque exigido (N·m)"], first["Tamanho MD"]) == (120.4, "MD4")
    assert "não cabe nele" in first["Avisos"]
    assert "“exaustor” tratado como: Ventilador centrífugo" in second["Avisos"]
    assert list(book.worksheets[1].values)[1:] == [
        ("9.71", "MB28", "Mademil", 1),
        ("9.73", "MB38", "Mademil", 2),
        ("9.76", "MB55", "Mademil", 1),
    ]


@pytest.mark.parametrize("make", [as_csv, as_xlsx])
@pytest.mark.parametrize("formula", ["=1+1", "+SUM(A1)", "-2+3", "@cmd"])
def test_formulas_stay_text(make, formula):
    data = make([HEADER, [formula, *ROWS[0][1:]]])
    cell = load_workbook(io.BytesIO(written(data, ".xlsx"))).worksheets[0]["A2"]
    assert (cell.value, cell.data_type) == (formula, "s")
    assert written(data, ".csv").decode().splitlines()[1].startswith(f"'{formula};")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_template_and_a_returned_file_can_be_sent_again(suffix, language):
    once = written(template(voice(language), suffix), suffix, language)
    assert outcomes(once) == ["MB38", "MB65"]
    assert written(once, ".csv", language) == written(template(voice(language), suffix), ".csv", language)


def test_files_that_are_refused():
    with pytest.raises(SheetError) as error:
        written(as_csv([HEADER[:5], ROWS[0][:5]]), ".csv", "en")
    assert error.value.params == {"names": "Power (cv) and Speed (rpm)"}
    assert [refusal_of(data).code for data in (b"", as_csv([HEADER]))] == ["empty"] * 2
    assert [refusal_of(data).code for data in (b"PK\x03\x04broken", bytes(range(256)))] == ["unreadable"] * 2
    assert refusal_of(as_csv([HEADER, *[ROWS[0]] * (MAX_ROWS + 1)])).code == "too_many_rows"
    assert refusal_of(as_xlsx([HEADER, *[[1]] * (MAX_ROWS + 1040)])).code == "too_many_rows"
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * (MAX_UNPACKED_BYTES + 1))
    assert refusal_of(bomb.getvalue()).code == "too_large_unpacked"


def test_two_columns_for_one_figure_must_agree():
    rows = [[*HEADER, "RPM"], [*ROWS[0], 1750], [*ROWS[0], 3500]]
    assert outcomes(as_csv(rows)) == ["MB38", "RPM “3500”: it disagrees with another column"]


def test_a_long_run_reports_progress(monkeypatch):
    monkeypatch.setattr(report, "_PROGRESS_SECONDS", -1)
    reports = []
    written(as_csv([HEADER, *ROWS]), ".csv", "en", reports.append)
    assert reports[1] == "2 of 3 rows done…"


def test_the_command_writes_beside_the_file(tmp_path):
    (tmp_path / "motores.csv").write_bytes(as_csv([HEADER, *ROWS]))
    assert "Sized: 3" in run_acopla("batch", tmp_path / "motores.csv").stdout
    assert ";MB38;9.73;120,4;" in (tmp_path / "motores-acopla.csv").read_text(encoding="utf-8-sig")
    assert "Sized: 3" in run_acopla("chat", stdin=str(tmp_path / "motores.csv")).stdout


def test_a_row_of_units_under_the_header_and_a_sum_at_the_foot():
    header = ["Acionamento", "Máquina", "Horas", "Partidas", "Potência", "Rotação"]
    rows = [
        header,
        ["", "", "h/dia", "1/h", "kW", "rpm"],
        ["elétrico", "moinho", 8, 1, 75, 1770],
        ["Total", "", 8, 1, 75],
    ]
    # 75 kW needs 809 N·m, over the MB48's 755; 75 cv would not.
    assert outcomes(as_csv(rows)) == ["MB55"]


def test_a_utf8_file_with_one_windows_byte():
    assert outcomes(as_csv([HEADER, *ROWS]).replace(b"B-1", b"B\xba1")) == SIZES

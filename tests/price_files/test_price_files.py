import datetime
import json
from decimal import Decimal

import pytest

from bot.price_files.reader import read_price_file
from bot.sheets.limits import SheetError
from tests.support.lists import as_csv, as_xlsx
from tests.support.prices import ROWS
from tests.support.process import run_acopla

HEADINGS = ["Código", "Descrição", "Preço"]


def outcomes(data, **corrections):
    found = read_price_file(data, corrections)
    return [*found.offers, *(problem.code for _, problem in found.problems)]


@pytest.mark.parametrize(
    ("code", "name", "expected"),
    [
        ("9.8", None, "CO100"),
        ("9.80", None, "MD3"),
        ("9.10", None, "CO150"),
        ("9.90", None, "MD18"),
        (9.8, "MD 3", "MD3"),
        (9.8, "Acopl. de correias CO-100", "CO100"),
        ("9.8", "MD3", "MD3"),
        (9.1, "CO150", "CO150"),
        (9.83, None, "MD6"),
        (9.8, None, "code_became_a_number"),
        (9.9, "Acoplamento", "code_became_a_number"),
        ("9,80", None, "code_became_a_number"),
        (datetime.date(2026, 10, 9), None, "code_became_a_date"),
        (datetime.date(2026, 10, 9), "CO150", "CO150"),
        (9.8, "MD4", "code_and_name_differ"),
        ("9.83", "Kit MD6", "code_and_name_differ"),
        ("9.83b", "Kit MD6", "9.83B"),
        ("9.83/1", None, "9.83/1"),
        ("9.89B", "Kit MD17/MD18", "9.89B"),
        (10442, "Kit 9.83B", "9.83B"),
        (10442, "ACOPLAMENTO ELÁSTICO MB 38 C/ ELEMENTO", "MB38"),
        ("AD9", None, "AD9"),
        ("ACP-MB38", "Acoplamento Mademil MB 38", "MB38"),
        ("BUC-AD6", "Jogo de buchas", "not_the_whole"),
        ("POL-AD5", "Polia", "not_the_whole"),
        (None, "Teteflex D7", "MD7"),
        (None, "Anel MMP 7015.1 130x180", "130x180"),
        (None, "Anel MMP 7012 130x180", "not_the_whole"),
        (None, "Anel inox 130x180", "not_the_whole"),
        (None, "Elemento MB38", "not_the_whole"),
        (None, "Acoplamento MB38 - só o cubo", "not_the_whole"),
        (None, "Polia AD 5", "not_the_whole"),
        (None, "Rotex 38 (similar MB42)", "not_the_whole"),
        ("77", "Rolamento 6205", "not_ours"),
    ],
)
def test_what_a_row_is_about(code, name, expected):
    assert outcomes(as_xlsx([HEADINGS, [code, name, 10]])) == [expected]


def test_one_lost_zero_in_a_csv_puts_its_other_codes_in_doubt():
    rows = [["Código", "Preço"], ["9.1", "10"], ["9.8", "10"], ["9.83", "10"]]
    assert outcomes(as_csv(rows)) == ["MD6", "code_became_a_number", "code_became_a_number"]


@pytest.mark.parametrize(
    ("cell", "other", "expected"),
    [
        ("R$ 1.234,56", "1", "1234.56"),
        ("1,234.56", "1", "1234.56"),
        ("1 234,5", "1", "1234.50"),
        (0.1 + 0.2, "1", "0.30"),
        (1.25, "1", "1.25"),
        ("1.250", "9,90", "1250.00"),
        ("1,250", "9.90", "1250.00"),
        ("1.250", "9.90", "unclear_price"),
        ("1.250", "1", "unclear_price"),
        ("12,3,4", "1", "bad_price"),
        ("-5", "1", "bad_price"),
        ("caro", "1", "bad_price"),
        ("0,00", "1", "no_price"),
        ("Sob consulta", "1", "no_price"),
        (None, "1", "no_price"),
    ],
)
def test_prices(cell, other, expected):
    found = read_price_file(as_xlsx([["Size", "Price"], ["MD6", cell], ["MD7", other]]), {})
    assert str(found.offers["MD6"].price if "MD6" in found.offers else found.problems[0][1].code) == expected


@pytest.mark.parametrize(
    ("cell", "stock"),
    [
        ("12 un", 12),
        ("1.200", 1200),
        ("3,00", 3),
        ("12,000", 12),
        ("-2", 0),
        ("Sim", True),
        ("esgotado", False),
        ("", None),
    ],
)
def test_stock(cell, stock):
    offer = read_price_file(
        as_csv([["Size", "Price", "Stock", "Lead time (weeks)"], ["MD6", "9", cell, "2"]]), {}
    ).offers["MD6"]
    assert (offer.price, offer.stock, type(offer.stock), offer.lead_time) == (Decimal(9), stock, type(stock), 14)


def test_a_cost_is_never_a_price_and_two_prices_are_not_chosen_between():
    rows = [["Tabela"], [], ["Produto", "Preço de custo", "Preço varejo", "Preço atacado"], ["MD6", "1", "3", "2"]]
    with pytest.raises(SheetError, match="several_columns"):
        outcomes(as_csv(rows))
    assert read_price_file(as_csv(rows), {"preco atacado": "price"}).offers["MD6"].price == 2
    with pytest.raises(SheetError, match="no_price_columns"):
        outcomes(as_csv([row[:2] for row in rows]))


def test_a_repeat_must_agree_and_an_unquoted_comma_is_caught():
    assert outcomes(as_csv([HEADINGS, ["9.83", "", "5"], ["", "MD6", "5"], ["", "MD6", "6"]])) == [
        "MD6",
        "listed_twice",
    ]
    assert outcomes(b"size,price\nMD6,12,50") == ["too_many_cells"]


def test_the_command_is_all_or_nothing(backend, tmp_path):
    def load(rows, *flags):
        (tmp_path / "list.csv").write_bytes(as_csv(rows))
        return run_acopla("prices", "import", tmp_path / "list.csv", *flags, **backend)

    done = load([*ROWS, ["77", "Rolamento 6205", "20"]], "--date", "01/12/2026")
    assert done.returncode == 0
    assert "Loaded 7 prices in BRL, dated Dec 1, 2026." in done.stdout
    assert "row 9, “77 Rolamento 6205”" in done.stdout
    failed = load([HEADINGS, ["9.73", "MB38", "1,00"], ["9.74", "MB42", "caro"]], "--json")
    assert (failed.returncode, [row["row"] for row in json.loads(failed.stdout)["refused"]]) == (2, [3])
    assert "MB38: R$1,234.50" in run_acopla("show", "MB38", **backend).stdout
    assert load([["Size", "Price"], ["AD9", "US$ 5.00"]]).returncode == 0
    listed = json.loads(run_acopla("prices", "show", "--json", **backend).stdout)
    assert (listed["currency"], list(listed["offers"])) == ("USD", ["AD9"])
    run_acopla("prices", "clear", **backend)
    assert "💰" not in run_acopla("show", "AD9", **backend).stdout


def test_a_minimum_is_no_stock_a_tax_note_hides_no_price_and_inactive_rows_stay_out():
    rows = [
        ["Item", "Preço s/ IPI", "Valor IPI", "Qtd mínima", "Situação"],
        ["MD6", "9", "1", "10", "Ativo"],
        ["MD4", "5", "1", "10", "Inativo"],
    ]
    assert outcomes(as_csv(rows)) == ["MD6", "inactive"]
    offer = read_price_file(as_csv(rows), {}).offers["MD6"]
    assert (offer.price, offer.stock) == (9, None)


def test_a_whole_lead_time_is_days_however_it_is_written():
    rows = [["Size", "Price", "Lead time"], ["MD6", "9", "15.0"]]
    assert read_price_file(as_csv(rows), {}).offers["MD6"].lead_time == 15


@pytest.mark.parametrize("cell", ["12,000", "2.5", "muito"])
def test_a_stock_that_is_not_plainly_a_count_is_refused(cell):
    assert outcomes(as_xlsx([["Size", "Price", "Stock"], ["MD6", 9, cell]])) == ["bad_stock"]


@pytest.mark.parametrize(
    "headings",
    [
        ["CODPROD", "DESCRPROD", "VLRCUSTO", "VLRVENDA", "QTDESTOQUE"],
        ["Material", "Texto breve", "Custo", "Varejo", "Utilização livre"],
        ["PartCode", "ProductName", "UnitCost", "RetailPrice", "Unrestricted"],
    ],
)
def test_a_stock_systems_export(headings):
    rows = [headings, ["1001", "Acoplamento MD6", "100.0000", "312.5000", "4.000"]]
    offer = read_price_file(as_csv(rows), {}).offers["MD6"]
    assert (offer.price, offer.stock) == (Decimal("312.50"), 4)


def test_wholesale_and_retail_are_asked_about():
    with pytest.raises(SheetError, match="several_columns"):
        read_price_file(as_csv([["Produto", "Atacado", "Varejo"], ["MD6", "10", "12"]]), {})


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Por", "10", "price_for_several"),
        ("Por", "1", "MD6"),
        ("UM", "CENTO", "price_for_several"),
        ("Unit", "EA", "MD6"),
        ("Preço do elemento", "35", "MD6"),
    ],
)
def test_a_price_is_for_one_coupling(heading, cell, expected):
    assert outcomes(as_csv([["Produto", "Preço", heading], ["MD6", "1990", cell]])) == [expected]


def test_stock_on_order_is_no_stock():
    offer = read_price_file(as_csv([["Size", "Unit.", "Qty On Hand", "Qty On Order"], ["MD6", "9", "3", "50"]]), {})
    assert (offer.offers["MD6"].price, offer.offers["MD6"].stock) == (9, 3)


def test_the_field_names_of_a_protheus_export():
    rows = [["B1_COD", "B1_DESC", "DA1_PRCVEN", "B2_QATU"], ["A1", "ACOPLAMENTO MD6", "10,50", "3"]]
    offer = read_price_file(as_csv(rows), {}).offers["MD6"]
    assert (str(offer.price), offer.stock) == ("10.50", 3)

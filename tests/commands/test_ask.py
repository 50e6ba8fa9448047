import json

from tests.support.process import run_acopla


def as_json(*args):
    return json.loads(run_acopla(*args, "--json").stdout)


def test_ask_selects_when_only_shafts_are_missing():
    found = as_json("ask", "puxador de carros, 10 cv 4 polos, 16 h/dia, 15 partidas/h")
    assert (found["missing"], found["unclear"]) == (["driver_shaft", "driven_shaft"], [])
    assert found["selection"]["families"]["CO"]["size"] == "CO150"


def test_ask_selects_nothing_until_the_side_is_known():
    duty = "esteira 10 cv elétrico 1760 rpm 20h 4 partidas redutor 1:30"
    assert (as_json("ask", duty)["unclear"], as_json("ask", duty)["selection"]) == (["side"], None)
    assert [found["recommended"] for found in as_json("ask", duty + ", os dois lados")["selections"]] == [
        "MB28",
        "MD11",
    ]


def test_ask_says_what_is_unclear():
    assert "Power is unclear. 20 cv | 25 cv" in run_acopla("ask", "mill", "20", "or", "25", "cv").stdout


def test_show():
    assert as_json("show", "teteflex d7")["size"] == "MD7"
    assert "Furo máx.: 50 mm" in run_acopla("show", "mb", "42", "--lang", "pt").stdout
    missing = run_acopla("show", "XY1")
    assert (missing.returncode, missing.stdout) == (2, "")

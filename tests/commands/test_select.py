import json

import pytest

from tests.support.cases import assert_matches, load_cases
from tests.support.chat import PUMP
from tests.support.process import run_acopla

MILL = {
    "driver": "electric",
    "machine": "Máquinas têxteis",
    "hours": 8,
    "starts": 1,
    "power_cv": 30,
    "rpm": 1770,
}
FLAGS = ["--driver", "Elétrico", "--machine", "moinho", "--hours", "8", "--starts", "1", "--rpm", "1.750"]


def answers(*args, **options):
    result = run_acopla(*args, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("command", "file"), [("select", "couplings.jsonl"), ("select", "duties.jsonl"), ("ring", "rings.jsonl")]
)
def test_the_acceptance_cases(command, file):
    cases = load_cases(file)
    found = answers(command, "--requests", "-", stdin="\n".join(json.dumps(case["request"]) for case in cases))
    for case, answer in zip(cases, found, strict=True):
        assert_matches(answer, case["expect"], case["about"])


def test_a_bad_line_gets_its_own_error():
    lines = [
        "{",
        "[1]",
        "[" * 50_000,
        "x" * 200_000,
        '{"rpm": 1, "rpm": 2}',
        json.dumps(MILL | {"hours": 25}),
        "",
    ]
    lines += [json.dumps(MILL).replace("1770", huge) for huge in ("NaN", "1e999", "9" * 400)] + [json.dumps(MILL)]
    *bad, good = answers("select", "--requests", "-", "--lang", "pt", stdin="\n".join(lines))
    assert [line["error"]["field"] for line in bad] == ["request"] * 4 + ["rpm", "hours"] + ["rpm"] * 3
    assert bad[5]["error"]["message"] == "hours: tem de ficar entre 0,01 e 24"
    assert good["recommended"] == "MB32"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_request_files_as_windows_saves_them(tmp_path, encoding):
    (tmp_path / "r.jsonl").write_bytes((json.dumps(MILL, ensure_ascii=False) + "\r\n").encode(encoding))
    assert answers("select", "--requests", tmp_path / "r.jsonl")[0]["request"]["machine"] == "textile_machine"


def test_flags_take_ordinary_spellings():
    [answer] = answers("select", *FLAGS, "--power-cv", "7,5", "--driver-shaft-mm", '1 1/8"', "--oil", "--json")
    assert_matches(answer["request"], {"power_cv": 7.5, "rpm": 1750, "driver_shaft_mm": 28.575, "oil": True})


@pytest.mark.parametrize("power", ["1.500", "10 kW", "many"])
def test_a_doubtful_flag_is_refused(power):
    result = run_acopla("select", *FLAGS, "--power-cv", power)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("power_cv: ")


def test_a_missing_file_is_one_line():
    assert run_acopla("select", "--requests", "none").stderr.startswith("The file none cannot be used")


def test_the_terminal_takes_letters_for_buttons_and_numbers_for_values():
    result = run_acopla("chat", "--lang", "pt", stdin="\n".join(["a", "A", "25", *PUMP["pt"][2:], "d", "a"]))
    assert result.returncode == 0
    assert "[a] Motor elétrico" in result.stdout
    assert "✅ MB38" in result.stdout
    assert "☑️ CO175" in result.stdout
    assert "<b>" not in result.stdout


def test_run_without_a_token_talks_in_the_terminal():
    assert "What drives the machine?" in run_acopla("run").stdout

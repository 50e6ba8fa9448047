"""The acceptance cases in tests/cases."""

import json
from pathlib import Path

import pytest

CASES = Path(__file__).parent.parent / "cases"


def load_cases(name):
    return [json.loads(line) for line in (CASES / name).read_text(encoding="utf-8").splitlines()]


def assert_matches(actual, expected, path="answer"):
    """Numbers match to 0.3 %; an answer may hold more fields and warnings than the case names."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert key in actual, f"{path}.{key} is missing"
            assert_matches(actual[key], value, f"{path}.{key}")
    elif isinstance(expected, list):
        assert set(expected) <= set(actual), path
    elif isinstance(expected, int | float) and not isinstance(expected, bool):
        assert actual == pytest.approx(expected, rel=0.003), path
    else:
        assert actual == expected, path

"""Power, which a nameplate often gives in two units at once."""

from typing import Any

from bot.reading.numbers import DECIMAL, FRACTION
from bot.reading.pairing import Number
from bot.reading.quantities import POWER
from bot.reading.scan import Scan
from engine.units import convert_power

# Standard ratings are rounded: 4.5 kW is sold as 6 cv, and 0.25 kW as 0.33 cv.
_SAME_POWER = 0.06
_UNIT = r"(kw|hp|cv)"
_VALUE = rf"({FRACTION}|{DECIMAL})"
_ALSO = r"(?: ?[-/] ?(?:hp|cv))?"
_BOTH_UNITS = rf"\b{_UNIT}{_ALSO} ?[(/] ?{_UNIT}{_ALSO} ?\)?[ :=\n]{{0,3}}{_VALUE} ?[(/] ?{_VALUE}(?: ?\))?"
_FIRST_VALUE_ONLY = rf"(?<!\d )(?<!\d)\b{_UNIT} ?\( ?(?:kw|hp|cv){_ALSO} ?\)[ :=]{{0,3}}{_VALUE}"
_BOTH_VALUES = rf"(?<![\w.,/]){_VALUE} ?\( ?{_VALUE} ?\) ?{_UNIT} ?\( ?{_UNIT}{_ALSO} ?\)"

# Each statement of power: where it stands, and what it may mean.
Statement = tuple[int, list[Any]]


def same_power(one: list[Any], other: list[Any]) -> bool:
    if one[1] == other[1]:
        return bool(one[0] == other[0])
    return bool(abs(convert_power(one[0], one[1], other[1]) / other[0] - 1) <= _SAME_POWER)


def _statement(scan: Scan, position: int, number: str, unit: str | None) -> Statement:
    return position, POWER.candidates(scan.reading, "power", number, POWER.unit_of(unit))


def claim_plate_powers(scan: Scan) -> list[Statement]:
    """The "kW(HP-cv) 7.5(10)" of a WEG plate."""
    pairs = [(m.start(), (m[3], m[1]), (m[4], m[2])) for m in scan.claim(_BOTH_UNITS)]
    pairs += [(m.start(), (m[1], m[3]), (m[2], m[4])) for m in scan.claim(_BOTH_VALUES)]
    found = [_statement(scan, start + order, *both) for start, *two in pairs for order, both in enumerate(two)]
    # With the figure in brackets left out, the one that remains is in the first unit.
    return found + [_statement(scan, m.start(), m[2], m[1]) for m in scan.claim(_FIRST_VALUE_ONLY)]


def read_power(scan: Scan, numbers: list[Number], from_plate: list[Statement]) -> None:
    statements = list(from_plate)
    for number in numbers:
        if number.kind == "power" and number.word:
            unit = None if number.word.term.side == "label" else number.word.text
            statements += [_statement(scan, one.start, one.text, unit) for one in number.with_rivals]
            # "cv) 1.5(2)": two figures, and only one of their units.
            if number.label and (other := scan.after(number.end, rf" ?\({_VALUE}\)")):
                statements.append(_statement(scan, other.start(), other[1], unit))
    stated = [candidates for _, candidates in sorted(statements) if candidates]
    if not stated or "power" in scan.reading.problems:
        return
    # The first statement stands if every other agrees with it, which may also settle a "1.500".
    agreed = [one for one in stated[0] if all(any(same_power(one, other) for other in rest) for rest in stated[1:])]
    scan.reading.take("power", *(agreed or [one for candidates in stated for one in candidates]))
    scan.reading.is_power_stated_twice = bool(agreed) and len({one[0][1] for one in stated}) > 1

"""Writes a plate's fields as text for the ordinary reader, with a line for each row or column of ratings."""

import math
import re
from collections.abc import Sequence

from bot.plates.cells import Word, lines_of
from bot.plates.fields import RATINGS, Field, fields_of
from bot.plates.words import has_sign, power_units
from engine.motors import SLOWEST_MOTOR_RPM, frame_shafts

# An output speed is rounded to a whole number.
_RATIO_TOLERANCE = 0.02
# In the reader's symbols, which belong to no language.
_PHRASES = {
    "speed": "{} rpm",
    "output_speed": "n2 = {} rpm",
    "watts": "{} W",
    "hertz": "{} Hz",
    "volts": "{} V",
    "poles": "{}p",
    "ratio": "i = {}",
}


def _power(label: str, figure: str) -> str:
    """
    >>> _power("HP(kW)", "10(7.5)"), _power("HP/kW", "10"), _power("HP", "1/2")
    ('hp(kw) 10(7.5)', '', '1/2 hp')
    """
    units, figure = power_units(label), figure.rstrip(".,")
    if len(units) == 1 or "kw" not in units:
        return f"{figure} {units[-1]}"
    # Two units with one figure: which of them was lost?
    both = re.fullmatch(r"(.+)\((.+?)\)?", figure) or re.fullmatch(r"(.+)[/-](.+)", figure)
    return f"{units[0]}({units[1]}) {both[1]}({both[2]})" if both else ""


def _frame(figure: str) -> str:
    """Without the maker's marks for length and poles.

    >>> _frame("160MLA4"), _frame("L145T"), _frame("213/5T")
    ('160M', '145T', '213/5T')
    """
    iec = re.fullmatch(r"(\d{2,3}(?:S/M|M/L|[SML]))[ML]?[A-C]?-?\d{0,2}", figure)
    return iec[1] if iec else figure.removeprefix("L")


def _phrase(field: Field, figure: str) -> str:
    if field.kind == "power":
        return _power(field.label, figure)
    if field.kind == "frame":
        frame = _frame(figure)
        # With no label, "20L" is as likely to be litres.
        is_known = field.label or "T" in frame or frame_shafts(frame)
        return f"fr. {frame}" if is_known else ""
    if field.kind == "speed" and re.search(r"\d[/-]\d", figure):
        return f"rpm: {figure}"
    if field.kind == "ratio":
        figure = figure.removesuffix(":1").removeprefix("1:")
    return _PHRASES.get(field.kind, "").format(figure.rstrip(".,"))


def _text(fields: Sequence[Field]) -> str:
    phrases = (_phrase(field, figure.text) for field in fields for figure in field.figures)
    return "; ".join(filter(None, phrases))


def _slashed(field: Field) -> Field:
    """ "50/60" as two figures. A power in two units, or in a fraction, is one figure."""
    [figure, *others] = field.figures
    parts = [figure.part(*match.span()) for match in re.finditer(r"[^/]+", figure.text)]
    is_one = field.kind == "power" and (len(power_units(field.label)) > 1 or re.search(r"\b[13]/[2348]$", figure.text))
    return field if others or is_one or field.kind not in RATINGS else field._replace(figures=parts)


def _has_two_motor_speeds(field: Field) -> bool:
    parts = field.figures[0].text.split("/")
    return len(parts) > 1 and all(part.isdecimal() and int(part) >= SLOWEST_MOTOR_RPM for part in parts)


def _gathered(line: list[Field]) -> list[Field]:
    """Blocks side by side repeat their labels: "7.5 kW  8.6 kW" is one field with two figures."""
    gathered: dict[tuple[str, ...], Field] = {}
    for field in line:
        first = gathered.setdefault((field.kind, *power_units(field.label)), field._replace(figures=[]))
        first.figures.extend(field.figures)
    return list(gathered.values())


def _columns(lines: list[list[Field]]) -> list[list[Field]]:
    """A table on its side, as in "RPM 1455 1750" or "1455/1750": each column becomes a line."""
    lines = [_gathered(line) for line in lines]
    speeds = [field for line in lines for field in line if field.kind == "speed"]
    is_slashed = len(speeds) == 1 and _has_two_motor_speeds(speeds[0])
    if is_slashed:
        lines = [[_slashed(field) for field in line] for line in lines]
    # Several voltages alone are only ways to wire the motor, and a second power may be any figure.
    fields = [field for line in lines for field in line]
    wide = [field for kind in ("speed", "hertz") for field in fields if field.kind == kind]
    heads = max((field.figures for field in wide), key=len, default=[])
    if len(heads) < 2:
        return lines
    columns: list[list[Field]] = [[] for _ in heads]
    placed = []
    for field in (field for field in fields if field.kind in RATINGS):
        for place, (head, column) in enumerate(zip(heads, columns, strict=True)):
            if len(field.figures) == len(heads):
                own = [field.figures[place]]
            else:  # A figure is missing, so the others go by where they stand.
                own = [figure for figure in field.figures if figure.gap_to(head) < 0 and not is_slashed]
            if own:
                column.append(field._replace(figures=own))
                placed.append(field)
    return [[field for field in line if field not in placed] for line in lines] + columns


def _unlabelled_ratio(speeds: list[str], spare: list[Word]) -> list[Field]:
    """A lone "i" is easily missed. Its figure is still the one that the two speeds bear out."""
    pairs = [sorted(map(int, speed.split("/"))) for speed in speeds if re.fullmatch(r"[1-9]\d*/[1-9]\d*", speed)]
    return [
        Field("ratio", "", [cell])
        for cell in spare
        if re.fullmatch(r"\d+[.,]\d\d?", cell.text)
        and any(math.isclose(float(cell.text.replace(",", ".")), n1 / n2, rel_tol=_RATIO_TOLERANCE) for n2, n1 in pairs)
    ]


def plate_lines(words: Sequence[Word]) -> list[str]:
    cells = lines_of(words)
    lines = fields_of(cells)
    fields = [field for line in lines for field in line]
    speeds = [field.figures[0].text for field in fields if field.kind == "speed"]
    is_geared = (
        has_sign(" ".join(word.text for word in words), "gearbox")
        or any(field.kind == "output_speed" for field in fields)
        or any(re.search(r"/\d{1,3}(?:[.,]\d)?$|^\d{1,3}/", speed) for speed in speeds)
    )
    # On any other plate, an "I" is the current or a cell's border.
    if is_geared:
        lines = [[f._replace(kind="ratio") if f.kind == "ratio_sign" else f for f in line] for line in lines]
        taken = [figure for field in fields for figure in field.figures]
        lines.append(_unlabelled_ratio(speeds, [cell for line in cells for cell in line if cell not in taken]))
    return [text for line in _columns(lines) if (text := _text(line))]

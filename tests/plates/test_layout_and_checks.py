import re

import pytest

from bot.plates.checks import read_plate_lines
from bot.plates.layout import Word, plate_lines


def read(picture, slope=0.0):
    """Reads a plate drawn in monospaced text, its words handed over in no useful order."""
    pieces = [
        (row, piece) for row, line in enumerate(picture.splitlines()) for piece in re.finditer(r"\S+(?: \S+)*", line)
    ]
    words = [
        Word(
            word[0],
            16 * (piece.start() + word.start()),
            16 * (piece.start() + word.end()),
            50 * row + slope * 16 * piece.start(),
            30,
            index,
        )
        for index, (row, piece) in enumerate(pieces)
        for word in re.finditer(r"\S+", piece[0])
    ]
    return read_plate_lines(plate_lines(sorted(words, key=lambda word: word.text)))


@pytest.mark.parametrize("slope", [0, 0.04, -0.04])
def test_a_table_with_a_row_for_each_supply(slope):
    plate = read(
        """
        3~ Motor   132M    IP55
        V      Hz    kW     A      min-1   cos
        690Y   50    7,5    8,6    1455    0,83
        400    50    7,5    14,8   1455    0,83
        460    60    8,6    14,6   1750    0,84
        """,
        slope,
    )
    assert [(row.label, row.values) for row in plate.rows] == [
        ("50 Hz", {"power": [7.5, "kw"], "frame": "132M", "rpm": 1455}),
        ("460 V 60 Hz", {"power": [8.6, "kw"], "frame": "132M", "rpm": 1750}),
    ]


def test_a_table_on_its_side():
    plate = read("Hz    50     60\nkW    11     12.6\nRPM   1460   1760")
    assert [row.values for row in plate.rows] == [
        {"power": [11, "kw"], "rpm": 1460},
        {"power": [12.6, "kw"], "rpm": 1760},
    ]


@pytest.mark.parametrize(
    "picture",
    [
        "3~ 132S    60 Hz\nkW(HP-cv)   7.5(10)    RPM   1760",
        "CARC.    Hz    kW (HP-cv)    RPM\n132S     60    7.5 (10)      176O",
        "FS  1.25    RPM  1760\nFRAME  132S    kW  7.5    cv  10",
    ],
)
def test_labels_beside_or_above(picture):
    assert [row.values for row in read(picture).rows] == [{"power": [7.5, "kw"], "frame": "132S", "rpm": 1760}]


@pytest.mark.parametrize(
    ("text", "kept", "dropped"),
    [
        ("kW(HP-cv) 75(10) RPM 1760 60 Hz", {"rpm"}, ["power"]),
        ("10 cv RPM 1460 60 Hz", {"power"}, ["rpm"]),
        ("10 cv RPM 1760 60 Hz 2 polos", {"power"}, ["rpm"]),
        ("HP 7.8 RPM 1150", {"rpm"}, ["power"]),
        ("11 W RPM 1455", {"rpm"}, ["power"]),
        ("10 cv RPM 176", {"power"}, ["rpm"]),
        ("HP 75 FRAME 213T RPM 1760", {"rpm"}, ["power", "frame"]),
        ("kW(HP-cv) 7.5(10) FRAME 315S RPM 1760", {"power", "rpm"}, ["frame"]),
    ],
)
def test_what_disagrees_is_dropped(text, kept, dropped):
    plate = read_plate_lines([text])
    assert (set(plate.rows[0].values), plate.dropped) == (kept, dropped)


def test_a_value_far_from_any_heading_is_not_given_one():
    assert read("kW\n                     1450").rows == []


def test_a_label_whose_value_was_not_read_takes_no_neighbours():
    assert read("PH      3      HP\nRPM     1750").rows[0].values == {"rpm": 1750}

import re

import pytest

from bot.plates.cells import Word
from bot.plates.checks import read_plate_lines
from bot.plates.layout import plate_lines
from bot.plates.reader import read_words


def words_of(picture, slope=0.0):
    """The words of a plate drawn in monospaced text, in no useful order."""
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
    return sorted(words, key=lambda word: word.text)


def read(picture, slope=0.0):
    return read_plate_lines(plate_lines(words_of(picture, slope)))


def offered(first, second=None):
    return read_words(words_of(first), words_of(second or first))


def ratings(plate):
    return [(row.values.get("power"), row.values.get("rpm")) for row in plate.rows]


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


@pytest.mark.parametrize(
    "picture",
    [
        "TYPE   K2     Hz    60      50      INS.  F\nSER.   1234   HP    20      15      AMB.  40 C\n"
        "POLES  4      RPM   1770    1470    S.F.  1.15",
        "60 Hz   460 V      50 Hz   380 V\n20 hp   25 A       15 hp   23 A\n1770/min           1470/min",
        "Hz 60//50\nHP 20//15\nRPM 1770//1470",
        "Hz 60/50\nHP 20/15\nRPM 1770/1470",
        "HP  20     Hz  60\nRPM  1770\n50Hz  15HP  380V  1470RPM  SF1.0",
        "60 Hz   20 hp\n1770 rpm\n50 Hz   15 hp\n1470 rpm",
        "Hz    HP    RPM     IP55\n60    20    1770    INS. F\n50    15    1470    AMB 40",
    ],
)
def test_two_supplies_however_they_are_laid_out(picture):
    assert ratings(offered(picture)) == [([20, "hp"], 1770), ([15, "hp"], 1470)]


@pytest.mark.parametrize(
    ("picture", "rows"),
    [
        ("Hz    60      50\nHP    20\nRPM   1770    1470", [([20, "hp"], 1770), (None, 1470)]),
        ("Hz    60      50\nHP    20      15\nRPM   1770", [([20, "hp"], 1770), ([15, "hp"], None)]),
        ("HP  20   Hz  60\nRPM  1770\n50Hz  380V  1470RPM", [([20, "hp"], 1770), (None, 1470)]),
        ("400   50   11   1460   21.5\n460   60   12.6   1760   21.3", [(None, 1460), (None, 1760)]),
    ],
)
def test_a_column_with_a_gap_is_kept_and_borrows_nothing(picture, rows):
    assert ratings(offered(picture)) == rows


@pytest.mark.parametrize(
    "picture",
    [
        "HP(kW)[50(37)    FRAME|324/6T\nRPM]1775",
        "HP50PH3    RAME 326T\nPM   1775",
        "H.P.:50    FRAME324TC\n1775RPM",
    ],
)
def test_borders_lost_letters_and_words_run_together(picture):
    [row] = offered(picture).rows
    assert ratings(offered(picture)) == [([50, "hp"], 1775)]
    assert row.values["frame"] in ("NEMA 324T", "NEMA 326T")


@pytest.mark.parametrize(
    ("picture", "ratio", "is_geared"),
    [
        ("kW 3    Hz 60\nrpm 1730/85    i 20,35", 20.35, True),
        ("MOTORREDUTOR\n3 kW   60 Hz   1730 rpm\nREDUÇÃO 1:20", 20, True),
        ("kW 3    Hz 60\nrpm 1730/85      20.35", 20.35, True),
        ("HP 3   RPM 1730   HZ 60\nRATIO 20:1", 20, True),
        ("kW 3    Hz 60\nrpm 1730/85    i 28,35", None, True),
        ("GEARMOTOR\n3 kW   60 Hz   1730 rpm", None, True),
        ("kW 3    Hz 60\nrpm 1730    I 6.5", None, False),
    ],
)
def test_a_gearmotor_gives_its_ratio_or_has_it_asked(picture, ratio, is_geared):
    [row] = offered(picture).rows
    assert (row.values["rpm"], row.values.get("gear_ratio"), "gearbox" in row.values) == (1730, ratio, is_geared)


@pytest.mark.parametrize(
    "picture",
    [
        "INVERSOR\n11 kW   380 V   60 Hz",
        "GVWR 2400 KG\n110 kW   3500 rpm   12 V",
        "110 kW   3500 rpm",
        "WARNING\nNEVER EXCEED 3450 RPM\n460 V",
        "GENERATOR\n40 kW   1800 rpm   60 Hz",
        "HP 10    VOLTS 460",
    ],
)
def test_nothing_is_offered_from_other_labels(picture):
    assert offered(picture).rows == []


def test_a_motor_may_mention_an_inverter():
    assert ratings(offered("INVERTER DUTY\nHP 10   RPM 1760   HZ 60")) == [([10, "hp"], 1760)]


@pytest.mark.parametrize(
    ("first", "second", "rows", "dropped"),
    [
        ("HP 30  RPM 1780", "HP 30  RPM 1760", [([30, "hp"], None)], ["rpm"]),
        ("HP 30  RPM 1700", "HP 30  RPM 1760", [([30, "hp"], None)], ["rpm"]),
        ("HP 30  RPM 1760", "HP 50  RPM 1760", [(None, 1760)], ["power"]),
        ("HP 30  RPM", "HP 30  RPM 1760", [([30, "hp"], 1760)], []),
        ("HP 30  RPM 1760", "RPM 1760", [([30, "hp"], 1760)], []),
    ],
)
def test_where_two_readings_differ_the_value_is_asked(first, second, rows, dropped):
    plate = offered(first + "\nFRAME 324T", second + "\nFRAME 324T")
    assert (ratings(plate), plate.dropped) == (rows, dropped)


def test_a_power_read_once_with_nothing_to_bear_it_out_is_asked():
    assert ratings(offered("HP 3   RPM 1760   HZ 60", "RPM 1760   HZ 60")) == [(None, 1760)]


@pytest.mark.parametrize(
    ("text", "is_kept"),
    [("5 hp 1700 rpm", True), ("100 hp 1730 rpm", False), ("100 hp 1750 rpm", True), ("frame 405T 1700 rpm", False)],
)
def test_a_large_motor_slips_little(text, is_kept):
    assert ("rpm" in read_plate_lines([text]).rows[0].values) == is_kept


@pytest.mark.parametrize("other", ["MAX SAFE RPM 3600", "S2 30 min", "W22   U1 V1 W1"])
def test_other_figures_are_not_ratings(other):
    assert ratings(offered(f"3 PH 10 HP\n60 Hz   1760/min\n{other}")) == [([10, "hp"], 1760)]


def test_a_small_motor_rated_in_watts():
    assert ratings(offered("370 W   220 V   60 Hz\n1720 rpm")) == [([0.37, "kw"], 1720)]

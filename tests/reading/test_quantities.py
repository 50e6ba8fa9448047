import pytest

from bot.reading.answers import alone
from bot.reading.lexer import lex
from bot.reading.quantities import HOURS, POWER, SHAFT, SPEED, STARTS, TEMPERATURE


@pytest.mark.parametrize(
    ("quantity", "texts", "value"),
    [
        (
            POWER,
            ["7,5", "7.5", "7,5CV", " 7.50 cavalos ", "7 1/2 cv", "7½", "sete e meio", "uns 7,5"],
            [7.5, "cv"],
        ),
        (POWER, ["0,750 kW", "750 W", ".75kw", "3/4 KW"], [0.75, "kw"]),
        (POWER, ["1.500 W", "1,500 watts"], [1.5, "kw"]),
        (POWER, ["10 HP", "10 h.p.", "ten horsepower"], [10, "hp"]),
        (
            SPEED,
            ["1.750", "1,750 RPM", "1 750", "1750 min⁻¹", "1750 1/min", "mil setecentos e cinquenta"],
            1750,
        ),
        (SPEED, ["58,333", "58.333 rpm"], 58.333),
        (
            SHAFT,
            ['1 5/8"', "1.5/8 pol", "1-5/8 in", "1⅝”", "1 5/8", "1.625''", "41,275", "Ø41.275mm"],
            41.275,
        ),
        (HOURS, ["8", "8h", "oito horas por dia", "8 h/day"], 8),
        (STARTS, ["0", "zero partidas"], 0),
        (TEMPERATURE, ["-10", "−10 °C", "14°F", "-10 graus", "-10ºC"], -10),
    ],
)
def test_spellings(quantity, texts, value):
    assert {text: alone(quantity)("x", lex(text)).values for text in texts} == {text: {"x": value} for text in texts}


@pytest.mark.parametrize(
    ("quantity", "text", "options"),
    [(POWER, "1.500", [[1.5, "cv"], [1500, "cv"]]), (SHAFT, "2", [50.8, 2]), (SPEED, "25.000", [25, 25000])],
)
def test_two_plausible_readings_are_a_doubt(quantity, text, options):
    assert [option["x"] for option in alone(quantity)("x", lex(text)).doubts["x"].options] == options


@pytest.mark.parametrize("text", ["1/0", "1,2,3", "5/2", "1.75.0"])
def test_malformed_numbers_are_refused(text):
    assert alone(POWER)("x", lex(text)).problems["x"].code == "not_a_number"


@pytest.mark.parametrize(
    ("words", "digits"),
    [("twenty-four", "24"), ("oito e dez", "8 e 10"), ("one hundred and five", "105"), ("3 mil", "3000")],
)
def test_spelled_numbers(words, digits):
    assert " ".join(f"{item.number.smallest:g}" if item.number else item.text for item in lex(words).items) == digits

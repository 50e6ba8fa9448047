"""Numbers as people write them: either decimal sign, either thousands sign, fractions, small words."""

import math
import re

from engine.names import fold

# Every repeat in a reader's pattern is bounded, which keeps reading linear in the text's length.
DECIMAL = r"(?:\d{1,9}(?:[.,]\d{1,9}){0,3}|[.,]\d{1,6})"
FRACTION = r"(?:\d{1,2}(?: e | and |[ .,-]))?\d{1,2}/\d{1,2}"

_SIGNS = str.maketrans(
    {"º": "°", "˚": "°", "”": '"', "“": '"', "″": '"', "’": "'", "‘": "'", "´": "'", "′": "'", "×": "x"}
    | dict.fromkeys("–—−‑", "-")
    | dict.fromkeys("Ø⌀∅Φφϕ", "ø")
    | {sign: " " + fold(sign).replace("⁄", "/") for sign in "½¼¾⅓⅔⅛⅜⅝⅞"}
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
)
_ONES = [
    "zero", "um uma one", "dois duas two", "tres three", "quatro four", "cinco five", "seis six",
    "sete seven", "oito eight", "nove nine", "dez ten", "onze eleven", "doze twelve", "treze thirteen",
    "catorze quatorze fourteen", "quinze fifteen", "dezesseis sixteen", "dezessete seventeen",
    "dezoito eighteen", "dezenove nineteen",
]  # fmt: skip
_TENS = [
    "vinte twenty", "trinta thirty", "quarenta forty", "cinquenta fifty", "sessenta sixty",
    "setenta seventy", "oitenta eighty", "noventa ninety",
]  # fmt: skip
_HUNDREDS = [
    "cem cento", "duzentos", "trezentos", "quatrocentos", "quinhentos", "seiscentos", "setecentos",
    "oitocentos", "novecentos",
]  # fmt: skip
_WORDS = (
    {word: value for value, words in enumerate(_ONES) for word in words.split()}
    | {word: 10 * value for value, words in enumerate(_TENS, 2) for word in words.split()}
    | {word: 100 * value for value, words in enumerate(_HUNDREDS, 1) for word in words.split()}
)
_MULTIPLIERS = {"hundred": 100, "thousand": 1000, "mil": 1000}
_WORD = "(?:" + "|".join(_WORDS | _MULTIPLIERS) + r")\b"
_SPELLED = re.compile(
    rf"(?:(?<![\w.,])(\d{{1,3}}(?:[.,]\d)?) ?(?=mil\b|thousand\b)|\b){_WORD}(?:(?: e | and |[ -]){_WORD}){{0,6}}"
)
_AND_A_HALF = re.compile(r"(?<![\d.,/])(\d{1,3})( ?[a-z]{1,10})? (?:e mei[oa]|and a half)\b")
_HALF = re.compile(r"\b(?:mei[oa]|half(?: an?)?)(?= (?:cv|cavalo|hp|horse|hora|hour|pol|inch))")


def normalise(text: str) -> str:
    """Folded text with plain signs, single spaces and numbers in digits; line breaks stay.

    >>> normalise("Vinte e cinco  CV, Ø1½”")
    '25 cv, ø1 1/2"'
    """
    text = re.sub(r"(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d))", "", text)
    text = fold(text.translate(_SIGNS)).replace("−", "-").replace("''", '"')
    text = "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))
    text = _SPELLED.sub(_digits, text)
    return _HALF.sub("0.5", _AND_A_HALF.sub(r"\1.5\2", text))


def _digits(match: re.Match[str]) -> str:
    """Words add up while each fits under the last; "oito e dez" stays two numbers."""
    numbers, room = [float((match[1] or "0").replace(",", "."))], float("inf")
    for word in re.findall(_WORD, match[0]):
        if multiplier := _MULTIPLIERS.get(word):
            thousands, rest = divmod(numbers[-1], 1000)
            numbers[-1], room = thousands * 1000 + (rest or 1) * multiplier, multiplier
            continue
        value = _WORDS[word]
        if value >= room:
            numbers.append(0)
        numbers[-1] += value
        room = 100 if value >= 100 else 10 if value >= 20 else 0
    return " e ".join(f"{number:.0f}" for number in numbers)


def number_readings(token: str) -> list[float]:
    """Everything a numeric token can mean; nothing if it is malformed.

    >>> number_readings("7,5"), number_readings("1.750"), number_readings("2.3/8"), number_readings("1.750,5")
    ([7.5], [1.75, 1750.0], [2.375], [1750.5])
    """
    if token.startswith("-"):
        return [-value for value in number_readings(token[1:])]
    if re.fullmatch(FRACTION, token):
        *whole, top, bottom = map(int, re.findall(r"\d+", token))
        proper = 0 < top < bottom and math.gcd(top, bottom) == 1 and bottom in (2, 3, 4, 6, 8, 12, 16, 32, 64)
        return [sum(whole) + top / bottom] if proper else []
    readings = []
    if re.fullmatch(r"\d{1,9}|\d{0,9}[.,]\d{1,9}", token):
        readings.append(float(token.replace(",", ".")))
    if grouped := re.fullmatch(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3}){0,2})(?:(?!\2)[.,](\d{1,9}))?", token):
        readings.append(float(grouped[1].replace(grouped[2], "") + "." + (grouped[3] or "0")))
    return readings


def smallest_reading(token: str) -> float:
    """Zero for a malformed token."""
    return min(number_readings(token), default=0)

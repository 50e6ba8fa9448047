"""A price, a stock and a lead time, as people write them."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from bot.price_files.problems import Refused, Skipped
from bot.reading.answers import means, says
from bot.reading.lexer import lex
from bot.sheets.cells import text_of

# The longest first, as "$" is in two others.
_CURRENCIES = {
    "US$": "USD",
    "USD": "USD",
    "BRL": "BRL",
    "EUR": "EUR",
    "GBP": "GBP",
    "R$": "BRL",
    "€": "EUR",
    "£": "GBP",
}
_CURRENCY = re.compile("|".join(map(re.escape, [*_CURRENCIES, "$"])), re.IGNORECASE)
# Three digits may as well be thousands.
_ENDS_IN_DECIMALS = re.compile(r"[\d.,]*([.,])(?:\d{1,2}|\d{4,})")
_CENT, _HIGHEST_PRICE = Decimal("0.01"), 10**8
# A figure, and perhaps a word such as "un".
_COUNT = re.compile(r"(?P<minus>-?)(?P<digits>[\d.,]+) ?(?:[^\W\d]{1,10}\.?)?")
_LONGEST_LEAD_TIME = 40


def currencies_in(cells: Iterable[Any]) -> set[str]:
    """A bare "$" stands for itself, as it says too little."""
    found = (match[0].upper() for cell in cells if isinstance(cell, str) for match in _CURRENCY.finditer(cell))
    return {_CURRENCIES.get(sign, sign) for sign in found}


def _digits(cell: str) -> str:
    return "".join(_CURRENCY.sub("", text_of(cell)).split())


def decimal_signs(cells: Iterable[Any]) -> set[str]:
    matches = (_ENDS_IN_DECIMALS.fullmatch(_digits(cell)) for cell in cells if isinstance(cell, str))
    return {match[1] for match in matches if match}


def _amount(digits: str, decimal_sign: str) -> Decimal | None:
    """
    >>> _amount("1.250", ","), _amount("1.250", "."), _amount("1.25", ",")
    (Decimal('1250'), Decimal('1.250'), None)
    """
    point, group = re.escape(decimal_sign), re.escape("." if decimal_sign == "," else ",")
    if not re.fullmatch(rf"(\d{{1,12}}|[1-9]\d{{0,2}}({group}\d{{3}})+)({point}\d{{1,12}})?", digits):
        return None
    whole, _, cents = digits.partition(decimal_sign)
    return Decimal(re.sub(r"\D", "", whole) + (f".{cents}" if cents else ""))


def _amounts(digits: str) -> dict[str, Decimal]:
    """By the decimal sign that gives each."""
    return {sign: amount for sign in ".," if (amount := _amount(digits, sign)) is not None}


def _is_blank(cell: Any) -> bool:
    return cell is None or (
        isinstance(cell, str) and (cell.strip() in ("", "-") or means(lex(text_of(cell)), "not_given"))
    )


def read_price(cell: Any, decimal_sign: str | None) -> Decimal:
    """`decimal_sign` is the list's own. It settles that "1.250" is over a thousand, but never that it is not."""
    text = "" if cell is None else text_of(cell)
    if _is_blank(cell) or says(lex(text), "listed") == "no_price" or _digits(text) == "-":
        raise Skipped("no_price")
    amounts = _amounts(_digits(text))
    if len(set(amounts.values())) > 1 and amounts.get(decimal_sign or "") != max(amounts.values()):
        raise Refused("unclear_price", text=text)
    if not amounts or max(amounts.values()) >= _HIGHEST_PRICE:
        raise Refused("bad_price", text=text)
    price = max(amounts.values()).quantize(_CENT, ROUND_HALF_UP)
    if not price:
        raise Skipped("no_price")
    return price


def read_stock(cell: Any, decimal_sign: str | None) -> bool | int | None:
    if _is_blank(cell):
        return None
    text = text_of(cell)
    if count := _COUNT.fullmatch(text):
        amounts = _amounts(count["digits"])
        # "12,000" is twelve where prices end in ",00".
        pieces = (
            amounts.get(decimal_sign or "") if len(set(amounts.values())) > 1 else max(amounts.values(), default=None)
        )
        if pieces is None or pieces % 1:
            raise Refused("bad_stock", text=text)
        # Stock systems go below zero when a sale is entered before its delivery.
        return 0 if count["minus"] else int(pieces)
    message = lex(text)
    said = says(message, "listed")
    if said == "no_price":
        return None
    if said or means(message, "yes") or means(message, "no"):
        return said == "in_stock" or means(message, "yes")
    raise Refused("bad_stock", text=text)


def read_lead_time(cell: Any, days_each: int) -> int | str | None:
    """A bare number is in the heading's unit. Words are kept as they are."""
    if _is_blank(cell):
        return None
    text = text_of(cell).removesuffix(" 00:00:00")
    if len(text) > _LONGEST_LEAD_TIME:
        raise Refused("long_lead_time", most=str(_LONGEST_LEAD_TIME))
    whole = re.fullmatch(r"([0-9]+)(?:[.,]0+)?", text)
    return int(whole[1]) * days_each if whole else text


def check_price_is_for_one(cell: Any) -> None:
    """Dividing would be a guess: under "Por", a shop's list has its sale price."""
    text = text_of(cell)
    figures = [amount for digits in re.findall(r"\d[\d.,]*", text) for amount in _amounts(digits).values()]
    if (figures and 1 not in figures) or says(lex(text), "listed") == "several":
        raise Refused("price_for_several", text=text)


def is_inactive(cell: Any) -> bool:
    message = lex("" if cell is None else text_of(cell))
    return says(message, "listed") == "inactive" or means(message, "no")

"""Which of our sizes, rings or spare parts a row is about."""

import datetime
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from bot.price_files.problems import Refused, Skipped
from bot.reading.intents import find_intents
from bot.reading.ledger import Ledger
from bot.reading.lexer import lex
from bot.reading.rules.other_makers import find_rivals
from bot.reading.rules.products import find_lookup
from bot.sales.prices import articles_by_code, spare_codes
from bot.sheets.cells import text_of
from engine import rings, sizes
from engine.locking.catalogue import ring_catalogue

_NUMBER_LIKE = re.compile(r"9[.,]\d{1,6}")
_SPARE_CODE = re.compile(r"\b9[.,]\d\d(?: ?B|/1)\b", re.IGNORECASE)
_RING_MODEL = re.compile(r"\b\d{4}(?:[.,]\d)?\b")


def code_text(cell: Any) -> str:
    return f"{cell:.6g}" if isinstance(cell, float) else text_of(cell).upper().replace(" ", "")


def _codes_worth(text: str) -> list[str]:
    """Those that a spreadsheet would make this number of."""
    value = Decimal(text.replace(",", "."))
    return [code for code in articles_by_code() if _NUMBER_LIKE.fullmatch(code) and Decimal(code) == value]


def shows_lost_zeros(cells: Sequence[Any]) -> bool:
    """A "9.1" can only have been 9.10, and a "9.70" a 9.7; then no code in that file is as it was typed."""
    texts = [text for text in map(code_text, cells) if _NUMBER_LIKE.fullmatch(text)]
    return any(text not in articles_by_code() and _codes_worth(text) for text in texts)


def _goods(text: str) -> list[str]:
    """What a description's words say that it is, in their order: "part", "coupling" or "whole"."""
    return [intent.name for intent in find_intents(lex(text).saying, "price_goods")]


class _Named(NamedTuple):
    sizes: tuple[str, ...] = ()
    # Not some other product with such a name, as "Polia AD 5" is.
    is_ours: bool = False


def _named(text: str) -> _Named:
    message = lex(text)
    ledger = Ledger(message)
    is_anothers = bool(find_rivals(ledger))
    lookup = find_lookup(ledger) if any(map(str.isalpha, text)) else None
    if lookup is None or not lookup.sizes:
        return _Named()
    model = _RING_MODEL.search(text) if lookup.sizes[0] in rings() else None
    is_another_ring = bool(model and model[0].replace(",", ".") != ring_catalogue().model)
    opens_with_it = message.items[0].has("family", "brand", "number", "ring_model", "ring") or message.saying[0] == "d"
    return _Named(lookup.sizes, not (is_anothers or is_another_ring) and (opens_with_it or bool(_goods(text))))


class _Code(NamedTuple):
    text: str
    # Those that it may stand for; the one that it spells comes first.
    articles: list[str]
    # It needs no name beside it.
    is_sure: bool


def _by_code(cell: Any, may_be_a_number: bool) -> _Code | None:
    text = code_text(cell)
    if not _NUMBER_LIKE.fullmatch(text):
        article = articles_by_code().get(text.replace(",", "."))
        return _Code(text, [article], True) if article else None
    codes = sorted(_codes_worth(text), key=lambda code: code != text)
    is_as_typed = isinstance(cell, str) and text in codes and not may_be_a_number
    # With two decimals that count, a number has lost nothing.
    is_sure = is_as_typed or len(text.rstrip("0")) > len("9.8")
    return _Code(text, [articles_by_code()[code] for code in codes], is_sure) if codes else None


def _sizes_with(article: str) -> set[str]:
    return {size.name for size in sizes().values() if article == size.name or article in spare_codes(size)}


def _by_name(cells: Sequence[Any], texts: list[str]) -> str:
    described = {text: found for text in texts if (found := _named(text)).sizes}
    named = {name for found in described.values() for name in found.sizes}
    # A house code such as "ACP-MB38" leaves it to the description.
    deciding = [found for text, found in described.items() if found.is_ours or " " in text] or described.values()
    mentions_a_part = any("part" in _goods(text) for text in texts)
    if len(named) == 1 and all(found.is_ours for found in deciding) and not mentions_a_part:
        return named.pop()
    if not named and (dates := [cell for cell in cells if isinstance(cell, datetime.date)]):
        raise Refused("code_became_a_date", code=str(dates[0]))
    raise Skipped("not_the_whole" if named else "not_ours")


def article_of(cells: Sequence[Any], may_be_numbers: bool) -> str:
    """`cells` are the row's codes and descriptions, in any order."""
    codes = [_by_code(cell, may_be_numbers) for cell in cells]
    texts = [text_of(cell) for cell, code in zip(cells, codes, strict=True) if isinstance(cell, str) and not code]
    inside = (_by_code(match[0], False) for text in texts for match in _SPARE_CODE.finditer(text))
    coded = list(filter(None, codes)) or list(filter(None, inside))
    if not coded:
        return _by_name(cells, texts)
    code, *others = coded
    named = {name for text in texts for name in _named(text).sizes}
    agreeing = [article for article in code.articles if not named or _sizes_with(article) & named]
    if not agreeing or any(agreeing[0] not in other.articles for other in others):
        raise Refused("code_and_name_differ", code=code.text, article=code.articles[0])
    is_settled = len(agreeing) == 1 if named else code.is_sure
    if not is_settled:
        raise Refused("code_became_a_number", code=code.text, articles=" / ".join(code.articles))
    if agreeing[0] in sizes() and any(_goods(text)[:1] == ["part"] for text in texts):
        raise Refused("code_and_name_differ", code=code.text, article=agreeing[0])
    return agreeing[0]

"""acopla prices."""

from argparse import Namespace
from collections.abc import Iterator
from datetime import date, datetime
from pathlib import Path

from babel.numbers import is_currency

from bot.commands.output import CommandError, print_json
from bot.commands.stored import stored_prices, transaction
from bot.price_files.columns import FIELDS
from bot.price_files.problems import Refused, RowProblem
from bot.price_files.reader import Line, PriceFile, read_price_file
from bot.sales.prices import PriceList
from bot.settings import load_settings
from bot.sheets.limits import MAX_BYTES, SheetError
from bot.store.sales import Sales
from bot.views.markup import to_plain
from bot.views.prices import card_lines
from bot.views.voice import Voice
from engine import sizes

_USUAL_CURRENCY = "BRL"
_DATE_FORMATS = ("%Y-%m-%d", "%d/%m/%Y")
# A whole shop's list is mostly other goods. --json has them all.
_OTHER_GOODS_SHOWN = 50


def _corrections(args: Namespace, t: Voice) -> dict[str, str]:
    corrections = {}
    for text in args.column:
        heading, _, name = text.rpartition("=")
        if not heading.strip() or name.strip() not in FIELDS:
            raise CommandError(t.plain("sheet.bad_correction", text=text, fields=", ".join(FIELDS)))
        corrections[heading] = name.strip()
    return corrections


def _date(text: str | None, t: Voice) -> date:
    for pattern in _DATE_FORMATS if text else ():
        try:
            return datetime.strptime(text or "", pattern).date()
        except ValueError:
            continue
    if text:
        raise CommandError(t.plain("prices.bad_date", text=text))
    return date.today()


def _currency(flag: str | None, found: set[str], t: Voice) -> str:
    named = found - {"$"} | ({flag.upper()} if flag else set())
    if len(named) > 1:
        raise CommandError(t.plain("prices.several_currencies", names=t.all_of(sorted(named))))
    currency = named.pop() if named else "USD" if found else _USUAL_CURRENCY
    if not is_currency(currency):
        raise CommandError(t.plain("prices.bad_currency", text=currency))
    return currency


def _reason(t: Voice, problem: RowProblem) -> str:
    return t.plain(f"price_row.{problem.code}", **problem.params)


def _row_text(t: Voice, line: Line, problem: RowProblem) -> str:
    place = f"{line.sheet}:{line.number}" if line.sheet else str(line.number)
    return t.plain("prices.row", row=place, label=line.label, reason=_reason(t, problem))


def _loaded_lines(t: Voice, found: PriceFile, prices: PriceList) -> Iterator[str]:
    yield t.plain("prices.loaded", count=len(prices.offers), currency=prices.currency, date=t.day(prices.listed_on))
    yield t.plain("prices.columns", columns=", ".join(f"{heading} → {name}" for heading, name in found.columns.items()))
    for code, twin in found.bare_codes.items():
        yield t.plain("prices.bare_code", code=code, twin=twin)
    if unpriced := [name for name in sizes() if name not in prices.offers]:
        yield t.plain("prices.unpriced", sizes=", ".join(unpriced))


def _left_out_lines(t: Voice, found: PriceFile) -> Iterator[str]:
    """What must be mended comes first."""
    others = [pair for pair in found.problems if pair[1].code == "not_ours"]
    ours = [pair for pair in found.problems if pair[1].code != "not_ours"]
    ours.sort(key=lambda pair: not isinstance(pair[1], Refused))
    if found.problems:
        yield t.plain("prices.not_loaded_rows", rows=len(found.problems))
    for line, problem in (*ours, *others[:_OTHER_GOODS_SHOWN]):
        yield _row_text(t, line, problem)
    if len(others) > _OTHER_GOODS_SHOWN:
        yield t.plain("prices.more_rows", rows=len(others) - _OTHER_GOODS_SHOWN)
    if found.sheets_left_out:
        yield t.plain("prices.sheets_left_out", names=", ".join(found.sheets_left_out))


def _report_json(t: Voice, found: PriceFile, prices: PriceList | None) -> dict[str, object]:
    rows: dict[str, list[object]] = {"refused": [], "unmatched": []}
    for line, problem in found.problems:
        row = {"sheet": line.sheet or None, "row": line.number, "text": line.label, "code": problem.code}
        rows["refused" if isinstance(problem, Refused) else "unmatched"].append(row | {"message": _reason(t, problem)})
    return {"imported": len(prices.offers) if prices else 0, **rows, "sheets_left_out": found.sheets_left_out}


def import_file(args: Namespace, t: Voice) -> int:
    settings, listed_on = load_settings(), _date(args.date, t)
    with Path(args.file).open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        found = read_price_file(data, _corrections(args, t))
    except SheetError as error:
        raise CommandError(t.plain(f"sheet.{error.code}", **error.params)) from None
    prices, refused = None, sum(isinstance(problem, Refused) for _, problem in found.problems)
    if found.offers and not refused:
        currency = _currency(args.currency, found.currencies, t)
        prices = PriceList(listed_on=listed_on, currency=currency, offers=found.offers)
        with transaction(settings) as db:
            Sales(db).replace_price_list(prices.model_dump_json(exclude_none=True))
    if args.json:
        print_json(_report_json(t, found, prices))
    else:
        print(*(_loaded_lines(t, found, prices) if prices else ()), *_left_out_lines(t, found), sep="\n")
    if prices is None:
        raise CommandError(t.plain("prices.refused", count=refused) if refused else t.plain("prices.none_of_ours"))
    return 0


def show(args: Namespace, t: Voice) -> int:
    prices = stored_prices()
    if args.json:
        print_json(prices.model_dump(mode="json") if prices else None)
    else:
        print(to_plain(card_lines(t, prices, prices.offers, with_spares=False) if prices else t("price.no_list")))
    return 0


def clear(args: Namespace, t: Voice) -> int:
    with transaction(load_settings()) as db:
        Sales(db).remove_price_list()
    print(t.plain("prices.cleared"))
    return 0

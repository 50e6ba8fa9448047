"""What a list comes to: the pieces of each size and, with a price list, their cost."""

from collections import Counter
from decimal import Decimal

from bot.sales.prices import PriceList
from bot.sheets.writing import Writer
from bot.views.prices import date_line
from bot.views.values import value_text
from bot.views.voice import Markup, Voice, lines
from engine import families, sizes

_COLUMNS = ("code", "size", "maker", "quantity")
_PRICE_COLUMNS = ("unit_price", "line_total", "stock", "lead_time")


def _cost(pieces: Counter[str], prices: PriceList) -> Decimal:
    return sum(
        (prices.offers[name].price * count for name, count in pieces.items() if name in prices.offers), Decimal()
    )


def _price_cells(t: Voice, prices: PriceList, name: str, count: int) -> list[object]:
    offer = prices.offers.get(name)
    if offer is None:
        return [t.plain("price.not_listed")]
    stock = value_text(t, "stock", offer.stock) if isinstance(offer.stock, bool) else offer.stock
    lead_time = t.plain("price.days", count=offer.lead_time) if isinstance(offer.lead_time, int) else offer.lead_time
    return [offer.price, offer.price * count, stock, lead_time]


def write_totals(t: Voice, writer: Writer, pieces: Counter[str], prices: PriceList | None) -> None:
    headings = [t.plain(f"column.{name}") for name in _COLUMNS]
    headings += [t.plain(f"column.{name}", currency=prices.currency) for name in _PRICE_COLUMNS] if prices else []
    writer.start_sheet(t.plain("sheet.totals"), [18, 14, 14, 14, 22, 16, 12, 16][: len(headings)])
    writer.add(headings, is_header=True)
    for size in (size for size in sizes().values() if pieces[size.name]):
        count = pieces[size.name]
        # Acriflex prints no codes, so its sizes are ordered by name.
        cells = [size.code or size.name, size.name, families()[size.family].maker, count]
        writer.add([*cells, *(_price_cells(t, prices, size.name, count) if prices else ())])
    if prices:
        label = t.plain("column.sum" if pieces.keys() <= prices.offers.keys() else "column.partial_sum")
        writer.add([label, None, None, pieces.total(), None, _cost(pieces, prices)], is_header=True)
        writer.add([t.plain("price.date", date=t.day(prices.listed_on))])


def cost_lines(t: Voice, pieces: Counter[str], prices: PriceList) -> Markup:
    unpriced = [name for name in sizes() if pieces[name] and name not in prices.offers]
    stocks = ((name, prices.offers[name].pieces_in_stock) for name in sizes() if pieces[name] and name in prices.offers)
    short = [name for name, stock in stocks if stock is not None and stock < pieces[name]]
    cost = _cost(pieces, prices)
    return lines(
        t("sheet.cost", total=t.money(cost, prices.currency)) if cost else None,
        t("sheet.unpriced", sizes=t.all_of(unpriced)) if unpriced else None,
        t("sheet.short_of_stock", sizes=t.all_of(short)) if short else None,
        date_line(t, prices),
    )

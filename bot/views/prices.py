"""Prices and stock, wherever a size is shown. Each comes from the list, with the list's date."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from bot.sales.prices import Offer, PriceList, cheapest, spare_codes
from bot.views.message import Button
from bot.views.ring_card import ring_name
from bot.views.voice import Markup, Voice, bold, join, lines
from engine import CouplingAnswer, RingAnswer, Size, rings, sizes, with_usual_shaft
from engine.checks import needs_balancing


def offer_text(t: Voice, prices: PriceList, offer: Offer) -> Markup:
    stock, lead_time = None, offer.lead_time
    if offer.stock is not None:
        stock = t("price.in_stock" if offer.stock else "price.out_of_stock")
    if offer.stock and offer.stock is not True:
        stock = t("price.stock", pieces=offer.stock)
    if isinstance(lead_time, int):
        lead_time = t("price.days", count=lead_time) if lead_time else None
    wait = t("price.lead_time", time=lead_time) if lead_time else None
    return join(" · ", (bold(t.money(offer.price, prices.currency)), stock, wait))


def date_line(t: Voice, prices: PriceList) -> Markup:
    return t("price.date", date=t.day(prices.listed_on))


def _name(t: Voice, article: str) -> str:
    if article in rings():
        return t.plain("price.ring", size=ring_name(article))
    return article if article in sizes() else t.plain("price.kit", code=article)


def _named_line(t: Voice, prices: PriceList, article: str, name: str) -> Markup:
    offer = prices.offers.get(article)
    return t("price.of", name=name, offer=offer_text(t, prices, offer) if offer else t("price.not_listed"))


def card_lines(t: Voice, prices: PriceList, names: Iterable[str], *, with_spares: bool = True) -> Markup:
    found = []
    for name in names:
        found.append(_named_line(t, prices, name, _name(t, name)))
        codes = spare_codes(sizes()[name]) if with_spares and name in sizes() else []
        for kind, code in zip(("kit", "hubs"), codes, strict=False):
            found += [_named_line(t, prices, code, t(f"price.{kind}", code=code))] if code in prices.offers else []
    return lines(*found, date_line(t, prices))


def part_lines(t: Voice, prices: PriceList, names: Iterable[str], asked: str, *, with_couplings: bool) -> Markup:
    """Only parts with a published code can have a price. `asked` is one such code, or "kit" or "hubs"."""
    found = []
    for name in names:
        found += [_named_line(t, prices, name, name)] if with_couplings else []
        codes = dict(zip(("kit", "hubs"), spare_codes(sizes()[name]), strict=False))
        wanted = {kind: code for kind, code in codes.items() if asked in (kind, code)}
        found += [_named_line(t, prices, code, t(f"price.{kind}", code=code)) for kind, code in wanted.items()]
        found += [] if wanted else [t("price.no_part_price", size=name)]
    return lines(*dict.fromkeys(found), date_line(t, prices))


def sum_line(t: Voice, prices: PriceList, counts: Mapping[str, int]) -> Markup | None:
    if sum(counts.values()) < 2 or not counts.keys() <= prices.offers.keys():
        return None
    total = sum((prices.offers[name].price * count for name, count in counts.items()), Decimal())
    terms = " + ".join(f"{t.number(count)} × {_name(t, name)}" for name, count in counts.items())
    stocks = {name: prices.offers[name].pieces_in_stock for name in counts}
    short = [_name(t, name) for name, stock in stocks.items() if stock is not None and stock < counts[name]]
    warning = t("price.short_of_stock", sizes=t.all_of(short)) if short else None
    return lines(t("price.sum", terms=terms, total=t.money(total, prices.currency)), warning)


def _ring_lines(t: Voice, prices: PriceList, answer: RingAnswer, size: str) -> Markup:
    offer, count = prices.offers.get(size), answer.count or 1
    if answer.request.stainless:
        return t("price.not_for_stainless")
    stack = offer and count > 1 and t("price.stack", rings=count, total=t.money(offer.price * count, prices.currency))
    return lines(_named_line(t, prices, size, _name(t, size)), stack or None, date_line(t, prices))


def _with_balancing(t: Voice, line: Markup, size: Size, answer: CouplingAnswer) -> Markup:
    balance = t("price.to_balance") if needs_balancing(size, answer.request.top_coupling_rpm) else None
    return join(" ", (line, balance))


def result_lines(t: Voice, prices: PriceList, result: object, size: str) -> Markup:
    if isinstance(result, RingAnswer):
        return _ring_lines(t, prices, result, size)
    line = None
    if isinstance(result, CouplingAnswer) and (other := cheapest(prices, result, size)):
        price = t.money(prices.offers[other.name].price, prices.currency)
        line = _with_balancing(t, t("price.cheapest", size=other.name, price=price), other, result)
    return lines(_named_line(t, prices, size, size), line, date_line(t, prices))


def cheapest_of_all_line(t: Voice, prices: PriceList, answer: CouplingAnswer, size: str) -> Markup | None:
    """Whatever the stock. None if the result's own lines name it already."""
    other = cheapest(prices, answer, size, in_stock=False)
    if other is None:
        return t("price.is_the_cheapest", size=size) if size in prices.offers else None
    line = t("price.cheapest_of_all", size=other.name, offer=offer_text(t, prices, prices.offers[other.name]))
    return None if other == cheapest(prices, answer, size) else _with_balancing(t, line, other, answer)


def cheapest_buttons(t: Voice, prices: PriceList, result: object, size: str) -> list[Button]:
    """Only for a size that is not its family's answer, which has a button already."""
    if not isinstance(result, CouplingAnswer) or not (other := cheapest(prices, result, size)):
        return []
    is_offered = other.name == with_usual_shaft(result).families[other.family].size
    return [] if is_offered else [Button(t.plain("button.check_size", size=other.name), f"size:{other.name}:check")]


def contact_line(t: Voice, contact: str | None) -> Markup:
    return t("price.contact", contact=contact) if contact else t("price.no_contact")

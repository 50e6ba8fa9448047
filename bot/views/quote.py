"""A request for a quote, as the person confirms it and as the sales chat gets it."""

from decimal import Decimal

from bot.sales.quotes import Item, Quote
from bot.views.voice import Markup, Voice, folded, join, lines, paragraphs
from engine import families, sizes


def _item_lines(t: Voice, quote: Quote, item: Item) -> list[Markup | None]:
    found, size = list[Markup | None](), sizes().get(item.size)

    def listed(price: Decimal | None) -> Markup | None:
        return t("quote.unit_price", price=t.money(price, quote.currency)) if price and quote.currency else None

    if item.quantity:
        found += [t("order.line", pieces=item.total_pieces, item=item.description), listed(item.unit_price)]
        if item.stock is not None and item.stock < item.total_pieces:
            found.append(t("quote.short_of_stock", pieces=item.stock) if item.stock else t("quote.out_of_stock"))
    if quote.spares and size:
        part = t(f"spare.{families()[size.family].kind}")
        found.append(t("quote.spares", pieces=quote.spares, part=part, size=size.name))
        found += [join(" ", (t("quote.kit", code=size.spares.kit_code), listed(item.kit_price)))] if size.spares else []
    return found


def quote_text(t: Voice, quote: Quote) -> Markup:
    total = t("quote.total", total=t.money(quote.total, quote.currency)) if quote.total and quote.currency else None
    return paragraphs(
        lines(*(line for item in quote.items for line in _item_lines(t, quote, item)), total),
        lines(
            t("quote.contact", contact=quote.contact),
            t("result.tag", tag=quote.tag) if quote.tag else None,
            t("quote.remark", text=quote.remark) if quote.remark else None,
        ),
        folded(t("quote.duty"), quote.duty) if quote.duty else t("quote.no_duty"),
    )


def sales_text(t: Voice, quote: Quote, channel: str) -> Markup:
    return paragraphs(t("quote.title", reference=quote.reference, channel=channel), quote_text(t, quote))

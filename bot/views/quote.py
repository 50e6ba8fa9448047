"""A request for a quote, as the person confirms it and as the sales chat gets it."""

from bot.sales.quotes import Item, Quote
from bot.views.voice import Markup, Voice, folded, join, lines, paragraphs
from engine import families, sizes


def _item_lines(t: Voice, quote: Quote, item: Item) -> list[Markup]:
    found, size = [], sizes().get(item.size)
    if quote.quantity:
        found.append(t("order.line", pieces=quote.quantity * item.pieces, item=item.description))
        if item.unit_price and quote.currency:
            found.append(t("quote.unit_price", price=t.money(item.unit_price, quote.currency)))
    if quote.spares and size:
        spares = t("quote.spares", pieces=quote.spares, part=t(f"spare.{families()[size.family].kind}"), size=size.name)
        found.append(join(" ", (spares, t("quote.kit", code=size.spares.kit_code) if size.spares else None)))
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

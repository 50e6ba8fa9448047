"""acopla quotes."""

import time
from argparse import Namespace
from datetime import datetime
from pathlib import Path

from babel.dates import format_datetime

from bot.commands.output import print_json
from bot.commands.stored import has_a_store, transaction
from bot.sales.quotes import Quote
from bot.settings import load_settings
from bot.sheets.writing import writer_for
from bot.store.sales import Sales
from bot.store.usage import DAY
from bot.views.markup import to_plain
from bot.views.quote import sales_text
from bot.views.voice import Voice

# Each with its width.
_COLUMNS = {
    "reference": 10,
    "date": 17,
    "channel": 10,
    "contact": 36,
    "tag": 20,
    "size": 10,
    "quantity": 11,
    "spares": 11,
    "list_price": 14,
    "currency": 9,
    "description": 60,
    "remark": 40,
    "duty": 60,
}
_MOST_DAYS = 10_000


def _made(quote: Quote) -> datetime:
    return datetime.fromtimestamp(quote.made_at).astimezone().replace(microsecond=0)


def _export(t: Voice, quotes: list[tuple[str, Quote]], target: Path) -> None:
    """A row for each size of each quote."""
    writer = writer_for(target.suffix.lower(), t)
    writer.start_sheet(t.plain("quotes.sheet"), list(_COLUMNS.values()))
    writer.add([t.plain(f"quotes.{name}") for name in _COLUMNS], is_header=True)
    for channel, quote in quotes:
        who = [quote.reference, f"{_made(quote):%Y-%m-%d %H:%M}", channel, quote.contact, quote.tag]
        for item in quote.items:
            what = [item.size, item.total_pieces, quote.spares, item.unit_price, quote.currency]
            writer.add([*who, *what, item.description, quote.remark, quote.duty])
    target.write_bytes(writer.finish())


def quotes(args: Namespace, t: Voice) -> int:
    settings, stored = load_settings(), []
    if has_a_store(settings):
        with transaction(settings) as db:
            stored = Sales(db).quotes(time.time() - min(max(args.days, 0), _MOST_DAYS) * DAY if args.days else 0)
    found = [(channel, Quote.model_validate_json(content)) for channel, content in stored]
    if args.out:
        _export(t, found, Path(args.out))
    for channel, quote in found:
        if args.json:
            about = {"reference": quote.reference, "channel": channel, "made_at": _made(quote).isoformat()}
            print_json(quote.model_dump(mode="json") | about)
        elif not args.out:
            when = format_datetime(_made(quote), "short", locale=t.locale)
            print(f"—— {when}", to_plain(sales_text(t, quote, channel)), "", sep="\n")
    if not args.json:
        print(t.plain("job.saved", path=args.out) if args.out else t.plain("quotes.count", count=len(found)))
    return 0

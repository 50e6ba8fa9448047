"""Writes a database of this version as a fixture: python -m tests.tools.store_fixture FILE

Run it once for each release that changes what is stored, and never rewrite an earlier fixture.
"""

import sqlite3
import sys
import tempfile
from contextlib import closing
from decimal import Decimal
from pathlib import Path

from bot.channels.telegram.channel import TelegramChannel
from bot.delivery.exchange import Exchange
from bot.delivery.payloads import Envelope
from bot.dialogue.events import Text
from bot.sales.prices import Offer, PriceList
from bot.settings import Settings
from bot.store.inbox import Arrival, Conversation
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from tests.support.chat import PUMP

# Far ahead, so that the queued rows are never old enough to be pruned.
NOW = 4_000_000_000
RING = "ring shaft 130, 30 cv 47 rpm, peak 2, hub SAE 1020 width 74"


def fill(store):
    channel = TelegramChannel(Settings(TELEGRAM_BOT_TOKEN="4242:unused", TELEGRAM_API_URL="http://127.0.0.1:9"))
    clock = iter(range(NOW, NOW + 99))

    def envelope(text):
        return Envelope(event=Text(text=text)).model_dump_json()

    def say(person, *texts):
        for text in texts:
            Exchange.handle(channel, store, Conversation(str(person), str(person)), envelope(text), next(clock))

    say(1, "/start", *PUMP["pt"][:4])
    say(2, "/language en", *PUMP["en"])
    tap = '{"event": {"kind": "tap", "data": "9.0:edit:tag"}}'
    Exchange.handle(channel, store, Conversation("2", "2"), tap, next(clock))
    say(2, "Usina & Cia", RING)
    say(3, "orçamento MD4", "2", "1", "Ana, ana@example.com", "sim", "/cancel")
    offers = {"MD4": Offer(price=Decimal("900.00"), stock=4, lead_time=15)}
    store.sales.replace_price_list(PriceList(listed_on="2026-12-01", currency="BRL", offers=offers).model_dump_json())
    store.db.run("DELETE FROM outbox")
    say(3, "MD6", "desenho MD6")
    store.inbox.add(Arrival("1", Conversation("3", "3"), envelope("/start"), 1), NOW)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "fixture.db"
        with closing(SqliteDatabase(path)) as db, db.transaction():
            fill(Store(db, "telegram", "4242"))
        with closing(sqlite3.connect(path)) as connection, open(sys.argv[1], "x", encoding="utf-8") as fixture:
            fixture.writelines(line + "\n" for line in connection.iterdump())

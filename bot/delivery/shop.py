"""Connects the dialogue's prices and quotes to the store, and to the sales chat."""

from collections.abc import Callable
from functools import cached_property
from typing import Literal

from bot.allow_list import AllowList
from bot.delivery.payloads import Order, Reply
from bot.dialogue.events import Submit
from bot.jobs.tasks import DOCUMENTS
from bot.sales.prices import PriceList, parse_price_list
from bot.sales.quotes import QUOTES_A_DAY, QUOTES_A_DAY_EACH
from bot.settings import Settings
from bot.store.inbox import Conversation
from bot.store.sales import sender_of
from bot.store.store import Store
from bot.store.usage import DAY
from bot.views.quote import sales_text
from bot.views.voice import voice

# The only channel on which a bot may write first.
_SALES_CHANNEL = "telegram"
_COUNTED_AS = "quotes"


class StoredShop:
    """Lasts one step, and reads nothing until it is asked."""

    def __init__(
        self, store: Store, settings: Settings, person: str, now: float, is_listed: Callable[[AllowList], bool]
    ) -> None:
        self._store, self._settings, self._person, self._now, self._is_listed = store, settings, person, now, is_listed
        self.contact = settings.contact
        self.has_sales_chat = bool(settings.sales_chat and settings.token)

    @cached_property
    def _prices(self) -> PriceList | None:
        stored = None if self.hides_prices() else self._store.sales.price_list()
        return parse_price_list(stored) if stored else None

    def prices(self) -> PriceList | None:
        return self._prices

    def hides_prices(self) -> bool:
        return self._settings.price_users is not None and not self._is_listed(self._settings.price_users)

    def quote_limit(self) -> Literal["person", "channel"] | None:
        store = self._store
        if store.sales.count_quotes(store.channel, self._person, self._now - DAY) >= QUOTES_A_DAY_EACH:
            return "person"
        return "channel" if store.usage.today(_COUNTED_AS, store.channel, self._now) >= QUOTES_A_DAY else None

    def submit(self, output: Submit) -> None:
        """In the step's own transaction, so that no quote is kept without being sent, nor sent twice."""
        store, quote, now = self._store, output.quote, self._now
        store.sales.add_quote(store.channel, self._person, quote.reference, quote.model_dump_json(), now)
        store.usage.add(_COUNTED_AS, store.channel, now)
        if not self.has_sales_chat:
            return
        desk = Store(store.db, _SALES_CHANNEL, self._settings.telegram_account)
        chat = Conversation(self._settings.sales_chat or "", sender_of(quote.reference))
        reply = Reply(kind="message", text=sales_text(voice(quote.language), quote, store.channel))
        desk.outbox.add_to_chat(chat, reply.model_dump_json(exclude_defaults=True), now)
        if output.datasheet:
            desk.jobs.add(DOCUMENTS.name, chat, Order(job=output.datasheet).model_dump_json(), now)

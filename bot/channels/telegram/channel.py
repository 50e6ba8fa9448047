"""Telegram, by polling or by webhook."""

import asyncio
import logging
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bot.allow_list import AllowList
from bot.channels.telegram import sending
from bot.channels.telegram.client import make_bot
from bot.channels.telegram.polling import poll
from bot.channels.telegram.starting import insist, set_menus
from bot.channels.telegram.updates import ADDRESSED, ALLOWED_UPDATES, Identity, is_of_an_album
from bot.delivery.channel import Channel, Core, Limits, Verdict
from bot.delivery.payloads import Envelope, Reply
from bot.dialogue.events import Tap, Text, telegram_link_prefix
from bot.settings import Settings
from bot.store.inbox import Conversation
from bot.store.outbox import Outgoing
from bot.store.pace import Window
from bot.store.store import Store
from bot.views.voice import Markup, Voice, paragraphs

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

log = logging.getLogger(__name__)
# About one a second in a chat with bursts tolerated, and 20 a minute in a group.
_PRIVATE_CHAT, _GROUP = (Window(30, 30),), (Window(20, 61),)
# Webhook calls overtake each other by no more ids than this.
_OVERTAKEN_BY = 200


class TelegramChannel(Channel):
    name = "telegram"

    def __init__(self, settings: Settings, drop_webhook: bool = False) -> None:
        self.settings, self._drop_webhook = settings, drop_webhook
        self.account = settings.telegram_account
        self.limits = Limits(settings.send_rate, overtaken_by=_OVERTAKEN_BY)
        self.bot = make_bot(settings.token or "", settings.api_url)
        self.identity: Identity | None = None
        self.is_ready, self.problem = False, "starting"

    async def receive(self, core: Core) -> None:
        bot, url = self.bot, self.settings.webhook_url
        await insist(self, "getMe", bot.initialize)
        if self._drop_webhook:
            await insist(self, "deleteWebhook", bot.delete_webhook)
        identity = self.identity = Identity(bot.id, bot.username)
        self.is_ready, self.link_prefix = True, telegram_link_prefix(bot.username)
        log.info("Serving @%s by %s", bot.username, "webhook" if url else "polling")
        menus = asyncio.create_task(set_menus(bot))
        try:
            if url:
                options = {"url": url, "secret_token": self.settings.secret, "allowed_updates": ALLOWED_UPDATES}
                await insist(self, "setWebhook", lambda: bot.do_api_request("setWebhook", options))
                self.problem = None
                await super().receive(core)
            else:
                await poll(self, bot, identity, core)
        finally:
            menus.cancel()

    def routes(self, core: Core) -> Sequence["BaseRoute"]:
        from bot.channels.telegram.webhook import webhook_route

        return [webhook_route(self, self.settings, lambda: self.identity, core)] if self.settings.webhook_url else []

    def is_group(self, chat: str) -> bool:
        return chat.startswith("-")

    def is_listed(self, store: Store, conversation: Conversation, people: AllowList) -> bool:
        return not self.is_group(conversation.chat) and int(conversation.person) in people.telegram_ids

    def windows(self, chat: str) -> Sequence[Window]:
        return _GROUP if self.is_group(chat) else _PRIVATE_CHAT

    def _owner_mark(self, conversation: Conversation) -> str:
        """In a group, buttons name their owner, as everyone can tap them."""
        return f"{int(conversation.person):x}|" if self.is_group(conversation.chat) else ""

    def admit(self, store: Store, conversation: Conversation, envelope: Envelope, now: float) -> Envelope | None:
        event, mark = envelope.event, self._owner_mark(conversation)
        if self.is_group(conversation.chat) and is_of_an_album(event) and ADDRESSED not in envelope.extra:
            return None
        if event and not envelope.refusal and not self.settings.allows_telegram_user(conversation.person):
            # A reaction arrives as an edit, and the message has had its refusal.
            if isinstance(event, Text) and event.is_edit:
                return None
            envelope.refusal = "nav.not_allowed"
        elif isinstance(event, Tap) and not event.data.startswith(mark):
            envelope.refusal = "nav.not_your_button"
        elif isinstance(event, Tap):
            event.data = event.data.removeprefix(mark)
        return envelope

    def render(
        self, store: Store, conversation: Conversation, envelope: Envelope, replies: list[Reply], t: Voice
    ) -> list[Reply]:
        for reply in replies:
            reply.thread_id = envelope.thread_id
            reply.edits = envelope.message_id if reply.replaces and envelope.query_id else None
            reply.reply_to = envelope.message_id if self.is_group(conversation.chat) else None
            if reply.buttons and (mark := self._owner_mark(conversation)):
                # In a group the bot takes text only when it is addressed.
                reply.text = paragraphs(Markup(reply.text), t("nav.reply_in_group"))
                reply.buttons = [[(label, mark + data) for label, data in row] for row in reply.buttons]
        return replies

    async def send(self, core: Core, row: Outgoing, reply: Reply) -> None:
        try:
            await sending.send(self.bot, row.chat, reply)
        except Exception as error:
            # A person who blocks the bot is nobody's concern, but a lost sales chat loses customers.
            if row.chat and row.chat == self.settings.sales_chat and self.classify(error).action in ("gone", "drop"):
                log.error("ACOPLA_SALES_CHAT refused a message; `acopla quotes` still lists every request")
            raise

    def classify(self, error: Exception) -> Verdict:
        return sending.classify(error)

    async def fetch(self, core: Core, conversation: Conversation, source: str) -> bytes:
        """An upload is only ever in memory. Telegram serves no file above 20 MB."""
        file = await self.bot.get_file(source)
        return bytes(await file.download_as_bytearray(read_timeout=60))

    async def close(self) -> None:
        await self.bot.request.shutdown()

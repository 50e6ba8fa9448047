"""WhatsApp, by webhook. A chat is always one person, and both go by the same id."""

import asyncio
import logging
import time
from collections.abc import Sequence
from functools import partial

from starlette.routing import BaseRoute

from bot.allow_list import AllowList
from bot.channels.whatsapp import errors, receipts
from bot.channels.whatsapp.choices import TURN_PAGE
from bot.channels.whatsapp.client import Client
from bot.channels.whatsapp.contacts import Contact
from bot.channels.whatsapp.language import language_after
from bot.channels.whatsapp.rates import MOST_A_SECOND, ONE_PERSON
from bot.channels.whatsapp.rendering import Renderer
from bot.channels.whatsapp.sending import Sender
from bot.channels.whatsapp.updates import MESSAGE_ID, OUR_NUMBER, PHONE, WRITTEN_AT, Call
from bot.channels.whatsapp.webhook import webhook_route
from bot.delivery.channel import Channel, Core, Limits, Stopped, Verdict
from bot.delivery.payloads import Envelope, Reply
from bot.dialogue.events import MAX_TEXT, Tap, Text
from bot.plates.limits import MAX_PICTURE_BYTES
from bot.settings import Settings
from bot.sheets.limits import MAX_BYTES
from bot.store.inbox import Conversation
from bot.store.outbox import Outgoing
from bot.store.pace import Window
from bot.store.store import Store
from bot.store.usage import DAY
from bot.views.voice import Voice, language_of

log = logging.getLogger(__name__)
# Meta sends a call again for seven days.
_REDELIVERY_DAYS = 8
_REFUSED = "refused"


class WhatsAppChannel(Channel):
    name = "whatsapp"

    def __init__(self, settings: Settings) -> None:
        self.settings, self.account = settings, settings.whatsapp_phone_id or ""
        self.limits = Limits(
            min(settings.send_rate, MOST_A_SECOND),
            redelivery_days=_REDELIVERY_DAYS,
            overtaken_by=_REDELIVERY_DAYS * DAY,
            reports_progress=False,
            counts_sends=True,
            sends_csv=False,
        )
        self._client = Client(settings.whatsapp_api_url, self.account, settings.whatsapp_token or "")
        self._sender = Sender(self._client)
        # Advice for the operator, from a status that says that nothing can be sent.
        self._stops: asyncio.Queue[str] = asyncio.Queue()

    async def receive(self, core: Core) -> None:
        log.info("Serving WhatsApp at /whatsapp")
        raise Stopped(await self._stops.get())

    def routes(self, core: Core) -> Sequence[BaseRoute]:
        return [webhook_route(self.settings, partial(self._commit, core))]

    async def _commit(self, core: Core, call: Call) -> bool:
        if final := [status for status in call.statuses if status.status in receipts.FINAL]:
            stops = await core.commit(self, lambda store: [receipts.settle(store, each, time.time()) for each in final])
            for advice in filter(None, stops):
                self.is_ready = False
                self._stops.put_nowait(advice)
        return not call.arrivals or await core.submit(self, call.arrivals)

    def is_listed(self, store: Store, conversation: Conversation, people: AllowList) -> bool:
        contact = Contact.load(store.memos, conversation.person)
        return contact is not None and people.has_phone(contact.phone)

    def windows(self, chat: str) -> Sequence[Window]:
        return ONE_PERSON

    def admit(self, store: Store, conversation: Conversation, envelope: Envelope, now: float) -> Envelope | None:
        person, event = conversation.person, envelope.event
        contact = (Contact.load(store.memos, person) or Contact()).seen_in(envelope.extra, now)
        if not contact.is_in_window(now):
            # Applied unanswered, it would leave the person at a question that they never saw.
            log.warning("Skipped a WhatsApp message that came too late to be answered")
            return None
        if isinstance(event, Text):
            contact.language = language_after(event.text[:MAX_TEXT], contact.language)
        elif isinstance(event, Tap):  # Whoever taps has read the question, so a stray word changes nothing now.
            contact.language = language_of(contact.language)
        envelope.language = contact.language or envelope.language
        if self.settings.allow_list and not self.settings.allow_list.has_phone(contact.phone):
            return _refuse(store, person, envelope, contact, now)
        contact.save(store.memos, person)
        if number := envelope.extra.get(OUR_NUMBER):
            self.link_prefix = f"https://wa.me/{number}?text=/start%20"
        if isinstance(event, Tap) and event.data.startswith(TURN_PAGE):
            if page := Renderer(store.memos, person, now).page(event.data):
                store.outbox.add_to_chat(conversation, page.model_dump_json(exclude_defaults=True), now)
                return None
            envelope.refusal = "nav.stale_button"
        return envelope

    def render(
        self, store: Store, conversation: Conversation, envelope: Envelope, replies: list[Reply], t: Voice
    ) -> list[Reply]:
        person, extra = conversation.person, envelope.extra
        # "Typing…" says as much as these, and is free.
        notices = (t("photo.received"), t("sheet.received"))
        said = [reply for reply in replies if reply.text not in notices]
        if not said:
            return [Reply(kind="tap_answer", query_id=extra[MESSAGE_ID])] if MESSAGE_ID in extra else []
        is_known = Contact.load(store.memos, person) is not None
        messages = Renderer(store.memos, person, time.time(), is_known).turn(said, t)
        for message in messages:
            message.extra |= {name: extra[name] for name in (PHONE, WRITTEN_AT) if name in extra}
        return messages

    async def send(self, core: Core, row: Outgoing, reply: Reply) -> None:
        if reply.query_id:
            await self._sender.show_typing(reply.query_id)
        else:
            await self._sender.send(partial(core.commit, self), row, reply)

    def classify(self, error: Exception) -> Verdict:
        return errors.classify(error)

    async def fetch(self, core: Core, conversation: Conversation, source: str) -> bytes:
        return await self._client.download(source, max(MAX_BYTES, MAX_PICTURE_BYTES))

    async def close(self) -> None:
        await self._client.close()


def _refuse(store: Store, person: str, envelope: Envelope, contact: Contact, now: float) -> Envelope | None:
    """Once a day, as each refusal costs money."""
    if now < float(store.memos.get(person, _REFUSED) or 0):
        return None
    store.memos.put(person, _REFUSED, "", str(now + DAY), now + DAY)
    envelope.refusal = "whatsapp.not_allowed" if contact.phone else "whatsapp.number_hidden"
    return envelope

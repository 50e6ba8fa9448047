"""The web page as a channel. Its replies are not sent anywhere: they join a transcript that the page reads."""

import time
from collections.abc import Sequence
from itertools import count

from starlette.routing import BaseRoute

from bot.allow_list import AllowList
from bot.channels.web import limits
from bot.channels.web.routes import HOME, ID, SAID, TAPPED, Site
from bot.channels.web.transcript import FILE, MESSAGE, UPLOAD, Transcript
from bot.delivery.channel import Channel, Core, Limits
from bot.delivery.payloads import Envelope, Reply
from bot.dialogue.events import AlbumRead, PlateRead, Tap, Text, Upload
from bot.settings import Settings
from bot.store.inbox import Conversation
from bot.store.outbox import Outgoing
from bot.store.store import Store
from bot.views.voice import LOCALES, Voice, voice

# Adding up everyone's messages and history reads them all, so it is done once in this many turns.
_TURNS_BETWEEN_TRIMS = 200
_SOURCES = "sources"


class WebChannel(Channel):
    name = "web"
    limits = Limits(redelivery_days=limits.RETRY_DAYS, idle_days=limits.IDLE_DAYS)

    def __init__(self, settings: Settings) -> None:
        self.settings, self.room = settings, limits.Room.of(settings.web_megabytes)
        self._turns = count()

    def routes(self, core: Core) -> Sequence[BaseRoute]:
        return Site(self, core, self.settings, self.room).routes()

    def is_listed(self, store: Store, conversation: Conversation, people: AllowList) -> bool:
        return people.opens_web

    def admit(self, store: Store, conversation: Conversation, envelope: Envelope, now: float) -> Envelope:
        event, extra = envelope.event, envelope.extra
        transcript = Transcript(store, conversation.person)
        # Again, or a message that waited behind a /forget would start a conversation that nothing counts.
        transcript.note_a_visit(now)
        # For the step that follows: a link leads to the address by which this visitor came.
        self.link_prefix = f"{extra[HOME]}?start=" if HOME in extra else None
        if isinstance(event, Text | Tap | Upload) and (said := extra.pop(SAID, "")):
            transcript.add_own(extra[ID], said, isinstance(event, Upload), now)
        if isinstance(event, Upload):
            extra[_SOURCES] = " ".join(upload.source for upload in (event, *event.others))
        elif isinstance(event, PlateRead | AlbumRead):
            for source in extra.get(_SOURCES, "").split():
                store.memos.remove(conversation.person, UPLOAD, source)
        return envelope

    def render(
        self, store: Store, conversation: Conversation, envelope: Envelope, replies: list[Reply], t: Voice
    ) -> list[Reply]:
        """Written in the step's own transaction, so that no crash can lose a reply or show it twice."""
        transcript = Transcript(store, conversation.person)
        for reply in replies:
            if reply.replaces and TAPPED in envelope.extra:
                transcript.remove(envelope.extra[TAPPED])
                transcript.remove(envelope.extra[ID])
            # In a chat app the messages outlive /forget. Here they do not.
            for each in map(voice, LOCALES):
                reply.text = reply.text.replace(each("forget.done"), each("web.forgotten"))
            transcript.add_reply(reply, t.language if envelope.event else None, time.time())
        if any(reply.file for reply in replies):
            store.memos.trim(FILE, self.room.files)
        if next(self._turns) % _TURNS_BETWEEN_TRIMS == 0:
            store.memos.trim(MESSAGE, self.room.messages)
            store.trim_history(self.room.history)
        return []

    async def send(self, core: Core, row: Outgoing, reply: Reply) -> None:
        """Only the core's own notices of failure come this way. Named by the row, one sent twice shows once."""
        await core.commit(
            self, lambda store: Transcript(store, row.lane).add_reply(reply, None, time.time(), f"notice-{row.id}")
        )

    async def fetch(self, core: Core, conversation: Conversation, source: str) -> bytes:
        content = await core.commit(self, lambda store: store.memos.file(conversation.person, UPLOAD, source))
        if content is None:
            raise FileNotFoundError
        return content

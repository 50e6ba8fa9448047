"""Takes a visitor's message or file into the inbox, once, if the limits allow. Each call is one transaction."""

import json
import time
from dataclasses import dataclass, field

from bot.channels.web import limits
from bot.channels.web.limits import Rates, Refusal, Room
from bot.channels.web.transcript import UPLOAD, VISITOR, Transcript
from bot.channels.web.visitors import digest
from bot.delivery.payloads import Envelope
from bot.dialogue.events import Upload
from bot.store.inbox import Arrival, Conversation
from bot.store.store import Store
from bot.store.usage import DAY


@dataclass
class Intake:
    """A refusal undoes the transaction, so what is refused uses up nobody's allowance."""

    conversation: Conversation
    address: str
    # Chosen by the page, and the same in each retry.
    message_id: str
    now: float = field(default_factory=time.time)

    @property
    def _update_id(self) -> str:
        """It outlives /forget, so it does not name the visitor."""
        return digest(self.conversation.person, self.message_id)

    def take(self, store: Store, envelope: Envelope) -> None:
        if store.inbox.has(self._update_id):
            return
        if store.backlog(self.conversation) >= limits.UNANSWERED:
            raise Refusal(429, "web.too_fast")
        self._spend(store, limits.MESSAGES)
        self._note_the_visitor(store)
        store.inbox.add(Arrival(self._update_id, self.conversation, envelope.model_dump_json()), self.now)

    def allow_upload(self, store: Store) -> bool:
        """Asked before the body is read. False if the file has been taken already."""
        if store.inbox.has(self._update_id):
            return False
        self._spend(store, limits.UPLOADS)
        return True

    def keep(self, store: Store, upload: Upload, content: bytes, room: Room) -> None:
        memos, person, lifetime = store.memos, self.conversation.person, limits.UPLOAD_DAYS * DAY
        memos.put(person, UPLOAD, upload.source, upload.model_dump_json(), self.now + lifetime, content)
        for whose, most in ((person, limits.UPLOADS_KEPT_BYTES), (None, room.uploads)):
            memos.trim(UPLOAD, most, whose, expiring_before=self.now - limits.IN_USE_SECONDS + lifetime)
            if memos.size(UPLOAD, whose) > most:
                raise Refusal(507, "web.no_room")

    def kept(self, store: Store, sources: list[str]) -> list[Upload]:
        found = (store.memos.get(self.conversation.person, UPLOAD, source) for source in sources)
        return [Upload(**json.loads(value)) for value in found if value]

    def _spend(self, store: Store, rates: Rates) -> None:
        # The shared row first: it puts workers in line, so they cannot lock the others in opposite orders.
        for whose, window, key in (
            ("", rates.everyone, "web.crowded"),
            (self.address, rates.address, "web.too_fast"),
            (self.conversation.person, rates.visitor, "web.too_fast"),
        ):
            if store.pace.reserve(digest(rates.name, whose), [window], self.now, may_wait=False) > self.now:
                raise Refusal(429, key)

    def _note_the_visitor(self, store: Store) -> None:
        memos, person, lifetime = store.memos, self.conversation.person, limits.IDLE_DAYS * DAY
        if memos.get(person, VISITOR) is None:
            self._spend(store, limits.NEWCOMERS)
            for idlest, expires_at in memos.holders_beyond(VISITOR, limits.VISITORS - 1):
                if expires_at - lifetime > self.now - limits.IN_USE_SECONDS:
                    raise Refusal(429, "web.crowded")
                store.remove(idlest)
        Transcript(store, person).note_a_visit(self.now)

"""Runs the dialogue on one update. The caller's transaction makes state, replies and done mark one."""

import logging
from dataclasses import dataclass

from pydantic import ValidationError

from bot.channels.archive import StoredArchive
from bot.channels.telegram.calls import Call, Order
from bot.channels.telegram.updates import Envelope
from bot.dialogue.events import Context, Count, Event, Forget, InlineQuery, Output, Suggestions, Tap, Toast, Upload
from bot.dialogue.state import State, open_question
from bot.dialogue.step import is_usable, step
from bot.jobs.tasks import TASKS
from bot.logs import where
from bot.plates.limits import can_read_photos
from bot.store.database import StoreError
from bot.store.inbox import Arrival, Conversation
from bot.store.store import Store
from bot.views.message import Job, Message
from bot.views.voice import Html, Voice, language_of, paragraphs, voice

log = logging.getLogger(__name__)
JOBS_PER_PERSON = 5
_FRESH = State().model_dump_json()


@dataclass
class Handler:
    store: Store
    username: str
    allowed_users: frozenset[int] | None = None

    def refuse_flood(self, arrival: Arrival, now: float) -> None:
        """One notice stands for every message dropped while it waits to be sent."""
        t = voice(language_of(Envelope.model_validate_json(arrival.payload).language))
        notice = Call(kind="message", text=t("nav.flood")).model_dump_json(exclude_defaults=True)
        if not self.store.outbox.holds(arrival.conversation.person, notice):
            self.store.outbox.add_to_chat(arrival.conversation, notice, now)

    def handle(self, conversation: Conversation, payload: str, now: float) -> bool:
        """True if a job was ordered."""
        try:
            envelope = Envelope.model_validate_json(payload)
        except ValidationError:
            log.error("Skipped an inbox row that could not be read")
            return False
        if isinstance(upload := envelope.event, Upload) and upload.album:
            for other in self.store.inbox.take_matching(conversation, lambda text: f'"album":"{upload.album}"' in text):
                if isinstance(event := Envelope.model_validate_json(other).event, Upload):
                    upload.others.append(event)
        if envelope.migrated_to:
            self.store.move_chat(conversation.chat, envelope.migrated_to)
        is_allowed = self.allowed_users is None or conversation.person in self.allowed_users
        return Exchange(self.store, self.username, conversation, envelope, now).run(is_allowed)


@dataclass
class Exchange:
    """One update and its replies."""

    store: Store
    username: str
    conversation: Conversation
    envelope: Envelope
    now: float
    chosen_language: str | None = None

    @property
    def t(self) -> Voice:
        return voice(self.chosen_language or language_of(self.envelope.language))

    @property
    def owner_mark(self) -> str:
        """In a group, buttons name their owner, as everyone can tap them."""
        return f"{self.conversation.person:x}|" if self.conversation.chat < 0 else ""

    def run(self, is_allowed: bool) -> bool:
        event = self.envelope.event
        outputs: list[Output]
        if event and not is_allowed:
            refusal = self.t("nav.not_allowed", id=str(self.conversation.person))
            outputs = [Toast(refusal) if self.envelope.query_id else Message(refusal)]
        elif isinstance(event, Tap) and not event.data.startswith(self.owner_mark):
            outputs = [Toast(self.t.plain("nav.not_your_button"))]
        elif isinstance(event, Tap):
            outputs = self._step(Tap(data=event.data.removeprefix(self.owner_mark)))
        else:
            outputs = self._step(event) if event else []
        for output in outputs:
            if isinstance(output, Message):
                self.send(self._message_call(output))
            elif isinstance(output, Job):
                self._order(output)
            elif isinstance(output, Count):
                self.store.usage.add(output.kind, output.detail, self.now)
        if isinstance(event, InlineQuery):
            items = [item for output in outputs if isinstance(output, Suggestions) for item in output.items]
            self.send(Call(kind="inline_answer", query_id=self.envelope.query_id, suggestions=items))
        elif query_id := self.envelope.query_id:
            toast = next((output.text for output in outputs if isinstance(output, Toast)), "")
            self.send(Call(kind="tap_answer", query_id=query_id, text=toast))
        return any(isinstance(output, Job) for output in outputs)

    def _order(self, job: Job) -> None:
        lane = TASKS[job.kind][0]
        queued = self.store.jobs.queued(lane.name)
        if len(queued) >= lane.queue or queued.count(self.conversation.person) >= JOBS_PER_PERSON:
            self.send(self._message_call(Message(self.t("job.busy"))))
        else:
            order = Order(job=job, thread_id=self.envelope.thread_id)
            self.store.jobs.add(lane.name, self.conversation, order.model_dump_json(), self.now)
            if job.notice:
                self.send(self._message_call(Message(Html(job.notice))))

    def _step(self, event: Event) -> list[Output]:
        stored = self.store.conversations.load(self.conversation)
        state, notices = self._open(stored)
        self.chosen_language = state.language
        archive = StoredArchive(self.store, self.conversation.person)
        context = Context(
            self.envelope.language, self.now, archive, self.username, bool(self.owner_mark), can_read_photos()
        )
        try:
            state, outputs = step(state, event, context)
        except StoreError:
            raise
        except Exception as error:
            # The update still counts as done, so that it cannot come back for ever.
            log.error("A step failed: %s", where(error))
            return [Message(self.t("nav.failed"))]
        self.chosen_language = state.language
        archive.apply(outputs)
        saved = state.model_dump_json()
        if saved != (stored or _FRESH) and not any(isinstance(output, Forget) for output in outputs):
            self.store.conversations.save(self.conversation, saved, open_question(state), self.now)
        return notices + outputs

    def _open(self, stored: str | None) -> tuple[State, list[Output]]:
        try:
            state = State.model_validate_json(stored or "{}")
            if is_usable(state):
                return state, []
        except ValidationError:
            pass
        log.error("A saved conversation could not be read and starts afresh")
        return State(), [Message(self.t("nav.state_lost"))]

    def _message_call(self, message: Message) -> Call:
        envelope, in_group = self.envelope, bool(self.owner_mark)
        # In privacy mode a bot hears a group's text only when it replies to the bot.
        hint = self.t("nav.reply_in_group") if in_group and message.buttons else None
        return Call(
            kind="message",
            text=paragraphs(message.text, hint),
            buttons=[[(b.label, self.owner_mark + b.action) for b in row] for row in message.buttons],
            thread_id=envelope.thread_id,
            reply_to=envelope.message_id if in_group else None,
            edits=envelope.message_id if message.replaces and envelope.query_id else None,
        )

    def send(self, call: Call) -> None:
        payload = call.model_dump_json(exclude_defaults=True)
        if call.query_id:
            # A query's answer has a lane of its own: it waits for no message and holds none up.
            self.store.outbox.add(f"query {call.query_id}", None, self.conversation.person, payload, self.now)
        else:
            self.store.outbox.add_to_chat(self.conversation, payload, self.now)

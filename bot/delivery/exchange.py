"""Runs the dialogue on one update. The caller's transaction makes state, replies and done mark one."""

import logging
from dataclasses import dataclass
from functools import partial

from pydantic import ValidationError

from bot.delivery.archive import StoredArchive
from bot.delivery.channel import Channel
from bot.delivery.payloads import Envelope, Order, Reply
from bot.delivery.shop import StoredShop
from bot.dialogue.events import (
    MOST_IN_AN_ALBUM,
    Context,
    Count,
    Event,
    Forget,
    InlineQuery,
    Output,
    Submit,
    Suggestions,
    Toast,
    Upload,
)
from bot.dialogue.state import State, open_question
from bot.dialogue.step import is_usable, step_in_place
from bot.jobs.tasks import TASKS, without_csv
from bot.logs import where
from bot.plates.limits import can_read_photos
from bot.store.database import StoreError
from bot.store.inbox import Conversation
from bot.store.store import Store
from bot.views.message import Job, Message
from bot.views.voice import Voice, escape, language_of, voice

log = logging.getLogger(__name__)
JOBS_PER_PERSON = 5
_FRESH = State().model_dump_json()


def _opened(payload: str) -> Envelope | None:
    try:
        return Envelope.model_validate_json(payload)
    except ValidationError:
        return None


@dataclass
class Exchange:
    """One update, or one job's product, and its replies."""

    channel: Channel
    store: Store
    conversation: Conversation
    envelope: Envelope
    now: float
    chosen_language: str | None = None
    moves_on: bool = False
    has_jobs: bool = False

    @classmethod
    def handle(cls, channel: Channel, store: Store, conversation: Conversation, payload: str, now: float) -> bool:
        """True if a job was ordered. Even if it fails the update counts as done, so that it cannot come back."""
        envelope = _opened(payload)
        if envelope is None:
            log.error("Skipped an inbox row that could not be read")
            return False
        exchange = cls(channel, store, conversation, envelope, now)
        try:
            exchange._run()
        except StoreError:
            raise
        except Exception as error:
            log.error("A step failed: %s", where(error))
            exchange._own_up()
        return exchange.has_jobs

    def _own_up(self) -> None:
        """Not through the channel's rendering, which may be what failed."""
        envelope = self.envelope
        if not isinstance(envelope.event, InlineQuery):
            text = self.t("nav.failed")
            self.queue(Reply(kind="message", text=text, thread_id=envelope.thread_id, extra=envelope.extra))
        self._answer_query([])

    @property
    def t(self) -> Voice:
        return voice(self.chosen_language or language_of(self.envelope.language))

    def _run(self) -> None:
        if self.envelope.migrated_to:
            self.store.move_chat(self.conversation.chat, str(self.envelope.migrated_to))
        self._gather_album()
        envelope = self.channel.admit(self.store, self.conversation, self.envelope, self.now)
        if envelope is None:
            return
        self.envelope, outputs = envelope, list[Output]()
        if envelope.refusal:
            refusal = self.t(envelope.refusal, id=self.conversation.person)
            outputs = [Toast(refusal) if envelope.query_id else Message(refusal)]
        elif envelope.event:
            outputs = self._step(envelope.event)
        self.post([reply for output in outputs if (reply := self._carry_out(output))])
        self._answer_query(outputs)

    def _answer_query(self, outputs: list[Output]) -> None:
        envelope = self.envelope
        if isinstance(envelope.event, InlineQuery):
            items = [item for output in outputs if isinstance(output, Suggestions) for item in output.items]
            self.queue(Reply(kind="inline_answer", query_id=envelope.query_id, suggestions=items))
        elif envelope.query_id:
            toast = next((output.text for output in outputs if isinstance(output, Toast)), "")
            self.queue(Reply(kind="tap_answer", query_id=envelope.query_id, text=toast))

    def _gather_album(self) -> None:
        first = self.envelope.event
        if not (isinstance(first, Upload) and first.album):
            return
        for number, payload in self.store.inbox.pending(self.conversation):
            envelope = _opened(payload) or Envelope()
            other = envelope.event
            if isinstance(other, Upload) and other.album == first.album and len(first.others) + 1 < MOST_IN_AN_ALBUM:
                first.others.append(other)
                self.envelope.extra = envelope.extra | self.envelope.extra
                self.store.inbox.mark_done(number)

    def _carry_out(self, output: Output) -> Reply | None:
        if isinstance(output, Message):
            buttons = [[(button.label, button.action) for button in row] for row in output.buttons]
            return Reply(kind="message", text=output.text, buttons=buttons, replaces=output.replaces)
        if isinstance(output, Toast) and not self.envelope.query_id:  # The channel has no passing answers.
            return Reply(kind="message", text=escape(output.text))
        if isinstance(output, Count) and self.channel.limits.is_counted:
            self.store.usage.add(output.kind, output.detail, self.now)
        notice = self._order(output) if isinstance(output, Job) else None
        return Reply(kind="message", text=notice) if notice else None

    def _order(self, job: Job) -> str | None:
        """What to say about it."""
        lane = TASKS[job.kind][0]
        queued = self.store.jobs.queued(lane.name)
        if len(queued) >= lane.queue or queued.count(self.conversation.person) >= JOBS_PER_PERSON:
            return self.t("job.busy")
        job = job if self.channel.limits.sends_csv else without_csv(job)
        order = Order(job=job, thread_id=self.envelope.thread_id, extra=self.envelope.extra)
        self.store.jobs.add(lane.name, self.conversation, order.model_dump_json(), self.now)
        self.has_jobs = True
        return job.notice

    def _step(self, event: Event) -> list[Output]:
        stored, channel = self.store.conversations.load(self.conversation), self.channel
        before, notices = self._open(stored)
        self.chosen_language = before.language
        archive = StoredArchive(self.store, self.conversation.person)
        is_listed = partial(channel.is_listed, self.store, self.conversation)
        shop = StoredShop(self.store, channel.settings, self.conversation.person, self.now, is_listed)
        context = Context(
            self.envelope.language,
            self.now,
            archive,
            in_group=channel.is_group(self.conversation.chat),
            reads_photos=can_read_photos(),
            link_prefix=channel.link_prefix,
            shop=shop,
        )
        place = before.revision, before.asking
        state, outputs = step_in_place(before, event, context)
        self.chosen_language = state.language
        self.moves_on = place != (state.revision, state.asking)
        archive.apply(outputs)
        for output in outputs:
            if isinstance(output, Submit):
                shop.submit(output)
                self.has_jobs = True
        saved = state.model_dump_json()
        if saved != (stored or _FRESH) and not any(isinstance(output, Forget) for output in outputs):
            question = open_question(state) if channel.limits.is_counted else None
            self.store.conversations.save(self.conversation, saved, question, self.now)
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

    def post(self, replies: list[Reply]) -> None:
        """A turn's messages, through the channel's rendering into the outbox."""
        if replies:
            replies[0].moves_on = self.moves_on
            for reply in self.channel.render(self.store, self.conversation, self.envelope, replies, self.t):
                self.queue(reply)

    def queue(self, reply: Reply) -> None:
        payload = reply.model_dump_json(exclude_defaults=True)
        if reply.query_id:
            # A query's answer has a lane of its own: it waits for no message and holds none up.
            self.store.outbox.add(f"query {reply.query_id}", None, self.conversation.person, payload, self.now)
        else:
            self.store.outbox.add_to_chat(self.conversation, payload, self.now, reply.file)

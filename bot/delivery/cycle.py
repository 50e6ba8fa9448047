"""One transaction's worth of a channel's work: settle sends, store arrivals, run steps, pick the next sends."""

import math
import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from bot.delivery.channel import Channel
from bot.delivery.courier import Outcome, settle
from bot.delivery.exchange import Exchange
from bot.delivery.payloads import Envelope, Reply
from bot.store.inbox import Arrival
from bot.store.outbox import Outgoing
from bot.store.pace import Window
from bot.store.store import Store

MAX_SENDING = 64
# Other workers may hold the oldest lanes, so more are looked at than can be sent.
_LANES_TRIED = 8 * MAX_SENDING
_STEPS_PER_CYCLE = 32
# A limit on what is unanswered, not on a rate: a phone's burst passes, and whoever waits for replies never meets it.
FLOOD_BACKLOG = 120
_WAIT_FOR_EARLIER = 0.15
# Calls arrive less evenly than they leave, so a "second" is a little longer.
_SECOND = 1.04
# Longer still with several workers, as none can see how late the others' calls were.
_SHARED_SECOND = 1.1


@dataclass
class Work:
    """What a committed cycle leaves to do: each send with the time it may go."""

    sends: list[tuple[Outgoing, float]] = field(default_factory=list)
    more: bool = False
    has_jobs: bool = False


@dataclass
class Cycle:
    channel: Channel
    store: Store

    def run(
        self, arrivals: Sequence[Arrival], outcomes: Sequence[Outcome], busy: Collection[str], probe: bool = False
    ) -> Work:
        """`probe` forces a write: a full or read-only database still answers reads, and would seem well."""
        now, work, store = time.time(), Work(), self.store
        with store.db.transaction():
            if probe:
                store.inbox.write_nothing(now)
            for outcome in outcomes:
                settle(store, outcome, now)
                if self.channel.limits.counts_sends and outcome.verdict is None and outcome.row.chat:
                    store.usage.add("sent", self.channel.name, now)
            for arrival in arrivals:
                self._receive(arrival, now)
            if self.channel.is_ready:
                self._run_steps(work, now)
                work.sends = self._pick_sends(busy)
            is_erasing = store.has_traces_to_erase()
        store.outbox.release_all_but({*busy, *(row.lane for row, _ in work.sends)})
        if is_erasing:
            store.erase_traces()
        return work

    def _run_steps(self, work: Work, now: float) -> None:
        """One update from each conversation, so that a long queue of one person's slows nobody else."""
        for conversation in self.store.inbox.waiting(now, _STEPS_PER_CYCLE):
            if payload := self.store.inbox.take(conversation, self.channel.limits.overtaken_by):
                work.has_jobs |= Exchange.handle(self.channel, self.store, conversation, payload, now)
                work.more = True

    def _receive(self, arrival: Arrival, now: float) -> None:
        inbox = self.store.inbox
        if self.store.backlog(arrival.conversation) < FLOOD_BACKLOG:
            is_early = arrival.follows is not None and not inbox.has(arrival.follows)
            inbox.add(arrival._replace(wait=max(arrival.wait, _WAIT_FOR_EARLIER * is_early)), now)
        elif not inbox.has(arrival.update_id or ""):
            self._refuse_flood(arrival, now)

    def _refuse_flood(self, arrival: Arrival, now: float) -> None:
        """One notice stands for every message dropped while it waits to be sent."""
        envelope = Envelope.model_validate_json(arrival.payload)
        exchange = Exchange(self.channel, self.store, arrival.conversation, envelope, now)
        notice = Reply(kind="message", text=exchange.t("nav.flood"))
        if not self.store.outbox.holds(arrival.conversation.person, notice.model_dump_json(exclude_defaults=True)):
            exchange.queue(notice)

    def _pick_sends(self, busy: Collection[str]) -> list[tuple[Outgoing, float]]:
        now, sends = time.time(), list[tuple[Outgoing, float]]()
        for lane in self.store.outbox.ready_lanes(now, busy, _LANES_TRIED if self.store.db.is_shared else MAX_SENDING):
            if len(sends) + len(busy) >= MAX_SENDING:
                break
            if (row := self.store.outbox.claim(lane, now)) and (at := self._book(row, now)):
                sends.append((row, at))
        return sends

    def overall_window(self, second: float) -> Window:
        rate = self.channel.limits.send_rate
        sends = max(1, math.floor(rate))
        return Window(sends, second * sends / rate)

    def _book(self, row: Outgoing, now: float) -> float | None:
        """The time to send at, or None if the chat has to wait."""
        if not self.channel.limits.send_rate or row.chat is None:
            return now
        pace, windows = self.store.pace, self.channel.windows(row.chat)
        free_at = pace.reserve(row.lane, windows, now, may_wait=False) if windows else now
        if free_at > now:
            self.store.outbox.postpone(row, free_at, row.attempts)
            return None
        second = self.overall_window(_SHARED_SECOND if self.store.db.is_shared else _SECOND)
        # The short window spreads a crowd's second out, yet lets a lone user's few messages go at once.
        spread = Window(max(1, second.sends // 3), second.seconds / 4)
        return pace.reserve("", (second, spread), now)

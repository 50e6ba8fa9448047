"""One transaction's worth of work: settle sends, store arrivals, run steps, pick the next sends."""

import math
import time
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from bot.channels.telegram.courier import Outcome
from bot.channels.telegram.handler import Handler
from bot.store.inbox import Arrival
from bot.store.outbox import Outgoing
from bot.store.pace import Window
from bot.store.store import Store

MAX_SENDING = 64
_STEPS_PER_CYCLE = 16
# A limit on what is unanswered, not on a rate: a phone's burst passes, and whoever waits for replies never meets it.
FLOOD_BACKLOG = 120
_WAIT_FOR_EARLIER = 0.15
# Telegram: about one a second in a chat with bursts tolerated, and 20 a minute in a group.
_PRIVATE_CHAT = (Window(30, 30),)
_GROUP = (Window(20, 61),)
# Calls reach Telegram less evenly than they leave, so a "second" is a little longer.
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
    store: Store
    handler: Handler
    send_rate: float
    may_arrive_swapped: bool = False

    def run(
        self, arrivals: Sequence[Arrival], outcomes: Sequence[Outcome], busy: Collection[str], probe: bool = False
    ) -> Work:
        """`probe` forces a write: a full disk still answers reads, and would seem well again."""
        now, work = time.time(), Work()
        with self.store.db.transaction():
            if probe:
                self.store.inbox.write_nothing(now)
            for outcome in outcomes:
                self._settle(outcome, now)
            for arrival in arrivals:
                self._receive(arrival, now)
            # One update from each conversation, so that a long queue of one person's slows nobody else.
            for conversation in self.store.inbox.waiting(now, _STEPS_PER_CYCLE):
                if payload := self.store.inbox.take(conversation):
                    work.has_jobs |= self.handler.handle(conversation, payload, now)
                    work.more = True
            work.sends = self._pick_sends(busy)
        self.store.outbox.release_all_but({*busy, *(row.lane for row, _ in work.sends)})
        return work

    def _receive(self, arrival: Arrival, now: float) -> None:
        inbox, number = self.store.inbox, arrival.update_id or 0
        if self.store.backlog(arrival.conversation) >= FLOOD_BACKLOG:
            if not inbox.has(number):
                self.handler.refuse_flood(arrival, now)
            return
        is_early = self.may_arrive_swapped and not inbox.has(number - 1)
        inbox.add(arrival, now, 1 if arrival.is_in_an_album else _WAIT_FOR_EARLIER if is_early else 0)

    def _settle(self, outcome: Outcome, now: float) -> None:
        row, outbox = outcome.row, self.store.outbox
        if outcome.retry_in is not None:
            outbox.postpone(row, now + outcome.retry_in, row.attempts + outcome.cost)
        elif outcome.migrated_to and row.chat:
            self.store.move_chat(row.chat, outcome.migrated_to)
        elif outcome.chat_is_gone:
            outbox.remove_lane(row.lane)
        else:
            outbox.remove(row)

    def _pick_sends(self, busy: Collection[str]) -> list[tuple[Outgoing, float]]:
        now, sends = time.time(), []
        for lane in self.store.outbox.ready_lanes(now, busy, MAX_SENDING - len(busy)):
            if (row := self.store.outbox.claim(lane, now)) and (at := self._book(row, now)):
                sends.append((row, at))
        return sends

    def overall_window(self, second: float) -> Window:
        sends = max(1, math.floor(self.send_rate))
        return Window(sends, second * sends / self.send_rate)

    def _book(self, row: Outgoing, now: float) -> float | None:
        """The time to send at, or None if the chat has to wait."""
        if not self.send_rate or row.chat is None:
            return now
        pace = self.store.pace
        free_at = pace.reserve(row.lane, _GROUP if row.chat < 0 else _PRIVATE_CHAT, now, may_wait=False)
        if free_at > now:
            self.store.outbox.postpone(row, free_at, row.attempts)
            return None
        second = self.overall_window(_SHARED_SECOND if self.store.db.is_shared else _SECOND)
        # The short window spreads a crowd's second out, yet lets a lone user's few messages go at once.
        spread = Window(max(1, second.sends // 3), second.seconds / 4)
        return pace.reserve("all", (second, spread), now)

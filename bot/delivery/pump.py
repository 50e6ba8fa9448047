"""Drives each channel's cycles and sends."""

import asyncio
import contextlib
import time
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from bot.delivery.channel import Channel, Stopped, Verdict
from bot.delivery.courier import Outcome, deliver
from bot.delivery.cycle import Cycle
from bot.delivery.send_gate import SendGate
from bot.delivery.store_access import StoreAccess
from bot.store.database import Database, StoreError
from bot.store.inbox import Arrival
from bot.store.outbox import Outgoing
from bot.store.store import Store

T = TypeVar("T")
# How soon a postponed send, or work left by another worker, is noticed.
_IDLE_SECONDS = 0.15
_REPLY_FIRST_SECONDS = 0.002
_PROBE_SECONDS = 5
_STALLED_SECONDS = 15
# A send this late was booked before the worker froze. Another worker may have sent it, and more after it.
_STALE_SECONDS = 8
# One failed send says little; failures with no success between them, for this long, are an outage.
_OUTAGE_SECONDS = 3
# With nothing more to send, an outage is no longer known to hold.
_OUTAGE_MEMORY_SECONDS = 60


class Line:
    """One channel's queues, and its sends under way."""

    def __init__(self, channel: Channel, db: Database) -> None:
        self.channel, self.store = channel, Store(db, channel.name, channel.account)
        self.cycle = Cycle(channel, self.store)
        self.gate = SendGate(self.cycle.overall_window(1.005)) if channel.limits.send_rate else None
        self.submitted: list[tuple[Sequence[Arrival], asyncio.Future[bool]]] = []
        self.outcomes: list[Outcome] = []
        self.sending: set[str] = set()
        self.stopped: Stopped | None = None
        # Why sends fail, since when, and when one last did.
        self._outage: tuple[str, float, float] | None = None

    def note(self, verdict: Verdict | None) -> None:
        now = time.monotonic()
        if verdict is None:
            self._outage = None
        elif verdict.action == "stop":
            self.stop(Stopped(verdict.reason))
        elif verdict.is_outage:
            is_the_same = self._outage and now - self._outage[2] < _OUTAGE_MEMORY_SECONDS
            self._outage = verdict.reason, self._outage[1] if self._outage and is_the_same else now, now

    def stop(self, reason: Stopped) -> None:
        self.stopped, self.channel.is_ready = reason, False

    @property
    def outage(self) -> str | None:
        if self._outage is None:
            return None
        reason, since, last = self._outage
        return reason if last - since >= _OUTAGE_SECONDS and time.monotonic() - last < _OUTAGE_MEMORY_SECONDS else None


class Pump:
    def __init__(self, channels: Sequence[Channel], db: Database) -> None:
        self.lines = {channel.name: Line(channel, db) for channel in channels}
        self.access, self.has_other_workers = StoreAccess(db), db.is_shared
        self._wake = asyncio.Event()
        self._job_listeners: list[asyncio.Event] = []
        self._stopping = False
        self._last_cycle = self._last_probe = time.monotonic()

    async def submit(self, channel: Channel, arrivals: Sequence[Arrival]) -> bool:
        committed: asyncio.Future[bool] = asyncio.get_running_loop().create_future()
        self.lines[channel.name].submitted.append((arrivals, committed))
        self._wake.set()
        return await committed

    async def commit(self, channel: Channel, work: Callable[[Store], T]) -> T:
        store = self.lines[channel.name].store

        def in_transaction() -> T:
            with store.db.transaction():
                return work(store)

        return await self.access.run(in_transaction)

    async def insist(self, channel: Channel, work: Callable[[Store], T]) -> T:
        """As `commit`, waiting out a database that is down."""
        while True:
            with contextlib.suppress(StoreError):
                return await self.commit(channel, work)
            await asyncio.sleep(0.5)

    @property
    def store_problem(self) -> str | None:
        if self.access.failure is not None:
            return f"the database failed: {self.access.failure}"
        return "the database does not answer" if time.monotonic() - self._last_cycle > _STALLED_SECONDS else None

    def wake(self) -> None:
        self._wake.set()

    def wake_on_jobs(self) -> asyncio.Event:
        """An event that is set whenever a job is ordered."""
        self._job_listeners.append(asyncio.Event())
        return self._job_listeners[-1]

    def stop(self) -> None:
        """Make `run` return as soon as nothing is left to do."""
        self._stopping = True
        self._wake.set()

    async def run(self) -> None:
        async with asyncio.TaskGroup() as senders:
            while True:
                idle = asyncio.get_running_loop().call_later(_IDLE_SECONDS, self._wake.set)
                await self._wake.wait()
                idle.cancel()
                self._wake.clear()
                # Channels with something new go first.
                for line in sorted(self.lines.values(), key=lambda line: not line.submitted):
                    await self._run_cycle(line, senders)
                    await asyncio.sleep(0)  # Lets its sends leave, as a local database never yields.
                if self._stopping and not (self._wake.is_set() or any(line.sending for line in self.lines.values())):
                    return

    async def _run_cycle(self, line: Line, senders: asyncio.TaskGroup) -> None:
        submitted, line.submitted = line.submitted, []
        outcomes, line.outcomes = line.outcomes, []
        # In the channel's own order: two workers that store the same redeliveries in different orders deadlock.
        batches = sorted((batch for batch, _ in submitted if batch), key=lambda batch: batch[0].position or 0)
        arrivals = [arrival for batch in batches for arrival in batch]
        is_due = time.monotonic() - self._last_probe > _PROBE_SECONDS and not arrivals
        probe, is_committed = is_due or self.access.failure is not None, False
        try:
            work = await self.access.run(partial(line.cycle.run, arrivals, outcomes, set(line.sending), probe))
        except StoreError:
            line.outcomes += outcomes
        else:
            is_committed, self._last_cycle = True, time.monotonic()
            if probe:
                self._last_probe = self._last_cycle
                self.access.note_a_write()
            for row, at in work.sends:
                line.sending.add(row.lane)
                senders.create_task(self._send(line, row, at))
            for listener in self._job_listeners if work.has_jobs else ():
                listener.set()
            if work.more:
                # Later rather than now, so that the replies leave before the next cycle holds up the loop.
                asyncio.get_running_loop().call_later(_REPLY_FIRST_SECONDS, self._wake.set)
        for _, committed in submitted:
            if not committed.done():
                committed.set_result(is_committed)

    async def _send(self, line: Line, row: Outgoing, at: float) -> None:
        if (delay := at - time.time()) > 0:
            await asyncio.sleep(delay)
        async with line.gate.passage() if line.gate and row.chat else contextlib.nullcontext():
            if time.time() - at < _STALE_SECONDS:
                outcome = await deliver(self, line.channel, row)
                line.outcomes.append(outcome)
                line.note(outcome.verdict)
        line.sending.discard(row.lane)
        self._wake.set()

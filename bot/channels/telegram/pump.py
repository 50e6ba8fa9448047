"""Drives the cycles. The database has a thread of its own, so no await ever falls inside a transaction."""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import TypeVar

from telegram import Bot

from bot.channels.telegram.courier import Outcome, deliver
from bot.channels.telegram.cycle import Cycle
from bot.channels.telegram.send_gate import SendGate
from bot.store.database import StoreError
from bot.store.inbox import Arrival
from bot.store.outbox import Outgoing

log = logging.getLogger(__name__)
T = TypeVar("T")
# How soon a postponed send, or work left by another worker, is noticed.
_IDLE_SECONDS = 0.15
_STALLED_SECONDS = 15


class Pump:
    def __init__(self, bot: Bot, cycle: Cycle) -> None:
        self._bot, self._cycle = bot, cycle
        self._gate = SendGate(cycle.overall_window(1.005)) if cycle.send_rate else None
        self._thread = ThreadPoolExecutor(1, "store")
        self._wake = asyncio.Event()
        self._submitted: list[tuple[Sequence[Arrival], asyncio.Future[bool]]] = []
        self._outcomes: list[Outcome] = []
        self._sending: set[str] = set()
        self._job_listeners: list[asyncio.Event] = []
        self._stopping = False
        self._last_cycle = time.monotonic()
        self.store_is_up = True

    async def submit(self, arrivals: Sequence[Arrival]) -> bool:
        """True once the updates are committed; only then may they be acknowledged."""
        committed: asyncio.Future[bool] = asyncio.get_running_loop().create_future()
        self._submitted.append((arrivals, committed))
        self._wake.set()
        return await committed

    @property
    def is_healthy(self) -> bool:
        return self.store_is_up and time.monotonic() - self._last_cycle < _STALLED_SECONDS

    async def commit(self, work: Callable[[], T], then: Callable[[], None] = lambda: None) -> T:
        """Run one transaction between cycles, waiting out a database that is down."""

        def in_transaction() -> T:
            with self._cycle.store.db.transaction():
                result = work()
            then()
            return result

        while True:
            try:
                return await self._in_store_thread(in_transaction)
            except StoreError as error:
                self._note_failure(error)
                await asyncio.sleep(0.5)

    def _note_failure(self, error: StoreError) -> None:
        if self.store_is_up:
            log.error("The database failed, so updates are refused until it is back: %s", error)
        self.store_is_up = False

    async def _in_store_thread(self, work: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)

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

    def let_go_of_the_store(self, seconds: float) -> bool:
        """True once the store's thread is idle. Closing a connection that it is using would crash the process."""
        done, _ = wait([self._thread.submit(lambda: None)], seconds)
        return bool(done)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as senders:
            while True:
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(_IDLE_SECONDS):
                        await self._wake.wait()
                self._wake.clear()
                await self._run_cycle(senders)
                if self._stopping and not (self._sending or self._wake.is_set()):
                    return

    async def _run_cycle(self, senders: asyncio.TaskGroup) -> None:
        submitted, self._submitted = self._submitted, []
        outcomes, self._outcomes = self._outcomes, []
        arrivals = [arrival for batch, _ in submitted for arrival in batch]
        is_committed = False
        try:
            work = await self._in_store_thread(
                partial(self._cycle.run, arrivals, outcomes, set(self._sending), probe=not self.store_is_up)
            )
        except StoreError as error:
            self._note_failure(error)
            self._outcomes += outcomes
        else:
            is_committed, self._last_cycle = True, time.monotonic()
            if not self.store_is_up:
                log.info("The database answers again")
                self.store_is_up = True
            for row, at in work.sends:
                self._sending.add(row.lane)
                senders.create_task(self._send(row, at))
            for listener in self._job_listeners if work.has_jobs else ():
                listener.set()
            if work.more:
                self._wake.set()
        for _, committed in submitted:
            if not committed.done():
                committed.set_result(is_committed)

    async def _send(self, row: Outgoing, at: float) -> None:
        if (delay := at - time.time()) > 0:
            await asyncio.sleep(delay)
        async with self._gate.passage() if self._gate and row.chat else contextlib.nullcontext():
            outcome = await deliver(self._bot, row)
        self._outcomes.append(outcome)
        self._sending.discard(row.lane)
        self._wake.set()

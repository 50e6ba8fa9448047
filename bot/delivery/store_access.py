"""Runs the store's work, one piece at a time and never with an await inside a transaction."""

import asyncio
import logging
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from bot.store.database import Database, StoreError
from bot.store.watchdog import Watchdog

log = logging.getLogger(__name__)
T = TypeVar("T")
# Longer than any wait that the database's own driver allows.
_STUCK_SECONDS = 25


def _leave() -> None:
    # An open transaction is rolled back, as after any crash.
    log.error("The database does not answer; stopping without it")
    os._exit(1)


class StoreAccess:
    def __init__(self, db: Database) -> None:
        # A local file answers sooner than a thread can be woken; a server is worth not waiting for.
        self._thread = ThreadPoolExecutor(1, "store") if db.is_shared else None
        self._watchdog = Watchdog(_leave)
        self.failure: str | None = None

    async def run(self, work: Callable[[], T]) -> T:
        def watched() -> T:
            with self._watchdog.within(_STUCK_SECONDS):
                return work()

        try:
            return (
                await asyncio.get_running_loop().run_in_executor(self._thread, watched) if self._thread else watched()
            )
        except StoreError as error:
            if self.failure is None:
                log.error("The database failed, so updates are refused until it is back: %s", error)
            self.failure = str(error)
            raise

    def note_a_write(self) -> None:
        if self.failure is not None:
            log.info("The database answers again")
        self.failure = None

    def let_go(self, seconds: float) -> None:
        """Closing a connection that the thread is using would crash the process."""
        if self._thread and not wait([self._thread.submit(lambda: None)], seconds).done:
            _leave()
        self._watchdog.stop()

"""A deadline for work that cannot be interrupted from inside."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_TICK_SECONDS = 0.5


class Watchdog:
    """Counts ticks rather than time, so that a process which was frozen is not found late when it wakes."""

    def __init__(self, bite: Callable[[], None]) -> None:
        self._bite, self._stopped = bite, threading.Event()
        # The ticks left to the work under way, if any.
        self._left: list[float] | None = None
        threading.Thread(target=self._watch, daemon=True).start()

    @contextmanager
    def within(self, seconds: float) -> Iterator[None]:
        outer, self._left = self._left, [seconds / _TICK_SECONDS]
        try:
            yield
        finally:
            self._left = outer

    def _watch(self) -> None:
        while not self._stopped.wait(_TICK_SECONDS):
            if left := self._left:
                left[0] -= 1
                if left[0] < 0:
                    self._bite()

    def stop(self) -> None:
        self._stopped.set()

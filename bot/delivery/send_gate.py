"""Keeps the send rate when calls leave later than they were booked, as they do on a busy worker."""

import asyncio
import time
from collections import deque
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

from bot.store.pace import Window

# Past this, a slow answer says nothing about when its call arrived.
_MOST_LATENESS = 0.5


@dataclass
class _Send:
    left_at: float


class SendGate:
    """A call waits until a whole window has passed since the one a window's worth of calls before it.

    That call's lateness is how much longer it took than the quickest round trip seen.
    """

    def __init__(self, window: Window) -> None:
        self._window = window
        self._sends: deque[_Send] = deque(maxlen=window.sends)
        self._turn = asyncio.Lock()
        self._quickest = float("inf")

    @asynccontextmanager
    async def passage(self) -> AsyncIterator[None]:
        async with self._turn:
            while len(self._sends) == self._window.sends:
                wait = self._sends[0].left_at + self._window.seconds - time.monotonic()
                if wait <= 0:
                    break
                await asyncio.sleep(wait)
            send = _Send(time.monotonic())
            self._sends.append(send)
        yield
        took = time.monotonic() - send.left_at
        self._quickest = min(self._quickest, took)
        send.left_at += min(took - self._quickest, _MOST_LATENESS)

"""The limits that one worker keeps in memory, so that a refusal costs no work in the database."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from bot.channels.web import limits
from bot.channels.web.limits import Refusal


class Door:
    def __init__(self) -> None:
        self._minute_began = time.monotonic()
        self._requests = Counter[str]()
        self._uploading: list[str] = []

    def count(self, address: str) -> None:
        if time.monotonic() - self._minute_began > 60:
            self._minute_began, self._requests = time.monotonic(), Counter()
        self._requests[address] += 1
        if self._requests[address] > limits.REQUESTS_A_MINUTE:
            raise Refusal(429, "web.too_fast")

    @contextmanager
    def upload(self, address: str) -> Iterator[None]:
        """Each is held in memory while it arrives."""
        if self._uploading.count(address) >= limits.UPLOADS_AT_ONCE_FROM_AN_ADDRESS:
            raise Refusal(429, "web.too_fast")
        if len(self._uploading) >= limits.UPLOADS_AT_ONCE:
            raise Refusal(429, "web.crowded")
        self._uploading.append(address)
        try:
            yield
        finally:
            self._uploading.remove(address)

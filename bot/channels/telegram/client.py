"""Builds python-telegram-bot's Bot."""

import asyncio
import warnings
from typing import Any

from telegram import Bot
from telegram.request import BaseRequest, HTTPXRequest
from telegram.warnings import PTBUserWarning

from bot.channels.http import checked_tls

_READ_SECONDS = 10


class Connections(BaseRequest):
    """One small client for each call under way. httpx's own pool gets slower as it grows past 16 or so."""

    def __init__(self) -> None:
        self._tls = checked_tls()
        self._all: list[HTTPXRequest] = []
        self._idle: list[HTTPXRequest] = []

    @property
    def read_timeout(self) -> float:
        return _READ_SECONDS

    async def initialize(self) -> None:
        """Clients are made as they are needed."""

    async def shutdown(self) -> None:
        await asyncio.gather(*(client.shutdown() for client in self._all))

    async def do_request(self, *args: Any, **kwargs: Any) -> tuple[int, bytes]:
        if not self._idle:
            self._all.append(HTTPXRequest(1, _READ_SECONDS, httpx_kwargs={"verify": self._tls}))
            self._idle.append(self._all[-1])
        client = self._idle.pop()
        try:
            return await client.do_request(*args, **kwargs)
        finally:
            self._idle.append(client)


def make_bot(token: str, api_url: str) -> Bot:
    # It advises its typed calls, which are avoided on purpose, and warns of its own next version.
    warnings.simplefilter("ignore", PTBUserWarning)
    base, connections = api_url.rstrip("/"), Connections()
    # Each of the two addresses defaults to the real host on its own.
    return Bot(token, f"{base}/bot", f"{base}/file/bot", request=connections, get_updates_request=connections)

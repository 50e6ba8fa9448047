"""Builds python-telegram-bot's Bot."""

import asyncio
import ssl
import warnings
from functools import lru_cache
from typing import Any
from urllib.parse import urlencode
from urllib.request import getproxies

import httpx
from telegram import Bot
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, HTTPXRequest, RequestData
from telegram.warnings import PTBUserWarning

from bot.channels.http import checked_tls

_CONNECT_SECONDS, _READ_SECONDS = 5, 10
_FORM = {"content-type": "application/x-www-form-urlencoded", "user-agent": BaseRequest.USER_AGENT}
_parsed_url = lru_cache(maxsize=32)(httpx.URL)


class _Connection(HTTPXRequest):
    """Plain calls go straight to httpx's transport: its client's cookies and redirects cost more than a step does."""

    def __init__(self, tls: ssl.SSLContext, has_proxy: bool) -> None:
        self._direct = None if has_proxy else httpx.AsyncHTTPTransport(tls)
        super().__init__(1, _READ_SECONDS, httpx_kwargs={"verify": tls, "transport": self._direct})

    async def do_request(
        self, url: str, method: str, request_data: RequestData | None = None, *args: Any, **timeouts: Any
    ) -> tuple[int, bytes]:
        if self._direct is None or request_data is None or request_data.contains_files:
            return await super().do_request(url, method, request_data, *args, **timeouts)
        limits = {"connect": _CONNECT_SECONDS, "write": _READ_SECONDS, "read": _READ_SECONDS}
        if timeouts.get("read_timeout", self.DEFAULT_NONE) is None:  # A long poll has a deadline of its own.
            del limits["read"]
        form = urlencode(request_data.json_parameters).encode()
        request = httpx.Request(method, _parsed_url(url), headers=_FORM, content=form, extensions={"timeout": limits})
        try:
            response = await self._direct.handle_async_request(request)
            return response.status_code, await response.aread()
        except httpx.TimeoutException as error:
            raise TimedOut from error
        except httpx.HTTPError as error:
            raise NetworkError(type(error).__name__) from error


class Connections(BaseRequest):
    """One small client for each call under way. httpx's own pool gets slower as it grows past 16 or so."""

    def __init__(self) -> None:
        self._tls, self._has_proxy = checked_tls(), bool(getproxies().keys() - {"no"})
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
            self._all.append(_Connection(self._tls, self._has_proxy))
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

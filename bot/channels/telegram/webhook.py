"""Takes updates over HTTP. Telegram redelivers anything but a 2xx, so 200 is sent only after the commit."""

import asyncio
import contextlib
import hmac
import json
import socket
from collections.abc import Awaitable, Callable, Iterator, Mapping
from typing import Any
from urllib.parse import unquote, urlsplit

import uvicorn

from bot.channels.telegram.pump import Pump
from bot.channels.telegram.updates import read_update

MAX_BODY = 2**20
HEALTH_PATH = "/health"
_SECONDS_TO_ANSWER = 10
Event = Mapping[str, Any]


class Webhook:
    """An ASGI application with two routes."""

    def __init__(self, url: str, secret: str, username: str, pump: Pump) -> None:
        self._path, self._secret = unquote(urlsplit(url).path) or "/", secret.encode()
        self._username, self._pump = username, pump

    async def __call__(
        self, scope: Event, receive: Callable[[], Awaitable[Event]], send: Callable[[Event], Awaitable[None]]
    ) -> None:
        status = await self._status(scope, receive)
        body = b"ok\n" if status == 200 else b""
        headers = [(b"content-length", b"%d" % len(body)), (b"content-type", b"text/plain")]
        await send({"type": "http.response.start", "status": status, "headers": headers})
        await send({"type": "http.response.body", "body": body})

    async def _status(self, scope: Event, receive: Callable[[], Awaitable[Event]]) -> int:
        if scope["path"] == HEALTH_PATH and scope["method"] in ("GET", "HEAD"):
            return 200 if self._pump.is_healthy else 503
        if scope["path"] != self._path:
            return 404
        if scope["method"] != "POST":
            return 405
        headers = dict(scope["headers"])
        if not hmac.compare_digest(headers.get(b"x-telegram-bot-api-secret-token", b""), self._secret):
            return 403
        if int(headers.get(b"content-length", 0)) > MAX_BODY:
            return 413
        try:
            async with asyncio.timeout(_SECONDS_TO_ANSWER):
                return await self._accept(receive)
        except TimeoutError:
            return 503

    async def _accept(self, receive: Callable[[], Awaitable[Event]]) -> int:
        body, more = bytearray(), True
        while more:
            event = await receive()
            body += event.get("body", b"")
            more = event.get("more_body", False)
            if len(body) > MAX_BODY:
                return 413
        try:
            raw = json.loads(body)
        except (ValueError, RecursionError):
            return 400
        # One that cannot be read is still accepted, or it would block Telegram's queue for ever.
        arrival = read_update(raw, self._username)
        return 200 if arrival is None or await self._pump.submit([arrival]) else 503


class _Server(uvicorn.Server):
    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The service handles signals, as it has more to stop than this."""
        yield


async def listen(app: Webhook, listener: socket.socket) -> None:
    """Serve until cancelled, then let the requests under way finish."""
    config = uvicorn.Config(
        app,
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        timeout_graceful_shutdown=2,
    )
    server = _Server(config)
    serving = asyncio.create_task(server.serve([listener]))
    try:
        await asyncio.shield(serving)
    finally:
        server.should_exit = True
        await serving

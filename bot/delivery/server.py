"""Serves /health and every channel's routes on one port."""

import asyncio
import contextlib
import socket
from collections.abc import Iterator, Sequence

import uvicorn
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from bot.delivery.channel import Channel, Core
from bot.delivery.health import problems
from bot.delivery.pump import Pump
from bot.store.inbox import Arrival

_COMMIT_SECONDS = 10


async def read_body(request: Request, most_bytes: int, seconds: float = 10) -> bytes:
    """Raises the HTTP error for a body that is too large or too slow."""
    if int(request.headers.get("content-length", 0)) > most_bytes:
        raise HTTPException(413)
    body = bytearray()
    try:
        async with asyncio.timeout(seconds):
            async for chunk in request.stream():
                body += chunk
                if len(body) > most_bytes:
                    raise HTTPException(413)
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408) from None
    return bytes(body)


async def commit_in_time(core: Core, channel: Channel, arrivals: Sequence[Arrival]) -> bool:
    """False if the caller is to send them again."""
    try:
        async with asyncio.timeout(_COMMIT_SECONDS):
            return not arrivals or await core.submit(channel, arrivals)
    except TimeoutError:
        return False


def _application(pump: Pump) -> Starlette:
    async def health(request: Request) -> Response:
        """The reasons are in the log, not here, as anyone can ask."""
        return PlainTextResponse("not healthy\n", 503) if problems(pump) else PlainTextResponse("ok\n")

    routes = [route for line in pump.lines.values() for route in line.channel.routes(pump)]
    application = Starlette(routes=[Route("/health", health), *routes])
    application.router.redirect_slashes = False
    return application


class _Server(uvicorn.Server):
    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """The service handles signals, as it has more to stop than this."""
        yield


async def listen(pump: Pump, listener: socket.socket) -> None:
    """Serve until cancelled, then let the requests under way finish."""
    config = uvicorn.Config(
        _application(pump),
        lifespan="off",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        # Whether to believe a proxy is a setting of the channel that cares.
        proxy_headers=False,
        timeout_graceful_shutdown=2,
    )
    server = _Server(config)
    serving = asyncio.create_task(server.serve([listener]))
    try:
        await asyncio.shield(serving)
    finally:
        server.should_exit = True
        await serving

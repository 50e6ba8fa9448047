"""Takes updates over HTTP. Telegram redelivers anything but a 2xx, so 200 is sent only after the commit."""

import hmac
import json
from collections.abc import Callable
from urllib.parse import unquote, urlsplit

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from bot.channels.telegram.updates import Identity, read_update
from bot.delivery.channel import Channel, Core
from bot.delivery.server import commit_in_time, read_body
from bot.settings import Settings

MAX_BODY = 2**20


def webhook_route(channel: Channel, settings: Settings, identity: Callable[[], Identity | None], core: Core) -> Route:
    secret = settings.secret.encode()

    async def take(request: Request) -> Response:
        given = request.headers.get("x-telegram-bot-api-secret-token", "").encode("latin-1")
        if not hmac.compare_digest(given, secret):
            return Response(status_code=403)
        try:
            raw = json.loads(await read_body(request, MAX_BODY))
        except (ValueError, RecursionError):
            return Response(status_code=400)
        if (known := identity()) is None:
            return Response(status_code=503)
        # One that cannot be read is still accepted, or it would block Telegram's queue for ever.
        arrival = read_update(raw, known)
        arrivals = [arrival._replace(follows=str((arrival.position or 0) - 1))] if arrival else []
        return PlainTextResponse("ok\n") if await commit_in_time(core, channel, arrivals) else Response(status_code=503)

    return Route(unquote(urlsplit(settings.webhook_url or "").path) or "/", take, methods=["POST"])

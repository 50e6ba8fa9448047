"""The route that Meta calls. Anything but 200 is sent again for a week, so 200 comes only after the commit."""

import asyncio
import hmac
import json
from collections.abc import Awaitable, Callable

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from bot.channels.whatsapp.updates import Call, read_call
from bot.delivery.server import read_body
from bot.settings import Settings
from bot.store.database import StoreError

# Meta's calls hold up to 3 MB.
MAX_BODY = 4 * 2**20
_COMMIT_SECONDS = 10


def _is_same(given: str, expected: str) -> bool:
    return bool(expected) and hmac.compare_digest(given.encode(errors="replace"), expected.encode(errors="replace"))


def webhook_route(settings: Settings, commit: Callable[[Call], Awaitable[bool]]) -> Route:
    secret = (settings.whatsapp_app_secret or "").encode()

    def shake_hands(request: Request) -> Response:
        asked = request.query_params
        is_ours = _is_same(asked.get("hub.verify_token", ""), settings.whatsapp_verify_token or "")
        if is_ours and asked.get("hub.mode") == "subscribe":
            return PlainTextResponse(asked.get("hub.challenge", ""))
        return Response(status_code=403)

    async def take(request: Request) -> Response:
        if request.method != "POST":
            return shake_hands(request)
        body = await read_body(request, MAX_BODY)
        signature = "sha256=" + hmac.new(secret, body, "sha256").hexdigest()
        if not _is_same(request.headers.get("x-hub-signature-256", ""), signature):
            return Response(status_code=403)
        try:
            call = read_call(json.loads(body), settings.whatsapp_phone_id or "")
        except (ValueError, RecursionError):  # Sending it again would not make it readable.
            call = Call()
        try:
            async with asyncio.timeout(_COMMIT_SECONDS):
                is_committed = await commit(call)
        except (TimeoutError, StoreError):
            is_committed = False
        return PlainTextResponse("ok\n") if is_committed else Response(status_code=503)

    return Route("/whatsapp", take, methods=["GET", "POST"])

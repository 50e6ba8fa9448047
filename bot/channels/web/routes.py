"""The page's HTTP interface."""

from collections.abc import Awaitable, Callable
from pathlib import PurePath
from typing import Annotated
from urllib.parse import quote

from pydantic import BaseModel, Field, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from bot.channels.web import limits, page
from bot.channels.web.door import Door
from bot.channels.web.intake import Intake
from bot.channels.web.limits import Refusal, Room
from bot.channels.web.transcript import Transcript
from bot.channels.web.visitors import Visit, language
from bot.delivery.channel import Channel, Core
from bot.delivery.payloads import Envelope
from bot.delivery.server import read_body
from bot.dialogue.events import MAX_TEXT, MOST_IN_AN_ALBUM, Tap, Text, Upload
from bot.settings import Settings
from bot.store.database import StoreError
from bot.store.store import Store
from bot.views.voice import voice

# In an envelope's `extra`: the message's id, how it is shown, the message it answers, and the page's address.
ID, SAID, TAPPED, HOME = "id", "said", "tapped", "home"

_HEADERS = {
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
    " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
    " require-trusted-types-for 'script'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
}
_FILE_TYPES = {".png": "image/png", ".pdf": "application/pdf"}

_Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9-]{1,40}$")]
# PostgreSQL stores no zero byte. The length is that of a file's name on most systems.
_Line = Annotated[str, Field(max_length=255, pattern=r"^[^\x00]*$")]


class _Message(BaseModel):
    id: _Id
    # What was typed, or the button's label.
    text: str = Field(pattern=r"^[^\x00]+$")
    # A button's data, and the id of the message that has the button.
    tap: _Line | None = None
    on: _Id | None = None
    # The page's own opening, which is not shown as the visitor's words.
    quiet: bool = False


class _File(BaseModel):
    id: _Id
    name: _Line
    # Of pictures chosen together, all but the last are held, and the last names them.
    hold: bool = False
    after: list[_Id] = Field(max_length=MOST_IN_AN_ALBUM - 1)


class _Place(BaseModel):
    after: int = Field(0, ge=0, lt=2**63)


class _FileId(BaseModel):
    id: _Id


async def _body(request: Request, most_bytes: int, seconds: float, too_large: Refusal) -> bytes:
    try:
        return await read_body(request, most_bytes, seconds)
    except HTTPException as error:
        raise too_large if error.status_code == too_large.status else Refusal(408, "web.offline") from None


class Site:
    def __init__(self, channel: Channel, core: Core, settings: Settings, room: Room) -> None:
        self._channel, self._core, self._settings, self._room = channel, core, settings, room
        self._door = Door()

    def routes(self) -> list[Route]:
        return [
            self._route("GET", "/", self._page),
            self._route("GET", "/web/static/{name}", self._asset),
            self._route("GET", "/web/messages", self._read),
            self._route("POST", "/web/messages", self._write),
            self._route("POST", "/web/uploads", self._upload),
            self._route("GET", "/web/files/{id}", self._download),
        ]

    def _route(self, method: str, path: str, handle: Callable[[Visit], Awaitable[Response]]) -> Route:
        async def answer(visit: Visit) -> Response:
            self._door.count(visit.address)
            if method == "POST":
                visit.check_it_is_our_page()
            try:
                return await handle(visit)
            except ValidationError:
                raise Refusal(400, "web.bad_request") from None
            except StoreError:
                raise Refusal(503, "web.offline") from None

        async def endpoint(request: Request) -> Response:
            try:
                response = await answer(Visit(request, self._settings))
            except Refusal as refusal:
                reason = voice(language(request)).plain(refusal.key, **refusal.params)
                response = Response(reason, refusal.status, media_type="text/plain")
            response.headers.update(_HEADERS)
            response.headers.setdefault("cache-control", "no-store")
            return response

        return Route(path, endpoint, methods=[method])

    async def _page(self, visit: Visit) -> Response:
        """Nothing is stored until the visitor's first message."""
        response = HTMLResponse(page.html(self._settings, language(visit.request)))
        visit.give_cookie(response)
        return response

    async def _asset(self, visit: Visit) -> Response:
        asset = page.assets().get(visit.request.path_params["name"])
        if asset is None:
            raise Refusal(404, "web.bad_request")
        headers = {"etag": asset.tag, "cache-control": "no-cache"}
        if visit.request.headers.get("if-none-match") == asset.tag:
            return Response(status_code=304, headers=headers)
        return Response(asset.content, headers=headers, media_type=asset.media_type)

    async def _read(self, visit: Visit) -> Response:
        person, after = visit.conversation.person, _Place.model_validate(dict(visit.request.query_params)).after
        return JSONResponse(
            await self._core.commit(self._channel, lambda store: Transcript(store, person).since(after))
        )

    async def _write(self, visit: Visit) -> Response:
        conversation, too_long = visit.conversation, Refusal(413, "nav.too_long", limit=MAX_TEXT)
        message = _Message.model_validate_json(
            await _body(visit.request, limits.MESSAGE_BYTES, limits.MESSAGE_SECONDS, too_long)
        )
        if len(message.text) > MAX_TEXT:
            raise too_long
        extra = {ID: message.id, SAID: "" if message.quiet else message.text, HOME: visit.home}
        envelope = Envelope(
            event=Tap(data=message.tap) if message.tap else Text(text=message.text),
            language=language(visit.request),
            extra=extra | ({TAPPED: message.on} if message.on else {}),
        )
        intake = Intake(conversation, visit.address, message.id)
        return await self._accept(lambda store: intake.take(store, envelope))

    async def _upload(self, visit: Visit) -> Response:
        request, query = visit.request, visit.request.query_params
        file = _File.model_validate({**query, "after": query.getlist("after")})
        too_large = Refusal(413, "web.too_large", megabytes=limits.UPLOAD_BYTES // limits.MEGABYTE)
        with self._door.upload(visit.address):
            if not await self._core.commit(
                self._channel, Intake(visit.conversation, visit.address, file.id).allow_upload
            ):
                return Response(status_code=204)
            content = await _body(request, limits.UPLOAD_BYTES, limits.UPLOAD_SECONDS, too_large)
        is_picture = request.headers.get("content-type", "").startswith("image/")
        upload = Upload(source=file.id, name=file.name, size=len(content), is_picture=is_picture)
        intake = Intake(visit.conversation, visit.address, file.id)

        def take(store: Store) -> None:
            intake.keep(store, upload, content, self._room)
            if not file.hold:
                together = [*intake.kept(store, file.after), upload]
                event = together[0].model_copy(update={"others": together[1:]})
                extra = {ID: file.id, SAID: "\n".join(each.name for each in together), HOME: visit.home}
                intake.take(store, Envelope(event=event, language=language(request), extra=extra))

        return await self._accept(take)

    async def _accept(self, take: Callable[[Store], None]) -> Response:
        """The page stops retrying at this answer, so it follows the commit."""
        await self._core.commit(self._channel, take)
        self._core.wake()
        return Response(status_code=204)

    async def _download(self, visit: Visit) -> Response:
        person, wanted = visit.conversation.person, _FileId.model_validate(visit.request.path_params).id
        found = await self._core.commit(self._channel, lambda store: Transcript(store, person).file(wanted))
        if found is None:
            raise Refusal(404, "web.file_gone")
        name, content = found
        media_type = _FILE_TYPES.get(PurePath(name).suffix, "application/octet-stream")
        shown = "inline" if media_type.startswith("image/") else "attachment"
        disposition = f"{shown}; filename*=UTF-8''{quote(name, safe='')}"
        return Response(content, media_type=media_type, headers={"content-disposition": disposition})

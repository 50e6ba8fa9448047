"""Sends one reply: inside the window, after the one before it, and not while Meta asks for a pause."""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable
from pathlib import PurePath
from typing import Any

from bot.channels.whatsapp import receipts
from bot.channels.whatsapp.client import Client
from bot.channels.whatsapp.contacts import Contact
from bot.channels.whatsapp.errors import TOO_FAST_FOR_ALL, ApiError, Paused, Unsendable, classify
from bot.channels.whatsapp.formatting import cut, formatted
from bot.channels.whatsapp.rendering import CONTENT, TEXT, text_message
from bot.delivery.payloads import Reply
from bot.store.outbox import Outgoing
from bot.store.store import Store

Commit = Callable[[Callable[[Store], Any]], Awaitable[Any]]
_MIME_TYPES = {
    ".png": "image/png",
    ".pdf": "application/pdf",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# A status may reach another worker, so it is looked for in the database.
_LOOK_SECONDS = 0.1


class Sender:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._paused_until = 0.0

    async def show_typing(self, message_id: str) -> None:
        await self._client.post({"status": "read", "message_id": message_id, "typing_indicator": {"type": "text"}})

    async def send(self, commit: Commit, row: Outgoing, reply: Reply) -> None:
        if (pause := self._paused_until - time.monotonic()) > 0:
            raise Paused(pause)
        mark = receipts.mark_of(row)
        try:
            content = await self._content(reply)
            while (contact := await commit(lambda store: _take_turn(store, row, reply))) is None:
                await asyncio.sleep(_LOOK_SECONDS)
            if not contact.is_in_window(time.time()):
                raise Unsendable("outside the 24-hour window")
            address = contact.address(row.lane) | {"recipient_type": "individual", "biz_opaque_callback_data": mark}
            await self._client.post(address | content)
        except ApiError as error:
            error.attempts = row.attempts
            if error.code in TOO_FAST_FOR_ALL:
                self._paused_until = time.monotonic() + (classify(error).wait or 0)
            await commit(lambda store: receipts.stop_expecting(store.memos, mark))
            raise

    async def _content(self, reply: Reply) -> dict[str, Any]:
        if CONTENT in reply.extra:
            return dict(json.loads(reply.extra[CONTENT]))
        text = formatted(reply.text)
        if not (reply.file and reply.file_name):
            return text_message(cut(text, TEXT))
        mime_type = _MIME_TYPES.get(PurePath(reply.file_name).suffix)
        if mime_type is None:
            raise Unsendable("WhatsApp takes no file of this type")
        media = {"id": await self._client.upload(reply.file_name, reply.file, mime_type)}
        media |= {"caption": text} if text else {}
        if mime_type.startswith("image/"):
            return {"type": "image", "image": media}
        return {"type": "document", "document": media | {"filename": reply.file_name}}


def _take_turn(store: Store, row: Outgoing, reply: Reply) -> Contact | None:
    """Whom to send to; None while an earlier message is on its way."""
    now, mark = time.time(), receipts.mark_of(row)
    if receipts.is_behind_another(store.memos, mark, now):
        return None
    known = Contact.load(store.memos, row.lane)
    # Of someone forgotten or refused nothing is kept, and the reply itself says where it goes.
    contact = (known or Contact()).seen_in(reply.extra, now)
    if known and contact.is_in_window(now):
        receipts.expect(store.memos, mark, reply, now)
    return contact

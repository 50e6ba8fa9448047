"""Reads Telegram's updates one at a time, and only the fields that matter.

python-telegram-bot's own types fail a whole batch over one odd update, and they hold names that Acopla
has no reason to store.
"""

import json
import logging
from typing import Annotated, Any

from pydantic import BaseModel, Field, ValidationError

from bot.dialogue.events import Event, InlineQuery, Tap, Text, Unreadable, Upload
from bot.store.inbox import Arrival, Conversation

log = logging.getLogger(__name__)
ALLOWED_UPDATES = ["message", "edited_message", "callback_query", "inline_query"]
_Id = Annotated[int, Field(gt=-(2**63), lt=2**63)]
# What a person can send; anything else is a service message, such as someone joining.
_CONTENT = {
    "sticker", "voice", "audio", "video", "video_note", "animation",
    "location", "contact", "poll", "dice", "story", "venue",
}  # fmt: skip


class Envelope(BaseModel):
    """An inbox row: the event, and what is needed to answer it."""

    event: Event | None = None
    language: str | None = None
    message_id: int | None = None
    thread_id: int | None = None
    query_id: str | None = None
    migrated_to: int | None = None


class _User(BaseModel):
    id: _Id
    language_code: str | None = None


class _Chat(BaseModel):
    id: _Id


class _File(BaseModel):
    file_id: str
    file_name: str = ""
    file_size: int = 0
    mime_type: str = ""
    width: int = 0


class _Message(BaseModel, extra="allow"):
    message_id: int
    chat: _Chat
    sender: _User | None = Field(None, alias="from")
    text: str | None = None
    document: _File | None = None
    photo: list[_File] = []
    caption: str = ""
    media_group_id: str | None = None
    via_bot: _User | None = None
    message_thread_id: int | None = None
    is_topic_message: bool = False
    migrate_to_chat_id: _Id | None = None


class _Query(BaseModel):
    id: str
    sender: _User = Field(alias="from")
    message: _Message | None = None
    data: str = ""
    query: str = ""


class _Update(BaseModel):
    update_id: _Id
    message: _Message | None = None
    edited_message: _Message | None = None
    callback_query: _Query | None = None
    inline_query: _Query | None = None


def read_update(raw: Any, username: str) -> Arrival | None:
    """None for an update that is malformed or asks for nothing."""
    try:
        # Half a surrogate pair is legal in JSON but cannot be stored.
        update = _Update.model_validate_json(json.dumps(raw, ensure_ascii=False).encode(errors="replace"))
    except ValidationError:
        log.warning("Skipped an update that could not be read")
        return None
    query = update.callback_query or update.inline_query
    message = update.message or update.edited_message or (query.message if query else None)
    sender = query.sender if query else message.sender if message else None
    if sender is None:
        return None
    envelope = Envelope(language=sender.language_code, query_id=query.id if query else None)
    if update.inline_query:
        envelope.event = InlineQuery(text=update.inline_query.query)
    elif message:
        envelope.message_id = message.message_id
        envelope.thread_id = message.message_thread_id if message.is_topic_message else None
        envelope.event = Tap(data=query.data) if query else _event_of(message, username, bool(update.edited_message))
        envelope.migrated_to = message.migrate_to_chat_id
    if not (envelope.event or envelope.query_id or envelope.migrated_to):
        return None
    conversation = Conversation(message.chat.id if message else sender.id, sender.id)
    return Arrival(
        update.update_id,
        conversation,
        envelope.model_dump_json(exclude_none=True),
        bool(message and message.media_group_id),
    )


def _event_of(message: _Message, username: str, is_edit: bool) -> Event | None:
    if file := message.document or max(message.photo, key=lambda size: size.width, default=None):
        is_picture = bool(message.photo) or file.mime_type.startswith("image/")
        upload = Upload(
            source=file.file_id,
            name=file.file_name,
            size=file.file_size,
            is_picture=is_picture,
            caption=message.caption,
            album=message.media_group_id,
        )
        return None if is_edit else upload
    if message.text is None:
        return Unreadable() if _CONTENT & (message.model_extra or {}).keys() and not is_edit else None
    if message.via_bot:  # Someone sharing an inline answer is not asking anything.
        return None
    text = message.text
    addressee = text.split(maxsplit=1)[0].partition("@")[2] if text.startswith("/") else ""
    if addressee and addressee.lower() != username.lower():
        return None
    return Text(text=text.removeprefix(f"@{username} "), message_id=message.message_id, is_edit=is_edit)

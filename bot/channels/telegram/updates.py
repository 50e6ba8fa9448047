"""Reads Telegram's updates one at a time, and only the fields that matter.

python-telegram-bot's own types fail a whole batch over one odd update, and they hold names that Acopla
has no reason to store.
"""

import json
import logging
import re
from typing import Annotated, Any, NamedTuple

from pydantic import BaseModel, Field, ValidationError

from bot.delivery.payloads import Envelope
from bot.dialogue.events import Event, InlineQuery, Tap, Text, Unreadable, Upload
from bot.store.inbox import Arrival, Conversation

log = logging.getLogger(__name__)
ALLOWED_UPDATES = ["message", "edited_message", "callback_query", "inline_query"]
# The pictures of an album come one by one.
_ALBUM_SECONDS = 1
# In an envelope's `extra`: this picture of a group's album is meant for the bot, and so the whole album is.
ADDRESSED = "addressed"
_Id = Annotated[int, Field(gt=-(2**63), lt=2**63)]
# What a person can send; anything else is a service message, such as someone joining.
_CONTENT = {
    "sticker", "voice", "audio", "video", "video_note", "animation",
    "location", "contact", "poll", "dice", "story", "venue",
}  # fmt: skip


class Identity(NamedTuple):
    id: int
    username: str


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


class _Quoted(BaseModel):
    sender: _User | None = Field(None, alias="from")
    # In a forum, every message replies to the one that opened its topic.
    forum_topic_created: dict[str, Any] | None = None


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
    # Set for an anonymous admin or a channel, who all share one made-up sender.
    sender_chat: _Chat | None = None
    is_automatic_forward: bool = False
    reply_to_message: _Quoted | None = None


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


def read_update(raw: Any, bot: Identity) -> Arrival | None:
    """None for an update that is malformed or asks for nothing."""
    try:
        # Half a surrogate pair is legal in JSON but cannot be stored.
        update = _Update.model_validate_json(json.dumps(raw, ensure_ascii=False).encode(errors="replace"))
    except (ValidationError, RecursionError):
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
        envelope.event = Tap(data=query.data) if query else _event_of(message, bot, bool(update.edited_message))
        envelope.migrated_to = message.migrate_to_chat_id
        if is_of_an_album(envelope.event) and _words_for_the_bot(message, bot) is not None:
            envelope.extra = {ADDRESSED: "yes"}
        if message.sender_chat and envelope.event and not query:
            envelope.refusal = None if update.edited_message else "nav.anonymous"
            # An album's pictures stay, to be gathered and refused once.
            envelope.event = envelope.event if is_of_an_album(envelope.event) else None
    if not (envelope.event or envelope.query_id or envelope.migrated_to or envelope.refusal):
        return None
    conversation = Conversation(str(message.chat.id if message else sender.id), str(sender.id))
    wait = _ALBUM_SECONDS if is_of_an_album(envelope.event) else 0
    payload = envelope.model_dump_json(exclude_none=True)
    return Arrival(str(update.update_id), conversation, payload, position=update.update_id, wait=wait)


def is_of_an_album(event: Event | None) -> bool:
    return isinstance(event, Upload) and bool(event.album)


def _words_for_the_bot(message: _Message, bot: Identity) -> str | None:
    """The text or caption without the bot's name; None if it is meant for someone else.

    An admin bot hears everything in a group, but only commands, mentions and replies to it are its business.
    """
    text = message.text or message.caption
    if text.startswith("/"):
        addressee = text.split(maxsplit=1)[0].partition("@")[2]
        return text if addressee.lower() in ("", bot.username.lower()) else None
    text, mentions = re.subn(rf"(?i)(?<!\w)@{re.escape(bot.username)}\b[,:]?", "", text)
    quoted = message.reply_to_message
    is_a_reply = quoted and quoted.sender and quoted.sender.id == bot.id and quoted.forum_topic_created is None
    if message.chat.id < 0 and not (mentions or is_a_reply):
        return None
    return (text.strip() or ("/start" if message.text else "")) if mentions else text


def _event_of(message: _Message, bot: Identity, is_edit: bool) -> Event | None:
    text = _words_for_the_bot(message, bot)
    # Someone sharing an inline answer is not asking anything.
    if message.via_bot or message.is_automatic_forward:
        return None
    if text is None:
        # Only one picture of an album has the caption, so the others wait to see whether it names the bot.
        return _upload_of(message, "") if message.media_group_id and not is_edit else None
    if message.text is not None or (is_edit and text):
        return Text(text=text, message_id=message.message_id, is_edit=is_edit)
    if is_edit:
        return None
    return _upload_of(message, text) or (Unreadable() if _CONTENT & (message.model_extra or {}).keys() else None)


def _upload_of(message: _Message, caption: str) -> Upload | None:
    if file := message.document or max(message.photo, key=lambda size: size.width, default=None):
        return Upload(
            source=file.file_id,
            name=file.file_name,
            size=file.file_size,
            is_picture=bool(message.photo) or file.mime_type.startswith("image/"),
            caption=caption,
            album=message.media_group_id,
            message_id=message.message_id,
        )
    return None

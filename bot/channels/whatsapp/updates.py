"""Reads a webhook call, one item at a time so that an odd one spoils no other. Names are never read."""

import hashlib
import json
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, Field, ValidationError

from bot.allow_list import without_ninth_digit
from bot.delivery.payloads import Envelope
from bot.dialogue.events import Event, Tap, Text, Unreadable, Upload
from bot.store.inbox import Arrival, Conversation

log = logging.getLogger(__name__)
M = TypeVar("M", bound=BaseModel)
# In an envelope's `extra`: the sender's number if given, when they wrote, the message's id, and our own number.
PHONE, WRITTEN_AT, MESSAGE_ID, OUR_NUMBER = "phone", "written_at", "message_id", "our_number"
# Nothing marks pictures as sent together, so those that come within this time are taken as one album.
_ALBUM_SECONDS = 1
# These ask for nothing, and an answer would cost money.
_SILENT = ("reaction", "system", "revoke", "request_welcome")
_Phone = Annotated[str | None, Field(pattern=r"^\+?[0-9]{0,20}$")]
_UserId = Annotated[str | None, Field(pattern=r"^[A-Za-z0-9.]{0,140}$")]


class _Content(BaseModel):
    """Whichever of these the message's type has."""

    type: str = ""
    body: str | None = None
    # A template's button.
    text: str | None = None
    id: str | None = None
    mime_type: str = ""
    filename: str | None = None
    caption: str | None = None
    button_reply: "_Content | None" = None
    list_reply: "_Content | None" = None


class _Message(BaseModel):
    id: str = Field(pattern=r"^[!-~]{1,512}$")
    timestamp: int = Field(ge=0, lt=2**63)
    type: str = ""
    phone: _Phone = Field(None, alias="from")
    from_user_id: _UserId = None
    group_id: str | None = None


class _Contact(BaseModel):
    wa_id: _Phone = None
    user_id: _UserId = None


class _Error(BaseModel):
    code: int


class Status(BaseModel):
    status: str
    # What we gave with the message.
    mark: str = Field("", alias="biz_opaque_callback_data", pattern=r"^[ -~]*$")
    errors: list[_Error] = []


@dataclass
class Call:
    arrivals: list[Arrival] = field(default_factory=list)
    statuses: list[Status] = field(default_factory=list)


def _items(holder: Any, name: str) -> list[dict[str, Any]]:
    found = holder.get(name) if isinstance(holder, dict) else None
    return [item for item in found if isinstance(item, dict)] if isinstance(found, list) else []


def _read(model: type[M], raw: Any) -> M | None:
    try:
        # Half a surrogate pair is legal in JSON but cannot be stored.
        return model.model_validate_json(json.dumps(raw, ensure_ascii=False).encode(errors="replace"))
    except (ValidationError, RecursionError):
        log.warning("Skipped part of a WhatsApp call that could not be read")
        return None


def _values_for(raw: Any, phone_id: str) -> Iterator[dict[str, Any]]:
    for change in (change for entry in _items(raw, "entry") for change in _items(entry, "changes")):
        value = change.get("value")
        if change.get("field") == "messages" and isinstance(value, dict):
            metadata = value.get("metadata")
            if isinstance(metadata, dict) and str(metadata.get("phone_number_id")) == phone_id:
                yield value


def read_call(raw: Any, phone_id: str) -> Call:
    """Messages are put in the order they were written; within one second, in the order they came."""
    call = Call()
    for value in _values_for(raw, phone_id):
        contacts = [contact for item in _items(value, "contacts") if (contact := _read(_Contact, item))]
        ours = re.sub(r"\D", "", str(value["metadata"].get("display_phone_number", "")))
        call.arrivals += filter(None, (_arrival(item, contacts, ours) for item in _items(value, "messages")))
        call.statuses += filter(None, (_read(Status, item) for item in _items(value, "statuses")))
        for error in filter(None, (_read(_Error, item) for item in _items(value, "errors"))):
            log.error("WhatsApp reports error %d", error.code)
    call.arrivals.sort(key=lambda arrival: arrival.position or 0)
    return call


def _sender(message: _Message, contacts: list[_Contact]) -> tuple[str, str]:
    """The user id and the phone number. Either may be empty."""
    user_id, phone = message.from_user_id, message.phone
    for contact in contacts:
        is_the_only_clue = len(contacts) == 1 and not (user_id or phone)
        if is_the_only_clue or (phone and contact.wa_id == phone) or (user_id and contact.user_id == user_id):
            user_id, phone = user_id or contact.user_id, phone or contact.wa_id
    return user_id or "", (phone or "").lstrip("+")


def _arrival(raw: dict[str, Any], contacts: list[_Contact], our_number: str) -> Arrival | None:
    message = _read(_Message, raw)
    if message is None or message.type in _SILENT or message.group_id:
        return None
    user_id, phone = _sender(message, contacts)
    if not (person := user_id or without_ninth_digit(phone)):
        return None
    given = raw.get(message.type)
    content = (_read(_Content, given) if isinstance(given, dict) else None) or _Content()
    extra = {PHONE: phone, WRITTEN_AT: str(message.timestamp), MESSAGE_ID: message.id, OUR_NUMBER: our_number}
    envelope = Envelope(event=_event(message.type, content), extra=extra)
    if "edit" in (message.type, content.type):
        envelope.refusal = "whatsapp.no_edits"
    payload, wait = envelope.model_dump_json(exclude_none=True), _ALBUM_SECONDS if message.type == "image" else 0
    # An id is remembered for days, even after /forget, and the sender's number can be read out of it.
    digest = hashlib.sha256(message.id.encode()).hexdigest()
    return Arrival(digest, Conversation(person, person), payload, position=message.timestamp, wait=wait)


def _event(kind: str, content: _Content) -> Event:
    if kind in ("text", "button") and (text := content.body or content.text):
        return Text(text=text)
    if (chosen := content.button_reply or content.list_reply) and chosen.id:
        return Tap(data=chosen.id)
    if kind in ("image", "document") and content.id:
        return Upload(
            source=content.id,
            name=content.filename or "",
            is_picture=kind == "image" or content.mime_type.startswith("image/"),
            caption=content.caption or "",
            album=kind if kind == "image" else None,
        )
    return Unreadable()

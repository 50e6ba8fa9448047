"""What the inbox, the outbox and the job queue hold. Stored as JSON, so fields are only ever added, with defaults."""

from typing import Literal

from pydantic import BaseModel, Field

from bot.dialogue.events import Event, Suggestion
from bot.views.message import Job


class Envelope(BaseModel):
    """An inbox row: the event, and what is needed to answer it."""

    event: Event | None = None
    language: str | None = None
    message_id: int | None = None
    thread_id: int | None = None
    # A tap or an inline query that waits for an answer of its own.
    query_id: str | None = None
    migrated_to: int | None = None
    # The message to say instead of running the dialogue.
    refusal: str | None = None
    # The channel's own.
    extra: dict[str, str] = {}


class Reply(BaseModel):
    """An outbox row."""

    kind: Literal["message", "tap_answer", "inline_answer"]
    # In Acopla's markup. With a file, its caption.
    text: str = ""
    # Rows of (label, data).
    buttons: list[list[tuple[str, str]]] = []
    # The conversation has moved on, so the buttons of earlier questions are out of date.
    moves_on: bool = False
    thread_id: int | None = None
    reply_to: int | None = None
    # It takes the place of the message whose button was tapped; and that message's id, if the channel has them.
    replaces: bool = False
    edits: int | None = None
    query_id: str | None = None
    suggestions: list[Suggestion] = []
    file_name: str | None = None
    # Stored in a column of its own.
    file: bytes | None = Field(default=None, exclude=True)
    # With a file: for saying that it could not be sent.
    language: str | None = None
    # The channel's own.
    extra: dict[str, str] = {}


class Order(BaseModel):
    """A jobs row."""

    job: Job
    thread_id: int | None = None
    extra: dict[str, str] = {}

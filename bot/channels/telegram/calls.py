"""Stored work: Bot API calls and jobs, as data."""

from typing import Literal

from pydantic import BaseModel

from bot.dialogue.events import Suggestion
from bot.views.message import Job


class Call(BaseModel):
    """An outbox row."""

    kind: Literal["message", "tap_answer", "inline_answer"]
    text: str = ""
    # Rows of (label, callback data).
    buttons: list[list[tuple[str, str]]] = []
    thread_id: int | None = None
    reply_to: int | None = None
    edits: int | None = None
    query_id: str | None = None
    suggestions: list[Suggestion] = []
    # The file itself is in the row's own column; the text is its caption.
    file_name: str | None = None


class Order(BaseModel):
    """A jobs row."""

    job: Job
    thread_id: int | None = None

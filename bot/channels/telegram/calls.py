"""An outbox row: one Bot API call, as data."""

from typing import Literal

from pydantic import BaseModel

from bot.dialogue.events import Suggestion


class Call(BaseModel):
    kind: Literal["message", "tap_answer", "inline_answer"]
    text: str = ""
    # Rows of (label, callback data).
    buttons: list[list[tuple[str, str]]] = []
    thread_id: int | None = None
    reply_to: int | None = None
    edits: int | None = None
    query_id: str | None = None
    suggestions: list[Suggestion] = []

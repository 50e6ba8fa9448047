"""What goes into a step and what comes out of it."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from pydantic import BaseModel, Field

from bot.views.message import Job, Message


class Text(BaseModel):
    kind: Literal["text"] = "text"
    text: str
    message_id: int | None = None
    is_edit: bool = False


class InlineQuery(BaseModel):
    kind: Literal["inline"] = "inline"
    text: str


class Tap(BaseModel):
    kind: Literal["tap"] = "tap"
    data: str


class Unreadable(BaseModel):
    """A sticker, a voice note, a location…"""

    kind: Literal["unreadable"] = "unreadable"


Event = Annotated[Text | InlineQuery | Tap | Unreadable, Field(discriminator="kind")]


@dataclass(frozen=True)
class Context:
    """What a step may know about the world."""

    client_language: str | None = None


@dataclass(frozen=True)
class Toast:
    """A passing answer to a tap."""

    text: str


class Suggestion(NamedTuple):
    title: str
    description: str
    html: str


@dataclass(frozen=True)
class Suggestions:
    """The answer to an inline query."""

    items: list[Suggestion]


Output = Message | Job | Toast | Suggestions

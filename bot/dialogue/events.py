"""What goes into a step and what comes out of it."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from bot.views.message import Message


class Text(BaseModel):
    kind: Literal["text"] = "text"
    text: str


class Tap(BaseModel):
    kind: Literal["tap"] = "tap"
    data: str


class Unreadable(BaseModel):
    """A sticker, a voice note, a location…"""

    kind: Literal["unreadable"] = "unreadable"


Event = Annotated[Text | Tap | Unreadable, Field(discriminator="kind")]


@dataclass(frozen=True)
class Context:
    """What a step may know about the world."""

    client_language: str | None = None


@dataclass(frozen=True)
class Toast:
    """A passing answer to a tap."""

    text: str


Output = Message | Toast

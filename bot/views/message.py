"""A message as any channel can show it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel

from bot.views.voice import Markup


@dataclass(frozen=True)
class Button:
    label: str
    action: str


@dataclass(frozen=True)
class Message:
    text: Markup
    buttons: list[list[Button]] = field(default_factory=list)
    # Takes the place of the message whose button was tapped, as when turning a page.
    replaces: bool = False


def grid(buttons: Sequence[Button], columns: int) -> list[list[Button]]:
    return [list(buttons[start : start + columns]) for start in range(0, len(buttons), columns)]


def fitted(buttons: Sequence[Button]) -> list[list[Button]]:
    """As many to a row as a phone shows without cutting a label."""
    longest = max((len(button.label) for button in buttons), default=0)
    return grid(buttons, 4 if longest <= 7 else 3 if longest <= 11 else 2 if longest <= 19 else 1)


class Job(BaseModel):
    """Slow work, such as a drawing, that the channel has done apart from the conversation."""

    kind: str
    params: dict[str, Any] = {}
    language: str = "pt"
    # The file to work on: a Telegram file id, or a path in the terminal.
    upload: str | None = None
    more_uploads: list[str] = []
    # Said once the job is accepted.
    notice: str | None = None

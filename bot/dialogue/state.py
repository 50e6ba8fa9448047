"""A conversation's memory. Stored as JSON, so fields are only ever added, with defaults."""

from typing import Any

from pydantic import BaseModel

from bot.plates.checks import Plate
from bot.reading.result import Answers, Doubt
from bot.sheets.choices import Choices, Survey


class Shown(BaseModel):
    """The latest result, which its buttons refer to."""

    form: str
    answers: Answers
    revision: int
    # Its key in the history.
    record: int | None = None
    # For one reopened from the history: the results as they were given.
    kept: list[dict[str, Any]] | None = None
    # The family last opened, by result; and the result that was.
    families: dict[int, str] = {}
    last_opened: int = 0


class Parked(BaseModel):
    """A selection set aside while a tool has the conversation."""

    form: str | None
    answers: Answers
    doubts: list[Doubt]
    undo: list[Answers]


class Finished(BaseModel):
    """The tool that last gave a result, which that result's buttons can reopen."""

    form: str
    answers: Answers
    revision: int


class Waiting(BaseModel):
    """A drive from a message that named several."""

    title: str
    values: Answers
    doubts: list[Doubt]
    unread: list[str]
    remarks: list[str]


class Source(BaseModel):
    """What one of the user's messages gave, in case it is edited."""

    asked: str | None
    values: Answers


class Listing(BaseModel):
    """The latest motor list. The file itself stays with the channel."""

    source: str
    name: str
    choices: Choices = Choices()
    # The questions that were answered or skipped.
    asked: list[str] = []
    survey: Survey | None = None
    # A question about it waits; and nothing else has been asked since.
    is_open: bool = False
    is_last_asked: bool = False


class State(BaseModel):
    version: int = 1
    language: str | None = None
    form: str | None = None
    answers: Answers = {}
    doubts: list[Doubt] = []
    # The open question; None after a result or with no form.
    asking: str | None = None
    # Earlier answers, for "back".
    undo: list[Answers] = []
    # Rises whenever the answers change. Each button carries the revision it was made for.
    revision: int = 0
    shown: Shown | None = None
    # A size looked up since the last answer, which "desenho" then means.
    looked_up: str | None = None
    # The assembly steps already printed in this selection.
    steps_given: list[str] = []
    # By message id.
    sources: dict[int, Source] = {}
    # The latest messages' checksums, by id: a reaction arrives as an edit that changes nothing.
    checksums: dict[int, int] = {}
    # Sizes to check once the duty is complete.
    candidates: list[str] = []
    parked: Parked | None = None
    finished: Finished | None = None
    # These two hold for the next message only: it may add to that tool's answers, or name a size for this topic.
    may_follow_up: bool = False
    awaited_topic: str | None = None
    waiting: list[Waiting] = []
    is_confirming_forget: bool = False
    # Read from a photo and not yet confirmed; its buttons carry the count.
    plate: Plate | None = None
    plates_shown: int = 0
    # The latest album. Each of its plates can be confirmed, one after another.
    album: list[Plate] = []
    albums_shown: int = 0
    # Its buttons carry the count.
    listing: Listing | None = None
    lists_shown: int = 0


def open_question(state: State) -> str | None:
    """Where someone stands in a selection that has no result yet."""
    is_changing = state.shown is not None and state.shown.answers == state.answers
    return f"{state.form}.{state.asking}" if state.asking and state.answers and not is_changing else None

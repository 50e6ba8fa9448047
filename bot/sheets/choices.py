"""What a person says about a whole list, and what there is to ask. Both are kept in a conversation's state."""

from typing import Self

from pydantic import BaseModel, model_validator

from bot.reading.result import Answers
from engine.driven import LoadClass
from engine.factors import Driver
from engine.validation import check_limits


class Choices(BaseModel):
    """Each stands in only where a row says nothing."""

    hours: float | None = None
    starts: float | None = None
    driver: Driver | None = None
    load_class: LoadClass | None = None
    # A heading → a field, or "ignore"; or a heading that would be understood, such as "power kW".
    columns: dict[str, str] = {}
    # An open or unknown name, such as "bomba" → its machine or load class.
    machines: dict[str, Answers] = {}

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        check_limits(self, {"hours": "hours", "starts": "starts"})
        return self


class ColumnUse(BaseModel):
    heading: str
    field: str | None
    unit: str | None = None
    sample: str = ""


class OpenMachine(BaseModel):
    key: str
    name: str
    rows: int
    options: list[Answers]


class Survey(BaseModel):
    drives: int
    columns: list[ColumnUse]
    # Without these there is nothing to size.
    missing: list[str] = []
    # "hours", "starts" or "driver" → the rows that lack it.
    lacking: dict[str, int] = {}
    # The commonest first.
    machines: list[OpenMachine] = []

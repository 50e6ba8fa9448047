"""What goes into a step and what comes out of it."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, NamedTuple, Protocol

from pydantic import BaseModel, Field

from bot.plates.checks import Plate
from bot.sales.prices import PriceList
from bot.sales.quotes import Quote
from bot.sheets.choices import Survey
from bot.views.message import Job, Message

MAX_TEXT = 4096  # Telegram's own limit, kept on every channel.
MOST_IN_AN_ALBUM = 10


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


class Upload(BaseModel):
    kind: Literal["upload"] = "upload"
    source: str
    name: str = ""
    size: int = 0
    is_picture: bool = False
    caption: str = ""
    # Pictures sent together share an id. The channel hands them over as one, with the later ones in `others`.
    album: str | None = None
    others: list["Upload"] = []
    message_id: int | None = None


class PlateRead(BaseModel):
    """A photo's job has finished."""

    kind: Literal["plate"] = "plate"
    plate: Plate


class AlbumRead(BaseModel):
    """A picture that shows no plate, or cannot be opened, has no rows."""

    kind: Literal["album"] = "album"
    plates: list[Plate]


class ListRead(BaseModel):
    """A motor list has been looked over."""

    kind: Literal["list"] = "list"
    listing: dict[str, Any]
    survey: Survey


class Unreadable(BaseModel):
    """A sticker, a voice note, a location…"""

    kind: Literal["unreadable"] = "unreadable"


Event = Annotated[
    Text | InlineQuery | Tap | Upload | PlateRead | AlbumRead | ListRead | Unreadable, Field(discriminator="kind")
]


class Record(BaseModel):
    """A selection with the answer given at the time. As an output, it is to be kept."""

    # When it was made, in microseconds.
    key: int
    form: str
    answers: dict[str, Any]
    results: list[dict[str, Any]]


class Archive(Protocol):
    """One person's records, newest first."""

    def recent(self, offset: int, limit: int) -> list[Record]: ...

    def find(self, key: int) -> Record | None: ...


class Shop(Protocol):
    """The distributor, as one person may see it."""

    contact: str | None
    has_sales_chat: bool

    def prices(self) -> PriceList | None:
        """None if there is no list, or it is not for this person."""

    def hides_prices(self) -> bool: ...

    def quote_limit(self) -> Literal["person", "channel"] | None:
        """Whose limit for the day has been reached."""


@dataclass(frozen=True)
class Submit:
    """Keep this request for a quote, and pass it on."""

    quote: Quote
    datasheet: Job | None = None


@dataclass(frozen=True)
class Count:
    """One event for the usage figures."""

    kind: str
    detail: str


@dataclass(frozen=True)
class Forget:
    """Erase everything about this person."""


def telegram_link_prefix(bot_username: str) -> str:
    return f"https://t.me/{bot_username}?start="


@dataclass(frozen=True)
class Context:
    """What a step may know about the world."""

    client_language: str | None = None
    now: float = 0
    archive: Archive | None = None
    bot_username: str | None = None
    in_group: bool = False
    reads_photos: bool = False
    # A share link, up to its payload. It stands for `bot_username` on any channel.
    link_prefix: str | None = None
    shop: Shop | None = None

    @property
    def contact(self) -> str | None:
        return self.shop.contact if self.shop else None

    @property
    def prices(self) -> PriceList | None:
        return self.shop.prices() if self.shop else None

    def link_to(self, payload: str | None) -> str | None:
        prefix = self.link_prefix or (self.bot_username and telegram_link_prefix(self.bot_username))
        return prefix + payload if prefix and payload else None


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


Output = Message | Job | Toast | Suggestions | Record | Forget | Count | Submit

"""What a visitor, an address and the whole page may use. docs/web.md states the same figures."""

from typing import NamedTuple

from bot.plates.limits import MAX_PICTURE_BYTES
from bot.sheets.limits import MAX_BYTES
from bot.store.pace import Window

MEGABYTE = 2**20
IDLE_DAYS, FILE_DAYS, UPLOAD_DAYS = 30, 7, 1
# A message's id is remembered this long. The page gives up retrying sooner.
RETRY_DAYS = 0.25

# Room for the longest text that the dialogue reads, in any script, and for it to refuse a longer one itself.
MESSAGE_BYTES = 32 * 2**10
MESSAGE_SECONDS = 20
UPLOAD_BYTES = max(MAX_PICTURE_BYTES, MAX_BYTES)
# A full-size photo on a weak signal.
UPLOAD_SECONDS = 180

MESSAGES_KEPT = 200
UNANSWERED = 20
UPLOADS_KEPT_BYTES = FILES_KEPT_BYTES = 3 * UPLOAD_BYTES
VISITORS = 2000
# Neither a visitor nor an upload gives way to a newer one while it may still be in use.
IN_USE_SECONDS = 900

# Counted in each worker's memory. An office or a mobile carrier puts many people behind one address.
REQUESTS_A_MINUTE = 1200
UPLOADS_AT_ONCE, UPLOADS_AT_ONCE_FROM_AN_ADDRESS = 12, 3


class Rates(NamedTuple):
    """Counted in the database, for all workers together."""

    name: str
    visitor: Window
    address: Window
    everyone: Window


MESSAGES = Rates("messages", Window(60, 60), Window(180, 60), Window(900, 60))
UPLOADS = Rates("uploads", Window(20, 600), Window(40, 600), Window(300, 600))
NEWCOMERS = Rates("newcomers", Window(10, 600), Window(30, 600), Window(600, 600))


class Room(NamedTuple):
    """Bytes for all visitors together."""

    uploads: int
    files: int
    messages: int
    history: int

    @classmethod
    def of(cls, megabytes: int) -> "Room":
        fifth = megabytes * MEGABYTE // 5
        return cls(uploads=2 * fifth, files=fifth, messages=fifth, history=fifth)


class Refusal(Exception):
    """An HTTP status, and the message that explains it."""

    def __init__(self, status: int, key: str, **params: float) -> None:
        super().__init__(key)
        self.status, self.key, self.params = status, key, params

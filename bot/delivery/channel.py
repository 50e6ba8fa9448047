"""What the core needs from a channel, and what it offers one."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol, TypeVar

from bot.allow_list import AllowList
from bot.delivery.payloads import Envelope, Reply
from bot.settings import Settings
from bot.store.inbox import Arrival, Conversation
from bot.store.outbox import Outgoing
from bot.store.pace import Window
from bot.store.store import Store
from bot.views.voice import Voice

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

T = TypeVar("T")


@dataclass(frozen=True)
class Limits:
    # Messages a second over all chats; 0 turns all pacing off.
    send_rate: float = 0
    # How long the channel may deliver an update again, and so how long its id is remembered.
    redelivery_days: float = 2
    # A waiting update is put before an older arrival if its position is lower by less than this.
    overtaken_by: int = 0
    # Whoever stays away this long is forgotten.
    idle_days: float | None = None
    is_counted: bool = True
    # False where each message costs money.
    reports_progress: bool = True
    # True there, so that the usage figures show what the bill is for.
    counts_sends: bool = False
    # If not, a list goes back as xlsx.
    sends_csv: bool = True


class Verdict(NamedTuple):
    """What an error means for the reply that met it."""

    # "retry" it; "drop" it; drop all for a chat that is "gone"; send them to where the chat has "moved"; "stop".
    action: Literal["retry", "drop", "gone", "moved", "stop"]
    # For the log, and for /health if the fault is not this reply's own. It holds nothing that a person wrote.
    reason: str = ""
    # Seconds. None: longer after each failure.
    wait: float | None = None
    # Attempts used up, of twelve. A call that got no answer may have arrived, so it costs more.
    cost: int = 1
    new_chat: str = ""
    # Nothing else gets through either.
    is_outage: bool = False


class Stopped(Exception):
    """The channel cannot work until the operator acts. The text names the message that says what to do."""


class TooLarge(Exception):
    """From `fetch`, where a file's size is not known until then."""


class Core(Protocol):
    has_other_workers: bool

    async def submit(self, channel: "Channel", arrivals: Sequence[Arrival]) -> bool:
        """True once the updates are committed; only then may they be acknowledged."""

    async def commit(self, channel: "Channel", work: Callable[[Store], T]) -> T:
        """Run one transaction. Raises StoreError if the database is down."""

    def wake(self) -> None:
        """There is something new in the inbox or the outbox."""


class Channel(ABC):
    """Decodes updates, states its limits, renders and sends replies, and sorts its errors."""

    name: str
    settings: Settings
    # Which bot or phone number this is. Queues of another account are left alone.
    account: str = ""
    limits = Limits()
    # Until it is, its queues wait.
    is_ready = True
    # Why it cannot receive at present.
    problem: str | None = None
    # A share link, up to its payload.
    link_prefix: str | None = None

    async def receive(self, core: Core) -> None:
        """Runs until cancelled. A channel that only has routes has nothing to do here."""
        await asyncio.Event().wait()

    def routes(self, core: Core) -> Sequence["BaseRoute"]:
        return ()

    def is_group(self, chat: str) -> bool:
        return False

    def is_listed(self, store: Store, conversation: Conversation, people: AllowList) -> bool:
        """Whether everyone who can read this chat is one of them."""
        return False

    def windows(self, chat: str) -> Sequence[Window]:
        """One chat's own rates."""
        return ()

    def admit(self, store: Store, conversation: Conversation, envelope: Envelope, now: float) -> Envelope | None:
        """In the step's transaction, before it. May set a refusal; None if the update is dealt with."""
        return envelope

    def render(
        self, store: Store, conversation: Conversation, envelope: Envelope, replies: list[Reply], t: Voice
    ) -> list[Reply]:
        """One turn's messages as they are to be sent."""
        return replies

    @abstractmethod
    async def send(self, core: Core, row: Outgoing, reply: Reply) -> None:
        """Raises whatever `classify` understands."""

    def classify(self, error: Exception) -> Verdict:
        """For an error from `send` or `fetch`."""
        return Verdict("drop", type(error).__name__)

    @abstractmethod
    async def fetch(self, core: Core, conversation: Conversation, source: str) -> bytes:
        """An uploaded file."""

    async def close(self) -> None:
        return

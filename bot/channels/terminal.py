"""The conversation in a terminal. Buttons are lettered, so a typed number is always a value."""

import asyncio
import os
import secrets
import string
import threading
from collections.abc import AsyncIterator, Iterable
from itertools import chain, count
from pathlib import Path
from typing import TextIO

from bot.allow_list import AllowList
from bot.delivery.channel import Channel, Core, Limits
from bot.delivery.payloads import Envelope, Reply
from bot.delivery.pump import Pump
from bot.delivery.service import working
from bot.dialogue.events import Event, Tap, Text, Upload, telegram_link_prefix
from bot.settings import Settings
from bot.store.database import Database, StoreError
from bot.store.inbox import Arrival, Conversation
from bot.store.outbox import Outgoing
from bot.store.store import Store
from bot.views.markup import to_plain
from bot.views.voice import voice

# Whoever sits at it; every run shares that person's history.
_PERSON = "0"
_LETTERS = [*string.ascii_lowercase, *(f"z{letter}" for letter in string.ascii_lowercase)]
_LOOK_SECONDS = 0.005


def save_new(wanted: Path, content: bytes) -> Path:
    """Write a file without replacing an earlier one."""
    wanted.parent.mkdir(parents=True, exist_ok=True)
    names = chain([wanted], (wanted.with_stem(f"{wanted.stem}-{number}") for number in count(2)))
    path = next(name for name in names if not name.exists())
    path.write_bytes(content)
    return path.resolve()


def _as_upload(line: str) -> Upload | None:
    """A file's path, typed or dragged in, stands for sending it. A command may come before it."""
    for text in (line, line.partition(" ")[2] if line.startswith("/") else ""):
        path = os.path.expanduser(text.strip("'\"").replace("\\ ", " "))
        if Path(path).suffix and os.path.isfile(path):
            return Upload(source=path, name=Path(path).name, size=os.path.getsize(path))
    return None


class TerminalChannel(Channel):
    name = "terminal"
    limits = Limits(is_counted=False)

    def __init__(self, language: str, screen: TextIO, settings: Settings) -> None:
        self.language, self.screen, self.settings = language, screen, settings
        # Each run has queues and a conversation of its own, so that two can share a database.
        self.account = secrets.token_hex(8)
        self.conversation = Conversation(self.account, _PERSON)
        self.link_prefix = settings.bot_username and telegram_link_prefix(settings.bot_username)
        self.choices: dict[str, str] = {}
        self.broken_screen: OSError | None = None

    def is_listed(self, store: Store, conversation: Conversation, people: AllowList) -> bool:
        """Whoever can run it can read the database too."""
        return True

    def decode(self, line: str) -> Arrival:
        action = self.choices.get(line.lower())
        event: Event = Tap(data=action) if action else _as_upload(line) or Text(text=line)
        return Arrival(None, self.conversation, Envelope(event=event, language=self.language).model_dump_json())

    async def send(self, core: Core, row: Outgoing, reply: Reply) -> None:
        # Letters stand for as long as their buttons would, so a result's still work after its calculation.
        if reply.moves_on or reply.replaces or len(self.choices) + sum(map(len, reply.buttons)) > len(_LETTERS):
            self.choices = {}
        rows = ["  " + "  ".join(f"[{self._letter(data)}] {label}" for label, data in row) for row in reply.buttons]
        self._print("\n".join([to_plain(reply.text), *rows]))
        if reply.file_name and reply.file:
            t = voice(reply.language or self.language)
            try:
                self._print(
                    t.plain("job.saved", path=str(save_new(self.settings.files_folder / reply.file_name, reply.file)))
                )
            except OSError as error:
                self._print(t.plain("cli.file_failed", name=str(error.filename), reason=str(error.strerror)))

    async def fetch(self, core: Core, conversation: Conversation, source: str) -> bytes:
        return Path(source).read_bytes()

    def _letter(self, action: str) -> str:
        letter = next((key for key, known in self.choices.items() if known == action), None)
        letter = letter or _LETTERS[len(self.choices)]
        self.choices[letter] = action
        return letter

    def _print(self, text: str) -> None:
        try:
            print(f"\n{text}", file=self.screen, flush=True)
        except OSError as error:
            self.broken_screen = error


async def _lines(typed: Iterable[str]) -> AsyncIterator[str]:
    """Read in a thread that nothing waits for, so that Ctrl-C ends the program at once."""
    loop, source = asyncio.get_running_loop(), iter(typed)
    found: asyncio.Queue[str | None] = asyncio.Queue()
    yield "/start"
    while True:
        threading.Thread(
            target=lambda: loop.call_soon_threadsafe(found.put_nowait, next(source, None)), daemon=True
        ).start()
        if (line := await found.get()) is None:
            return
        if line := line.strip().lstrip("\ufeff"):
            yield line


async def converse(channel: TerminalChannel, db: Database, typed: Iterable[str]) -> None:
    """Each line is answered in full before the next is read."""
    pump, failure = Pump([channel], db), None
    async with working(pump):
        try:
            async for line in _lines(typed):
                if not await pump.submit(channel, [channel.decode(line)]):
                    raise StoreError(pump.access.failure)
                while await pump.commit(channel, lambda store: store.is_busy_with(channel.conversation)):
                    await asyncio.sleep(_LOOK_SECONDS)
                if channel.broken_screen:
                    break
            await pump.commit(channel, lambda store: store.conversations.remove(channel.conversation))
        except StoreError as error:
            failure = error
    if problem := failure or channel.broken_screen:
        raise problem

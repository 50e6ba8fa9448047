"""The conversation in a terminal. Buttons are lettered, so a typed number is always a value."""

import os
import string
import time
from collections.abc import Iterable
from itertools import chain, count
from pathlib import Path
from typing import TextIO

from bot.channels.archive import StoredArchive
from bot.dialogue.events import Context, Event, Tap, Text, Toast, Upload
from bot.dialogue.state import State
from bot.dialogue.step import step
from bot.jobs.tasks import run_job
from bot.plates.limits import can_read_photos
from bot.settings import Settings
from bot.store.database import Database
from bot.store.store import Store
from bot.views.message import Job, Message
from bot.views.voice import to_plain, voice

# No Telegram user has this id.
_PERSON = 0
_LETTERS = [*string.ascii_lowercase, *(f"z{letter}" for letter in string.ascii_lowercase)]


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


class Terminal:
    def __init__(self, language: str, screen: TextIO, settings: Settings, db: Database) -> None:
        self.language, self.screen, self.settings, self.db = language, screen, settings, db
        self.archive = StoredArchive(Store(db, bot=0), _PERSON)
        self.state = State()
        self.choices: dict[str, str] = {}

    def converse(self, typed: Iterable[str]) -> None:
        self.send(Text(text="/start"))
        for line in typed:
            if line := line.strip().lstrip("\ufeff"):
                action = self.choices.get(line.lower())
                self.send(Tap(data=action) if action else _as_upload(line) or Text(text=line))

    def send(self, event: Event) -> None:
        before = self.state
        with self.db.transaction():
            context = Context(
                self.language, time.time(), self.archive, self.settings.bot_username, reads_photos=can_read_photos()
            )
            self.state, outputs = step(before, event, context)
            self.archive.apply(outputs)
        # Letters stand for as long as their buttons would, so a result's still work after its calculation.
        if (before.revision, before.asking) != (self.state.revision, self.state.asking):
            self.choices = {}
        for output in outputs:
            if isinstance(output, Message):
                self._show(output)
            elif isinstance(output, Job):
                self._run(output)
            elif isinstance(output, Toast):
                self._print(output.text)

    def _show(self, message: Message) -> None:
        if message.replaces or len(self.choices) + sum(map(len, message.buttons)) > len(_LETTERS):
            self.choices = {}
        rows = ["  " + "  ".join(f"[{self._letter(b.action)}] {b.label}" for b in row) for row in message.buttons]
        self._print("\n".join([to_plain(message.text), *rows]))

    def _run(self, job: Job) -> None:
        t = voice(job.language)
        try:
            product = run_job(
                job,
                Path(job.upload).read_bytes() if job.upload else b"",
                report=lambda text: self._print(to_plain(text)),
            )
            if product.event:
                self.send(product.event)
                return
            self._print(to_plain(product.text))
            if product.name and product.content:
                self._print(
                    t.plain("job.saved", path=str(save_new(self.settings.files_folder / product.name, product.content)))
                )
        except OSError as error:
            self._print(t.plain("cli.file_failed", name=str(error.filename), reason=str(error.strerror)))

    def _letter(self, action: str) -> str:
        letter = next((key for key, known in self.choices.items() if known == action), None)
        letter = letter or _LETTERS[len(self.choices)]
        self.choices[letter] = action
        return letter

    def _print(self, text: str) -> None:
        print(f"\n{text}", file=self.screen, flush=True)

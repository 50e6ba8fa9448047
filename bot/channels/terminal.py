"""The conversation in a terminal. Buttons are lettered, so a typed number is always a value."""

import string
from collections.abc import Iterable
from itertools import product
from typing import TextIO

from bot.dialogue.events import Context, Event, Tap, Text, Toast
from bot.dialogue.state import State
from bot.dialogue.step import step
from bot.views.message import Message
from bot.views.voice import to_plain

_LETTERS = [*string.ascii_lowercase, *map("".join, product("z", string.ascii_lowercase))]


class Terminal:
    def __init__(self, language: str, screen: TextIO) -> None:
        self.state = State(language=language)
        self.screen = screen
        self.choices: dict[str, str] = {}

    def converse(self, typed: Iterable[str]) -> None:
        self.send(Text(text="/start"))
        for line in typed:
            if line := line.strip().lstrip("\ufeff"):
                action = self.choices.get(line.lower())
                self.send(Tap(data=action) if action else Text(text=line))

    def send(self, event: Event) -> None:
        before = self.state
        self.state, outputs = step(before, event, Context())
        # Letters stand for as long as their buttons would, so a result's still work after its calculation.
        if (before.revision, before.asking) != (self.state.revision, self.state.asking):
            self.choices = {}
        for output in outputs:
            if isinstance(output, Message):
                self._show(output)
            elif isinstance(output, Toast):
                self._print(output.text)

    def _show(self, message: Message) -> None:
        if message.replaces or len(self.choices) + sum(map(len, message.buttons)) > len(_LETTERS):
            self.choices = {}
        rows = ["  " + "  ".join(f"[{self._letter(b.action)}] {b.label}" for b in row) for row in message.buttons]
        self._print("\n".join([to_plain(message.text), *rows]))

    def _letter(self, action: str) -> str:
        letter = next((key for key, known in self.choices.items() if known == action), None)
        letter = letter or _LETTERS[len(self.choices)]
        self.choices[letter] = action
        return letter

    def _print(self, text: str) -> None:
        print(f"\n{text}", file=self.screen, flush=True)

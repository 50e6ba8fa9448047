"""The conversation in a terminal. Buttons are lettered, so a typed number is always a value."""

import string
from collections.abc import Iterable
from itertools import product
from typing import TextIO

from bot.dialogue.events import Context, Event, Tap, Text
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
        self.state, outputs = step(self.state, event, Context())
        choices: dict[str, str] = {}
        for output in outputs:
            if isinstance(output, Message):
                self._show(output, choices)
            else:
                self._print(output.text)
        # A message without buttons, such as a refusal, leaves the earlier letters standing.
        self.choices = choices or self.choices

    def _show(self, message: Message, choices: dict[str, str]) -> None:
        rows = []
        for row in message.buttons:
            cells = []
            for button in row:
                letter = _LETTERS[len(choices)]
                choices[letter] = button.action
                cells.append(f"[{letter}] {button.label}")
            rows.append("  " + "  ".join(cells))
        self._print("\n".join([to_plain(message.text), *rows]))

    def _print(self, text: str) -> None:
        print(f"\n{text}", file=self.screen, flush=True)

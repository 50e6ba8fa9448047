"""A message's buttons as three buttons, or as a list with a row that leads to the next page."""

import math
from typing import Any

from pydantic import BaseModel

from bot.channels.whatsapp import labels
from bot.channels.whatsapp.formatting import length
from bot.views.voice import voice

MOST_BUTTONS, MOST_ROWS = 3, 10
# Starts the data of the row that turns the page. The dialogue's data starts with a digit.
TURN_PAGE = "page "
_PER_PAGE = MOST_ROWS - 1


class Choices(BaseModel):
    language: str
    # (label, data)
    options: list[tuple[str, str]]

    @property
    def pages(self) -> int:
        """The last page needs no row to turn it, and so holds one option more."""
        return max(1, math.ceil((len(self.options) - 1) / _PER_PAGE))

    def message(self, body: str, name: str = "", page: int = 0) -> dict[str, Any]:
        """`name` is what the choices are kept under, if they take several pages."""
        action = self._as_buttons() or self._as_list(name, page)
        kind = "button" if "buttons" in action else "list"
        return {"type": "interactive", "interactive": {"type": kind, "body": {"text": body}, "action": action}}

    def _as_buttons(self) -> dict[str, Any] | None:
        """None also if a label would be cut, as a list has room for the whole of it."""
        titles = {labels.worded(voice(self.language), label, labels.BUTTON): data for label, data in self.options}
        if not len(titles) == len(self.options) <= MOST_BUTTONS or max(map(length, titles)) > labels.BUTTON:
            return None
        return {"buttons": [{"type": "reply", "reply": {"id": data, "title": title}} for title, data in titles.items()]}

    def _as_list(self, name: str, page: int) -> dict[str, Any]:
        t, options = voice(self.language), self.options[page * _PER_PAGE :]
        if page + 1 < self.pages:
            options = [*options[:_PER_PAGE], (t.plain("whatsapp.more"), f"{TURN_PAGE}{name} {page + 1}")]
        titles = labels.row_titles([labels.worded(t, label, labels.ROW) for label, _ in options])
        rows = []
        for title, (label, data) in zip(titles, options, strict=True):
            whole = " ".join(label.split())
            rest = whole.removeprefix(f"{title}: ").removeprefix(f"{title} · ")
            description = labels.shortened(rest, labels.DESCRIPTION)
            rows.append(
                {"id": data, "title": title} | ({"description": description} if rest and whole != title else {})
            )
        section = {"title": t.plain("whatsapp.options"), "rows": rows}
        return {"button": t.plain("whatsapp.open_list"), "sections": [section]}

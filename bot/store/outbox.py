"""Calls waiting to be sent. Each lane goes out in order; lanes go out side by side."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database
from bot.store.inbox import Conversation

_HOLD = "lane "


class Outgoing(NamedTuple):
    id: int
    lane: str
    chat: int | None
    payload: str
    file: bytes | None
    attempts: int


@dataclass
class Outbox:
    db: Database
    bot: int

    def add(
        self, lane: str, chat: int | None, person: int, payload: str, now: float, file: bytes | None = None
    ) -> None:
        self.db.run(
            "INSERT INTO outbox (bot, lane, chat, person, payload, file, created_at, due_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, 0)",
            (self.bot, lane, chat, person, payload, file, now),
        )

    def add_to_chat(self, conversation: Conversation, payload: str, now: float, file: bytes | None = None) -> None:
        """A chat is one lane, so its messages keep their order."""
        self.add(str(conversation.chat), *conversation, payload, now, file)

    def ready_lanes(self, now: float, busy: Collection[str], limit: int) -> list[str]:
        rows = self.db.run(
            "SELECT lane FROM outbox WHERE bot = ? GROUP BY lane HAVING MAX(due_at) <= ? ORDER BY MIN(id) LIMIT ?",
            (self.bot, now, limit + len(busy)),
        )
        return [lane for (lane,) in rows if lane not in busy][:limit]

    def claim(self, lane: str, now: float) -> Outgoing | None:
        """The lane's first call, if it is due and no other worker is sending the lane."""
        if not self.db.try_hold(_HOLD + lane):
            return None
        rows = self.db.run(
            "SELECT due_at, id, lane, chat, payload, file, attempts FROM outbox"
            " WHERE bot = ? AND lane = ? ORDER BY id LIMIT 1",
            (self.bot, lane),
        )
        return Outgoing(*rows[0][1:]) if rows and rows[0][0] <= now else None

    def release_all_but(self, lanes: Collection[str]) -> None:
        self.db.release(_HOLD, lanes)

    def holds(self, person: int, payload: str) -> bool:
        return bool(self.db.run("SELECT 1 FROM outbox WHERE person = ? AND payload = ?", (person, payload)))

    def remove(self, call: Outgoing) -> None:
        self.db.run("DELETE FROM outbox WHERE id = ?", (call.id,))

    def remove_lane(self, lane: str) -> None:
        self.db.run("DELETE FROM outbox WHERE bot = ? AND lane = ?", (self.bot, lane))

    def postpone(self, call: Outgoing, due_at: float, attempts: int) -> None:
        self.db.run("UPDATE outbox SET due_at = ?, attempts = ? WHERE id = ?", (due_at, attempts, call.id))

    def move_chat(self, old: int, new: int) -> None:
        self.db.run("UPDATE outbox SET chat = ?, lane = ? WHERE chat = ?", (new, str(new), old))

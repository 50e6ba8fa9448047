"""Replies waiting to be sent. Each lane goes out in order; lanes go out side by side."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database
from bot.store.inbox import Conversation

_OURS = "channel = ? AND account = ?"


class Outgoing(NamedTuple):
    id: int
    lane: str
    chat: str | None
    payload: str
    file: bytes | None
    attempts: int


@dataclass
class Outbox:
    db: Database
    # The channel and the account.
    owner: tuple[str, str]

    @property
    def _hold(self) -> str:
        return f"lane {self.owner[0]} "

    def add(
        self, lane: str, chat: str | None, person: str, payload: str, now: float, file: bytes | None = None
    ) -> None:
        self.db.run(
            "INSERT INTO outbox (channel, account, lane, chat, person, payload, file, created_at, due_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0)",
            (*self.owner, lane, chat, person, payload, file, now),
        )

    def add_to_chat(self, conversation: Conversation, payload: str, now: float, file: bytes | None = None) -> None:
        """A chat is one lane, so its messages keep their order."""
        self.add(conversation.chat, *conversation, payload, now, file)

    def ready_lanes(self, now: float, busy: Collection[str], limit: int) -> list[str]:
        rows = self.db.run(
            f"SELECT lane FROM outbox WHERE {_OURS} GROUP BY lane HAVING MAX(due_at) <= ? ORDER BY MIN(id) LIMIT ?",
            (*self.owner, now, limit + len(busy)),
        )
        return [lane for (lane,) in rows if lane not in busy][:limit]

    def claim(self, lane: str, now: float) -> Outgoing | None:
        """The lane's first reply, if it is due and no other worker is sending the lane."""
        if not self.db.try_hold(self._hold + lane):
            return None
        rows = self.db.run(
            "SELECT due_at, id, lane, chat, payload, file, attempts FROM outbox"
            f" WHERE {_OURS} AND lane = ? ORDER BY id LIMIT 1",
            (*self.owner, lane),
        )
        return Outgoing(*rows[0][1:]) if rows and rows[0][0] <= now else None

    def release_all_but(self, lanes: Collection[str]) -> None:
        self.db.release(self._hold, lanes)

    def holds(self, person: str, payload: str | None = None) -> bool:
        """That reply for the person; with none given, any."""
        found = "SELECT 1 FROM outbox WHERE channel = ? AND person = ? AND payload = COALESCE(?, payload) LIMIT 1"
        return bool(self.db.run(found, (self.owner[0], person, payload)))

    def remove(self, row: Outgoing) -> None:
        self.db.run("DELETE FROM outbox WHERE id = ?", (row.id,))

    def replace(self, row: Outgoing, payload: str) -> None:
        """Another reply, with no file, takes its place in the lane."""
        self.db.run("UPDATE outbox SET payload = ?, file = NULL, attempts = 0 WHERE id = ?", (payload, row.id))

    def remove_lane(self, lane: str) -> None:
        self.db.run(f"DELETE FROM outbox WHERE {_OURS} AND lane = ?", (*self.owner, lane))

    def postpone(self, row: Outgoing, due_at: float, attempts: int) -> None:
        self.db.run("UPDATE outbox SET due_at = ?, attempts = ? WHERE id = ?", (due_at, attempts, row.id))

    def move_chat(self, old: str, new: str) -> None:
        moved = "UPDATE outbox SET chat = ?, lane = ? WHERE channel = ? AND chat = ?"
        self.db.run(moved, (new, new, self.owner[0], old))

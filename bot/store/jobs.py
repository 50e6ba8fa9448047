"""Slow work that is promised but not yet done."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database
from bot.store.inbox import Conversation

_LOOK_AHEAD = 20


class Claimed(NamedTuple):
    id: int
    conversation: Conversation
    payload: str
    attempts: int


@dataclass
class Jobs:
    db: Database
    # The channel and the account.
    owner: tuple[str, str]

    def add(self, lane: str, conversation: Conversation, payload: str, now: float) -> None:
        self.db.run(
            "INSERT INTO jobs (channel, account, lane, chat, person, payload, created_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
            (*self.owner, lane, *conversation, payload, now),
        )

    def queued(self, lane: str) -> list[str]:
        """Whose each waiting job is."""
        waiting = "SELECT person FROM jobs WHERE channel = ? AND account = ? AND lane = ?"
        return [person for (person,) in self.db.run(waiting, (*self.owner, lane))]

    def claim(self, lane: str) -> Claimed | None:
        """The oldest job that no other worker holds. It stays until `finish`, so a crash only delays it."""
        waiting = "SELECT id FROM jobs WHERE channel = ? AND account = ? AND lane = ? ORDER BY id LIMIT ?"
        for (number,) in self.db.run(waiting, (*self.owner, lane, _LOOK_AHEAD)):
            if not self.db.try_hold(f"job {lane} {number}"):
                continue
            attempt = "UPDATE jobs SET attempts = attempts + 1 WHERE id = ? RETURNING chat, person, payload, attempts"
            for chat, person, payload, attempts in self.db.run(attempt, (number,)):
                return Claimed(number, Conversation(chat, person), payload, attempts)
        return None

    def release(self, lane: str) -> None:
        self.db.release(f"job {lane} ")

    def exists(self, job: Claimed) -> bool:
        return bool(self.db.run("SELECT 1 FROM jobs WHERE id = ?", (job.id,)))

    def finish(self, job: Claimed) -> bool:
        """False if the job is gone already, and its product must not be sent."""
        return bool(self.db.run("DELETE FROM jobs WHERE id = ? RETURNING id", (job.id,)))

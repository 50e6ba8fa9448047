"""Each conversation's state, as opaque text."""

from dataclasses import dataclass

from bot.store.database import Database
from bot.store.inbox import Conversation


@dataclass
class Conversations:
    db: Database
    channel: str

    def load(self, conversation: Conversation) -> str | None:
        found = "SELECT state FROM conversations WHERE channel = ? AND chat = ? AND person = ?"
        rows = self.db.run(found, (self.channel, *conversation))
        return rows[0][0] if rows else None

    def save(self, conversation: Conversation, state: str, open_question: str | None, now: float) -> None:
        self.db.run(
            "INSERT INTO conversations (channel, chat, person, state, open_question, updated_at)"
            " VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (channel, person, chat) DO UPDATE"
            " SET state = excluded.state, open_question = excluded.open_question, updated_at = excluded.updated_at",
            (self.channel, *conversation, state, open_question, now),
        )

    def remove(self, conversation: Conversation) -> None:
        removal = "DELETE FROM conversations WHERE channel = ? AND chat = ? AND person = ?"
        self.db.run(removal, (self.channel, *conversation))

    def idle_since(self, time: float) -> list[str]:
        idle = "SELECT person FROM conversations WHERE channel = ? GROUP BY person HAVING MAX(updated_at) < ?"
        return [person for (person,) in self.db.run(idle, (self.channel, time))]

    def move_chat(self, old: str, new: str) -> None:
        """A group got a new id. Whoever has already spoken there keeps the newer conversation."""
        self.db.run(
            "UPDATE conversations SET chat = ? WHERE channel = ? AND chat = ?"
            " AND person NOT IN (SELECT person FROM conversations WHERE channel = ? AND chat = ?)",
            (new, self.channel, old, self.channel, new),
        )

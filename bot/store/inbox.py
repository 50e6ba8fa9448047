"""Updates, from their arrival until they are handled."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database


class Conversation(NamedTuple):
    """In a group each person has a conversation of their own."""

    chat: int
    person: int


class Arrival(NamedTuple):
    update_id: int | None
    conversation: Conversation
    payload: str


@dataclass
class Inbox:
    db: Database
    bot: int

    def add(self, arrival: Arrival, now: float) -> None:
        """A known update is ignored. Ids may fall after an idle week, so each is remembered by itself."""
        self.db.run(
            "INSERT INTO inbox (bot, update_id, chat, person, payload, received_at, due_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            (self.bot, arrival.update_id, *arrival.conversation, arrival.payload, now, now),
        )

    def waiting(self, now: float, limit: int) -> list[Conversation]:
        """Conversations with work to do, longest waiting first."""
        rows = self.db.run(
            "SELECT chat, person FROM inbox WHERE bot = ? AND payload IS NOT NULL"
            " GROUP BY chat, person HAVING MAX(due_at) <= ? ORDER BY MIN(id) LIMIT ?",
            (self.bot, now, limit),
        )
        return [Conversation(*row) for row in rows]

    def take(self, conversation: Conversation) -> str | None:
        """The conversation's oldest update, marked as done if the transaction commits."""
        rows = self.db.run(
            "SELECT id, payload FROM inbox WHERE bot = ? AND chat = ? AND person = ? AND payload IS NOT NULL"
            " ORDER BY id LIMIT 1",
            (self.bot, *conversation),
        )
        if not rows:
            return None
        self.db.run("UPDATE inbox SET payload = NULL, chat = NULL, person = NULL WHERE id = ?", (rows[0][0],))
        return str(rows[0][1])

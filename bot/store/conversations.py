"""Each conversation's state, as opaque text."""

from dataclasses import dataclass

from bot.store.database import Database
from bot.store.inbox import Conversation


@dataclass
class Conversations:
    db: Database

    def load(self, conversation: Conversation) -> str | None:
        rows = self.db.run("SELECT state FROM conversations WHERE chat = ? AND person = ?", conversation)
        return rows[0][0] if rows else None

    def save(self, conversation: Conversation, state: str, open_question: str | None, now: float) -> None:
        self.db.run(
            "INSERT INTO conversations (chat, person, state, open_question, updated_at) VALUES (?, ?, ?, ?, ?)"
            " ON CONFLICT (person, chat) DO UPDATE"
            " SET state = excluded.state, open_question = excluded.open_question, updated_at = excluded.updated_at",
            (*conversation, state, open_question, now),
        )

    def move_chat(self, old: int, new: int) -> None:
        """A group became a supergroup. Whoever has already spoken there keeps the newer conversation."""
        self.db.run(
            "UPDATE conversations SET chat = ? WHERE chat = ?"
            " AND person NOT IN (SELECT person FROM conversations WHERE chat = ?)",
            (new, old, new),
        )

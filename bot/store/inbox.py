"""Updates, from their arrival until they are handled."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database

_OVERTAKEN_BY = 200


class Conversation(NamedTuple):
    """In a group each person has a conversation of their own."""

    chat: int
    person: int


class Arrival(NamedTuple):
    update_id: int | None
    conversation: Conversation
    payload: str
    is_in_an_album: bool = False


@dataclass
class Inbox:
    db: Database
    bot: int

    def add(self, arrival: Arrival, now: float, wait: float = 0) -> None:
        """A known update is ignored. Ids may fall after an idle week, so each is remembered by itself."""
        self.db.run(
            "INSERT INTO inbox (bot, update_id, chat, person, payload, received_at, due_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            (self.bot, arrival.update_id, *arrival.conversation, arrival.payload, now, now + wait if wait else 0),
        )

    def write_nothing(self, now: float) -> None:
        """A row that is done already, and is pruned with the rest."""
        self.db.run("INSERT INTO inbox (bot, received_at, due_at) VALUES (?, ?, 0)", (self.bot, now))

    def has(self, update_id: int) -> bool:
        return bool(self.db.run("SELECT 1 FROM inbox WHERE bot = ? AND update_id = ?", (self.bot, update_id)))

    def waiting(self, now: float, limit: int) -> list[Conversation]:
        """Conversations with work to do, longest waiting first."""
        rows = self.db.run(
            "SELECT chat, person FROM inbox WHERE bot = ? AND payload IS NOT NULL"
            " GROUP BY chat, person HAVING MAX(due_at) <= ? ORDER BY MIN(id) LIMIT ?",
            (self.bot, now, limit),
        )
        return [Conversation(*row) for row in rows]

    def take_matching(self, conversation: Conversation, matches: Callable[[str], bool]) -> list[str]:
        """After `take`: the conversation's other updates that belong with that one."""
        waiting = "SELECT id, payload FROM inbox WHERE bot = ? AND chat = ? AND person = ? AND payload IS NOT NULL"
        rows = [row for row in self.db.run(waiting, (self.bot, *conversation)) if matches(row[1])]
        for number, _ in rows:
            self.db.run("UPDATE inbox SET payload = NULL, chat = NULL, person = NULL WHERE id = ?", (number,))
        return [payload for _, payload in rows]

    def take(self, conversation: Conversation) -> str | None:
        """The conversation's oldest update, marked as done if the transaction commits.

        None if another worker has the conversation, or has just emptied it.
        """
        if not self.db.try_lock(f"conversation {conversation.chat} {conversation.person}"):
            return None
        rows = self.db.run(
            "SELECT id, update_id, payload FROM inbox WHERE bot = ? AND chat = ? AND person = ?"
            " AND payload IS NOT NULL ORDER BY id LIMIT 8",
            (self.bot, *conversation),
        )
        if not rows:
            return None
        # Webhook calls may overtake each other; a far lower id is a restart of the numbering instead.
        first = rows[0][1]
        earlier = [row for row in rows if first and row[1] and first - _OVERTAKEN_BY < row[1] < first]
        number, _, payload = min(earlier, key=lambda row: row[1], default=rows[0])
        self.db.run("UPDATE inbox SET payload = NULL, chat = NULL, person = NULL WHERE id = ?", (number,))
        return str(payload)

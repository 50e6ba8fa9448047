"""Updates, from their arrival until they are handled."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database

_OURS = "channel = ? AND account = ?"
_LOOK_AHEAD = 8


class Conversation(NamedTuple):
    """Within one channel. In a group each person has a conversation of their own."""

    chat: str
    person: str


class Arrival(NamedTuple):
    # None for one of Acopla's own making.
    update_id: str | None
    conversation: Conversation
    payload: str
    # Its place in the channel's own order, where calls can overtake each other.
    position: int | None = None
    # The id of the update before it. If that has not been seen, this one waits a moment.
    follows: str | None = None
    # Seconds to wait for others that belong with it.
    wait: float = 0


@dataclass
class Inbox:
    db: Database
    # The channel and the account.
    owner: tuple[str, str]

    def add(self, arrival: Arrival, now: float) -> None:
        """A known update is ignored. Ids may fall after an idle week, so each is remembered by itself."""
        due_at = now + arrival.wait if arrival.wait else 0
        self.db.run(
            "INSERT INTO inbox (channel, account, update_id, position, chat, person, payload, received_at, due_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            (*self.owner, arrival.update_id, arrival.position, *arrival.conversation, arrival.payload, now, due_at),
        )

    def write_nothing(self, now: float) -> None:
        added = "INSERT INTO inbox (channel, account, received_at, due_at) VALUES (?, ?, ?, 0) RETURNING id"
        self.db.run("DELETE FROM inbox WHERE id = ?", self.db.run(added, (*self.owner, now))[0])

    def has(self, update_id: str) -> bool:
        return bool(self.db.run(f"SELECT 1 FROM inbox WHERE {_OURS} AND update_id = ?", (*self.owner, update_id)))

    def waiting(self, now: float, limit: int) -> list[Conversation]:
        """Conversations with work to do, longest waiting first."""
        rows = self.db.run(
            f"SELECT chat, person FROM inbox WHERE {_OURS} AND payload IS NOT NULL"
            " GROUP BY chat, person HAVING MAX(due_at) <= ? ORDER BY MIN(id) LIMIT ?",
            (*self.owner, now, limit),
        )
        return [Conversation(*row) for row in rows]

    def take(self, conversation: Conversation, overtaken_by: int = 0) -> str | None:
        """The conversation's oldest update, marked as done if the transaction commits.

        None if another worker has the conversation, or has just emptied it.
        """
        if not self.db.try_lock(f"conversation {self.owner[0]} {conversation.chat} {conversation.person}"):
            return None
        rows = self.db.run(
            f"SELECT id, position, payload FROM inbox WHERE {_OURS} AND chat = ? AND person = ?"
            f" AND payload IS NOT NULL ORDER BY id LIMIT {_LOOK_AHEAD}",
            (*self.owner, *conversation),
        )
        if not rows:
            return None
        # A far lower position is a restart of the numbering, not an update that was overtaken.
        first = rows[0][1]
        earlier = [row for row in rows if first and row[1] and first - overtaken_by < row[1] < first]
        number, _, payload = min(earlier, key=lambda row: row[1], default=rows[0])
        self.mark_done(number)
        return str(payload)

    def pending(self, conversation: Conversation) -> list[tuple[int, str]]:
        """After `take`: the conversation's other updates, each with its row's number."""
        return self.db.run(
            f"SELECT id, payload FROM inbox WHERE {_OURS} AND chat = ? AND person = ? AND payload IS NOT NULL"
            " ORDER BY position, id",
            (*self.owner, *conversation),
        )

    def mark_done(self, number: int) -> None:
        self.db.run("UPDATE inbox SET payload = NULL, chat = NULL, person = NULL WHERE id = ?", (number,))

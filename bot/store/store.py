"""One channel's view of the database."""

from bot.store.conversations import Conversations
from bot.store.database import Database
from bot.store.inbox import Conversation, Inbox
from bot.store.jobs import Jobs
from bot.store.memos import Memos
from bot.store.outbox import Outbox
from bot.store.pace import Pace
from bot.store.sales import Sales
from bot.store.schema import PERSONAL_TABLES
from bot.store.usage import DAY, Usage

_QUEUE_DAYS = 2
_USAGE_DAYS = 400
_PACE_SECONDS = 600


class Store:
    def __init__(self, db: Database, channel: str, account: str = "") -> None:
        self.db, self.channel, self.owner = db, channel, (channel, account)
        self.usage = Usage(db)
        self.sales = Sales(db)
        self.inbox = Inbox(db, self.owner)
        self.conversations = Conversations(db, channel)
        self.outbox = Outbox(db, self.owner)
        self.jobs = Jobs(db, self.owner)
        self.memos = Memos(db, channel)
        self.pace = Pace(db, channel)
        # Forgotten people whose last reply still waits; and whether deleted rows may linger in the files.
        self._leaving: set[str] = set()
        self._has_traces = False

    def move_chat(self, old: str, new: str) -> None:
        self.conversations.move_chat(old, new)
        self.outbox.move_chat(old, new)
        self.db.run("UPDATE jobs SET chat = ? WHERE channel = ? AND chat = ?", (new, self.channel, old))

    def remove(self, person: str) -> None:
        """To make room. Unlike `forget`, it does not have the file rebuilt."""
        for table in PERSONAL_TABLES:
            self.db.run(f"DELETE FROM {table} WHERE channel = ? AND person = ?", (self.channel, person))

    def forget(self, person: str) -> None:
        self.sales.forget(self.channel, person)
        self._erase(person)

    def _erase(self, person: str) -> None:
        self.remove(person)
        self._leaving.add(person)
        self._has_traces = True

    def trim_history(self, size: int) -> None:
        """Remove the oldest records until the channel's fit in so many characters, first from whoever has most."""
        if self.db.try_lock(f"trim {self.channel}"):
            self.db.run(
                "WITH ranked AS (SELECT person, made_at, LENGTH(record) AS size,"
                " ROW_NUMBER() OVER (PARTITION BY person ORDER BY made_at DESC) AS age FROM history WHERE channel = ?),"
                " totals AS (SELECT person, made_at, SUM(size) OVER (ORDER BY age, made_at DESC) AS total FROM ranked)"
                " DELETE FROM history WHERE channel = ?"
                " AND (person, made_at) IN (SELECT person, made_at FROM totals WHERE total > ?)",
                (self.channel, self.channel, size),
            )

    def has_traces_to_erase(self) -> bool:
        """Once after the forgetting, and once more when the reply that confirms it has gone."""
        for person in [person for person in self._leaving if not self.outbox.holds(person)]:
            self.pace.forget(person)
            self._leaving.remove(person)
            self._has_traces = True
        return self._has_traces

    def erase_traces(self) -> None:
        """After a commit."""
        self._has_traces = not self.db.tidy()

    def backlog(self, conversation: Conversation) -> int:
        """Messages not yet handled, and replies not yet sent."""
        [(count,)] = self.db.run(
            "SELECT (SELECT COUNT(*) FROM inbox WHERE channel = ? AND account = ? AND chat = ? AND person = ?"
            " AND payload IS NOT NULL)"
            " + (SELECT COUNT(*) FROM outbox WHERE channel = ? AND account = ? AND person = ?)",
            (*self.owner, *conversation, *self.owner, conversation.person),
        )
        return int(count)

    def is_busy_with(self, conversation: Conversation) -> bool:
        jobs = "SELECT 1 FROM jobs WHERE channel = ? AND account = ? AND chat = ? AND person = ?"
        return bool(self.backlog(conversation) or self.db.run(jobs, (*self.owner, *conversation)))

    def prune(self, now: float, redelivery_days: float = _QUEUE_DAYS, idle_days: float | None = None) -> None:
        if not self.db.try_lock("prune"):
            return
        old = now - _QUEUE_DAYS * DAY
        # Another account's rows, left by a change of token, will never be handled.
        self.db.run(
            "DELETE FROM inbox WHERE channel = ? AND (payload IS NULL OR account <> ?) AND received_at < ?",
            (*self.owner, now - redelivery_days * DAY),
        )
        self.db.run("DELETE FROM outbox WHERE created_at < ?", (old,))
        self.db.run("DELETE FROM jobs WHERE created_at < ?", (old,))
        self.db.run("DELETE FROM memos WHERE expires_at < ?", (now,))
        self.db.run("DELETE FROM pace WHERE used_at < ?", (now - _PACE_SECONDS,))
        self.db.run("DELETE FROM usage WHERE day < ?", (int(now // DAY) - _USAGE_DAYS,))
        self.sales.prune(now)
        for person in self.conversations.idle_since(now - idle_days * DAY) if idle_days else ():
            self._erase(person)

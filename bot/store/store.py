"""One bot's view of the database."""

from bot.store.conversations import Conversations
from bot.store.database import Database
from bot.store.inbox import Conversation, Inbox
from bot.store.jobs import Jobs
from bot.store.outbox import Outbox
from bot.store.pace import Pace
from bot.store.usage import DAY, Usage

# Telegram redelivers for a day, and reuses update numbers only after an idle week.
_QUEUE_DAYS = 2
_USAGE_DAYS = 400


class Store:
    def __init__(self, db: Database, bot: int) -> None:
        self.db, self.bot = db, bot
        self.usage = Usage(db)
        self.inbox = Inbox(db, bot)
        self.conversations = Conversations(db)
        self.outbox = Outbox(db, bot)
        self.jobs = Jobs(db, bot)
        self.pace = Pace(db)

    def move_chat(self, old: int, new: int) -> None:
        self.conversations.move_chat(old, new)
        self.outbox.move_chat(old, new)
        self.db.run("UPDATE jobs SET chat = ? WHERE chat = ?", (new, old))

    def forget(self, person: int) -> None:
        for table in ("conversations", "history", "jobs", "outbox"):
            self.db.run(f"DELETE FROM {table} WHERE person = ?", (person,))

    def backlog(self, conversation: Conversation) -> int:
        """Messages not yet handled, and replies not yet sent."""
        [(count,)] = self.db.run(
            "SELECT (SELECT COUNT(*) FROM inbox WHERE bot = ? AND chat = ? AND person = ? AND payload IS NOT NULL)"
            " + (SELECT COUNT(*) FROM outbox WHERE person = ? AND bot = ?)",
            (self.bot, *conversation, conversation.person, self.bot),
        )
        return int(count)

    def prune(self, now: float) -> None:
        if not self.db.try_lock("prune"):
            return
        old = now - _QUEUE_DAYS * DAY
        # Another bot's rows, left by a change of token, will never be handled.
        self.db.run("DELETE FROM inbox WHERE received_at < ? AND (payload IS NULL OR bot <> ?)", (old, self.bot))
        self.db.run("DELETE FROM outbox WHERE created_at < ?", (old,))
        self.db.run("DELETE FROM jobs WHERE created_at < ?", (old,))
        self.db.run("DELETE FROM pace WHERE used_at < ?", (now - 600,))
        self.db.run("DELETE FROM usage WHERE day < ?", (int(now // DAY) - _USAGE_DAYS,))

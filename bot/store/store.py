"""One bot's view of the database."""

from bot.store.conversations import Conversations
from bot.store.database import Database
from bot.store.inbox import Inbox
from bot.store.jobs import Jobs
from bot.store.outbox import Outbox
from bot.store.pace import Pace


class Store:
    def __init__(self, db: Database, bot: int) -> None:
        self.db = db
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

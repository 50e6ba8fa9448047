"""The price list and the requests for a quote, as opaque text."""

from dataclasses import dataclass

from bot.store.database import Database
from bot.store.usage import DAY

_QUOTE_DAYS = 400


def sender_of(reference: str) -> str:
    """Stands for the person on a quote's way to the sales chat, which may be on another channel."""
    return f"quote {reference}"


@dataclass
class Sales:
    db: Database

    def price_list(self) -> str | None:
        return next((content for (content,) in self.db.run("SELECT content FROM price_list")), None)

    def replace_price_list(self, content: str) -> None:
        self.db.run(
            "INSERT INTO price_list (id, content) VALUES (1, ?)"
            " ON CONFLICT (id) DO UPDATE SET content = excluded.content",
            (content,),
        )

    def remove_price_list(self) -> None:
        self.db.run("DELETE FROM price_list")

    def add_quote(self, channel: str, person: str, reference: str, content: str, now: float) -> None:
        self.db.run(
            "INSERT INTO quotes (channel, person, reference, content, created_at) VALUES (?, ?, ?, ?, ?)",
            (channel, person, reference, content, now),
        )

    def count_quotes(self, channel: str, person: str, since: float) -> int:
        counted = "SELECT COUNT(*) FROM quotes WHERE channel = ? AND person = ? AND created_at > ?"
        return int(self.db.run(counted, (channel, person, since))[0][0])

    def quotes(self, since: float) -> list[tuple[str, str]]:
        """Each with its channel, oldest first."""
        return self.db.run("SELECT channel, content FROM quotes WHERE created_at >= ? ORDER BY id", (since,))

    def forget(self, channel: str, person: str) -> None:
        """Also whatever has not yet reached the sales chat."""
        theirs = "FROM quotes WHERE channel = ? AND person = ?"
        for (reference,) in self.db.run(f"SELECT reference {theirs}", (channel, person)):
            for table in ("outbox", "jobs"):
                self.db.run(f"DELETE FROM {table} WHERE person = ?", (sender_of(reference),))
        self.db.run(f"DELETE {theirs}", (channel, person))

    def prune(self, now: float) -> None:
        self.db.run("DELETE FROM quotes WHERE created_at < ?", (now - _QUOTE_DAYS * DAY,))

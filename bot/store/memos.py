"""What a channel has to remember about a person, such as a reply window or a page's messages."""

from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database

_OF_KIND = "channel = ? AND person = ? AND kind = ?"


class Memo(NamedTuple):
    # Rises with each new memo.
    number: int
    name: str
    value: str


@dataclass
class Memos:
    """They go when the person is forgotten, and at the first pruning after they expire."""

    db: Database
    channel: str

    def put(self, person: str, kind: str, name: str, value: str, expires_at: float, file: bytes | None = None) -> None:
        """One of the same name is replaced, and keeps its number."""
        self.db.run(
            "INSERT INTO memos (channel, person, kind, name, value, file, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?)"
            " ON CONFLICT (channel, person, kind, name) DO UPDATE"
            " SET value = excluded.value, file = excluded.file, expires_at = excluded.expires_at",
            (self.channel, person, kind, name, value, file, expires_at),
        )

    def _column(self, column: str, person: str, kind: str, name: str) -> object:
        rows = self.db.run(
            f"SELECT {column} FROM memos WHERE {_OF_KIND} AND name = ?", (self.channel, person, kind, name)
        )
        return rows[0][0] if rows else None

    def get(self, person: str, kind: str, name: str = "") -> str | None:
        value = self._column("value", person, kind, name)
        return value if isinstance(value, str) else None

    def file(self, person: str, kind: str, name: str) -> bytes | None:
        content = self._column("file", person, kind, name)
        return content if isinstance(content, bytes) else None

    def all(self, person: str, kind: str, after: int = 0) -> list[Memo]:
        found = f"SELECT id, name, value FROM memos WHERE {_OF_KIND} AND id > ? ORDER BY id"
        return [Memo(*row) for row in self.db.run(found, (self.channel, person, kind, after))]

    def remove(self, person: str, kind: str, name: str = "") -> None:
        self.db.run(f"DELETE FROM memos WHERE {_OF_KIND} AND name = ?", (self.channel, person, kind, name))

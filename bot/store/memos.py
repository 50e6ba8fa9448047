"""What a channel has to remember about a person, such as a reply window or a page's messages."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database

_OF_KIND = "channel = ? AND person = ? AND kind = ?"
_SIZE = "LENGTH(value) + COALESCE(LENGTH(file), 0)"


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

    def names(self, person: str, kind: str) -> list[str]:
        """Oldest first."""
        found = f"SELECT name FROM memos WHERE {_OF_KIND} ORDER BY id"
        return [name for (name,) in self.db.run(found, (self.channel, person, kind))]

    def _scope(self, kind: str, person: str | None) -> tuple[str, tuple[str, ...]]:
        if person is None:
            return "channel = ? AND kind = ?", (self.channel, kind)
        return _OF_KIND, (self.channel, person, kind)

    def size(self, kind: str, person: str | None = None) -> int:
        """Of one person's, or of everyone's: bytes of files and characters of values."""
        scope, params = self._scope(kind, person)
        return int(self.db.run(f"SELECT COALESCE(SUM({_SIZE}), 0) FROM memos WHERE {scope}", params)[0][0])

    def trim(self, kind: str, size: int, person: str | None = None, expiring_before: float = math.inf) -> None:
        """Remove the oldest until the rest fit the size, first from whoever has most."""
        if person is None and not self.db.try_lock(f"trim {self.channel}"):
            return
        scope, params = self._scope(kind, person)
        self.db.run(
            f"WITH ranked AS (SELECT id, {_SIZE} AS size, expires_at < ? AS may_go,"
            f" ROW_NUMBER() OVER (PARTITION BY person ORDER BY id DESC) AS age FROM memos WHERE {scope}),"
            " totals AS (SELECT id, may_go, SUM(size) OVER (ORDER BY may_go, age, id DESC) AS total FROM ranked)"
            " DELETE FROM memos WHERE id IN (SELECT id FROM totals WHERE may_go AND total > ?)",
            (expiring_before, *params, size),
        )

    def holders_beyond(self, kind: str, count: int) -> list[tuple[str, float]]:
        """The person and the expiry of each memo but the `count` that expire last."""
        found = "SELECT person, expires_at FROM memos WHERE channel = ? AND kind = ? ORDER BY expires_at DESC"
        return self.db.run(found, (self.channel, kind))[count:]

"""Each person's past selections, as opaque text."""

from dataclasses import dataclass

from bot.store.database import Database

KEPT = 500


@dataclass
class History:
    """Bound to one person, so that no query can reach anyone else's."""

    db: Database
    person: int

    def save(self, key: int, record: str) -> None:
        self.db.run(
            "INSERT INTO history (person, made_at, record) VALUES (?, ?, ?)"
            " ON CONFLICT (person, made_at) DO UPDATE SET record = excluded.record",
            (self.person, key, record),
        )
        self.db.run(
            "DELETE FROM history WHERE person = ? AND made_at <="
            " (SELECT made_at FROM history WHERE person = ? ORDER BY made_at DESC LIMIT 1 OFFSET ?)",
            (self.person, self.person, KEPT),
        )

    def recent(self, offset: int, limit: int) -> list[str]:
        newest = "SELECT record FROM history WHERE person = ? ORDER BY made_at DESC LIMIT ? OFFSET ?"
        return [record for (record,) in self.db.run(newest, (self.person, limit, offset))]

    def find(self, key: int) -> str | None:
        rows = self.db.run("SELECT record FROM history WHERE person = ? AND made_at = ?", (self.person, key))
        return rows[0][0] if rows else None

"""Each person's past selections, as opaque text."""

from dataclasses import dataclass

from bot.store.database import Database

KEPT = 500


@dataclass
class History:
    """Bound to one person, so that no query can reach anyone else's."""

    db: Database
    channel: str
    person: str

    def save(self, key: int, record: str) -> None:
        self.db.run(
            "INSERT INTO history (channel, person, made_at, record) VALUES (?, ?, ?, ?)"
            " ON CONFLICT (channel, person, made_at) DO UPDATE SET record = excluded.record",
            (self.channel, self.person, key, record),
        )
        self.db.run(
            "DELETE FROM history WHERE channel = ? AND person = ? AND made_at <="
            " (SELECT made_at FROM history WHERE channel = ? AND person = ? ORDER BY made_at DESC LIMIT 1 OFFSET ?)",
            (self.channel, self.person, self.channel, self.person, KEPT),
        )

    def recent(self, offset: int, limit: int) -> list[str]:
        newest = "SELECT record FROM history WHERE channel = ? AND person = ? ORDER BY made_at DESC LIMIT ? OFFSET ?"
        return [record for (record,) in self.db.run(newest, (self.channel, self.person, limit, offset))]

    def find(self, key: int) -> str | None:
        found = "SELECT record FROM history WHERE channel = ? AND person = ? AND made_at = ?"
        rows = self.db.run(found, (self.channel, self.person, key))
        return rows[0][0] if rows else None

"""Usage figures. No row says who it was."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from bot.store.database import Database

DAY = 86_400


@dataclass
class Usage:
    db: Database

    def add(self, kind: str, detail: str, now: float) -> None:
        # A row for each event, as workers would queue on a shared counter. The day alone cannot identify anyone.
        self.db.run("INSERT INTO usage (day, kind, detail) VALUES (?, ?, ?)", (int(now // DAY), kind, detail))

    def today(self, kind: str, detail: str, now: float) -> int:
        counted = "SELECT COUNT(*) FROM usage WHERE day = ? AND kind = ? AND detail = ?"
        return int(self.db.run(counted, (int(now // DAY), kind, detail))[0][0])

    def figures(self, days: int, now: float) -> dict[str, Counter[str]]:
        """Counts by kind. A question left open for a day counts as given up, like one that was cancelled."""
        since = now - days * DAY
        figures: dict[str, Counter[str]] = defaultdict(Counter)
        counted = "SELECT kind, detail, COUNT(*) FROM usage WHERE day >= ? GROUP BY kind, detail"
        for kind, detail, count in self.db.run(counted, (int(since // DAY),)):
            figures[kind][detail] += count
        for question, count in self.db.run(
            "SELECT open_question, COUNT(*) FROM conversations"
            " WHERE open_question IS NOT NULL AND updated_at BETWEEN ? AND ? GROUP BY open_question",
            (since, now - DAY),
        ):
            figures["gave_up"][question] += count
        return figures

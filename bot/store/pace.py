"""Send times, kept in the database so that every worker shares one rate."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.store.database import Database


class Window(NamedTuple):
    """At most `sends` in any `seconds`."""

    sends: int
    seconds: float


@dataclass
class Pace:
    db: Database
    channel: str

    def reserve(self, chat: str, windows: Sequence[Window], now: float, *, may_wait: bool = True) -> float:
        """The earliest time that keeps every window, for one chat or, with none, for the whole channel.

        It is booked, unless it is later and `may_wait` is off.
        """
        name = f"{self.channel} {chat}"
        # The upsert also locks the row until the transaction ends.
        [(stored,)] = self.db.run(
            "INSERT INTO pace (name, times, used_at) VALUES (?, '[]', ?)"
            " ON CONFLICT (name) DO UPDATE SET used_at = excluded.used_at RETURNING times",
            (name, now),
        )
        times: list[float] = json.loads(stored)
        at = max([now, *(times[-w.sends] + w.seconds for w in windows if len(times) >= w.sends)])
        if may_wait or at == now:
            kept = [*times, at][-max(window.sends for window in windows) :]
            self.db.run("UPDATE pace SET times = ? WHERE name = ?", (json.dumps(kept), name))
        return at

    def forget(self, chat: str) -> None:
        self.db.run("DELETE FROM pace WHERE name = ?", (f"{self.channel} {chat}",))

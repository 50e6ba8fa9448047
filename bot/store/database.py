"""What the store needs from a database."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Any, Protocol


class StoreError(Exception):
    """The database is unreachable, full or otherwise unusable; nothing was committed."""


class Database(Protocol):
    """One connection, used from one thread at a time."""

    def transaction(self) -> AbstractContextManager[None]: ...

    def run(self, sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
        """Run SQL with ? placeholders inside a transaction, and return its rows."""

    def close(self) -> None: ...

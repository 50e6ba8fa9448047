"""What the store needs from a database."""

from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from typing import Any, Protocol


class StoreError(Exception):
    """The database is unreachable, full or otherwise unusable; nothing was committed."""


class Database(Protocol):
    """One connection, used from one thread at a time."""

    # Whether other workers may be using it.
    is_shared: bool

    def transaction(self) -> AbstractContextManager[None]: ...

    def run(self, sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
        """Run SQL with ? placeholders inside a transaction, and return its rows."""

    def try_lock(self, name: str) -> bool:
        """Take a lock until the transaction ends, unless another worker has it."""

    def try_hold(self, name: str) -> bool:
        """Take a lock until `release`, or until this worker dies or freezes, unless another worker has it."""

    def release(self, prefix: str, keep: Collection[str] = ()) -> None:
        """After a commit: give up the held locks with this prefix, except prefix + each of `keep`."""

    def tidy(self) -> bool:
        """After a commit: drop what deleted rows have left on disk. False if it has to be tried again."""

    def close(self) -> None: ...

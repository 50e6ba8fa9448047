"""The default database: one SQLite file, used by one process."""

import logging
import sqlite3
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import sqlite_utils

from bot.store.database import StoreError
from bot.store.schema import MIGRATIONS, PACE_TABLE

log = logging.getLogger(__name__)
_TYPES = {"id": "INTEGER PRIMARY KEY AUTOINCREMENT", "blob": "BLOB"}
_BUSY_MILLISECONDS = 5000
# Nothing is answered during a rebuild, so each is bounded, and followed by a rest this many times as long.
_REBUILD_SECONDS, _REST_FACTOR = 4, 20


def _migration(statements: list[str]) -> Callable[[sqlite_utils.Database], None]:
    def migrate(db: sqlite_utils.Database) -> None:
        for statement in statements:
            db.execute(statement.format_map(_TYPES))

    return migrate


class SqliteDatabase:
    is_shared = False

    def __init__(self, path: Path | None) -> None:
        """With no path, the database is in memory."""
        self._rest_until, self._is_untidy = 0.0, False
        try:
            if path and not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.touch(mode=0o600)
            self._db = sqlite_utils.Database(sqlite3.connect(path or ":memory:", check_same_thread=False))
            self._db.enable_wal()
            # FULL: an acknowledged update must survive a power cut too.
            for pragma in ("synchronous = FULL", "temp_store = MEMORY", "secure_delete = ON"):
                self._db.execute(f"PRAGMA {pragma}")
        except (sqlite3.Error, OSError, ValueError) as error:
            raise StoreError(str(error)) from error
        migrations = sqlite_utils.Migrations("acopla")
        for name, statements in MIGRATIONS.items():
            migrations(name=name)(_migration(statements))
        with self.transaction():
            if {applied.name for applied in migrations.applied(self._db)} - MIGRATIONS.keys():
                raise StoreError("it was written by a newer Acopla")
            migrations.apply(self._db)
            self.run(f"CREATE TEMP {PACE_TABLE}")

    @contextmanager
    def transaction(self) -> Iterator[None]:
        connection = self._db.conn
        try:
            # A deferred transaction that reads first fails at once beside another writer.
            connection.execute("BEGIN IMMEDIATE")
            try:
                yield
                connection.commit()
            finally:
                connection.rollback()
        except sqlite3.Error as error:
            raise StoreError(str(error)) from error

    def run(self, sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
        try:
            return self._db.conn.execute(sql, params).fetchall()
        except sqlite3.Error as error:
            raise StoreError(str(error)) from error

    def try_lock(self, name: str) -> bool:
        """`sole_use` leaves no other worker."""
        return True

    try_hold = try_lock

    def release(self, prefix: str, keep: Collection[str] = ()) -> None:
        """Nothing is held."""

    def tidy(self) -> bool:
        """A deleted row is zeroed, but its earlier copies stay in the log, and in the pages it was moved from."""
        self._is_untidy, started = True, time.monotonic()
        if started < self._rest_until:
            return False
        try:
            self.run("PRAGMA busy_timeout = 0")
            # While a reader keeps the log from being cut, each rebuild would add the whole file to it.
            if self._cut_the_log():
                self._rebuild(started + _REBUILD_SECONDS)
                self._is_untidy = not self._cut_the_log()
        except StoreError:
            pass  # Busy, or short of room: the caller tries again.
        finally:
            self.run(f"PRAGMA busy_timeout = {_BUSY_MILLISECONDS}")
        self._rest_until = started + (1 + _REST_FACTOR) * (time.monotonic() - started)
        return not self._is_untidy

    def _cut_the_log(self) -> bool:
        return not self.run("PRAGMA wal_checkpoint(TRUNCATE)")[0][0]

    def _rebuild(self, deadline: float) -> None:
        self._db.conn.set_progress_handler(lambda: time.monotonic() > deadline, 1000)
        try:
            self.run("VACUUM")
        except StoreError:
            if time.monotonic() <= deadline:
                raise
            log.warning("The database is too large to rebuild in use; to clear deleted rows, stop and VACUUM it")
        finally:
            self._db.conn.set_progress_handler(None, 0)

    def close(self) -> None:
        if self._is_untidy:
            self._rest_until = 0
            self.tidy()
        self._db.close()


@contextmanager
def sole_use(path: Path) -> Iterator[None]:
    """Two bots on one file would each send every reply. The system drops this lock when its process dies."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        lock = sqlite3.connect(f"{path}-lock", timeout=8)
        lock.execute("PRAGMA journal_mode = OFF")
        lock.execute("BEGIN EXCLUSIVE")
    except (sqlite3.Error, OSError) as error:
        raise StoreError("another Acopla is serving from it" if "locked" in str(error) else str(error)) from error
    with closing(lock):
        yield


def back_up(source: Path, target: Path) -> None:
    """A consistent copy of a database that may be in use. An existing target is left alone."""
    target.touch(mode=0o600, exist_ok=False)
    try:
        with closing(sqlite3.connect(source)) as live, closing(sqlite3.connect(target)) as copy:
            live.backup(copy)
    except sqlite3.Error as error:
        target.unlink()
        raise StoreError(str(error)) from error

"""The default database: one SQLite file, used by one process."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlite_utils

from bot.store.database import StoreError
from bot.store.schema import MIGRATIONS, PACE_TABLE

_TYPES = {"id": "INTEGER PRIMARY KEY AUTOINCREMENT", "blob": "BLOB"}


def _migration(statements: list[str]) -> Callable[[sqlite_utils.Database], None]:
    def migrate(db: sqlite_utils.Database) -> None:
        for statement in statements:
            db.execute(statement.format_map(_TYPES))

    return migrate


class SqliteDatabase:
    def __init__(self, path: Path | None) -> None:
        """With no path, the database is in memory."""
        try:
            if path and not path.exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.touch(mode=0o600)
            self._db = sqlite_utils.Database(sqlite3.connect(path or ":memory:", check_same_thread=False))
            self._db.enable_wal()
            # FULL: an acknowledged update must survive a power cut too.
            for pragma in ("synchronous = FULL", "temp_store = MEMORY", "secure_delete = ON"):
                self._db.execute(f"PRAGMA {pragma}")
        except (sqlite3.Error, OSError) as error:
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

    def close(self) -> None:
        self._db.close()

"""PostgreSQL, shared by any number of workers through its advisory locks."""

import os
import socket
import time
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psycopg

from bot.store.database import StoreError
from bot.store.schema import MIGRATIONS, PACE_TABLE
from bot.store.watchdog import Watchdog

_TYPES = {"id": "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", "blob": "BYTEA"}
_PATIENCE_AT_START = 10
# A server that is silent for longer is given up, even if a proxy keeps the connection alive.
_ANSWER_SECONDS = 10
_MIGRATION_SECONDS = 600
_CONNECTION: dict[str, Any] = {"connect_timeout": 4, "target_session_attrs": "read-write"}
# A working session is never idle for a second. One that is dead or frozen is ended, as its locks hold up the others.
_SESSION = {
    "statement_timeout": "8s",
    "idle_session_timeout": "12s",
    "idle_in_transaction_session_timeout": "12s",
    "tcp_user_timeout": "12s",
}


def _reason(error: psycopg.Error) -> str:
    """Only a connection's error is quoted: the others may hold a row, or the address with its password."""
    is_connection = isinstance(error, psycopg.OperationalError | psycopg.errors.ReadOnlySqlTransaction)
    return str(error).partition("\n")[0] if is_connection else type(error).__name__


class PostgresDatabase:
    is_shared = True

    def __init__(self, url: str) -> None:
        self._url = url
        self._connection: psycopg.Connection[tuple[Any, ...]] | None = None
        self._held: set[str] = set()
        self._was_cut = False
        self._watchdog, self._patience = Watchdog(self._cut), _MIGRATION_SECONDS
        deadline = time.monotonic() + _PATIENCE_AT_START
        while True:
            try:
                self._migrate()
                self._patience = _ANSWER_SECONDS
                return
            except StoreError as error:
                if not isinstance(error.__cause__, psycopg.OperationalError) or time.monotonic() > deadline:
                    raise
                time.sleep(0.5)

    def _migrate(self) -> None:
        with self.transaction():
            self.run("SET LOCAL statement_timeout = 0")
            # Workers that start together take turns here.
            self.run("SELECT pg_advisory_xact_lock(hashtextextended('acopla migrations', 0))")
            self.run("CREATE TABLE IF NOT EXISTS migrations (name TEXT PRIMARY KEY)")
            applied = {name for (name,) in self.run("SELECT name FROM migrations")}
            if applied - MIGRATIONS.keys():
                raise StoreError("it was written by a newer Acopla")
            for name, statements in MIGRATIONS.items():
                if name not in applied:
                    for statement in statements:
                        self.run(statement.format_map(_TYPES))
                    self.run("INSERT INTO migrations VALUES (?)", (name,))
            self.run(f"CREATE UNLOGGED {PACE_TABLE}")

    def _connected(self) -> psycopg.Connection[tuple[Any, ...]]:
        if self._connection is None or self._connection.closed:
            self._held.clear()
            self._was_cut = False
            self._connection = psycopg.connect(self._url, autocommit=True, **_CONNECTION)
            for setting in _SESSION.items():
                self._connection.execute("SELECT set_config(%s, %s, false)", setting)
        return self._connection

    def _cut(self) -> None:
        """From the watchdog's thread: makes the wait on the socket end with an error."""
        with suppress(psycopg.Error, OSError):
            if self._connection:
                with socket.socket(fileno=os.dup(self._connection.fileno())) as twin:
                    self._was_cut = True
                    twin.shutdown(socket.SHUT_RDWR)

    def _disconnect(self) -> None:
        if self._connection:
            self._connection.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        try:
            with self._watchdog.within(_ANSWER_SECONDS), self._connected().transaction():
                yield
        except (psycopg.Error, StoreError) as error:
            # The session may be read-only, or belong to a server that has been replaced.
            self._disconnect()
            reason = _reason(error) if isinstance(error, psycopg.Error) else str(error)
            if self._was_cut:  # The driver would say that the server closed the connection.
                reason = f"no answer in {_ANSWER_SECONDS} s"
            raise StoreError(reason) from error.__cause__ or error

    def run(self, sql: str, params: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
        # Never reconnects: half a transaction must not go on in a new session.
        assert self._connection
        try:
            with self._watchdog.within(self._patience):
                cursor = self._connection.execute(sql.replace("?", "%s"), params or None)
            return cursor.fetchall() if cursor.description else []
        except psycopg.Error as error:
            raise StoreError(_reason(error)) from error

    def try_lock(self, name: str) -> bool:
        return bool(self.run("SELECT pg_try_advisory_xact_lock(hashtextextended(?, 0))", (name,))[0][0])

    def try_hold(self, name: str) -> bool:
        if name not in self._held and self.run("SELECT pg_try_advisory_lock(hashtextextended(?, 0))", (name,))[0][0]:
            self._held.add(name)
        return name in self._held

    def release(self, prefix: str, keep: Collection[str] = ()) -> None:
        if names := [name for name in self._held if name.startswith(prefix) and name.removeprefix(prefix) not in keep]:
            self._held.difference_update(names)
            try:
                self.run("SELECT pg_advisory_unlock(hashtextextended(name, 0)) FROM unnest(?::text[]) name", (names,))
            except StoreError:
                self._disconnect()  # Which releases everything.

    def tidy(self) -> bool:
        """Autovacuum does it."""
        return True

    def close(self) -> None:
        self._watchdog.stop()
        self._disconnect()

"""Opens the database that the settings name."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

from bot.settings import Settings
from bot.store.database import Database, StoreError
from bot.store.sqlite import SqliteDatabase, sole_use


def open_postgres(url: str) -> Database:
    try:
        from bot.store.postgres import PostgresDatabase
    except ImportError:
        raise StoreError("DATABASE_URL needs psycopg: pip install '.[postgres]'") from None
    return PostgresDatabase(url)


@contextmanager
def open_database(settings: Settings, *, to_serve: bool = False) -> Iterator[Database]:
    with ExitStack() as stack:
        if settings.database_url:
            yield stack.enter_context(closing(open_postgres(settings.database_url)))
            return
        if to_serve:
            stack.enter_context(sole_use(settings.database_file))
        yield stack.enter_context(closing(SqliteDatabase(settings.database_file)))

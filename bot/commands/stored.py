"""The store, for commands that only look into it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bot.commands.output import CommandError
from bot.sales.prices import PriceList, parse_price_list
from bot.settings import SettingError, Settings, load_settings
from bot.store.database import Database, StoreError
from bot.store.sales import Sales
from bot.views.voice import Voice


def existing_file(settings: Settings, t: Voice) -> Path:
    if not settings.database_file.is_file():
        raise CommandError(t.plain("cli.no_database", path=str(settings.database_file)))
    return settings.database_file


def has_a_store(settings: Settings) -> bool:
    return bool(settings.database_url) or settings.database_file.is_file()


@contextmanager
def transaction(settings: Settings) -> Iterator[Database]:
    from bot.store.opening import open_database

    with open_database(settings) as db, db.transaction():
        yield db


def stored_prices() -> PriceList | None:
    """Makes no database where there is none."""
    settings = load_settings()
    if not has_a_store(settings):
        return None
    with transaction(settings) as db:
        stored = Sales(db).price_list()
    return parse_price_list(stored) if stored else None


def prices_if_any(t: Voice) -> PriceList | None:
    """A size does not wait for a store that is down."""
    try:
        return stored_prices()
    except (StoreError, SettingError, OSError) as error:
        print(t.plain("prices.unreachable", reason=str(error)), file=sys.stderr)
        return None

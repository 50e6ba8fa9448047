"""Looks into the database of a test's settings."""

from bot.settings import Settings
from bot.store.opening import open_database


def opened(backend):
    return open_database(Settings.model_validate(backend))


def sql(backend, statement, *params):
    with opened(backend) as db, db.transaction():
        return db.run(statement, params)

"""What release 0413099 stored opens whole, on both databases, even after a migration that was killed."""

import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from bot.store.schema import MIGRATIONS
from tests.support.databases import sql
from tests.support.phone import Phone
from tests.support.process import ROOT, environment

TABLES = {
    "inbox": "update_id, chat, person, payload, received_at",
    "conversations": "person, chat, state, updated_at, open_question",
    "outbox": "lane, chat, person, payload, attempts",
    "jobs": "lane, chat, person, payload, attempts",
    "history": "person, made_at, record",
    "usage": "day, kind, detail",
}
DIES_AFTER_DROPPING_A_TABLE = """
import os, signal
from bot.settings import load_settings
from bot.store import opening, schema

class Fatal(str):
    def format_map(self, types):
        os.kill(os.getpid(), signal.SIGKILL)

statements = schema.MIGRATIONS["005_channels"]
statements.insert(statements.index("DROP TABLE history") + 1, Fatal())
with opening.open_database(load_settings()):
    pass
"""


def content(run):
    return {
        table: sorted([str(cell) for cell in row] for row in run(f"SELECT {columns} FROM {table}"))
        for table, columns in TABLES.items()
    }


def copy_as_format_1(source, url):
    import psycopg

    with psycopg.connect(url) as target:
        target.execute("CREATE TABLE migrations (name TEXT PRIMARY KEY)")
        for name in list(MIGRATIONS)[:4]:
            for statement in MIGRATIONS[name]:
                target.execute(statement.format(id="BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY", blob="BYTEA"))
            target.execute("INSERT INTO migrations VALUES (%s)", [name])
        for table in TABLES:
            columns = [row[1] for row in source.execute(f"PRAGMA table_info({table})") if row[1] != "id"]
            names, marks = ", ".join(columns), ", ".join(["%s"] * len(columns))
            for row in source.execute(f"SELECT {names} FROM {table}"):
                target.execute(f"INSERT INTO {table} ({names}) VALUES ({marks})", row)


@pytest.fixture
def released(backend):
    """Fills the database in format 1, and gives its content."""
    with closing(sqlite3.connect(backend.get("ACOPLA_DB", ":memory:"))) as source:
        source.executescript((ROOT / "tests/fixtures/store-1.sql").read_text(encoding="utf-8"))
        if "DATABASE_URL" in backend:
            copy_as_format_1(source, backend["DATABASE_URL"])
        return content(source.execute)


def test_a_migration_killed_midway_loses_nothing(backend, released):
    killed = subprocess.run([sys.executable, "-c", DIES_AFTER_DROPPING_A_TABLE], env=environment(**backend))
    assert killed.returncode == -signal.SIGKILL
    assert all(released.values())
    assert content(lambda statement: sql(backend, statement)) == released
    assert sql(backend, "SELECT DISTINCT channel, account FROM outbox") == [("telegram", "4242")]


async def test_everything_released_is_served(api, start_bot, backend, released):
    await start_bot(**backend)
    half_done, with_history, waiting = Phone(api, 1), Phone(api, 2), Phone(api, 3)
    await waiting.reply("MD6")
    await waiting.reply("aciona a máquina")
    await api.until(lambda: api.calls["sendPhoto"])
    assert "✅ MB38" in await half_done.say("20", "1750", "42", "35")
    await with_history.say("/history")
    assert "Usina & Cia" in f"{with_history.last.text} {with_history.last.buttons}"

"""The commands that hold conversations."""

import asyncio
import re
import sys
from argparse import Namespace
from contextlib import closing

from bot.channels.terminal import Terminal
from bot.commands.output import CommandError
from bot.logs import start_logging
from bot.settings import load_settings
from bot.store.database import StoreError
from bot.views.voice import Voice


def chat(args: Namespace, t: Voice) -> int:
    from bot.store.sqlite import SqliteDatabase

    settings = load_settings()
    try:
        db = SqliteDatabase(settings.database_file)
    except StoreError as error:
        print(t.plain("cli.no_history", reason=str(error)), file=sys.stderr)
        db = SqliteDatabase(None)
    with closing(db):
        Terminal(t.language, sys.stdout, settings, db).converse(sys.stdin)
    return 0


def bot(args: Namespace, t: Voice) -> int:
    settings = load_settings()
    if not settings.token:
        raise CommandError(t.plain("cli.no_token"))
    if not re.fullmatch(r"[\w:-]+", settings.token, re.ASCII):
        raise CommandError(t.plain("cli.bad_token"))
    # Imported here so that the other commands start without Telegram's and the database's libraries.
    from bot.channels.telegram.service import TokenRefused, serve
    from bot.store.sqlite import SqliteDatabase

    start_logging(settings.token)
    try:
        with closing(SqliteDatabase(settings.database_file)) as db:
            asyncio.run(serve(settings, db))
    except TokenRefused:
        raise CommandError(t.plain("cli.bad_token")) from None
    return 0


def run(args: Namespace, t: Voice) -> int:
    return bot(args, t) if load_settings().token else chat(args, t)

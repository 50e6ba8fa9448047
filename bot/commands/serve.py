"""The commands that hold conversations."""

import asyncio
import os
import re
import socket
import sys
from argparse import Namespace
from contextlib import closing

from bot.commands.output import CommandError
from bot.logs import start_logging
from bot.settings import DEFAULT_PORT, load_settings
from bot.store.database import StoreError
from bot.views.voice import Voice


def chat(args: Namespace, t: Voice) -> int:
    from bot.channels.terminal import TerminalChannel, converse
    from bot.store.sqlite import SqliteDatabase

    settings = load_settings()
    try:
        db = SqliteDatabase(settings.database_file)
    except StoreError as error:
        print(t.plain("cli.no_history", reason=str(error)), file=sys.stderr)
        db = SqliteDatabase(None)
    with closing(db):
        asyncio.run(converse(TerminalChannel(t.language, sys.stdout, settings), db, sys.stdin))
    return 0


def bot(args: Namespace, t: Voice) -> int:
    settings = load_settings()
    if not settings.token:
        raise CommandError(t.plain("cli.no_token"))
    if not re.fullmatch(r"[\w:-]+", settings.token, re.ASCII):
        raise CommandError(t.plain("cli.bad_token"))
    # Imported here so that the other commands start without Telegram's and the database's libraries.
    from bot.channels.telegram.channel import TelegramChannel
    from bot.delivery.channel import Stopped
    from bot.delivery.service import serve
    from bot.store.opening import open_database

    start_logging(settings.token, settings.secret, settings.database_url)
    channels = [TelegramChannel(settings, args.drop_webhook)]
    try:
        with open_database(settings, to_serve=True) as db:
            listener = _listen(settings.port or DEFAULT_PORT, t) if settings.port or settings.webhook_url else None
            asyncio.run(serve(channels, db, listener))
    except Stopped as reason:
        raise CommandError(t.plain(str(reason))) from None
    return 0


def run(args: Namespace, t: Voice) -> int:
    return bot(args, t) if load_settings().token else chat(args, t)


def _listen(port: int, t: Voice) -> socket.socket:
    try:
        return socket.create_server(("", port), backlog=512)
    except OSError as error:
        raise CommandError(t.plain("cli.port_failed", port=str(port), reason=os.strerror(error.errno or 0))) from None

"""The commands that hold conversations."""

import asyncio
import ipaddress
import os
import re
import socket
import sys
from argparse import Namespace
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING

from bot.commands.output import CommandError
from bot.logs import start_logging
from bot.settings import DEFAULT_PORT, Settings, load_settings
from bot.store.database import StoreError
from bot.views.voice import Voice

if TYPE_CHECKING:
    from bot.delivery.channel import Channel


def _without_sales_chat(settings: Settings) -> Settings:
    """For when no Telegram worker can be reading the database, so that nobody is told that a quote is on its way."""
    return settings.model_copy(update={"sales_chat": None})


def chat(args: Namespace, t: Voice) -> int:
    from bot.channels.terminal import TerminalChannel, converse
    from bot.store.sqlite import SqliteDatabase

    settings = load_settings()
    # A bot that serves this same file passes the quotes on.
    settings = _without_sales_chat(settings) if settings.database_url else settings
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
    if not settings.has_a_channel:
        raise CommandError(t.plain("cli.no_token"))
    if settings.sales_chat and not settings.token:
        raise CommandError(t.plain("cli.sales_chat_needs_telegram"))
    channels = _configured_channels(settings, args.drop_webhook, t)
    has_routes = settings.webhook_url or settings.serves_web or settings.whatsapp_token
    port = settings.port or (DEFAULT_PORT if has_routes else None)
    return _serve(channels, settings, lambda: _listen("", port, t) if port else None, t)


def web(args: Namespace, t: Voice) -> int:
    settings = load_settings()
    settings = settings if settings.database_url else _without_sales_chat(settings)
    port = settings.port or DEFAULT_PORT
    listener = _listen(args.host, port, t)
    address = ipaddress.ip_address(listener.getsockname()[0])
    channel = _web_channel(settings, t, is_public=not address.is_loopback)
    host = "localhost" if address.is_unspecified else f"[{address}]" if address.version == 6 else str(address)
    print(t.plain("cli.web_address", address=f"http://{host}:{port}/"), flush=True)
    return _serve([channel], settings, lambda: listener, t)


def run(args: Namespace, t: Voice) -> int:
    return bot(args, t) if load_settings().has_a_channel else chat(args, t)


def _configured_channels(settings: Settings, drop_webhook: bool, t: Voice) -> list["Channel"]:
    """Each is imported only if it is used, so that nothing else waits for its libraries."""
    channels: list[Channel] = []
    if settings.token:
        if not re.fullmatch(r"[\w:-]+", settings.token, re.ASCII):
            raise CommandError(t.plain("cli.bad_token"))
        from bot.channels.telegram.channel import TelegramChannel

        channels.append(TelegramChannel(settings, drop_webhook))
    if any(settings.whatsapp.values()):
        if missing := [name for name, value in settings.whatsapp.items() if not value]:
            raise CommandError(t.plain("cli.whatsapp_lacks", names=t.all_of(missing)))
        from bot.channels.whatsapp.channel import WhatsAppChannel

        channels.append(WhatsAppChannel(settings))
    if settings.serves_web:
        channels.append(_web_channel(settings, t, is_public=True))
    return channels


def _web_channel(settings: Settings, t: Voice, is_public: bool) -> "Channel":
    from bot.channels.web.channel import WebChannel

    if is_public and settings.allow_list and not settings.allow_list.opens_web:
        raise CommandError(t.plain("cli.web_is_open"))
    return WebChannel(settings)


def _serve(channels: list["Channel"], settings: Settings, listen: Callable[[], socket.socket | None], t: Voice) -> int:
    """`listen` comes after the database, whose lock waits for a worker that is still stopping."""
    from bot.delivery.channel import Stopped
    from bot.delivery.service import serve
    from bot.store.opening import open_database

    whatsapp_secrets = (settings.whatsapp_token, settings.whatsapp_app_secret, settings.whatsapp_verify_token)
    start_logging(settings.token, settings.secret, settings.database_url, *whatsapp_secrets)
    try:
        with open_database(settings, to_serve=True) as db:
            asyncio.run(serve(channels, db, listen()))
    except Stopped as reason:
        raise CommandError(t.plain(str(reason))) from None
    return 0


def _listen(host: str, port: int, t: Voice) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=512)
    except OSError as error:
        raise CommandError(t.plain("cli.port_failed", port=str(port), reason=os.strerror(error.errno or 0))) from None

"""Builds python-telegram-bot's Bot."""

import asyncio
from typing import Any

import httpx
from telegram import Bot, BotCommand
from telegram.request import BaseRequest, HTTPXRequest

from bot.dialogue.commands import menu
from bot.views.voice import voice

_READ_SECONDS = 10


class Connections(BaseRequest):
    """One small client for each call under way. httpx's own pool gets slower as it grows past 16 or so."""

    def __init__(self) -> None:
        self._tls = httpx.create_ssl_context()
        self._all: list[HTTPXRequest] = []
        self._idle: list[HTTPXRequest] = []

    @property
    def read_timeout(self) -> float:
        return _READ_SECONDS

    async def initialize(self) -> None:
        """Clients are made as they are needed."""

    async def shutdown(self) -> None:
        await asyncio.gather(*(client.shutdown() for client in self._all))

    async def do_request(self, *args: Any, **kwargs: Any) -> tuple[int, bytes]:
        if not self._idle:
            self._all.append(HTTPXRequest(1, _READ_SECONDS, httpx_kwargs={"verify": self._tls}))
            self._idle.append(self._all[-1])
        client = self._idle.pop()
        try:
            return await client.do_request(*args, **kwargs)
        finally:
            self._idle.append(client)


def make_bot(token: str, api_url: str) -> Bot:
    base, connections = api_url.rstrip("/"), Connections()
    # Each of the two addresses defaults to the real host on its own.
    return Bot(token, f"{base}/bot", f"{base}/file/bot", request=connections, get_updates_request=connections)


async def set_menus(bot: Bot) -> None:
    # The default menu is English, as any client that is not Portuguese is answered in English.
    for language, code in (("en", None), ("en", "en"), ("pt", "pt")):
        t = voice(language)
        commands = [BotCommand(name, t.plain(f"menu.{command}")) for command, name in menu(language).items()]
        await bot.set_my_commands(commands, language_code=code)

"""The calls that Telegram must have answered before the bot can work."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial

from telegram import Bot, BotCommand
from telegram.error import BadRequest

from bot.channels.telegram.sending import classify
from bot.delivery.channel import Channel, Stopped
from bot.dialogue.commands import menu
from bot.views.voice import voice

log = logging.getLogger(__name__)
_LONGEST_WAIT = 20
_CALL_SECONDS = 20
# A 404 may be a proxy's hiccup; this many in a row are a wrong address or a malformed token.
_MOST_404S = 6


async def insist(channel: Channel | None, name: str, call: Callable[[], Awaitable[object]]) -> None:
    """Repeat a call until it is accepted. Even a 400 may pass: "Failed to resolve host", "Logged out"."""
    wait, not_found = 0.1, 0
    while True:
        try:
            async with asyncio.timeout(_CALL_SECONDS):
                await call()
            return
        except Exception as error:
            verdict = classify(error)
            reason = error.message if isinstance(error, BadRequest) else verdict.reason
        not_found = not_found + 1 if verdict.reason == "404" else 0
        if verdict.action == "stop" or not_found == _MOST_404S:
            raise Stopped("cli.no_bot_api" if not_found else verdict.reason)
        wait = verdict.wait or min(wait * 2, _LONGEST_WAIT)
        log.warning("Telegram's %s failed (%s); trying again in %.1f s", name, reason, wait)
        if channel:
            channel.problem = f"{name} failed ({reason})"
        await asyncio.sleep(wait)


async def set_menus(bot: Bot) -> None:
    """The bot works without them, so their failure is no fault of its health."""
    # The default menu is English, as any client that is not Portuguese is answered in English.
    for language, code in (("en", None), ("en", "en"), ("pt", "pt")):
        t = voice(language)
        commands = [BotCommand(name, t.plain(f"menu.{command}")) for command, name in menu(language).items()]
        try:
            await insist(None, "setMyCommands", partial(bot.set_my_commands, commands, language_code=code))
        except Stopped:
            return

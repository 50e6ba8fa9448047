"""Builds python-telegram-bot's Bot."""

from telegram import Bot, BotCommand
from telegram.request import HTTPXRequest

from bot.dialogue.commands import MENU
from bot.views.voice import voice


def make_bot(token: str, api_url: str) -> Bot:
    base = api_url.rstrip("/")
    # Each of the two addresses defaults to the real host on its own.
    request = HTTPXRequest(connection_pool_size=16, read_timeout=10, pool_timeout=60)
    return Bot(token, base_url=f"{base}/bot", base_file_url=f"{base}/file/bot", request=request)


async def set_menus(bot: Bot) -> None:
    # The default menu is English, as any client that is not Portuguese is answered in English.
    for language, code in (("en", None), ("en", "en"), ("pt", "pt")):
        t = voice(language)
        menu = [BotCommand(names[language], t.plain(f"menu.{command}")) for command, names in MENU.items()]
        await bot.set_my_commands(menu, language_code=code)

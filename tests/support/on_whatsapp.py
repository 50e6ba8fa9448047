"""A person on WhatsApp, with the moves of people.py.

With a bot that is started elsewhere, give it `api.settings` and make an `OnWhatsApp(api, bot)`.
"""

import asyncio
import mimetypes
import time
from contextlib import asynccontextmanager

from tests.support.fake_telegram import FakeTelegram
from tests.support.fake_whatsapp import TOKEN, FakeWhatsApp, call_of, change
from tests.support.process import BotProcess

MORE = ("Outras opções ▶", "Other options ▶")


async def until(is_met):
    async with asyncio.timeout(30):
        while not is_met():
            await asyncio.sleep(0.01)


class OnWhatsApp:
    """WhatsApp tells no language: the bot goes by what the person writes."""

    def __init__(self, api, bot=None, phone="5511987654321", user_id="BR.1a2B3c"):
        self.api, self.bot, self.phone, self.user_id = api, bot, phone, user_id
        self.chat = user_id or phone
        self.received, self.seen = api.chats[self.chat], 0

    def message(self, kind, content, age=0):
        sender = {"from": self.phone, "from_user_id": self.user_id}
        message = {"id": f"wamid.{next(self.api.ids)}=", "timestamp": str(int(time.time() - age)), "type": kind}
        message |= {name: value for name, value in sender.items() if value is not None} | {kind: content}
        self.api.note(self.chat, message)
        return message

    def text(self, text, age=0):
        return self.message("text", {"body": text}, age)

    def call(self, *messages):
        contact = {"profile": {"name": "Private Name"}, "wa_id": self.phone, "user_id": self.user_id}
        contact = {name: value for name, value in contact.items() if value is not None}
        return call_of([change(contacts=[contact], messages=list(messages))])

    async def send(self, kind, content):
        await self.api.deliver(self.call(self.message(kind, content)))

    async def write(self, text, age=0):
        await self.api.deliver(self.call(self.text(text, age)))

    async def tap(self, shown, choice):
        kind = f"{shown.kind}_reply"
        await self.send("interactive", {"type": kind, kind: {"id": choice[2], "title": choice[0]}})

    async def press(self, label):
        """On the latest message that has it, turning the pages of a list on the way."""
        for shown in reversed(self.received[:]):
            while True:
                found = [choice for choice in shown.choices if label == choice[0]]
                found += [choice for choice in shown.choices if label in choice[0] or label in choice[1]]
                if found:
                    return await self.tap(shown, found[0])
                if not (shown.choices and shown.choices[-1][0] in MORE):
                    break
                self.seen = len(self.received)
                await self.tap(shown, shown.choices[-1])
                shown = await self.next()
        raise AssertionError(f"no {label!r} in {self.received}")

    async def upload(self, name, content, kind="document"):
        media_id = str(next(self.api.ids))
        self.api.media[media_id] = name, content
        media = {"id": media_id, "mime_type": mimetypes.guess_type(name)[0] or "application/octet-stream"}
        await self.send(kind, media | ({"filename": name} if kind == "document" else {}))

    async def next(self):
        await until(lambda: len(self.received) > self.seen)
        self.seen += 1
        return self.received[self.seen - 1]

    async def read(self, containing=""):
        try:
            while containing not in (text := (await self.next()).with_labels):
                pass
        except TimeoutError:
            raise AssertionError(f"no {containing!r} in {[shown.text for shown in self.received]}") from None
        return text

    async def ask(self, text, containing=""):
        await self.write(text)
        return await self.read(containing)

    async def download(self):
        while not (self.seen and self.received[self.seen - 1].file):
            await self.next()
        return self.received[self.seen - 1].file

    async def crash(self):
        await self.bot.restart()


@asynccontextmanager
async def on_whatsapp(folder, language, **settings):
    # A BotProcess wants a Telegram, which with no token it never calls.
    async with FakeWhatsApp() as api, FakeTelegram() as unused:
        bot = await BotProcess(unused, folder, **api.settings | {"TELEGRAM_BOT_TOKEN": ""} | settings).start()
        try:
            yield OnWhatsApp(api, bot)
        finally:
            await bot.kill()
        assert not api.refusals
        assert TOKEN not in bot.log and "Private Name" not in bot.log

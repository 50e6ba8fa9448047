"""One person on each channel, with the same few moves, for the suite that every channel must pass.

`write`, `press` and `upload` act; `read` gives the next message with some text in it; `download` gives the next
file as (name, content); `crash` kills the program and starts it again.
"""

import asyncio
import re
import subprocess
from contextlib import asynccontextmanager
from pathlib import Path

from tests.support.chat import find_button
from tests.support.fake_telegram import FakeTelegram
from tests.support.phone import Phone
from tests.support.process import ACOPLA, BotProcess, environment


class OnTelegram:
    def __init__(self, bot, language):
        self.bot, self.phone = bot, Phone(bot.api, language=language)

    async def write(self, text):
        self.phone.send(text)

    async def press(self, label):
        on = next(sent for sent in reversed(self.phone.received) if any(label in text for text in sent.buttons))
        self.bot.api.push(self.phone.tap_update(label, on))

    async def upload(self, name, content):
        self.phone.send_file(name, content)

    async def read(self, containing=""):
        return await self.phone.reply(containing)

    async def download(self):
        while not (file := self.phone.last.params.get("document") or self.phone.last.params.get("photo")):
            await self.read()
        return file

    async def crash(self):
        await self.bot.restart()


@asynccontextmanager
async def on_telegram(folder, language):
    async with FakeTelegram() as api:
        bot = await BotProcess(api, folder).start()
        try:
            yield OnTelegram(bot, language)
        finally:
            await bot.kill()
        assert not api.refusals


class AtTheTerminal:
    def __init__(self, folder, language):
        self.folder, self.language = folder, language

    async def start(self):
        self.process = await asyncio.create_subprocess_exec(
            *(*ACOPLA, "chat", "--lang", self.language),
            cwd=self.folder,
            env=environment(ACOPLA_DB=self.folder / "acopla.db"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.screen, self.seen = b"", 0
        await self.read("[e]")

    async def write(self, text):
        self.process.stdin.write(f"{text}\n".encode())
        await self.process.stdin.drain()

    async def press(self, label):
        shown = re.findall(r"\[([a-z]+)\] ([^\[\n]+)", self.screen.decode())
        await self.write(find_button({text.strip(): letter for letter, text in shown}, label))

    async def upload(self, name, content):
        (self.folder / name).write_bytes(content)
        await self.write(self.folder / name)

    async def read(self, containing=""):
        """A terminal has no messages' ends, so this gives all that is new."""
        async with asyncio.timeout(30):
            # The last reply's closing line break may come in a read of its own.
            while not self.screen[self.seen :].strip() or containing.encode() not in self.screen[self.seen :]:
                more = await self.process.stdout.read(2**20)
                assert more, f"no {containing!r} in {self.screen.decode()}"
                self.screen += more
        new, self.seen = self.screen[self.seen :], len(self.screen)
        return new.decode()

    async def download(self):
        while not (saved := re.search(r"/\S+/acopla-files/\S+", self.screen.decode())):
            await self.read()
        return Path(saved[0]).name, Path(saved[0]).read_bytes()

    async def stop(self):
        self.process.kill()
        await self.process.communicate()

    async def crash(self):
        await self.stop()
        await self.start()


@asynccontextmanager
async def at_the_terminal(folder, language):
    person = AtTheTerminal(folder, language)
    await person.start()
    try:
        yield person
    finally:
        await person.stop()

"""A visitor to the web page, with the moves of tests/support/people.py. It speaks HTTP as the page's script does."""

import asyncio
import secrets
from contextlib import asynccontextmanager
from types import SimpleNamespace
from urllib.parse import unquote

import httpx

from tests.support.chat import find_button
from tests.support.postgres import free_port
from tests.support.process import ACOPLA, BotProcess

PATIENCE = 30
NO_TELEGRAM = SimpleNamespace(url="http://127.0.0.1:9", token="")


def text_of(parts):
    return "".join(part if isinstance(part, str) else text_of(part["parts"]) for part in parts)


class OnTheWeb:
    """`bot` is any BotProcess that serves the page on its PORT setting. Use it with `async with`."""

    def __init__(self, bot, language="pt", headers=None):
        self.bot, self.url = bot, f"http://127.0.0.1:{bot.settings['PORT']}"
        headers = {"accept-language": language, "x-acopla": "1"} | (headers or {})
        self.http = httpx.AsyncClient(base_url=self.url, headers=headers, trust_env=False, timeout=30)
        self.seen, self.last = set(), {}

    async def __aenter__(self):
        await self.request("GET", "/")
        return self

    async def __aexit__(self, *error):
        await self.http.aclose()

    async def request(self, method, path, **options):
        """As the page does, it waits out a server that is down."""
        async with asyncio.timeout(PATIENCE):
            while True:
                try:
                    response = await self.http.request(method, path, **options)
                    if response.status_code != 503:
                        return response
                except httpx.TransportError:
                    pass
                await asyncio.sleep(0.05)

    async def post(self, text, **fields):
        return await self.request("POST", "/web/messages", json={"id": secrets.token_hex(8), "text": text} | fields)

    async def post_file(self, name, content, **fields):
        query = {"id": secrets.token_hex(8), "name": name} | fields
        return await self.request("POST", "/web/uploads", params=query, content=content)

    async def transcript(self):
        return (await self.request("GET", "/web/messages")).raise_for_status().json()

    async def replies(self):
        return [message for message in (await self.transcript())["messages"] if not message.get("own")]

    async def write(self, text):
        (await self.post(text)).raise_for_status()

    async def press(self, label):
        for message in reversed(await self.replies()):
            buttons = {text: data for row in message["buttons"] for text, data in row}
            if any(label in text for text in buttons):
                (await self.post(label, tap=find_button(buttons, label), on=message["id"])).raise_for_status()
                return
        raise AssertionError(f"no button {label!r}")

    async def upload(self, name, content):
        (await self.post_file(name, content)).raise_for_status()

    async def read(self, containing=""):
        """The message as it is seen: its text, then its buttons' labels."""
        replies = []
        try:
            async with asyncio.timeout(PATIENCE):
                while True:
                    replies = await self.replies()
                    for message in (message for message in replies if message["id"] not in self.seen):
                        self.seen.add(message["id"])
                        self.last = message
                        labels = [label for row in message["buttons"] for label, _ in row]
                        if containing in (text := "\n".join([text_of(message["parts"]), *labels])):
                            return text
                    await asyncio.sleep(0.1)
        except TimeoutError:
            raise AssertionError(f"no {containing!r} in {[text_of(each['parts']) for each in replies]}") from None

    async def download(self):
        while "file" not in self.last:
            await self.read()
        response = (await self.request("GET", f"/web/files/{self.last['id']}")).raise_for_status()
        return unquote(response.headers["content-disposition"].partition("''")[2]), response.content

    async def crash(self):
        await self.bot.restart()


@asynccontextmanager
async def web_process(folder, **settings):
    bot = await BotProcess(NO_TELEGRAM, folder, (*ACOPLA, "web"), **{"PORT": free_port()} | settings).start()
    try:
        yield bot
    finally:
        await bot.kill()


@asynccontextmanager
async def on_the_web(folder, language):
    async with web_process(folder) as bot, OnTheWeb(bot, language) as person:
        yield person

"""Delivers updates to webhook workers as Telegram does: again and again until one is accepted."""

import asyncio
import itertools
import json

from tests.support.postgres import free_port

SECRET = "a-test-secret"


def webhook_settings():
    return {"ACOPLA_WEBHOOK_URL": "https://bot.example/hook", "ACOPLA_WEBHOOK_SECRET": SECRET, "PORT": free_port()}


async def request(bot, body=b"", path="/hook", secret=SECRET, method="POST", framing=None):
    """The response's status, or None if there was none."""
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    head = [f"{method} {path} HTTP/1.1", "Host: bot.example", framing or f"Content-Length: {len(body)}"]
    head += [f"X-Telegram-Bot-Api-Secret-Token: {secret}"] if secret else []
    try:
        reader, writer = await asyncio.open_connection("127.0.0.1", bot.settings["PORT"])
    except OSError:
        return None
    try:
        writer.write("\r\n".join([*head, "", ""]).encode() + body)
        return int((await reader.readline()).split()[1])
    except (OSError, IndexError):
        return None
    finally:
        writer.close()


def round_robin(workers):
    turns, connections = itertools.cycle(workers), asyncio.Semaphore(40)

    async def deliver(update):
        async with asyncio.timeout(120), connections:
            while await request(next(turns), update) != 200:
                await asyncio.sleep(0.1)

    return deliver

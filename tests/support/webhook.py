"""Delivers updates to webhook workers as Telegram does: again and again until one is accepted."""

import asyncio
import contextlib
import itertools
import json
import time

from tests.support.postgres import free_port

SECRET = "a-test-secret"
_PATIENCE_SECONDS = 5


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


async def health(bot):
    return await request(bot, path="/health", method="GET", secret=None)


async def until_health(bot, status, seconds=60):
    async with asyncio.timeout(seconds):
        while await health(bot) != status:
            await asyncio.sleep(0.1)


def round_robin(workers):
    """As a host's router, it passes over a worker that has just left a call unanswered."""
    turns, connections = itertools.cycle(workers), asyncio.Semaphore(40)
    resting_until = dict.fromkeys(workers, 0)

    async def is_accepted(worker, update):
        if time.monotonic() < resting_until[worker]:
            return False
        with contextlib.suppress(TimeoutError):
            return await asyncio.wait_for(request(worker, update), _PATIENCE_SECONDS) == 200
        resting_until[worker] = time.monotonic() + _PATIENCE_SECONDS
        return False

    async def deliver(update):
        async with asyncio.timeout(120), connections:
            while not await is_accepted(next(turns), update):
                await asyncio.sleep(0.1)

    return deliver

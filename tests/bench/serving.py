"""Reply time, throughput, scale, memory and pacing, against the fake Bot API."""

import asyncio
import re
import sqlite3
import statistics
import sys
import tempfile
import time
from contextlib import asynccontextmanager, closing
from pathlib import Path

from tests.support.fake_telegram import FakeTelegram
from tests.support.phone import Phone
from tests.support.process import ACOPLA, BotProcess

BASELINE = (sys.executable, "-m", "tests.bench.baseline")
SCRIPT = ["/start", "electric", "centrifugal pump", "14", "10", "20", "1750", "42", "35"]


@asynccontextmanager
async def running(command=(*ACOPLA, "bot"), delay=0, rate=None, **settings):
    # Beside the checkout, as a temporary folder may be in memory, where a commit costs nothing.
    with tempfile.TemporaryDirectory(prefix=".bench-", dir=".") as folder:
        async with FakeTelegram(delay, rate) as api:
            bot = await BotProcess(api, Path(folder).resolve(), command, **settings).start()
            try:
                await converse(Phone(api, 1))
                yield bot
            finally:
                await bot.kill()


async def converse(phone, pause=0.0):
    """Each reply's time, in ms."""
    times = []
    phone.received.clear()
    phone.seen = 0
    for text in SCRIPT:
        await asyncio.sleep(pause)
        start = time.perf_counter()
        await phone.say(text)
        times.append(1000 * (phone.last.at - start))
    assert phone.last.text.startswith("✅ MB38")
    return times


async def median_reply_times(*bots, conversations=30):
    """The bots take turns, so that a change in the machine's load falls on all alike."""
    times = [[] for _ in bots]
    for number in range(conversations):
        for bot, own in zip(bots, times, strict=True):
            own += await converse(Phone(bot.api, 1000 + number * 31), pause=0.02)
    return [statistics.median(own) for own in times]


async def updates_a_second(bot, users, conversations):
    async def user(phone):
        for _ in range(conversations):
            await converse(phone)

    start = time.perf_counter()
    await asyncio.gather(*(user(Phone(bot.api, 100 + number)) for number in range(users)))
    return users * conversations * len(SCRIPT) / (time.perf_counter() - start)


async def reply_time():
    async with running() as ours, running(BASELINE) as theirs:
        acopla, baseline = await median_reply_times(ours, theirs)
    return f"median reply, one user: {acopla:.2f} ms against the baseline's {baseline:.2f} ms, {acopla / baseline:.2f}×"


async def throughput():
    async with running(delay=0.05) as ours, running(BASELINE, delay=0.05) as theirs:
        acopla, baseline = await updates_a_second(ours, 60, 5), await updates_a_second(theirs, 60, 1)
    return f"updates a second, 60 users, 50 ms delay: {acopla:.0f} against {baseline:.1f}, {acopla / baseline:.1f}×"


def multiply_conversations(bot, count):
    """Copies the first user's finished conversation and saved selection to `count` people."""
    people = "WITH RECURSIVE people(id) AS (SELECT 2 UNION ALL SELECT id + 1 FROM people WHERE id < ?)"
    with closing(sqlite3.connect(bot.database, timeout=60)) as db:
        with db:
            columns = "(channel, person, chat, state, updated_at) SELECT channel, id, id, state, updated_at"
            db.execute(
                f"{people} INSERT INTO conversations {columns} FROM people, conversations WHERE person = '1'", (count,)
            )
            db.execute(
                f"{people} INSERT INTO history SELECT channel, id, made_at, record FROM people, history"
                " WHERE person = '1'",
                (count,),
            )
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")


async def scale():
    async with running() as small, running() as large:
        for bot, count in ((small, 1_000), (large, 100_000)):
            await bot.kill()
            multiply_conversations(bot, count)
            await bot.start()
            await Phone(bot.api, 2).say("/help")
        few, many = await median_reply_times(small, large)
    return f"median reply, 100,000 stored against 1,000: {many:.2f} ms against {few:.2f} ms, {many / few:.2f}×"


def resident_megabytes(pid):
    return int(re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024


async def memory():
    readings = []
    async with running() as bot:
        for round_ in range(112):
            await asyncio.gather(*(converse(Phone(bot.api, 100 + 50 * round_ + number)) for number in range(50)))
            bot.api.calls.clear()
            bot.api.chats.clear()
            if round_ in (10, 55, 111):
                readings.append(f"{resident_megabytes(bot.process.pid):.1f} MB after {450 * (round_ + 1):,}")
    return "resident memory: " + ", ".join(readings) + " updates"


async def pacing():
    async with running(rate=30, ACOPLA_SEND_RATE=30) as paced, running() as free:
        lone = await median_reply_times(paced, free, conversations=3)
        slowest = max(await converse(Phone(paced.api, 7), pause=0.02))
        await asyncio.sleep(1.1)
        crowd = await updates_a_second(paced, 100, 1)
    return (
        f"pacing on: a crowd gets {crowd:.1f} messages a second, with {len(paced.api.refusals)} refused; "
        f"a lone user's median is {lone[0]:.2f} ms (slowest {slowest:.1f}) against {lone[1]:.2f} ms with it off"
    )

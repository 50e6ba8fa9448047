"""Starts the channels, serves until told to stop, and stops cleanly."""

import asyncio
import contextlib
import logging
import signal
import socket
import time
from collections.abc import AsyncIterator, Sequence
from functools import partial

from bot.delivery import health
from bot.delivery.channel import Channel, Limits, Stopped
from bot.delivery.job_runner import JobRunner
from bot.delivery.pump import Line, Pump
from bot.jobs.tasks import TASKS
from bot.logs import where
from bot.store.database import Database
from bot.store.store import Store

log = logging.getLogger(__name__)
# With the server's two seconds, these keep a stop within ten.
_DRAIN_SECONDS, _STORE_SECONDS = 4, 2
_PRUNE_SECONDS = 3600


async def serve(channels: Sequence[Channel], db: Database, listener: socket.socket | None) -> None:
    """Raises Stopped if no channel can go on."""
    serving = asyncio.create_task(_serve(Pump(channels, db), listener))
    for stop_signal in (signal.SIGTERM, signal.SIGINT):
        with contextlib.suppress(NotImplementedError):  # Windows has only Ctrl-C.
            asyncio.get_running_loop().add_signal_handler(stop_signal, serving.cancel)
    try:
        await serving
    except* asyncio.CancelledError:
        log.info("Stopped")
    except* Stopped as group:
        raise Stopped(_first(group)) from None
    finally:
        for channel in channels:
            await channel.close()


def _first(error: BaseException) -> str:
    return _first(error.exceptions[0]) if isinstance(error, BaseExceptionGroup) else str(error)


@contextlib.asynccontextmanager
async def working(pump: Pump) -> AsyncIterator[asyncio.TaskGroup]:
    """Cycles, sends and jobs go on while the block runs."""
    # First, or a number that a channel reuses after a long stop could be taken for a repeat.
    await _prune(pump)
    pumping = asyncio.create_task(pump.run())

    async def fail_with_the_pump() -> None:
        await asyncio.shield(pumping)

    try:
        async with asyncio.TaskGroup() as tasks:
            runners = [JobRunner(lane, pump).run() for lane in {lane for lane, _ in TASKS.values()}]
            background = [tasks.create_task(work) for work in (*runners, _prune_hourly(pump), fail_with_the_pump())]
            yield tasks
            for task in background:
                task.cancel()
    finally:
        # Whatever is not sent in time stays in the outbox for the next start.
        pump.stop()
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(pumping, _DRAIN_SECONDS)
        pump.access.let_go(_STORE_SECONDS)


async def _serve(pump: Pump, listener: socket.socket | None) -> None:
    async with working(pump) as tasks:
        for line in pump.lines.values():
            tasks.create_task(_receive(pump, line))
        if listener:
            from bot.delivery.server import listen

            tasks.create_task(listen(pump, listener))
        await health.watch(pump)


async def _receive(pump: Pump, line: Line) -> None:
    while True:
        try:
            await line.channel.receive(pump)
        except Stopped as reason:
            line.stop(reason)
            return
        except Exception as error:
            line.channel.problem = type(error).__name__
            log.error("Receiving from %s failed, and starts again: %s", line.channel.name, where(error))
        await asyncio.sleep(5)


async def _prune(pump: Pump) -> None:
    for line in pump.lines.values():
        await pump.insist(line.channel, partial(_prune_store, line.channel.limits))
        await pump.access.run(line.store.db.tidy)


def _prune_store(limits: Limits, store: Store) -> None:
    store.prune(time.time(), limits.redelivery_days, limits.idle_days)


async def _prune_hourly(pump: Pump) -> None:
    while True:
        await asyncio.sleep(_PRUNE_SECONDS)
        await _prune(pump)

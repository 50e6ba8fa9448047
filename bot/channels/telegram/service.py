"""Starts the bot, serves until told to stop, and stops cleanly."""

import asyncio
import contextlib
import logging
import signal
import warnings
from collections.abc import Awaitable, Callable

from telegram import Bot
from telegram.error import BadRequest, EndPointNotFound, InvalidToken, RetryAfter, TelegramError
from telegram.warnings import PTBUserWarning

from bot.channels.telegram.client import make_bot, set_menus
from bot.channels.telegram.courier import seconds_to_wait
from bot.channels.telegram.cycle import Cycle
from bot.channels.telegram.handler import Handler
from bot.channels.telegram.job_runner import JobRunner
from bot.channels.telegram.polling import poll
from bot.channels.telegram.pump import Pump
from bot.jobs.tasks import TASKS
from bot.settings import Settings
from bot.store.database import Database
from bot.store.store import Store

log = logging.getLogger(__name__)
_DRAIN_SECONDS = 5


class TokenRefused(Exception):
    pass


async def serve(settings: Settings, db: Database) -> None:
    # It advises its typed get_updates, which updates.py avoids on purpose, and warns of its own next version.
    warnings.simplefilter("ignore", PTBUserWarning)
    bot = make_bot(settings.token or "", settings.api_url)
    serving = asyncio.create_task(_serve(bot, settings, db))
    for stop_signal in (signal.SIGTERM, signal.SIGINT):
        with contextlib.suppress(NotImplementedError):  # Windows has only Ctrl-C.
            asyncio.get_running_loop().add_signal_handler(stop_signal, serving.cancel)
    try:
        await serving
    except* asyncio.CancelledError:
        log.info("Stopped")
    except* (InvalidToken, EndPointNotFound):
        raise TokenRefused from None
    finally:
        await bot.shutdown()


async def _serve(bot: Bot, settings: Settings, db: Database) -> None:
    await _insist(bot.initialize)
    store = Store(db, bot.id)
    pump = Pump(bot, Cycle(store, Handler(store, bot.username), settings.send_rate))
    pumping = asyncio.create_task(pump.run())
    log.info("Serving @%s", bot.username)
    try:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(_insist(lambda: set_menus(bot)))
            tasks.create_task(poll(bot, pump))
            for lane in {lane for lane, _ in TASKS.values()}:
                tasks.create_task(JobRunner(lane, bot, store, pump).run())
            await asyncio.shield(pumping)
    finally:
        # Whatever is not sent in time stays in the outbox for the next start.
        pump.stop()
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(pumping, _DRAIN_SECONDS)


async def _insist(call: Callable[[], Awaitable[object]]) -> None:
    """Repeat a start-up call until Telegram answers it."""
    wait = 0.2
    while True:
        try:
            await call()
            return
        except InvalidToken:
            raise
        except BadRequest as error:
            log.error("Telegram refused a start-up call: %s", error.message)
            return
        except TelegramError as error:
            wait = seconds_to_wait(error) if isinstance(error, RetryAfter) else min(wait * 2, 30)
            log.warning("Telegram did not answer (%s); trying again in %.1f s", type(error).__name__, wait)
            await asyncio.sleep(wait)

"""Starts the bot, serves until told to stop, and stops cleanly."""

import asyncio
import contextlib
import logging
import os
import signal
import socket
import time
import warnings
from collections.abc import Awaitable, Callable

from telegram import Bot
from telegram.error import BadRequest, InvalidToken, RetryAfter, TelegramError
from telegram.warnings import PTBUserWarning

from bot.channels.telegram.client import make_bot, set_menus
from bot.channels.telegram.courier import is_token_refused, seconds_to_wait
from bot.channels.telegram.cycle import Cycle
from bot.channels.telegram.handler import Handler
from bot.channels.telegram.job_runner import JobRunner
from bot.channels.telegram.polling import poll
from bot.channels.telegram.pump import Pump
from bot.channels.telegram.updates import ALLOWED_UPDATES
from bot.jobs.tasks import TASKS
from bot.settings import Settings
from bot.store.database import Database
from bot.store.store import Store

log = logging.getLogger(__name__)
# With the webhook's two seconds, these keep a stop within ten.
_DRAIN_SECONDS, _STORE_SECONDS = 4, 2
_PRUNE_SECONDS = 3600


class TokenRefused(Exception):
    pass


async def serve(settings: Settings, db: Database, listener: socket.socket | None, drop_webhook: bool) -> None:
    """With a listener, updates come by webhook; without one, by polling."""
    # It advises its typed get_updates, which updates.py avoids on purpose, and warns of its own next version.
    warnings.simplefilter("ignore", PTBUserWarning)
    bot = make_bot(settings.token or "", settings.api_url)
    serving = asyncio.create_task(_serve(bot, settings, db, listener, drop_webhook))
    for stop_signal in (signal.SIGTERM, signal.SIGINT):
        with contextlib.suppress(NotImplementedError):  # Windows has only Ctrl-C.
            asyncio.get_running_loop().add_signal_handler(stop_signal, serving.cancel)
    try:
        await serving
    except* asyncio.CancelledError:
        log.info("Stopped")
    except* InvalidToken:
        raise TokenRefused from None
    finally:
        await bot.shutdown()


async def _serve(
    bot: Bot, settings: Settings, db: Database, listener: socket.socket | None, drop_webhook: bool
) -> None:
    await _insist(bot.initialize)
    if drop_webhook:
        await _insist(bot.delete_webhook)
    store = Store(db, bot.id)
    handler = Handler(store, bot.username, settings.allowed_users)
    pump = Pump(bot, Cycle(store, handler, settings.send_rate, may_arrive_swapped=listener is not None))
    try:
        await _run(bot, settings, store, pump, listener)
    finally:
        if not pump.let_go_of_the_store(_STORE_SECONDS):
            # An open transaction is rolled back, as after any crash.
            log.error("The database does not answer; stopping without it")
            os._exit(1)


async def _run(bot: Bot, settings: Settings, store: Store, pump: Pump, listener: socket.socket | None) -> None:
    # First, or a number that Telegram reuses after a long stop could be taken for a repeat.
    await _prune(store, pump)
    pumping = asyncio.create_task(pump.run())
    log.info("Serving @%s by %s", bot.username, "webhook" if listener else "polling")
    try:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(_insist(lambda: set_menus(bot)))
            tasks.create_task(_prune_hourly(store, pump))
            for lane in {lane for lane, _ in TASKS.values()}:
                tasks.create_task(JobRunner(lane, bot, store, pump).run())
            if listener:
                _start_webhook(tasks, bot, settings, pump, listener)
            else:
                tasks.create_task(poll(bot, store, pump))
            await asyncio.shield(pumping)
    finally:
        # Whatever is not sent in time stays in the outbox for the next start.
        pump.stop()
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(pumping, _DRAIN_SECONDS)


def _start_webhook(tasks: asyncio.TaskGroup, bot: Bot, settings: Settings, pump: Pump, listener: socket.socket) -> None:
    from bot.channels.telegram.webhook import Webhook, listen

    url, secret = settings.webhook_url or "", settings.secret
    tasks.create_task(listen(Webhook(url, secret, bot.username, pump), listener))
    tasks.create_task(_insist(lambda: bot.set_webhook(url, secret_token=secret, allowed_updates=ALLOWED_UPDATES)))


async def _prune(store: Store, pump: Pump) -> None:
    await pump.commit(lambda: store.prune(time.time()), then=store.db.tidy)


async def _prune_hourly(store: Store, pump: Pump) -> None:
    while True:
        await asyncio.sleep(_PRUNE_SECONDS)
        await _prune(store, pump)


async def _insist(call: Callable[[], Awaitable[object]]) -> None:
    """Repeat a start-up call until Telegram answers it."""
    wait = 0.2
    while True:
        try:
            await call()
            return
        except BadRequest as error:
            log.error("Telegram refused a start-up call: %s", error.message)
            return
        except TelegramError as error:
            if is_token_refused(error):
                raise
            wait = seconds_to_wait(error) if isinstance(error, RetryAfter) else min(wait * 2, 30)
            log.warning("Telegram did not answer (%s); trying again in %.1f s", type(error).__name__, wait)
            await asyncio.sleep(wait)

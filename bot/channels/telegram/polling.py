"""Fetches updates. A higher offset acknowledges them, so it is sent only after they are committed."""

import asyncio
import logging
from typing import Any

from telegram import Bot
from telegram.error import Conflict, RetryAfter, TelegramError

from bot.channels.telegram.courier import is_token_refused, seconds_to_wait
from bot.channels.telegram.pump import Pump
from bot.channels.telegram.updates import ALLOWED_UPDATES, read_update
from bot.store.store import Store

log = logging.getLogger(__name__)
_LONG_POLL_SECONDS = 25
# Lets a reply leave before the next poll competes with it for the processor.
_REPLY_FIRST_SECONDS = 0.002
_CONFLICT = (
    "Telegram answered 409 Conflict: another process is polling with this token, or a webhook is set for it. "
    "Stop the other one, or run 'acopla bot --drop-webhook'; only one can receive a bot's messages."
)


async def poll(bot: Bot, store: Store, pump: Pump) -> None:
    # The offset is never stored, and is dropped when idle: after a quiet week ids restart, perhaps lower.
    offset: int | None = None
    failures = 0
    while True:
        # Of several workers one polls; the others share its work, and take over if it dies.
        if store.db.is_shared and not await pump.commit(lambda: store.db.try_hold(f"polling {bot.id}")):
            offset = None
            await asyncio.sleep(0.5)
            continue
        try:
            updates = await _fetch(bot, offset)
        except RetryAfter as error:
            await asyncio.sleep(seconds_to_wait(error))
            continue
        except Conflict:
            log.error(_CONFLICT)
            await asyncio.sleep(5)
            continue
        except TelegramError as error:
            if isinstance(error.__cause__, TelegramError) and is_token_refused(error.__cause__):
                raise error.__cause__ from None
            log.warning("Could not fetch updates (%s); trying again", type(error).__name__)
            await asyncio.sleep(min(0.1 * 2**failures, 15))
            failures = min(failures + 1, 8)
            continue
        failures = 0
        arrivals = [arrival for raw in updates if (arrival := read_update(raw, bot.username))]
        if arrivals and not await pump.submit(arrivals):
            await asyncio.sleep(1)
            continue
        ids = [raw["update_id"] for raw in updates if isinstance(raw, dict) and isinstance(raw.get("update_id"), int)]
        offset = ids[-1] + 1 if ids else None
        await asyncio.sleep(_REPLY_FIRST_SECONDS)


async def _fetch(bot: Bot, offset: int | None) -> list[Any]:
    params = {"offset": offset, "timeout": _LONG_POLL_SECONDS, "allowed_updates": ALLOWED_UPDATES}
    return list(await bot.do_api_request("getUpdates", params, read_timeout=_LONG_POLL_SECONDS + 10))

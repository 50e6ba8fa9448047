"""Fetches updates. A higher offset acknowledges them, so it is sent only after they are committed."""

import asyncio
import logging
from typing import Any

from telegram import Bot
from telegram.error import Conflict, TelegramError

from bot.channels.telegram.sending import classify
from bot.channels.telegram.updates import ALLOWED_UPDATES, Identity, read_update
from bot.delivery.channel import Channel, Core, Stopped
from bot.store.database import StoreError

log = logging.getLogger(__name__)
_LONG_POLL_SECONDS = 15
_SECONDS_TO_ANSWER = 10
# Lets a reply leave before the next poll competes with it for the processor.
_REPLY_FIRST_SECONDS = 0.002
_CONFLICT = (
    "Telegram answered 409 Conflict: another process is polling with this token, or a webhook is set for it. "
    "Stop the other one, or run 'acopla bot --drop-webhook'; only one can receive a bot's messages."
)


async def _is_the_poller(channel: Channel, core: Core) -> bool:
    """Of several workers one polls; the others share its work, and take over if it dies or freezes."""
    try:
        return await core.commit(channel, lambda store: store.db.try_hold(f"polling {channel.account}"))
    except StoreError:
        return False


async def poll(channel: Channel, bot: Bot, identity: Identity, core: Core) -> None:
    # The offset is never stored, and is dropped when idle: after a quiet week ids restart, perhaps lower.
    offset: int | None = None
    failures = 0
    while True:
        if core.has_other_workers and not await _is_the_poller(channel, core):
            offset, channel.problem = None, None
            await asyncio.sleep(0.5)
            continue
        try:
            # In doubt, a poll that returns at once shows sooner that all is well.
            updates = await _fetch(bot, offset, 0 if channel.problem else _LONG_POLL_SECONDS)
        except (TelegramError, TimeoutError) as error:
            failures = min(failures + 1, 7)
            await asyncio.sleep(_after_failure(channel, error) or 0.1 * 2**failures)
            continue
        failures, channel.problem = 0, None
        arrivals = [arrival for raw in updates if (arrival := read_update(raw, identity))]
        if arrivals and not await core.submit(channel, arrivals):
            await asyncio.sleep(1)
            continue
        ids = [raw["update_id"] for raw in updates if isinstance(raw, dict) and isinstance(raw.get("update_id"), int)]
        offset = ids[-1] + 1 if ids else None
        await asyncio.sleep(_REPLY_FIRST_SECONDS)


def _after_failure(channel: Channel, error: Exception) -> float | None:
    """How long to wait, if the error says."""
    if isinstance(error, Conflict):
        log.error(_CONFLICT)
        channel.problem = "409 Conflict"
        return 5
    verdict = classify(error)
    if verdict.action == "stop":
        raise Stopped(verdict.reason)
    # A 400's own words are left out, as a server may echo the address with the token.
    channel.problem = "getUpdates failed" + (f" ({verdict.reason})" if verdict.action == "retry" else "")
    log.warning("Could not fetch updates: %s; trying again", channel.problem)
    return verdict.wait if verdict.reason == "429" else None


async def _fetch(bot: Bot, offset: int | None, seconds: int) -> list[Any]:
    params = {"offset": offset, "timeout": seconds, "allowed_updates": ALLOWED_UPDATES}
    async with asyncio.timeout(seconds + _SECONDS_TO_ANSWER):
        return list(await bot.do_api_request("getUpdates", params, read_timeout=None))

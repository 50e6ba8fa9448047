"""Sends one reply, and settles what becomes of its outbox row."""

import asyncio
import logging
from typing import NamedTuple

from pydantic import ValidationError

from bot.delivery.channel import Channel, Core, Verdict
from bot.delivery.payloads import Reply
from bot.logs import where
from bot.store.database import StoreError
from bot.store.outbox import Outgoing
from bot.store.store import Store
from bot.views.voice import Markup, language_of, paragraphs, voice

log = logging.getLogger(__name__)
ATTEMPTS = 12
COST_OF_SILENCE = 4
# Channels have shorter limits of their own; this one also ends an answer that trickles in for ever.
_SECONDS, _FILE_SECONDS = 20, 120
_LONGEST_WAIT = 300


class Outcome(NamedTuple):
    row: Outgoing
    # None: it was sent.
    verdict: Verdict | None = None


def verdict_on(channel: Channel, error: Exception) -> Verdict:
    if isinstance(error, TimeoutError):
        return Verdict("retry", "no answer in time", wait=1, cost=COST_OF_SILENCE, is_outage=True)
    if isinstance(error, StoreError):
        return Verdict("retry", wait=1, cost=0)
    try:
        return channel.classify(error)
    except Exception:
        return Verdict("drop", where(error))


async def deliver(core: Core, channel: Channel, row: Outgoing) -> Outcome:
    try:
        reply = Reply.model_validate_json(row.payload)
        reply.file = row.file
        async with asyncio.timeout(_FILE_SECONDS if row.file else _SECONDS):
            await channel.send(core, row, reply)
    except Exception as error:
        return Outcome(row, verdict_on(channel, error))
    return Outcome(row)


def settle(store: Store, outcome: Outcome, now: float) -> None:
    row, verdict = outcome
    if verdict is None:
        store.outbox.remove(row)
    elif verdict.action == "moved" and row.chat and row.chat != verdict.new_chat:
        store.move_chat(row.chat, verdict.new_chat)
    elif verdict.action == "gone":
        store.outbox.remove_lane(row.lane)
    elif verdict.action == "stop":  # It goes once the operator has acted.
        store.outbox.postpone(row, now, row.attempts)
    elif verdict.action == "retry" and row.attempts + verdict.cost < ATTEMPTS:
        wait = min(0.25 * 2**row.attempts, _LONGEST_WAIT) if verdict.wait is None else verdict.wait
        store.outbox.postpone(row, now + wait, row.attempts + verdict.cost)
    else:
        _give_up(store, row, verdict)


def _give_up(store: Store, row: Outgoing, verdict: Verdict) -> None:
    if row.chat is not None:  # Answering a tap too late is harmless.
        log.error("A %s message could not be sent: %s", store.channel, verdict.reason or verdict.action)
    if row.file is None:
        store.outbox.remove(row)
        return
    try:
        reply = Reply.model_validate_json(row.payload)
    except ValidationError:  # It may be why the send failed.
        reply = Reply(kind="message")
    store.outbox.replace(row, give_up_on_file(reply).model_dump_json(exclude_defaults=True))


def give_up_on_file(reply: Reply) -> Reply:
    """What to say in its place."""
    notice = voice(language_of(reply.language))("job.not_sent", name=reply.file_name or "")
    return reply.model_copy(update={"text": paragraphs(notice, Markup(reply.text)), "file_name": None})

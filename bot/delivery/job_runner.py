"""Works through one lane of jobs in a worker process, and puts the products in the outbox."""

import asyncio
import contextlib
import logging
import time
from functools import partial

from bot.delivery.channel import Channel, TooLarge
from bot.delivery.courier import verdict_on
from bot.delivery.exchange import Exchange
from bot.delivery.payloads import Envelope, Order, Reply
from bot.delivery.pump import Line, Pump
from bot.jobs.process import JobFailed, WorkerProcess
from bot.jobs.tasks import Lane, Product, too_large
from bot.logs import where
from bot.store.database import StoreError
from bot.store.inbox import Arrival
from bot.store.jobs import Claimed
from bot.store.store import Store
from bot.views.message import Job
from bot.views.voice import Markup, language_of, voice

log = logging.getLogger(__name__)
# A job that takes the whole bot down with it must not do so for ever.
_ATTEMPTS = 5
_DOWNLOAD_SECONDS = 90
# An idle worker gives its memory back.
_IDLE_SECONDS = 300
# How soon a job left by another worker is noticed.
_LOOK_SECONDS = 2


def _order_of(claimed: Claimed) -> Order:
    try:
        return Order.model_validate_json(claimed.payload)
    except ValueError:
        return Order(job=Job(kind="unreadable"))


class JobRunner:
    def __init__(self, lane: Lane, pump: Pump) -> None:
        self._lane, self._pump = lane, pump
        self._worker = WorkerProcess()
        self._wake = pump.wake_on_jobs()

    async def run(self) -> None:
        last_used = time.monotonic()
        try:
            while True:
                self._wake.clear()
                # One job from each channel in turn.
                if any([await self._do_one(line) for line in self._pump.lines.values() if line.channel.is_ready]):
                    last_used = time.monotonic()
                    continue
                if time.monotonic() - last_used > _IDLE_SECONDS:
                    await self._worker.stop()
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self._wake.wait(), _LOOK_SECONDS)
        finally:
            await self._worker.stop()

    async def _do_one(self, line: Line) -> bool:
        channel, pump, lane = line.channel, self._pump, self._lane
        claimed = await pump.insist(channel, lambda store: store.jobs.claim(lane.name))
        if claimed is None:
            return False
        order = _order_of(claimed)

        async def report(text: Markup) -> None:
            if channel.limits.reports_progress:
                await pump.insist(channel, partial(_hand_over, channel, claimed, order, Product(text), False))
                pump.wake()

        try:
            if claimed.attempts > _ATTEMPTS:
                raise JobFailed("too many attempts")
            sources = filter(None, (order.job.upload, *order.job.more_uploads))
            uploads = [await self._download(channel, claimed, source) for source in sources]
            product = await self._worker.run(order.job, uploads, lane.seconds * max(1, len(uploads)), report)
        except TooLarge:
            product = too_large(order.job)
        except Exception as error:
            log.error("A %s job failed: %s", order.job.kind, error if isinstance(error, JobFailed) else where(error))
            product = Product(voice(language_of(order.job.language))("job.failed"))
        await pump.insist(channel, partial(_hand_over, channel, claimed, order, product, True))
        await pump.access.run(partial(line.store.jobs.release, lane.name))
        pump.wake()
        return True

    async def _download(self, channel: Channel, claimed: Claimed, source: str) -> bytes:
        attempt = 0
        while True:
            try:
                async with asyncio.timeout(_DOWNLOAD_SECONDS):
                    return await channel.fetch(self._pump, claimed.conversation, source)
            except TooLarge:
                raise
            except Exception as error:
                attempt += 1
                if verdict_on(channel, error).action != "retry" or attempt == _ATTEMPTS:
                    raise JobFailed(f"download: {type(error).__name__}") from None
                await asyncio.sleep(2**attempt / 4)


def _hand_over(
    channel: Channel, claimed: Claimed, order: Order, product: Product, is_final: bool, store: Store
) -> None:
    """Nothing, if the job is gone: another worker finished it, or the person asked to be forgotten."""
    if not (store.jobs.finish(claimed) if is_final else store.jobs.exists(claimed)):
        return
    language, now = language_of(order.job.language), time.time()
    envelope = Envelope(event=product.event, language=language, thread_id=order.thread_id, extra=order.extra)
    try:
        if product.event:
            store.inbox.add(Arrival(None, claimed.conversation, envelope.model_dump_json()), now)
        else:
            reply = Reply(
                kind="message", text=product.text, file_name=product.name, file=product.content, language=language
            )
            Exchange(channel, store, claimed.conversation, envelope, now).post([reply])
    except StoreError:
        raise
    except Exception as error:
        log.error("A job's product could not be handed over: %s", where(error))
        failure = Reply(kind="message", text=voice(language)("job.failed"), extra=order.extra)
        Exchange(channel, store, claimed.conversation, envelope, now).queue(failure)

"""Works through one lane of jobs in a worker process, and puts the products in the outbox."""

import asyncio
import contextlib
import logging
import time
from functools import partial

from telegram import Bot
from telegram.error import BadRequest, TelegramError

from bot.channels.telegram.calls import Call, Order
from bot.channels.telegram.pump import Pump
from bot.channels.telegram.updates import Envelope
from bot.jobs.process import JobFailed, WorkerProcess
from bot.jobs.tasks import Lane, Product
from bot.store.inbox import Arrival
from bot.store.jobs import Claimed
from bot.store.store import Store
from bot.views.voice import Html, voice

log = logging.getLogger(__name__)
# A job that takes the whole bot down with it must not do so for ever.
_ATTEMPTS = 5
# An idle worker gives its memory back.
_IDLE_SECONDS = 300


class JobRunner:
    def __init__(self, lane: Lane, bot: Bot, store: Store, pump: Pump) -> None:
        self._lane, self._store, self._pump = lane, store, pump
        self._bot = bot
        self._worker = WorkerProcess()
        self._wake = pump.wake_on_jobs()

    async def run(self) -> None:
        last_used = time.monotonic()
        try:
            while True:
                self._wake.clear()
                if claimed := await self._pump.commit(partial(self._store.jobs.claim, self._lane.name)):
                    await self._do(claimed, Order.model_validate_json(claimed.payload))
                    last_used = time.monotonic()
                    continue
                if time.monotonic() - last_used > _IDLE_SECONDS:
                    await self._worker.stop()
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self._wake.wait(), 2)
        finally:
            await self._worker.stop()

    async def _do(self, claimed: Claimed, order: Order) -> None:
        async def report(text: Html) -> None:
            await self._pump.commit(partial(self._deliver, claimed, order, Product(text), is_final=False))
            self._pump.wake()

        try:
            if claimed.attempts > _ATTEMPTS:
                raise JobFailed("too many attempts")
            uploads = [await self._download(source) for source in (order.job.upload, *order.job.more_uploads)]
            product = await self._worker.run(order.job, uploads, self._lane.seconds * len(uploads), report)
        except JobFailed as error:
            log.error("A %s job failed: %s", order.job.kind, error)
            product = Product(voice(order.job.language)("job.failed"))
        await self._pump.commit(
            partial(self._deliver, claimed, order, product, is_final=True),
            then=partial(self._store.jobs.release, self._lane.name),
        )
        self._pump.wake()

    async def _download(self, file_id: str | None) -> bytes:
        """An upload is only ever in memory. Telegram serves no file above 20 MB."""
        for attempt in range(_ATTEMPTS if file_id else 0):
            try:
                file = await self._bot.get_file(file_id or "")
                return bytes(await file.download_as_bytearray(read_timeout=60))
            except TelegramError as error:
                if isinstance(error, BadRequest) or attempt == _ATTEMPTS - 1:
                    raise JobFailed(f"download: {type(error).__name__}") from None
                await asyncio.sleep(2**attempt / 2)
        return b""

    def _deliver(self, claimed: Claimed, order: Order, product: Product, is_final: bool) -> None:
        jobs = self._store.jobs
        if not (jobs.finish(claimed) if is_final else jobs.exists(claimed)):
            return
        if product.event:
            envelope = Envelope(event=product.event, language=order.job.language, thread_id=order.thread_id)
            self._store.inbox.add(Arrival(None, claimed.conversation, envelope.model_dump_json()), time.time())
        else:
            call = Call(kind="message", text=product.text, file_name=product.name, thread_id=order.thread_id)
            self._store.outbox.add_to_chat(claimed.conversation, call.model_dump_json(), time.time(), product.content)

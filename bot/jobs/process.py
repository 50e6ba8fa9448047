"""A worker process, started on first use. Its crash or slowness ends one job and nothing else."""

import asyncio
import contextlib
import os
import pickle
import sys
from asyncio.subprocess import DEVNULL, PIPE, Process
from collections.abc import Awaitable, Callable
from pathlib import Path

from bot.jobs.tasks import Product
from bot.jobs.worker import HEADER_BYTES, frame
from bot.views.message import Job
from bot.views.voice import Markup

# -P and an explicit path: the working folder may hold some other package called "bot".
_COMMAND = (sys.executable, "-P", "-m", "bot.jobs.worker")
_ROOT = Path(__file__).parents[2]


class JobFailed(Exception):
    pass


class WorkerProcess:
    def __init__(self) -> None:
        self._process: Process | None = None

    async def run(
        self, job: Job, uploads: list[bytes], seconds: float, report: Callable[[Markup], Awaitable[None]]
    ) -> Product:
        try:
            async with asyncio.timeout(seconds):
                return await self._exchange(job, uploads, report)
        except (OSError, asyncio.IncompleteReadError) as error:  # A timeout is an OSError too.
            await self.stop()
            raise JobFailed(type(error).__name__) from error

    async def _exchange(self, job: Job, uploads: list[bytes], report: Callable[[Markup], Awaitable[None]]) -> Product:
        if self._process is None or self._process.returncode is not None:
            # Its libraries' warnings may quote a user's file, so they are not logged.
            self._process = await asyncio.create_subprocess_exec(
                *_COMMAND, env=os.environ | {"PYTHONPATH": str(_ROOT)}, stdin=PIPE, stdout=PIPE, stderr=DEVNULL
            )
        jobs, replies = self._process.stdin, self._process.stdout
        assert jobs and replies
        jobs.write(frame((job, uploads)))
        await jobs.drain()
        while True:
            size = int.from_bytes(await replies.readexactly(HEADER_BYTES))
            kind, value = pickle.loads(await replies.readexactly(size))
            if isinstance(value, Product):
                return value
            if kind == "failed":
                raise JobFailed(value)
            await report(value)

    async def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with contextlib.suppress(ProcessLookupError):
                process.kill()
            await process.wait()

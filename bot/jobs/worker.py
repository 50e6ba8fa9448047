"""The worker process: reads pickled jobs from its parent, and ends when the parent does."""

import gc
import os
import pickle
import signal
import sys
from typing import BinaryIO

from bot.jobs.tasks import run_job
from bot.logs import where

HEADER_BYTES = 8


def frame(value: object) -> bytes:
    data = pickle.dumps(value)
    return len(data).to_bytes(HEADER_BYTES) + data


def _serve(jobs: BinaryIO, replies: BinaryIO) -> None:
    def reply(kind: str, value: object) -> None:
        replies.write(frame((kind, value)))
        replies.flush()

    while header := jobs.read(HEADER_BYTES):
        job, uploads = pickle.loads(jobs.read(int.from_bytes(header)))
        try:
            reply("done", run_job(job, *uploads, report=lambda text: reply("progress", text)))
        except Exception as error:
            reply("failed", where(error))


if __name__ == "__main__":
    # The parent decides when to stop, so that a job cut short by a shutdown is kept rather than failed.
    for stop_signal in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop_signal, signal.SIG_IGN)
    gc.set_threshold(50_000)  # As in `bot.cli.main`.
    if hasattr(os, "nice"):
        os.nice(10)
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not land in the pipe.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    _serve(sys.stdin.buffer, pipe)

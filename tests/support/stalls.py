"""Faults that only a deadline ends, so that their tests wait tens of seconds."""

import contextlib
import os
import signal

# What the docs promise for a silent database or a frozen worker.
HEALING_SECONDS = 30


def only_in_the_full_run(skip_without):
    skip_without(os.environ.get("ACOPLA_TEST_ALL"), "ACOPLA_TEST_ALL=1, as it waits out real deadlines")


@contextlib.contextmanager
def frozen(worker):
    worker.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        worker.process.send_signal(signal.SIGCONT)

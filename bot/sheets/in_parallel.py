"""Spreads a long list over two cores. The copies are forked, so they share the file that is already read."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")
_WORKERS = 2
# Below this, starting them costs more than it saves.
_FEWEST = 2000
_CHUNK = 250
# Set only in a copy.
_work: Callable[[int], Any]


def _adopt(work: Callable[[int], Any]) -> None:
    global _work
    _work = work


def _do(number: int) -> Any:
    return _work(number)


def each_in_order(work: Callable[[int], T], count: int) -> Iterator[T]:
    """
    >>> sum(each_in_order(lambda number: 2 * number, 3000))
    8997000
    """
    if sys.platform != "linux" or count < _FEWEST or len(os.sched_getaffinity(0)) < _WORKERS:
        yield from map(work, range(count))
        return
    pool = multiprocessing.get_context("fork").Pool(_WORKERS, _adopt, (work,))
    try:
        yield from pool.imap(_do, range(count), _CHUNK)
    finally:
        # Not `terminate`: in a job's worker, that signal is ignored.
        pool.close()
        pool.join()

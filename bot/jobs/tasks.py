"""What each kind of job does. Imports stand inside the functions so that only a worker pays for them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bot.views.message import Job
from bot.views.voice import Html, Voice, voice
from engine import rings


class Product(NamedTuple):
    """A message, with a file if it has a name."""

    text: Html
    name: str | None = None
    content: bytes | None = None


@dataclass(frozen=True)
class Task:
    t: Voice
    params: dict[str, Any]
    upload: bytes = b""
    report: Callable[[Html], None] = field(default=lambda text: None)


class Lane(NamedTuple):
    """Jobs of one lane wait for each other, and for no other lane's."""

    name: str
    seconds: float
    queue: int


DOCUMENTS = Lane("documents", seconds=60, queue=200)


def _tightening_order(task: Task) -> Product:
    from bot.drawings.tightening import draw_tightening_order

    ring = rings()[task.params["ring"]]
    return Product(task.t("drawing.order_caption"), f"MMP-{ring.name}.png", draw_tightening_order(task.t, ring).png())


TASKS: dict[str, tuple[Lane, Callable[[Task], Product]]] = {"tightening_order": (DOCUMENTS, _tightening_order)}


def run_job(job: Job, upload: bytes = b"", report: Callable[[Html], None] = lambda text: None) -> Product:
    return TASKS[job.kind][1](Task(voice(job.language), job.params, upload, report))

"""What each kind of job does. Imports stand inside the functions so that only a worker pays for them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePath
from typing import Any, NamedTuple

from bot.dialogue.events import PlateRead
from bot.plates.limits import PictureError, limit_figures
from bot.views.message import Job
from bot.views.voice import Html, Voice, join, voice
from engine import CouplingAnswer, RingAnswer, rings, sizes


class Product(NamedTuple):
    """A message, with a file if it has a name; or else an event for the conversation."""

    text: Html
    name: str | None = None
    content: bytes | None = None
    event: PlateRead | None = None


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
SHEETS = Lane("sheets", seconds=300, queue=20)
PHOTOS = Lane("photos", seconds=45, queue=10)


def _tightening_order(task: Task) -> Product:
    from bot.drawings.raster import to_png
    from bot.drawings.tightening import draw_tightening_order

    ring = rings()[task.params["ring"]]
    picture = to_png(draw_tightening_order(task.t, ring))
    return Product(task.t("drawing.order_caption"), f"MMP-{ring.name}.png", picture)


def _drawing(task: Task) -> Product:
    from bot.drawings.raster import to_png
    from bot.drawings.sections import draw_coupling, draw_ring

    t, name, count = task.t, task.params["size"], task.params.get("count", 1)
    canvas = draw_ring(t, rings()[name], count) if name in rings() else draw_coupling(t, sizes()[name])
    belts = sizes()[name].dimensions.get("D2") if name in sizes() else None
    caption = join(" ", (t("drawing.caption", size=name), t("drawing.belts", diameter=belts) if belts else None))
    return Product(caption, f"{name}.png", to_png(canvas))


def _datasheet(task: Task) -> Product:
    from bot.datasheet.content import content_of
    from bot.datasheet.page import Letterhead, file_name, render
    from bot.settings import load_settings

    params, settings = task.params, load_settings()
    model, tag = RingAnswer if params["form"] == "ring" else CouplingAnswer, params["tag"]
    parts = params.get("parts") or [{"result": params["result"], "family": params["family"], "side": "none"}]
    pages = [content_of(task.t, model.model_validate(part["result"]), part["family"], part["side"]) for part in parts]
    head = Letterhead(settings.distributor, settings.contact, tag, date.fromtimestamp(params["at"]))
    caption = task.t("pdf.caption" if tag else "pdf.caption_untagged")
    return Product(caption, file_name(pages, tag), render(task.t, pages, head))


def _template(task: Task) -> Product:
    from bot.sheets.batch import template

    t, suffix = task.t, task.params["suffix"]
    return Product(t("sheet.template_caption"), t.plain("sheet.template_name") + suffix, template(t, suffix))


def _batch(task: Task) -> Product:
    from bot.sheets.batch import Batch, refusal
    from bot.sheets.limits import SheetError

    try:
        batch = Batch(task.t, task.upload)
    except SheetError as error:
        return Product(refusal(task.t, error))
    name = batch.result_name(task.params["name"])
    content = batch.write(PurePath(name).suffix, task.report)
    return Product(batch.summary(), name, content)


def _plate(task: Task) -> Product:
    from bot.plates.reader import read_photo

    try:
        return Product(Html(), event=PlateRead(plate=read_photo(task.upload)))
    except PictureError as error:
        return Product(task.t(f"photo.{error}", **limit_figures()))


TASKS: dict[str, tuple[Lane, Callable[[Task], Product]]] = {
    "tightening_order": (DOCUMENTS, _tightening_order),
    "drawing": (DOCUMENTS, _drawing),
    "datasheet": (DOCUMENTS, _datasheet),
    "template": (DOCUMENTS, _template),
    "batch": (SHEETS, _batch),
    "plate": (PHOTOS, _plate),
}


def run_job(job: Job, upload: bytes = b"", report: Callable[[Html], None] = lambda text: None) -> Product:
    return TASKS[job.kind][1](Task(voice(job.language), job.params, upload, report))

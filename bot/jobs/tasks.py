"""What each kind of job does. Imports stand inside the functions so that only a worker pays for them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import PurePath
from typing import Any, NamedTuple

from bot.dialogue.events import AlbumRead, ListRead, PlateRead
from bot.plates.checks import Plate
from bot.plates.limits import PictureError, limit_figures
from bot.sales.prices import PriceList
from bot.sheets.choices import Choices
from bot.sheets.limits import MAX_BYTES, SheetError
from bot.views.message import Job
from bot.views.voice import Markup, Voice, join, voice
from engine import CouplingAnswer, RingAnswer, rings, sizes


class Product(NamedTuple):
    """A message, with a file if it has a name; or else an event for the conversation."""

    text: Markup
    name: str | None = None
    content: bytes | None = None
    event: PlateRead | AlbumRead | ListRead | None = None


@dataclass(frozen=True)
class Task:
    t: Voice
    params: dict[str, Any]
    uploads: Sequence[bytes]
    report: Callable[[Markup], None]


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


def _dials(task: Task) -> Product:
    from bot.drawings.dials import draw_dials
    from bot.drawings.raster import to_png

    t, method = task.t, task.params["method"]
    return Product(t("sketch.caption"), t.plain("sketch.file_name") + ".png", to_png(draw_dials(t, method)))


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
    if "quote" in params:
        caption = task.t("quote.caption", reference=params["quote"])
    return Product(caption, file_name(pages, tag), render(task.t, pages, head))


def _template(task: Task) -> Product:
    from bot.sheets.report import template

    t, suffix = task.t, task.params["suffix"]
    return Product(t("sheet.template_caption"), t.plain("sheet.template_name") + suffix, template(t, suffix))


def _survey(task: Task) -> Product:
    from bot.sheets.batch import Batch
    from bot.sheets.report import refusal

    try:
        survey = Batch(task.uploads[0], Choices(**task.params["choices"])).survey()
    except SheetError as error:
        return Product(refusal(task.t, error))
    return Product(Markup(), event=ListRead(listing=task.params, survey=survey))


def _batch(task: Task) -> Product:
    from bot.sheets.batch import Batch
    from bot.sheets.report import Report, refusal

    prices = PriceList(**task.params["prices"]) if task.params.get("prices") else None
    try:
        report = Report(task.t, Batch(task.uploads[0], Choices(**task.params.get("choices", {}))), task.report, prices)
    except SheetError as error:
        return Product(refusal(task.t, error))
    name = PurePath(report.file_name(task.params["name"]))
    name = name.with_suffix(task.params.get("suffix", name.suffix))
    content = report.write(name.suffix)
    return Product(report.summary(), str(name), content)


def _plate(task: Task) -> Product:
    from bot.plates.reader import read_photo

    def or_nothing(picture: bytes) -> Plate:
        try:
            return read_photo(picture)
        except PictureError:
            return Plate()

    if len(task.uploads) > 1:
        return Product(Markup(), event=AlbumRead(plates=list(map(or_nothing, task.uploads))))
    try:
        return Product(Markup(), event=PlateRead(plate=read_photo(task.uploads[0])))
    except PictureError as error:
        return Product(task.t(f"photo.{error}", **limit_figures()))


TASKS: dict[str, tuple[Lane, Callable[[Task], Product]]] = {
    "tightening_order": (DOCUMENTS, _tightening_order),
    "drawing": (DOCUMENTS, _drawing),
    "dials": (DOCUMENTS, _dials),
    "datasheet": (DOCUMENTS, _datasheet),
    "template": (DOCUMENTS, _template),
    "survey": (SHEETS, _survey),
    "batch": (SHEETS, _batch),
    "plate": (PHOTOS, _plate),
}


def without_csv(job: Job) -> Job:
    """The same job, writing xlsx where it might have written CSV."""
    writes_a_list = job.kind in ("template", "batch")
    return job.model_copy(update={"params": job.params | {"suffix": ".xlsx"}}) if writes_a_list else job


def too_large(job: Job) -> Product:
    t = voice(job.language)
    if job.kind == "plate":
        return Product(t("photo.too_large", **limit_figures()))
    return Product(t("sheet.too_large", megabytes=MAX_BYTES // 2**20))


def run_job(job: Job, *uploads: bytes, report: Callable[[Markup], None] = lambda text: None) -> Product:
    return TASKS[job.kind][1](Task(voice(job.language), job.params, uploads, report))

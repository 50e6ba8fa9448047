"""Gives a file back with the answers beside each row, and sums it up."""

import json
import re
import time
from collections import Counter
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from pathlib import PurePath
from typing import Any, NamedTuple, TypeVar

from bot.sales.prices import PriceList
from bot.sheets.answer_cells import added_cells, added_headings, json_line
from bot.sheets.batch import Batch, Part
from bot.sheets.in_parallel import each_in_order
from bot.sheets.limits import SheetError
from bot.sheets.table import Sheet
from bot.sheets.totals import cost_lines, write_totals
from bot.sheets.writing import Writer, writer_for
from bot.views.values import machine_name
from bot.views.voice import Markup, Voice, bulleted, lines, paragraphs
from engine.driven import LOAD_CLASSES
from engine.selection import select_briefly

_TEMPLATE = (
    "tag", "driver", "machine", "hours", "starts", "power", "rpm", "driver_shaft", "driven_shaft", "gear_ratio",
    "reversing", "temperature", "oil",
)  # fmt: skip
_TOTALS_SHOWN = 8
_PROGRESS_SECONDS = 5
T = TypeVar("T")


def _width_for(heading: object) -> int:
    return max(11, min(40, len(str(heading or "")) + 3))


class _Answered(NamedTuple):
    cells: list[Any]
    size: str | None
    quantity: int
    # "sized", "unsized", "open" or "errors".
    outcome: str
    has_assumed_service: bool


class Report:
    def __init__(
        self, t: Voice, batch: Batch, report: Callable[[Markup], None], prices: PriceList | None = None
    ) -> None:
        if batch.missing:
            raise SheetError("missing_columns", names=t.all_of(t.plain(f"column.{slot}") for slot in batch.missing))
        self.t, self.batch, self._report, self._prices = t, batch, report, prices
        # Pieces by size, and rows by outcome.
        self.totals: Counter[str] = Counter()
        self.rows: Counter[str] = Counter()
        self._has_assumed_service = False

    def _each(self, work: Callable[[int], T]) -> Generator[T, None, None]:
        """With a word on the progress now and then."""
        report_at = time.monotonic() + _PROGRESS_SECONDS / 3
        for done, result in enumerate(each_in_order(work, self.batch.count)):
            if done and time.monotonic() > report_at:
                self._report(self.t("sheet.progress", done=done, total=self.batch.count))
                report_at = time.monotonic() + _PROGRESS_SECONDS
            yield result

    def json_lines(self) -> Iterator[str]:
        return self._each(lambda number: json.dumps(json_line(self.t, self.batch.size(number))))

    def _answer(self, number: int) -> _Answered:
        sized = self.batch.size(number, select_briefly)
        size, cells = added_cells(self.t, sized)
        outcome = "sized" if size else "errors" if sized.error else "open" if sized.is_open else "unsized"
        return _Answered(cells, size, sized.quantity, outcome, sized.with_lightest_service is not None)

    def write(self, suffix: str) -> bytes:
        t, batch = self.t, self.batch
        writer = writer_for(suffix, t, batch.book.delimiter)
        with closing(self._each(self._answer)) as answers:
            for sheet in batch.book.sheets:
                if parts := [part for part in batch.parts if part.sheet is sheet]:
                    self._write_sheet(writer, sheet, parts, answers)
        write_totals(t, writer, +self.totals, self._prices)
        return writer.finish()

    def _needs_a_class_column(self, part: Part) -> bool:
        return not part.layout.of("load_class") and self.batch.has_open_machines(part)

    def _write_sheet(self, writer: Writer, sheet: Sheet, parts: list[Part], answers: Iterator[_Answered]) -> None:
        t, width = self.t, max(map(len, sheet.rows))
        # It stands before the answers, so that it stays when the file is sent again.
        class_column = [t.plain("column.load_class")] if any(map(self._needs_a_class_column, parts)) else []
        added, classes = [*class_column, *added_headings(t)], [t.plain(f"load_class.{name}") for name in LOAD_CLASSES]
        own = [*(" ".join(names[-1:]) for names in parts[0].block.headings), *[""] * width][:width]
        writer.start_sheet(sheet.name or t.plain("sheet.drives"), [*map(_width_for, [*own, *added[:-2]]), 70, 50])
        bands = {index: part.block.band for part in parts for index in part.block.band}
        drives = {index: part for part in parts for index in part.drives}
        for index, row in enumerate(sheet.rows):
            padded = [*row, *[None] * (width - len(row))]
            if index not in drives:
                is_last_heading = index in bands and index == bands[index][-1]
                writer.add([*padded, *added] if is_last_heading else row, is_header=index in bands)
                continue
            answer = next(answers)
            writer.add([*padded, *[None] * len(class_column), *answer.cells])
            if answer.outcome == "open":
                writer.offer(next((column.index for column in drives[index].layout.of("load_class")), width), classes)
            self.rows[answer.outcome] += 1
            self._has_assumed_service |= answer.has_assumed_service
            if answer.size:
                self.totals[answer.size] += answer.quantity

    def file_name(self, name: str) -> str:
        stem = re.sub(r"[^\w .-]", "_", PurePath(name).stem)[:60].removesuffix("-acopla")
        return f"{stem}-acopla{'.csv' if self.batch.book.delimiter else '.xlsx'}"

    def summary(self) -> Markup:
        """Short enough for a file's caption."""
        t, rows, left_out = self.t, self.rows, self.batch.sheets_left_out
        totals = [f"{t.number(count)} × {name}" for name, count in self.totals.most_common(_TOTALS_SHOWN)]
        counts = {name: rows[name] for name in ("sized", "unsized", "errors")}
        return paragraphs(
            t("sheet.summary", total=self.batch.count, **counts),
            bulleted(totals + ["…"] * (len(self.totals) > _TOTALS_SHOWN)),
            cost_lines(t, self.totals, self._prices) if self._prices and self.totals else None,
            lines(
                t("sheet.open_rows", count=rows["open"]) if rows["open"] else None,
                t("sheet.service_assumed") if self._has_assumed_service else None,
                t("sheet.sheets_left_out", names=", ".join(left_out)[:150]) if left_out else None,
            ),
        )


def template(t: Voice, suffix: str) -> bytes:
    headings, writer = [t.plain(f"column.{slot}") for slot in _TEMPLATE], writer_for(suffix, t)
    writer.start_sheet(t.plain("sheet.drives"), list(map(_width_for, headings)))
    writer.add(headings, is_header=True)
    electric, no = t.plain("driver.electric"), t.plain("value.no")
    writer.add(["B-01", electric, machine_name(t, "centrifugal_pump"), 14, 10, 20, 1750, 42, 35, None, no, None, no])
    writer.add(["T-02", electric, machine_name(t, "belt_conveyor"), 20, 4, 7.5, 1760, 60, 65, 30, no, 40, no])
    return writer.finish()


def refusal(t: Voice, error: SheetError) -> Markup:
    return t(f"sheet.{error.code}", **error.params)

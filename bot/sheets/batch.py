"""Sizes every drive in a file, and gives the file back with the answers beside each row."""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

from bot.reading.result import Note, Problem, Reading
from bot.sheets.columns import layout_of, missing_slots, with_units
from bot.sheets.drives import Drive, RowError
from bot.sheets.files import Row, is_blank, open_table
from bot.sheets.limits import MAX_ROWS, SheetError, too_many_rows
from bot.sheets.writing import writer_for
from bot.views.coupling_reasons import blockers, information
from bot.views.coupling_result import without_size_lines
from bot.views.summary import coupling_warnings
from bot.views.values import machine_name, reason_text, remark_lines, slot_name
from bot.views.voice import LOCALES, Html, Voice, bulleted, lines, paragraphs, to_plain, voice
from engine import CouplingAnswer, RequestError, families, select_coupling, sizes, with_usual_shaft

_ADDED = (
    "recommended",
    "code",
    "required",
    "rated",
    "factor",
    *(f"family {name}" for name in families()),
    "warnings",
    "error",
)
_TEMPLATE = (
    "tag",
    "driver",
    "machine",
    "hours",
    "starts",
    "power",
    "rpm",
    "driver_shaft",
    "driven_shaft",
    "gear_ratio",
    "reversing",
    "temperature",
    "oil",
)
_PROGRESS_SECONDS = 5
_TOTALS_SHOWN = 8


def _added_headers(t: Voice) -> list[str]:
    return [
        t.plain("column.family", family=key.split()[1]) if " " in key else t.plain(f"column.{key}") for key in _ADDED
    ]


@dataclass
class Sized:
    number: int  # as the spreadsheet shows it
    answer: CouplingAnswer | None = None
    error: RowError | None = None
    notes: list[Note] = field(default_factory=list)


class Batch:
    """Refuses a bad file at once; the rows are sized only as they are asked for."""

    def __init__(self, t: Voice, data: bytes) -> None:
        self.t, self.table = t, open_table(data)
        self.header_index = self.table.header_index
        if not self.table.rows:
            raise SheetError("empty")
        self._drop_earlier_answers()
        self.header = self.table.rows[self.header_index]
        below = next(iter(self.table.rows[self.header_index + 1 :]), ())
        joined = with_units(self.header, below)
        self.units_row = below if joined else None
        self.layout = layout_of(joined or self.header)
        if missing := missing_slots(self.layout):
            raise SheetError("missing_columns", names=t.all_of(t.plain(f"column.{slot}") for slot in missing))
        self.count = sum(map(self._is_drive, self.table.rows[self.header_index + 1 :]))
        if self.count > MAX_ROWS:
            raise too_many_rows()
        if not self.count:
            raise SheetError("empty")
        self.totals: Counter[str] = Counter()
        self.errors = 0

    def _drop_earlier_answers(self) -> None:
        """A returned file can be corrected and sent again: its old answers and totals are replaced."""
        rows, header = self.table.rows, self.table.rows[self.header_index]
        for t in map(voice, LOCALES):
            added = _added_headers(t)
            start = header.index(added[0]) if added[0] in header else 0
            if list(header[start : start + len(added)]) == added:
                end = next((i for i, row in enumerate(rows) if row == (t.plain("sheet.totals"),)), len(rows))
                kept = [row[:start] + row[start + len(added) :] for row in rows[self.header_index : end]]
                while kept and not kept[-1]:
                    kept.pop()
                self.table.rows = rows[: self.header_index] + kept

    def _is_drive(self, row: Row) -> bool:
        first = next((cell for cell in row if not is_blank(cell)), None)
        is_a_sum = isinstance(first, str) and first.strip(" :").lower() in ("total", "totais", "subtotal", "soma")
        return first is not None and not is_a_sum and row not in (self.header, self.units_row)

    def _size(self, number: int, row: Row) -> Sized:
        drive = Drive(self.layout, row)
        try:
            # An unquoted decimal comma shifts every cell after it.
            if self.table.delimiter == "," and not all(map(is_blank, row[len(self.header) :])):
                raise RowError(RequestError("row", "too_many_cells"))
            return Sized(number, select_coupling(drive.request()), notes=drive.notes)
        except RowError as error:
            return Sized(number, error=error)
        except RequestError as error:
            return Sized(number, error=RowError(error))

    def results(self, report: Callable[[Html], None]) -> Iterator[tuple[Row, Sized | None]]:
        """Every row below the header, with its answer if it is a drive."""
        done, report_at = 0, time.monotonic() + _PROGRESS_SECONDS / 3
        for number, row in enumerate(self.table.rows[self.header_index + 1 :], self.header_index + 2):
            sized = self._size(number, row) if self._is_drive(row) else None
            if sized:
                done += 1
                self.errors += sized.error is not None
                if sized.answer and (size := with_usual_shaft(sized.answer).recommended):
                    self.totals[size] += 1
            yield row, sized
            if time.monotonic() > report_at:
                report(self.t("sheet.progress", done=done, total=self.count))
                report_at = time.monotonic() + _PROGRESS_SECONDS

    def error_text(self, failure: RowError) -> str:
        t, error = self.t, failure.error
        reason = reason_text(t, Problem(error.field, error.code, error.limit))
        if error.field == "row":
            return to_plain(reason)
        name = failure.column.header if failure.column else slot_name(t, error.field.removesuffix("_mm"))
        return t.plain(
            "sheet.bad_cell" if failure.text else "cli.error", field=name, text=failure.text[:60], reason=reason
        )

    def _added_cells(self, sized: Sized) -> list[Any]:
        t, answer = self.t, sized.answer
        if answer is None:
            return [*[None] * (len(_ADDED) - 1), sized.error and self.error_text(sized.error)]
        answer = with_usual_shaft(answer)
        best, remarks = answer.best, remark_lines(t, Reading(notes={note.code: note for note in sized.notes}))
        figures: list[Any] = [None] * 5
        if best and best.size:
            rated = round(sizes()[best.size].torque_nm, 1)
            figures = [best.size, best.code, round(best.required_torque_nm or 0, 1), rated, best.service_factor]
        warnings = without_size_lines(t, answer)
        if best:
            warnings = [*blockers(t, answer, best), *coupling_warnings(t, answer, best), *information(t, answer, best)]
        text = to_plain(" ".join([*warnings, *remarks])).replace("ℹ️ ", "")
        return [*figures, *(found.size for found in answer.families.values()), text or None, None]

    def write(self, suffix: str, report: Callable[[Html], None], each: Callable[[Sized], None] | None = None) -> bytes:
        t, table = self.t, self.table
        width = max(map(len, table.rows[self.header_index :]))
        headers = [*self.header, *[None] * (width - len(self.header)), *_added_headers(t)]
        widths = [max(11, min(40, len(str(header or "")) + 3)) for header in headers[:-2]] + [70, 50]
        writer = writer_for(suffix, t, widths, table.delimiter, table.sheet)
        for row in table.rows[: self.header_index]:
            writer.add(row)
        writer.add(headers, is_header=True)
        for row, sized in self.results(report):
            writer.add([*row, *[None] * (width - len(row)), *self._added_cells(sized)] if sized else row)
            if sized and each:
                each(sized)
        writer.start_totals(t.plain("sheet.totals"))
        writer.add([t.plain(f"column.{name}") for name in ("code", "size", "maker", "quantity")], is_header=True)
        for size in (size for size in sizes().values() if size.name in self.totals):
            # Acriflex prints no codes, so its sizes are ordered by name.
            writer.add([size.code or size.name, size.name, families()[size.family].maker, self.totals[size.name]])
        return writer.finish()

    def result_name(self, name: str) -> str:
        stem = re.sub(r"[^\w .-]", "_", PurePath(name).stem)[:60].removesuffix("-acopla")
        return f"{stem}-acopla{'.csv' if self.table.delimiter else '.xlsx'}"

    def summary(self) -> Html:
        """Short enough for a file's caption."""
        t, sized = self.t, self.totals.total()
        totals = [f"{t.number(count)} × {name}" for name, count in self.totals.most_common(_TOTALS_SHOWN)]
        used = {column.index_in_row for columns in self.layout.values() for column in columns}
        unused = ", ".join(
            str(cell) for index, cell in enumerate(self.header) if index not in used and not is_blank(cell)
        )
        others = set(self.table.other_sheets) - {voice(code).plain("sheet.totals") for code in LOCALES}
        return paragraphs(
            t(
                "sheet.summary",
                total=self.count,
                sized=sized,
                unsized=self.count - sized - self.errors,
                errors=self.errors,
            ),
            bulleted(totals + ["…"] * (len(self.totals) > _TOTALS_SHOWN)),
            lines(
                t("sheet.unused_columns", names=unused[:200]) if unused else None,
                t("sheet.power_in_cv") if any(column.unit is None for column in self.layout["power"]) else None,
                t("sheet.one_sheet", name=self.table.sheet) if others else None,
            ),
        )


def template(t: Voice, suffix: str) -> bytes:
    headers = [t.plain(f"column.{slot}") for slot in _TEMPLATE]
    writer = writer_for(suffix, t, [max(12, len(header) + 3) for header in headers])
    writer.add(headers, is_header=True)
    electric, no = t.plain("driver.electric"), t.plain("value.no")
    writer.add(["B-01", electric, machine_name(t, "centrifugal_pump"), 14, 10, 20, 1750, 42, 35, None, no, None, no])
    writer.add(["T-02", electric, machine_name(t, "belt_conveyor"), 20, 4, 7.5, 1760, 60, 65, 30, no, 40, no])
    return writer.finish()


def refusal(t: Voice, error: SheetError) -> Html:
    return t(f"sheet.{error.code}", **error.params)

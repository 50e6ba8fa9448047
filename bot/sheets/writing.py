"""Writes rows as CSV or xlsx, one at a time. Text stays text, however much it looks like a formula."""

import csv
import datetime
import io
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, Protocol

from bot.views.voice import Voice

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORMULA = re.compile(r"[\t\r]|\s*[=+@-]")
_NOT_IN_A_TITLE = re.compile(r"[\[\]:*?/\\']")
_LONGEST_TITLE = 31
_HARMLESS = re.compile(r"[+-]?[\d.,]*")


class Writer(Protocol):
    def start_sheet(self, title: str, widths: Sequence[int]) -> None: ...

    def add(self, row: Sequence[Any], is_header: bool = False) -> None: ...

    def offer(self, column: int, choices: Sequence[str]) -> None:
        """A drop-down in that column of the last row."""

    def finish(self) -> bytes: ...


class CsvWriter:
    def __init__(self, delimiter: str, t: Voice) -> None:
        self._text = io.StringIO()
        self._writer = csv.writer(self._text, delimiter=delimiter)
        # Semicolons come from an Excel whose decimal sign is the comma.
        self._decimal = "," if delimiter == ";" or (delimiter != "," and t.language == "pt") else "."

    def _cell(self, cell: Any) -> Any:
        if isinstance(cell, float):
            return f"{cell:.10g}".replace(".", self._decimal)
        if isinstance(cell, Decimal):
            return f"{cell:.2f}".replace(".", self._decimal)
        is_risky = isinstance(cell, str) and _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell)
        return "'" + cell if is_risky else cell

    def add(self, row: Sequence[Any], is_header: bool = False) -> None:
        self._writer.writerow(map(self._cell, row))

    def start_sheet(self, title: str, widths: Sequence[int]) -> None:
        if self._text.tell():
            self._writer.writerows([[], [title]])

    def offer(self, column: int, choices: Sequence[str]) -> None:
        """CSV has no drop-downs."""

    def finish(self) -> bytes:
        # Without the mark, Excel misreads the accents.
        return self._text.getvalue().encode("utf-8-sig", "replace")


class XlsxWriter:
    def __init__(self, t: Voice) -> None:
        from xlsxwriter import Workbook

        self._data = io.BytesIO()
        self._book = Workbook(self._data, {"in_memory": True, "nan_inf_to_errors": True, "remove_timezone": True})
        self._bold = self._book.add_format({"bold": True})
        self._date = self._book.add_format({"num_format": t.plain("sheet.date_format")})
        self._time = self._book.add_format({"num_format": "[h]:mm"})
        self._money = self._book.add_format({"num_format": "#,##0.00"})
        self._titles: set[str] = set()
        # Sheet, column and choices → the first and last row that offer them.
        self._offers: dict[tuple[Any, int, tuple[str, ...]], tuple[int, int]] = {}

    def start_sheet(self, title: str, widths: Sequence[int]) -> None:
        title = _NOT_IN_A_TITLE.sub("_", _CONTROL.sub("", title))[:_LONGEST_TITLE]
        self._sheet, self._row = self._book.add_worksheet(None if title.lower() in self._titles else title), -1
        self._titles.add(self._sheet.name.lower())
        for index, width in enumerate(widths):
            self._sheet.set_column(index, index, width)

    def add(self, row: Sequence[Any], is_header: bool = False) -> None:
        self._row += 1
        sheet, style = self._sheet, self._bold if is_header else None
        for column, value in enumerate(row):
            if isinstance(value, str):
                sheet.write_string(self._row, column, value if value.isprintable() else _CONTROL.sub("", value), style)
            elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
                shown = self._date if isinstance(value, datetime.date) else self._time
                sheet.write_datetime(self._row, column, value, shown)
            elif isinstance(value, float):
                sheet.write_number(self._row, column, value)
            elif isinstance(value, Decimal):
                sheet.write_number(self._row, column, value, self._money)
            elif value is not None:
                sheet.write(self._row, column, value)

    def offer(self, column: int, choices: Sequence[str]) -> None:
        key = (self._sheet, column, tuple(choices))
        self._offers[key] = (self._offers.get(key, (self._row,))[0], self._row)

    def finish(self) -> bytes:
        for (sheet, column, choices), (first, last) in self._offers.items():
            sheet.data_validation(first, column, last, column, {"validate": "list", "source": list(choices)})
        self._book.close()
        return self._data.getvalue()


def writer_for(suffix: str, t: Voice, delimiter: str | None = None) -> Writer:
    if suffix == ".xlsx":
        return XlsxWriter(t)
    return CsvWriter("\t" if suffix == ".tsv" else delimiter or (";" if t.language == "pt" else ","), t)

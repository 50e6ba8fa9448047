"""Writes rows as CSV or xlsx, one at a time. Text stays text, however much it looks like a formula."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any, Protocol

from bot.views.voice import Voice

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_FORMULA = re.compile(r"[\t\r]|\s*[=+@-]")
_HARMLESS = re.compile(r"[+-]?[\d.,]*")


class Writer(Protocol):
    def add(self, row: Sequence[Any], is_header: bool = False) -> None: ...

    def start_totals(self, title: str) -> None: ...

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
        is_risky = isinstance(cell, str) and _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell)
        return "'" + cell if is_risky else cell

    def add(self, row: Sequence[Any], is_header: bool = False) -> None:
        self._writer.writerow(map(self._cell, row))

    def start_totals(self, title: str) -> None:
        self._writer.writerows([[], [title]])

    def finish(self) -> bytes:
        # Without the mark, Excel misreads the accents.
        return self._text.getvalue().encode("utf-8-sig", "replace")


class XlsxWriter:
    def __init__(self, title: str, widths: Sequence[int]) -> None:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Font

        self._book, self._new_cell, self._bold = Workbook(write_only=True), WriteOnlyCell, Font(bold=True)
        self._open_sheet(title, widths)

    def _open_sheet(self, title: str, widths: Sequence[int]) -> None:
        from openpyxl.utils import get_column_letter

        self._sheet = self._book.create_sheet(title)
        for index, width in enumerate(widths, 1):
            self._sheet.column_dimensions[get_column_letter(index)].width = width

    def _cell(self, value: Any, is_header: bool) -> Any:
        if not isinstance(value, str):
            return value
        cell = self._new_cell(self._sheet, _CONTROL.sub("", value))
        cell.data_type = "s"
        if is_header:
            cell.font = self._bold
        return cell

    def add(self, row: Sequence[Any], is_header: bool = False) -> None:
        self._sheet.append([self._cell(value, is_header) for value in row])

    def start_totals(self, title: str) -> None:
        self._open_sheet(title, [18, 14, 14, 14])

    def finish(self) -> bytes:
        data = io.BytesIO()
        self._book.save(data)
        return data.getvalue()


def writer_for(suffix: str, t: Voice, widths: Sequence[int], delimiter: str | None = None, title: str = "") -> Writer:
    if suffix == ".xlsx":
        return XlsxWriter(title or t.plain("sheet.drives"), widths)
    return CsvWriter("\t" if suffix == ".tsv" else delimiter or (";" if t.language == "pt" else ","), t)

"""Opens CSV and xlsx files as people save them. The kind is told from the content, not the name."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from bot.reading.encodings import OR_WINDOWS_1252
from bot.sheets import limits
from bot.sheets.columns import header_score
from bot.sheets.limits import SheetError, too_many_rows

Row = tuple[Any, ...]
_BOMS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_MAX_LINES = 10 * limits.MAX_ROWS


@dataclass
class Table:
    rows: list[Row]
    # None for a workbook.
    delimiter: str | None
    # The names of the sheet that was read and of the others.
    sheet: str = ""
    other_sheets: Sequence[str] = ()

    @property
    def header_index(self) -> int:
        return _find_header(self.rows)[1]


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _find_header(rows: Iterable[Sequence[Any]]) -> tuple[int, int]:
    """The best score among the first rows with anything in them, and that row's index."""
    filled = ((index, row) for index, row in enumerate(islice(rows, 1000)) if not all(map(is_blank, row)))
    scores = [(header_score(row[: limits.MAX_COLUMNS]), index) for index, row in islice(filled, limits.HEADER_ROWS)]
    return max(scores, key=lambda score: score[0], default=(0, 0))


def _bounded(rows: Iterable[Sequence[Any]]) -> list[Row]:
    kept: list[Row] = []
    filled = cells = 0
    for row in rows:
        width = next((index for index in range(len(row), 0, -1) if not is_blank(row[index - 1])), 0)
        filled, cells = filled + bool(width), cells + len(row[:width])
        too_long = filled > limits.MAX_ROWS + limits.HEADER_ROWS or len(kept) > _MAX_LINES
        if too_long or width > limits.MAX_COLUMNS or cells > limits.MAX_CELLS:
            raise too_many_rows()
        kept.append(tuple(row[:width]))
    while kept and not kept[-1]:
        kept.pop()
    return kept


def open_table(data: bytes) -> Table:
    if len(data) > limits.MAX_BYTES:
        raise SheetError("too_large", megabytes=limits.MAX_BYTES // 2**20)
    if data.startswith(_OLD_EXCEL):
        raise SheetError("wrong_kind")
    return _open_workbook(data) if data.startswith(b"PK\x03\x04") else _open_text(_decode(data))


def _decode(data: bytes) -> str:
    encoding = next((name for mark, name in _BOMS.items() if data.startswith(mark)), None)
    start = data[:200]
    if encoding is None and start.count(0) > len(start) / 4:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    text = data.decode(encoding, "replace") if encoding else data.decode("utf-8", OR_WINDOWS_1252)
    text = text.rstrip("\x1a\x00").lstrip("\ufeff")
    if "\x00" in text:
        raise SheetError("unreadable")
    return text


def _open_text(text: str) -> Table:
    text = re.sub(r'\A"?sep=."?[;,\t]*(?=[\r\n])', "", text, flags=re.I)

    def read(delimiter: str, part: str, strict: bool) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(part, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)

    try:
        delimiter = max(";,\t|", key=lambda candidate: _find_header(read(candidate, text[:65_536], False))[0])
        try:
            rows = _bounded(read(delimiter, text, True))
        except csv.Error:
            # A stray quote would swallow the rows after it, so each line is read by itself.
            rows = _bounded(next(read(delimiter, line, False), []) for line in text.splitlines())
    except csv.Error:
        raise SheetError("unreadable") from None
    return Table(rows, delimiter)


def _inspect_archive(data: bytes) -> bool:
    """Refuse an oversized workbook before it is parsed. True if it holds formulas."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise SheetError("too_large_unpacked", megabytes=limits.MAX_UNPACKED_BYTES // 2**20)
        has_formulas, sheets_within_limits = False, []
        for name in archive.namelist():
            xml = archive.read(name) if name.endswith((".xml", ".rels")) else b""
            if b"<!ENTITY" in xml:
                raise SheetError("unreadable")
            if xml.count(b"<si>") > limits.MAX_CELLS or xml.count(b"<xf ") > 70_000:
                raise too_many_rows()
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                filled = sum(b"</v>" in row or b"</t>" in row for row in xml.split(b"</row>", _MAX_LINES))
                is_short = filled <= limits.MAX_ROWS + limits.HEADER_ROWS and xml.count(b"<c ") <= 3 * limits.MAX_CELLS
                sheets_within_limits.append(is_short)
                has_formulas = has_formulas or b"</f>" in xml
    if sheets_within_limits and not any(sheets_within_limits):
        raise too_many_rows()
    return has_formulas


def _open_workbook(data: bytes) -> Table:
    from openpyxl import load_workbook

    def rows_of(sheet: Any) -> Iterator[Row]:
        sheet.reset_dimensions()  # Some programs write a wrong size, which would cut the sheet short.
        yield from sheet.iter_rows(values_only=True)

    try:
        with warnings.catch_warnings(action="ignore"):
            has_formulas = _inspect_archive(data)
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            sheet = max(shown, key=lambda candidate: _find_header(rows_of(candidate))[0])
            rows: Iterable[Row] = rows_of(sheet)
            if has_formulas:  # One that was never calculated has no value, and is kept as its text.
                written = rows_of(load_workbook(io.BytesIO(data), read_only=True)[sheet.title])
                rows = (tuple(map(_value_or_text, *pair)) for pair in zip(rows, written, strict=True))
            return Table(_bounded(rows), None, sheet.title, [other.title for other in shown if other is not sheet])
    except SheetError:
        raise
    except Exception as error:  # openpyxl raises nearly anything on a damaged file.
        raise SheetError("unreadable") from error


def _value_or_text(value: object, written: object) -> object:
    return written if value is None and isinstance(written, str) else value

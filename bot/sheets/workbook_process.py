"""Reads a workbook from standard input and writes its sheets, pickled.

It is a process of its own because the parser lays a sheet out in full: one far-off cell in a file of 5 kB would take
gigabytes, and running out of memory there cannot be caught.
"""

import io
import pickle
import re
import sys
import warnings
import zipfile
from xml.parsers import expat

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from bot.sheets import limits
from bot.sheets.limits import Allowance, SheetError
from bot.sheets.table import Merge, Sheet

# An error value, or a formula that was never calculated. The parser gives both as empty cells.
_NO_VALUE = re.compile(rb't="e"|</f>(?:<v ?/>|<v></v>|</c>)')


def _archive_parts(data: bytes) -> dict[str, bytes]:
    """The XML of the sheets. Refuses a file that unpacks to too much."""
    if not data.startswith(b"PK"):
        return {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > limits.MAX_UNPACKED_BYTES:
            raise SheetError("too_large_unpacked", megabytes=limits.MAX_UNPACKED_BYTES // 2**20)
        names = [name for name in archive.namelist() if name.startswith("xl/worksheets/") or name == "content.xml"]
        parts = {name: archive.read(name) for name in names}
    if any(b"<!ENTITY" in xml for xml in parts.values()):
        raise SheetError("unreadable")
    return parts


def _open_document_merges(xml: bytes) -> dict[str, list[Merge]]:
    """The parser reports merged ranges only for Excel's formats."""
    merges: dict[str, list[Merge]] = {}
    sheet, row, next_row, column = list[Merge](), 0, 0, 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal sheet, row, next_row, column

        def number(name: str) -> int:
            return int(attributes.get(f"table:number-{name}", 1))

        if tag == "table:table":
            sheet, next_row = merges.setdefault(attributes.get("table:name", ""), []), 0
        elif tag == "table:table-row":
            row, next_row, column = next_row, next_row + number("rows-repeated"), 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            last = (row + number("rows-spanned") - 1, column + number("columns-spanned") - 1)
            if last != (row, column):
                sheet.append(((row, column), last))
            column += number("columns-repeated")

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.Parse(xml, True)
    return merges


def _fill_in_what_has_no_value(data: bytes, sheets: list[Sheet]) -> None:
    """Such a cell is kept as its text, so that it is the row's error rather than a blank."""
    from openpyxl import load_workbook

    for has_values in (True, False):
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=has_values)
        for sheet in sheets:
            source = book[sheet.name]
            source.reset_dimensions()
            written = source.iter_rows(values_only=True, max_row=len(sheet.rows), max_col=limits.MAX_COLUMNS)
            for number, cells in enumerate(written):
                for index, text in enumerate(cells):
                    if isinstance(text, str) and text.startswith(("=", "#")) and sheet.cell(number, index) is None:
                        sheet.put(number, index, text)


def read_sheets(data: bytes) -> list[Sheet]:
    parts = _archive_parts(data)
    lacks_values = any(name != "content.xml" and _NO_VALUE.search(xml) for name, xml in parts.items())
    merges = _open_document_merges(parts["content.xml"]) if b"-spanned" in parts.get("content.xml", b"") else {}
    del parts
    book, allowance, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), Allowance(), list[Sheet]()
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            sheets.append(Sheet(about.name, [], is_hidden=True))
            continue
        source = book.get_sheet_by_name(about.name)
        # Rows come from the top of the sheet, but cells only from its first column in use.
        margin = [None] * source.start[1] if source.start else []
        rows = allowance.rows([*margin, *row] for row in source.iter_rows()) if source.start else []
        sheets.append(Sheet(about.name, rows, source.merged_cell_ranges or merges.get(about.name, [])))
    if lacks_values:
        _fill_in_what_has_no_value(data, [sheet for sheet in sheets if sheet.rows])
    return sheets


def _cap_memory() -> None:
    if sys.platform == "linux":
        import resource

        allowed, ceiling = resource.getrlimit(resource.RLIMIT_AS)
        if allowed == resource.RLIM_INFINITY or allowed > limits.MAX_PARSER_BYTES:
            resource.setrlimit(resource.RLIMIT_AS, (limits.MAX_PARSER_BYTES, ceiling))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _outcome(data: bytes) -> list[Sheet] | SheetError:
    try:
        return read_sheets(data)
    except SheetError as error:
        return error
    except MemoryError:
        return limits.too_many_rows()
    except PasswordError:
        return SheetError("wrong_kind")
    except BaseException:  # On a damaged file the parsers raise nearly anything, a panic included.
        return SheetError("unreadable")


if __name__ == "__main__":
    _cap_memory()
    warnings.simplefilter("ignore")
    pickle.dump(_outcome(sys.stdin.buffer.read()), sys.stdout.buffer)

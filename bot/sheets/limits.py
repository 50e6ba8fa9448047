"""What a spreadsheet may be, and the error for one that is not."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from bot.sheets.table import Row

SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
MAX_BYTES = 10 * 2**20
MAX_UNPACKED_BYTES = 50 * 2**20
MAX_PARSER_BYTES = 400 * 2**20
PARSER_SECONDS = 60
MAX_ROWS = 20_000
MAX_COLUMNS = 100
MAX_CELLS = 600_000
# Room for titles and headings, beside the drives.
_OTHER_ROWS = 1000
_MAX_LINES = 10 * MAX_ROWS


class SheetError(Exception):
    """The whole file is refused. `code` names the message."""

    def __init__(self, code: str, **params: str | float) -> None:
        super().__init__(code)
        self.code, self.params = code, params

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(SheetError, self.code, **self.params), ()


def too_many_rows() -> SheetError:
    return SheetError("too_many_rows", rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS)


class Allowance:
    """Counts a whole file against the limits while it is read."""

    def __init__(self) -> None:
        self._filled = self._cells = 0

    def rows(self, source: Iterable[Sequence[Any]]) -> list[Row]:
        """Blank rows count only if something follows them."""
        kept: list[Row] = []
        for number, row in enumerate(source):
            cells = [None if cell.__class__ is str and not cell.strip() else cell for cell in row]
            while cells and cells[-1] is None:
                cells.pop()
            if not cells:
                continue
            self._filled, self._cells = self._filled + 1, self._cells + len(cells)
            is_too_long = self._filled > MAX_ROWS + _OTHER_ROWS or number > _MAX_LINES
            if is_too_long or len(cells) > MAX_COLUMNS or self._cells > MAX_CELLS:
                raise too_many_rows()
            kept += [()] * (number - len(kept))
            kept.append(tuple(cells))
        return kept

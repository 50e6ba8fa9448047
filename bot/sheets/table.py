"""A file's cells, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

# Without trailing blanks. A blank cell is None.
Row = tuple[Any, ...]
# The first and the last cell, each as row and column.
Merge = tuple[tuple[int, int], tuple[int, int]]


@dataclass
class Sheet:
    # Empty for a CSV file.
    name: str
    rows: list[Row]
    merges: Sequence[Merge] = ()
    is_hidden: bool = False

    def cell(self, row: int, column: int) -> Any:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def put(self, row: int, column: int, value: Any) -> None:
        cells = self.rows[row]
        self.rows[row] = (*cells[:column], *[None] * (column - len(cells)), value, *cells[column + 1 :])


@dataclass
class Book:
    sheets: list[Sheet]
    # None for a workbook.
    delimiter: str | None = None

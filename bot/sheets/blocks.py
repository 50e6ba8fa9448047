"""Finds a sheet's blocks: each a band of headings, and the rows below it up to the next."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from bot.sheets.headings import is_heading_word, meaning_of
from bot.sheets.table import Row, Sheet
from engine.names import fold

_TALLEST_BAND = 3
# Above the first block, this many rows with something in them are searched for headings that mean little to us.
_TITLE_ROWS = 30


@dataclass
class Block:
    # Both are ranges of row indexes.
    band: range
    body: range
    # For each column, its headings from top to bottom.
    headings: list[tuple[str, ...]]


def heading_key(text: str) -> str:
    return " ".join(fold(text).replace("_", " ").split())


def _is_a_figure(cell: Any) -> bool:
    return not isinstance(cell, str) or (cell.lstrip()[:1].isdigit() and not is_heading_word(cell))


def _has_figures(row: Sequence[Any], allowed: float = 0) -> bool:
    cells = [cell for cell in row if cell]
    return sum(map(_is_a_figure, cells)) > allowed * len(cells)


def heading_score(row: Sequence[Any], named: Collection[str] = ()) -> int:
    """How many different things a row names, if it may be a row of headings. Those may include a few years."""
    if _has_figures(row, allowed=0.2):
        return 0
    texts = [cell for cell in row if isinstance(cell, str) and cell]
    meanings = {
        (found.field, found.concepts) for found in map(meaning_of, texts) if found and "unknown" not in found.concepts
    }
    return len(meanings) + (sum(heading_key(text) in named for text in texts) if named else 0)


def _is_sub_heading(row: Row) -> bool:
    """Units, or words such as "Nominal" and "Saída"."""
    cells = [cell for cell in row if cell is not None]
    return bool(cells) and not _has_figures(row) and 2 * sum(map(is_heading_word, cells)) > len(cells)


def _is_group_heading(sheet: Sheet, index: int) -> bool:
    """Several headings over fewer or more columns; one alone is a title, unless it is merged over only some."""
    row = sheet.rows[index]
    filled = [column for column, cell in enumerate(row) if cell is not None]
    return not _has_figures(row) and (len(filled) > 1 or (len(filled) == 1 and filled[0] > 0))


def _band_at(sheet: Sheet, index: int, free_from: int) -> range:
    start, end = index, index + 1
    while end - index < _TALLEST_BAND and end < len(sheet.rows) and _is_sub_heading(sheet.rows[end]):
        end += 1
    # Below an earlier block, a row with no figures may still be one of its drives.
    is_first = free_from == 0
    while start > free_from and end - start < _TALLEST_BAND and _is_group_heading(sheet, start - 1):
        if not (is_first or _is_sub_heading(sheet.rows[start - 1])):
            break
        start -= 1
    return range(start, end)


def _spread_groups(sheet: Sheet, band: range) -> None:
    """A heading stands for every column that it is merged over; where merges are lost, up to the next heading."""
    merges = [merge for merge in sheet.merges if merge[0][0] in band]
    width = max(len(sheet.rows[index]) for index in band)
    for (row, first), (_, last) in merges:
        for column in range(first + 1, min(last + 1, width)):
            sheet.put(row, column, sheet.cell(row, first))
    for row in () if merges else band[:-1]:
        for column in range(1, width):
            left, below = sheet.cell(row, column - 1), sheet.cell(row + 1, column)
            has_sub_headings = below is not None and sheet.cell(row + 1, column - 1) is not None
            # Only a heading that says too little alone ("kW", "Saída") is taken to continue its neighbour's group.
            if sheet.cell(row, column) is None and left and has_sub_headings and _needs_group(str(left), str(below)):
                sheet.put(row, column, left)


def _needs_group(group: str, heading: str) -> bool:
    alone, together = meaning_of(heading), meaning_of(group, heading)
    return alone is None or alone.field == "description" or (together is not None and together.field != alone.field)


def _fill_merged_rows(sheet: Sheet, body: range) -> None:
    """A cell merged down several rows holds for each."""
    for (first, column), (last, _) in sheet.merges:
        if first in body and (value := sheet.cell(first, column)) is not None:
            for row in range(first + 1, min(last + 1, body.stop)):
                if sheet.rows[row]:
                    sheet.put(row, column, value)


def _headings(sheet: Sheet, band: range) -> list[tuple[str, ...]]:
    columns = range(max(len(sheet.rows[index]) for index in band))
    cells = ([sheet.cell(row, column) for row in band] for column in columns)
    return [tuple(dict.fromkeys(" ".join(str(cell).split()) for cell in parts if cell is not None)) for parts in cells]


def _bands(sheet: Sheet, named: Collection[str]) -> list[range]:
    bands: list[range] = []
    for index, row in enumerate(sheet.rows):
        free_from = bands[-1].stop if bands else 0
        if index >= free_from and len(row) > 1 and heading_score(row, named) >= 2:
            bands.append(_band_at(sheet, index, free_from))
    if bands:
        return bands
    filled = [index for index, row in enumerate(sheet.rows) if row][:_TITLE_ROWS]
    plain = [index for index in filled if not _has_figures(sheet.rows[index])]
    best = max(plain, key=lambda index: (heading_score(sheet.rows[index], named), len(sheet.rows[index])), default=None)
    return [] if best is None else [range(best, best + 1)]


def find_blocks(sheet: Sheet, named: Collection[str] = ()) -> list[Block]:
    """`named` holds the headings that the person has explained. Merged cells are filled in on the way."""
    bands, blocks = _bands(sheet, named), []
    for band, end in zip(bands, [*(band.start for band in bands[1:]), len(sheet.rows)], strict=False):
        body = range(band.stop, end)
        _spread_groups(sheet, band)
        _fill_merged_rows(sheet, body)
        blocks.append(Block(band, body, _headings(sheet, band)))
    return blocks

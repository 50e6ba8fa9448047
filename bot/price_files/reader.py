"""A price list's file, row by row."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.price_files.articles import article_of, code_text, shows_lost_zeros
from bot.price_files.cells import (
    check_price_is_for_one,
    currencies_in,
    decimal_signs,
    is_inactive,
    read_lead_time,
    read_price,
    read_stock,
)
from bot.price_files.columns import Columns, columns_of
from bot.price_files.problems import Refused, RowProblem, Skipped
from bot.sales.prices import Offer, articles_by_code
from bot.sheets.blocks import heading_key
from bot.sheets.cells import text_of
from bot.sheets.files import open_book
from bot.sheets.limits import SheetError
from bot.sheets.table import Book, Row

_LONGEST_LABEL, _LONGEST_HEADINGS = 60, 200


class Line(NamedTuple):
    sheet: str
    # As the spreadsheet shows it.
    number: int
    columns: Columns
    row: Row

    @property
    def label(self) -> str:
        cells = self.columns.cells(self.row, "code", "name")
        return " ".join(text_of(cell) if isinstance(cell, str) else code_text(cell) for cell in cells)[:_LONGEST_LABEL]


@dataclass
class PriceFile:
    offers: dict[str, Offer] = field(default_factory=dict)
    problems: list[tuple[Line, RowProblem]] = field(default_factory=list)
    # Those that its prices and their headings name.
    currencies: set[str] = field(default_factory=set)
    # Heading → field.
    columns: dict[str, str] = field(default_factory=dict)
    sheets_left_out: list[str] = field(default_factory=list)
    # Codes taken with no name beside them, which a lost zero would have made of another.
    bare_codes: dict[str, str] = field(default_factory=dict)


def _lines(book: Book, corrections: Mapping[str, str]) -> Iterator[Line]:
    """Each under the nearest headings above it."""
    for sheet in book.sheets:
        columns = None
        for number, row in enumerate(sheet.rows, 1):
            if headings := columns_of(row, corrections):
                columns = headings
            elif columns and row:
                yield Line(sheet.name, number, columns, row)


def _offer(line: Line, decimal_sign: str | None, delimiter: str | None) -> Offer:
    columns, row = line.columns, line.row
    # An unquoted decimal comma shifts every cell after it.
    if delimiter == "," and len(row) > len(columns.headings):
        raise Refused("too_many_cells")
    if is_inactive(columns.cell(row, "status")):
        raise Skipped("inactive")
    for cell in columns.cells(row, "per"):
        check_price_is_for_one(cell)
    return Offer(
        price=read_price(columns.cell(row, "price"), decimal_sign),
        stock=read_stock(columns.cell(row, "stock"), decimal_sign),
        lead_time=read_lead_time(columns.cell(row, "lead_time"), columns.days_each),
    )


def read_price_file(data: bytes, corrections: Mapping[str, str]) -> PriceFile:
    """`corrections` gives a heading's field. Raises SheetError if the file as a whole cannot be read."""
    book = open_book(data)
    lines = list(_lines(book, {heading_key(heading): name for heading, name in corrections.items()}))
    if not lines:
        seen = next((row for sheet in book.sheets for row in sheet.rows if len(row) > 1), ())
        raise SheetError(
            "no_price_columns", names=", ".join(text_of(cell) for cell in seen if cell)[:_LONGEST_HEADINGS]
        )
    known = {heading_key(text_of(cell)) for row in {line.columns.headings for line in lines} for cell in row if cell}
    if strange := [heading for heading in corrections if heading_key(heading) not in known]:
        raise SheetError("no_such_column", names=", ".join(strange))
    signs = decimal_signs(line.columns.cell(line.row, "price") for line in lines) or {
        "," if book.delimiter == ";" else ""
    }
    decimal_sign = signs.pop() if len(signs) == 1 else None
    may_be_numbers = shows_lost_zeros([cell for line in lines for cell in line.columns.cells(line.row, "code")])
    used = {line.sheet for line in lines}
    found = PriceFile(sheets_left_out=[s.name for s in book.sheets if s.name not in used and (s.rows or s.is_hidden)])
    first_lines: dict[str, Line] = {}
    for line in lines:
        columns, cells = line.columns, line.columns.cells(line.row, "code", "name")
        try:
            article = article_of(cells, may_be_numbers)
            offer = _offer(line, decimal_sign, book.delimiter)
            if found.offers.setdefault(article, offer) != offer:
                raise Refused("listed_twice", article=article, row=str(first_lines[article].number))
        except RowProblem as problem:
            found.problems.append((line, problem))
            continue
        first_lines.setdefault(article, line)
        found.currencies |= currencies_in([columns.cell(line.row, "price"), columns.cell(columns.headings, "price")])
        found.columns |= columns.fields
        if len(cells) == 1 and (twin := articles_by_code().get(f"{code_text(cells[0])}0")):
            found.bare_codes[code_text(cells[0])] = twin
    return found

"""A file of drives: its blocks and columns, what it lacks, and each row's size."""

from collections import Counter
from typing import NamedTuple

from bot.drives.drive import Selector
from bot.reading.answers import means
from bot.reading.lexer import lex
from bot.sheets.answer_cells import drop_earlier_answers
from bot.sheets.blocks import Block, find_blocks, heading_key
from bot.sheets.cells import described, text_of
from bot.sheets.choices import Choices, ColumnUse, OpenMachine, Survey
from bot.sheets.columns import Layout, judge_columns, missing_fields
from bot.sheets.files import open_book
from bot.sheets.limits import MAX_COLUMNS, MAX_ROWS, SheetError, too_many_rows
from bot.sheets.rows import OpenName, RowFacts, read_row
from bot.sheets.sizing import Sized, shows_electric, size_row
from bot.sheets.table import Row, Sheet
from engine import select_coupling

# Longer than any word for a sum.
_LONGEST_SUM = 14
_MACHINES_SURVEYED = 8


class Part(NamedTuple):
    """A block that holds drives."""

    sheet: Sheet
    block: Block
    layout: Layout
    # The indexes of the rows that are drives.
    drives: list[int]


def _is_a_drive(row: Row, layout: Layout) -> bool:
    """Neither a sum nor a section's title."""
    filled = [cell for cell in row if cell is not None]
    first = next(iter(filled), None)
    if isinstance(first, str) and len(first) <= _LONGEST_SUM and first[:2].isalpha() and means(lex(first), "sum"):
        return False
    if len(filled) != 1:
        return bool(filled)
    is_in_a_used_column = len(row) <= len(layout.columns) and layout.columns[len(row) - 1].field is not None
    if not isinstance(first, str):
        return is_in_a_used_column
    reading = described(text_of(first))
    return reading.mentions("power") or (
        reading.mentions("machine") and (is_in_a_used_column or bool(reading.strays or reading.unread))
    )


class Batch:
    """Refuses a bad file at once; the rows are sized only as they are asked for."""

    def __init__(self, data: bytes, choices: Choices | None = None) -> None:
        self.book, self.choices = open_book(data), choices or Choices()
        drop_earlier_answers(self.book)
        corrections = {heading_key(heading): field for heading, field in self.choices.columns.items()}
        found = [
            Part(sheet, block, layout, [index for index in block.body if _is_a_drive(sheet.rows[index], layout)])
            for sheet in self.book.sheets
            for block in find_blocks(sheet, corrections)
            for layout in [judge_columns(sheet, block, corrections)]
        ]
        found = [part for part in found if part.drives]
        if not found:
            raise SheetError("empty")
        # A block with a power or a speed is a list of drives, even if its rows can only say what they lack.
        lacks = [missing_fields(part.layout) for part in found]
        self.missing = min(lacks, key=len)
        self.parts = [part for part, fields in zip(found, lacks, strict=True) if len(fields) < 2] or found
        self._drives = [(part, index) for part in self.parts for index in part.drives]
        self.count = len(self._drives)
        if self.count > MAX_ROWS:
            raise too_many_rows()

    @property
    def sheets_left_out(self) -> list[str]:
        used = {part.sheet.name for part in self.parts}
        return [sheet.name for sheet in self.book.sheets if sheet.name not in used and (sheet.rows or sheet.is_hidden)]

    @property
    def unknown_headings(self) -> list[str]:
        """Those that were corrected, but are not in the file."""
        columns = (parts for part in self.parts for parts in part.block.headings)
        known = {heading_key(name) for parts in columns for name in (" / ".join(parts), *parts)}
        return [heading for heading in self.choices.columns if heading_key(heading) not in known]

    def facts_of(self, part: Part, index: int) -> RowFacts:
        row = part.sheet.rows[index]
        # An unquoted decimal comma shifts every cell after it.
        if self.book.delimiter == "," and len(row) > len(part.layout.columns):
            facts = RowFacts()
            facts.fail("row", "too_many_cells")
            return facts
        return read_row(part.layout, row, self.choices)

    def has_open_machines(self, part: Part) -> bool:
        place = next((column.index for column in part.layout.of("machine")), MAX_COLUMNS)
        one_of_each = {part.sheet.cell(index, place): index for index in part.drives}
        return any(self.facts_of(part, index).open_name for index in one_of_each.values())

    def size(self, number: int, select: Selector = select_coupling) -> Sized:
        """Drives are numbered from 0, in the file's order."""
        part, index = self._drives[number]
        return size_row(
            Sized(part.sheet.name, index + 1, self.facts_of(part, index)), part.layout, self.choices, select
        )

    def column_uses(self) -> list[ColumnUse]:
        """Each heading once, the used ones first."""
        uses = {
            (column.heading, column.field): ColumnUse(
                heading=column.heading,
                field=column.field,
                unit=column.unit if column.field else None,
                sample=next(iter(column.samples), "")[:20],
            )
            for part in self.parts
            for column in part.layout.columns
            if column.heading
        }
        return sorted(uses.values(), key=lambda use: use.field is None)

    def survey(self) -> Survey:
        lacking, counts, names = Counter[str](), Counter[str](), dict[str, OpenName]()
        for part in [] if self.missing else self.parts:
            for facts in (self.facts_of(part, index) for index in part.drives):
                if facts.error or not facts.values.keys() & {"power", "torque"}:
                    continue
                slots = ["hours", "starts", *["driver"] * (not shows_electric(facts, part.layout))]
                lacking.update(
                    slot for slot in slots if slot not in facts.values and getattr(self.choices, slot) is None
                )
                if facts.open_name and facts.open_name.key:
                    counts[facts.open_name.key] += 1
                    names.setdefault(facts.open_name.key, facts.open_name)
        machines = [
            OpenMachine(key=key, name=names[key].typed, rows=count, options=names[key].options)
            for key, count in counts.most_common(_MACHINES_SURVEYED)
        ]
        return Survey(
            drives=self.count, columns=self.column_uses(), missing=self.missing, lacking=lacking, machines=machines
        )

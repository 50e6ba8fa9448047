"""Opens CSV, xlsx, xls and ods files as people save them. The kind is told from the content, not the name."""

import csv
import io
import os
import pickle
import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from bot.encodings import decode_text
from bot.sheets import limits
from bot.sheets.blocks import heading_score
from bot.sheets.limits import Allowance, SheetError
from bot.sheets.table import Book, Sheet

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# The delimiter is judged on this much of a file.
_SAMPLE_CHARACTERS, _SAMPLE_LINES = 65_536, 200


def open_book(data: bytes) -> Book:
    if len(data) > limits.MAX_BYTES:
        raise SheetError("too_large", megabytes=limits.MAX_BYTES // 2**20)
    return _open_workbook(data) if data.startswith(_WORKBOOK_MARKS) else _open_text(decode_text(data))


def _open_text(text: str) -> Book:
    if "\x00" in text:
        raise SheetError("unreadable")
    text = re.sub(r'\A"?sep=."?[;,\t]*(?=[\r\n])', "", text, flags=re.I)

    def read(delimiter: str, part: str, strict: bool) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(part, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)

    def merit(delimiter: str) -> tuple[int, int]:
        rows = islice(read(delimiter, text[:_SAMPLE_CHARACTERS], False), _SAMPLE_LINES)
        return max(((heading_score(row[: limits.MAX_COLUMNS]), len(row)) for row in rows), default=(0, 0))

    try:
        delimiter = max(";,\t|", key=merit)
        try:
            rows = Allowance().rows(read(delimiter, text, True))
        except csv.Error:
            # A stray quote would swallow the rows after it, so each line is read by itself.
            rows = Allowance().rows(next(read(delimiter, line, False), []) for line in text.splitlines())
    except csv.Error:
        raise SheetError("unreadable") from None
    return Book([Sheet("", rows)], delimiter)


def _open_workbook(data: bytes) -> Book:
    # -P and an explicit path: the working folder may hold some other package called "bot".
    command = (sys.executable, "-P", "-m", "bot.sheets.workbook_process")
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])}
    try:
        done = subprocess.run(
            command, input=data, capture_output=True, env=environment, timeout=limits.PARSER_SECONDS, check=True
        )
    except subprocess.SubprocessError:  # It ran out of memory or time.
        raise limits.too_many_rows() from None
    outcome = pickle.loads(done.stdout)
    if isinstance(outcome, SheetError):
        raise outcome
    return Book(outcome)

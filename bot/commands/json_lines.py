"""Reads a JSON Lines file of requests; a bad line is an error of its own and stops nothing."""

import codecs
import io
import json
import sys
from collections.abc import Iterator
from typing import Any

from bot.encodings import OR_WINDOWS_1252
from engine import RequestError
from engine.validation import Limit

MAX_LINE = 65_536


def request_lines(name: str) -> Iterator[str]:
    """The lines that are not blank, one at a time, so that a pipe gets each answer at once."""
    with open(sys.stdin.fileno() if name == "-" else name, "rb", closefd=name != "-") as raw:
        utf16 = raw.peek(2)[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
        text = io.TextIOWrapper(raw, "utf-16" if utf16 else "utf-8-sig", "replace" if utf16 else OR_WINDOWS_1252)
        while line := text.readline(MAX_LINE + 1):
            rest = line
            while len(rest) > MAX_LINE and not rest.endswith("\n"):
                rest = text.readline(MAX_LINE + 1)
            if line.strip():
                yield line


def parse_line(line: str) -> dict[str, Any]:
    if len(line) > MAX_LINE:
        raise RequestError("request", "line_too_long", Limit(0, MAX_LINE))
    try:
        fields = json.loads(line, object_pairs_hook=_without_repeats)
    except RequestError:
        raise
    except (ValueError, RecursionError):
        fields = None
    # An acceptance case wraps its request, and can be piped in as it is.
    fields = fields.get("request", fields) if isinstance(fields, dict) else None
    if not isinstance(fields, dict):
        raise RequestError("request", "not_json")
    return fields


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if fields.setdefault(name, value) is not value:
            raise RequestError(name, "repeated_field")
    return fields

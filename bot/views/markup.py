"""Acopla's own small markup, which every message is written in, and its one parser.

It is written like HTML: `b`, `i`, `code`, `pre`, `a href` and `blockquote expandable`, with `&lt;`, `&gt;` and
`&amp;` for those signs themselves. Each channel, and the PDF, renders it in its own way.
"""

import html
import re
from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

_TAG = re.compile(r'<(?P<closes>/?)(?P<name>b|i|code|pre|a|blockquote)(?: href="(?P<address>[^"]*)"| expandable)?>')


class Style(Enum):
    BOLD = "b"
    ITALIC = "i"
    CODE = "code"
    # Text to copy as a whole.
    BLOCK = "pre"
    LINK = "a"
    # Opens on a tap.
    FOLDED = "blockquote"


class Span(NamedTuple):
    style: Style
    parts: list["str | Span"]
    address: str = ""


def parse(markup: str) -> list[str | Span]:
    """
    >>> parse("a &lt; <b>b</b>")
    ['a < ', Span(style=<Style.BOLD: 'b'>, parts=['b'], address='')]
    """
    open_parts, place = [list[str | Span]()], 0
    for tag in _TAG.finditer(markup):
        if tag.start() > place:
            open_parts[-1].append(html.unescape(markup[place : tag.start()]))
        place = tag.end()
        if not tag["closes"]:
            span = Span(Style(tag["name"]), [], html.unescape(tag["address"] or ""))
            open_parts[-1].append(span)
            open_parts.append(span.parts)
        elif len(open_parts) > 1:
            open_parts.pop()
    if place < len(markup):
        open_parts[-1].append(html.unescape(markup[place:]))
    return open_parts[0]


def render(markup: str, plain: Callable[[str], str], styled: Callable[[Style, str, str], str]) -> str:
    """`plain` makes text safe. `styled` gets a style, its rendered content, and a link's address."""

    def rendered(parts: list[str | Span]) -> str:
        return "".join(
            plain(part) if isinstance(part, str) else styled(part.style, rendered(part.parts), part.address)
            for part in parts
        )

    return rendered(parse(markup))


def to_plain(markup: str) -> str:
    if "<" not in markup:
        return html.unescape(markup)
    return render(markup, str, lambda style, inner, address: f"{inner}: {address}" if address else inner)

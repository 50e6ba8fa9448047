"""Splits a text once, keeping each token's place."""

import re
import unicodedata
from typing import NamedTuple

from engine.names import fold

# One character for one, so that positions hold.
_SIGNS = str.maketrans(
    {"º": "°", "˚": "°", "×": "x", "¹": "1", "²": "2", "³": "3", "⋅": "·", "∙": "·", "\r": " "}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’‘´′`", "'")
    | dict.fromkeys("–—−‑⁻", "-")
    | dict.fromkeys("Øø∅Φφϕ", "⌀")
    | dict.fromkeys("_•\u200b\u200e\u200f\ufeff\ufe0f", " ")
)
_STAMP = r"(?:\d{1,4}[/.-]\d{1,2}(?:[/.-]\d{2,4})?,?\ )"
_TIME = r"\d{1,2}:\d\d(?::\d\d)?(?:\ ?[AaPp][Mm])?"
_TOKEN = re.compile(
    rf"""
    # Who wrote a line of a forwarded chat, and when: "[08:01] Ana:", "21/12/26 08:01 - Ana:" or "Ana, [21/12 08:01]".
      (?P<turn> \[{_STAMP}?{_TIME}(?:,\ [\d/.-]{{3,10}})?\]\ ?(?:[^:\n]{{1,50}}:)?
              | ^{_STAMP}?{_TIME}\ (?:-\ )?[^:\n\d]{{1,50}}:
              | ^[^\n\[]{{1,50}},\ \[{_STAMP}{_TIME}\]:? )
    | (?P<address> (?:https?://|www\.)\S{{1,300}} | (?<![\w.-])[\w.-]{{1,64}}@[^\W\d][\w-]{{0,63}}\.[\w.]{{2,20}} )
    | (?P<vulgar> [½¼¾⅓⅔⅛⅜⅝⅞] )
    | (?P<number> \d+(?:[.,]\d+)* | (?<![\w.,)"])[.,]\d+ )
    | (?P<word> [^\W\d_½¼¾⅓⅔⅛⅜⅝⅞]+ )
    | (?P<newline> \n )
    | (?P<sign> [^\s*] )
    """,
    re.VERBOSE | re.MULTILINE,
)


_MOST_ROWS, _LONGEST_HEADING = 20, 30


class Token(NamedTuple):
    kind: str
    # In lower case, without accents.
    text: str
    start: int
    end: int
    # No space stands before it.
    is_glued: bool


def plain_signs(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_SIGNS)


def untabled(text: str) -> str:
    """Rows pasted from a spreadsheet, with each cell's heading written beside it.

    >>> untabled("Máquina\\tkW\\trpm\\nmoinho\\t5,5\\t1745")
    'Máquina: moinho, kW: 5,5, rpm: 1745'
    """
    lines, headings, rows = [], list[str](), 0
    for line in text.split("\n"):
        cells = line.split("\t")
        if len(cells) > 2 and not any(cell[:1].isdigit() for cell in cells) and not headings:
            headings = cells
        elif len(cells) == len(headings):
            rows += 1
            lines.append(
                ", ".join(
                    f"{heading[:_LONGEST_HEADING]}: {cell}"
                    for heading, cell in zip(headings, cells, strict=True)
                    if cell
                )
            )
        else:
            lines.append(line)
    # With no row below them, the "headings" were the message itself.
    return "\n".join(lines) if 0 < rows <= _MOST_ROWS else text


def tokenise(text: str) -> list[Token]:
    """`text` has been through `plain_signs`.

    >>> [token.text for token in tokenise(plain_signs("Ø1½” 7,5CV"))]
    ['⌀', '1', '1', '/', '2', '"', '7,5', 'cv']
    """
    tokens: list[Token] = []
    is_quoting = False
    for match in _TOKEN.finditer(text):
        kind, (start, end) = match.lastgroup or "", match.span()
        if kind == "vulgar":
            top, bottom = fold(match[0]).split("⁄")
            parts = (("number", top, False), ("sign", "/", True), ("number", bottom, True))
            tokens += [Token(part, piece, start, end, is_glued) for part, piece, is_glued in parts]
        else:
            is_glued = bool(tokens) and tokens[-1].end == start and tokens[-1].kind not in ("newline", "turn")
            if match[0] == '"' and (
                is_quoting or (text[end : end + 1].isalpha() and not text[start - 1 : start].isdigit())
            ):
                is_quoting = not is_quoting  # A quotation's marks, unlike an inch's, come in pairs.
                continue
            tokens.append(Token(kind, match[0] if kind == "sign" else fold(match[0]), start, end, is_glued))
    return tokens

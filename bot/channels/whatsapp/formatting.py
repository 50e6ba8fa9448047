"""Acopla's markup as WhatsApp text, and that text cut to length."""

import re
import unicodedata

from bot.views.markup import Style, render

_MARKERS = {Style.BOLD: "*", Style.ITALIC: "_", Style.CODE: "`"}
# WhatsApp has no escape, so text gets look-alikes. A link gets the codes, which lead to the same place.
_LOOK_ALIKES = str.maketrans("*_~`", "∗＿∼ˋ")
_CODES = str.maketrans({sign: f"%{ord(sign):X}" for sign in "*_~`"})
_LINE_OPENERS = {">": "›", "-": "–"}
_URL = re.compile(r"(https?://\S+)")
# It opens WhatsApp with a copy of the message, which here can simply be forwarded.
_FORWARDING_LINK = "https://wa.me/?text="


def length(text: str) -> int:
    """In UTF-16 units, the strictest reading of Meta's "characters"."""
    return len(text.encode("utf-16-le", "replace")) // 2


def cut(text: str, most: int) -> str:
    return text.encode("utf-16-le", "replace")[: 2 * most].decode("utf-16-le", "ignore")


def _plain(text: str) -> str:
    parts = _URL.split(text)
    return "".join(part.translate(_CODES if index % 2 else _LOOK_ALIKES) for index, part in enumerate(parts))


def _styled(style: Style, inner: str, address: str) -> str:
    if style is Style.LINK:
        return "" if address.startswith(_FORWARDING_LINK) else f"{inner}: {address.translate(_CODES)}"
    if marker := _MARKERS.get(style):
        # Markers work only next to a word and within a line; and so a message can be split at any line.
        return re.sub(r"\S(?:.*\S)?", lambda line: marker + line[0] + marker, inner.replace(marker, ""))
    return inner


def formatted(markup: str) -> str:
    """
    >>> formatted("<b>MB38 </b>for *P_1*")
    '*MB38* for ∗P＿1∗'
    """
    text = unicodedata.normalize("NFC", render(markup, _plain, _styled))
    text = re.sub(r"(?m)^[>-](?= )", lambda opener: _LINE_OPENERS[opener[0]], text)
    return re.sub(r"\n{3,}", "\n\n", text).strip()


def pieces(text: str, most: int) -> list[str]:
    """Split between paragraphs if it can be, else between lines, else between words."""
    found = []
    while length(text) > most:
        head = cut(text, most)
        end = next((at for gap in ("\n\n", "\n", " ") if (at := head.rfind(gap)) > 0), len(head))
        found.append(text[:end].rstrip())
        text = text[end:].lstrip()
    return [*found, text] if text else found

"""Lays each selection out on one A4 page; a crowded one is scaled down rather than cut."""

import io
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from babel.dates import format_date
from reportlab.lib.colors import HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame, HRFlowable, Paragraph, Spacer, Table

from bot.datasheet.content import Content
from bot.drawings.canvas import ACCENT, INK, MUTED
from bot.drawings.vector import to_vectors
from bot.views import markup
from bot.views.markup import Style, to_plain
from bot.views.voice import Markup, Voice, bold, escape, join

_MARGIN, _GUTTER = 40, 18
_INNER = A4[0] - 2 * _MARGIN
_BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9, leading=12.2, textColor=HexColor(INK), spaceAfter=1.5)
_LISTED = ParagraphStyle("listed", _BODY, leftIndent=13, bulletFontSize=9)
_HEADING = ParagraphStyle("heading", _BODY, fontName="Helvetica-Bold", textColor=HexColor(ACCENT), spaceBefore=9)
_TITLE = ParagraphStyle("title", _BODY, fontSize=19, leading=24)
_LEAD = ParagraphStyle("lead", _BODY, fontSize=11, leading=14.5)
_SIDE = ParagraphStyle("side", _BODY, fontSize=13, leading=17, textColor=HexColor(ACCENT))
_SMALL = ParagraphStyle("small", _BODY, fontSize=7.5, leading=10, textColor=HexColor(MUTED))
_BRAND = ParagraphStyle("brand", _BODY, fontSize=14, leading=18, textColor=white)
_ON_DARK = ParagraphStyle("on dark", _BODY, textColor=white)
_ON_DARK_RIGHT = ParagraphStyle("on dark, right", _ON_DARK, alignment=2)
# Beyond Windows-1252, the standard fonts have these in Symbol and ZapfDingbats.
_SYMBOLS = "√≥≤−→✔"


@dataclass(frozen=True)
class Letterhead:
    distributor: str | None
    contact: str | None
    tag: str | None
    day: date


def _printable(character: str) -> str:
    """The standard fonts are Western European: other letters lose their accents, and pictures are dropped."""
    if character in _SYMBOLS or character.encode("cp1252", "ignore"):
        return character
    if unicodedata.category(character)[0] not in "LN":
        return ""
    return unicodedata.normalize("NFKD", character).encode("cp1252", "ignore").decode("cp1252") or "?"


def _text(text: str, style: ParagraphStyle = _BODY, bullet: str | None = None) -> Paragraph:
    written = markup.render(escape(text), lambda plain: "".join(map(_printable, escape(plain))), _styled)
    return Paragraph(written.strip().replace("\n", "<br/>"), style, bulletText=bullet)


def _styled(style: Style, inner: str, address: str) -> str:
    return {Style.BOLD: f"<b>{inner}</b>", Style.ITALIC: f"<i>{inner}</i>"}.get(style, inner)


def _section(t: Voice, name: str, body: Sequence[Flowable | Markup]) -> list[Flowable]:
    rule = HRFlowable(width="100%", thickness=0.6, color=HexColor("#c9ced6"), spaceAfter=4)
    items = [_text(item) if isinstance(item, str) else item for item in body]
    return [_text(t.plain(f"pdf.{name}").upper(), _HEADING), rule, *items] if items else []


def _band(cells: Sequence[Sequence[Flowable]], colour: str | None = None, shares: Sequence[float] = (1,)) -> Table:
    """Side by side across the page, on a colour or on nothing."""
    pad = 9 if colour else 0
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "MIDDLE" if colour else "TOP")]
    style += [(f"{side}PADDING", (0, 0), (-1, -1), pad) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
    style += [("BACKGROUND", (0, 0), (-1, -1), HexColor(colour))] if colour else []
    style += [("LEFTPADDING", (1, 0), (1, 0), _GUTTER)] if len(cells) > 1 else []
    return Table([[list(cell) for cell in cells]], [f"{100 * share}%" for share in shares], style=style, spaceBefore=8)


def _notice(heading: Markup, items: Sequence[Markup]) -> Table:
    listed = [_text(item, _LISTED, "•") for item in items]
    return _band([[_text(to_plain(heading).upper(), _HEADING), *listed]], "#fdf1e4")


def _story(t: Voice, content: Content, head: Letterhead) -> list[Flowable]:
    brand = [
        _text(bold(head.distributor or "Acopla"), _BRAND),
        *([_text(head.contact, _ON_DARK)] if head.contact else []),
    ]
    issued = [
        _text(bold(t("pdf.title")), _ON_DARK_RIGHT),
        _text(format_date(head.day, "long", t.locale), _ON_DARK_RIGHT),
    ]
    story: list[Flowable] = [_band([brand, issued], INK, (0.66, 0.34)), Spacer(0, 12)]
    if content.side:
        story.append(_text(bold(content.side), _SIDE))
    if content.blockers:
        story += [_notice(t("pdf.blockers"), content.blockers), Spacer(0, 10)]
    story += [_text(content.title, _TITLE), _text(content.subtitle, _LEAD)]
    if head.tag:
        story.append(_text(t("pdf.tag", tag=head.tag), _LEAD))
    left = _section(t, "duty", content.duty) + _section(t, "calculation", content.calculation)
    right: list[Flowable] = []
    if content.drawing:
        picture = to_vectors(content.drawing, _INNER / 2 - _GUTTER)
        right = _section(t, "dimensions", [picture, *content.dimensions])
    story.append(_band([left, right], shares=(0.5, 0.5)) if right else _band([left]))
    if content.warnings:
        story.append(_notice(t("pdf.warnings"), content.warnings))
    if content.order:
        story.append(
            _band([[_text(t.plain("pdf.order").upper(), _HEADING), _text(bold(content.order), _LEAD)]], "#eef1f5")
        )
    story += _section(t, "alternatives", content.alternatives)
    if content.steps:
        steps = [_text(step, _LISTED, f"{number}.") for number, step in enumerate(content.steps, 1)]
        story += _section(t, "assembly", [*content.before_steps, *steps, *content.after_steps])
    return story


def _frame(scale: float) -> Frame:
    return Frame(_MARGIN / scale, 54 / scale, _INNER / scale, (A4[1] - 84) / scale, 0, 0, 0, 0)


def _draw_page(t: Voice, content: Content, head: Letterhead, page: Canvas) -> None:
    for scale in (percent / 100 for percent in range(100, 30, -3)):
        left_over = _story(t, content, head)
        _frame(scale).addFromList(left_over, Canvas(io.BytesIO()))
        if not left_over:
            break
    page.saveState()
    page.scale(scale, scale)
    _frame(scale).addFromList(_story(t, content, head), page)
    page.restoreState()
    Frame(_MARGIN, 20, _INNER, 28, 0, 0, 0, 0).add(_text(t("pdf.footer"), _SMALL), page)
    page.showPage()


def _names(contents: Sequence[Content]) -> str:
    return " + ".join(content.name for content in contents if content.name)


def render(t: Voice, contents: Sequence[Content], head: Letterhead) -> bytes:
    data = io.BytesIO()
    page = Canvas(data, A4, lang=str(t.locale).replace("_", "-"))
    page.setTitle(to_plain(join(" · ", (t("pdf.title"), _names(contents)))))
    page.setAuthor(head.distributor or "Acopla")
    for content in contents:
        _draw_page(t, content, head, page)
    page.save()
    return data.getvalue()


def file_name(contents: Sequence[Content], tag: str | None) -> str:
    ascii_tag = unicodedata.normalize("NFKD", tag or "").encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", f"Acopla {_names(contents)} {ascii_tag[:40]}")) + ".pdf"

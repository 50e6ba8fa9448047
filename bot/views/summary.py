"""A selection in plain words: to pass on, to order from, and to recognise in a list."""

from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote

from bot.views import coupling_result, ring_card, ring_result
from bot.views.coupling_reasons import assumed_shaft_line, blockers, information, query_text, warning_texts
from bot.views.markup import to_plain
from bot.views.message import Job, Message
from bot.views.values import machine_name
from bot.views.voice import Markup, Voice, escape, join, lines, paragraphs
from engine import CouplingAnswer, FamilyAnswer, RingAnswer, families, hub_machining, rings, sizes, with_usual_shaft
from engine.codes import Caution

Result = CouplingAnswer | RingAnswer


class Part(NamedTuple):
    """One coupling of a drive, with the family on show."""

    result: Result
    family: str = ""
    side: str = "none"


def coupling_warnings(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> list[Markup]:
    """What a reader who was not in the conversation must act on, apart from the blockers."""
    open_questions = [query_text(t, answer, query) for query in answer.queries if not query.doubts_a_figure]
    return [*filter(None, [assumed_shaft_line(t, answer)]), *warning_texts(t, answer, found), *open_questions]


def _bore_order(t: Voice, shaft: float | None) -> Markup:
    if shaft is None:
        return t("order.bore_to_confirm")
    hub = hub_machining(shaft)
    if hub.key:
        return t("order.bore", bore=shaft, width=hub.key.width_mm, depth=hub.key.hub_depth_mm)
    return t("order.bore_key_to_confirm", bore=shaft)


def article_text(t: Voice, name: str) -> Markup:
    """A coupling or a ring, as an order names it."""
    size = sizes().get(name)
    if size is None:
        return t("order.ring", size=ring_card.ring_name(name))
    coupling = t("order.coupling", maker=families()[size.family].maker, size=name)
    return join(", ", (coupling, t("order.code", code=size.code) if size.code else None))


def coupling_order(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Markup:
    request = answer.request
    driver, driven = (_bore_order(t, shaft) for shaft in (request.driver_shaft_mm, request.driven_shaft_mm))
    balanced = t("order.balanced") if Caution.BALANCE in found.warnings else None
    return join(", ", (article_text(t, found.size or ""), t("order.bores", driver=driver, driven=driven), balanced))


def ring_order(t: Voice, answer: RingAnswer) -> Markup:
    return join(
        ", ", (article_text(t, answer.size or ""), t("ring.is_stainless") if answer.request.stainless else None)
    )


def coupling_order_line(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Markup:
    return t("order.line", pieces=1, item=coupling_order(t, answer, found))


def ring_order_line(t: Voice, answer: RingAnswer) -> Markup:
    return t("order.line", pieces=answer.count or 1, item=ring_order(t, answer))


def summary_text(t: Voice, parts: Sequence[Part], tag: str | None, *, with_order: bool = True) -> str:
    bodies = [
        _ring_summary(t, result, with_order)
        if isinstance(result, RingAnswer)
        else _coupling_summary(t, with_usual_shaft(result), family, with_order)
        for result, family, _ in parts
    ]
    sided = (
        coupling_result.with_side(t, Message(body), part.side).text for body, part in zip(bodies, parts, strict=True)
    )
    return to_plain(lines(tag, paragraphs(*sided)))


def _ring_summary(t: Voice, answer: RingAnswer, with_order: bool) -> Markup:
    if answer.size is None:
        return ring_result.result_text(t, answer)
    return paragraphs(
        lines(
            ring_order_line(t, answer) if with_order else None,
            ring_result.hub_lines(t, answer)[0],
            *ring_result.stack_lines(t, answer),
        ),
        lines(*ring_result.duty_lines(t, answer.request), *ring_result.rating_lines(t, answer)),
        lines(*ring_result.information_texts(t, answer)),
        lines(*map(coupling_result.warned, ring_result.warning_texts(t, answer, rings()[answer.size]))),
    )


def _coupling_summary(t: Voice, answer: CouplingAnswer, family: str, with_order: bool) -> Markup:
    found = answer.sized_or_best(family)
    if found is None:
        return coupling_result.nothing_fits_text(t, answer)
    ratings = coupling_result.rating_lines(t, found, sizes()[found.size or ""])
    return paragraphs(
        lines(*map(coupling_result.warned, blockers(t, answer, found))),
        coupling_order_line(t, answer, found) if with_order else None,
        lines(*coupling_result.duty_lines(t, answer)),
        lines(*ratings, *information(t, answer, found, for_customer=True)),
        lines(*map(coupling_result.warned, coupling_warnings(t, answer, found))),
    )


def share_message(t: Voice, summary: str, payload: str | None, link: str | None) -> Message:
    whatsapp = "https://wa.me/?text=" + quote(f"{summary}\n\n{link}" if link else summary, safe="")
    reopen = t("share.link", link=link or f"/start {payload}") if payload else t("share.no_link")
    return Message(paragraphs(Markup(f"<pre>{escape(summary)}</pre>"), t("share.whatsapp", url=whatsapp), reopen))


def datasheet_job(form: str, parts: Sequence[Part], tag: str | None, at: float) -> Job:
    pages = [
        {"result": part.result.model_dump(mode="json"), "family": part.family, "side": part.side} for part in parts
    ]
    return Job(kind="datasheet", params={"form": form, "parts": pages, "tag": tag, "at": at} | pages[0])


def _marked_size(t: Voice, answer: CouplingAnswer) -> str | None:
    return f"⚠️ {answer.recommended}" if answer.best and blockers(t, answer, answer.best) else answer.recommended


def short_label(t: Voice, results: list[Result], tag: str | None) -> str:
    first = results[0]
    if isinstance(first, RingAnswer):
        found, about = [first.size], t.plain("history.ring", shaft=first.request.shaft_mm)
    else:
        request = first.request
        found = [_marked_size(t, with_usual_shaft(result)) for result in results if isinstance(result, CouplingAnswer)]
        about = f"{coupling_result.load_text(t, request)} {machine_name(t, request.machine or '')}".strip()
    about = tag or about
    return f"{' + '.join(size or '⛔' for size in found)} · {about if len(about) <= 28 else about[:27] + '…'}"

"""A selection in plain words: to pass on, to order from, and to recognise in a list."""

from urllib.parse import quote

from pydantic import BaseModel

from bot.views import coupling_result, ring_card, ring_result
from bot.views.coupling_reasons import bore_limit_warning, warning_texts
from bot.views.message import Job, Message
from bot.views.values import machine_name, power_text
from bot.views.voice import Html, Voice, escape, join, lines, paragraphs, to_plain
from engine import CouplingAnswer, FamilyAnswer, RingAnswer, families, rings, sizes

Result = CouplingAnswer | RingAnswer


def coupling_warnings(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> list[Html]:
    bore_limit = bore_limit_warning(t, answer, sizes()[found.size or ""])
    return [*filter(None, [bore_limit]), *warning_texts(t, answer, found)]


def coupling_order_line(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Html:
    size, request = sizes()[found.size or ""], answer.request
    driver, driven = (
        t("order.bore", bore=shaft) if shaft else t("order.bore_to_confirm")
        for shaft in (request.driver_shaft_mm, request.driven_shaft_mm)
    )
    parts = (
        t("order.coupling", maker=families()[size.family].maker, size=size.name),
        t("order.code", code=size.code) if size.code else None,
        t("order.bores", driver=driver, driven=driven),
        t("order.balanced") if "balance" in found.warnings else None,
    )
    return join(", ", parts)


def ring_order_line(t: Voice, answer: RingAnswer) -> Html:
    line = t("order.ring", quantity=answer.count or 1, size=ring_card.ring_name(answer.size or ""))
    return join(", ", (line, t("ring.is_stainless") if answer.request.stainless else None))


def summary_text(t: Voice, result: Result, family: str, tag: str | None) -> str:
    if isinstance(result, RingAnswer):
        body = ring_result.result_text(t, result)
        if result.size:
            body = paragraphs(
                lines(ring_order_line(t, result), ring_result.hub_lines(t, result)[0]),
                lines(*ring_result.duty_lines(t, result.request), *ring_result.rating_lines(t, result)),
                lines(*map(coupling_result.warned, ring_result.warning_texts(t, result, rings()[result.size]))),
            )
    elif found := result.sized_or_best(family):
        body = paragraphs(
            coupling_order_line(t, result, found),
            lines(*coupling_result.duty_lines(t, result.request)),
            lines(*coupling_result.rating_lines(t, found, sizes()[found.size or ""])),
            lines(*map(coupling_result.warned, coupling_warnings(t, result, found))),
        )
    else:
        body = coupling_result.nothing_fits_text(t, result)
    return to_plain(lines(tag, body))


def share_message(t: Voice, summary: str, payload: str | None, username: str | None) -> Message:
    link = f"https://t.me/{username}?start={payload}" if payload and username else None
    whatsapp = "https://wa.me/?text=" + quote(f"{summary}\n\n{link}" if link else summary, safe="")
    reopen = t("share.link", link=link or f"/start {payload}") if payload else t("share.no_link")
    return Message(paragraphs(Html(f"<pre>{escape(summary)}</pre>"), t("share.whatsapp", url=whatsapp), reopen))


def datasheet_job(form: str, result: BaseModel, family: str, tag: str | None, at: float) -> Job:
    params = {"form": form, "result": result.model_dump(mode="json"), "family": family, "tag": tag, "at": at}
    return Job(kind="datasheet", params=params)


def short_label(t: Voice, results: list[Result], tag: str | None) -> str:
    first = results[0]
    if isinstance(first, RingAnswer):
        found, about = [first.size], t.plain("history.ring", shaft=first.request.shaft_mm)
    else:
        request = first.request
        found = [result.recommended for result in results if isinstance(result, CouplingAnswer)]
        about = f"{power_text(t, *request.stated_powers[0])} {machine_name(t, request.machine or '')}".strip()
    about = tag or about
    return f"{' + '.join(size or '⛔' for size in found)} · {about if len(about) <= 28 else about[:27] + '…'}"

"""What a datasheet says, apart from how it is laid out."""

from dataclasses import dataclass, field

from bot.drawings.sections import draw_coupling, draw_ring
from bot.views import coupling_calculation, coupling_result, procedures, ring_calculation, ring_card, ring_result
from bot.views.coupling_reasons import check_line
from bot.views.field_tools import hub_lines
from bot.views.size_card import bore_text, dimensions_text
from bot.views.summary import Result, coupling_order_line, coupling_warnings, ring_order_line
from bot.views.voice import Html, Voice, bold, join
from engine import CouplingAnswer, FamilyAnswer, RingAnswer, families, hub_machining, rings, sizes


@dataclass
class Content:
    name: str
    title: Html
    subtitle: Html
    duty: list[Html]
    warnings: list[Html] = field(default_factory=list)
    calculation: list[Html] = field(default_factory=list)
    drawing: bytes | None = None
    dimensions: list[Html] = field(default_factory=list)
    alternatives: list[Html] = field(default_factory=list)
    order: Html | None = None
    steps: list[Html] = field(default_factory=list)
    after_steps: list[Html] = field(default_factory=list)


def content_of(t: Voice, result: Result, family: str = "") -> Content:
    if isinstance(result, RingAnswer):
        return _ring(t, result)
    found = result.sized_or_best(family)
    if found is None:
        duty, reasons = coupling_result.duty_lines(t, result.request), coupling_result.without_size_lines(t, result)
        return Content("", t("result.nothing_fits"), t("next.ask_maker"), duty, reasons)
    return _coupling(t, result, found)


def _alternative(t: Voice, other: FamilyAnswer) -> Html:
    size = sizes()[other.size or ""]
    figures = t("pdf.alternative", torque=t.rounded(size.torque_nm), bore=size.max_bore_mm, weight=size.weight_kg)
    cautions = [
        t(f"pdf.{code}") for code in ("balance", "oil_not_declared", "ad_machine_chosen") if code in other.warnings
    ]
    return join(" · ", (coupling_result.size_title(t, size), figures, *cautions))


def _coupling(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Content:
    size = sizes()[found.size or ""]
    family = families()[size.family]
    calculation = coupling_calculation.load_lines(t, answer, found, found.load) if found.load else []
    hubs = [
        join(" ", (bold(t("machining.hub", shaft=shaft) + ":"), join(" · ", hub_lines(t, hub_machining(shaft))[:2])))
        for shaft in dict.fromkeys(answer.request.known_shafts.values())
    ]
    return Content(
        name=size.name,
        title=coupling_result.size_title(t, size),
        subtitle=coupling_result.kind_line(t, size),
        duty=coupling_result.duty_lines(t, answer.request),
        warnings=coupling_warnings(t, answer, found),
        calculation=[
            *calculation,
            coupling_calculation.method_line(t, found),
            *(check_line(t, c) for c in found.checks),
        ],
        drawing=draw_coupling(t, size).png(),
        dimensions=[dimensions_text(t, size), bore_text(t, size), *hubs, *procedures.spares_lines(t, size)[:1]],
        alternatives=[_alternative(t, other) for other in answer.sized if other is not found]
        + coupling_result.without_size_lines(t, answer),
        order=coupling_order_line(t, answer, found),
        steps=procedures.step_texts(t, size, family.assembly),
        after_steps=[procedures.misalignment_line(t, size)],
    )


def _ring(t: Voice, answer: RingAnswer) -> Content:
    duty = ring_result.duty_lines(t, answer.request)
    if answer.size is None:
        return Content("", t("ring.nothing_fits"), t("next.ask_maker"), duty, [ring_result.no_size_reason(t, answer)])
    ring, stainless = rings()[answer.size], answer.request.stainless
    minimum, why = ring_result.hub_lines(t, answer)
    checks = [*ring_result.rating_lines(t, answer), *filter(None, [ring_result.shaft_line(t, answer, ring)])]
    return Content(
        name=ring.name,
        title=ring_card.ring_title(t, ring, answer.count or 1),
        subtitle=minimum,
        duty=duty,
        warnings=ring_result.warning_texts(t, answer, ring),
        calculation=[
            *ring_calculation.load_lines(t, answer),
            *ring_calculation.capacity_lines(t, answer),
            *checks,
            t("ring_calc.hub_factor"),
        ],
        drawing=draw_ring(t, ring).png(),
        dimensions=[
            ring_card.dimensions_text(t, ring),
            *ring_card.fit_lines(t, ring),
            ring_card.screws_line(t, ring, stainless),
            why,
        ],
        order=ring_order_line(t, answer),
        steps=ring_card.installation_steps(t, ring, stainless),
        after_steps=[t("ring.prohibitions"), t("ring.roughness")],
    )

"""What a datasheet says, apart from how it is laid out."""

from dataclasses import dataclass, field, replace

from bot.drawings.canvas import Canvas
from bot.drawings.sections import draw_coupling, draw_ring
from bot.views import coupling_calculation, coupling_result, procedures, ring_calculation, ring_card, ring_result
from bot.views.coupling_reasons import blockers, check_line, information
from bot.views.field_tools import hub_lines
from bot.views.size_card import bore_text, dimensions_text
from bot.views.summary import Result, coupling_order_line, coupling_warnings, ring_order_line
from bot.views.voice import Markup, Voice, bold, join
from engine import CouplingAnswer, FamilyAnswer, RingAnswer, families, hub_machining, rings, sizes
from engine.selection import with_usual_shaft


@dataclass
class Content:
    name: str
    title: Markup
    subtitle: Markup
    duty: list[Markup]
    warnings: list[Markup] = field(default_factory=list)
    calculation: list[Markup] = field(default_factory=list)
    drawing: Canvas | None = None
    dimensions: list[Markup] = field(default_factory=list)
    alternatives: list[Markup] = field(default_factory=list)
    order: Markup | None = None
    before_steps: list[Markup] = field(default_factory=list)
    steps: list[Markup] = field(default_factory=list)
    after_steps: list[Markup] = field(default_factory=list)
    # Above the title: which side of a gearbox this is, and why the size cannot be confirmed.
    side: Markup | None = None
    blockers: list[Markup] = field(default_factory=list)


def content_of(t: Voice, result: Result, family: str = "", side: str = "none") -> Content:
    if isinstance(result, RingAnswer):
        return _ring(t, result)
    content = _coupling_or_reasons(t, with_usual_shaft(result), family)
    return content if side == "none" else replace(content, side=t(f"title.side_{side}"))


def _coupling_or_reasons(t: Voice, result: CouplingAnswer, family: str) -> Content:
    found = result.sized_or_best(family)
    if found is None:
        duty, reasons = coupling_result.duty_lines(t, result), coupling_result.without_size_lines(t, result)
        return Content("", t("result.nothing_fits"), t("next.ask_maker"), duty, reasons)
    return _coupling(t, result, found)


def _alternative(t: Voice, other: FamilyAnswer) -> Markup:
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
        join(" ", (bold(t("machining.hub", shaft=shaft) + ":"), join(" · ", hub_lines(t, hub_machining(shaft)))))
        for shaft in dict.fromkeys(answer.request.known_shafts.values())
    ]
    return Content(
        name=size.name,
        title=coupling_result.size_title(t, size),
        subtitle=coupling_result.kind_line(t, size),
        duty=coupling_result.duty_lines(t, answer),
        blockers=blockers(t, answer, found),
        warnings=coupling_warnings(t, answer, found),
        calculation=[
            *calculation,
            coupling_calculation.method_line(t, found),
            *(check_line(t, answer, c) for c in found.checks),
            *information(t, answer, found),
        ],
        drawing=draw_coupling(t, size),
        dimensions=[dimensions_text(t, size), bore_text(t, size), *hubs, procedures.spares_lines(t, size)[0]],
        alternatives=[_alternative(t, other) for other in answer.sized if other is not found]
        + coupling_result.without_size_lines(t, answer),
        order=coupling_order_line(t, answer, found),
        before_steps=[t("step.lock_out")],
        steps=procedures.step_texts(t, size, family.assembly),
        after_steps=[procedures.misalignment_line(t, size)],
    )


def _ring(t: Voice, answer: RingAnswer) -> Content:
    duty = ring_result.duty_lines(t, answer.request)
    if answer.size is None:
        return Content("", t("ring.nothing_fits"), t("next.ask_maker"), duty, [ring_result.no_size_reason(t, answer)])
    ring, stainless, count = rings()[answer.size], answer.request.stainless, answer.count or 1
    minimum, why = ring_result.hub_lines(t, answer)
    stack = ring_result.stack_lines(t, answer)
    checks = [*ring_result.rating_lines(t, answer), *filter(None, [ring_result.shaft_line(t, answer, ring)])]
    return Content(
        name=ring.name,
        title=ring_card.ring_title(t, ring, count),
        subtitle=minimum,
        duty=duty,
        warnings=ring_result.warning_texts(t, answer, ring),
        calculation=[
            *ring_calculation.load_lines(t, answer),
            *ring_calculation.capacity_lines(t, answer),
            *checks,
            why,
            t("ring_calc.hub_factor"),
            *ring_result.information_texts(t, answer),
        ],
        drawing=draw_ring(t, ring, count),
        dimensions=[
            ring_card.dimensions_text(t, ring),
            *stack[:1],
            *ring_card.fit_lines(t, ring),
            ring_card.screws_line(t, ring, stainless),
            *ring_card.service_lines(t),
        ],
        order=ring_order_line(t, answer),
        before_steps=[ring_card.tools_line(t, ring), *stack[1:], t("step.lock_out")],
        steps=ring_card.installation_steps(t, ring, stainless, count),
        after_steps=ring_card.installation_notes(t, stainless),
    )

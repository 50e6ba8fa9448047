"""Shows why a ring was chosen, marking whatever is not MMP's own."""

from bot.views.message import Message
from bot.views.ring_card import ring_name
from bot.views.values import power_text
from bot.views.voice import Markup, Voice, bold, lines, paragraphs
from engine import RingAnswer, rings
from engine.locking.catalogue import ring_catalogue


def load_lines(t: Voice, answer: RingAnswer) -> list[Markup]:
    request, catalogue = answer.request, ring_catalogue()
    nominal = t.number(request.torque_nm or 0, 1)
    if request.torque_nm is None:
        rpm = request.rpm or 0
        _, constant, unit = request.printed_torque(catalogue.torque_constant_cv, catalogue.torque_constant_kw, rpm)
        nominal = (
            f"{t.number(constant, grouped=False)} × {power_text(t, request.power_in(unit), unit)} ÷ {t.number(rpm)} rpm"
        )
    peak = t.rounded(answer.peak_torque_nm)
    found = [t("ring_calc.peak", nominal=nominal, factor=request.peak_factor, peak=peak)]
    if request.axial_kn or request.bending_nm:
        loads = {"axial": request.axial_kn, "shaft": request.shaft_mm, "bending": request.bending_nm}
        found.append(t("ring_calc.resultant", peak=peak, resultant=t.rounded(answer.required_torque_nm), **loads))
    return found


def capacity_lines(t: Voice, answer: RingAnswer) -> list[Markup]:
    stack, hub = answer.stack, answer.hub
    if not (answer.ring and stack and hub):
        return []
    ring = rings()[answer.ring]
    terms = [stack.count, ring.torque_nm, stack.series_factor]
    terms += [ring_catalogue().stainless_share] if answer.request.stainless else []
    found = [t("ring_calc.capacity", terms=" × ".join(map(t.number, terms)), torque=t.rounded(stack.torque_nm))]
    if hub.formula_mm:
        figures = {"outer": ring.outer_mm, "strength": hub.yield_mpa, "pressure": ring.hub_pressure_mpa}
        found.append(t("ring_calc.hub", factor=hub.factor, diameter=hub.formula_mm, **figures))
    return [*found, t("ring_calc.printed", strength=hub.printed_yield_mpa, diameter=hub.printed_mm)]


def calculation_message(t: Voice, answer: RingAnswer, argument: str = "") -> Message:
    title = t("title.calculation", name=ring_name(answer.ring or "7015.1"), maker=ring_catalogue().maker)
    capacity = capacity_lines(t, answer)
    notes = t("ring_calc.hub_factor") if capacity else None
    return Message(paragraphs(bold(title), lines(*load_lines(t, answer)), lines(*capacity), notes))

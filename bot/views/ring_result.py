"""The reply that ends a ring selection."""

import math

from bot.views.coupling_result import result_actions, warned
from bot.views.message import Button, Message, fitted
from bot.views.ring_card import fit_lines, installation, ring_name, ring_title, screws_line, topic_buttons
from bot.views.values import power_text, value_text
from bot.views.voice import Markup, Voice, bold, folded, join, lines, paragraphs
from engine import Ring, RingAnswer, RingRequest, rings
from engine.locking.catalogue import ring_catalogue

# Of the engine's warnings, these only explain the answer: they ask nothing of the reader.
_INFORMATION = ("hub_factor_assumed", "combined_load", "stainless")


def duty_lines(t: Voice, request: RingRequest) -> list[Markup]:
    load: str = value_text(t, "torque", request.torque_nm)
    if request.torque_nm is None:
        load = t("ring.power_at", power=power_text(t, *request.stated_powers[0]), rpm=request.rpm or 0)
    extras = [
        t("ring.axial", value=request.axial_kn) if request.axial_kn else None,
        t("ring.bending", value=request.bending_nm) if request.bending_nm else None,
        t("ring.is_stainless") if request.stainless else None,
        None if request.temperature_c is None else value_text(t, "temperature", request.temperature_c),
    ]
    hub = t("ring.hub", material=value_text(t, "hub_material", request.hub_material or request.hub_yield))
    return [
        t("ring.duty", shaft=request.shaft_mm, load=load, factor=request.peak_factor),
        join(" · ", (hub, t("ring.hub_width", width=request.hub_width_mm) if request.hub_width_mm else None, *extras)),
    ]


def rating_lines(t: Voice, answer: RingAnswer) -> list[Markup]:
    stack, needed, axial = answer.stack, answer.required_torque_nm, answer.request.axial_kn
    if stack is None:
        return []
    spare = t.number(math.floor(100 * (1 - needed / stack.torque_nm)), 0)
    torque = t("check.torque", needed=t.rounded(needed), limit=t.rounded(stack.torque_nm), percent=spare)
    return [torque, t("ring.axial_check", needed=axial, limit=t.rounded(stack.axial_kn))] if axial else [torque]


def hub_lines(t: Voice, answer: RingAnswer) -> list[Markup]:
    hub = answer.hub
    if hub is None or hub.formula_mm is None:
        return []
    why = "printed_wins" if hub.printed_mm >= hub.formula_mm else "narrow" if hub.factor > 0.8 else "formula_wins"
    both = t("ring.hub_both", formula=hub.formula_mm, factor=hub.factor, printed=hub.printed_mm)
    reason = None if hub.formula_mm == hub.printed_mm else t(f"ring.hub_{why}")
    return [t("ring.hub_minimum", diameter=answer.min_hub_diameter_mm or 0), join(" ", (both, reason))]


def shaft_line(t: Voice, answer: RingAnswer, ring: Ring) -> Markup | None:
    request = answer.request
    if request.shaft_bore_mm:
        return t("ring.hollow", bore=request.shaft_bore_mm, limit=math.floor(answer.max_shaft_bore_mm or 0))
    strength = request.shaft_yield
    return t("ring.solid_ok", strength=strength, pressure=ring.shaft_pressure_mpa) if strength else None


def warning_texts(t: Voice, answer: RingAnswer, ring: Ring) -> list[Markup]:
    codes = [code for code in answer.warnings if code not in _INFORMATION]
    return [t(f"ring_warning.{code}", pressure=ring.shaft_pressure_mpa) for code in codes]


def information_texts(t: Voice, answer: RingAnswer) -> list[Markup]:
    return [t(f"ring_warning.{code}") for code in answer.warnings if code in _INFORMATION]


def stack_lines(t: Voice, answer: RingAnswer) -> list[Markup]:
    """For several rings: their width together, and the order of fitting."""
    stack = answer.stack
    if stack is None or stack.count == 1:
        return []
    return [t("ring.stack_width", rings=stack.count, width=stack.width_mm), t("ring.stack_order")]


def no_size_reason(t: Voice, answer: RingAnswer) -> Markup:
    request, (low, high) = answer.request, ring_catalogue().temperature_c
    params: dict[str, str | float] = {"low": low, "high": high, "shaft": request.shaft_mm}
    params["neighbours"] = t.all_of(map(ring_name, answer.neighbours))
    if answer.ring and answer.stack and answer.hub:
        ring, stack = rings()[answer.ring], answer.stack
        params |= {"rings": stack.count, "torque": t.rounded(stack.torque_nm), "axial": t.rounded(stack.axial_kn)}
        params |= {"needed": t.rounded(answer.required_torque_nm), "width": stack.width_mm}
        params |= {"hub_pressure": ring.hub_pressure_mpa * answer.hub.factor, "pressure": ring.shaft_pressure_mpa}
        params["limit"] = math.floor(answer.max_shaft_bore_mm or 0)
    larger = t("ring.larger_shaft", **params) if answer.reason == "overloaded" and answer.neighbours else None
    return join(" ", (t(f"ring_reason.{answer.reason}", **params), larger))


def result_text(t: Voice, answer: RingAnswer, *, with_steps: bool = True, is_certain: bool = True) -> Markup:
    duty = lines(*duty_lines(t, answer.request))
    if answer.size is None:
        return paragraphs(t("ring.nothing_fits"), duty, no_size_reason(t, answer), t("next.ask_maker"))
    ring, stainless, count = rings()[answer.size], answer.request.stainless, answer.count or 1
    minimum, why = hub_lines(t, answer)
    warnings = lines(*map(warned, warning_texts(t, answer, ring)))
    # A hollow shaft is not proved, so its caveat takes the place of the tick.
    is_proved = "hollow_shaft" not in answer.warnings
    return paragraphs(
        lines(join(" ", ("✅" if is_proved and is_certain else None, ring_title(t, ring, count))), bold(minimum), why),
        None if is_proved else warnings,
        lines(*stack_lines(t, answer)),
        duty,
        lines(*rating_lines(t, answer), shaft_line(t, answer, ring), *information_texts(t, answer)),
        lines(*fit_lines(t, ring), screws_line(t, ring, stainless)),
        warnings if is_proved else None,
        folded(installation(t, ring, stainless, count)) if with_steps else None,
    )


def result_message(t: Voice, answer: RingAnswer, *, with_steps: bool = True, is_certain: bool = True) -> Message:
    buttons = [Button(ring_name(name), f"size:{name}:card") for name in answer.neighbours]
    if answer.size:
        buttons = topic_buttons(t, rings()[answer.size], "order", "replacement")
    return Message(
        result_text(t, answer, with_steps=with_steps, is_certain=is_certain), fitted(buttons) + result_actions(t, "")
    )

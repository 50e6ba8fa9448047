"""The reply that ends a coupling selection."""

from dataclasses import replace

from bot.views.coupling_reasons import bore_limit_warning, no_size_reason, warning_texts
from bot.views.message import Button, Message, fitted, grid
from bot.views.procedures import assembly
from bot.views.values import machine_name, power_text, value_text
from bot.views.voice import Html, Voice, bold, folded, join, lines, paragraphs
from engine import CouplingAnswer, CouplingRequest, FamilyAnswer, Size, families, sizes

# What the user can supply so that a family gets a size.
_REMEDIES = {
    "needs_load_class": "load_class",
    "needs_ad_machine": "ad_machine",
    "fan_too_large": "ad_machine",
    "needs_motor_shaft": "driver_shaft",
}


def warned(text: str | None) -> Html | None:
    return join(" ", ("⚠️", text)) if text else None


def size_title(t: Voice, size: Size) -> Html:
    maker = families()[size.family].maker
    if size.code:
        return t("size.title_with_code", size=size.name, maker=maker, code=size.code)
    return t("size.title", size=size.name, maker=maker)


def kind_line(t: Voice, size: Size) -> Html:
    return t("result.alternative", kind=t(f"kind.{families()[size.family].kind}"), weight=size.weight_kg)


def duty_lines(t: Voice, request: CouplingRequest) -> list[Html]:
    power = power_text(t, *request.stated_powers[0])
    drive = t("duty.drive", driver=t(f"driver.{request.driver}"), power=power, rpm=t.number(request.rpm, 1))
    load_class = request.load_class and t("duty.load_class", name=t(f"load_class.{request.load_class}"))
    machine = join(" · ", (request.machine and machine_name(t, request.machine), load_class))
    service = join(", ", (machine, value_text(t, "hours", request.hours), value_text(t, "starts", request.starts)))
    conditions = (
        _shafts_text(t, request),
        t("duty.reversing" if request.reversing else "duty.not_reversing"),
        None if request.temperature_c is None else value_text(t, "temperature", request.temperature_c),
        t("duty.oil") if request.oil else None,
    )
    gearbox = []
    if request.gear_ratio:
        gearbox = [t("duty.gearbox", ratio=t.number(request.gear_ratio, 2), rpm=t.number(request.coupling_rpm, 1))]
    return [drive, *gearbox, service, join(" · ", conditions)]


def _shafts_text(t: Voice, request: CouplingRequest) -> Html:
    driver, driven = request.driver_shaft_mm, request.driven_shaft_mm
    if driver and driven:
        return t("duty.shafts", driver=driver, driven=driven)
    if driver:
        return t("duty.driver_shaft_only", shaft=driver)
    return t("duty.driven_shaft_only", shaft=driven) if driven else t("duty.no_shafts")


def rating_lines(t: Voice, found: FamilyAnswer, size: Size) -> list[Html]:
    torque = t(
        "result.torque",
        needed=t.rounded(found.required_torque_nm or 0),
        rated=t.rounded(size.torque_nm),
        symbol="Fc" if found.method else "Fs",
        factor=found.service_factor or 0,
    )
    return [torque, t("result.limits", bore=size.max_bore_mm, rpm=size.max_rpm)]


def without_size_lines(t: Voice, answer: CouplingAnswer) -> list[Html]:
    """Families that share a reason share a line."""
    reasons: dict[Html, list[str]] = {}
    for found in answer.families.values():
        if not found.size:
            reasons.setdefault(no_size_reason(t, answer, found), []).append(found.family)
    return [join(": ", (bold(", ".join(names)), reason)) for reason, names in reasons.items()]


def size_text(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Html:
    size = sizes()[found.size or ""]
    recommended = found.size == answer.recommended
    if recommended:
        subtitle = t("result.lightest_in_oil" if answer.request.oil else "result.lightest", weight=size.weight_kg)
    else:
        subtitle = kind_line(t, size)
    bore_limit = bore_limit_warning(t, answer, size)
    others = [other for other in answer.sized if other is not found]
    fitting = [other.size or "" for other in others if "oil_not_declared" not in other.warnings]
    unsafe = " · ".join(other.size or "" for other in others if "oil_not_declared" in other.warnings)
    return paragraphs(
        lines(join(" ", ("✅" if recommended else "☑️", size_title(t, size))), subtitle),
        warned(bore_limit and bold(bore_limit)),
        lines(*duty_lines(t, answer.request)),
        lines(*rating_lines(t, found, size)),
        lines(*map(warned, warning_texts(t, answer, found))),
        lines(
            t("result.also", count=len(fitting), sizes=" · ".join(fitting)) if fitting else None,
            unsafe and t("result.only_without_oil", sizes=unsafe),
        ),
        folded(assembly(t, size)),
    )


def nothing_fits_text(t: Voice, answer: CouplingAnswer) -> Html:
    reasons = {found.reason for found in answer.families.values()}
    failed = {check.what for found in answer.families.values() if found.nearest for check in found.nearest.failures}
    advice = [
        t("next.answer_more") if reasons & _REMEDIES.keys() else None,
        t("next.check_shafts") if any(what.endswith("_shaft") for what in failed) else None,
        t("next.check_duty") if failed & {"torque", "speed"} else None,
        t("next.ask_maker"),
    ]
    unsafe = " · ".join(found.size or "" for found in answer.sized)
    return paragraphs(
        t("result.nothing_fits"),
        lines(*duty_lines(t, answer.request)),
        lines(*without_size_lines(t, answer), unsafe and t("result.only_without_oil", sizes=unsafe)),
        join(" ", advice),
    )


def result_text(t: Voice, answer: CouplingAnswer) -> Html:
    return size_text(t, answer, answer.best) if answer.best else nothing_fits_text(t, answer)


def _follow_ups(t: Voice, answer: CouplingAnswer, found: FamilyAnswer | None) -> list[Button]:
    slots = [_REMEDIES[other.reason] for other in answer.families.values() if other.reason in _REMEDIES]
    if found and "two_classes" in found.warnings:
        slots.append("load_class")
    return [Button(t.plain(f"button.give_{slot}"), f"edit:{slot}") for slot in dict.fromkeys(slots)]


def result_actions(t: Voice, argument: str) -> list[list[Button]]:
    """The buttons under every result."""
    calculation = Button(t.plain("button.calculation"), f"view:calculation:{argument}")
    more, new = Button(t.plain("button.more"), f"more:{argument}"), Button(t.plain("button.new"), "new")
    return [[calculation, Button(t.plain("button.change"), "change")], [more, new]]


def result_message(t: Voice, answer: CouplingAnswer, family: str = "") -> Message:
    """The recommended size, or the size of another family."""
    found = answer.sized_or_best(family)
    others = [Button(other.size or "", f"view:size:{other.family}") for other in answer.sized if other is not found]
    actions = result_actions(t, found.family if found else "")
    text = size_text(t, answer, found) if found else nothing_fits_text(t, answer)
    return Message(text, [*grid(others, 4), *fitted(_follow_ups(t, answer, found)), *actions])


def with_side(t: Voice, message: Message, side: str) -> Message:
    """Beside a gearbox, says which coupling a message is about."""
    return message if side == "none" else replace(message, text=lines(bold(t(f"title.side_{side}")), message.text))

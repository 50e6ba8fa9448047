"""The reply that ends a coupling selection."""

from dataclasses import replace

from bot.views import coupling_reasons as reasons
from bot.views.message import Button, Message, fitted, grid
from bot.views.procedures import assembly, misalignment_line
from bot.views.values import machine_name, power_text, value_text
from bot.views.voice import Markup, Voice, bold, folded, join, lines, paragraphs
from engine import CouplingAnswer, CouplingRequest, FamilyAnswer, Size, families, sizes, with_usual_shaft
from engine.codes import Caution, Query, Reason

# What the user can supply so that a family gets a size.
_REMEDIES = {
    Reason.NEEDS_LOAD_CLASS: "load_class",
    Reason.NEEDS_AD_MACHINE: "ad_machine",
    Reason.FAN_TOO_LARGE: "ad_machine",
    Reason.NEEDS_MOTOR_SHAFT: "driver_shaft",
}
_REPLIES = {
    Query.SWAPPED: ("swap", "yes"),
    Query.SLOW_MOTOR: ("output", "no", "yes"),
    Query.FAST_MOTOR: ("no", "yes"),
    Query.HUGE_POWER: ("no", "yes"),
    Query.THIN_MOTOR_SHAFT: ("no", "yes"),
    Query.PEAK_OVER_SHAFT: ("no", "yes"),
    Query.TORQUE_OVER_POWER: ("peak", "reduction", "yes"),
    Query.BRAKE_AT_MOTOR: ("motor", "yes"),
    Query.REVERSING: ("yes", "no"),
    Query.BRAKE: ("yes", "no"),
    Query.TOP_SPEED: ("yes", "no"),
}


def warned(text: str | None) -> Markup | None:
    return join(" ", ("⚠️", text)) if text else None


def size_title(t: Voice, size: Size) -> Markup:
    maker = families()[size.family].maker
    if size.code:
        return t("size.title_with_code", size=size.name, maker=maker, code=size.code)
    return t("size.title", size=size.name, maker=maker)


def kind_line(t: Voice, size: Size) -> Markup:
    return t("result.alternative", kind=t(f"kind.{families()[size.family].kind}"), weight=size.weight_kg)


def load_text(t: Voice, request: CouplingRequest) -> str:
    """The power, the running torque, or both."""
    power = [power_text(t, *stated) for stated in request.stated_powers]
    return ", ".join([*power, value_text(t, "torque", request.torque_nm)] if request.torque_nm else power)


def duty_lines(t: Voice, answer: CouplingAnswer) -> list[Markup]:
    """What was said, and then what was assumed."""
    request = answer.request
    drive = t(
        "duty.drive", driver=t(f"driver.{request.driver}"), power=load_text(t, request), rpm=t.number(request.rpm, 1)
    )
    gearbox = request.gear_ratio and t(
        "duty.gearbox", ratio=t.number(request.gear_ratio, 2), rpm=t.number(request.coupling_rpm, 1)
    )
    load_class = request.load_class and t("duty.load_class", name=t(f"load_class.{request.load_class}"))
    machine = join(" · ", (request.machine and machine_name(t, request.machine), load_class))
    service = {
        "hours": value_text(t, "hours", request.hours),
        "starts": value_text(t, "starts", request.starts),
        "reversing": t.plain("duty.reversing" if request.reversing else "duty.not_reversing"),
    }
    said = [text for name, text in service.items() if name not in answer.assumed]
    assumed = [text for name, text in service.items() if name in answer.assumed]
    if request.reversing and "reversing" in answer.assumed:  # Stored before the two were told apart.
        said.append(assumed.pop())
    figures = {
        "peak": request.peak_torque_nm,
        "brake": request.brake_torque_nm,
        "max_rpm": request.max_rpm,
        "gap": request.shaft_gap_mm,
    }
    conditions = (
        _shafts_text(t, request),
        *(t(f"duty.{name}", value=t.number(value, 1)) for name, value in figures.items() if value),
        None if request.temperature_c is None else value_text(t, "temperature", request.temperature_c),
        t("duty.oil") if request.oil else None,
        t("duty.explosive_area") if request.explosive_area else None,
    )
    found = (
        drive,
        gearbox,
        join(", ", (machine, *said)),
        join(" · ", conditions),
        assumed and t("duty.assumed", what=t.all_of(assumed)),
    )
    return [line for line in found if isinstance(line, Markup)]


def _shafts_text(t: Voice, request: CouplingRequest) -> Markup:
    driver, driven = request.driver_shaft_mm, request.driven_shaft_mm
    if driver and driven:
        return t("duty.shafts", driver=driver, driven=driven)
    if driver:
        return t("duty.driver_shaft_only", shaft=driver)
    return t("duty.driven_shaft_only", shaft=driven) if driven else t("duty.no_shafts")


def rating_lines(t: Voice, found: FamilyAnswer, size: Size) -> list[Markup]:
    torque = t(
        f"result.by_{found.governing_torque or 'power'}",
        needed=t.rounded(found.required_torque_nm or 0),
        rated=t.rounded(size.torque_nm),
        symbol="Fc" if found.method else "Fs",
        factor=found.service_factor or 0,
    )
    return [torque, t("result.limits", bore=size.max_bore_mm, rpm=size.max_rpm)]


def without_size_lines(t: Voice, answer: CouplingAnswer) -> list[Markup]:
    """Families that share a reason share a line."""
    sharing: dict[Markup, list[str]] = {}
    for found in answer.families.values():
        if not found.size:
            sharing.setdefault(reasons.no_size_reason(t, answer, found), []).append(found.family)
    return [join(": ", (bold(", ".join(names)), reason)) for reason, names in sharing.items()]


def no_size_line(t: Voice, answer: CouplingAnswer, family: str) -> Markup:
    answer = with_usual_shaft(answer)
    return join(": ", (bold(family), reasons.no_size_reason(t, answer, answer.families[family])))


def _headline(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, size: Size, is_certain: bool) -> Markup:
    assumed_shaft = reasons.assumed_shaft_line(t, answer)
    if blockers := reasons.blockers(t, answer, found):
        title = t("result.if_settled", count=len(blockers), size=size_title(t, size))
        return paragraphs(lines(*map(warned, blockers)), lines(title, assumed_shaft))
    if found.size != answer.recommended:
        return lines(join(" ", ("☑️", size_title(t, size))), kind_line(t, size), assumed_shaft)
    lightest = t("result.lightest_in_oil" if answer.request.oil else "result.lightest", weight=size.weight_kg)
    return lines(join(" ", ("✅" if is_certain else "❓", size_title(t, size))), assumed_shaft or lightest)


def _questions(t: Voice, answer: CouplingAnswer, doubting: bool) -> Markup:
    asked = [query for query in answer.queries if query.doubts_a_figure == doubting]
    return lines(*(join(" ", ("❓", reasons.query_text(t, answer, query))) for query in asked))


def size_text(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, with_steps: bool, is_certain: bool) -> Markup:
    size = sizes()[found.size or ""]
    others = [other for other in answer.sized if other is not found]
    if Caution.NEEDS_SPACER not in found.warnings:
        others = [other for other in others if Caution.NEEDS_SPACER not in other.warnings]
    unsafe = [other.size or "" for other in others if Caution.OIL_NOT_DECLARED in other.warnings]
    fitting = [other.size or "" for other in others if other.size not in unsafe]
    return paragraphs(
        _headline(t, answer, found, size, is_certain),
        lines(*map(warned, reasons.warning_texts(t, answer, found)), _questions(t, answer, doubting=False)),
        lines(*duty_lines(t, answer)),
        lines(
            *rating_lines(t, found, size),
            *reasons.information(t, answer, found),
            t("result.also", count=len(fitting), sizes=" · ".join(fitting)) if fitting else None,
            t("result.only_without_oil", sizes=" · ".join(unsafe)) if unsafe else None,
        ),
        folded(assembly(t, size)) if with_steps else misalignment_line(t, size),
    )


def nothing_fits_text(t: Voice, answer: CouplingAnswer) -> Markup:
    failed = {check.what for found in answer.families.values() if found.nearest for check in found.nearest.failures}
    advice = [
        t("next.answer_more") if any(found.reason in _REMEDIES for found in answer.families.values()) else None,
        t("next.check_shafts") if any(what.endswith("_shaft") for what in failed) else None,
        t("next.check_duty") if failed & {"torque", "speed"} else None,
        t("next.ask_maker"),
    ]
    unsafe = " · ".join(found.size or "" for found in answer.sized)
    if any(query.doubts_a_figure for query in answer.queries):  # The rest would only bury the likely slip.
        return paragraphs(
            lines(t("result.nothing_fits"), _questions(t, answer, doubting=True)), lines(*duty_lines(t, answer))
        )
    return paragraphs(
        t("result.nothing_fits"),
        lines(*duty_lines(t, answer)),
        lines(*without_size_lines(t, answer), unsafe and t("result.only_without_oil", sizes=unsafe)),
        join(" ", advice),
    )


def result_text(t: Voice, answer: CouplingAnswer) -> Markup:
    return result_message(t, answer).text


def _follow_ups(t: Voice, answer: CouplingAnswer, found: FamilyAnswer | None) -> list[Button]:
    slots = [_REMEDIES[other.reason] for other in answer.families.values() if other.reason in _REMEDIES]
    if found and Caution.TWO_CLASSES in found.warnings:
        slots.append("load_class")
    if answer.motor_hint:
        slots.append("driver_shaft")
    return [Button(t.plain(f"button.give_{slot}"), f"edit:{slot}") for slot in dict.fromkeys(slots)]


def _query_rows(t: Voice, answer: CouplingAnswer) -> list[list[Button]]:
    return [
        row
        for query in answer.queries
        if answer.sized or query.doubts_a_figure
        for row in fitted([Button(t.plain(f"reply.{query}_{r}"), f"query:{query}:{r}") for r in _REPLIES[query]])
    ]


def result_actions(t: Voice, argument: str) -> list[list[Button]]:
    """The buttons under every result."""
    calculation = Button(t.plain("button.calculation"), f"view:calculation:{argument}")
    more, new = Button(t.plain("button.more"), f"more:{argument}"), Button(t.plain("button.new"), "new")
    return [[calculation, Button(t.plain("button.change"), "change")], [more, new]]


def result_message(
    t: Voice, answer: CouplingAnswer, family: str = "", *, with_steps: bool = True, is_certain: bool = True
) -> Message:
    """The size to lead with, or the size of another family."""
    answer = with_usual_shaft(answer)
    found = answer.sized_or_best(family)
    others = [Button(other.size or "", f"view:size:{other.family}") for other in answer.sized if other is not found]
    actions = result_actions(t, found.family if found else "")
    text = size_text(t, answer, found, with_steps, is_certain) if found else nothing_fits_text(t, answer)
    return Message(text, [*_query_rows(t, answer), *grid(others, 4), *fitted(_follow_ups(t, answer, found)), *actions])


def early_text(t: Voice, answers: list[CouplingAnswer], sides: list[str]) -> Markup | None:
    """A size that no hours or starts can change, with its conditions. None if it needs more than that said."""
    texts = []
    for answer, side in zip(answers, sides, strict=True):
        if answer.best is None or answer.queries or reasons.blockers(t, answer, answer.best):
            return None
        size, request = sizes()[answer.best.size or ""], answer.request
        conditions = [
            t.plain("early.starts", starts=request.starts) if "starts" in answer.assumed else None,
            t.plain("duty.not_reversing") if "reversing" in answer.assumed else None,
            t.plain("early.shafts", bore=size.max_bore_mm) if len(request.known_shafts) < 2 else None,
        ]
        stated = t.all_of(filter(None, conditions))
        text = lines(
            t("early.size", size=size.name),
            stated and t("early.conditions", conditions=stated),
            reasons.assumed_shaft_line(t, answer),
        )
        texts.append(with_side(t, Message(text), side).text)
    return paragraphs(*texts) or None


def with_side(t: Voice, message: Message, side: str) -> Message:
    """Beside a gearbox, says which coupling a message is about."""
    return message if side == "none" else replace(message, text=lines(bold(t(f"title.side_{side}")), message.text))

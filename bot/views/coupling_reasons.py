"""Words for the engine's reasons: what withholds the ✅, what needs action, and what only explains."""

from bot.views.values import machine_name, power_text
from bot.views.voice import Markup, Voice, join
from engine import Check, CouplingAnswer, FamilyAnswer, Size, families, sizes
from engine.cautions import blockers as engine_blockers
from engine.cautions import overloaded_shafts, widest_gap_mm
from engine.checks import shortfall
from engine.codes import Caution, Query, Reason
from engine.factors import factors

_NEEDS_ACTION = (Caution.BALANCE, Caution.OIL_NOT_DECLARED, Caution.AD_MACHINE_LIGHTER)
# The maker's table is no business of a customer's.
_ABOUT_THE_METHOD = (Caution.BORE_GOVERNS, Caution.TABLE_UNDERSIZED, Caution.TABLE_HAS_NO_SIZE)
# Told elsewhere in the result, or in the calculation.
_TOLD_APART = (
    Caution.FACTOR_RAISED,
    Caution.SHAFTS_UNCHECKED,
    Caution.SHAFT_OVERLOADED,
    Caution.NEEDS_SPACER,
    Caution.EXPLOSIVE_AREA,
)


def failure_text(t: Voice, check: Check) -> Markup:
    kind = "min_bore" if check.is_minimum else "bore" if check.what.endswith("_shaft") else check.what
    decimals = 1 if check.what in ("torque", "speed") else 3
    return t(
        f"fails.{kind}",
        needed=t.number(check.needed, decimals),
        limit=t.number(check.limit, decimals),
        percent=t.rounded(max(0.1, round(100 * shortfall(check), 1))),
    )


def failures_text(t: Voice, failures: tuple[Check, ...]) -> Markup:
    return join("; ", dict.fromkeys(failure_text(t, check) for check in failures))


def check_line(t: Voice, answer: CouplingAnswer, check: Check) -> Markup:
    """A demand beside its limit, with the margin."""
    if not check.passes:
        return t("check.fails", reason=failure_text(t, check))
    if check.what == "driver_shaft" and answer.request.driver_shaft_mm is None:
        return t("check.assumed_bore", needed=check.needed, limit=check.limit)
    if check.what.endswith("_shaft"):
        return t("check.bore", shaft=t(f"role.{check.what}"), needed=check.needed, limit=check.limit)
    spare = t.number(100 * shortfall(check), 0)
    return t(f"check.{check.what}", needed=t.rounded(check.needed), limit=t.rounded(check.limit), percent=spare)


def query_text(t: Voice, answer: CouplingAnswer, query: Query) -> Markup:
    request = answer.request
    return t(
        f"query.{query}",
        rpm=t.number(request.rpm, 1),
        power=power_text(t, *request.stated_powers[0]) if request.stated_powers else "",
        shaft=request.driver_shaft_mm or 0,
        peak=t.rounded(request.peak_torque_nm or 0),
        torque=t.rounded(request.torque_nm or 0),
        from_power=t.rounded(request.power_torque_nm),
        brake=t.rounded(request.brake_torque_nm or 0),
    )


def size_blockers(t: Voice, answer: CouplingAnswer, size: Size) -> list[Markup]:
    """Why a size that passes its checks gets no ✅."""
    request, hint = answer.request, answer.motor_hint
    texts = [query_text(t, answer, query) for query in answer.queries if query.doubts_a_figure]
    for code in engine_blockers(request, size):
        if code is Caution.SHAFT_OVERLOADED:
            texts += [
                t("warning.shaft_overloaded", shaft=shaft, stress=t.rounded(stress))
                for shaft, stress in overloaded_shafts(request).items()
            ]
        else:
            texts.append(t(f"warning.{code}", gap=request.shaft_gap_mm or 0, limit=widest_gap_mm(size)))
    # Something was said to be there, but with no figure to check.
    limits = {
        "brake_torque_nm": size.torque_nm / (answer.families[size.family].service_factor or 1),
        "peak_torque_nm": size.torque_nm,
        "max_rpm": size.max_rpm * (request.gear_ratio or 1),
        "shaft_gap_mm": widest_gap_mm(size),
    }
    texts += [t(f"unchecked.{name}", limit=int(limit)) for name, limit in limits.items() if name in answer.assumed]
    if hint and hint.shaft_mm > size.max_bore_mm:
        usual = t(f"hint.{hint.basis}", shaft=hint.shaft_mm, size=size.name)
        texts.append(join(" ", (usual, t("hint.needs", size=hint.size) if hint.size else t("hint.nothing"))))
    return texts


def blockers(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> list[Markup]:
    return size_blockers(t, answer, sizes()[found.size or ""])


def assumed_shaft_line(t: Voice, answer: CouplingAnswer) -> Markup | None:
    hint = answer.motor_hint
    if hint is None or hint.size != answer.recommended:
        return None
    thinner = sizes().get(hint.thinner_size or "")
    smaller = t("hint.thinner", size=thinner.name, bore=thinner.max_bore_mm) if thinner else None
    return join(" ", (t(f"hint.assumed_{hint.basis}", shaft=hint.shaft_mm), smaller))


def bore_limit_warning(t: Voice, answer: CouplingAnswer, size: Size) -> Markup | None:
    if len(answer.request.known_shafts) == 2:
        return None
    limit = t("bore.up_to", high=size.max_bore_mm)
    if size.min_bore_mm:
        limit = t("bore.between", low=size.min_bore_mm, high=size.max_bore_mm)
    if known := answer.request.known_shafts:
        return t("warning.driven_unchecked" if "driver_shaft" in known else "warning.driver_unchecked", limit=limit)
    return t("warning.shafts_unchecked", limit=limit)


def warning_texts(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> list[Markup]:
    """What someone has to act on."""
    bore_limit = bore_limit_warning(t, answer, sizes()[found.size or ""])
    actions = [_caution_text(t, answer, found, code) for code in found.warnings if code in _NEEDS_ACTION]
    return [bore_limit, *actions] if bore_limit else actions


def information(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, for_customer: bool = False) -> list[Markup]:
    """What explains the size, and asks for nothing."""
    left_out = {*_NEEDS_ACTION, *_TOLD_APART, *(_ABOUT_THE_METHOD if for_customer else ())}
    # The line on the assumed shaft, or on the torque that governs, already says why the table's size is not it.
    if assumed_shaft_line(t, answer):
        left_out.add(Caution.BORE_GOVERNS)
    if found.governing_torque not in (None, "power"):
        left_out.add(Caution.TABLE_UNDERSIZED)
    texts = [_caution_text(t, answer, found, code) for code in found.warnings if code not in left_out]
    if found.smaller_by_method_2 and len(answer.request.known_shafts) == 2 and not for_customer:
        texts.append(t("warning.smaller_by_method_2", size=found.smaller_by_method_2))
    return texts


def _caution_text(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, code: str) -> Markup:
    request, family = answer.request, families()[found.family]
    params: dict[str, str | float] = {"family": family.id}
    if code == Caution.TABLE_UNDERSIZED and found.table_size:
        rated = t.number(sizes()[found.table_size].torque_nm, 1)
        params |= {"size": found.table_size, "rated": rated, "needed": t.number(found.required_torque_nm or 0, 1)}
    elif code == Caution.BORE_GOVERNS:
        smaller = next(r for r in found.rejected if all(c.what.endswith("_shaft") for c in r.failures))
        check = max(smaller.failures, key=lambda failure: failure.needed)
        code = "bore_governs_table" if smaller.size == found.table_size else code
        params |= {"size": smaller.size, "shaft": check.needed, "limit": check.limit}
    elif code == Caution.BALANCE and family.balancing:
        speed = t.number(found.rim_speed_m_s or 0, 1)
        params |= {"speed": speed, "standard": family.balancing.standard, "grade": family.balancing.grade}
    elif code == Caution.TWO_CLASSES and (machine := request.listed_machine):
        params |= {"used": t(f"load_class.{machine.load_class}"), "other": t(f"load_class.{machine.load_classes[0]}")}
    elif code.startswith("ad_machine"):
        params["machine"] = machine_name(t, request.ad_machine or "")
    return t(f"warning.{code}", **params)


def no_size_reason(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Markup:
    if found.reason is Reason.NO_SIZE_PASSES and found.nearest:
        text = t("reason.no_size_passes", size=found.nearest.size, why=failures_text(t, found.nearest.failures))
        if found.smaller_by_method_2:
            return join(" ", (text, t("warning.smaller_by_method_2", size=found.smaller_by_method_2)))
        return text
    low, high = families()[found.family].temperature_c
    return t(f"reason.{found.reason}", low=low, high=high, starts=factors().mademil.max_starts)

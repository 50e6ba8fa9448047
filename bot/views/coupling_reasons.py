"""Words for the engine's reasons: warnings, failed checks, and why a family has no size."""

from bot.views.values import machine_name
from bot.views.voice import Html, Voice, join
from engine import Check, CouplingAnswer, FamilyAnswer, Size, families, sizes
from engine.checks import shortfall
from engine.factors import factors

# Already visible in the result's own lines, or in the calculation.
_QUIET = ("factor_raised", "shafts_unchecked")


def failure_text(t: Voice, check: Check) -> Html:
    kind = "min_bore" if check.is_minimum else "bore" if check.what.endswith("_shaft") else check.what
    decimals = 1 if check.what in ("torque", "speed") else 3
    return t(
        f"fails.{kind}",
        needed=t.number(check.needed, decimals),
        limit=t.number(check.limit, decimals),
        percent=t.rounded(max(0.1, round(100 * shortfall(check), 1))),
    )


def failures_text(t: Voice, failures: tuple[Check, ...]) -> Html:
    return join("; ", dict.fromkeys(failure_text(t, check) for check in failures))


def check_line(t: Voice, check: Check) -> Html:
    """A demand beside its limit, with the margin."""
    if not check.passes:
        return t("check.fails", reason=failure_text(t, check))
    if check.what.endswith("_shaft"):
        return t("check.bore", shaft=t(f"role.{check.what}"), needed=check.needed, limit=check.limit)
    spare = t.number(100 * shortfall(check), 0)
    return t(f"check.{check.what}", needed=t.rounded(check.needed), limit=t.rounded(check.limit), percent=spare)


def bore_limit_warning(t: Voice, answer: CouplingAnswer, size: Size) -> Html | None:
    if len(answer.request.known_shafts) == 2:
        return None
    limit = t("bore.up_to", high=size.max_bore_mm)
    if size.min_bore_mm:
        limit = t("bore.between", low=size.min_bore_mm, high=size.max_bore_mm)
    return t("warning.shafts_unchecked", count=2 - len(answer.request.known_shafts), limit=limit)


def warning_texts(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> list[Html]:
    texts = [_warning_text(t, answer, found, code) for code in found.warnings if code not in _QUIET]
    if (hint := answer.motor_hint) and found.size == answer.recommended:
        usual = t(f"hint.{hint.basis}", shaft=hint.shaft_mm, size=found.size or "")
        texts.insert(0, join(" ", (usual, t("hint.needs", size=hint.size) if hint.size else t("hint.nothing"))))
    if found.smaller_by_method_2:
        texts.append(t("warning.smaller_by_method_2", size=found.smaller_by_method_2))
    return texts


def _warning_text(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, code: str) -> Html:
    request, family = answer.request, families()[found.family]
    params: dict[str, str | float] = {"family": family.id}
    if code == "table_undersized" and found.table_size:
        rated = t.number(sizes()[found.table_size].torque_nm, 1)
        params |= {
            "size": found.table_size,
            "rated": rated,
            "needed": t.number(found.required_torque_nm or 0, 1),
        }
    elif code == "bore_governs":
        smaller = next(r for r in found.rejected if all(c.what.endswith("_shaft") for c in r.failures))
        check = max(smaller.failures, key=lambda failure: failure.needed)
        code = "bore_governs_table" if smaller.size == found.table_size else code
        params |= {"size": smaller.size, "shaft": check.needed, "limit": check.limit}
    elif code == "balance" and family.balancing:
        speed = t.number(found.rim_speed_m_s or 0, 1)
        params |= {"speed": speed, "standard": family.balancing.standard, "grade": family.balancing.grade}
    elif code == "two_classes" and (machine := request.listed_machine):
        params |= {
            "used": t(f"load_class.{machine.load_class}"),
            "other": t(f"load_class.{machine.load_classes[0]}"),
        }
    elif code.startswith("ad_machine"):
        params["machine"] = machine_name(t, request.ad_machine or "")
    return t(f"warning.{code}", **params)


def no_size_reason(t: Voice, answer: CouplingAnswer, found: FamilyAnswer) -> Html:
    if found.reason == "no_size_passes" and found.nearest:
        text = t("reason.no_size_passes", size=found.nearest.size, why=failures_text(t, found.nearest.failures))
        if found.smaller_by_method_2:
            return join(" ", (text, t("warning.smaller_by_method_2", size=found.smaller_by_method_2)))
        return text
    low, high = families()[found.family].temperature_c
    return t(f"reason.{found.reason}", low=low, high=high, starts=factors().mademil.max_starts)

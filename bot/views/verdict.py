"""The answer to "will an MD6 do?"."""

from bot.views.coupling_reasons import bore_limit_warning, check_line, no_size_reason, query_text, size_blockers
from bot.views.coupling_result import duty_lines, warned
from bot.views.voice import Markup, Voice, lines, paragraphs
from engine import CouplingAnswer, check_coupling, families, sizes, with_usual_shaft
from engine.checks import needs_balancing
from engine.selection import motor_shaft_to_expect


def verdict_text(t: Voice, answer: CouplingAnswer, name: str, is_certain: bool = True) -> Markup:
    verdict, size, request = check_coupling(answer, name), sizes()[name], answer.request
    family, found = families()[size.family], answer.families[size.family]
    table = found.table_size or found.floor_size or ""
    if verdict.outcome == "unknown":
        return lines(t("verdict.unknown", size=name), t("verdict.because", reason=no_size_reason(t, answer, found)))
    blockers = size_blockers(t, answer.model_copy(update={"motor_hint": None}), size)
    usual = motor_shaft_to_expect(request)
    if usual and usual.shaft_mm > size.max_bore_mm:
        blockers.append(t(f"hint.{usual.basis}", shaft=usual.shaft_mm, size=name))
    if request.oil and not family.oil_proof:
        blockers.append(t("warning.oil_not_declared", family=family.id))
    cautions = [
        bore_limit_warning(t, answer, size),
        t("verdict.balance") if needs_balancing(size, request.top_coupling_rpm) else None,
        *(query_text(t, answer, query) for query in answer.queries if not query.doubts_a_figure),
    ]
    outcome = "unsettled" if verdict.outcome == "fits" and (blockers or not is_certain) else verdict.outcome
    smallest = with_usual_shaft(answer).families[size.family].size
    governing = found.governing_torque
    return paragraphs(
        lines(t(f"verdict.{outcome}", size=name, table=table), *(map(warned, blockers) if outcome != "fails" else ())),
        lines(*(check_line(t, answer, check) for check in verdict.checks)),
        lines(*map(warned, cautions)) if outcome != "fails" else None,
        lines(
            t(f"verdict.by_{governing}") if governing not in (None, "power") else None,
            duty_lines(t, answer)[-1] if outcome != "fails" and "reversing" in answer.assumed else None,
            t("verdict.smallest", family=family.id, size=smallest) if smallest and smallest != name else None,
        ),
    )

"""The answer to "will an MD6 do?"."""

from bot.views.coupling_reasons import bore_limit_warning, check_line, no_size_reason
from bot.views.coupling_result import warned
from bot.views.voice import Html, Voice, lines, paragraphs
from engine import CouplingAnswer, check_coupling, families, sizes
from engine.checks import needs_balancing


def verdict_text(t: Voice, answer: CouplingAnswer, name: str) -> Html:
    verdict, size = check_coupling(answer, name), sizes()[name]
    family, found = families()[size.family], answer.families[size.family]
    title = t(f"verdict.{verdict.outcome}", size=name, table=found.table_size or found.floor_size or "")
    if verdict.outcome == "unknown":
        return lines(title, t("verdict.because", reason=no_size_reason(t, answer, found)))
    cautions = [
        bore_limit_warning(t, answer, size),
        t("warning.oil_not_declared", family=family.id) if answer.request.oil and not family.oil_proof else None,
        t("verdict.balance") if needs_balancing(size, answer.coupling_rpm) else None,
    ]
    return paragraphs(
        lines(title, *(check_line(t, check) for check in verdict.checks)),
        lines(*map(warned, cautions)) if verdict.outcome != "fails" else None,
        t("verdict.smallest", family=family.id, size=found.size) if found.size and found.size != name else None,
    )

"""Does one given size suit a duty?"""

from typing import Literal

from engine.answer import Check
from engine.base import Model
from engine.catalogue import families, sizes
from engine.cautions import blockers
from engine.checks import check_size, needs_balancing, rim_speed
from engine.codes import Caution
from engine.selection import CouplingAnswer


class Verdict(Model):
    """`below_table` passes every check but is smaller than the maker's table; `unknown` has no factor."""

    size: str
    outcome: Literal["fits", "fails", "below_table", "unknown"]
    checks: tuple[Check, ...] = ()
    # What no size can settle: an overloaded shaft, a gap that needs a spacer, an explosive area.
    warnings: tuple[Caution, ...] = ()


def with_size(answer: CouplingAnswer, size_name: str) -> CouplingAnswer:
    """The answer with a larger size in its family's place, if that size suits the duty too."""
    size, verdict = sizes()[size_name], check_coupling(answer, size_name)
    found, rpm = answer.families[size.family], answer.request.top_coupling_rpm
    if verdict.outcome != "fits" or found.size in (None, size.name):
        return answer
    kept = [code for code in found.warnings if code not in (Caution.BALANCE, Caution.NEEDS_SPACER)]
    warnings = dict.fromkeys([*kept, *verdict.warnings, *[Caution.BALANCE] * needs_balancing(size, rpm)])
    figures = {"size": size.name, "code": size.code, "weight_kg": size.weight_kg, "rim_speed_m_s": rim_speed(size, rpm)}
    larger = found.model_copy(update=figures | {"checks": verdict.checks, "warnings": tuple(warnings)})
    return answer.model_copy(update={"families": answer.families | {size.family: larger}})


def check_coupling(answer: CouplingAnswer, size_name: str) -> Verdict:
    """Check a size against the duty of an answer.

    >>> from engine import select_coupling
    >>> answer = select_coupling(dict(driver="electric", machine="mill", hours=8, starts=1, power_cv=100, rpm=1750))
    >>> [check_coupling(answer, name).outcome for name in ("MB48", "MB55", "MD7")]
    ['fails', 'fits', 'below_table']
    """
    size = sizes()[size_name]
    family, found = families()[size.family], answer.families[size.family]
    if found.required_torque_nm is None:
        return Verdict(size=size.name, outcome="unknown")
    request = answer.request
    result = check_size(size, found.required_torque_nm, request.top_coupling_rpm, request.known_shafts)
    below = any(family.rank(size.name) < family.rank(least) for least in (found.table_size, found.floor_size) if least)
    return Verdict(
        size=size.name,
        outcome="fails" if result.failures else "below_table" if below else "fits",
        checks=result.checks,
        warnings=tuple(blockers(request, size)),
    )

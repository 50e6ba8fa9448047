"""Shows why: every factor, the formula, the printed cell and each check."""

from bot.views.coupling_reasons import assumed_shaft_line, blockers, check_line, failures_text
from bot.views.coupling_result import warned, without_size_lines
from bot.views.message import Button, Message, grid
from bot.views.values import machine_name, power_text
from bot.views.voice import Markup, Voice, bold, bulleted, lines, paragraphs
from engine import CouplingAnswer, Factor, FamilyAnswer, Load, families, with_usual_shaft
from engine.units import NM_PER_KGFM

_REJECTED_SHOWN = 2


def _factor_line(t: Voice, answer: CouplingAnswer, factor: Factor) -> Markup:
    row, request = factor.row or "", answer.request
    if factor.basis == "load":
        key = "basis.load_reversing" if request.reversing else "basis.load"
        basis: str = t(key, name=t(f"load_class.{row}"), driver=t(f"driver.{request.driver}"))
    elif factor.basis == "driver":
        basis = t(f"driver.{row}")
    elif factor.basis == "machine":
        basis = machine_name(t, row)
    else:
        basis = t(f"basis.{factor.basis}", edge=factor.up_to or 0)
    return t("calc.factor", symbol=factor.symbol, value=factor.value, basis=basis)


def load_lines(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, load: Load) -> list[Markup]:
    symbol = "Fc" if found.method else "Fs"
    terms = " × ".join(t.number(factor.value) for factor in load.factors)
    raised = load.service_factor > load.factor_product
    product = t(
        "calc.product_raised" if raised else "calc.product",
        symbol=symbol,
        terms=terms,
        product=t.number(load.factor_product, 4),
        factor=load.service_factor,
    )
    return [
        *(_factor_line(t, answer, factor) for factor in load.factors),
        product,
        *_torque_lines(t, answer, found, load),
    ]


def _torque_lines(t: Voice, answer: CouplingAnswer, found: FamilyAnswer, load: Load) -> list[Markup]:
    """Each torque that the size must carry; with several, which one governs."""
    request, factor = answer.request, t.number(load.service_factor, 4)
    found_lines = []
    if request.stated_powers:
        is_kgfm, power = families()[found.family].torque_unit == "kgf.m", request.power_in(load.power_unit)
        torque = load.torque_constant * power * load.service_factor / answer.coupling_rpm
        found_lines.append(
            t(
                "calc.torque_kgfm" if is_kgfm else "calc.torque",
                constant=t.number(load.torque_constant, grouped=False),
                power=power_text(t, power, load.power_unit),
                factor=factor,
                rpm=t.number(answer.coupling_rpm, 2),
                kgfm=t.number(torque, 2),
                nm=t.number(torque * NM_PER_KGFM if is_kgfm else torque, 1),
            )
        )
    for key, stated in (("calc.stated", request.torque_nm), ("calc.brake", request.brake_torque_nm)):
        if stated:
            nm = t.number(stated * load.service_factor, 1)
            found_lines.append(t(key, torque=t.number(stated, 1), factor=factor, nm=nm))
    if request.peak_torque_nm:
        found_lines.append(t("calc.peak", nm=t.number(request.peak_torque_nm, 1)))
    if len(found_lines) > 1:
        found_lines.append(t("calc.largest", nm=t.number(load.required_torque_nm, 1)))
    if request.top_coupling_rpm > answer.coupling_rpm:
        found_lines.append(t("calc.top_speed", rpm=t.number(request.top_coupling_rpm, 1)))
    return found_lines


def method_line(t: Voice, found: FamilyAnswer) -> Markup:
    cell = found.table_cell
    if cell is None:
        return t("calc.method_2" if found.method else "calc.smallest")
    key = "calc.method_1" if cell.size else "calc.dash"
    return t(key, rpm=cell.rpm, power=cell.power_cv, column=cell.column, size=cell.size or "")


def calculation_text(t: Voice, answer: CouplingAnswer, found: FamilyAnswer | None) -> Markup:
    if found is None or found.load is None:
        return lines(*without_size_lines(t, answer))
    rejected = [
        t("calc.rejected", size=result.size, why=failures_text(t, result.failures))
        for result in found.rejected[-_REJECTED_SHOWN:]
    ]
    floor = t("calc.floor", size=found.floor_size) if found.floor_size else None
    return paragraphs(
        bold(t("title.calculation", name=found.size or found.family, maker=families()[found.family].maker)),
        lines(*load_lines(t, answer, found, found.load)),
        lines(method_line(t, found), floor, assumed_shaft_line(t, answer), bulleted(rejected)),
        lines(found.size and bold(found.size), *(check_line(t, answer, check) for check in found.checks)),
        lines(*map(warned, blockers(t, answer, found))) if found.size else None,
        lines(*without_size_lines(t, answer)),
    )


def calculation_message(t: Voice, answer: CouplingAnswer, family: str = "") -> Message:
    answer = with_usual_shaft(answer)
    calculated = [found for found in answer.families.values() if found.load]
    found = answer.families.get(family) or answer.best or next(iter(calculated), None)
    others = [
        Button(t.plain("button.calculation_of", family=other.family), f"view:calculation:{other.family}")
        for other in calculated
        if other is not found
    ]
    return Message(calculation_text(t, answer, found), grid(others, 3))

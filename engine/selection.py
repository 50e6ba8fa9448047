"""Duty in, selection out."""

from collections.abc import Mapping
from typing import Any

from engine import acriflex, mademil
from engine.answer import FamilyAnswer
from engine.base import Model
from engine.catalogue import Family, families, sizes
from engine.cautions import queries
from engine.codes import Caution, Query, Reason
from engine.factors import factors
from engine.motors import UsualShaft, usual_shaft
from engine.request import CouplingRequest
from engine.sizing import size_family
from engine.validation import parse_request

_METHODS = {"mademil": mademil.load, "acriflex": acriflex.load}


class MotorHint(UsualShaft):
    """The usual shaft of such a motor does not enter the recommended size; `size` is what it would need."""

    size: str | None
    # The recommended size, which takes only a thinner shaft.
    thinner_size: str | None = None


class CouplingAnswer(Model):
    recommended: str | None
    families: dict[str, FamilyAnswer]
    request: CouplingRequest
    coupling_rpm: float
    motor_hint: MotorHint | None = None
    # Request fields that nobody stated. Release 0413099 did not record whether reversing was.
    assumed: tuple[str, ...] = ("reversing",)
    queries: tuple[Query, ...] = ()

    @property
    def best(self) -> FamilyAnswer | None:
        return next((found for found in self.sized if found.size == self.recommended), None)

    def sized_or_best(self, family: str) -> FamilyAnswer | None:
        """That family's answer if it has a size, else the recommended one."""
        return next((found for found in self.sized if found.family == family), self.best)

    @property
    def sized(self) -> list[FamilyAnswer]:
        return [found for found in self.families.values() if found.size]


def select_coupling(request: CouplingRequest | Mapping[str, Any]) -> CouplingAnswer:
    """Size every family and recommend the lightest. A bad request raises RequestError.

    >>> duty = dict(driver="electric", machine="car puller", hours=16, starts=15, power_cv=10, rpm=1750)
    >>> [family.size for family in select_coupling(duty).families.values()]
    ['MB28', 'CO150', 'MD3', None]
    """
    request = parse_request(CouplingRequest, request)
    answer = _select(request)
    assumed = () if "reversing" in request.model_fields_set else ("reversing",)
    return answer.model_copy(
        update={"motor_hint": _motor_hint(answer), "assumed": assumed, "queries": queries(request)}
    )


def motor_shaft_to_expect(request: CouplingRequest) -> UsualShaft | None:
    """The usual shaft of an electric motor that drives the coupling directly, if its own is unknown."""
    if request.driver != "electric" or request.driver_shaft_mm or request.gear_ratio:
        return None
    return usual_shaft(request.equivalent_cv, request.rpm)


def with_usual_shaft(answer: CouplingAnswer) -> CouplingAnswer:
    """The answer to show a person: with the motor's shaft unknown, the sizes that take its usual one.

    >>> answer = select_coupling(dict(driver="electric", load_class="light", hours=8, starts=1, power_cv=20, rpm=1750))
    >>> answer.recommended, with_usual_shaft(answer).recommended
    ('MB28', 'MB38')
    """
    hint = answer.motor_hint
    if hint is None or hint.size in (None, answer.recommended):
        return answer
    sized = _select(answer.request.model_copy(update={"driver_shaft_mm": hint.shaft_mm}))
    hint = hint.model_copy(update={"thinner_size": answer.recommended})
    return answer.model_copy(update={"recommended": sized.recommended, "families": sized.families, "motor_hint": hint})


def _motor_hint(answer: CouplingAnswer) -> MotorHint | None:
    usual = motor_shaft_to_expect(answer.request)
    if usual is None or not answer.recommended or usual.shaft_mm <= sizes()[answer.recommended].max_bore_mm:
        return None
    needed = _select(answer.request.model_copy(update={"driver_shaft_mm": usual.shaft_mm})).recommended
    return MotorHint(shaft_mm=usual.shaft_mm, basis=usual.basis, size=needed, thinner_size=answer.recommended)


def _select(request: CouplingRequest) -> CouplingAnswer:
    answers = {family.id: _answer(family, request) for family in families().values()}
    eligible = [found for found in answers.values() if found.size and Caution.OIL_NOT_DECLARED not in found.warnings]
    lightest = min(eligible, key=lambda found: found.weight_kg or 0, default=None)
    return CouplingAnswer(
        recommended=lightest.size if lightest else None,
        families=answers,
        request=request,
        coupling_rpm=request.coupling_rpm,
    )


def _answer(family: Family, request: CouplingRequest) -> FamilyAnswer:
    coldest, hottest = family.temperature_c
    if request.starts > getattr(factors(), family.method).max_starts:
        return FamilyAnswer(family=family.id, status="out_of_range", reason=Reason.TOO_MANY_STARTS)
    if request.temperature_c is not None and not coldest <= request.temperature_c <= hottest:
        return FamilyAnswer(family=family.id, status="out_of_range", reason=Reason.TEMPERATURE)
    load = _METHODS[family.method](request)
    if isinstance(load, Reason):
        return FamilyAnswer(family=family.id, status="not_listed", reason=load)
    return size_family(family, request, load)

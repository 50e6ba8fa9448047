"""Duty in, selection out."""

from collections.abc import Mapping
from typing import Any

from engine import acriflex, mademil
from engine.answer import FamilyAnswer
from engine.base import Model
from engine.catalogue import Family, families, sizes
from engine.factors import factors
from engine.motors import UsualShaft, usual_shaft
from engine.request import CouplingRequest
from engine.sizing import size_family
from engine.validation import parse_request

_METHODS = {"mademil": mademil.load, "acriflex": acriflex.load}


class MotorHint(UsualShaft):
    """The usual shaft of such a motor does not enter the recommended size; `size` is what it would need."""

    size: str | None


class CouplingAnswer(Model):
    recommended: str | None
    families: dict[str, FamilyAnswer]
    request: CouplingRequest
    coupling_rpm: float
    motor_hint: MotorHint | None = None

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
    answer = _select(parse_request(CouplingRequest, request))
    return answer.model_copy(update={"motor_hint": _motor_hint(answer)})


def _motor_hint(answer: CouplingAnswer) -> MotorHint | None:
    request = answer.request
    if request.driver != "electric" or request.driver_shaft_mm or request.gear_ratio or not answer.recommended:
        return None
    usual = usual_shaft(request.power_in("cv"), request.rpm)
    if usual is None or usual.shaft_mm <= sizes()[answer.recommended].max_bore_mm:
        return None
    needed = _select(request.model_copy(update={"driver_shaft_mm": usual.shaft_mm})).recommended
    return MotorHint(shaft_mm=usual.shaft_mm, basis=usual.basis, size=needed)


def _select(request: CouplingRequest) -> CouplingAnswer:
    answers = {family.id: _answer(family, request) for family in families().values()}
    eligible = [found for found in answers.values() if found.size and "oil_not_declared" not in found.warnings]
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
        return FamilyAnswer(family=family.id, status="out_of_range", reason="too_many_starts")
    if request.temperature_c is not None and not coldest <= request.temperature_c <= hottest:
        return FamilyAnswer(family=family.id, status="out_of_range", reason="temperature")
    load = _METHODS[family.method](request)
    if isinstance(load, str):
        return FamilyAnswer(family=family.id, status="not_listed", reason=load)
    return size_family(family, request, load)

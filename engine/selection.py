"""Duty in, selection out."""

from collections.abc import Mapping
from typing import Any

from engine import acriflex, mademil
from engine.answer import FamilyAnswer
from engine.base import Model
from engine.catalogue import Family, families
from engine.factors import factors
from engine.request import CouplingRequest
from engine.sizing import size_family
from engine.validation import parse_request

_METHODS = {"mademil": mademil.load, "acriflex": acriflex.load}


class CouplingAnswer(Model):
    recommended: str | None
    families: dict[str, FamilyAnswer]
    request: CouplingRequest
    coupling_rpm: float

    @property
    def best(self) -> FamilyAnswer | None:
        return next((found for found in self.sized if found.size == self.recommended), None)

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

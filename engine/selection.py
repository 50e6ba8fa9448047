"""Duty in, selection out."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from engine import acriflex, mademil
from engine.answer import FamilyAnswer, Load
from engine.base import Model
from engine.catalogue import Family, families, sizes
from engine.cautions import queries
from engine.codes import Query, Reason
from engine.factors import factors
from engine.motors import UsualShaft, usual_shaft
from engine.request import CouplingRequest
from engine.sizing import Choice, choose, size_family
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
    answers = _answers(request)
    size = _lightest_of(filter(None, (found.size for found in answers.values())), request)
    return _answer_of(request, answers, size, _motor_hint(request, size))


def select_briefly(fields: Mapping[str, Any]) -> CouplingAnswer:
    """As `with_usual_shaft` of the answer, but faster: only the recommended size comes with its proof.

    >>> duty = dict(driver="electric", load_class="light", hours=8, starts=1, power_cv=20, rpm=1750)
    >>> [(found.size, len(found.checks)) for found in select_briefly(duty).sized]
    [('MB38', 3), ('CO175', 0), ('MD4', 0)]
    """
    request = sized = parse_request(CouplingRequest, fields)
    loads = list(_loads(request))
    choices = _choices(request, loads)
    hint = _motor_hint(request, _lightest_of(_names(choices).values(), request))
    if hint and hint.size:
        sized = request.model_copy(update={"driver_shaft_mm": hint.shaft_mm})
        choices = _choices(sized, loads)
    names = _names(choices)
    size, answers = _lightest_of(names.values(), request), {}
    for family, load in loads:
        if size is None:
            answers[family.id] = _answer(family, sized, load)
        elif size == names.get(family.id) and isinstance(load, Load):
            answers[family.id] = size_family(family, sized, load, choices[family.id])
        else:
            answers[family.id] = _unproved(family.id, names.get(family.id))
    return _answer_of(request, answers, size, hint)


@cache
def _unproved(family: str, size: str | None) -> FamilyAnswer:
    return FamilyAnswer(family=family, status="ok" if size else "no_fit", size=size)


def _answer_of(
    request: CouplingRequest, answers: dict[str, FamilyAnswer], size: str | None, hint: MotorHint | None
) -> CouplingAnswer:
    return CouplingAnswer(
        recommended=size,
        families=answers,
        request=request,
        coupling_rpm=request.coupling_rpm,
        motor_hint=hint,
        assumed=() if "reversing" in request.model_fields_set else ("reversing",),
        queries=queries(request),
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
    answers = _answers(answer.request.model_copy(update={"driver_shaft_mm": hint.shaft_mm}))
    hint = hint.model_copy(update={"thinner_size": answer.recommended})
    return answer.model_copy(update={"recommended": hint.size, "families": answers, "motor_hint": hint})


class Sizes(NamedTuple):
    recommended: str | None
    # The one that people are shown.
    with_usual_shaft: str | None


def recommended_sizes(fields: Mapping[str, Any]) -> Sizes:
    """The sizes alone, several times faster than the whole answer.

    >>> recommended_sizes(dict(driver="electric", load_class="light", hours=8, starts=1, power_cv=20, rpm=1750))
    Sizes(recommended='MB28', with_usual_shaft='MB38')
    """
    request = parse_request(CouplingRequest, fields)
    size = _lightest(request)
    hint = _motor_hint(request, size)
    return Sizes(size, (hint and hint.size) or size)


def _motor_hint(request: CouplingRequest, size: str | None) -> MotorHint | None:
    usual = motor_shaft_to_expect(request)
    if usual is None or not size or usual.shaft_mm <= sizes()[size].max_bore_mm:
        return None
    needed = _lightest(request.model_copy(update={"driver_shaft_mm": usual.shaft_mm}))
    return MotorHint(shaft_mm=usual.shaft_mm, basis=usual.basis, size=needed, thinner_size=size)


def _lightest_of(names: Iterable[str], request: CouplingRequest) -> str | None:
    eligible = [name for name in names if not request.oil or families()[sizes()[name].family].oil_proof]
    return min(eligible, key=lambda name: sizes()[name].weight_kg, default=None)


def _choices(request: CouplingRequest, loads: Iterable[tuple[Family, Load | Reason]]) -> dict[str, Choice]:
    return {family.id: choose(family, request, load) for family, load in loads if isinstance(load, Load)}


def _names(choices: Mapping[str, Choice]) -> dict[str, str]:
    """The size of each family that has one."""
    ranks = ((family, choice.chosen) for family, choice in choices.items())
    return {family: families()[family].sizes[rank].name for family, rank in ranks if rank is not None}


def _lightest(request: CouplingRequest) -> str | None:
    return _lightest_of(_names(_choices(request, _loads(request))).values(), request)


def _answers(request: CouplingRequest) -> dict[str, FamilyAnswer]:
    return {family.id: _answer(family, request, load) for family, load in _loads(request)}


def _loads(request: CouplingRequest) -> Iterator[tuple[Family, Load | Reason]]:
    """Families of one maker share its load."""
    by_method: dict[str, Load | Reason] = {}
    for family in families().values():
        coldest, hottest = family.temperature_c
        if request.starts > getattr(factors(), family.method).max_starts:
            yield family, Reason.TOO_MANY_STARTS
        elif request.temperature_c is not None and not coldest <= request.temperature_c <= hottest:
            yield family, Reason.TEMPERATURE
        else:
            if family.method not in by_method:
                by_method[family.method] = _METHODS[family.method](request)
            yield family, by_method[family.method]


def _answer(family: Family, request: CouplingRequest, load: Load | Reason) -> FamilyAnswer:
    if isinstance(load, Load):
        return size_family(family, request, load)
    is_out_of_range = load in (Reason.TOO_MANY_STARTS, Reason.TEMPERATURE)
    return FamilyAnswer(family=family.id, status="out_of_range" if is_out_of_range else "not_listed", reason=load)

"""Turns a bad request into one error that names the field and the reason."""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError


class Limit(NamedTuple):
    low: float
    high: float

    def problem(self, value: float) -> str | None:
        """The reason code for a value outside the limit; nan and infinity are outside any."""
        if self.low <= value <= self.high:
            return None
        return "not_positive" if value <= 0 < self.low else "out_of_limits"


# Far beyond any catalogue: they only keep nonsense out. What a catalogue lacks is an answer, not an error.
LIMITS = {
    "hours": Limit(0.01, 24),
    "starts": Limit(0, 3600),
    "power": Limit(0.001, 100_000),
    "rpm": Limit(0.01, 100_000),
    "shaft": Limit(1, 2000),
    "gear_ratio": Limit(0.01, 100_000),
    "temperature": Limit(-273, 2000),
    "cylinders": Limit(1, 24),
    "moment": Limit(0, 100_000_000),
    "torque": Limit(0.001, 100_000_000),
    "hertz": Limit(1, 1000),
    "gap": Limit(0, 20_000),
    "axial": Limit(0, 100_000),
    "peak_factor": Limit(1, 20),
    "yield": Limit(1, 3000),
    "hub_factor": Limit(0.6, 1),
    "width": Limit(1, 5000),
    "deviation": Limit(0, 50),
    "bore": Limit(0, 2000),
    "dial": Limit(-50, 50),
    "sag": Limit(-5, 0),
}


class RequestError(ValueError):
    """`code` says what is wrong with `field`; `limit` is set when a number is outside it."""

    def __init__(self, field: str, code: str, limit: Limit | None = None) -> None:
        super().__init__(f"{field}: {code}")
        self.field, self.code, self.limit = field, code, limit


def check_limits(request: BaseModel, limit_names: Mapping[str, str]) -> None:
    for field, name in limit_names.items():
        value = getattr(request, field)
        if value is not None and (code := LIMITS[name].problem(value)):
            raise RequestError(field, code, LIMITS[name])


_CODES = {
    "missing": "missing",
    "extra_forbidden": "unknown_field",
    "literal_error": "bad_choice",
    "float_type": "not_a_number",
    "int_type": "not_a_number",
    "bool_type": "not_yes_or_no",
}
RequestT = TypeVar("RequestT", bound=BaseModel)


def parse_request(model: type[RequestT], fields: RequestT | Mapping[str, Any]) -> RequestT:
    """Validate a mapping, in which null means "not given"."""
    if isinstance(fields, BaseModel):
        return fields
    try:
        return model.model_validate({key: value for key, value in fields.items() if value is not None})
    except ValidationError as error:
        # A misspelt name also makes its field missing; the misspelling is the useful one to report.
        first = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
        if isinstance(cause := first.get("ctx", {}).get("error"), RequestError):
            raise cause from None
        raise RequestError(str(first["loc"][0]), _CODES.get(first["type"], "invalid")) from None

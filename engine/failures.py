"""The likely causes of a coupling's symptom."""

from functools import cache
from typing import Literal

from engine.base import Model, read_data


class Cause(Model):
    """data/failures.toml explains each field."""

    id: str
    tool: Literal["size", "alignment", "replacement"] | None = None
    source: str
    is_of_jaws: bool = False


@cache
def causes_by_symptom() -> dict[str, list[Cause]]:
    data = read_data("failures.toml")
    causes = {
        key: Cause(id=key, **fields | {"source": data["sources"][fields["source"]]})
        for key, fields in data["causes"].items()
    }
    return {symptom: [causes[key] for key in keys] for symptom, keys in data["symptoms"].items()}

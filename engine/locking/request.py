"""What a locking ring has to do."""

from typing import Self

from pydantic import StrictBool, StrictFloat, StrictStr, ValidationInfo, field_validator, model_validator

from engine.locking.catalogue import find_material
from engine.request import POWER_LIMITS, Powered
from engine.validation import RequestError, check_limits

_LIMITS = POWER_LIMITS | {
    "shaft_mm": "shaft",
    "torque_nm": "moment",
    "rpm": "rpm",
    "peak_factor": "peak_factor",
    "hub_yield_mpa": "yield",
    "hub_factor": "hub_factor",
    "hub_width_mm": "width",
    "axial_kn": "axial",
    "bending_nm": "moment",
    "shaft_yield_mpa": "yield",
    "shaft_bore_mm": "bore",
    "temperature_c": "temperature",
}


class RingRequest(Powered):
    """`rpm` is that of the ring's own shaft. `axial_kn` and `bending_nm` are peak values."""

    shaft_mm: StrictFloat
    torque_nm: StrictFloat | None = None
    rpm: StrictFloat | None = None
    peak_factor: StrictFloat
    hub_yield_mpa: StrictFloat | None = None
    hub_material: StrictStr | None = None
    hub_factor: StrictFloat | None = None
    hub_width_mm: StrictFloat | None = None
    axial_kn: StrictFloat = 0
    bending_nm: StrictFloat = 0
    shaft_yield_mpa: StrictFloat | None = None
    shaft_material: StrictStr | None = None
    shaft_bore_mm: StrictFloat = 0
    stainless: StrictBool = False
    temperature_c: StrictFloat | None = None

    @field_validator("hub_material", "shaft_material")
    @classmethod
    def _is_listed(cls, name: str | None, info: ValidationInfo) -> str | None:
        material = find_material(name or "")
        if name is not None and material is None:
            raise RequestError(str(info.field_name), "unknown_material")
        return material.name if material else None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        check_limits(self, _LIMITS)
        problems = [
            ("torque_nm", "torque_or_power", len(self.stated_powers) + (self.torque_nm is not None) != 1),
            ("torque_nm", "not_positive", self.torque_nm == 0 and not (self.axial_kn or self.bending_nm)),
            ("rpm", "missing", self.stated_powers and self.rpm is None),
            ("hub_yield_mpa", "yield_or_material", (self.hub_yield_mpa is None) == (self.hub_material is None)),
            ("shaft_yield_mpa", "yield_or_material", self.shaft_yield_mpa and self.shaft_material),
            ("hub_factor", "factor_or_width", self.hub_factor and self.hub_width_mm),
            ("shaft_bore_mm", "bore_too_large", self.shaft_bore_mm >= self.shaft_mm),
            ("shaft_yield_mpa", "bore_needs_yield", self.shaft_bore_mm and self.shaft_yield is None),
        ]
        for field, code, applies in problems:
            if applies:
                raise RequestError(field, code)
        return self

    @property
    def hub_yield(self) -> float:
        return _yield_of(self.hub_material) or self.hub_yield_mpa or 0

    @property
    def shaft_yield(self) -> float | None:
        return _yield_of(self.shaft_material) or self.shaft_yield_mpa


def _yield_of(name: str | None) -> float | None:
    material = find_material(name) if name else None
    return material.yield_mpa if material else None

"""What is known about a locking ring's duty, and its request."""

from typing import Any, Literal

from pydantic import BaseModel

_FIELDS = {
    "shaft": "shaft_mm",
    "torque": "torque_nm",
    "rpm": "rpm",
    "peak_factor": "peak_factor",
    "hub_factor": "hub_factor",
    "axial": "axial_kn",
    "bending": "bending_nm",
    "shaft_bore": "shaft_bore_mm",
    "stainless": "stainless",
    "temperature": "temperature_c",
}


class RingDuty(BaseModel, frozen=True):
    shaft: float | None = None
    torque: float | None = None
    power: tuple[float, Literal["cv", "kw", "hp"]] | None = None
    rpm: float | None = None
    peak_factor: float | None = None
    # A listed material's name, or a yield strength in MPa.
    hub_material: str | float | None = None
    shaft_material: str | float | None = None
    # Millimetres, or a multiple of the rings' width until that is known.
    hub_width: float | tuple[float, Literal["x"]] | None = None
    hub_factor: float | None = None
    axial: float | None = None
    bending: float | None = None
    shaft_bore: float | None = None
    stainless: bool | None = None
    temperature: float | None = None

    def request_fields(self) -> dict[str, Any]:
        fields = {field: getattr(self, slot) for slot, field in _FIELDS.items()}
        if isinstance(self.hub_width, float):
            fields["hub_width_mm"] = self.hub_width
        if self.power:
            fields[f"power_{self.power[1]}"] = self.power[0]
        for part, material in (("hub", self.hub_material), ("shaft", self.shaft_material)):
            fields[f"{part}_material" if isinstance(material, str) else f"{part}_yield_mpa"] = material
        return {name: value for name, value in fields.items() if value is not None}

"""What a coupling has to do."""

from typing import Self

from pydantic import StrictBool, StrictFloat, StrictInt, StrictStr, field_validator, model_validator

from engine.base import Model
from engine.driven import LoadClass, Machine, find_machine, machines
from engine.factors import Driver
from engine.units import KW_PER_UNIT, NM_RPM_PER_CV, clean, convert_power
from engine.validation import RequestError, check_limits


class Powered(Model):
    """A request with a power in one of three units."""

    power_cv: StrictFloat | None = None
    power_kw: StrictFloat | None = None
    power_hp: StrictFloat | None = None

    @property
    def stated_powers(self) -> list[tuple[float, str]]:
        stated = ((self.power_cv, "cv"), (self.power_kw, "kw"), (self.power_hp, "hp"))
        return [(value, unit) for value, unit in stated if value is not None]

    def power_in(self, unit: str) -> float:
        return convert_power(*self.stated_powers[0], to=unit)

    def printed_torque(self, per_cv: float, per_kw: float, rpm: float) -> tuple[float, float, str]:
        """N·m by a maker's two constants, with the constant and power unit used; hp goes through kW."""
        constant, unit = (per_cv, "cv") if self.power_cv is not None else (per_kw, "kw")
        return constant * self.power_in(unit) / rpm, constant, unit


POWER_LIMITS = {f"power_{unit}": "power" for unit in KW_PER_UNIT}
COUPLING_LIMITS = POWER_LIMITS | {
    "hours": "hours",
    "starts": "starts",
    "rpm": "rpm",
    "driver_shaft_mm": "shaft",
    "driven_shaft_mm": "shaft",
    "gear_ratio": "gear_ratio",
    "temperature_c": "temperature",
    "cylinders": "cylinders",
    "torque_nm": "torque",
    "peak_torque_nm": "torque",
    "brake_torque_nm": "torque",
    "max_rpm": "rpm",
    "shaft_gap_mm": "gap",
}


class CouplingRequest(Powered):
    """One coupling. With `gear_ratio` it sits on the gearbox's output, and speeds are still the motor's.

    Torques are at the coupling itself, so the ratio does not multiply them.
    """

    driver: Driver
    machine: StrictStr | None = None
    load_class: LoadClass | None = None
    hours: StrictFloat
    starts: StrictFloat
    rpm: StrictFloat
    driver_shaft_mm: StrictFloat | None = None
    driven_shaft_mm: StrictFloat | None = None
    gear_ratio: StrictFloat | None = None
    reversing: StrictBool = False
    temperature_c: StrictFloat | None = None
    oil: StrictBool = False
    ad_machine: StrictStr | None = None
    cylinders: StrictInt | None = None
    torque_nm: StrictFloat | None = None
    peak_torque_nm: StrictFloat | None = None
    brake_torque_nm: StrictFloat | None = None
    max_rpm: StrictFloat | None = None
    shaft_gap_mm: StrictFloat | None = None
    explosive_area: StrictBool = False

    @field_validator("machine", "ad_machine")
    @classmethod
    def _name_to_id(cls, name: str | None) -> str | None:
        found = find_machine(name) if name else None
        return found.id if found else name

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if len(self.stated_powers) > 1 or not (self.stated_powers or self.torque_nm is not None):
            raise RequestError("power_cv", "one_power")
        check_limits(self, COUPLING_LIMITS)
        if self.load_class is None and self.listed_machine is None:
            raise RequestError("machine", "unknown_machine" if self.machine else "machine_or_class")
        if self.ad_machine is not None:
            closest = machines().get(self.ad_machine)
            if closest is None or closest.acriflex_f4 is None:
                raise RequestError("ad_machine", "not_an_ad_machine")
        if self.cylinders and self.driver != ("engine_1_3" if self.cylinders <= 3 else "engine_4_6"):
            raise RequestError("cylinders", "cylinders_disagree")
        return self

    @property
    def listed_machine(self) -> Machine | None:
        return machines().get(self.machine or "")

    @property
    def coupling_rpm(self) -> float:
        return clean(self.rpm / (self.gear_ratio or 1))

    @property
    def top_coupling_rpm(self) -> float:
        return clean(max(self.rpm, self.max_rpm or 0) / (self.gear_ratio or 1))

    @property
    def power_torque_nm(self) -> float:
        """Zero when no power is stated."""
        return NM_RPM_PER_CV * self.power_in("cv") / self.coupling_rpm if self.stated_powers else 0

    @property
    def running_torque_nm(self) -> float:
        return max(self.power_torque_nm, self.torque_nm or 0, self.brake_torque_nm or 0)

    @property
    def equivalent_cv(self) -> float:
        """The power, or what a torque given alone stands for."""
        if self.stated_powers:
            return self.power_in("cv")
        return clean((self.torque_nm or 0) * self.coupling_rpm / NM_RPM_PER_CV)

    @property
    def known_shafts(self) -> dict[str, float]:
        shafts = {"driver_shaft": self.driver_shaft_mm, "driven_shaft": self.driven_shaft_mm}
        return {name: value for name, value in shafts.items() if value is not None}

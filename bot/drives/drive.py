"""What is known about a drive, and the request for each of its couplings."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, Literal

from pydantic import BaseModel

from bot.reading.result import UNLISTED
from engine import CouplingAnswer, machines, select_coupling
from engine.codes import Query
from engine.driven import LoadClass
from engine.factors import Driver, factors
from engine.units import NM_RPM_PER_CV, clean, convert_power

Side = Literal["none", "motor", "output"]
SHAFTS: dict[str, tuple[str, str]] = {
    "none": ("driver_shaft", "driven_shaft"),
    "motor": ("driver_shaft", "gearbox_in_shaft"),
    "output": ("gearbox_out_shaft", "driven_shaft"),
}
ALL_SHAFTS = ("driver_shaft", "gearbox_in_shaft", "gearbox_out_shaft", "driven_shaft")
# Slots that a drive may have none of (False), or have with a figure that nobody knows (None).
EXTRAS = {
    "peak_torque": "peak_torque_nm",
    "brake_torque": "brake_torque_nm",
    "max_rpm": "max_rpm",
    "shaft_gap": "shaft_gap_mm",
}
Selector = Callable[[Mapping[str, Any]], CouplingAnswer]
Extra = Literal[False] | float | None
_SAME_NAME = ("driver", "load_class", "hours", "starts", "rpm", "reversing", "oil", "ad_machine", "cylinders")


@cache
def hardest_service() -> dict[str, float]:
    tables = factors().mademil
    return {"hours": tables.hours[-1][0], "starts": tables.max_starts}


def lightest_service() -> dict[str, float]:
    return {"hours": factors().mademil.hours[0][0], "starts": 0}


class Drive(BaseModel, frozen=True):
    """A field that was never answered is unset; one answered "I don't know" is set to None."""

    driver: Driver | None = None
    cylinders: int | None = None
    machine: str | None = None
    load_class: LoadClass | None = None
    ad_machine: str | None = None
    hours: float | None = None
    starts: float | None = None
    power: tuple[float, Literal["cv", "kw", "hp"]] | None = None
    torque: Extra = None
    rpm: float | None = None
    frame: str | None = None
    # A gearbox, or pulleys.
    gearbox: bool = False
    side: Side | Literal["both"] | None = None
    gear_ratio: float | None = None
    output_rpm: float | None = None
    driver_shaft: float | None = None
    gearbox_in_shaft: float | None = None
    gearbox_out_shaft: float | None = None
    driven_shaft: float | None = None
    # A coupling's two shafts, until the side says which those are.
    first_shaft: float | None = None
    second_shaft: float | None = None
    reversing: bool | None = None
    temperature: float | None = None
    oil: bool | None = None
    explosive_area: bool | None = None
    inverter: bool = False
    max_rpm: Extra = None
    # What an inverter was said to run at. They become `max_rpm` once the nameplate's speed is known.
    inverter_rpm: float | None = None
    top_hertz: float | None = None
    supply_hertz: float | None = None
    peak_torque: Extra = None
    brake_torque: Extra = None
    shaft_gap: Extra = None
    # Queries that the person has answered by standing by the figures.
    confirmed: tuple[str, ...] = ()

    def has(self, slot: str) -> bool:
        return slot in self.model_fields_set

    @property
    def has_only_output_speed(self) -> bool:
        return self.has("output_rpm") and not self.has("rpm") and self.side in (None, "output")

    @property
    def sides(self) -> list[Side]:
        """The couplings to size. Empty while a gearbox's side is still to be asked."""
        if self.has_only_output_speed:
            return ["output"]
        if self.side is None:
            return [] if self.gearbox or self.has("gear_ratio") else ["none"]
        return ["motor", "output"] if self.side == "both" else [self.side]

    @property
    def power_cv(self) -> float | None:
        return convert_power(*self.power, "cv") if self.power else None

    def running_torque_nm(self, side: Side) -> float | None:
        fields = self.request_fields(side)
        rpm = fields.get("rpm", 0) / fields.get("gear_ratio", 1)
        from_power = NM_RPM_PER_CV * self.power_cv / rpm if self.power_cv and rpm else 0
        return max(from_power, fields.get("torque_nm", 0)) or None

    def request_fields(self, side: Side | None) -> dict[str, Any]:
        """One coupling's request, as far as the answers go. With no side yet, only what holds on either side."""
        fields = {name: getattr(self, name) for name in (*_SAME_NAME, "explosive_area")}
        fields |= {field: getattr(self, slot) or None for slot, field in EXTRAS.items()}
        fields |= {"torque_nm": self.torque or None, "temperature_c": self.temperature}
        fields["machine"] = None if self.machine == UNLISTED else self.machine
        if self.power:
            fields[f"power_{self.power[1]}"] = self.power[0]
        if self.has_only_output_speed:
            fields["rpm"] = self.output_rpm
        elif side in ("output", None):
            fields["gear_ratio"] = self.gear_ratio
        if self.side == "both" and self.gear_ratio:
            # With two couplings, the load's torques are the output's and the brake is the motor's.
            scales = {"motor": {"torque_nm": -1, "peak_torque_nm": -1}, "output": {"brake_torque_nm": 1}}
            for name, exponent in scales.get(side or "", {}).items():
                fields[name] = fields[name] and clean(fields[name] * self.gear_ratio**exponent)
        fields["driver_shaft_mm"], fields["driven_shaft_mm"] = self._shafts(side)
        return {name: value for name, value in fields.items() if value is not None}

    def _shafts(self, side: Side | None) -> tuple[float | None, float | None]:
        if side:
            driver, driven = SHAFTS[side]
            return getattr(self, driver), getattr(self, driven)
        # With a ratio the request is the output's, and the motor's shaft is not one of its two.
        own = self.gearbox_out_shaft if self.has("gear_ratio") else self.driver_shaft
        return self.first_shaft or own, self.second_shaft or self.driven_shaft

    def understood(self) -> dict[str, Any]:
        """The request's fields, with the machine's own load class."""
        side: Side | None = "output" if self.side == "both" and self.gear_ratio else next(iter(self.sides), None)
        machine = machines().get(self.machine or "")
        own_class = {"load_class": machine.load_class} if machine and machine.load_class else {}
        top_speed = {"max_rpm": self.inverter_rpm} if self.inverter_rpm and not self.rpm else {}
        return own_class | top_speed | self.request_fields(side)

    def select(self, side: Side, select: Selector = select_coupling) -> CouplingAnswer:
        """Unknown hours and starts take the hardest service, and the answer calls them assumed."""
        fields = self.request_fields(side)
        answer = select(hardest_service() | fields)
        assumed = [name for name in hardest_service() if name not in fields]
        assumed += [field for slot, field in EXTRAS.items() if self.has(slot) and getattr(self, slot) is None]
        settled = {
            Query.BRAKE: self.has("brake_torque"),
            Query.SLOW_MOTOR: self.has_only_output_speed,
        }
        queries = [query for query in answer.queries if not (settled.get(query) or query in self.confirmed)]
        if self.inverter and not self.has("max_rpm"):
            queries.append(Query.TOP_SPEED)
        if not assumed and tuple(queries) == answer.queries:
            return answer
        return answer.model_copy(update={"assumed": (*answer.assumed, *assumed), "queries": tuple(queries)})

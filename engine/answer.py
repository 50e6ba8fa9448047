"""The parts of an answer: codes and numbers, never sentences."""

from typing import Literal

from engine.base import Model
from engine.codes import Caution, Reason

Governing = Literal["power", "torque", "brake", "peak"]
Status = Literal["ok", "no_fit", "not_listed", "out_of_range"]


class Factor(Model):
    """One service factor and the table entry it came from: a band's upper edge, or a row."""

    symbol: str
    value: float
    basis: Literal["load", "hours", "starts", "driver", "machine"]
    up_to: float | None = None
    row: str | None = None


class Check(Model):
    """One demand against one limit of a size. The limit is a minimum only for a smallest bore."""

    what: str
    needed: float
    limit: float
    is_minimum: bool = False
    passes: bool


class SizeCheck(Model):
    size: str
    checks: tuple[Check, ...]

    @property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.passes)


class TableCell(Model):
    rpm: int
    power_cv: float
    column: float
    size: str | None


class Load(Model):
    """A maker's service factor and the torque it leads to."""

    factors: tuple[Factor, ...]
    factor_product: float
    service_factor: float
    torque_constant: float
    power_unit: str
    required_torque_nm: float
    # The largest of the power's, the stated and the brake's torque, before the factor.
    running_torque_nm: float | None = None
    governing_torque: Governing = "power"
    warnings: tuple[Caution, ...] = ()


class FamilyAnswer(Model):
    family: str
    status: Status
    size: str | None = None
    code: str | None = None
    weight_kg: float | None = None
    service_factor: float | None = None
    required_torque_nm: float | None = None
    governing_torque: Governing | None = None
    method: Literal[1, 2] | None = None
    table_size: str | None = None
    warnings: tuple[Caution, ...] = ()
    # Why there is no size.
    reason: Reason | None = None
    load: Load | None = None
    table_cell: TableCell | None = None
    # The size kept free for a usual motor shaft, where that rule applies.
    floor_size: str | None = None
    checks: tuple[Check, ...] = ()
    # Each size that the procedure tried before the answer, with what it failed.
    rejected: tuple[SizeCheck, ...] = ()
    # With no_fit: the size that comes closest.
    nearest: SizeCheck | None = None
    # A size below the printed one that method 2 allows, both shafts being known.
    smaller_by_method_2: str | None = None
    rim_speed_m_s: float | None = None

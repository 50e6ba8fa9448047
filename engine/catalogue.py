"""The coupling catalogues in data/couplings, validated."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple, Self

from pydantic import PositiveFloat, model_validator

from engine.base import DATA_DIR, Model, read_data
from engine.units import NM_PER_KGFM, clean


class Misalignment(Model):
    axial_mm: PositiveFloat
    radial_mm: PositiveFloat
    angular_deg: PositiveFloat


class Spares(Model):
    hubs_code: str
    kit_code: str
    pin_type: int
    pin_diameter_mm: PositiveFloat
    pin_length_mm: PositiveFloat


class Size(Model):
    name: str
    family: str
    code: str | None = None
    torque: PositiveFloat  # as printed, in the family's unit
    torque_nm: PositiveFloat
    max_rpm: PositiveFloat
    max_bore_mm: PositiveFloat
    min_bore_mm: PositiveFloat | None = None
    dimensions: dict[Literal["D", "D1", "D2", "L", "L1", "L2"], PositiveFloat]
    gap_mm: PositiveFloat | None = None
    inertia_kgm2: PositiveFloat | None = None
    weight_kg: PositiveFloat
    misalignment: Misalignment
    spares: Spares | None = None
    equivalent: str | None = None
    same_envelope: str | None = None

    @property
    def outer_diameter_mm(self) -> float:
        """D, or D2 where belts stand out beyond the hubs."""
        return self.dimensions.get("D2", self.dimensions["D"])


class Cell(NamedTuple):
    rpm: int
    power_cv: float
    column: float
    size: str | None  # None is a dash
    starred: bool


class Table(Model):
    columns: tuple[float, ...]
    rows: dict[int, tuple[tuple[float, str, str, str, str, str], ...]]

    def cells(self) -> Iterator[Cell]:
        for rpm, rows in self.rows.items():
            for power, *printed in rows:
                for column, text in zip(self.columns, printed, strict=True):
                    yield _cell(rpm, power, column, text)

    def cell(self, rpm: float, power_cv: float, factor: float) -> Cell | None:
        """The cell for an exactly printed speed and power, in the first column at or above `factor`."""
        index = next((i for i, column in enumerate(self.columns) if column >= factor), None)
        if index is None or rpm not in self.rows:
            return None
        for power, *printed in self.rows[int(rpm)]:
            if power == power_cv:
                return _cell(int(rpm), power, self.columns[index], printed[index])
        return None


def _cell(rpm: int, power: float, column: float, text: str) -> Cell:
    return Cell(rpm, power, column, None if text == "-" else text.rstrip("*"), text.endswith("*"))


class Balancing(Model):
    above_m_s: float
    standard: str
    grade: float


class MotorShaftFloor(Model):
    speed_tolerance: float
    power_ratio: float
    beyond_table: str


class Family(Model):
    id: str
    order: int
    maker: str
    kind: Literal["jaw", "belt", "pin"]
    source: str
    method: Literal["mademil", "acriflex"]
    torque_unit: Literal["kgf.m", "N.m"]
    temperature_c: tuple[float, float]
    temperature_is_printed: bool = True
    oil_proof: bool
    limits_not_all_at_once: bool = False
    balancing: Balancing | None = None
    motor_shaft_floor: MotorShaftFloor | None = None
    materials: tuple[str, ...]
    notes: tuple[str, ...]
    assembly: tuple[str, ...]
    replacement: tuple[str, ...]
    replacement_is_printed: bool = True
    sizes: tuple[Size, ...]
    table: Table | None = None

    @model_validator(mode="after")
    def _table_names_real_sizes(self) -> Self:
        names = {size.name for size in self.sizes} | {None}
        for cell in self.table.cells() if self.table else ():
            if cell.size not in names:
                raise ValueError(f"the table names an unknown size: {cell}")
        return self

    def rank(self, name: str) -> int:
        """A size's position, from the smallest."""
        return next(index for index, size in enumerate(self.sizes) if size.name == name)


def _load_family(name: str) -> Family:
    data = read_data(f"couplings/{name}")
    to_nm = NM_PER_KGFM if data["torque_unit"] == "kgf.m" else 1
    for size in data["sizes"]:
        size.update(family=data["id"], torque_nm=clean(size["torque"] * to_nm))
    return Family(**data)


@cache
def families() -> dict[str, Family]:
    """Every family, in the order that breaks ties."""
    loaded = [_load_family(path.name) for path in (DATA_DIR / "couplings").glob("*.toml")]
    return {family.id: family for family in sorted(loaded, key=lambda family: family.order)}


@cache
def sizes() -> dict[str, Size]:
    return {size.name: size for family in families().values() for size in family.sizes}

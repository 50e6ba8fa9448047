"""Printed table cells that fail the maker's own formula."""

from typing import NamedTuple

from engine.catalogue import Cell, Family, sizes
from engine.mademil import torque_nm


class WeakCell(NamedTuple):
    cell: Cell
    required_torque_nm: float
    rated_torque_nm: float


def weak_cells(family: Family) -> list[WeakCell]:
    """The cells whose size is rated below the torque of their own row and column."""
    weak = []
    for cell in family.table.cells() if family.table else ():
        required = torque_nm(cell.power_cv, cell.column, cell.rpm)
        if cell.size and (rated := sizes()[cell.size].torque_nm) < required:
            weak.append(WeakCell(cell, required, rated))
    return weak

"""Sizes shaft couplings. Pure: no Telegram, database or wording. `__all__` is the public interface."""

from engine.answer import Check, Factor, FamilyAnswer, Load, SizeCheck, TableCell
from engine.catalogue import Family, Size, families, sizes
from engine.driven import Machine, find_machine, machines
from engine.errata import weak_cells
from engine.request import CouplingRequest
from engine.selection import CouplingAnswer, select_coupling
from engine.validation import RequestError

__all__ = [
    "Check",
    "CouplingAnswer",
    "CouplingRequest",
    "Factor",
    "Family",
    "FamilyAnswer",
    "Load",
    "Machine",
    "RequestError",
    "Size",
    "SizeCheck",
    "TableCell",
    "families",
    "find_machine",
    "machines",
    "select_coupling",
    "sizes",
    "weak_cells",
]

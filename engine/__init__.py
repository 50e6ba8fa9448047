"""Sizes couplings and locking rings. Pure: no Telegram, database or wording. `__all__` is the public interface."""

from engine.answer import Check, Factor, FamilyAnswer, Load, SizeCheck, TableCell
from engine.catalogue import Family, Size, families, sizes
from engine.driven import Machine, find_machine, machines
from engine.errata import weak_cells
from engine.locking.catalogue import Ring, find_material, rings
from engine.locking.request import RingRequest
from engine.locking.selection import RingAnswer, select_ring
from engine.request import CouplingRequest
from engine.selection import CouplingAnswer, MotorHint, select_coupling
from engine.validation import RequestError
from engine.verdict import Verdict, check_coupling

__all__ = [
    "Check",
    "CouplingAnswer",
    "CouplingRequest",
    "Factor",
    "Family",
    "FamilyAnswer",
    "Load",
    "Machine",
    "MotorHint",
    "RequestError",
    "Ring",
    "RingAnswer",
    "RingRequest",
    "Size",
    "SizeCheck",
    "TableCell",
    "Verdict",
    "check_coupling",
    "families",
    "find_machine",
    "find_material",
    "machines",
    "rings",
    "select_coupling",
    "select_ring",
    "sizes",
    "weak_cells",
]

"""Sizes couplings and locking rings. Pure: no Telegram, database or wording. `__all__` is the public interface."""

from engine.alignment import Alignment, Target, alignment_target, check_alignment
from engine.answer import Check, Factor, FamilyAnswer, Load, SizeCheck, TableCell
from engine.catalogue import Family, Size, families, sizes
from engine.driven import Machine, find_machine, machines
from engine.errata import weak_cells
from engine.identification import identify_coupling
from engine.locking.catalogue import Ring, find_material, rings
from engine.locking.request import RingRequest
from engine.locking.selection import RingAnswer, select_ring
from engine.machining import HubMachining, hub_machining
from engine.other_makers import Rating, Series, matching_sizes, other_series
from engine.request import CouplingRequest
from engine.selection import CouplingAnswer, MotorHint, select_coupling, with_usual_shaft
from engine.shims import ShimAnswer, ShimRequest, shim_moves
from engine.validation import RequestError
from engine.verdict import Verdict, check_coupling

__all__ = [
    "Alignment",
    "Check",
    "CouplingAnswer",
    "CouplingRequest",
    "Factor",
    "Family",
    "FamilyAnswer",
    "HubMachining",
    "Load",
    "Machine",
    "MotorHint",
    "Rating",
    "RequestError",
    "Ring",
    "RingAnswer",
    "RingRequest",
    "Series",
    "ShimAnswer",
    "ShimRequest",
    "Size",
    "SizeCheck",
    "TableCell",
    "Target",
    "Verdict",
    "alignment_target",
    "check_alignment",
    "check_coupling",
    "families",
    "find_machine",
    "find_material",
    "hub_machining",
    "identify_coupling",
    "machines",
    "matching_sizes",
    "other_series",
    "rings",
    "select_coupling",
    "select_ring",
    "shim_moves",
    "sizes",
    "weak_cells",
    "with_usual_shaft",
]

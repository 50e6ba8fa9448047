"""Load in, locking ring out."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from engine.answer import Status
from engine.base import Model
from engine.fits import Limits, hole_limits, shaft_limits
from engine.locking.catalogue import Ring, Screws, neighbours, ring_catalogue, ring_for, rings
from engine.locking.request import RingRequest
from engine.locking.strength import hub_diameter, largest_bore, resultant_torque
from engine.units import clean
from engine.validation import parse_request


class Stack(Model):
    """Rings in series and what they carry together."""

    count: int
    series_factor: float
    torque_nm: float
    axial_kn: float
    width_mm: float
    carries_load: bool


class Hub(Model):
    yield_mpa: float
    factor: float
    formula_mm: int | None
    printed_mm: int
    printed_yield_mpa: int


class RingAnswer(Model):
    status: Status
    size: str | None = None
    count: int | None = None
    required_torque_nm: float
    min_hub_diameter_mm: int | None = None
    screw_torque_nm: float | None = None
    warnings: tuple[str, ...] = ()
    # Why there is no size.
    reason: str | None = None
    request: RingRequest
    peak_torque_nm: float
    # The ring for this shaft, whether or not it will do.
    ring: str | None = None
    # With not_listed, the rings either side; with too much load, the first larger ring that carries it.
    neighbours: tuple[str, ...] = ()
    stack: Stack | None = None
    hub: Hub | None = None
    max_shaft_bore_mm: float | None = None
    shaft_limits_mm: Limits | None = None
    hub_limits_mm: Limits | None = None
    screws: Screws | None = None


def peak_torque(request: RingRequest) -> float:
    catalogue, torque = ring_catalogue(), request.torque_nm
    if torque is None:
        torque, _, _ = request.printed_torque(
            catalogue.torque_constant_cv, catalogue.torque_constant_kw, request.rpm or 0
        )
    return clean(torque * request.peak_factor)


def stack_for(ring: Ring, request: RingRequest) -> Stack:
    """The fewest rings whose ratings strictly exceed the load; failing that, the most that are allowed."""
    catalogue = ring_catalogue()
    needed = resultant_torque(peak_torque(request), request.axial_kn, request.bending_nm, ring.shaft_mm)
    stacks = []
    for count, factor in enumerate(catalogue.series_factors[catalogue.model], 1):
        share = count * factor * (catalogue.stainless_share if request.stainless else 1)
        torque, axial = clean(share * ring.torque_nm), clean(share * ring.axial_kn)
        stacks.append(
            Stack(
                count=count,
                series_factor=factor,
                torque_nm=torque,
                axial_kn=axial,
                width_mm=ring.stack_width_mm(count),
                carries_load=torque > needed and axial > request.axial_kn,
            )
        )
    return next((stack for stack in stacks if stack.carries_load), stacks[-1])


def _hub(ring: Ring, stack: Stack, request: RingRequest) -> Hub:
    catalogue, strength = ring_catalogue(), request.hub_yield
    widths = clean((request.hub_width_mm or 0) / stack.width_mm)
    factor = request.hub_factor or min((c for times, c in catalogue.hub_factors if widths >= times), default=1.0)
    column = max((index for index, printed in enumerate(catalogue.hub_yields) if printed <= strength), default=0)
    return Hub(
        yield_mpa=strength,
        factor=factor,
        formula_mm=hub_diameter(ring.outer_mm, ring.hub_pressure_mpa, strength, factor),
        printed_mm=ring.hub_diameters_mm[column],
        printed_yield_mpa=catalogue.hub_yields[column],
    )


def select_ring(request: RingRequest | Mapping[str, Any]) -> RingAnswer:
    """A bad request raises RequestError.

    >>> answer = select_ring(dict(shaft_mm=130, power_cv=30, rpm=47, peak_factor=2, hub_material="SAE 1020"))
    >>> answer.size, answer.count, answer.min_hub_diameter_mm
    ('130x180', 1, 238)
    """
    request = parse_request(RingRequest, request)
    peak = peak_torque(request)
    required = resultant_torque(peak, request.axial_kn, request.bending_nm, request.shaft_mm)
    common: dict[str, Any] = {"request": request, "peak_torque_nm": peak, "required_torque_nm": required}
    coldest, hottest = ring_catalogue().temperature_c
    if request.temperature_c is not None and not coldest <= request.temperature_c <= hottest:
        return RingAnswer(status="out_of_range", reason="temperature", **common)
    ring = ring_for(request.shaft_mm)
    if ring is None:
        near = tuple(other.name for other in neighbours(request.shaft_mm))
        return RingAnswer(status="not_listed", reason="no_such_shaft", neighbours=near, **common)
    return _prove(ring, request, common)


def _prove(ring: Ring, request: RingRequest, common: dict[str, Any]) -> RingAnswer:
    stack, strength = stack_for(ring, request), request.shaft_yield
    hub = _hub(ring, stack, request)
    max_bore = None if strength is None else largest_bore(ring.shaft_mm, ring.shaft_pressure_mpa, strength)
    common |= {"ring": ring.name, "stack": stack, "hub": hub, "max_shaft_bore_mm": max_bore}
    if not stack.carries_load:
        larger = (r.name for r in rings().values() if r.shaft_mm > ring.shaft_mm and stack_for(r, request).carries_load)
        return RingAnswer(status="no_fit", reason="overloaded", neighbours=tuple(islice(larger, 1)), **common)
    gripped_width = stack.width_mm - ring.widths["L"] + ring.widths["l"]
    blockers = {
        "hub_too_weak": hub.formula_mm is None,
        "hub_too_narrow": request.hub_width_mm is not None and request.hub_width_mm < gripped_width,
        "shaft_too_weak": strength is not None and strength <= ring.shaft_pressure_mpa,
        "wall_too_thin": request.shaft_bore_mm > (max_bore or 0),
    }
    if reason := next((code for code, blocks in blockers.items() if blocks), None):
        return RingAnswer(status="no_fit", reason=reason, **common)
    warnings = {
        "shaft_unchecked": strength is None,
        "hub_factor_assumed": request.hub_factor is None and request.hub_width_mm is None,
        "combined_load": request.axial_kn > 0 or request.bending_nm > 0,
        "bending_unconfirmed": request.bending_nm > 0,
        "hollow_shaft": request.shaft_bore_mm > 0,
        "stainless": request.stainless,
        "no_safety_margin": request.peak_factor == 1,
    }
    return RingAnswer(
        status="ok",
        size=ring.name,
        count=stack.count,
        min_hub_diameter_mm=max(hub.formula_mm or 0, hub.printed_mm),
        # The printed torque is for class 12.9 screws, which stainless ones are not.
        screw_torque_nm=None if request.stainless else ring.screws.torque_nm,
        warnings=tuple(code for code, applies in warnings.items() if applies),
        shaft_limits_mm=shaft_limits(ring.shaft_mm),
        hub_limits_mm=hole_limits(ring.outer_mm, 8),
        screws=ring.screws,
        **common,
    )

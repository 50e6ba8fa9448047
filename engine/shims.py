"""From dial readings to the moves at a machine's feet. docs/alignment.md has the set-up and the signs."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple, Self

from pydantic import ConfigDict, model_validator

from engine.alignment import practice
from engine.base import Model
from engine.units import clean
from engine.validation import RequestError, check_limits, parse_request

Method = Literal["rim_face", "reverse"]
_NEEDED = {"rim_face": ("rim_mm", "face_mm", "face_diameter_mm"), "reverse": ("a_mm", "b_mm", "span_mm")}
_NOT_USED = {"rim_face": (*_NEEDED["reverse"], "sag_b_mm"), "reverse": _NEEDED["rim_face"]}
_LIMITS = {
    **dict.fromkeys(("rim_mm", "face_mm", "a_mm", "b_mm"), "dial"),
    **dict.fromkeys(("sag_mm", "sag_b_mm"), "sag"),
    **dict.fromkeys(("face_diameter_mm", "span_mm"), "width"),
    **dict.fromkeys(("front_mm", "rear_mm"), "gap"),
}
# A nanometre: enough to drop binary noise around zero, where `clean` cannot.
_DECIMALS = 6


class ShimRequest(Model):
    """One plane. A reading is 6 o'clock less 12, or 9 less 3, and is plus with the plunger pushed in."""

    model_config = ConfigDict(strict=True)

    method: Method
    rim_mm: float | None = None
    face_mm: float | None = None
    face_diameter_mm: float | None = None
    a_mm: float | None = None
    b_mm: float | None = None
    span_mm: float | None = None
    # Zero or negative, and only for the vertical plane. It holds for B's bracket too, unless that has its own.
    sag_mm: float = 0
    sag_b_mm: float | None = None
    # From the plane where the dial touches the movable hub.
    front_mm: float
    rear_mm: float

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if missing := [name for name in _NEEDED[self.method] if getattr(self, name) is None]:
            raise RequestError(missing[0], "missing")
        if foreign := [name for name in _NOT_USED[self.method] if getattr(self, name) is not None]:
            raise RequestError(foreign[0], "other_method")
        if positive := [name for name in ("sag_mm", "sag_b_mm") if (getattr(self, name) or 0) > 0]:
            raise RequestError(positive[0], "sag_is_negative")
        check_limits(self, _LIMITS)
        if self.rear_mm <= self.front_mm:
            raise RequestError("rear_mm", "rear_before_front")
        return self


class ShimAnswer(Model):
    """A positive move adds shims, or goes to the right as seen from behind the movable machine."""

    front_move_mm: float
    rear_move_mm: float
    # The same move at the coupling: midway between reverse dials, else at the rim dial. And its rise per 100 mm.
    offset_mm: float
    angle_mm_per_100: float
    request: ShimRequest


def shim_moves(request: ShimRequest | Mapping[str, Any]) -> ShimAnswer:
    """For a foot at x: R / 2 + F · x / D by rim and face; A / 2 + (A + B) · x / 2s by reverse dial.

    Sag comes off R, A and B first. A bad request raises RequestError.

    >>> readings = dict(method="rim_face", rim_mm=0.42, sag_mm=-0.08, face_mm=-0.06, face_diameter_mm=150)
    >>> answer = shim_moves(readings | dict(front_mm=320, rear_mm=669))
    >>> answer.front_move_mm, answer.rear_move_mm
    (0.122, -0.0176)
    """
    request = parse_request(ShimRequest, request)
    given = request.model_dump(exclude_none=True)
    if request.method == "rim_face":
        at_dial, centre = (given["rim_mm"] - request.sag_mm) / 2, 0.0
        slope = given["face_mm"] / given["face_diameter_mm"]
    else:
        a, b = given["a_mm"] - request.sag_mm, given["b_mm"] - given.get("sag_b_mm", request.sag_mm)
        at_dial, centre = a / 2, -given["span_mm"] / 2
        slope = (a + b) / (2 * given["span_mm"])
    front, rear, offset = (at_dial + slope * x for x in (request.front_mm, request.rear_mm, centre))
    return ShimAnswer(
        front_move_mm=_tidy(front),
        rear_move_mm=_tidy(rear),
        offset_mm=_tidy(offset),
        angle_mm_per_100=_tidy(100 * slope),
        request=request,
    )


def _tidy(value: float) -> float:
    return round(value, _DECIMALS) or 0.0  # Never -0.0.


class Sweep(NamedTuple):
    """One dial's raw readings at 12, 3, 6 and 9 o'clock. None was not read."""

    top: float
    right: float | None
    bottom: float | None
    left: float | None

    @property
    def vertical(self) -> float | None:
        return None if self.bottom is None else _tidy(self.bottom - self.top)

    @property
    def horizontal(self) -> float | None:
        return None if self.left is None or self.right is None else _tidy(self.left - self.right)

    @property
    def sums(self) -> tuple[float, float] | None:
        """Top + bottom, and left + right. Sag adds as much to one as to the other, so it is left in."""
        if self.bottom is None or self.left is None or self.right is None:
            return None
        return _tidy(self.top + self.bottom), _tidy(self.left + self.right)

    @property
    def is_invalid(self) -> bool:
        """
        >>> Sweep(0, 0.06, 0.42, 0.36).is_invalid, Sweep(0, 0.06, 0.42, 0.22).is_invalid
        (False, True)
        """
        return self.sums is not None and clean(abs(self.sums[0] - self.sums[1])) > practice().validity_allowance_mm

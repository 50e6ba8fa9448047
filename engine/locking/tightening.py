"""How a ring's screws are tightened."""

from typing import NamedTuple


class WrenchSettings(NamedTuple):
    third: int
    two_thirds: int
    full: int
    check: int


def wrench_settings(torque_nm: float) -> WrenchSettings:
    """MMP's three passes, and its final check at 5 % more.

    >>> tuple(wrench_settings(83))
    (28, 55, 83, 87)
    """
    return WrenchSettings(*(round(torque_nm * share) for share in (1 / 3, 2 / 3, 1, 1.05)))


def crosswise_order(screws: int) -> list[int]:
    """Positions round the ring, in tightening order: one in the widest untightened arc, then its opposite.

    MMP's own figure is lost; its text asks only for a crosswise order.

    >>> crosswise_order(8)
    [0, 4, 2, 6, 1, 5, 3, 7]
    """

    def apart(one: int, other: int) -> int:
        return min((one - other) % screws, (other - one) % screws)

    order = [0]
    while free := [screw for screw in range(screws) if screw not in order]:
        last = order[-1]
        if len(order) % 2:
            order.append(max(free, key=lambda screw: apart(screw, last)))
        else:
            order.append(
                max(free, key=lambda s: (min(apart(s, done) for done in order), min(apart(s, last), screws // 4)))
            )
    return order

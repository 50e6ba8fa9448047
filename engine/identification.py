"""Which size a worn coupling may be, from calliper readings."""

from engine.catalogue import Size, families, sizes

# Allowances for wear, paint and axial play: millimetres or a share of the dimension, whichever is more.
_OUTER, _LENGTH, _PIN_DIAMETER, _PIN_LENGTH = (2, 0.025), (4, 0.03), (0.9, 0.06), (3, 0.05)


def _miss(measured: float, printed: float, allowance: tuple[float, float]) -> float:
    return abs(measured - printed) / max(allowance[0], allowance[1] * printed)


def identify_coupling(
    outer_mm: float | None = None,
    length_mm: float | None = None,
    pin_diameter_mm: float | None = None,
    pin_length_mm: float | None = None,
) -> list[Size]:
    """The sizes that agree with every reading, closest first.

    Only MD prints its pins, so a pin neither finds another pin coupling nor rules it out.

    >>> [size.name for size in identify_coupling(outer_mm=159.5)], identify_coupling(84, 121)[0].name
    (['MD6', 'AD6'], 'MB38')
    """
    scored, has_pin = [], bool(pin_diameter_mm or pin_length_mm)
    for size in sizes().values():
        if has_pin and families()[size.family].kind != "pin":
            continue
        misses = []
        if outer_mm:  # A belt coupling may be measured over its belts or without them.
            misses.append(min(_miss(outer_mm, d, _OUTER) for d in (size.dimensions["D"], size.outer_diameter_mm)))
        if length_mm:
            misses.append(_miss(length_mm, size.dimensions["L"], _LENGTH))
        if pin_diameter_mm and size.spares:
            misses.append(_miss(pin_diameter_mm, size.spares.pin_diameter_mm, _PIN_DIAMETER))
        if pin_length_mm and size.spares:
            misses.append(_miss(pin_length_mm, size.spares.pin_length_mm, _PIN_LENGTH))
        if misses and max(misses) <= 1:
            # A size whose pin agrees comes before one whose pin is unknown.
            scored.append(((has_pin and not size.spares, sum(misses)), size))
    return [size for _, size in sorted(scored, key=lambda pair: pair[0])]

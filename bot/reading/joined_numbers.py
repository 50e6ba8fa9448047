"""Numbers that take several items: "1 5/8", "dezoito vírgula cinco", "sete e meio", "3 mil", "seventeen fifty"."""

from collections.abc import Callable, Sequence

from bot.reading.items import EDGE, Item
from bot.reading.numbers import Number, fraction, may_be_whole_part

# The items from some place on, and the one before them → what replaces how many of them.
_Join = Callable[[Sequence[Item], Item], tuple[list[Item], int] | None]
_WINDOW = 5
_MEASURES = ("unit.power", "unit.length", "unit.hours")


def _value(item: Item) -> float:
    return item.number.smallest if item.number else 0


def _is_whole(item: Item, low: int, high: int) -> bool:
    return item.number is not None and len(item.number.readings) == 1 and _value(item) in range(low, high + 1)


def _fraction(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    top, slash, bottom, following = items[:4]
    is_in_a_series = (before.has("/") and top.is_glued) or (following.has("/") and following.is_glued)
    if top.number and slash.has("/") and slash.is_glued and bottom.number and bottom.is_glued and not is_in_a_series:
        value = fraction(top.text, bottom.text, following.has("unit.length.in"))
        is_malformed = before.has("edge") and following.has("edge") and bottom.number.smallest < 3  # "1/0", "5/2"
        if value or is_malformed:
            return [top.as_number(Number((value,) if value else (), is_fraction=True), bottom.end)], 3
    return None


def _half(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    if items[0].has("half") and (items[1].has(*_MEASURES) or before.has("and")):
        return [items[0].as_number(Number((0.5,), is_fraction=True, is_spelled=True), items[0].end)], 1
    return None


def _whole_and_fraction(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    """ "1 5/8", "1-5/8", "sete e meio", and with the unit inside, "uma polegada e meia"."""
    whole = items[0]
    units = [items[1]] if items[1].has(*_MEASURES) and items[2].has("and") else []
    place = 1 + len(units)
    place += items[place].has("and") or (items[place].has("-") and items[place].is_glued)
    part = items[place].number
    if not (whole.number and part and part.is_fraction and part.smallest < 1):
        return None
    if (units and items[place + 1].has("unit")) or (whole.has("article") and place == 1):  # "É um meio cavalo"
        return None
    if not (may_be_whole_part(whole.number) or (part.is_spelled and _is_whole(whole, 1, 999))):
        return None
    number = Number((_value(whole) + part.smallest,), is_fraction=not part.is_spelled or _value(whole) < 6)
    return [whole.as_number(number, items[place].end), *units], place + 1


def _unit_and_fraction(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    """ "Polegada e meia", with its "uma" left out."""
    unit, joint, part = items[:3]
    if before.number or not (
        unit.has("unit.length.in") and joint.has("and") and part.number and part.number.is_fraction
    ):
        return None
    return [unit.as_number(Number((1 + _value(part),), is_fraction=True), part.end)], 3


def _dictated_decimal(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    if not (_is_whole(items[0], 0, 9999) and items[1].has("point") and _is_whole(items[2], 0, 999)):
        return None
    count = 3
    while count < _WINDOW and _is_whole(items[count], 0, 9) and _is_whole(items[count - 1], 0, 9):
        count += 1
    decimals = "".join(f"{_value(item):.0f}" for item in items[2:count])
    number = Number((float(f"{_value(items[0]):.0f}.{decimals}"),), is_spelled=True)
    return [items[0].as_number(number, items[count - 1].end)], count


def _thousands(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    """ "3 mil"; and "1 750", which before anything but a speed may also be a count and a figure."""
    first, second, following = items[:3]
    if not (first.number and second.number) or first.number.is_spelled:
        return None
    if second.has("thousand"):
        return [first.as_number(Number((_value(first) * 1000,)), second.end)], 2
    is_labelled = before.has("=", ":", "leads", "label") and not before.has("label.speed", "label.torque", "unit.speed")
    if (
        _is_whole(first, 1, 9)
        and len(second.text) == 3
        and second.text.isdecimal()
        and not (is_labelled or first.is_glued)
    ):
        joined = _value(first) * 1000 + _value(second)
        if following.has("unit.speed", "unit.torque", "edge") and not before.has("machine"):
            return [first.as_number(Number((joined,)), second.end)], 2
        if following.has("unit.power", "unit.speed", "unit.torque"):
            return [first.as_number(Number((_value(second), joined)), second.end)], 2
    return None


def _paired(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    """ "Seventeen fifty rpm". "Two fifty hp" may also be two motors."""
    first, second, following = items[:3]
    if not (first.number and second.number and first.number.is_spelled and second.number.is_spelled):
        return None
    is_speed = following.has("unit.speed") or before.has("label.speed")
    if (
        _is_whole(first, 1, 36)
        and _is_whole(second, 10, 99)
        and (is_speed or following.has("unit.power", "unit.other"))
    ):
        joined = _value(first) * 100 + _value(second)
        readings = (joined,) if is_speed or _value(first) == 1 else (_value(second), joined)
        if is_speed or _value(first) < 10:
            return [first.as_number(Number(readings, is_spelled=True), second.end)], 2
    return None


def _negative(items: Sequence[Item], before: Item) -> tuple[list[Item], int] | None:
    sign, figure, following = items[:3]
    is_minus = sign.has("-") and figure.is_glued and (not sign.is_glued or before.has(":", "=", "("))
    is_bullet = before.has("newline") and not following.has("unit.temperature")
    if figure.number and ((is_minus and not is_bullet) or (sign.has("minus") and following.has("unit.temperature"))):
        number = figure.number._replace(readings=tuple(-reading for reading in figure.number.readings))
        negative = sign.as_number(number, figure.end)
        negative.text = f"-{figure.text}"
        return [negative], 2
    return None


# Fractions come first, as the others build on them.
_JOINS: tuple[_Join, ...] = (
    _fraction,
    _half,
    _dictated_decimal,
    _whole_and_fraction,
    _unit_and_fraction,
    _thousands,
    _paired,
    _negative,
)


def join_numbers(items: list[Item]) -> list[Item]:
    for join in _JOINS if len(items) > 1 else ():
        joined, index, padded = list[Item](), 0, [*items, *[EDGE] * _WINDOW]
        while index < len(items):
            item = items[index]
            found = None
            if item.number or item.has("half", "-", "minus", "unit.length.in"):
                found = join(padded[index : index + _WINDOW], joined[-1] if joined else EDGE)
            replacement, count = found or ([item], 1)
            joined += replacement
            index += count
        items = joined
    return items

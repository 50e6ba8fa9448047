"""A duty packed into a t.me start payload.

The link holds the duty itself and refers to nothing stored, so it cannot expose anyone's history.
Bytes: a form number; for each answer, a field and type byte and then its value; a two-byte checksum.
Links stay in people's chats, so the tuples below may only be added to.
"""

import base64
import binascii
from collections.abc import Iterator
from decimal import Decimal

from bot.dialogue.form import Form
from bot.dialogue.forms import FORMS
from bot.drives.drive import hardest_service
from bot.reading.lexer import lex
from bot.reading.result import UNLISTED, Answers
from engine import RequestError, machines
from engine.locking.catalogue import materials

MAX_PAYLOAD = 64
_FORMS = ("coupling", "ring")
_FIELDS = (
    "driver", "machine", "load_class", "hours", "starts", "power", "rpm", "output_rpm", "side", "gear_ratio",
    "driver_shaft", "gearbox_in_shaft", "gearbox_out_shaft", "driven_shaft", "reversing", "temperature", "oil",
    "ad_machine", "cylinders", "shaft", "torque", "peak_factor", "hub_material", "hub_width", "axial", "bending",
    "shaft_material", "shaft_bore", "stainless", "peak_torque", "brake_torque", "max_rpm", "shaft_gap",
    "explosive_area", "inverter", "hub_factor",
)  # fmt: skip
_WORDS = (
    None, False, True, "electric", "turbine", "engine_4_6", "engine_1_3", "light", "moderate", "heavy",
    "very_heavy", "motor", "output", "both", "none", UNLISTED,
)  # fmt: skip
_TYPES = ("word", "name", "number", "negative", "cv", "kw", "hp")
_YES_NO = ("reversing", "oil", "stainless", "explosive_area", "inverter")
# Five bits name a field. This value of them says that the next byte does instead.
_LATER_FIELD = 31


def _checksum(data: bytes) -> bytes:
    return binascii.crc_hqx(data, 0xFFFF).to_bytes(2)


def names_by_checksum() -> dict[bytes, str]:
    """Names go by checksum rather than position, so that the data files can be reordered."""
    return {_checksum(name.encode()): name for name in (*machines(), *(material.name for material in materials()))}


def _pack_number(value: float) -> bytes:
    """Its digits and three bits for the decimal places, seven bits a byte."""
    number = Decimal(f"{abs(value):.7f}".rstrip("0"))
    places = -int(number.as_tuple().exponent)
    rest, packed = int(number.scaleb(places)) << 3 | places, bytearray()
    while rest >= 128:
        packed.append(rest & 127 | 128)
        rest >>= 7
    return bytes([*packed, rest])


def _unpack_number(data: Iterator[int]) -> float:
    whole, shift = 0, 0
    while (byte := next(data)) >= 128:
        whole, shift = whole | (byte & 127) << shift, shift + 7
    whole |= byte << shift
    return float(Decimal(whole >> 3).scaleb(-(whole & 7)))


def _shared_fields(form: Form, answers: Answers) -> list[str]:
    relevant = {*form.changeable(answers), "cylinders", "inverter"}
    return [field for field in _FIELDS if field in answers and field in relevant]


def encode(form: Form, answers: Answers) -> str | None:
    """None for the rare duty that does not fit a payload."""
    data = bytes([_FORMS.index(form.name)])
    for field in _shared_fields(form, answers):
        value = answers[field]
        if isinstance(value, list):
            kind, packed = value[1], _pack_number(value[0])
        elif isinstance(value, int | float) and not isinstance(value, bool):
            kind, packed = "negative" if value < 0 else "number", _pack_number(value)
        elif value in _WORDS:
            kind, packed = "word", bytes([_WORDS.index(value)])
        else:
            kind, packed = "name", _checksum(value.encode())
        index = _FIELDS.index(field)
        header = [min(index, _LATER_FIELD) << 3 | _TYPES.index(kind), *[index] * (index >= _LATER_FIELD)]
        data += bytes(header) + packed
    payload = base64.urlsafe_b64encode(data + _checksum(data)).decode().rstrip("=")
    return payload if len(payload) <= MAX_PAYLOAD else None


def _unpack_answers(data: Iterator[int]) -> Answers:
    answers: Answers = {}
    for header in data:
        field, kind = _FIELDS[next(data) if header >> 3 == _LATER_FIELD else header >> 3], _TYPES[header & 7]
        if kind == "word":
            answers[field] = _WORDS[next(data)]
        elif kind == "name":
            answers[field] = names_by_checksum()[bytes([next(data), next(data)])]
        else:
            number = _unpack_number(data) * (-1 if kind == "negative" else 1)
            answers[field] = (
                [number, kind] if kind in ("cv", "kw", "hp") else int(number) if field == "cylinders" else number
            )
    return answers


def _is_a_real_answer(form: Form, field: str, value: object) -> bool:
    if value is None:
        return field in form.slots and (form.slots[field].may_be_unknown or field in hardest_service())
    if value is False and field in form.slots and form.slots[field].may_be_absent:
        return True
    if isinstance(value, bool) != (field in _YES_NO) or isinstance(value, list) != (field == "power"):
        return False
    if isinstance(value, str):
        reading = form.slots[field].read(lex(value)) if field in form.slots else None
        return reading is not None and reading.values.get(field) == value
    return field != "side"


def decode(payload: str) -> tuple[Form, Answers] | None:
    """None unless the payload is whole and holds a complete, valid duty."""
    try:
        data = base64.urlsafe_b64decode(payload[: MAX_PAYLOAD + 1] + "==")
        if len(data) < 3 or _checksum(data[:-2]) != data[-2:]:
            return None
        form, answers = FORMS[_FORMS[data[0]]], _unpack_answers(iter(data[1:-2]))
        if not all(_is_a_real_answer(form, field, value) for field, value in answers.items()):
            return None
        is_whole = not form.missing(answers) and set(_shared_fields(form, answers)) == answers.keys()
        return (form, answers) if is_whole and form.solve(answers) else None
    except (ValueError, LookupError, StopIteration, RequestError):
        return None

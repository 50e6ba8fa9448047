"""Who may use a private bot: Telegram ids, phone numbers as people type them, and the word "web"."""

import re
from dataclasses import dataclass

_BRAZIL = "55"
# An area code and eight or nine digits.
_NATIONAL_LENGTHS = (10, 11)
_LENGTHS_WITH_COUNTRY = range(8, 16)
# No Telegram id is as long, and no group of digits in a typed phone number as long as an id.
_LONGER_THAN_AN_ID, _LONGEST_GROUP = 11, 9


def without_ninth_digit(number: str) -> str:
    """WhatsApp knows older Brazilian mobiles without their leading 9. Landlines start with 2 to 5, so none clashes."""
    return re.sub(r"^(55\d\d)9([6-9]\d{7})$", r"\1\2", number)


def _phone(typed: str) -> str:
    """With no "+" or "00", a number of national length is Brazilian.

    >>> _phone("(11) 98765-4321"), _phone("+55 11 8765-4321"), _phone("+1 415 555 0100")
    ('551187654321', '551187654321', '14155550100')
    """
    digits = re.sub(r"\D", "", typed).lstrip("0")
    if len(digits) in _NATIONAL_LENGTHS and not typed.startswith(("+", "00")):
        digits = _BRAZIL + digits
    elif len(digits) not in _LENGTHS_WITH_COUNTRY or (len(digits) < min(_NATIONAL_LENGTHS) and typed[0] != "+"):
        raise ValueError("not a whole phone number")
    return without_ninth_digit(digits)


def _is_a_spaced_phone(groups: list[str]) -> bool:
    """ "11 98765 4321" is one phone; "123456789 987654321" is two ids."""
    is_whole = min(_NATIONAL_LENGTHS) <= len("".join(groups)) <= max(_LENGTHS_WITH_COUNTRY)
    return len(groups) > 1 and is_whole and len(groups[0]) <= 3 and max(map(len, groups)) <= _LONGEST_GROUP


@dataclass(frozen=True)
class AllowList:
    telegram_ids: frozenset[int]
    phones: frozenset[str]
    # Visitors have no name, so the page is open to all or to none.
    opens_web: bool

    @classmethod
    def parse(cls, text: str) -> "AllowList":
        entries = [entry.strip().lower() for entry in re.split(r"[,;\n]", text) if entry.strip()]
        ids, phones = set[int](), set[str]()
        for entry in entries:
            groups = entry.split()
            if all(map(str.isdecimal, groups)) and not _is_a_spaced_phone(groups):
                ids.update(map(int, groups))
                phones.update(
                    _phone(group) for group in groups if _LONGER_THAN_AN_ID <= len(group) <= max(_LENGTHS_WITH_COUNTRY)
                )
            elif re.fullmatch(r"\+?[\d\s().-]+", entry, re.ASCII):
                phones.add(_phone(entry))
            elif entry != "web":
                raise ValueError("neither an id nor a phone number")
        if not entries:
            raise ValueError("empty")
        return cls(frozenset(ids), frozenset(phones), "web" in entries)

    def has_phone(self, number: str) -> bool:
        """`number` is digits with the country's code, as WhatsApp gives it."""
        return without_ninth_digit(number) in self.phones

"""A request for a quote."""

from decimal import Decimal

from pydantic import BaseModel

QUOTES_A_DAY_EACH = 5
# Over a whole channel: a web visitor can become a new one at will, and /forget clears a person's own count.
QUOTES_A_DAY = 200
MOST_PIECES = 9999
# Without the letters that are mistaken for digits on the phone.
_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_REFERENCE_LENGTH = 6


class Item(BaseModel):
    # A coupling's or a ring's.
    size: str
    # As it would be ordered, with the bores.
    description: str
    # For each drive: a ring may go in a stack.
    pieces: int = 1
    # As the list had them.
    unit_price: Decimal | None = None
    kit_price: Decimal | None = None
    stock: int | None = None
    # Of drives.
    quantity: int = 1

    @property
    def total_pieces(self) -> int:
        return self.quantity * self.pieces


class Subject(BaseModel):
    """What a quote is about, in the person's language."""

    items: list[Item]
    currency: str | None = None
    tag: str | None = None
    # The drive and its warnings. Empty if the sizes were only looked up.
    duty: str = ""


class Quote(Subject):
    """Stored as JSON, so fields are only ever added, with defaults."""

    # Sets of flexible elements, for each size.
    spares: int = 0
    contact: str
    # Whatever else the person wrote.
    remark: str = ""
    language: str
    made_at: float = 0

    @property
    def reference(self) -> str:
        """Short enough to read out: the last digits of its time in microseconds, in base 32."""
        time, base = round(self.made_at * 1e6), len(_ALPHABET)
        return "".join(_ALPHABET[time // base**place % base] for place in range(_REFERENCE_LENGTH))

    @property
    def total(self) -> Decimal | None:
        """At list price, without spares. None unless every item has a price."""
        prices = [item.unit_price * item.total_pieces for item in self.items if item.unit_price]
        return sum(prices, Decimal()) if len(prices) == len(self.items) else None

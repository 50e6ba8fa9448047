"""A price list, and which size in it is worth naming."""

from datetime import date
from decimal import Decimal
from functools import cache, lru_cache

from pydantic import BaseModel

from engine import CouplingAnswer, Size, check_coupling, families, sizes, with_usual_shaft
from engine.selection import motor_shaft_to_expect


class Offer(BaseModel):
    price: Decimal
    # A count, or only whether there is any. None: the list does not say.
    stock: bool | int | None = None
    # Days, or the list's own words.
    lead_time: int | str | None = None

    @property
    def pieces_in_stock(self) -> int | None:
        return None if self.stock is None or self.stock is True else int(self.stock)


class PriceList(BaseModel):
    """Stored as JSON, so fields are only ever added, with defaults."""

    listed_on: date
    currency: str
    # By size, ring, or spare part's code.
    offers: dict[str, Offer]


@lru_cache(maxsize=1)
def parse_price_list(stored: str) -> PriceList:
    return PriceList.model_validate_json(stored)


@cache
def articles_by_code() -> dict[str, str]:
    """A coupling's code gives its size; a spare part goes by its code."""
    spares = [code for size in sizes().values() for code in spare_codes(size)]
    return {size.code: size.name for size in sizes().values() if size.code} | {code: code for code in spares}


def spare_codes(size: Size) -> list[str]:
    return [size.spares.kit_code, size.spares.hubs_code] if size.spares else []


def suits(answer: CouplingAnswer, size: Size) -> bool:
    """It passes every check, with nothing left to settle."""
    verdict, usual = check_coupling(answer, size.name), motor_shaft_to_expect(answer.request)
    takes_the_motor = usual is None or usual.shaft_mm <= size.max_bore_mm
    stands_the_oil = families()[size.family].oil_proof or not answer.request.oil
    return verdict.outcome == "fits" and not verdict.warnings and takes_the_motor and stands_the_oil


def cheapest(prices: PriceList, answer: CouplingAnswer, shown: str, *, in_stock: bool = True) -> Size | None:
    """Of all the sizes that suit the duty. None if that is the one on show, which also wins a tie."""
    answer = with_usual_shaft(answer)
    offers = {name: offer for name, offer in prices.offers.items() if name in sizes() and (offer.stock or not in_stock)}
    listed = [size for size in sizes().values() if size.name in offers]
    listed.sort(key=lambda size: (offers[size.name].price, size.name != shown))
    best = next((size for size in listed if size.name == shown or suits(answer, size)), None)
    return best if best and best.name != shown else None

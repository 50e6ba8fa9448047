"""Recognises that a message is about locking rings, and which one."""

import re

from bot.reading.numbers import normalise
from engine.locking.catalogue import ring_catalogue, ring_for, rings

RING_WORD = (
    r"(?:anel|aneis)(?: de (?:fixacao|aperto|travamento))?(?! elastic| de (?:veda|borr|reten)| o\b)"
    r"|(?:locking |clamping )?(?<!o-)(?<!snap )rings?(?! gear)|locking assembl(?:y|ies)|bucha de fixacao"
)
RING_MODEL = r"\b(?:mmp ?)?7015[.,]1\b|\bmmp\b"
RING_SIZE = r"(?<![\w.,])(?P<shaft>[1-6]\d0) ?x ?(?P<outer>\d{3})(?![\w.,]\d)(?: ?mm)?"
_SERIES = (
    r"\b(?:(?:mmp|serie|series|tipo|type|modelo?) ?(130)"
    r"|(?:mmp|anel|ring|serie|series|^) ?(7012|7013|1012|8006))\b(?! ?x)"
)


def is_about_rings(text: str) -> bool:
    text = normalise(text)
    return bool(re.search(rf"\b(?:{RING_WORD})\b|{RING_MODEL}", text)) and not is_about_couplings(text)


def is_about_couplings(text: str) -> bool:
    return bool(re.search(r"\b(?:acoplamentos?|couplings?)\b", normalise(text)))


def named_ring(text: str) -> str | None:
    """ "130x180" for that size; for "anel 130" too. A size that does not exist is returned as written."""
    if size := re.search(RING_SIZE, text):
        name = f"{size['shaft']}x{size['outer']}"
        return name if name in rings() or is_about_rings(text) else None
    bare = re.search(rf"\b(?:{RING_WORD}) ø?(\d{{3}})(?: ?mm)?\??$", text)
    ring = ring_for(int(bare[1])) if bare else None
    return ring.name if ring else None


def named_series(text: str) -> str | None:
    found = re.search(_SERIES, text)
    series = found and (found[1] or found[2])
    return series if series in ring_catalogue().series_factors else None

"""What a message does apart from its figures: greet, thank, correct."""

import re

from bot.reading.choices import plain
from bot.reading.numbers import DECIMAL, FRACTION

_GREETING = r"oi+|ola|opa|e ai|bom dia|boa tarde|boa noite|tudo bem|hi|hello|hey|good (?:morning|afternoon|evening)"
_THANKS = r"(?:muito )?obrigad[oa]|obg|valeu|vlw|ok|certo|beleza|blz|show|perfeito|thanks?(?: you)?|thx|great|perfect"
_CORRECTION = (
    r"na verdade|na real|alias|corrigindo|correcao|corrige|quer dizer|digo|errei|ops|desculp[ae]|mud[ae]r?|troc[ae]r?"
    r"|actually|sorry|oops|correction|i meant?|make (?:it|that)|change"
)
_WHAT_IF = r"e (?:se|com|a|para|pra)|and (?:at|with|if|for)|what (?:if|about)|how about"
_BARE_CORRECTION = re.compile(
    rf"(?:(?:{_CORRECTION}|nao|no)[,:]? ){{1,2}}(?:(?:e|eh|sao|era|eram|para|pra|it'?s"
    rf"|it is|it|to) ){{0,2}}({FRACTION}|{DECIMAL})"
)


def _is_only(words: str, text: str) -> bool:
    return bool(re.fullmatch(rf"(?:(?:{words})[ ,.!?]{{0,4}}){{1,3}}", plain(text)))


def is_greeting(text: str) -> bool:
    return _is_only(_GREETING, text)


def is_thanks(text: str) -> bool:
    return _is_only(_THANKS, text)


def says_the_same(text: str) -> bool:
    return _is_only(
        r"(?:e )?(?:o |a )?mesm[oa](?: medida| eixo)?|igual(?: ao do motor)?|idem|(?:the )?same(?: size)?", text
    )


def is_correction(text: str) -> bool:
    return bool(re.match(rf"(?:{_CORRECTION}|{_WHAT_IF})\b", plain(text)))


def correction_of(text: str) -> str | None:
    """The number of a correction that gives no unit.

    >>> correction_of("Na verdade são 15"), correction_of("na verdade são 15 cv")
    ('15', None)
    """
    match = _BARE_CORRECTION.fullmatch(plain(text))
    return match[1] if match else None

"""Parts of a message that must never be taken for an answer."""

from bot.reading.numbers import DECIMAL
from bot.reading.scan import Scan

_NOISE = (
    r"https?://\S{1,300}|www\.\S{1,300}|(?<![\w.-])[\w.-]{1,64}@[\w.-]{1,64}",
    r"\b(?:bom dia|boa tarde|boa noite|good (?:morning|afternoon|evening|day)|em torno d[eo]s?|wear and tear)\b",
    r"(?<![\d.,/])(?:\d{1,2}/\d{1,2}/(?:20)?\d{2}|20\d{2}-\d{2}-\d{2}|\d{1,2}/20\d{2})(?![\d/]| ?(?:cv|hp|kw|rpm))",
    r"\b(?:dia|em|on|ate|until|by) \d{1,2}/\d{1,2}(?![\d/]| ?(?:cv|hp|kw|pol|in|\"|h))",
    r"(?:\+55 ?)?(?:\(\d{2}\) ?9? ?\d{4}[- ]?\d{4}|\b\d{2} 9\d{4}-?\d{4}|\b9\d{4}-\d{4})\b",
    rf"(?:r\$|us\$|\$|€) ?{DECIMAL}",
    r"\bip ?-?w? ?\d{2}w?\b|\b[123] ?~|\b(?:iec|nbr|iso|din)[ -]?\d{3,5}-\d{1,2}\b",
    r"\b(?:classe?|cat|categoria|isol|ins|cl|design|code)\.?:? ?[abfhn]\b(?! ?\d{1,4} ?rpm)",
    rf"(?<![\d.,]){DECIMAL}(?:(?: ?/ ?|-){DECIMAL}){{1,4}} ?(?:v|vac|vca|amp)\b",
    rf"\b(?:volts?|voltage|tensao|amps?|amperes|corrente|current|fla)[ .:=]{{1,3}}{DECIMAL}(?: ?[/-]{DECIMAL}){{1,4}}",
    r"(?:\bn[o°]\.? ?|#)\d{1,12}\b(?![.,]\d| ?(?:cv|hp|kw|rpm|mm))",
    r"\b(?:partida|start(?:ing)?) (?:direta|estrela|suave|compensad\w|direct)\b|\bsoft[ -]?start(?:er)?\b",
    r"\bosmose reversa\b|\breverse osmosis\b|\b(?:maquina|machine|equipamento)(?: acionad[ao])? ?:(?= ?[a-z])",
)
_DENIAL = r"nao (?:e|eh|sao|era|eram)|not|isn'?t|instead of|rather than|(?:em vez|ao inves|no lugar) d[eoa]"
# A "não" that opens the message is the "no" of "não 15 cv", which corrects to that value.
_RETRACTED_VALUE = rf"\b(?:{_DENIAL}|(?<=[\w,] )nao) (?:de )?{DECIMAL} ?(?!mas\b|but\b|e\b|sao\b)[a-z]{{0,8}}"
_RETRACTED_NAME = rf"\b(?:{_DENIAL})(?: (?:1|a|an|o|the))?(?: (?!(?:mas|but|sim|it|its)\b)[a-z]{{2,20}}){{1,3}}"


def blank_noise(scan: Scan) -> None:
    for pattern in _NOISE:
        scan.claim(pattern)


def blank_retractions(scan: Scan) -> None:
    """In "15 cv, não 20 cv" and "not a pump, a mill", what is denied is not an answer."""
    scan.claim(_RETRACTED_VALUE)
    scan.claim(_RETRACTED_NAME)

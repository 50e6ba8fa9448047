"""Look-ups: a size, a part code, an equivalent, or a term to explain."""

import re
from functools import cache
from typing import NamedTuple

from bot.reading.choices import plain
from bot.reading.numbers import normalise
from bot.reading.ring_names import named_ring, named_series
from engine import families, rings, sizes

SIZE_NAME = (
    rf"\b(?P<family>{'|'.join(families()).lower()}|madeflex|acriflex)[ -]?(?P<number>\d{{1,3}})\b"
    r"(?![.,]\d| ?(?:cv|hp|kw|rpm)\b)|\b(?P<teteflex>teteflex) ?-?d?[ -]?(?P<model>\d{1,2})\b"
)
RINGS = "MMP"
_BRANDS = {"madeflex": "MD", "acriflex": "AD"}
_CODE = r"(?<![\w.,])9[.,]\d{1,2}"
_TOPICS = {
    "drawing": r"desenho|croqui|drawing|sketch",
    "order": r"(?:ordem|sequencia) de aperto|tightening (?:order|sequence)",
    "replacement": r"desmont\w{1,4}|remo[vc]\w{1,3}|tro(?:c|qu)\w{1,4}|substitu\w{1,4}|replac\w{1,5}|chang\w{1,3}|swap",
    "assembly": r"mont(?:agem|ar|o|a)|instal\w{1,6}|assembl\w{1,3}|mount\w{0,3}|fitting",
    "check": r"serve|serviria|atende|aguenta|suporta|da conta|cabe|posso usar|pode ser|fits?|ok|okay|enough|works?|do"
    r"(?=\?|$| for)|can i use|suitable|handle",
}
_TERMS = {
    r"fc|fator de servico|service factor": "service_factor",
    r"fs": "fs",
    r"ft|f1|horas(?: por dia)?|hours(?: a day)?": "hours",
    r"fp|f2|partidas?(?: por hora)?|starts?(?: (?:an|per) hour)?": "starts",
    r"f3|f4": "f3_f4",
    r"torque|n\.?m|kgf\.?m": "torque",
    r"cv|hp|kw|potencia|power": "power",
    r"carcaca|frame": "frame",
    r"polos?|poles?|rpm|rotacao": "poles",
    r"desalinhamento|misalignment": "misalignment",
    r"balanceamento(?: dinamico)?|(?:dynamic )?balancing": "balancing",
    r"(?:tipo|classe) de carga|load class": "load_class",
    r"metodo(?: [12])?|method(?: [12])?": "method",
    r"inversao(?: de rotacao)?|reversao|alta inercia|reversing|high inertia": "reversing",
    r"fator de pico|peak factor": "peak_factor",
    r"(?:limite de )?escoamento|yield(?: strength)?|rp": "yield",
    r"h[78]|tolerancia|tolerance": "fits",
    r"furo(?: max\w{0,3}\.?)?|(?:max\w{0,4}\.? )?bore": "bore",
}
_ASKS_MEANING = re.compile(
    r"(?:o ?que?(?: que)? (?:e|eh|sao|significa|quer dizer)|explica|explique|what(?:'s| is| are| does)|explain)"
    r"(?: (?:o|a|os|as|1|esse|essa|the|an|this))? (.{1,40}?)(?: mean)? ?\??|(.{1,40}?) ?\?"
)


class Lookup(NamedTuple):
    """`sizes` is empty for a size that does not exist; `family` then says where it was looked for."""

    sizes: tuple[str, ...]
    topic: str = "card"
    family: str | None = None


@cache
def _by_code() -> dict[str, tuple[str, ...]]:
    codes: dict[str, tuple[str, ...]] = {}
    for size in sizes().values():
        spares = (size.spares.kit_code, size.spares.hubs_code) if size.spares else ()
        for code in filter(None, (size.code, *spares)):
            codes[code.lower()] = (*codes.get(code.lower(), ()), size.name)
    return codes


def _topic_of(text: str) -> str:
    return next((topic for topic, words in _TOPICS.items() if re.search(rf"\b(?:{words})\b", text)), "card")


def read_lookup(text: str) -> Lookup | None:
    """A bare code such as 9.83 is also a number, so it counts only alone or after "código".

    >>> read_lookup("trocar borracha mb 38"), read_lookup("9.89B").sizes
    (Lookup(sizes=('MB38',), topic='replacement', family=None), ('MD17', 'MD18'))
    """
    text = normalise(text)
    topic = _topic_of(text)
    named = [_size_name(match) for match in re.finditer(SIZE_NAME, text)]
    if not named and (series := named_series(text)):
        return Lookup((), "series", series)
    if not named and (ring := named_ring(text)):
        return Lookup((ring,), topic) if ring in rings() else Lookup((), topic, RINGS)
    if alone := re.fullmatch(r"d[ -]?(\d{1,2})\??", text):
        named = [f"MD{int(alone[1])}"]
    if named:
        known = tuple(dict.fromkeys(name for name in named if name in sizes()))
        return Lookup(known[:3], topic, None if known else named[0].rstrip("0123456789"))
    code = re.search(
        rf"{_CODE}(?: ?b|/1)\b|^{_CODE}(?=\??$)|(?:(?<=cod )|(?<=cod\. )|(?<=codigo )|(?<=code )){_CODE}\b", text
    )
    found = _by_code().get(code[0].replace(",", ".").replace(" ", "")) if code else None
    return Lookup(found, topic) if found else None


def _size_name(match: re.Match[str]) -> str:
    if match["teteflex"]:
        return f"MD{int(match['model'])}"
    return f"{_BRANDS.get(match['family'], match['family'].upper())}{int(match['number'])}"


def read_term(text: str) -> str | None:
    """The glossary entry that a question such as "o que é Fc?" asks for."""
    question = _ASKS_MEANING.fullmatch(plain(text))
    asked = question and (question[1] or question[2])
    return next((term for words, term in _TERMS.items() if asked and re.fullmatch(words, asked)), None)

"""Shaft diameters, and whose each one is.

A shaft whose owner is not said is `first_shaft`, `second_shaft` or `some_shaft`; which slots those fill
depends on the side of a gearbox, and is settled later.
"""

import re
from dataclasses import dataclass, field

from bot.reading.choices import DONT_KNOW
from bot.reading.pairing import Number, connector
from bot.reading.quantities import INCH, SHAFT, Unit
from bot.reading.scan import MACHINE, USED, Scan
from bot.reading.terms import ANY_OWNER, DIAMETER_WORD, OWNER, SHAFT_WORD
from engine.units import MM_PER_INCH, clean

_WORD = rf"{SHAFT_WORD}|{DIAMETER_WORD}"
_PLURAL = r"eixos|shafts|furos|bores|diametros|diameters"
_WORD_END = rf"(?![a-z{MACHINE}])"
_LINK = (
    r"[ :=()/\n-]|(?<=shaft )dia\b\.?|'s\b|(?<![a-z])(?:d[aeo]|n[ao]|o|com|tem"
    r"|e|eh|sao|del[ea]|lado|ponta|medindo|mede|mm"
    r"|with|has|is|are|of|an?|on|the|side|size)\b"
)
_BOTH = r"ambos(?: os)?|os 2|iguais|igual|2(?= eixos| shafts)|both|each|same"
# The words just before a number that can be about a shaft.
_LEAD = rf"(?:(?<![a-z])(?:{_WORD}|{_BOTH}|{ANY_OWNER}){_WORD_END}|{_LINK})++"
_BOTH_AFTER = r",? ?(?:[nd]?os 2|em ambos|ambos|cada|iguais|each|(?:on |for )?both)\b(?! ?\d)"
_OTHER_PART = (
    r"\b(?:polia|rotor|tambor|flange|chaveta|rasgo|tubo|succao|recalque|comprimento|altura|largura|externo|distancia"
    r"|entre|pulley|impeller|drum|key|keyway|pipe|length|height|width|outer|outside|between)\b"
)
_NO_NUMBER_OF_ITS_OWN = rf"(?!(?:{_LINK}|{_WORD}|ø)*+\d)"
_OWNER_AFTER = (
    rf"(?: de (?:{_WORD}))? (?:n[ao]|d[ao]|(?:on|at) the"
    rf"|(?:no |do )?lado(?: d[ao])?) (?:eixo d[ao] )?(?:{OWNER}){_WORD_END}"
)
_LISTED_OWNER = rf" (?:(?:para|for|p/)(?: o| a| the)? )?(?:{OWNER}){_WORD_END}(?=(?:,| e| and| ?/) ?ø?\d|[.,;]|$)"


@dataclass
class _Shaft:
    number: Number
    lead: str
    # The connector that ties it to the shaft before, as in "42 e 35".
    joint: str | None
    unit: Unit | None
    owner: str | None = None
    rivals: list[Number] = field(default_factory=list)

    @property
    def size_mm(self) -> float:
        return self.number.smallest * (self.unit or SHAFT.unit_of(None, self.number.text)).scale

    @property
    def is_named(self) -> bool:
        return bool(re.search(SHAFT_WORD, self.lead))

    @property
    def is_plural(self) -> bool:
        return bool(re.search(_PLURAL, self.lead))

    @property
    def stated_owners(self) -> list[str]:
        """Those after the word "shaft", as in "eixo do motor"."""
        parts = re.split(_WORD, self.lead, maxsplit=1)
        return _owners(parts[1]) if len(parts) > 1 else []


def _owners(text: str) -> list[str]:
    return [match.lastgroup or "" for match in re.finditer(rf"(?<![a-z])(?:{OWNER})(?![a-z])", text)]


def claim_unknown_shafts(scan: Scan) -> None:
    shaft = rf"(?:{ANY_OWNER} (?=shaft))?(?:{SHAFT_WORD})(?: d[ao] {ANY_OWNER})?"
    unknown = rf"(?:{DONT_KNOW}|desconhecidos?|nao informados?|not known)"
    the = r"(?: (?:o|os|a|as|qual|the|medidas? d[oe]s?|diametros? d[oe]s?)){0,3}"
    before, after = rf"\b(?:{unknown}|sem medida d[oe]s?){the} {shaft}", rf"{shaft}(?: sizes?)?[ :]{{1,2}}{unknown}"
    for match in scan.claim(rf"(?:{before}|{after}){_WORD_END}"):
        for owner in _owners(match[0])[:1] or ("first", "second"):
            scan.reading.take(f"{owner}_shaft", None)


def _collect(scan: Scan, numbers: list[Number]) -> list[_Shaft]:
    shafts: list[_Shaft] = []
    since = 0
    previous: Number | None = None
    for number in numbers:
        if number.text == "2" and scan.before(number.start, r"os "):  # "os dois"
            number.is_explained = True
            continue
        last = shafts[-1] if shafts and shafts[-1].number is previous else None
        since, previous = max(since, previous.span[1] if previous else 0), number
        if number.is_explained or number.kind not in (None, "shaft") or scan.after(number.end, r"(?!x ?\d)[a-z]"):
            continue
        found = scan.before(number.start, _LEAD, since)
        lead = "" if found is None else found[0] if number.label else found[0].rpartition("\n")[2]
        shaft = _Shaft(number, lead, connector(scan, since, number.start) if last else None, number.length_unit)
        if last and shaft.joint and _qualifies(last, shaft):
            continue
        if _is_a_shaft(scan, shaft, since, follows_one=last is not None):
            since = _find_owner(scan, shaft) or since
            shafts.append(shaft)
    return shafts


def _qualifies(last: _Shaft, new: _Shaft) -> bool:
    """Lends a unit back ("42 e 35 mm"); True if `new` is only an alternative to `last`, or its length."""
    if not last.unit and (new.unit is not INCH or last.number.smallest < 10):
        last.unit = new.unit
    if new.joint in ("ou", "or", "a", "to", "ate"):
        last.rivals.append(new.number)
        new.number.is_explained = True
        return True
    if new.joint == "x" and new.size_mm >= 1.7 * last.size_mm:
        last.lead = re.sub(_PLURAL, "eixo", last.lead)
        return True
    return False


def _is_a_shaft(scan: Scan, shaft: _Shaft, since: int, follows_one: bool) -> bool:
    number, words = shaft.number, shaft.lead.lstrip()
    start = number.start - len(words)
    if scan.before(start, rf"{_OTHER_PART} ?") or scan.after(number.end, rf" de {_OTHER_PART}| (?:long|wide|high)\b"):
        return False
    if number.kind == "shaft" or re.search(_BOTH, words):
        return True
    if follows_one and start <= since + 6 and (shaft.joint or _owners(words)):
        return True
    if not (number.length_unit or number.has_diameter_sign):
        return False
    opens_a_clause = start <= since + 1 or scan.before(start, rf"(?:^|[,;{USED}]) ?")
    return bool(opens_a_clause or _owners(words) or scan.after(number.end, rf" (?:{ANY_OWNER} )?(?:{SHAFT_WORD})"))


def _find_owner(scan: Scan, shaft: _Shaft) -> int | None:
    """Sets the owner; returns where it ends if it stands after the number."""
    end = shaft.number.end
    nearest = [] if shaft.is_plural else _owners(shaft.lead)[-1:]
    shaft.owner = next(iter(shaft.stated_owners or nearest), None)
    if shaft.stated_owners:
        return None
    after = scan.after(end, rf" ?\((?:{OWNER})\)")
    if not (nearest and shaft.is_named):  # "Motor eixo 42 da bomba 35" has said whose the 42 is.
        after = after or scan.after(end, _OWNER_AFTER)
        guard = _NO_NUMBER_OF_ITS_OWN if shaft.is_named else ""
        after = after or scan.after(end, rf" (?:{OWNER}) (?:shaft|side){guard}")
    if shaft.joint or shaft.is_plural or not (shaft.is_named or nearest):
        is_pair_end = shaft.joint and not scan.before(shaft.number.start, rf"{ANY_OWNER}(?:,| e| and| ?/) ?ø?")
        after = after or (None if is_pair_end else scan.after(end, _LISTED_OWNER))
    if after is None:
        # In "a winch with a 2 inch shaft" the word is this number's, not the next one's.
        after = None if shaft.is_named else scan.after(end, rf" (?:de )?(?:{SHAFT_WORD})\b(?![ :]{{1,2}}\d)")
        if after is None:
            return None
    shaft.owner = after.lastgroup or shaft.owner
    shaft.lead += " eixo" if re.search(SHAFT_WORD, after[0]) else ""
    return after.end()


def _share_owners(scan: Scan, shafts: list[_Shaft]) -> None:
    if len(shafts) == 2 and not shafts[1].owner:
        first, second = shafts
        if second.joint and len(first.stated_owners) == 2:  # "eixos bomba/motor 35/42"
            first.owner, second.owner = first.stated_owners
        elif second.joint and first.owner == "gearbox":
            first.owner, second.owner = "gearbox_in", "gearbox_out"
        elif not first.owner or (second.joint and first.owner == "driven" and not first.stated_owners):
            first.owner, second.owner = "first", "second"
    elif len(shafts) == 1 and not (shafts[0].owner or shafts[0].is_plural or "gearbox" in scan.reading.values):
        in_the_motors_clause = scan.before(
            shafts[0].number.span[0], rf"\b(?:motor|engine)\b(?:[^,;\n{MACHINE}]|,\d){{0,45}}"
        )
        shafts[0].owner = "driver" if in_the_motors_clause else None


def _without_machine_sizes(shafts: list[_Shaft]) -> list[_Shaft]:
    """ "Esteira de 800 mm" is a width, unless it stands beside a shaft."""

    def is_beside_one(index: int) -> bool:
        this = shafts[index].number
        near = [s for s in shafts[max(0, index - 1) : index + 2] if s.is_named or s.owner in ("driver", "first")]
        return any(max(this.start - s.number.end, s.number.start - this.end) < 45 for s in near)

    return [shaft for index, shaft in enumerate(shafts) if shaft.owner != "driven" or is_beside_one(index)]


def read_shafts(scan: Scan, numbers: list[Number]) -> None:
    shafts = _without_machine_sizes(_collect(scan, numbers))
    _share_owners(scan, shafts)
    for shaft in shafts:
        shaft.number.is_explained = True
        owners = [shaft.owner or "some"]
        if len(shafts) == 1 and len(set(shaft.stated_owners)) == 2 and re.search(r" e | and |/", shaft.lead):
            owners = shaft.stated_owners
        elif len(shafts) == 1 and _says_both(scan, shaft, numbers):
            owners = ["first", "second"]
        for owner in owners:
            for number in (shaft.number, *shaft.rivals):
                _take(scan, f"{owner}_shaft", number, shaft, is_alone=len(shafts) == 1)


def _says_both(scan: Scan, shaft: _Shaft, numbers: list[Number]) -> bool:
    said = re.search(_BOTH, shaft.lead) or scan.after(shaft.number.end, _BOTH_AFTER)
    # A plural with a stray number after it is a pair that could not be read.
    stray = any(
        0 < n.start - shaft.number.end < 40 and n.kind in (None, "amperes") and not n.is_explained for n in numbers
    )
    return bool(said or (shaft.is_plural and not shaft.owner and not stray))


def _take(scan: Scan, slot: str, number: Number, shaft: _Shaft, is_alone: bool) -> None:
    is_fraction = "/" in number.text
    unit = number.length_unit or (None if is_fraction else shaft.unit)
    if unit is None and not is_fraction and 0 < number.smallest < SHAFT.usual[0]:
        scan.reading.take(slot, clean(number.smallest * MM_PER_INCH), number.smallest)
    elif is_alone and shaft.is_plural and re.fullmatch(r"\d\d,\d\d", number.text):
        scan.reading.doubt(slot, "shaft_list")  # "eixos 42,35": two shafts, or one of 42.35?
    else:
        SHAFT.read_into(scan.reading, slot, number.text, unit)

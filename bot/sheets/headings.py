"""What a column's heading may mean, and the unit that it names. The words are in data/vocabulary/*/headings.toml."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bot.reading.machine_names import is_machine_word
from bot.reading.tokens import plain_signs, tokenise
from bot.reading.vocabulary import saying_of, vocabulary

IGNORED = "ignore"
_LONGEST_HEADING = 80
_MOST_WORDS = 5
_UNKNOWN = "unknown"
# A machine's name. Beside a shaft or a speed it says whose that is; elsewhere it is as good as unknown.
_NAMED = "named"
# A heading above with one of these says what all its columns are, and so cannot be left out.
_GOVERNING = frozenset(("other", "machine", "gearbox", "brake", "output", "quantity", "standby", "torque"))
# Each is written after a bare number, in symbols that every language shares.
_UNITS = {
    "kw": "kw", "cv": "cv", "hp": "hp", "w": "w", "mm": "mm", "cm": "cm", "inches": '"', "celsius": "°c",
    "fahrenheit": "°f", "nm": "nm", "kgfm": "kgfm",
}  # fmt: skip
_POWERS, _TORQUES = "kw cv hp w", "nm kgfm"
# "Dia" is a day in Portuguese, and a diameter in English.
_LENGTHS = "mm cm inches letter_d day"


class _Rule(NamedTuple):
    field: str
    # Any one of these sets of concepts, each a few words joined by "+".
    needs: str
    allows: str = ""
    # The heading alone does not settle it; the values must bear it out.
    is_vague: bool = False


# The first that fits wins.
_RULES = (
    _Rule("power", "power kw cv hp", f"{_POWERS} motor output driving driver"),
    _Rule("max_rpm", "speed+max", "motor"),
    _Rule("rpm", "speed", "motor input driving driver"),
    _Rule(
        "output_rpm", "speed+output speed+machine speed+equipment speed+gearbox output_speed", "speed output gearbox"
    ),
    _Rule("poles", "poles", "motor"),
    _Rule("hertz", "hertz", "motor"),
    _Rule("frame", "frame", "motor"),
    _Rule("motor_shaft", "shaft+motor", _LENGTHS),
    _Rule("description", "shaft+motor+machine", _LENGTHS),
    _Rule("driver_shaft", "shaft+driving shaft+one shaft+output", f"{_LENGTHS} driver gearbox"),
    _Rule("driven_shaft", "shaft+machine shaft+equipment shaft+two", _LENGTHS),
    _Rule("motor_shaft", "shaft", _LENGTHS, is_vague=True),
    _Rule("gear_ratio", "ratio gearbox", "gearbox letter_i one"),
    _Rule("gear_ratio", "letter_i", is_vague=True),
    _Rule("starts", "starts", "hours letter_h one max operation"),
    _Rule("hours", "hours+day letter_h+day letter_h+letter_d", "hours letter_h operation application"),
    _Rule("hours", "hours letter_h operation", "letter_h day operation application", is_vague=True),
    _Rule("peak_torque", "torque+peak torque+max", _TORQUES),
    _Rule("brake_torque", "brake", f"torque {_TORQUES}"),
    _Rule("torque", "torque+nm torque+kgfm", "output", is_vague=True),
    _Rule("shaft_gap", "gap", _LENGTHS),
    _Rule("temperature", "temperature ambient+celsius", "ambient celsius fahrenheit max"),
    _Rule("explosive_area", "explosive"),
    _Rule("reversing", "reversing"),
    _Rule("oil", "oil", is_vague=True),
    _Rule("cylinders", "cylinders", "motor"),
    _Rule("quantity", "quantity", "motor operation standby"),
    _Rule("ad_machine", "ad_machine"),
    _Rule("load_class", "load_class"),
    _Rule("driver", "driver driving", "driving motor"),
    _Rule("machine", "machine", "equipment description"),
    _Rule(
        "description",
        "equipment description application place motor load",
        "equipment description application place motor",
    ),
    _Rule("power", "power+machine power+equipment", _POWERS, is_vague=True),
)
FIELDS = (*dict.fromkeys(rule.field for rule in _RULES), "power_unit")


class Meaning(NamedTuple):
    field: str
    # In the order written: "kW (cv)" has two.
    units: tuple[str, ...]
    is_vague: bool
    concepts: frozenset[str]


@lru_cache(maxsize=8192)
def concepts_of(heading: str) -> tuple[str, ...]:
    """
    >>> concepts_of("DIÂM.EXT. PONTA EIXO"), concepts_of("I (A)"), concepts_of("potencia_kw")
    (('shaft',), ('letter_i', 'electric'), ('power', 'kw'))
    """
    text = plain_signs(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading[:_LONGEST_HEADING]))
    words, known = saying_of(tokenise(text)), vocabulary().headings
    found, index = list[str](), 0
    while index < len(words):
        lengths = range(min(_MOST_WORDS, len(words) - index), 0, -1)
        phrase = next((words[index : index + n] for n in lengths if words[index : index + n] in known), ())
        word = words[index]
        if phrase:
            found += sorted(known[phrase])
        elif word == "a":  # Amperes at the end, and else an article.
            found += ["electric"] * (index == len(words) - 1)
        elif word.isalnum():
            found.append(_NAMED if is_machine_word(word) else _UNKNOWN)
        index += len(phrase) or 1
    found += ["inches"] * ('"' in text) + ["other"] * ("%" in text)
    if "inches" in found[:-1]:  # "Power in kW"
        found.remove("inches")
    return tuple(concept for concept in found if concept != "filler")


def units_of(parts: Sequence[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_UNITS[concept] for part in parts for concept in concepts_of(part) if concept in _UNITS))


def _meaning(parts: Sequence[str]) -> Meaning | None:
    concepts = frozenset(concept for part in parts for concept in concepts_of(part))
    if _NAMED in concepts:
        is_an_owner = "motor" not in concepts and not concepts.isdisjoint(("shaft", "speed"))
        concepts = concepts - {_NAMED} | {"machine" if is_an_owner else _UNKNOWN}
    for rule in _RULES:
        for needed in (set(option.split("+")) for option in rule.needs.split()):
            if needed <= concepts <= {*needed, *rule.allows.split(), _UNKNOWN}:
                return Meaning(rule.field, units_of(parts), rule.is_vague or _UNKNOWN in concepts, concepts)
    return None


@lru_cache(maxsize=8192)
def meaning_of(*parts: str) -> Meaning | None:
    """`parts` are a column's headings from top to bottom. One above that only groups columns may be left out.

    >>> meaning_of("Rotação", "Saída").field, meaning_of("Operação", "Polos").field, meaning_of("Inversor", "kW")
    ('output_rpm', 'poles', None)
    """
    for start in range(len(parts)):
        if found := _meaning(parts[start:]):
            return found
        if not _GOVERNING.isdisjoint(concepts_of(parts[start])):
            break
    return None


def subject_of(parts: Sequence[str]) -> str:
    """The word that the column's cells leave out: "centrífuga" under "Tipo de bomba" is a pump.

    >>> subject_of(["Bomba", "Tipo"]), subject_of(["Eixos (motor x máquina)"]), subject_of(["Ventilador"])
    ('Bomba', 'Eixos', '')
    """
    words = re.findall(r"\w+", " ".join(parts))
    concepts = {concept for part in parts for concept in concepts_of(part)}
    is_a_kind, is_both_shafts = concepts == {_NAMED} and len(words) > 1, concepts >= {"shaft", "motor", "machine"}
    wanted = (_NAMED,) if is_a_kind else ("shaft",) if is_both_shafts else None
    return next((word for word in words if concepts_of(word) == wanted), "")


def is_a_power_unit(text: str) -> bool:
    return len(concepts_of(text)) == 1 and concepts_of(text)[0] in _POWERS.split() and text.isalpha()


def is_heading_word(text: str) -> bool:
    """A unit or a sub-heading, such as "kW" or "Saída"."""
    concepts = concepts_of(text)
    return {_UNKNOWN, _NAMED}.isdisjoint(concepts) and not text.strip().isdecimal()


def field_named(name: str) -> str | None:
    """For a correction: a field's own name, or any heading that means it."""
    name = name.strip()
    found = meaning_of(name)
    return name if name in (*FIELDS, IGNORED) else found and found.field

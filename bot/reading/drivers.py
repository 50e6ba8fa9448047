"""What drives the machine."""

from bot.reading.numbers import number_readings
from bot.reading.pairing import Number
from bot.reading.scan import MACHINE, Scan
from engine.validation import LIMITS

_ELECTRIC = r"\b(?:el[eé]c?tri[ck]\w{0,2}|eltrico|eletirco|elet\b\.?|elec\b\.?)"
# These say "electric" unless the message names another driver: a generator has phases and poles too.
_ELECTRIC_HINTS = r"\b(?:(?:tri|mono)fasic[oa]|(?:3|single)[ -]phase|inducao|induction|assincrono|motor weg)\b"
_ENGINE = (
    rf"(?<!{MACHINE} de )(?<!{MACHINE} de oleo )\b(?:diesel|disel|gasolina|petrol|gasoline|combustao|combustion|engine"
    r"|motor a (?:gas|alcool|etanol|explosao)|motor estacionario)\b"
)
_TURBINE = r"\bturbin[ae]s?\b"
_UNLISTED = (
    r"\b(?:(?:turbina|motor) (?:hidraulic[ao]|eolica|pneumatico|pelton|francis|kaplan|d[e']? ?agua)|roda d[e']? ?agua"
    r"|(?:water|wind|hydro|hydraulic|pelton|francis|kaplan) turbine|(?:hydraulic|air|pneumatic) motor|steam engine)\b"
)
_CYLINDER_WORDS = {r"monocilindr\w{1,3}|single[ -]cyl\w{0,5}": 1, r"bicilindr\w{1,3}|(?:v-)?twin(?:[ -]cyl\w{0,5})?": 2}


def claim_cylinder_words(scan: Scan) -> list[int]:
    if not scan.has(rf"{_ENGINE}|\bmotor\b|cilindric|cyl"):
        return []
    counts = [
        count
        for words, count in _CYLINDER_WORDS.items()
        for _ in scan.claim(rf"\b(?:{words})\b(?![ -]screw| {MACHINE})")
    ]
    return counts + [int(match[1]) for match in scan.claim(r"\bv-?(6|8|10|12|16)\b(?![.,]\d)") if scan.has(_ENGINE)]


def read_driver_words(scan: Scan, numbers: list[Number], cylinders: list[int], implies_electric: bool) -> None:
    reading = scan.reading
    if scan.claim(_UNLISTED):
        reading.doubt("driver", "driver_not_listed")
        return
    is_electric, is_engine = scan.has(rf"(?<!partida )(?<!painel ){_ELECTRIC}(?! start)"), scan.has(_ENGINE)
    for number in numbers:
        # A piston compressor has cylinders of its own.
        own = scan.before(number.span[0], rf"{MACHINE},? (?:de |com |with )?") or scan.after(
            number.span[1], rf" {MACHINE}"
        )
        engines = scan.before(number.span[0], rf"(?:{_ENGINE}) (?:de )?") or scan.after(
            number.span[1], rf" (?:{_ENGINE})"
        )
        if number.kind == "cylinders" and (engines or not (own and _may_have_cylinders(scan))):
            counts = [value for one in number.with_rivals for value in number_readings(one.text)]
            cylinders += [int(count) for count in counts if not LIMITS["cylinders"].problem(count)]
    if is_electric:
        reading.take("driver", "electric")
    if scan.has(_TURBINE):
        reading.take("driver", "turbine")
    if cylinders and (is_engine or not (is_electric or implies_electric)):
        reading.take("driver", *("engine_1_3" if count <= 3 else "engine_4_6" for count in cylinders))
        if "driver" in reading.values and max(cylinders) > 6:
            reading.values["cylinders"] = max(cylinders)
    elif is_engine:
        why = "which" if reading.mentions("driver") else "cylinders"
        reading.doubt("driver", why, [{"driver": "engine_4_6"}, {"driver": "engine_1_3"}])
    if not reading.mentions("driver") and (implies_electric or scan.has(_ELECTRIC_HINTS)):
        reading.take("driver", "electric")


def _may_have_cylinders(scan: Scan) -> bool:
    machine = scan.reading.values.get("machine", "reciprocating")
    return machine.startswith("reciprocating") or machine in ("mill", "rolling_mill", "calender", "press", "dryer")

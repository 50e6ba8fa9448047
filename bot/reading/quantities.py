"""Numbers with units: each quantity's spellings, and which readings of a number are plausible."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from bot.reading.numbers import DECIMAL, FRACTION, normalise, number_readings
from bot.reading.result import Reading
from engine.units import MM_PER_INCH, clean
from engine.validation import LIMITS


class Unit(NamedTuple):
    name: str
    pattern: str
    scale: float = 1
    offset: float = 0


@dataclass(frozen=True)
class Quantity:
    """The first unit is that of a bare number. `usual` decides between 1.75 and 1750 for "1.750"."""

    limit: str
    usual: tuple[float, float]
    units: tuple[Unit, ...]
    keeps_unit: bool = False

    @property
    def unit_pattern(self) -> str:
        return "(?:" + "|".join(unit.pattern for unit in self.units) + ")"

    def unit_of(self, text: str | None, number: str = "") -> Unit:
        if not text:
            return INCH if "/" in number and INCH in self.units else self.units[0]
        return next(unit for unit in self.units if re.fullmatch(unit.pattern, text))

    def magnitudes(self, number: str, unit: Unit) -> list[float]:
        found = [clean(value * unit.scale + unit.offset) for value in number_readings(number)]
        usual = [value for value in found if self.usual[0] <= value <= self.usual[1]]
        return usual or [value for value in found if not LIMITS[self.limit].problem(value)] or found[:1]

    def value(self, magnitude: float, unit: Unit) -> Any:
        return [magnitude, unit.name] if self.keeps_unit else magnitude

    def candidates(self, reading: Reading, slot: str, number: str, unit: Unit) -> list[Any]:
        """The values that `number` may be. With none, the reading is told why."""
        limit = LIMITS[self.limit]
        found = self.magnitudes(number, unit)
        if code := limit.problem(found[0]) if found else "not_a_number":
            reading.refuse(slot, code, limit)
            return []
        return [self.value(magnitude, unit) for magnitude in found]

    def read_into(self, reading: Reading, slot: str, number: str, unit: Unit | None = None) -> Reading:
        found = self.candidates(reading, slot, number, unit or self.unit_of(None, number))
        return reading.take(slot, *found) if found else reading

    def read_alone(self, slot: str, text: str) -> Reading | None:
        """An answer that is only a number and perhaps its unit; None for anything else."""
        number = rf"-?(?:{FRACTION}|\d{{1,3}} \d{{3}}|{DECIMAL})"
        match = re.fullmatch(rf"{ABOUT}({number}) ?({self.unit_pattern})?[.!]?", normalise(text))
        if match is None:
            return None
        unit = self.unit_of(match[2], match[1])
        reading = self.read_into(Reading(), slot, match[1], unit)
        if INCH in self.units and not match[2] and unit is not INCH and not reading.problems:
            smallest = min(number_readings(match[1]))
            if smallest < self.usual[0]:  # No shaft is that thin: it may well be inches.
                return Reading().take(slot, clean(smallest * MM_PER_INCH), smallest)
        return reading


ABOUT = (
    r"(?:(?:e|sao|tem|uns|umas|acho que|cerca de|em torno de|aprox\.?|aproximadamente|mais ou menos"
    r"|it'?s|it is|i think|about|around|roughly) ){0,3}[~ø+]? ?"
)
MM = Unit("mm", r"mm|milimetros?|millimet(?:er|re)s?")
INCH = Unit("in", r'"|pol(?:egadas?|s?\.?)|inch(?:es)?|in\.?', MM_PER_INCH)
CM = Unit("cm", r"cm|centimetros?|centimet(?:er|re)s?", 10)
HOUR = r"horas?|hours?|hrs?|hs|h"
PER = r"(?: ?/ ?| ?p/ ?| (?:por|ao|a|an|per|na|no|each|every|cada|a cada) )"

POWER = Quantity(
    "power",
    (0.01, 100_000),
    (
        Unit("cv", r"cvs?|c\.v\.?|cavalos?(?:[ -](?:de )?(?:vapor|forca|potencia))?"),
        Unit("kw", r"kws?|k\.w\.?|(?:kilo|quilo)[ -]?watts?"),
        Unit("hp", r"b?hps?|h\.p\.?|horse[ -]?power"),
        Unit("kw", r"watts?|w", 0.001),
        Unit("kw", r"mw|megawatts?", 1000),
    ),
    keeps_unit=True,
)
SPEED = Quantity(
    "rpm",
    (10, 30_000),
    (
        Unit(
            "rpm",
            rf"rpms?|r\.p\.m\.?|(?:rotacoes|rot\.?|revolutions|revs?\.?|giros|voltas|tr|r|u|1){PER}min(?:uto|ute)?"
            r"|min ?\^?-1|/ ?min|rotacoes|giros|revs",
        ),
    ),
)
SHAFT = Quantity("shaft", (6, 1000), (MM, INCH, CM))
HOURS = Quantity("hours", (0.01, 24), (Unit("h", rf"(?:{HOUR})(?:{PER}(?:dia|day|d)| diarias?| daily)?"),))
STARTS = Quantity(
    "starts",
    (0, 3600),
    (
        Unit(
            "1/h",
            rf"(?:partidas?|starts?|vezes|vez|times?|x)(?:{PER}(?:{HOUR}))?|(?:/ ?|por |per |an )(?:{HOUR})",
        ),
    ),
)
RATIO = Quantity("gear_ratio", (0.1, 1000), (Unit(":1", r"(?:[:x/]|para|to) ?1"),))
TEMPERATURE = Quantity(
    "temperature",
    (-273, 2000),
    (
        Unit("°C", r"(?:° ?|graus? |deg(?:rees?)? |o)?(?:celsius|centigrados|c)|°|graus?|deg(?:rees?)?"),
        Unit("°F", r"(?:° ?|graus? |deg(?:rees?)? )?(?:fahrenheit|f)", 5 / 9, -160 / 9),
    ),
)

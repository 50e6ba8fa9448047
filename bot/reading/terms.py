"""The labels and units that give a number its meaning."""

import re
from typing import Literal, NamedTuple

from bot.reading.quantities import HOUR, PER, POWER, SPEED, TEMPERATURE
from bot.reading.scan import MACHINE


class Term(NamedTuple):
    """A label stands before its number and a unit after it; a nameplate puts some units first too."""

    kind: str
    side: Literal["label", "unit", "either"]
    pattern: str
    typical: tuple[float, float] = (float("-inf"), float("inf"))
    # Words that may stand between a label and its number, beside the usual ones.
    fillers: str = ""


PERIOD = (
    rf"(?:{PER}|(?: em| in| cada) 1 | (?![a-z]{{1,9}}[ :]{{1,2}}\d))(?:(?P<day>dia|day"
    rf"|diari[ao]s?|daily|(?<=/)d)|(?P<hour>{HOUR}|hourly)"
    r"|(?P<minute>minuto|minute|min)|(?P<longer>semana(?:is|l)?|sem|week(?:ly)?|wk|mes|mensais|month|ano|anuais|year)"
    r"|(?P<shift>turno|shift))\b"
)
_PERIODS = rf"{HOUR}|minuto|minute|min|dia|day|d|semana|sem|week|wk|mes|month|ano|year|turno|shift"
_EACH = rf"{PER}(?:{_PERIODS})\b"
SHAFT_WORD = r"(?:pontas? d[eo] )?eixos?|shafts?"
DIAMETER_WORD = r"furos?|furacao|bores?|diametros?|diameters?|diam\.?"
OWNER = (
    r"(?P<gearbox_in>entrada(?: d[oe] redutor)?|(?:gearbox|reducer) input|input)"
    r"|(?P<gearbox_out>saida d[oe] (?:moto)?redutor|(?:gearbox|reducer|gearmotor) output|saida(?! do motor)|output)"
    r"|(?P<gearbox>(?:moto)?redutor|gearbox|reducer|gearmotor)"
    r"|(?P<driver>motor(?: eletrico| diesel)?|engine|diesel|turbin[ae])"
    r"|(?P<first>acionador[a]?|motriz|driver|driving|drive)"
    r"|(?P<second>acionad[oa]|movid[oa]|driven)"
    rf"|(?P<driven>maquina(?: acionada| movida)?|maq\.?|machine|equipamento|equipment|carga|load|{MACHINE}{{1,60}})"
)
ANY_OWNER = "(?:" + re.sub(r"\?P<\w+>", "?:", OWNER) + ")"
_OF_MOTOR = "motor|nominal|rated|instalada|necessaria|requerida|trabalho|operacao|full load"

TERMS = (
    # First, so that "m3/h" is not hours and "ia/in" is not inches.
    Term(
        "other",
        "unit",
        r"(?:m3|l|lts?|litros|t|ton|toneladas|kg|km|m|pecas|sacos|gal) ?(?:/|por |per ) ?(?:hora|hour|h|min|s)"
        r"|kvar?|kwh|kv|vac|vca|vcc|ka|kgf?[ .·]?m|n[ .·]?m|kgf?|lbs?|ton(?:eladas?|s)?|bar|psi|mca|pcm|cfm|gpm|db"
        r"|litros?|lit(?:er|re)s?|l|metros?|met(?:er|re)s?|m|ft|%|k|anos|years?|meses|months?|dias|days?|semanas?"
        r"|pecas?|unidades?|un|pcs|units?|tempos|stroke|estagios?|stages?|acoplamentos?|couplings?|motores|motors",
    ),
    Term("other", "either", r"v|volts?|voltage|tensao|voltagem", (100, 15_000)),
    Term("other", "either", r"fases?|phases?|ph", (1, 3)),
    Term("amperes", "either", r"amps?|amperes?|amperagem|corrente|current|fla"),
    Term(
        "other",
        "label",
        r"f\.? ?s\.?|s\.? ?f\.?|ser\.? ?f\.?|fator de (?:servico|potencia)|(?:service|power) factor|f\.?p\.?|p\.?f\.?"
        r"|cos ?(?:ø|phi|fi)?|rend(?:imento)?\.?|eff(?:iciency)?\.?|i[pa]/in|ano|year|fab(?:ricacao)?\.?|serie|serial"
        r"|mod(?:elo?)?\.?|peso|weight|massa|alt(?:itude)?\.?|rolamentos?|bearings?|qtde?\.?|qty|quantidade|pedido"
        r"|order|item|tag|linha|line|setor|tel|fone|phone|cep|cnpj|ref\.?|vazao|flow|pressao|pressure",
    ),
    Term("power", "either", POWER.unit_pattern.replace("|watts?|w|", "|watts?|"), (0.05, 800)),
    Term("power", "unit", r"w"),
    Term("power", "label", r"potencia|pot\.?|power", (0.05, 800), _OF_MOTOR),
    Term("rpm", "either", SPEED.unit_pattern, (300, 4000), "motor|saida|output|entrada|input|nominal"),
    Term(
        "rpm",
        "label",
        r"rotacao|rot\.?|velocidade|speed|giro|girando|gira",
        (300, 4000),
        rf"{_OF_MOTOR}|saida|output|entrada|input|redutor|eixo|a|maquina|{MACHINE}{{1,60}}",
    ),
    Term("poles", "either", r"polos?|poles?", (2, 12)),
    Term("starts", "unit", r"p/h", (0, 60)),
    Term("poles", "unit", r"p(?!/(?!\d)|\.[a-z])", (2, 12)),
    Term("hertz", "either", r"hz|hertz|frequencia|frequency|freq\.?", (50, 60)),
    Term("cylinders", "either", r"cilindros?|cylinders?|cils?\.?|cyls?\.?", (1, 16)),
    Term("shifts", "either", r"turnos?|shifts?", (1, 4)),
    Term("starts", "either", rf"(?:partidas?|part\.|starts?|arranques?|acionamentos|start-?ups?)(?:{_EACH})?", (0, 60)),
    Term("starts", "unit", rf"(?:vezes|vez|times?|x) ?(?:{_EACH}|hourly|daily)", (0, 60)),
    Term(
        "hours", "either", rf"(?:horas?|hours?|hrs)(?:{_EACH})?|(?:hs?|hr){_EACH}", (0.1, 24), "trabalho|operacao|uso"
    ),
    Term("hours", "unit", r"hr|hs|h", (0.1, 24)),
    Term("minutes", "unit", r"minutos?|minutes?|mins?"),
    Term("temperature", "unit", TEMPERATURE.unit_pattern),
    Term("temperature", "label", r"temperatura|temperature|temp\.?", (-60, 300), "ambiente?|max|maxima|trabalho|local"),
    Term(
        "shaft",
        "label",
        rf"{SHAFT_WORD}|{DIAMETER_WORD}",
        (0.2, 700),
        rf"{ANY_OWNER}|lado|side|mm|dia\.?|medindo|mede|medida|size|ambos|both|iguais|os|e|and|/",
    ),
)

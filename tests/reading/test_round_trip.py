"""Random duties, written in random styles, must read back exactly; and no text may break the reader."""

import random
import unicodedata
from fractions import Fraction

import pytest

from bot.commands.ask import text_json
from engine import machines
from tests.support.cases import CASES
from tests.support.chat import Chat, pump_chat

DRIVERS = {
    "electric": ["motor elétrico", "electric motor", "elétrico"],
    "turbine": ["turbina a vapor", "gas turbine"],
    "engine_4_6": ["diesel 6 cil", "4-cylinder petrol engine", "motor a diesel de quatro cilindros"],
    "engine_1_3": ["gasolina 2 cilindros", "three cylinder diesel"],
}
POWER = {
    "cv": ["{} cv", "{}CV", "{} cavalos", "potência {} cv", "cv: {}", "potência de {}cv"],
    "kw": ["{} kW", "{}kw", "kW={}", "power {} kW", "Potência (kW): {}"],
    "hp": ["{} hp", "{}HP", "H.P.: {}", "{} horsepower"],
}
RPM = ["{} rpm", "{}RPM", "rpm: {}", "a {} rpm", "rotação {} rpm", "{} rev/min", "{} min-1", "speed {} rpm"]
HOURS = ["{}h/dia", "{} horas por dia", "{} hours a day", "{} h", "horas: {}", "trabalha {} hrs/dia"]
STARTS = ["{} partidas por hora", "{} partidas/h", "{} starts an hour", "partidas: {}", "liga {} vezes por hora"]
SHAFTS = [
    "eixos {d} e {n}",
    "shafts {d} and {n}",
    "eixo do motor {d}, eixo da máquina {n}",
    "eixo da máquina {n} e eixo do motor {d}",
    "driven shaft {n}, motor shaft {d}",
    "eixos de {n} na máquina e {d} no motor",
]
NOISE = ["bom dia", "220/380V", "IP55", "FS 1,15", "ano 2018", "60 Hz", "obrigado", "25,8 A", "urgente", "pedido 4471"]


def written(chance, value):
    if value >= 1000:
        return chance.choice([f"{value}", f"{value:,}", f"{value:,}".replace(",", ".")])
    return f"{value:g}".replace(".", chance.choice(".,"))


def shaft(chance):
    if chance.random() < 0.75:
        mm = chance.randint(14, 140)
        return mm, f"{mm}{chance.choice(['', 'mm', ' mm'])}"
    whole, part = chance.randint(1, 4), Fraction(chance.randint(1, 7), 8)
    return float(whole + part) * 25.4, f"{whole}{chance.choice(' .-')}{part}" + chance.choice(['"', " pol", " inch"])


def random_duty(chance):
    machine, driver = chance.choice(list(machines().values())), chance.choice(list(DRIVERS))
    unit, power = chance.choice(list(POWER)), chance.choice([0.5, 0.75, 1, 1.5, 2, 4, 7.5, 12.5, 20, 60, 125, 400])
    rpm, hours, starts = chance.randint(600, 3600), chance.randint(1, 24), chance.randint(0, 40)
    (d, d_text), (n, n_text) = shaft(chance), shaft(chance)
    parts = [
        ({"machine": machine.id}, chance.choice(list(machine.names.values()))),
        ({"driver": driver}, chance.choice(DRIVERS[driver])),
        ({f"power_{unit}": power}, chance.choice(POWER[unit]).format(written(chance, power))),
        ({"rpm": rpm}, chance.choice(RPM).format(written(chance, rpm))),
        ({"hours": hours}, chance.choice(HOURS).format(hours)),
        ({"starts": starts}, chance.choice(STARTS).format(starts)),
        ({"driver_shaft_mm": d, "driven_shaft_mm": n}, chance.choice(SHAFTS).format(d=d_text, n=n_text)),
        ({"reversing": True}, chance.choice(["com reversão", "reversing"])),
        *(({}, noise) for noise in chance.sample(NOISE, 2)),
    ]
    parts = chance.sample(parts, chance.randint(3, len(parts)))
    text = chance.choice([", ", "; ", "\n", " - ", " "]).join(text for _, text in parts)
    unaccented = unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()
    return {k: v for fields, _ in parts for k, v in fields.items()}, chance.choice([text, text.upper(), unaccented])


def test_random_duties_read_back_with_no_misread(count=3000):
    chance, misread, incomplete = random.Random(3), [], []
    for _ in range(count):
        duty, text = random_duty(chance)
        understood = text_json(text)["understood"]
        understood.pop("load_class", None)
        if understood != pytest.approx({name: duty.get(name) for name in understood}):
            misread.append((text, understood))
        elif understood.keys() != duty.keys():
            incomplete.append((text, understood))
    assert misread == []
    # Asking is allowed where words run together, but it must stay rare.
    assert len(incomplete) <= count / 100, incomplete


def test_fuzzed_messages_always_get_a_valid_reply():
    chance = random.Random(4)
    words = (CASES / "messages.txt").read_text(encoding="utf-8").split()
    words += ["0", "1/0", "9" * 30, "<b>", "&", "\x00", "٣", "²", "🙂", "§", "¦", "\n", "-", "MD6", "0:0", "i=0", "?"]
    for language in ("pt", "en"):
        for _ in range(60):
            chat = pump_chat(language, chance.randint(0, 8))
            for _ in range(12):
                if chance.random() < 0.4:
                    assert chat.tap(chance.choice(list(chat.buttons))) or chat.outputs
                else:
                    assert chat.say(chance.choice([" ", " ", ""]).join(chance.choices(words, k=chance.randint(1, 12))))


@pytest.mark.parametrize(
    "piece", ["1", "1 ", "1/", "1,", "eixo ", "eixo do motor ", "bomba ", "20 cv ", "um ", "(", "a"]
)
def test_the_longest_message_of_one_repeated_piece_is_answered(piece):
    assert Chat("pt", "/start").say((piece * 4096)[:4096])

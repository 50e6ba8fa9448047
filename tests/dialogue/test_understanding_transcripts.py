"""What people say around and after a duty."""

import pytest

from bot.views.message import Job
from tests.support.chat import Chat, pump_chat

DUTY = {
    "pt": "bomba centrifuga motor elétrico 20cv 1750rpm 10h por dia 2 partidas por hora eixos 42 e 35",
    "en": "centrifugal pump electric motor 20cv 1750rpm 10h a day 2 starts an hour shafts 42 and 35",
}


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("pt", "o eixo da bomba é 48", "Eixo da máquina: 35 mm → 48 mm\n\n✅ MB42"),
        ("en", "the pump shaft is 48", "35 mm → 48 mm\n\n✅ MB42"),
        ("pt", "não é 20cv, é 25", "20 cv → 25 cv"),
        ("en", "it's not 20 cv, it's 25", "20 cv → 25 cv"),
        ("pt", "o motor é de 30", "20 cv → 30 cv"),
        ("en", "the motor is 30", "20 cv → 30 cv"),
        ("pt", "não são 20 cv", "Qual é a potência?"),
        ("pt", "com inversor vai rodar a 300 rpm", "não aumenta o torque"),
        ("en", "on a VFD it will run at 300 rpm", "doesn't raise the torque"),
        ("pt", "vai até 90 Hz", "inversor até 2.625 rpm"),
        ("pt", "tem freio", "Qual é o torque do freio"),
        ("en", "it has a brake", "brake's torque"),
        ("pt", "tem inversor", "Até quantas rpm"),
        ("pt", "área classificada", "Consulte o fabricante"),
        ("pt", "manda no whatsapp", "1 × acoplamento Mademil MB38"),
        ("pt", "me manda o catálogo", "Acoplamento de correias"),
        ("pt", "english please", "The lightest that fits"),
        ("pt", "prefiro o MD", "☑️ MD4"),
        ("en", "I prefer the MD", "☑️ MD4"),
        ("pt", "qual a diferença entre MB e MD?", "garras\n127 a 1.785 N·m"),
        ("pt", "como monta?", "Montagem do MB38"),
        ("en", "who are you?", "I'm Acopla"),
        ("pt", "tchau", "Até mais"),
    ],
)
def test_after_a_result(language, text, expected):
    assert expected in Chat(language, DUTY[language]).say(text)


@pytest.mark.parametrize(("language", "text"), [("pt", "manda o pdf"), ("en", "can you send me the datasheet?")])
def test_the_pdf_is_asked_for_in_a_sentence(language, text):
    for chat in (Chat(language, DUTY[language], text), Chat(language, f"{DUTY[language]}, {text}")):
        assert [job.kind for job in chat.all(Job)] == ["datasheet"]


@pytest.mark.parametrize(("language", "text"), [("pt", "outro: 10cv 3500rpm"), ("en", "another one: 10cv 3500rpm")])
def test_another_drive_keeps_nothing(language, text):
    assert Chat(language, DUTY[language], text).state.answers == {"power": [10, "cv"], "rpm": 3500}


@pytest.mark.parametrize(
    ("language", "text"),
    [
        (
            "pt",
            "ambos elétricos, 8 h/dia, 1 partida/h:\n1) bomba centrífuga 10cv 3500rpm\n2) britador 50cv 1180rpm",
        ),
        ("en", "both electric, 8 h/day, 1 start/h:\n1) centrifugal pump 10cv 3500rpm\n2) crusher 50cv 1180rpm"),
    ],
)
def test_two_drives_are_sized_in_turn(language, text):
    chat = Chat(language, text)
    first = chat.say("38", "30")
    assert first.startswith("✅ MB32") and ("2 de 2" in first or "2 of 2" in first)
    assert chat.say("60", "60").startswith("✅ MB55")  # 716.2 · 50 · 2.5 / 1180 = 75.9 kgf·m, over the MB48's 64
    assert chat.state.waiting == []


@pytest.mark.parametrize(
    ("language", "word", "button"), [("pt", "zorbulante", "Confirmo"), ("en", "zorbulant", "Confirm")]
)
def test_an_unread_word_withholds_the_tick_until_it_is_confirmed(language, word, button):
    chat = Chat(language, DUTY[language].replace("20cv", f"{word} 20cv"))
    assert f"“{word}”" in chat.reply.splitlines()[0] and "❓ MB38" in chat.reply
    assert "✅" not in chat.reply + chat.tap("MD4") + chat.tap("MB38") + chat.say("MB42 ok?", "25 cv")
    assert "✅ MB38" in chat.tap(button) and word not in chat.reply


def test_an_unread_word_in_the_middle_comes_back_with_the_result():
    chat = pump_chat("pt", 4)
    assert "“submersa”" in chat.say("20 cv, trabalha submersa")
    assert "submersa" not in chat.say("1750", "42")
    assert "“submersa”" in chat.say("35") and "✅" not in chat.reply
    assert chat.say("sim").startswith("✅ MB38")


@pytest.mark.parametrize(
    ("language", "question", "skip"), [("pt", "O que é “47”?", "Não importa"), ("en", "What is “47”?", "matter")]
)
def test_a_number_that_could_rival_a_value_is_a_question(language, question, skip):
    chat = Chat(language, f"{DUTY[language]}, 47")
    assert chat.reply.endswith(question)
    assert chat.tap(skip).startswith("✅ MB38")


def test_that_question_is_answered_in_words():
    assert "20 cv → 47 cv" in Chat("pt", f"{DUTY['pt']}, 47").say("é a potência")
    assert "35 mm → 47 mm\n\n✅" in Chat("pt", f"{DUTY['pt']}, 47").say("eixo da máquina 47")


@pytest.mark.parametrize(
    ("answered", "text", "expected"),
    [
        (2, "o dia todo", "24 h/dia"),
        (2, "direto", "24 h/dia"),
        (3, "só liga uma vez", "✔ Partidas: 1 partida/h"),
        (4, "500 Nm", "✔ Torque: 500 N·m"),
        (4, "não sei, a placa tá apagada", "manual da máquina"),
        (5, "1750 ou 1160", "1.160 rpm"),
        (0, "quem é você?", "Sou o Acopla"),
        (1, "peletizadora", "Com qual carga"),
        (1, "depenadeira", "Com qual carga"),
        (0, "acoplamento de pinos com 160mm de diametro, qual é?", "Diâmetro externo: 160 mm"),
    ],
)
def test_at_a_question(answered, text, expected):
    chat = pump_chat("pt", answered)
    assert expected in " ".join([chat.say(text), *chat.buttons])

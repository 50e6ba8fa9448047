import pytest

from bot.dialogue.events import InlineQuery, Suggestions
from bot.reading.vocabulary import vocabulary
from bot.views.size_card import TOPICS
from bot.views.voice import voice
from engine import sizes
from tests.support.chat import Chat, pump_chat
from tests.support.telegram_rules import checked_text

WHOLE = {
    "pt": "bomba centrífuga, motor elétrico 20 cv 1750 rpm, 14h/dia, 10 partidas por hora, eixos 42 e 35mm",
    "en": "centrifugal pump, 20 cv electric motor at 1750 rpm, 14 hours a day, 10 starts an hour, shafts 42 and 35",
}
GEARED = "belt conveyor, electric 10 cv 1760 rpm, 20 h/day, 4 starts/h, frame 132S, gearbox 1:30"
both_languages = pytest.mark.parametrize("language", ["pt", "en"])


@both_languages
@pytest.mark.parametrize("written_in", ["pt", "en"])
def test_a_whole_message_gives_the_result_at_once(language, written_in):
    assert Chat(language, WHOLE[written_in]).reply == pump_chat(language).reply


def test_only_what_is_missing_is_asked():
    chat = Chat("pt", "esteira 7,5cv 4 polos carcaça 112M 24/7")
    for line in ("“esteira” tratado como: Correia transportadora", "4 polos em 60 Hz: 1.750 rpm", "eixo de 28 mm"):
        assert line in chat.reply
    assert "Quantas partidas" in chat.reply
    assert "eixo da máquina" in chat.say("2")
    assert chat.say("30").startswith("✅ MB28")


def test_an_answer_to_another_question_is_taken_and_the_open_one_returns():
    reply = pump_chat("en", 2).say("15 kW at 1160 rpm")
    assert reply.startswith("✔ Power: 15 kW\n✔ Speed: 1,160 rpm\n\n")
    assert reply.endswith("How many hours a day does it run?")


def test_doubts_are_asked_one_by_one():
    chat = Chat("pt", "compressor a diesel, 20 ou 25 cv, eixo 42")
    assert "Quantos cilindros" in chat.reply
    assert "Qual destas" in chat.say("4")
    assert "Potência: qual destas opções vale?" in chat.tap("parafuso")
    assert "Qual eixo tem essa medida?" in chat.tap("25 cv")
    chat.tap("Eixo da máquina")
    assert chat.state.answers == {
        "driver": "engine_4_6",
        "machine": "screw_compressor",
        "power": [25, "cv"],
        "driven_shaft": 42,
    }


def test_one_bad_value_does_not_lose_the_rest():
    chat = Chat("en", "mill 30 cv, 25 hours a day")
    assert "❗ Hours: it must be from" in chat.reply
    assert chat.state.answers == {"machine": "mill", "power": [30, "cv"]}


def test_a_stray_number_is_confirmed():
    chat = pump_chat("pt", 4)
    assert "é isto mesmo?" in chat.say("20 pelo que vi")
    assert "Qual é a rotação" in chat.tap("20 cv")


@pytest.mark.parametrize(
    ("language", "text", "change", "size"),
    [
        ("pt", "na verdade são 150 cv", "Potência: 20 cv → 150 cv", "MB55"),
        ("en", "actually it's 150 cv", "Power: 20 cv → 150 cv", "MB55"),
        ("pt", "e a 500 rpm?", "Rotação: 1.750 rpm → 500 rpm", "MB42"),
        ("en", "and at 500 rpm?", "Speed: 1,750 rpm → 500 rpm", "MB42"),
    ],
)
def test_correcting_an_answer(language, text, change, size):
    assert pump_chat(language).say(text).startswith(f"✏️ {change}\n\n✅ {size}")


@pytest.mark.parametrize(("language", "text"), [("pt", "na verdade são 15"), ("en", "sorry, it's 15")])
def test_a_correction_without_a_unit_asks_which(language, text):
    chat = pump_chat(language, 5)
    chat.say(text)
    assert "20 cv → 15 cv" in chat.tap("15 cv")
    assert chat.state.asking == "rpm"


@both_languages
def test_editing_a_message(language):
    chat = pump_chat(language, 4)
    chat.write(7, "20")
    chat.say("1750", "42", "35")
    assert "20 cv → 150 cv\n\n✅ MB55" in chat.write(7, "150", is_edit=True)


def test_an_edit_leaves_later_corrections_standing_and_withdraws_what_it_deletes():
    chat = Chat("en")
    chat.write(1, WHOLE["en"])
    chat.say("15 cv")
    reply = chat.write(1, WHOLE["en"].replace("1750", "1160").replace("10 starts an hour, ", ""), is_edit=True)
    assert reply.startswith("✏️ Speed: 1,750 rpm → 1,160 rpm\n\n")
    assert chat.state.asking == "starts"
    assert chat.state.answers["power"] == [15, "cv"]


def test_editing_a_message_of_an_earlier_selection_changes_nothing():
    chat = Chat("en")
    chat.write(1, "20 cv")
    chat.say("/start")
    assert "changed nothing" in chat.write(1, "30 cv", is_edit=True)
    assert chat.state.answers == {}


def test_another_customers_duty_inherits_nothing():
    chat = pump_chat("pt")
    assert "Nova seleção" in chat.say("britador 50 cv")
    assert chat.state.answers == {"machine": "crusher", "power": [50, "cv"]}


def test_a_frames_shaft_follows_the_speed():
    chat = Chat("en", "frame 225S/M 1780 rpm")
    assert "Motor shaft: 60 mm → 55 mm" in chat.say("3560 rpm")
    chat.say("motor shaft 58", "1780 rpm")
    assert chat.state.answers["driver_shaft"] == 58


@pytest.mark.parametrize(
    ("language", "text", "why"), [("pt", "não sei", "fator de serviço"), ("en", "no idea", "factor")]
)
def test_not_knowing_hours_or_starts_offers_the_safe_value(language, text, why):
    chat = pump_chat(language, 2)
    assert why in chat.say(text)
    assert "hours" not in chat.state.answers
    chat.tap("24 h")
    assert why in chat.say(text)
    chat.tap("40")
    assert (chat.state.answers["hours"], chat.state.answers["starts"]) == (24, 40)


@both_languages
def test_text_that_is_not_understood_says_what_is_accepted(language):
    assert "1750 rpm" in pump_chat(language).say("xyzzy")


def test_a_gearbox_on_both_sides_gives_two_couplings():
    chat = Chat("en", GEARED)
    assert "Which side" in chat.reply
    assert "input shaft" in chat.tap("both sides")
    motor, output = chat.say("28", "60", "65").split("Between gearbox and machine\n")
    assert motor.startswith("Between motor and gearbox\n✅ MB32")
    assert "Shafts 38 and 28 mm" in motor
    assert output.startswith("✅ MD11")
    assert "1:30 reduction: 58.7 rpm" in output
    assert "Shafts 60 and 65 mm" in output
    assert "÷ 58.67 rpm" in chat.tap("Calculation")


def test_shafts_given_before_the_side_go_to_that_sides_coupling():
    chat = Chat("pt", GEARED + ", eixos 60 e 65")
    assert "Eixos 60 e 65 mm" in chat.tap("saída")


def test_adding_a_gearbox_after_the_result():
    chat = pump_chat("en")
    assert "ratio" in chat.tap("Change", "Gearbox", "output side")
    assert "Ratio: 1:25" in chat.say("70 rpm")


@pytest.mark.parametrize(
    ("language", "duty", "hint"),
    [
        (
            "pt",
            "20 cv 4 polos",
            "✅ MB38 · Mademil, cód. 9.73\nConsiderei eixo de 42 mm, o usual nesse motor. "
            "Se tiver até 35 mm, basta o MB28.",
        ),
        ("en", "50 cv 2 poles", "✅ MB48 · Mademil, code 9.75\nI assumed a 55 mm shaft, the largest such a motor"),
        ("en", "125 cv 2 poles", "✅ MB55 · Mademil, code 9.76\nI assumed a 60 mm shaft; on such a motor it may be"),
    ],
)
def test_an_unknown_motor_shaft_leads_with_the_size_for_the_usual_one(language, duty, hint):
    chat = Chat(language, f"centrifugal pump {duty} 8h 1 start/h, shafts unknown")
    assert chat.reply.startswith(hint)
    assert chat.state.answers["driver_shaft"] is None


def test_no_hint_when_the_usual_shaft_enters():
    assert "such a motor" not in Chat("en", "centrifugal pump 1 cv 2 poles 8h 1 start/h, shafts unknown").reply


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("pt", "MD6", "Torque nominal: 539 N·m (55 kgf·m)\nRotação máx.: 4.535 rpm\nFuro máx.: 55 mm"),
        ("en", "mb 42", "Dimensions (mm): D 92 · D1 75 · L 132 · L1 42 · L2 24"),
        ("pt", "9.83B", "Kit de reposição 9.83B: pino (tipo 1, cerca de Ø10 × 59 mm)"),
        ("en", "9.89b", "MD18"),
        ("en", "code 9.10", "CO150"),
        ("pt", "teteflex D7", "Intercambiável com Teteflex D7"),
        ("en", "AD6", "Same envelope as MD6 (up to 4,535 rpm); not a declared interchange"),
        ("pt", "montagem AD9", "Deixe 7 mm de folga"),
        ("en", "how do I install a CO200?", "Lay the belts"),
        ("pt", "trocar borracha MB38", "mais de 44 mm"),
        ("en", "replace MD5 bushes", "The maker prints no steps"),
        ("en", "MD8", "There is no such size. MD comes as MD3"),
        ("pt", "o que é Fc?", "é o fator de serviço"),
        ("en", "what is Fc?", "is the service factor"),
        ("pt", "/catalogo", "Furo até 250 mm"),
        ("en", "/catalog md", "MD18: 39,227 N·m"),
    ],
)
def test_a_look_up_is_answered_and_the_open_question_returns(language, text, expected):
    assert expected in Chat(language, text).reply
    chat = pump_chat(language, 4)
    before, question = chat.state, chat.reply.partition("\n\n")[2]
    reply = chat.say(text)
    assert expected in reply
    assert reply.endswith(question)
    assert chat.state.model_copy(update={"looked_up": None}) == before


def test_a_part_code_typed_at_a_question_is_a_number():
    assert "Power: 9.8 cv" in pump_chat("en", 4).say("9.8")
    assert "CO100" in Chat("en", "9.8").reply


def test_browsing_the_catalogue():
    assert "Draw the pin out" in Chat("en", "/catalog").tap("AD", "AD9", "Element change")


@both_languages
def test_every_size_topic_and_term_has_its_text(language):
    for size in sizes().values():
        assert all(checked_text(view(voice(language), size)) for view in TOPICS.values())
    assert all(voice(language)(f"glossary.{term}") for term in vocabulary().sayings["term"].values())


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("pt", "MD6 serve?", "O MD6 serve.\n\n✔ Torque: exigido 120, suporta 539 N·m (sobram 78%)"),
        ("en", "will an MD6 do?", "✔ Driving shaft: 42 mm, takes up to 55"),
        ("pt", "o MB28 aguenta?", "Reprovado: o eixo de 42 mm passa do furo máximo de 35 mm"),
        ("en", "is CO80 ok?", "The CO80 will not do."),
    ],
)
def test_checking_a_size_against_the_duty(language, text, expected):
    assert expected in pump_chat(language).say(text)


def test_checking_a_size_before_the_duty_is_known():
    chat = Chat("pt", "MD6 serve?")
    assert "preciso antes" in chat.reply
    assert "O MD6 serve." in chat.say(WHOLE["pt"])


@pytest.mark.parametrize(
    ("language", "query", "title"),
    [
        ("pt", "MD6", "MD6 · Mademil, cód. 9.83"),
        ("en", "mill 30cv 4 poles 8h 1 start/h", "✅ MB42 · Mademil, code 9.74"),
        ("pt", "moinho 30cv 4p", "❓ Ainda falta: horas, partidas, eixo do motor e eixo da máquina."),
        ("en", "", "MB · Mademil · Jaw coupling"),
    ],
)
def test_inline_queries(language, query, title):
    chat = pump_chat(language, 3)
    before = chat.state
    chat.send(InlineQuery(text=query))
    [answer] = chat.all(Suggestions)
    assert answer.items[0].title == title
    assert all(checked_text(item.html) for item in answer.items)
    assert chat.state == before

import pytest

from bot.commands.ask import text_json
from bot.views.message import Job
from bot.views.ring_result import result_message
from bot.views.voice import voice
from engine import rings, select_ring
from tests.support.chat import Chat, pump_chat

ANSWERS = ["130", "30 cv", "47", "2", "SAE 1020", "74"]


def ring_chat(language="pt", answers=6):
    return Chat(language, "/anel", *ANSWERS[:answers])


def test_the_answer_in_portuguese():
    reply = ring_chat().reply
    assert reply.startswith("✅ Anel MMP 7015.1, 130 × 180\nDiâmetro externo do cubo: no mínimo 238 mm")
    for part in (
        "238 mm (C = 1) e a tabela da MMP, 225 mm. A tabela supõe cubo mais largo.",
        "9.143",
        "14.500 N·m",
        "36%",
        "Eixo h8: 129,937 a 130,000 mm\nFuro do cubo H8: 180,000 a 180,063 mm",
        "15 parafusos M10 × 60",
        "com 28, depois 55 e por fim 83 N·m",
        "Confira todos com 87 N·m",
        "bissulfeto de molibdênio",
    ):
        assert part in reply


def test_tapping_from_the_first_message_in_english():
    chat = Chat("en", "/start")
    chat.tap("locking ring", "130 mm")
    assert "Tsubaki's, not MMP's" in chat.say("30cv", "47")
    assert "The ring is 74 mm wide" in chat.tap("2", "SAE 1020")
    assert "at least 225 mm" in chat.tap("148 mm")
    assert "7162 × 30 cv ÷ 47 rpm × 2 = 9,143 N·m" in chat.tap("Calculation")


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        (
            "anel de fixação eixo 130, 30 cv a 47 rpm, fator de pico 2, cubo SAE 1020",
            {"shaft_mm": 130, "power_cv": 30, "rpm": 47, "peak_factor": 2, "hub_material": "SAE 1020"},
        ),
        (
            "locking ring for a 200 mm shaft, 110 kW, 60 rpm, axial 150 kN, bending 12,000 Nm, hub 300 MPa",
            {"shaft_mm": 200, "power_kw": 110, "rpm": 60, "axial_kn": 150, "bending_nm": 12000, "hub_yield_mpa": 300},
        ),
        (
            "anel inox eixo 120 em aço 1045, torque 3.000 N.m, cubo GG-30 largura 200 mm, 90°C",
            {"shaft_mm": 120, "shaft_material": "SAE 1045", "torque_nm": 3000, "hub_material": "GG-30"}
            | {"hub_width_mm": 200, "stainless": True, "temperature_c": 90},
        ),
        (
            "anel 100x145 2 kNm, furo 40, eixo st 52",
            {"shaft_mm": 100, "torque_nm": 2000, "shaft_bore_mm": 40, "shaft_material": "St 52"},
        ),
        ("ring Ø150 1020 Nm, GGG-40 hub, radial 30 kN", {"shaft_mm": 150, "torque_nm": 1020, "hub_material": "GGG-40"}),
        ("anel eixo 140, 100 kgfm, cubo de inox", {"shaft_mm": 140, "torque_nm": 980.665}),
        ("anel eixo 130, 30 cv 1750 rpm, redutor 1:35", {"shaft_mm": 130, "power_cv": 30}),
        ("anel eixo 130, 30 cv, saída do redutor 47 rpm", {"shaft_mm": 130, "power_cv": 30, "rpm": 47}),
        ("anel eixo 130, cubo SAE 4140", {"shaft_mm": 130}),
        ("anel eixo 130, SAE 1045", {"shaft_mm": 130}),
    ],
)
def test_one_message_requests(text, fields):
    assert text_json(text)["understood"] == fields


def test_a_ring_request_in_the_middle_of_a_coupling_and_back():
    chat = pump_chat("pt", 3)
    assert "Vão 2 anéis, com 140 mm" in chat.say("anel de fixação eixo 100, 6700 Nm, pico 1, cubo 1045")
    assert chat.tap("Não sei").startswith("✅ 2 anéis MMP 7015.1, 100 × 145, em série")
    chat.say("moinho 30 cv 1750 rpm")
    assert chat.state.form == "coupling"


def test_a_shaft_between_sizes_names_its_neighbours_at_once():
    chat = Chat("en", "/ring", "127")
    assert "no MMP 7015.1 ring for a 127 mm shaft" in chat.reply
    assert list(chat.buttons)[:2] == ["120 mm", "130 mm"]
    assert "Nearest: 120 × 165 and 130 × 180" in ring_chat("en").say("shaft 127")


def test_adding_loads_afterwards():
    chat = Chat("en", "/ring 200 110 kW 60 rpm peak 2 hub 300 MPa", "250")
    chat.tap("Change", "Axial")
    chat.say("150")
    assert "It takes 2 rings, 200 mm wide together" in chat.say("bending 12000 Nm")
    reply = chat.say("250")
    assert "2 MMP 7015.1 rings" in reply
    assert "45,024" in reply and "69,440 N·m" in reply
    assert "at least 328 mm" in reply
    assert "Tsubaki's and Fenner's, not MMP's" in reply
    assert "they must confirm" in reply


def test_a_hollow_shaft_needs_its_material():
    chat = ring_chat("en")
    chat.tap("Change", "Shaft bore")
    assert "smaller than the shaft" in chat.say("130")
    assert "What is the shaft made of?" in chat.say("90")
    assert "its bore may be 80 mm at most" in chat.tap("SAE 1045")


def test_a_stainless_ring_gets_no_screw_torque():
    chat = Chat("en", "stainless ring, shaft 120, 3000 Nm, peak factor 2, hub 200 MPa", "unknown")
    assert chat.reply.startswith("✅ 3 MMP")
    assert "83" not in chat.reply


def test_too_much_load_names_a_larger_shaft():
    reply = Chat("pt", "anel eixo 100, 8000 Nm, fator 2, cubo 300 MPa").reply
    assert "só transmitem 15.075 N·m" in reply
    assert "o 110 × 155 atenderia" in reply


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("answers", range(6))
@pytest.mark.parametrize("bad", ["xyzzy", "-5", "0", "nan", "1e999"])
def test_a_bad_answer_loses_nothing(language, answers, bad):
    chat = ring_chat(language, answers)
    before = chat.state
    assert chat.say(bad).startswith("❗")
    assert chat.state == before


@pytest.mark.parametrize("grade", ["4140", "316", "aço 1040"])
def test_an_unlisted_grade_is_not_read_as_a_strength(grade):
    assert "não está na tabela" in ring_chat("pt", 4).say(grade)


def test_look_ups():
    chat = Chat("pt", "anel 130x180")
    assert "Torque de 14.500 N·m, ou força axial de 223 kN" in chat.reply
    assert "15 parafusos M10" in chat.tap("Instalação")
    assert chat.all(Job) == [Job(kind="tightening_order", params={"ring": "130x180"})]
    assert "roscas de extração (2 × 5)" in chat.say("desmontagem do anel 130 x 180")
    assert "Não existe" in chat.say("anel 130x190")
    assert "0,77 com 2 anéis; 0,62 com 3 anéis; 0,5 com 4 anéis" in chat.say("MMP 8006")


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_ring_has_a_card(language):
    assert all(name.replace("x", " × ") in Chat(language, name).reply for name in rings())


def test_a_coupling_check_in_the_middle_of_a_ring_loses_nothing():
    chat = ring_chat("pt", 3)
    before = chat.state
    assert "Qual fator de pico?" in chat.say("MD6 serve?")
    assert chat.state.model_copy(update={"looked_up": None}) == before


@pytest.mark.parametrize(
    ("language", "parts"),
    [
        ("pt", ["conjunto de 2 anéis: 140 mm", "primeiro o anel do fundo", "8. Só então monte o segundo anel"]),
        ("en", ["stack of 2 rings: 140 mm", "innermost ring first", "8. Only then fit the second ring"]),
    ],
)
def test_several_rings_give_their_width_and_order(language, parts):
    # L + L1 = 65 + 75
    reply = Chat(language, "/anel", "100", "4000 Nm", "2", "SAE 1045", "150").reply
    assert [part for part in parts if part not in reply] == []
    assert parts[1] not in ring_chat(language).reply


@pytest.mark.parametrize(
    ("language", "text", "caveat"),
    [
        ("pt", "anel eixo 100 2 kNm, furo 40, eixo st 52, pico 2, cubo 300 MPa", "⚠️ Eixo oco: o critério da MMP"),
        ("en", "ring shaft 100 2 kNm, bore 40, shaft st 52, peak 2, hub 300 MPa", "⚠️ Hollow shaft: MMP's criterion"),
    ],
)
def test_a_hollow_shaft_gets_a_caveat_and_no_tick(language, text, caveat):
    reply = Chat(language, text, "100").reply
    assert caveat in reply
    assert "✅" not in reply
    [check] = [line for line in reply.splitlines() if "Tsubaki" in line]
    assert "✔" not in check


@pytest.mark.parametrize(
    ("language", "information", "action"),
    [
        ("pt", "\nSem a largura do cubo", "⚠️ O material do eixo"),
        ("en", "\nWith no hub width", "⚠️ The shaft's material"),
    ],
)
def test_only_what_needs_action_is_a_warning(language, information, action):
    reply = ring_chat(language, 5).say("não sei" if language == "pt" else "unknown")
    assert information in reply and action in reply
    assert reply.count("⚠️") == 1


@pytest.mark.parametrize("language", ["pt", "en"])
def test_the_steps_can_be_left_out(language):
    answer = select_ring({"shaft_mm": 130, "torque_nm": 4000, "peak_factor": 2, "hub_material": "1020"})
    whole, short = (result_message(voice(language), answer, with_steps=steps).text for steps in (True, False))
    assert "Molykote" in whole and "Molykote" not in short
    assert whole.startswith(short)

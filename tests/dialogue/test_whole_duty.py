"""What the catalogues do not ask. The sizes follow from the printed ratings: MB38 392, MB42 549, MB55 981 N·m."""

import re

import pytest

from bot.views.message import Job
from tests.support.chat import PUMP, Chat, pump_chat

pytestmark = pytest.mark.parametrize("language", ["pt", "en"])


def said(language, pt, en):
    return pt if language == "pt" else en


def change(chat, pt, en, answer):
    chat.tap(said(chat.language, "Alterar", "Change"), said(chat.language, pt, en))
    return chat.say(answer)


def piped(language, machine="centrifugal pump", power="20", rpm="1750", shafts=("42", "42"), driver="electric"):
    return Chat(language, "/start", driver, machine, "8", "1", power, rpm, *shafts)


def reopened(chat):
    chat.say("share")
    return Chat(chat.language, "/start " + re.findall(r"start=([\w-]+)", chat.reply)[0])


def test_a_peak_governs_in_the_result_the_check_the_calculation_the_link_and_the_history(language):
    chat = pump_chat(language)
    reply = change(chat, "Torque de pico", "Peak torque", "900")
    assert "✅ MB55" in reply
    assert said(language, "o pico é que manda", "the peak governs") in reply
    assert said(language, "Pico, sem fator: 900", "Peak, with no factor: 900") in chat.say("calculation")
    assert chat.say("MD6 serve?").startswith("⛔")
    assert "✅ MB55" in reopened(chat).reply
    chat.say("/history")
    assert "✅ MB55" in chat.tap("MB55")


def test_a_brake_takes_the_factor_and_an_unknown_one_withholds_the_tick(language):
    chat = pump_chat(language)
    assert "✅ MB42" in change(chat, "Freio", "Brake", "300 Nm")
    reply = change(chat, "Freio", "Brake", "?")
    assert "✅" not in reply
    assert "261 N·m" in reply  # 392 / 1.5
    assert "261 N·m" in reopened(chat).reply


def test_an_inverters_top_speed_is_checked(language):
    chat = piped(language, "extruder", "100", shafts=("65", "65"))
    assert "CO300" in chat.reply
    assert "CO300" not in change(chat, "Inversor", "Inverter", "3500")
    assert chat.say("CO300 serve?").startswith("⛔")


@pytest.mark.parametrize(
    ("pt", "en", "answer", "reason"),
    [("Distância", "Gap", "140", "espaçador|spacer"), ("Área", "Explosive", "yes", "classificada|explosive")],
)
def test_a_spacer_or_an_explosive_area_comes_first_and_has_no_tick(language, pt, en, answer, reason):
    chat = pump_chat(language)
    change(chat, pt, en, answer)
    for reply in (chat.reply, chat.say("MD6 serve?"), chat.say("share"), reopened(chat).reply):
        assert "✅" not in reply
        assert re.search(reason, reply.partition("MB38")[0])


def test_an_overloaded_shaft_has_no_tick(language):
    reply = piped(language, power="200", shafts=("10", "10")).reply
    assert reply.startswith(said(language, "⚠️ O eixo de 10 mm é fino demais", "⚠️ The 10 mm shaft is too thin"))
    assert "✅" not in reply


def test_the_power_question_takes_a_torque(language):
    reply = piped(language, "mixer", "300 Nm", "1450").reply
    assert reply.startswith("✅ MB42")
    assert "450" in reply


def test_a_torque_far_over_the_motors_is_queried(language):
    chat = pump_chat(language)
    assert "✅" not in change(chat, "➕ Torque", "➕ Torque", "500")
    assert "✅ MB42" in chat.tap(said(language, "É um pico", "It's a peak"))


def test_the_shaft_question_offers_the_usual_shaft_first_and_suits_the_torque(language):
    assert next(iter(pump_chat(language, 6).buttons)) == "42 mm"
    geared = Chat(language, "belt conveyor, electric 20 cv 1750 rpm 8h 1 start/h, gearbox 1:40, output side")
    assert list(geared.buttons)[:2] == ["75 mm", "80 mm"]  # 3,211 N·m at 45 MPa needs 71 mm.


def test_the_usual_shaft_leads_wherever_a_person_reads(language):
    chat = piped(language, shafts=("?", "?"))
    assert chat.reply.startswith("✅ MB38")
    assert "MB38" in chat.say("share").splitlines()[0]
    assert "✅" not in chat.say("MB28 serve?")
    chat.say("/history")
    assert "MB38" in next(iter(chat.buttons))


def test_a_size_that_no_service_changes_is_said_early_and_opens_in_one_tap(language):
    chat = Chat(language, "centrifugal pump, 20 cv 4 poles, shafts 42 and 35")
    assert re.search(r"(?s)MB38.*40 (partidas|starts)/h.*(Quantas horas|How many hours)", chat.reply)
    reply = chat.tap(said(language, "resultado completo", "full result"))
    assert reply.startswith("✅ MB38")
    assert said(language, "Considerei 24 h/dia, 40 partidas/h e", "I assumed 24 h/day, 40 starts/h, and") in reply
    assert "✅ MB38" in reopened(chat).reply


def test_no_early_answer_where_the_service_matters(language):
    # 201 N·m: × 1.8 is an MB38, × 3.12 an MB48.
    assert "💡" not in Chat(language, "mill, 50 cv 4 poles, shafts 42 and 42").reply


def test_a_hoist_gets_its_size_from_eight_answers_and_is_asked_with_it(language):
    chat = piped(language, "winch")
    assert chat.reply.startswith("✅ MB38")
    assert chat.reply.count("❓") == 2
    assert chat.say("yes").count("❓") == 1
    chat.tap(said(language, "Tem freio", "It has a brake"))
    assert "✅ MB48" in chat.say("250")  # × 2.5
    assert "❓" not in chat.reply


def test_a_mistyped_speed_is_queried_with_the_result(language):
    chat = piped(language, power="10", rpm="175")
    assert "MB48" in chat.reply
    assert "✅" not in chat.reply
    assert "✅ MB48" in chat.say("yes")
    assert "✅" not in chat.say("170 rpm")


def test_swapped_power_and_speed_can_be_swapped_back(language):
    chat = piped(language, power="1750", rpm="20")
    assert "✅ MB38" in chat.tap(said(language, "Trocar as duas", "Swap them"))


def test_an_engine_gets_a_line_on_torsional_vibration(language):
    assert said(language, "torcional", "torsional") in piped(language, driver="engine_4_6").reply


def test_plain_information_has_no_warning_sign_and_steps_are_not_printed_twice(language):
    chat = pump_chat(language)
    assert "⚠️" not in chat.reply
    assert "\n1. " in chat.reply
    assert "\n1. " not in chat.say("25 cv")
    assert "\n1. " not in chat.say("100 cv")
    assert "\n1. " in chat.say("oil: yes")  # Another family, with other steps.


def test_a_power_or_a_peak_that_the_shaft_belies_is_queried(language):
    assert "✅" not in piped(language, power="200").reply
    chat = pump_chat(language)
    assert "✅" not in change(chat, "Torque de pico", "Peak torque", "3000")
    chat.say("/history")
    assert "⚠️" in next(iter(chat.buttons))


def test_the_pdf_follows_a_size_that_was_checked(language):
    chat = pump_chat(language)
    chat.say("MD6 serve?", "pdf")
    [job] = chat.all(Job)
    assert (job.params["family"], job.params["result"]["families"]["MD"]["size"]) == ("MD", "MD6")
    assert "CO80" in chat.say("CO80 serve?", "pdf")


def test_the_verdict_comes_before_the_result(language):
    chat = Chat(language, "MD6 serve?", *PUMP[language])
    assert "MD6" in chat.reply.splitlines()[0]


def test_typed_pdf_and_drawing_follow_the_size_on_show(language):
    chat = pump_chat(language)
    chat.tap("CO175")
    chat.say("pdf")
    assert chat.all(Job)[0].params["family"] == "CO"
    chat.say(said(language, "desenho", "drawing"))
    assert chat.all(Job)[0].params == {"size": "CO175"}
    chat.say("/align")
    assert next(iter(chat.buttons)) == "CO175"


def test_both_sides_of_a_gearbox_go_into_the_datasheet_and_the_shared_text(language):
    duty = "belt conveyor, electric 10 cv 1760 rpm, 20 h/day, 4 starts/h, gearbox 1:30, both sides"
    chat = Chat(language, duty, "38", "28", "60", "65", "pdf")
    assert [part["side"] for part in chat.all(Job)[0].params["parts"]] == ["motor", "output"]
    assert re.search("(?s)MB32.*MD11", chat.say("share"))


def test_an_impossible_top_frequency_is_refused_in_words(language):
    chat = Chat(language, *PUMP[language], "change")
    chat.tap("Inver")
    assert chat.say("0.4").startswith("❗ Inver")
    assert "90 Hz" in chat.reply

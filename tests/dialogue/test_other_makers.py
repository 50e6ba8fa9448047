import json

import pytest

from bot.dialogue.inline import suggest
from bot.reading.understanding import understand
from bot.views.voice import voice
from tests.support.chat import PUMP, Chat, pump_chat
from tests.support.process import run_acopla

SPELLINGS = {
    "rotex 38": ["ROTEX38", "Rotex-38", "rotex 38/45", "ktr rotex 38 98 ShA", "tenho um rotex de 38", "KTR 38"],
    "rotex_gs 24": ["rotex gs 24", "Rotex 24 GS"],
    "lovejoy L095": ["Lovejoy L-095", "love joy 095", "L095", "l 095", "lovejoy, L95"],
    "lovejoy AL095": ["lovejoy AL095"],
    "steelflex 1070T": ["falk 1070T", "1070T10", "Falk Steelflex 1070 T10", "1070T falk", "steelflex 1070"],
    "steelflex 1020G": ["falk 1020G"],
    "hrc 150": ["HRC150", "fenner hrc 150"],
    "rfc 15": ["rathi rfc 15"],
    "rrj 42": ["RRJ-42"],
    "madeflex_mn 3": ["madeflex mn3", "MN 3"],
    "madeflex_gr 82": ["madeflex GR 82", "GR-82"],
    "madeflex_cr 02": ["Madeflex CR 02"],
    "acriflex_am 5": ["acriflex am 5", "AM5"],
    "acriflex_ag 82": ["Acriflex AG82"],
    "acriflex_ac 28": ["acriflex ac 28"],
    "acriflex_ax 25": ["AX 25"],
    "normex E 97": ["vulkan normex E 97"],
    "gummi A-25": ["gummi a-25"],
    "antares 35": ["antares AT 35", "AT-35"],
    "omega E20": ["rexnord omega E20"],
    "n_eupex B 110": ["n-eupex B 110", "Flender NEUPEX b 110"],
    "fenaflex F60": ["fenaflex F60"],
}


@pytest.mark.parametrize(("meant", "text"), [(meant, text) for meant, texts in SPELLINGS.items() for text in texts])
def test_each_series_is_known_as_people_spell_it(meant, text):
    said = understand(text)
    assert [f"{rival.series} {rival.size}" for rival in said.rivals] == [meant]
    assert said.reading.is_empty and not said.lookup


@pytest.mark.parametrize(
    "text",
    [
        "redutor falk 1:20",
        "substituir o motor de 50 cv do redutor Falk",
        "carcaça L100",
        "L112M",
        "at 1160",
        "eixo com 45 HRC",
        "madeflex md6",
        "acriflex ad 5",
    ],
)
def test_other_uses_of_those_words_name_no_coupling(text):
    assert understand(text).rivals == []


@pytest.mark.parametrize(
    ("language", "parts"),
    [
        ("pt", ["No lugar do KTR Rotex 38: MB42", "inteiro", "por estimativa", "Ø92 (+12 mm) · compr. 132 (+18 mm)"]),
        ("en", ["KTR Rotex 38: MB42", "whole coupling", "up to 5,185 rpm (less than", "safer", "KTR-N 45510", "Rathi"]),
    ],
)
def test_a_match_takes_the_strongest_element_and_the_largest_bore(language, parts):
    # 325 N·m and 48 mm. The MB38 carries 392 N·m, but bores to 45.
    chat = Chat(language, "rotex 38")
    assert [part for part in parts if part not in chat.reply] == []
    assert list(chat.buttons)[-4:] == ["MB42", "MD5", "AD5", "CO200"]


def test_shafts_take_the_place_of_the_bore_and_go_on_to_the_duty():
    assert "Rotex 38: MB38" in Chat("pt", "rotex 38 eixos 42 e 35").reply
    chat = Chat("pt", "tenho um rotex 38 numa bomba centrífuga", "eixos 42 e 35")
    assert "Rotex 38: MB38" in chat.reply
    chat.tap("Dimensionar pela aplicação")
    assert chat.say("elétrico", *PUMP["pt"][2:6]).startswith("✅ MB38")


def test_a_makers_own_figures_are_no_estimate():
    reply = Chat("en", "falk 1070T").reply
    # 994 N·m and 67 mm. The MB55 carries 1,010 N·m, but bores to 65.
    assert "Falk Steelflex 1070T: MB60" in reply
    assert "Falk Steelflex 1070T: 994 N·m · bore up to 67 mm · 4,125 rpm\n" in reply


@pytest.mark.parametrize(
    ("language", "text", "lack", "torque"),
    [
        ("pt", "normex E 97", "Não tenho os dados do Vulkan Normex E 97", "Informar o torque"),
        ("en", "lovejoy L110", "I have no figures for the Lovejoy L110", "Give its torque"),
    ],
)
def test_with_no_figures_it_says_so_and_matches_a_rated_torque(language, text, lack, torque):
    chat = Chat(language, text)
    assert chat.reply.startswith(lack)
    assert "N·m" not in chat.reply
    chat.tap(torque)
    # 20 kgf·m is 196 N·m, so 200 needs the MB38.
    assert ": MB38" in chat.say("200 Nm")


def test_a_series_alone_asks_for_its_size():
    chat = Chat("en", "/equivalent")
    assert "What size is the Lovejoy?" in chat.tap("Lovejoy")
    assert "Lovejoy L100: MB28" in chat.say("100")


def test_one_of_ours_is_held_against_it():
    assert Chat("pt", "MB38 substitui rotex 38?").reply.startswith("✖ O MB38 não iguala")
    assert Chat("pt", "MD6 substitui rotex 38?").reply.startswith("✔ O MD6 iguala")


def test_a_duty_that_mentions_one_is_sized_from_the_duty():
    reply = Chat(
        "en", "centrifugal pump, electric 20 cv 1750 rpm, 14 h/day, 10 starts/h, shafts 42 and 35, has a Rotex 48"
    ).reply
    assert reply.startswith("✅ MB38")
    assert "The whole KTR Rotex 48 comes off" in reply


def test_in_mid_conversation_the_question_returns():
    chat = pump_chat("pt", 4)
    assert "Qual é a potência?" in chat.say("hrc 150")
    assert chat.say(*PUMP["pt"][4:]).startswith("✅ MB38")


def test_the_command_line_and_inline_mode_know_them():
    shown = json.loads(run_acopla("show", "hrc", "110", "--json").stdout)
    assert (shown["rating"]["torque_nm"], shown["is_estimate"], shown["matches"][0]) == (160, True, "MB48")
    assert "Rotex 38: MB42" in suggest(voice("en"), "rotex 38").items[0].title


@pytest.mark.parametrize("text", ["lovejoy l100 hytrel", "L100 urethane", "rotex 38 64 shore D"])
def test_a_harder_element_than_the_sources_gets_no_match(text):
    assert Chat("en", text).reply.startswith("I have no torque for")


def test_cautions_are_true():
    assert "no backlash" in Chat("en", "rotex gs 28").reply
    assert "largest bore: check" not in Chat("en", "Lovejoy L100 with 1 1/8 and 1 3/8 shafts").reply


@pytest.mark.parametrize("typed", ["42 e 35", "42 35", "42/35", "eixos 42 e 35", "42mm and 35mm"])
def test_the_shafts_are_given_in_answer(typed):
    chat = Chat("pt", "rotex 38")
    chat.tap("Informar os eixos")
    assert "Rotex 38: MB38" in chat.say(typed)


def test_a_match_never_passes_for_the_selections_answer():
    assert Chat("pt", *PUMP["pt"], "o anterior era um rotex 24").reply.startswith("⚠️ Para a sua seleção vale o MB38")
    assert Chat("pt", *PUMP["pt"][:4], "rotex 24").reply.startswith("⚠️ Esta comparação não usa")


def test_a_makers_name_with_one_of_its_sizes_counts_beside_a_machine():
    assert "Falk Steelflex 1030T: MB32" in Chat("en", "Falk 1030T, motor shaft 1-3/8 in, pump shaft 1.25 in").reply


@pytest.mark.parametrize(
    "text", ["eixos 42 e 35 rotex", "hoje é rotex e 14h por dia", "rotex com 10 partidas", "20 cv 1750 rotex"]
)
def test_a_figure_of_the_duty_is_never_taken_for_its_size(text):
    said = understand(text)
    assert [rival.size for rival in said.rivals] == [""]
    assert said.reading.values == understand(text.replace("rotex", "")).reading.values != {}


def test_editing_a_size_after_going_back_past_it_changes_nothing():
    chat = Chat("en", "/equivalent", "lovejoy")
    chat.write(7, "size 12345")
    chat.say("/back")
    assert chat.write(7, "100", is_edit=True).startswith("That edit changed nothing")


@pytest.mark.parametrize(
    ("language", "texts", "said"),
    [
        ("pt", ["não, é o 38", "a aranha de vocês serve nele?"], "Não misture"),
        ("en", ["sorry, it's the 38", "will your spider fit it?"], "Don't mix"),
    ],
)
def test_a_size_is_corrected_and_parts_do_not_mix(language, texts, said):
    chat = Chat(language, "rotex 28")
    assert "Rotex 38: MB42" in chat.say(texts[0])
    assert chat.say(texts[1]).startswith(said)


def test_a_makers_name_beside_a_size_of_ours_is_no_other_series():
    assert Chat("pt", "teteflex d6 da vulkan").reply.startswith("MD6")

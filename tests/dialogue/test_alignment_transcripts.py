import pytest

from bot.views.message import Job
from tests.support.chat import PUMP, Chat, pump_chat

# Worked examples 1 and 2, and 7 and 8: one machine, read in both ways.
RIM_FACE = ["+0,06 +0,42 +0,36", "-0,075 -0,06 +0,015", "-0,08", "150", "320", "669"]
REVERSE = ["0.06 0.42 0.36", "-0.32 -0.724 -0.404", "-0.08", "180", "320", "669"]
MOVES = {
    "pt": [
        "Coloque 0,12 mm de calço sob os pés dianteiros",
        "Tire 0,02 mm de calço dos pés traseiros",
        "dianteiros (lado do acoplamento) 0,34 mm para a direita",
        "traseiros 0,55 mm para a direita",
    ],
    "en": [
        "Add 0.12 mm under the front feet",
        "Take 0.02 mm out from under the rear feet",
        "front feet (coupling end) 0.34 mm to the right",
        "rear feet 0.55 mm to the right",
    ],
}


def test_checking_an_alignment_from_a_result():
    chat = pump_chat("en")
    assert "should be 121 mm long" in chat.tap("More", "Alignment")
    assert "dial's total, or the offset?" in chat.say("-0.2", "1.0")
    chat.tap("dial total")
    reply = chat.say("2.5 mm")
    assert reply.startswith("⛔ The MB38 needs realigning.")
    assert "✔ Axial: 0.2 mm, within the limit of 0.7 mm" in reply
    assert "✔ Radial: 0.5 mm, within the limit of 0.8 mm\nHalf of the dial's 1 mm." in reply
    # atan(2.5 / 84) = 1.705°
    assert "✖ Angular: 1.705°, over the limit of 1.5°" in reply
    assert "20 cv → 15 cv" in chat.say("15 cv")


def test_the_same_reading_as_an_offset_fails():
    assert (
        "✖ Radial: 0,6 mm, acima do limite de 0,4 mm"
        in Chat("pt", "/alinhamento MD6", "0", "0,6", "deslocamento", "0").reply
    )


def test_a_bare_angular_reading_is_asked_and_a_skipped_one_is_no_pass():
    chat = Chat("en", "/align", "md 6", "unknown", "0", "0.01")
    assert list(chat.buttons)[:2] == ["0.01°", "0.01 mm gap difference"]
    assert chat.tap("0.01°").startswith("☑️ What you measured")
    assert "Axial: not measured" in chat.reply


@pytest.mark.parametrize(
    ("language", "text", "headline", "target"),
    [
        (
            "pt",
            "alinhamento MD9 axial 0 radial 0,8 deslocamento angular 0 1750 rpm",
            "⚠️ O que você mediu",
            "meta até 0,10",
        ),
        ("en", "align MD9 axial 0 radial 0.8 offset angular 0 at 3500 rpm", "⚠️ What you measured", "target 0.05"),
        ("en", "align MD9 axial 0 radial 0.8 offset angular 0", "⚠️ What you measured", "Off target at any speed"),
        ("en", "align MD9 axial 0 radial 0.1 offset angular 0 1750 rpm", "✅", "✔ Offset: 0.10 mm"),
        ("en", "align MB28 axial 0 radial 0.01 offset angular 0 9000 rpm", "☑️", "no target above 7,200 rpm"),
    ],
)
def test_a_reading_is_judged_against_the_target_too(language, text, headline, target):
    reply = Chat(language, text).reply
    assert reply.startswith(headline)
    assert target in reply


def test_the_speed_is_tapped_typed_or_the_selections():
    reading = "align MD6 axial 0 radial 0.08 offset angular 0"
    assert "only if it runs below 2,000 rpm" in Chat("en", reading).reply
    assert Chat("en", reading).tap("3,500 rpm").startswith("⚠️")
    assert Chat("en", reading, "1450").reply.startswith("✅")
    chat = pump_chat("en")
    chat.tap("More", "Alignment")
    assert "Target at 1,750 rpm" in chat.say("0", "0.08", "offset", "0")


def test_deviations_that_add_up_fail_an_ad_and_warn_an_md():
    # 0.75 / 1.5 + 0.2 / 0.4 + 0.2 / 1 = 120 %
    readings = "axial 0,75 radial 0,2 deslocamento angular 0,2°"
    ad, md = (Chat("pt", f"alinhamento {size} {readings}").reply for size in ("AD6", "MD6"))
    assert ad.startswith("⛔ O AD6") and "✖ Somados: 120%" in ad
    assert md.startswith("⚠️ O que você mediu") and "⚠️ Somados, os desvios dão 120%" in md
    assert "Somados" not in Chat("pt", "alinhamento AD6 axial 0,75 radial 0,2 deslocamento angular 0").reply


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize(("button", "method", "typed"), [(0, "rim_face", RIM_FACE), (1, "reverse", REVERSE)])
def test_dial_readings_become_moves(language, button, method, typed):
    chat = Chat(language, "/shims")
    chat.tap(list(chat.buttons)[button])
    assert [(job.kind, job.params) for job in chat.all(Job)] == [("dials", {"method": method})]
    reply = chat.say(*typed)
    assert [move for move in MOVES[language] if move not in reply] == []


def test_the_opposite_readings_give_the_opposite_words():
    reply = Chat("en", "/shims rim and face", "-0.06 -0.42 -0.36", "0 0 0", "0", "150", "320 and 669").reply
    assert "Take 0.21 mm out from under the front feet" in reply
    assert "rear feet 0.15 mm to the left" in reply


@pytest.mark.parametrize(
    "typed",
    [
        "0 +0,06 -0,42 -0,48",
        "0.06,-0.42,-0.48",
        "0,06; −0,42; −0,48 mm",
        "0,06 / -0,42 / -0,48",
        "0,06\n-0,42\n-0,48",
        "3h: 0,06 6h: -0,42 9h: -0,48",
        "9:00 -.48, 6:00 -.42, 3:00 +.06",
        "embaixo menos 0,42, direita 0,06 e esquerda 0,48 negativo",
        "left -0.48 right 0.06 bottom minus 0.42",
        "6 -42 -48 centésimos",
        "0,06 pos 0,42 neg 0,48 neg",
    ],
)
def test_ways_of_writing_a_sweep(typed):
    assert Chat("pt", "/calcos borda e face", typed).state.answers["rim"] == [0, 0.06, -0.42, -0.48]


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("0,06 - 0,42 - 0,36", "quais leituras são negativas"),
        ("- 0,08 - 0,06 + 0,02", "Tomei os traços como sinal de menos"),
        ("0,06-0,42-0,36", "quais leituras são negativas"),
        ("0,06 0,42", "três leituras"),
        ("3h 0,06 6h 0,42", "três leituras"),
        ("0,06 0,42 0,22", "não fecham"),
        ("0,42", "só a leitura de baixo"),
        ("6 42 36", "Em que unidade"),
    ],
)
def test_a_sweep_that_is_not_plain_is_never_taken(typed, reason):
    chat = Chat("pt", "/calcos borda e face", typed)
    assert reason in chat.reply
    assert "rim" not in chat.state.answers


def test_a_dial_that_counts_in_thou_is_asked_about_once():
    chat = Chat("en", "/shims reverse", "2 10 8")
    chat.tap("Thou")
    assert "Dial B: 3:00 −0.051  6:00 −0.254  9:00 −0.203 mm" in chat.say("-2 -10 -8")
    assert "Which unit" in chat.say("-1.5")
    chat.tap("Thou")
    # A = 11.5 and B = −8.5 thou: 5.75 + 3 · 12 / 12 = 8.75 thou, or 0.222 mm.
    assert "Add 0.22 mm (8.8 thou) under the front feet" in chat.say("6 in", "12 in", "30 in")


def test_one_plane_and_an_unknown_sag_are_said_and_can_be_mended():
    # Worked examples 5 and 4.
    chat = Chat("en", "/shims rim and face", "bottom -0.50", "6h -0.04", "don't know", "100", "250", "750")
    assert "Take 0.35 mm out from under the front" in chat.reply
    assert "left the bracket's sag out" in chat.reply
    assert "Sideways: the right and left readings are missing" in chat.reply
    chat.tap("Change", "sag")
    assert "Take 0.30 mm out from under the front" in chat.say("0.10")
    assert "Sag always reads negative" in chat.reply


def test_measuring_again_keeps_the_distances():
    chat = Chat("pt", "/calcos borda e face", *RIM_FACE)
    chat.tap("Medir de novo")
    assert chat.say("-0,04 -0,08 -0,04", "0 0 0").startswith("✅ Já está dentro da meta")


def test_the_rear_feet_are_measured_from_the_dial():
    assert Chat("pt", "/calcos borda e face", *RIM_FACE[:-1], "300").reply.startswith("❗ Até os pés traseiros")


@pytest.mark.parametrize(
    ("language", "typed", "front"),
    [
        ("pt", "349 entre os pés", "dianteiro 300"),
        ("pt", "mais 349 do dianteiro", "o pé dianteiro é 300"),
        ("en", "349 between the feet", "front foot 300"),
        ("en", "foot to foot 34.9 cm", "front 300"),
    ],
)
def test_rear_feet_measured_from_the_front_ones_move_with_them(language, typed, front):
    chat = Chat(language, "/shims rim and face", *RIM_FACE[:-1], typed)
    assert [move for move in MOVES[language] if move not in chat.reply] == []
    assert "669 mm → 649 mm" in chat.say(front)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        (
            "pt",
            "calço borda e face: borda 0,06 0,42 0,36 face -0,075 -0,06 0,015 diâmetro 150"
            " pé dianteiro 320 e pé traseiro 669, flecha 0,08",
        ),
        ("pt", "borda 6 42 36\nface -7,5 -6 1,5 centésimos\nflecha 8\ndiâmetro 150\ndianteiro 320\nentre os pés 349"),
        ("en", "A: 0.06 0.42 0.36 B: -0.32 -0.724 -0.404, sag 0.08, span 180, front 320, rear foot 669 at 1750 rpm"),
    ],
)
def test_a_whole_shim_job_in_one_message(language, text):
    reply = Chat(language, text).reply
    assert [move for move in MOVES[language] if move not in reply] == []


def test_figures_before_their_names_are_not_taken_for_the_next_name():
    chat = Chat("pt", "/calcos borda e face", *RIM_FACE[:3], "150 diâmetro 320 dianteiro 669 traseiro")
    assert chat.state.answers.keys().isdisjoint(("face_diameter", "front", "rear"))


def test_an_earlier_dial_is_corrected_by_name_or_else_asked_for_again():
    chat = Chat("en", "/shims rim and face", "0.1 0.4 0.3", "sorry rim was negative, -0.10 -0.40 -0.30")
    assert (chat.state.answers["rim"], chat.state.asking) == ([0, -0.1, -0.4, -0.3], "face")
    for unclear in ("rim was negative, 0 0.4 0.4", "the rim was negative", "rim 0.1 0.4"):
        chat = Chat("en", "/shims rim and face", "0.1 0.4 0.3", unclear)
        assert chat.state.asking == "rim"


def test_a_named_dial_is_never_taken_for_the_one_that_was_asked():
    chat = Chat("pt", "/calcos borda e face", "face -0,02 -0,06 -0,04")
    assert (chat.state.answers["face"], chat.state.asking) == ([0, -0.02, -0.06, -0.04], "rim")


@pytest.mark.parametrize(
    "typed",
    [("embaixo -0,10 dos lados -0,05", "tudo zero", "não tem"), ("bottom -.1 both sides -.05", "all zeros", "none")],
)
def test_readings_in_words(typed):
    answers = Chat("pt", "/calcos borda e face", *typed).state.answers
    assert (answers["rim"], answers["face"], answers["sag"]) == ([0, -0.05, -0.1, -0.05], [0, 0, 0, 0], [0])


@pytest.mark.parametrize(
    ("text", "radial", "dial", "angular"),
    [
        ("alinhei a bomba, md6, deu 0,05 de paralelo e 0,04/100 de angular, motor 1750 rpm", 0.05, None, 0.04),
        ("MD6 com desalinhamento radial de 1,2mm", 1.2, None, None),
        # √(0.08² + 0.09²)
        ("md6 no laser: offset vertical 0,08 horizontal 0,09", 0.1204, "offset", None),
        ("alinhamento md6, degrau de meio milímetro", 0.5, "offset", None),
        ("align MD6, 0.12 TIR on the rim", 0.12, "total", None),
        ("align MD6 3 thou offset and 0.5 mils/inch", 0.0762, "offset", 0.05),
        ("align MD6, gap difference 0.2 over 160 mm", None, None, 0.125),
    ],
)
def test_misalignment_as_it_is_told(text, radial, dial, angular):
    answers = Chat("pt", text).state.answers
    assert [answers.get(slot) for slot in ("size", "radial", "dial")] == ["MD6", radial, dial]
    assert answers.get("angular") == (angular and [angular, "per_100"])


@pytest.mark.parametrize(
    ("language", "typed"),
    [
        ("pt", ("a folga tá com 5mm", "2 décimos na régua", "em cima 6,2 embaixo 5,8")),
        ("en", ("gap 5", "0.4 TIR", "top 6.2 bottom 5.8")),
    ],
)
def test_what_was_measured_is_turned_into_deviations(language, typed):
    # The MD6's gap is 4 mm, and atan(0.4 / 160) = 0.143°.
    reply = Chat(language, "/align MD6", *typed).reply.replace(",", ".")
    assert [line for line in ("Axial: 1 mm", "Radial: 0.2 mm", "Angular: 0.143°") if line not in reply] == []


def test_a_small_gap_may_be_the_deviation():
    assert list(Chat("pt", "/alinhamento MD6", "folga 1").buttons)[:2] == ["3 mm", "1 mm"]


def test_the_target_for_a_speed_is_given_before_any_reading():
    assert "offset up to 0.05 mm" in Chat("en", "alignment target for 3500 rpm").reply


def test_shims_in_mid_conversation_hand_it_back():
    chat = pump_chat("pt", 4)
    assert "Qual é a potência?" in chat.say("preciso calcular os calços", "reverso", *REVERSE)
    assert chat.say(*PUMP["pt"][4:]).startswith("✅ MB38")


def test_long_inches_are_inches_and_a_short_bare_distance_is_asked_about():
    chat = Chat("en", "/shims reverse", "0.1 0.4 0.3", "0 0 0", "0", "6")
    assert list(chat.buttons)[:3] == ["6 mm", "152.4 mm", "60 mm"]
    chat.tap("152.4")
    # 0.2 + 0.4 · 20 / 12 = 0.867
    assert "Add 0.87 mm under the front feet" in chat.say("20 in", "40 in")


@pytest.mark.parametrize("size", ["rotex 38", "não sei"])
def test_any_coupling_is_judged_against_the_target(size):
    chat = Chat("pt", "/alinhamento", size, "0,05", "deslocamento")
    assert "sem o diâmetro" in chat.say("0,3 mm")
    assert chat.say("0,08/100", "1750").startswith("✅ O que você mediu está dentro da meta")
    assert "Não tenho os limites" in chat.reply


@pytest.mark.parametrize(
    ("language", "typed", "moves"), [("en", "sag is -0.10", "0.30 mm out"), ("pt", "flecha -0,10", "Tire 0,30")]
)
def test_a_figure_named_after_the_result_corrects_it(language, typed, moves):
    assert moves in Chat(language, "/shims rim and face", "6h -0.50", "6h -0.04", "0", "100", "250", "750", typed).reply


def test_a_total_reading_says_so_in_its_answer():
    assert "Offset: 0.051 mm" in Chat("en", "/align MD6", "0", "4 thou TIR", "0", "1750").reply


@pytest.mark.parametrize(("language", "text"), [("pt", "na verdade o motor é 2 polos"), ("en", "sorry, it's 3500 rpm")])
def test_a_corrected_speed_judges_the_alignment_again(language, text):
    chat = Chat(language, "/align MB38", "0.2", "0.14 TIR", "0.05/100", "1750")
    assert chat.reply.startswith("✅")
    assert "\n⚠️" in chat.say(text)
    assert chat.state.finished.answers["rpm"] == 3500


@pytest.mark.parametrize("text", ["MD6 a 3500", "MD6 at 3500", "md6 3500rpm"])
def test_a_speed_beside_the_size_is_kept(text):
    assert Chat("pt", "/align", text).state.answers == {"size": "MD6", "rpm": 3500}


def test_deviations_in_words():
    reply = Chat("pt", "/align MD6", "axial tá zerado", "0", "meio grau").reply
    assert "Axial: 0 mm" in reply and "Angular: 0,5°" in reply
    assert "Axial: not measured" in Chat("en", "align MD6 offset 0.05, angular 0.02/100, axial ok").reply


def test_a_figure_that_is_taken_back_is_not_read():
    assert "669 mm → 720 mm" in Chat("pt", "/calcos borda e face", *RIM_FACE, "o traseiro é 720 não 669").reply


def test_a_sag_in_mil_goes_with_dials_in_mils():
    # A = 13 and B = -19 thou: 6.5 - 6 · 8 / 10 = 1.7, and 6.5 - 6 · 20 / 10 = -5.5.
    reply = Chat("en", "/shims reverse", "+4 +12 +8 mils", "-6 -20 -14 mils", "-1 mil", "5 in", "8 in", "20 in").reply
    assert "Add 0.04 mm (1.7 thou) under the front" in reply and "Take 0.14 mm (5.5 thou) out" in reply


@pytest.mark.parametrize("texts", [["+4 +12 +8 mil"], ["0.1 0.4 0.3", "0 0 0", "-1 mil"]])
def test_a_dial_in_mil_is_asked_about(texts):
    assert list(Chat("en", "/shims reverse", *texts).buttons)[:2] == ["Thou (0.001 in)", "Millimetres"]


@pytest.mark.parametrize(
    "texts", [["2 mil"], ["offset 2 mil"], ["2 mil TIR"], ["0", "the gap difference is 3 mil"], ["0", "3 mil"]]
)
def test_a_deviation_in_mil_is_not_guessed_at(texts):
    assert "“mil” has two meanings" in Chat("en", "/align MD6", "0", *texts).reply


@pytest.mark.parametrize(("slope", "per_100"), [("2 mil over 6 in", "0.033"), ("0.2 mil over 160 mm", "0.125")])
def test_a_mil_in_a_slope_goes_with_the_diameters_unit(slope, per_100):
    assert f"Angle: {per_100} mm per 100" in Chat("en", "/align MD6", "0", "0", slope).reply


@pytest.mark.parametrize(
    ("language", "text"), [("pt", "na verdade é um MB38"), ("pt", "é MB38, não MD6"), ("en", "sorry, it's an MB38")]
)
def test_a_corrected_size_keeps_the_readings_and_asks_for_its_own_gap(language, text):
    chat = Chat(language, "/align MD6", "0", "offset 0.5", "0", "1750")
    assert chat.reply.startswith("⛔")
    assert "MD6 → MB38" in chat.say(text)
    assert chat.state.asking == "axial_play"
    # The MB38 takes 0.8 mm; the MD6, 0.4.
    assert chat.say("0").startswith("⚠️")
    assert "MD6 → MB38" in Chat(language, "/align MD6", "0", text).reply


@pytest.mark.parametrize("text", ["that was total indicator reading", "era a leitura total"])
def test_a_reading_is_called_a_total_after_the_verdict(text):
    assert "Half of the dial's 0.2 mm" in Chat("en", "/align MD6", "0", "offset 0.2", "0", text).reply


def test_distances_in_metres_and_a_correction_that_ends_in_words():
    chat = Chat("pt", "/calcos borda e face", *RIM_FACE[:3], "0,15 m", "0,32m", "0,669 metro")
    assert all(move in chat.reply for move in MOVES["pt"])
    assert "669 mm → 550 mm" in chat.say("o traseiro é 550 na verdade")

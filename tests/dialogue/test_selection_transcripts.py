import pytest

from bot.dialogue.events import Tap, Unreadable
from engine import families, machines
from tests.support.chat import PUMP, Chat, pump_chat

SAMPLE = {
    "pt": """✅ MB38 · Mademil, cód. 9.73
O mais leve que atende: 2,7 kg

Motor elétrico 20 cv, 1.750 rpm
Bomba centrífuga, 14 h/dia, 10 partidas/h
Eixos 42 e 35 mm
Considerei sem reversão.

Torque: exigido 120, suporta 392 N·m (Fc 1,5)
Furo máx. 45 mm · até 7.600 rpm
A tabela da Mademil indica o MB28, mas o eixo de 42 mm não cabe nele (máx. 35 mm).
Também atendem: CO175 · MD4 · AD4""",
    "en": """✅ MB38 · Mademil, code 9.73
The lightest that fits: 2.7 kg

Electric motor 20 cv, 1,750 rpm
Centrifugal pump, 14 h/day, 10 starts/h
Shafts 42 and 35 mm
I assumed no reversing.

Torque: needs 120, carries 392 N·m (Fc 1.5)
Max. bore 45 mm · up to 7,600 rpm
Mademil's table gives the MB28, but the 42 mm shaft does not fit it (max. 35 mm).
Other options: CO175 · MD4 · AD4""",
}
every_step = pytest.mark.parametrize("answers", range(9))


@pytest.mark.parametrize("language", ["pt", "en"])
def test_typing_every_answer(language):
    chat = pump_chat(language)
    assert chat.reply.startswith(SAMPLE[language])
    assert "\n5. " in chat.reply
    assert chat.reply.replace(".", ",").endswith("axial ±0,7 mm, radial 0,8 mm, angular 1,5°")
    assert list(chat.buttons)[:3] == ["CO175", "MD4", "AD4"]


def test_start_greets_and_asks_in_one_message():
    chat = Chat(None, "/start")
    assert len(chat.outputs) == 1
    assert chat.reply.startswith("Olá!")
    assert "O que aciona a máquina?" in chat.reply


def test_a_bare_number_shows_how_it_was_read():
    assert pump_chat("pt", 5).reply.startswith("✔ Potência: 20 cv")
    assert pump_chat("en", 7).reply.startswith("✔ Motor shaft: 42 mm")


def test_opening_another_family_and_its_calculation():
    chat = pump_chat("en")
    assert "Torque: needs 127, carries 220 N·m (Fs 1.584)" in chat.tap("AD4")
    calculation = chat.tap("Calculation")
    assert "F4 = 1.2 (Centrifugal pump)" in calculation
    assert "T = 7020 × 20 cv × 1.584 ÷ 1,750 rpm = 127.1 N·m" in calculation
    assert "Not AD3: the 42 mm shaft is over its 38 mm bore." in calculation
    assert "= 1.32, raised to the minimum of 1.5" in chat.tap("MB figures")


@pytest.mark.parametrize(
    ("language", "label", "warning"),
    [
        ("pt", "Não sei", "os dois eixos tiverem no máximo 45 mm"),
        ("en", "don't know", "both shafts are at most 45 mm"),
    ],
)
def test_not_knowing_the_shafts_puts_the_bore_limit_on_top(language, label, warning):
    assert warning in pump_chat(language, 6).tap(label, label).splitlines()[3]


def test_a_weak_printed_cell_is_explained():
    reply = Chat("pt", "/start", "eletrico", "MOINHOS", "8", "1", "100", "1750", "não sei", "nao sei").reply
    assert reply.startswith("✅ MB55")
    assert "A tabela da Mademil indica o MB48, mas ele só aguenta 755,1 N·m e esta aplicação pede 802,7." in reply


def test_nothing_fits_says_why_and_what_next():
    reply = pump_chat("en", 7).say("300")
    assert reply.startswith("⛔")
    assert "MB: the nearest is MB65, but the 300 mm shaft is over its 75 mm bore." in reply
    assert "Measure the shafts again." in reply


def test_too_many_starts():
    reply = Chat("pt", "/start", *PUMP["pt"][:3], "41", *PUMP["pt"][4:]).reply
    assert "MB, CO, MD, AD: os catálogos param em 40 partidas por hora." in reply


def test_typing_part_of_a_machine_name():
    chat = pump_chat("pt", 1)
    chat.say("compres")
    assert {
        "Compressor de parafuso",
        "Compressor de lóbulos",
        "Compressor alternativo",
    } <= chat.buttons.keys()
    assert "✔ Máquina: Compressor de lóbulos" in chat.tap("lóbulos")
    assert "✔ Máquina: Extrusora" in pump_chat("pt", 1).say("extru")


@pytest.mark.parametrize(("language", "browse", "onward"), [("pt", "Lista completa", "▶"), ("en", "Full list", "▶")])
def test_browsing_shows_every_machine(language, browse, onward):
    chat, seen = pump_chat(language, 1), set()
    chat.tap(browse)
    for _ in range(7):
        seen |= chat.buttons.keys()
        chat.tap(onward)
    assert {machine.names[language] for machine in machines().values()} <= seen


def test_an_unlisted_machine_takes_a_load_class_and_a_closest_machine_for_ad():
    chat = pump_chat("en", 1)
    assert "Heavy: mill, winch" in chat.tap("Not in the list")
    chat.tap("heavy")
    assert "Load: heavy" in chat.say("8", "1", "30", "1770", "42", "42")
    chat.tap("AD: pick")
    assert "AD5" in chat.say("mill")
    assert "The factor is that of the one you chose: Mill." in chat.tap("AD5")


def test_choosing_the_lighter_of_two_classes():
    chat = Chat("pt", "/start", "elétrico", "secador", "8", "1", "15", "1160", "38", "38")
    assert "carga moderada e pesada. Usei pesada" in chat.reply
    assert "(Fc 1,5)" in chat.tap("tipo de carga", "moderada")


def test_changing_the_machine_drops_the_class_chosen_for_the_old_one():
    chat = pump_chat("en")
    chat.tap("Change", "Load class", "light", "Change", "Machine: ")
    assert "(Fc 3.3)" in chat.say("crusher")


def test_changing_one_answer():
    chat = pump_chat("pt")
    chat.tap("Alterar", "Potência")
    assert chat.say("100").startswith("✏️ Potência: 20 cv → 100 cv\n\n✅ MB48")


def test_adding_reversing_oil_and_temperature():
    chat = pump_chat("en")
    assert "(Fc 3.3)" in chat.tap("Change", "Reversing", "yes")
    assert "✅ MD5" in chat.tap("Change", "Oil", "yes")
    assert "Only if kept free of oil: MB38 · CO200" in chat.reply
    chat.tap("Change", "Temperature")
    assert "only from -20 to 80 °C" in chat.say("200 F")


@pytest.mark.parametrize("answers", range(1, 9))
def test_going_back(answers):
    chat, earlier = pump_chat("pt", answers), pump_chat("pt", answers - 1)
    assert earlier.reply.endswith(chat.say("/voltar"))
    assert chat.say(*PUMP["pt"][answers - 1 :]).startswith(SAMPLE["pt"])


@every_step
def test_help_and_language_keep_the_answers(answers):
    chat = pump_chat("pt", answers)
    assert "/cancelar" in chat.say("/help")
    chat.say("/language")
    chat.tap("English")
    chat.say(*PUMP["en"][answers:])
    assert SAMPLE["en"] in chat.reply


@every_step
@pytest.mark.parametrize("command", ["/start", "/cancel", "cancelar"])
def test_starting_over(answers, command):
    chat = pump_chat("pt", answers)
    chat.say(command)
    assert chat.state.answers == {}


def test_cancelling_a_change_keeps_the_result():
    chat = pump_chat("en")
    assert SAMPLE["en"] in chat.tap("Change", "Power", "Cancel")


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize("answers", range(8))
@pytest.mark.parametrize(
    "bad",
    ["xyzzy", "-5", "nan", "1e999", "inf", "9" * 4000, "z<b>&" * 800, None],
    ids=lambda bad: repr(bad)[:9],
)
def test_a_bad_answer_gets_one_line_and_changes_nothing(language, answers, bad):
    chat = pump_chat(language, answers)
    before = chat.state
    reply = chat.send(Unreadable()) if bad is None else chat.say(bad)
    assert chat.state == before
    assert "\n" not in reply
    assert len(reply) < 120
    assert ("Exemplo: " if language == "pt" else "Example: ") in reply


def test_zero_and_25_hours():
    chat = pump_chat("pt", 2)
    assert chat.say("0") == "❗ Horas: tem de ser maior que zero. Exemplo: 8"
    assert chat.say("25") == "❗ Horas: tem de ficar entre 0,01 e 24. Exemplo: 8"


def test_an_ambiguous_power_is_asked():
    chat = pump_chat("pt", 4)
    chat.say("1.500")
    assert list(chat.buttons)[:2] == ["1,5 cv", "1500 cv"]
    assert chat.tap("1,5 cv").startswith("✔ Potência: 1,5 cv")


def test_stale_and_double_taps_change_nothing():
    chat = pump_chat("en", 6)
    tap, back = Tap(data=chat.buttons["42 mm"]), Tap(data=chat.buttons["↩ Back"])
    chat.send(tap)
    before = chat.state
    for stale in (
        tap,
        back,
        Tap(data=""),
        Tap(data="9" * 64),
        Tap(data=f"{before.revision}.0:option:driven_shaft:3"),
    ):
        assert "earlier step" in chat.send(stale)
        assert chat.state == before


def test_an_old_new_selection_button_does_not_wipe_the_next_one():
    chat = pump_chat("en")
    new = Tap(data=chat.buttons["New selection"])
    chat.send(new)
    chat.say("turbine")
    chat.send(new)
    assert chat.state.answers == {"driver": "turbine"}


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_machine_reaches_a_result_with_every_family_view(language):
    for machine in machines().values():
        chat = Chat(language, "/start", "electric", machine.names[language], "8", "1", "10", "1750", "38", "?")
        assert chat.reply.startswith("✅")
        for data in [data for label, data in chat.buttons.items() if label[:2] in families() and ":view:" in data]:
            assert chat.send(Tap(data=data)).startswith("☑️")


@pytest.mark.parametrize(("language", "same"), [("pt", "o mesmo"), ("en", "Same")])
def test_saying_that_the_second_shaft_is_the_same(language, same):
    chat = pump_chat(language, 7)
    chat.say(same)
    assert chat.state.answers["driven_shaft"] == 42


def test_typing_a_results_buttons():
    chat = pump_chat("pt")
    assert "Método 1" in chat.say("ver cálculo")
    assert "O que você quer alterar" in chat.say("Alterar")
    assert "WhatsApp" in chat.say("compartilhar")

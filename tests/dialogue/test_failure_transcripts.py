import pytest

from bot.views.voice import voice
from engine.failures import causes_by_symptom
from tests.support.chat import PUMP, Chat, pump_chat


@pytest.mark.parametrize(
    ("language", "text", "taps", "cause", "tool", "question"),
    [
        (
            "pt",
            "o acoplamento vive quebrando",
            ["Quebra garra", "De garras"],
            "Pequeno para",
            "Alinhamento",
            "Qual é o acop",
        ),
        ("en", "it keeps failing", ["Noise", "Jaw"], "Loose hub screws", "Alignment", "Which coupling"),
    ],
)
def test_a_few_taps_lead_to_causes_and_on_to_a_tool(language, text, taps, cause, tool, question):
    chat = Chat(language, text)
    reply = chat.tap(*taps)
    assert cause in reply and "KTR-N 40215" in reply
    assert "analog" not in reply
    assert question in chat.tap(tool)


@pytest.mark.parametrize(
    ("language", "text"), [("pt", "a bucha do MD6 está derretendo"), ("en", "the bushes keep melting")]
)
def test_advice_for_pins_is_called_an_analogy(language, text):
    reply = Chat(language, text).reply
    assert "analog" in reply and "KTR-N 45510" in reply


def test_from_a_result_the_size_is_checked_and_its_element_changed():
    chat = pump_chat("en")
    chat.tap("More", "Why it fails", "wears early")
    buttons = chat.buttons
    assert chat.tap("Check the size").startswith("✅ The MB38 will do")
    chat.buttons = buttons
    assert "Changing the MB38's flexible element" in chat.tap("Element change")


def test_with_no_size_it_is_tapped_or_typed():
    chat = Chat("pt", "quebrou a garra")
    assert "Para verificar o MB42" in chat.tap("Conferir o tamanho", "MB", "MB42")
    chat = Chat("pt", "a estrela derreteu")
    chat.tap("Troca do elemento")
    assert "Troca do elemento elástico do MB38" in chat.say("mb38")


def test_two_symptoms_give_the_causes_of_both():
    reply = Chat("en", "the spider is noisy and melting").reply
    assert "Loose hub screws" in reply and "Vibration from the drive" in reply


def test_a_duty_that_mentions_a_symptom_is_still_sized():
    assert "20 cv" in Chat("pt", "acoplamento fazendo barulho, bomba centrífuga 20 cv 1750 rpm").reply
    assert Chat("pt", "quebrou o acoplamento da bomba centrífuga").state.answers["machine"] == "centrifugal_pump"


def test_in_mid_conversation_the_question_returns():
    chat = pump_chat("pt", 4)
    assert "Qual é a potência?" in chat.say("por que a garra quebra?")
    assert chat.say(*PUMP["pt"][4:]).startswith("✅ MB38")


@pytest.mark.parametrize("symptom", causes_by_symptom())
@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_symptom_has_its_causes_and_credits(language, symptom):
    chat = Chat(language, "/failure MB38")
    reply = chat.tap(voice(language).plain(f"symptom.{symptom}"))
    causes = causes_by_symptom()[symptom]
    assert f"\n{len(causes)}. " in reply
    assert all(cause.source in reply for cause in causes)


@pytest.mark.parametrize(
    ("text", "form", "symptom"),
    [
        ("borracha inchou c oleo", "failure", ["blackened"]),
        ("da um tranco qdo inverte a rotacao", "failure", ["play"]),
        ("a chaveta ta cisalhando e o cubo girou no eixo", "failure", None),
        ("nao ta quebrando nem vibrando, so quero dimensionar um acoplamento", "coupling", None),
    ],
)
def test_a_symptom_is_taken_only_if_it_is_said(text, form, symptom):
    state = Chat("pt", text).state
    assert (state.form, state.answers.get("symptom")) == (form, symptom)


def test_a_condition_in_a_symptom_reaches_the_selection_on_show():
    assert Chat("pt", *PUMP["pt"], "a borracha incha, tem óleo").state.answers["oil"]


@pytest.mark.parametrize("text", ["14h por dia, a borracha vive rasgando", "14h por dia e vive quebrando"])
def test_an_answer_beside_a_symptom_is_kept(text):
    state = Chat("pt", *PUMP["pt"][:2], text).state
    assert (state.form, state.answers["hours"]) == ("coupling", 14)


@pytest.mark.parametrize("answer", ["MB38", "MD6"])
def test_the_selected_size_is_offered_but_not_assumed(answer):
    chat = Chat("en", *PUMP["en"], "it keeps failing", "noise")
    assert "Coupling: MB38" in chat.buttons
    assert f"Coupling {answer}." in chat.say(answer)


@pytest.mark.parametrize(
    ("language", "texts", "said"),
    [
        ("pt", ["/falha", "tá espanando a chaveta e o cubo roda no eixo"], "não tratam de chaveta"),
        ("en", ["the key keeps breaking"], "do not cover keys"),
    ],
)
def test_a_failing_key_is_said_to_be_outside_the_sources(language, texts, said):
    chat = Chat(language, *texts)
    assert said in chat.reply
    assert (chat.state.form, chat.state.asking) == ("failure", "symptom")


@pytest.mark.parametrize(
    ("language", "text", "said"),
    [
        ("en", "spider keeps getting chewed up on our 20 hp pump", "Rubber wears early: likely causes"),
        ("pt", "a borracha derrete direto, bomba de 20 cv", "Borracha derrete: causas prováveis"),
        ("pt", "o acoplamento vive dando problema, bomba de 20 cv", "/falha"),
    ],
)
def test_a_failure_beside_a_duty_is_explained_and_sized(language, text, said):
    chat = Chat(language, text)
    assert said in chat.reply
    assert chat.state.answers["power"][0] == 20


@pytest.mark.parametrize("text", ["tá dando tranco e batendo qdo inverte a rotação", "it knocks each time it reverses"])
def test_a_knock_on_reversing_is_play(text):
    assert Chat("pt", text).state.answers["symptom"] == ["play"]


def test_the_kind_of_coupling_is_not_asked_where_it_changes_nothing():
    reply = Chat("pt", "rolamento da bomba esquentando e selo vazando").reply
    assert reply.startswith("🔎 Mancal quente, selo vaza: causas prováveis")

import pytest

from tests.support.chat import PUMP, Chat, pump_chat


@pytest.mark.parametrize(
    ("language", "answer", "shafts"),
    [
        ("pt", "38 no motor e 40 na bomba", (38, 40)),
        ("pt", "40 na bomba, 38 no motor", (38, 40)),
        ("en", "38 on the motor and 40 on the pump", (38, 40)),
        ("en", 'both are 1-5/8"', (41.275, 41.275)),
    ],
)
def test_both_shafts_in_answer_to_the_first(language, answer, shafts):
    chat = Chat(language, *PUMP[language][:6])
    assert "✅" in chat.say(answer)
    assert (chat.state.answers["driver_shaft"], chat.state.answers["driven_shaft"]) == pytest.approx(shafts)


def test_no_option_is_offered_that_would_be_refused():
    # 0.42 mm is below the thinnest shaft, so only inches are left.
    assert pump_chat("pt", 6).say("0,42").startswith("✔ Eixo do motor: 10,668 mm")

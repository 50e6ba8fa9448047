import re

import pytest

from bot.views import ring_card
from bot.views.size_card import TOPICS, size_message
from bot.views.voice import voice
from engine import families, rings, sizes
from tests.support.chat import Chat


@pytest.mark.parametrize(("language", "guard"), [("pt", "Recoloque a proteção"), ("en", "Refit the guard")])
def test_every_procedure_ends_with_the_guard(language, guard):
    t, ring = voice(language), rings()["130x180"]
    texts = [
        TOPICS[topic](t, family.sizes[0]) for family in families().values() for topic in ("assembly", "replacement")
    ]
    for text in (*texts, ring_card.installation(t, ring, count=3), ring_card.removal(t, ring)):
        assert re.findall(r"^\d+\. (.*)", text, re.MULTILINE)[-1].startswith(guard)


@pytest.mark.parametrize(
    ("language", "text", "parts"),
    [
        ("pt", "MB38", ["vertical, desde que bem fixado", "não publica código de reposição"]),
        ("en", "CO200", ["vertically, provided it is properly fixed", "publishes no spare part code"]),
        ("pt", "trocar bucha AD6", ["1. Inspecione as buchas", "jogo de buchas do acoplamento AD6"]),
        ("en", "replace bush AD6", ["1. Inspect the bushes", "set of bushes for the AD6 coupling"]),
        ("pt", "MMP 7012", ["⚠️ Este anel não é autocentrante", "acidente grave"]),
        ("en", "MMP 7012", ["⚠️ This ring is not self-centring", "serious accident"]),
        ("pt", "anel 130x180", ["0,02 a 0,05 mm", "-20 a 150 °C", "grau alimentício (H1)"]),
        ("en", "ring 130x180", ["0.02 to 0.05 mm", "-20 to 150 °C", "food-grade (H1)"]),
        ("pt", "montagem anel 130x180", ["torquímetro de estalo", "soquete Allen", "MMP 7015.0"]),
        ("en", "install ring 130x180", ["click torque wrench", "hex bit socket", "MMP 7015.0"]),
    ],
)
def test_what_the_catalogues_say(language, text, parts):
    reply = Chat(language, text).reply
    assert [part for part in parts if part not in reply] == []


@pytest.mark.parametrize("language", ["pt", "en"])
def test_colour_and_inertia_are_folded_and_only_md_is_doubted(language):
    for size in sizes().values():
        shown, _, folded = TOPICS["card"](voice(language), size).partition("<blockquote")
        assert "Munsell" not in shown and "kg·m²" not in shown
        assert ("kg·m²" in folded) == ("Munsell" in folded) == (size.family != "AD")
        assert ("GD²" in folded) == (size.family == "MD")


@pytest.mark.parametrize(
    ("language", "order"), [("pt", "elemento elástico do acoplamento MB38"), ("en", "flexible element for the MB38")]
)
def test_spares_are_a_short_answer_with_no_button_of_their_own(language, order):
    t = voice(language)
    _, answer = size_message(t, sizes()["MB38"], "spares").text.splitlines()
    assert order in answer
    assert "9.83B" in size_message(t, sizes()["MD6"], "spares").text
    assert not any(
        "spares" in button.action for row in size_message(t, sizes()["MD6"], "card").buttons for button in row
    )

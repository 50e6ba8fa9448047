import pytest

from engine import hub_machining, identify_coupling, sizes
from tests.support.chat import PUMP, Chat, pump_chat


@pytest.mark.parametrize("ending", [["42"], ["/cancel"]])
def test_a_tool_in_mid_conversation_hands_it_back(ending):
    chat = pump_chat("pt", 4)
    assert "Qual é a potência?" in chat.say("/usinagem", *ending)
    assert chat.say(*PUMP["pt"][4:]).startswith("✅ MB38")


def test_machining_data_for_each_hub():
    reply = pump_chat("pt").tap("Mais", "Usinagem")
    assert "Furo H7: 42,000 a 42,025 mm\nChaveta DIN 6885: 12 × 8 mm" in reply
    assert "Rasgo no cubo: 3,3 mm de profundidade (45,3 mm" in reply
    assert "Rasgo no eixo: 5 mm" in reply
    assert "Chaveta DIN 6885: 10 × 8 mm" in reply
    assert "DIN 916" in reply


def test_an_inch_shaft_gets_no_metric_key():
    reply = Chat("en", 'keyway for a 1 7/8" shaft').reply
    assert "47.625 to 47.650 mm" in reply
    assert 'no metric key. Measure its key. On NEMA motors it is 0.5" wide.' in reply
    assert "DIN 6885" not in reply


@pytest.mark.parametrize(
    ("shaft", "width", "upper"), [(30, 8, 30.021), (30.5, 10, 30.525), (50, 14, 50.025), (250, 56, 250.046)]
)
def test_keys_and_limits_at_the_edges_of_their_rows(shaft, width, upper):
    hub = hub_machining(shaft)
    assert (hub.key.width_mm, hub.bore_limits_mm.high) == (width, upper)


def test_identifying_a_jaw_coupling():
    reply = Chat("pt", "/identificar", "83,5", "120").reply
    assert "Parece ser este" in reply
    assert "MB38" in reply
    assert "Recue um dos eixos mais de 44 mm" in reply


def test_identifying_from_a_pin_or_from_twins():
    reply = Chat("en", "identify pin 9.8 x 59").reply
    assert all(part in reply for part in ("MD5", "MD6", "MD7", "Spare kit 9.83B", "Take the circlip off"))
    assert "Look for the maker's mark" in Chat("en", "/identify outer diameter 160 length 144").reply
    assert "No size in these catalogues" in Chat("en", "/identify", "500", "unknown").reply


def test_every_size_is_found_by_its_own_worn_dimensions():
    for size in sizes().values():
        assert size in identify_coupling(size.dimensions["D"] - 1, size.dimensions["L"] + 2)


@pytest.mark.parametrize(
    ("language", "text", "note"),
    [
        ("pt", "/identificar diâmetro externo 112 comprimento 104 pino 8 x 46", "não publica as medidas do pino"),
        ("en", "/identify outer diameter 112 length 104 pin 8 x 46", "publishes no pin sizes"),
    ],
)
def test_a_pin_does_not_rule_out_a_maker_that_prints_none(language, text, note):
    reply = Chat(language, text).reply
    assert reply.index("MD3") < reply.index("AD3")
    assert note in reply


def test_a_pin_alone_finds_only_printed_pins_and_rules_out_jaws():
    assert {size.family for size in identify_coupling(pin_diameter_mm=8, pin_length_mm=46)} == {"MD"}
    assert identify_coupling(84, 121, 8, 46) == []

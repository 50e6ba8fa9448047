import pytest

from bot.commands.ask import text_json
from bot.reading.vocabulary import vocabulary
from engine import machines
from tests.support.cases import CASES, assert_matches, load_cases

SHORT = {"d": "driver_shaft_mm", "n": "driven_shaft_mm", "m": "machine", "i": "gear_ratio"}
SHORT |= {unit: f"power_{unit}" for unit in ("cv", "kw", "hp")}
LINES = [line for line in (CASES / "messages.txt").read_text(encoding="utf-8").splitlines() if line[:1] not in "#"]


def ask(text):
    return text_json(text)


def expected_value(text):
    if text[0] in "-0123456789":
        return pytest.approx(float(text), rel=0.001)
    return {"yes": True, "no": False}.get(text, text)


@pytest.mark.parametrize("case", load_cases("phrases.jsonl"), ids=lambda case: case["text"][:30])
def test_the_acceptance_phrases(case):
    found = ask(case["text"])
    found["understood"].pop("machine", None)
    assert found["understood"] == pytest.approx(case["understood"])
    assert found["unclear"] == case.get("unclear", [])


@pytest.mark.parametrize("case", load_cases("messages.jsonl"), ids=lambda case: case["text"][:30])
def test_the_acceptance_messages(case):
    found = ask(case["text"])
    asked = set(case.get("must", ())) - found["understood"].keys() if found["unclear"] else set()
    assert_matches(found["understood"], {k: v for k, v in case["understood"].items() if k not in asked})
    assert found["understood"].keys().isdisjoint(case["absent"])
    assert set(case.get("must", ())) - asked <= found["understood"].keys()


def test_several_drives_share_only_what_is_said_of_all():
    found = ask("moinho 75cv 1780rpm e britador 50cv 1180rpm, ambos 16 h/dia")
    assert (found["understood"], found["selection"]) == ({"hours": 16}, None)
    assert [drive["understood"]["power_cv"] for drive in found["drives"]] == [75, 50]


def test_an_unread_word_is_listed_beside_the_selection():
    found = ask("moinho zorbulante elétrico 30 cv 1750 rpm 8 h/dia 2 partidas/h eixos 48 e 50")
    assert (found["unread"], found["selection"]["recommended"]) == (["zorbulante"], "MB42")


@pytest.mark.parametrize("line", LINES, ids=lambda line: line[:40])
def test_varied_messages(line):
    text, _, labels = line.partition(" =>")
    words = ["driver=electric" if word == "el" else word for word in labels.split()]
    pairs = [word.split("=") for word in words if "=" in word]
    found = ask(text.replace("\\n", "\n"))
    found["understood"].pop("load_class", None)
    assert (found["understood"], set(found["unclear"])) == (
        {SHORT.get(name, name): expected_value(value) for name, value in pairs},
        {word[1:] for word in words if word[0] == "?"},
    )


def test_every_name_and_synonym_is_found_inside_a_message():
    known = vocabulary()
    names = {name: ids[0] for name, ids in known.machine_names.items() if ids and name not in known.open_kinds}
    assert set(names.values()) == machines().keys()
    names |= {name: key for key, machine in machines().items() for name in machine.all_names}
    wrong = {
        name: found
        for name, key in names.items()
        if (found := ask(f"preciso para {name}, 10 cv")["understood"].get("machine")) != key
    }
    assert wrong == {}


def test_only_our_own_judgement_is_noted():
    assert ask("Talha 2 cv")["notes"] == [{"code": "treated_as", "typed": "Talha", "machine": "winch"}]
    assert ask("guinchos 2 cv")["notes"] == []


def test_a_number_that_nothing_explains_is_reported():
    assert ask("moinho 30 cv 1750 rpm, polia 200 mm")["unused"] == ["200 mm"]

import pytest

from bot.commands.ask import shot_json
from bot.dialogue.one_shot import OneShot
from bot.reading.machine_mentions import synonyms
from engine import machines
from tests.support.cases import CASES, load_cases

SHORT = {"d": "driver_shaft_mm", "n": "driven_shaft_mm", "m": "machine", "i": "gear_ratio"}
SHORT |= {unit: f"power_{unit}" for unit in ("cv", "kw", "hp")}
LINES = [line for line in (CASES / "messages.txt").read_text(encoding="utf-8").splitlines() if line[:1] not in "#"]


def ask(text):
    return shot_json(OneShot.of_text(text))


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
    assert synonyms().synonyms.keys() == machines().keys()
    wrong = {
        name: found
        for key, machine in machines().items()
        for name in (*machine.all_names, *synonyms().synonyms[key])
        if (found := ask(f"preciso para {name}, 10 cv")["understood"].get("machine")) != key
    }
    assert wrong == {}


def test_only_our_own_judgement_is_noted():
    assert ask("Talha 2 cv")["notes"] == [{"code": "treated_as", "typed": "Talha", "machine": "winch"}]
    assert ask("guinchos 2 cv")["notes"] == []


def test_a_number_that_nothing_explains_is_reported():
    assert ask("moinho 30 cv 1750 rpm, polia 200 mm")["unused"] == ["200 mm"]

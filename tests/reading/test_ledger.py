"""Nothing in a message can be ignored, and no language lives in the code."""

import ast
import random
import re
import shutil

import pytest

from bot.commands.ask import text_json
from bot.reading import lexer, machine_names, vocabulary
from bot.reading.understanding import understand
from engine.names import VOCABULARY_DIR, fold
from tests.reading.test_round_trip import random_duty
from tests.support.process import ROOT

# Every reason for which an added number may pass without a question.
HARMLESS_NUMBERS = {
    "another_quantity", "voltage", "year", "too_large_for_an_answer", "code", "model", "count", "numbering",
    "nameplate", "about_the_sale", "phone", "list_marker", "key", "replaced",
}  # fmt: skip
HARMLESS_WORDS = {"what_the_machine_serves", "already_the_heaviest_class", "name", "code"}


def with_addition(chance, text, addition):
    """The text with something put after one of its words, and where it starts."""
    place = chance.choice([match.end() for match in re.finditer(r"\w(?=[ ,;\n]|$)", text)])
    return f"{text[:place]} {addition}{text[place:]}", place + 1


def entry_at(text, place):
    said = understand(text)
    return next(entry for item, entry in zip(said.message.items, said.entries, strict=True) if item.end > place)


def test_an_added_number_is_read_asked_about_or_harmless_for_a_reason():
    chance, passed = random.Random(11), []
    for _ in range(1500):
        _, text = random_duty(chance)
        number = chance.choice([chance.randint(1, 24), chance.randint(25, 200), chance.randint(200, 4000), "7,5"])
        longer, place = with_addition(chance, text, number)
        if text_json(longer) == text_json(text):
            passed.append((entry_at(longer, place), longer))
    # A number that is "used" and changes nothing repeats a value that stands already.
    assert [case for case in passed if case[0] not in {*HARMLESS_NUMBERS, "used", "unread"}] == []
    assert len(passed) < 1500 / 3


def test_an_unknown_word_in_a_clause_about_the_drive_is_quoted_back():
    chance, missed = random.Random(12), []
    for _ in range(1500):
        fields, text = random_duty(chance)
        word = "".join(chance.choice("bdfgkzv") + chance.choice("aeiou") for _ in range(3)) + "q"
        longer, place = with_addition(chance, text, word)
        said = understand(longer)
        clause = next(item.clause for item in said.message.items if item.end > place)
        pairs = zip(said.message.items, said.entries, strict=True)
        is_about_the_drive = fields and any(item.clause == clause and entry == "used" for item, entry in pairs)
        is_quoted = any(word in quote for quote in text_json(longer)["unread"])
        if is_about_the_drive and not is_quoted and entry_at(longer, place) not in HARMLESS_WORDS:
            missed.append((entry_at(longer, place), longer))
    assert missed == []


def test_every_item_ends_with_an_entry():
    chance = random.Random(13)
    assert all(all(understand(random_duty(chance)[1]).entries) for _ in range(200))


@pytest.mark.parametrize(
    "text",
    [
        "Bom dia, tudo bem? Moinho 30 cv 1750 rpm. Quanto fica? O último foi R$ 450,00. Att, Ana (11) 98765-4321",
        "MOINHO WEG W22 30CV 1750RPM 220/380V 76/44A FS 1,15 IP55 ISOL F CAT N",
        "Hi, mill 30 cv 1750 rpm, need 2 off by Friday 12 May.\nRegards,\nSam\nOffice hours 8am to 5pm",
    ],
)
def test_greetings_signatures_prices_and_trivia_cause_no_question(text):
    found = text_json(text)
    assert (found["unclear"], found["unread"]) == ([], [])
    assert found["understood"] == {"machine": "mill", "load_class": "heavy", "power_cv": 30, "rpm": 1750}


@pytest.fixture
def own_vocabulary(tmp_path, monkeypatch):
    def forget():
        for cached in (vocabulary.vocabulary, lexer.lex, machine_names._index, machine_names.corrected):
            cached.cache_clear()

    shutil.copytree(VOCABULARY_DIR, tmp_path, dirs_exist_ok=True)
    monkeypatch.setattr(vocabulary, "VOCABULARY_DIR", tmp_path)
    yield tmp_path, forget
    forget()


def test_words_are_added_through_data_alone(own_vocabulary):
    folder, reload = own_vocabulary
    text = "quebra-queixo de 30 pangarés"
    assert text_json(text)["understood"] == {}
    added = '[words.unit.power]\ncv = "pangarés"\n[synonyms]\ncrusher = "quebra-queixo"\n'
    (folder / "pt" / "slang.toml").write_text(added, encoding="utf-8")
    reload()
    assert text_json(text)["understood"] == {"machine": "crusher", "load_class": "very_heavy", "power_cv": 30}


def strings_of(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in docstrings)
    return [node.value for node in constants if isinstance(node.value, str)]


def test_no_portuguese_word_is_left_in_the_code():
    """English is also the language of the tags, so only Portuguese can be told apart mechanically."""
    tags = vocabulary.vocabulary().tags
    portuguese = {
        phrase[0]
        for phrase, languages in tags.items()
        if len(phrase) == 1 and len(phrase[0]) > 3 and languages.keys() == {"pt"} and "harmless" not in languages["pt"]
    }
    english = {
        fold(word) for path in (ROOT / "locales/en").glob("*.po") for word in re.findall(r"\w+", path.read_text())
    }
    found = {
        (path.name, word)
        for package in ("bot/reading", "bot/dialogue", "bot/drives", "engine")
        for path in (ROOT / package).rglob("*.py")
        for text in strings_of(path)
        for word in re.findall(r"[a-z]+", fold(text))
        if word in portuguese - english
    }
    assert found == set()

import ast
import re
from string import Formatter

import pytest
from babel.messages.pofile import read_po

from bot.dialogue.commands import menu
from bot.dialogue.forms import FORMS
from bot.reading.vocabulary import vocabulary
from bot.views.coupling_result import _REPLIES
from bot.views.voice import LOCALES, LOCALES_DIR, voice
from engine import families
from engine.codes import Caution, Query, Reason
from engine.locking.catalogue import ring_catalogue
from tests.support.process import ROOT
from tests.support.telegram_rules import checked_text


def load(language):
    messages = []
    for path in (LOCALES_DIR / LOCALES[language]).glob("*.po"):
        with path.open("rb") as file:
            catalogue = read_po(file, abort_invalid=True)
        assert not catalogue.fuzzy
        messages += [message for message in catalogue if message.id]
    by_key = {message.id[0] if message.pluralizable else message.id: message for message in messages}
    assert len(by_key) == len(messages), "a message stands in two files"
    return by_key


def forms(message):
    return message.string if message.pluralizable else (message.string,)


def shape(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}, sorted(re.findall(r"</?\w+", text))


PT, EN = load("pt"), load("en")
SOURCES = [path for package in ("bot", "engine") for path in (ROOT / package).rglob("*.py")]
STRINGS = {
    node.value
    for path in SOURCES
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Constant) and isinstance(node.value, str)
}


def test_both_languages_have_the_same_messages_with_the_same_shape():
    assert PT.keys() == EN.keys()
    for key, pt in PT.items():
        en = EN[key]
        assert not pt.fuzzy and not en.fuzzy, key
        for ours, theirs in zip(forms(pt), forms(en), strict=True):
            assert checked_text(ours) and checked_text(theirs), key
            assert shape(ours) == shape(theirs), key


def test_every_message_named_in_the_code_exists():
    groups = {key.partition(".")[0] for key in EN}
    # The reader names its vocabulary's tags in the same style.
    tags = {
        tag.removeprefix("unit.") for found in vocabulary().tags.values() for tags in found.values() for tag in tags
    }
    named = {
        text for text in STRINGS - tags if re.fullmatch(r"[a-z_]+\.\w+", text) and text.partition(".")[0] in groups
    }
    assert {text for text in named if not text.endswith(("_", ".toml", ".xlsx", ".pdf", ".png"))} - EN.keys() == set()


def test_every_message_is_used():
    data = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "data").rglob("*.toml"))
    words = set(re.findall(r"\w+", data + " ".join(STRINGS)))
    prefixes = {text for text in STRINGS if "." in text and text.endswith((".", "_"))}

    def is_composed(key):
        group, _, name = key.replace(".unknown_", ".").partition(".")
        return (
            {group, name} <= words
            or (group in ("material", "supply") and name in words)
            or any(key.removeprefix(prefix) in words for prefix in prefixes)
        )

    coded = {f"warning.{code}" for code in Caution} | {f"reason.{code}" for code in Reason}
    coded |= {f"query.{code}" for code in Query} | {f"reply.{q}_{r}" for q, rs in _REPLIES.items() for r in rs}
    assert [key for key in EN if key not in STRINGS | coded and not is_composed(key)] == []


def test_every_message_named_by_data_or_a_form_exists():
    keys = {f"menu.{command}" for command in menu("en")}
    for family in families().values():
        keys |= {f"step.{step}" for step in family.assembly + family.replacement}
        keys |= {f"material.{name}" for name in family.materials} | {f"supply.{name}" for name in family.notes}
    keys |= {f"ring_step.{step}" for step in ring_catalogue().installation + ring_catalogue().removal}
    for form in FORMS.values():
        for slot in form.slots.values():
            keys |= {f"slot.{slot.name}", f"ask.{slot.name}", f"example.{slot.name}", f"problem.{slot.expects}"}
            keys |= {f"doubt.unknown_{slot.name}"} if slot.explained else set()
    assert keys - EN.keys() == set()


@pytest.mark.parametrize(("count", "text"), [(1, "1 partida/h"), (0, "0 partidas/h"), (1234.5, "1.234,5 partidas/h")])
def test_plurals_and_numbers(count, text):
    assert voice("pt")("value.starts", count=count) == text


def test_parameters_stay_text():
    assert voice("en")("echo.taken", slot="<b>", value="{x} &") == "✔ &lt;b&gt;: {x} &amp;"

import base64
import json
import random
import re
from urllib.parse import unquote

import pytest

from bot.dialogue import links
from bot.dialogue.events import Tap
from bot.store.history import KEPT, History
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from bot.views.message import Job, Message
from engine import machines
from engine.locking.catalogue import materials
from tests.support.chat import PUMP, Chat, pump_chat

TAG = "Usina <São João> & Cia"


@pytest.fixture
def store():
    return Store(SqliteDatabase(None), "test")


def shared_payload(chat):
    chat.tap("Mais", "Compartilhar")
    return re.findall(r"t\.me/acopla_test_bot\?start=([\w-]+)", chat.reply)[0]


def test_the_summary_and_its_whatsapp_link_say_the_same():
    chat = pump_chat("pt")
    chat.tap("Mais", "Cliente ou TAG")
    chat.say(TAG)
    shared_payload(chat)
    summary = chat.reply.partition("\n\nEnviar pelo WhatsApp")[0]
    assert summary.startswith(
        f"{TAG}\n1 × acoplamento Mademil MB38, cód. 9.73, furos Ø42 H7 (rasgo DIN 6885 de 12 × 3,3 mm)"
    )
    assert "MB28" not in summary
    assert unquote(re.search(r'href="https://wa.me/\?text=([^"]+)"', chat.all(Message)[0].text)[1]).startswith(summary)


@pytest.mark.parametrize(
    "texts",
    [
        PUMP["pt"],
        [
            "esteira 7,5 kW 4 polos 50 Hz 24/7 2 partidas redutor 1:42,5 os dois lados, com óleo, -5 °C",
            '1 5/8"',
            "28",
            "?",
            "65",
        ],
        ["diesel V8", "outra", "pesada", "8", "0", "120 hp", "1800", "?", "?"],
        ["anel inox eixo 200, 50 kW 60 rpm, pico 1,5, cubo GGG-40 largura 400, axial 50 kN"],
    ],
)
def test_a_link_reopens_the_same_duty_for_someone_else(texts):
    sender = Chat("pt", "/start", *texts)
    result = sender.all(Message)[-1].text
    sender.tap("Mais", "Cliente ou TAG")
    sender.say(TAG)
    payload = shared_payload(sender)
    receiver = Chat("pt", f"/start {payload}")
    assert len(payload) <= 64
    received = receiver.all(Message)[-1].text.removeprefix(receiver.reply.partition("\n\n")[0] + "\n\n")
    assert set(received.splitlines()) <= set(result.splitlines())
    assert "Usina" not in receiver.reply


def test_a_link_made_by_the_first_release_still_opens():
    assert "✅ MB38" in Chat("en", "/start AAADCR3_GnAiUCygATKwbVLQAmqYAld6").reply


def test_damaged_and_forged_links_open_nothing_wrong():
    payload, chance = shared_payload(pump_chat("pt")), random.Random(5)
    for cut in range(1, len(payload)):
        assert "pode estar cortado" in Chat("pt", f"/start {payload[:cut]}").reply
    original = base64.urlsafe_b64decode(payload + "==")[:-2]
    for _ in range(1500):
        forged = bytearray(original)
        forged[chance.randrange(len(forged))] = chance.randrange(256)
        assert Chat("pt", "/start " + base64.urlsafe_b64encode(forged + links._checksum(forged)).decode()).reply


def test_no_two_names_share_a_checksum():
    assert len(links.names_by_checksum()) == len(machines()) + len(materials())


def test_reopening_changing_and_exporting(store):
    chat = Chat("en", "/start", *PUMP["en"], store=store)
    chat.tap("More", "Customer or tag")
    chat.say(TAG, "crusher 50 cv 4 poles 8h 1 start/h shafts 55 and 55")
    later = Chat("en", "/history", store=store)
    assert [label.partition(" · ")[2] for label in later.buttons] == ["MB48 · 50 cv Crusher", f"MB38 · {TAG}"]
    assert "The answer as given on Jan 15, 2027" in later.tap(TAG)
    later.tap("More", "PDF")
    assert later.all(Job)[0].params["tag"] == TAG
    assert "✅ MB55" in later.say("150 cv")
    later.say("/history")
    assert len(later.buttons) == 3


def test_a_record_keeps_the_answer_given_at_the_time(store):
    chat = Chat("en", "/start", *PUMP["en"], store=store)
    [record] = chat.archive.recent(0, 1)
    with store.db.transaction():
        History(store.db, "test", "1").save(record.key, record.model_dump_json().replace("MB38", "MB42"))
    chat.say("/history")
    assert "✅ MB42" in chat.tap("MB42")
    assert "Calculation: MB42" in chat.tap("Calculation")


def test_a_forged_key_reaches_nobody_elses_record(store):
    owner = Chat("en", "/start", *PUMP["en"], "/history", store=store, person=1)
    stranger = Chat("en", store=store, person=2)
    assert stranger.send(Tap(data=next(iter(owner.buttons.values())))) == "That selection is not in your history."


def test_history_pages_and_keeps_the_newest(store):
    chat = Chat("en", "/start", *PUMP["en"], *(f"{cv} cv" for cv in range(1, 10)), "/history", store=store)
    assert "9 cv" in next(iter(chat.buttons))
    chat.tap("Older")
    assert "20 cv" in list(chat.buttons)[1]
    with store.db.transaction():
        history = History(store.db, "test", "3")
        for key in range(KEPT + 2):
            history.save(key, json.dumps(key))
        assert history.recent(KEPT - 1, 5) == ["2"]


@pytest.mark.parametrize(("language", "erase", "keep"), [("pt", "Apagar tudo", "Manter"), ("en", "Erase", "Keep")])
def test_forgetting_needs_a_confirmation(store, language, erase, keep):
    other = Chat(language, "/start", *PUMP[language], store=store, person=2)
    chat = Chat(language, "/start", *PUMP[language], "/forget", store=store)
    chat.tap(keep)
    chat.tap(erase)
    assert len(chat.archive.recent(0, 9)) == 1
    chat.say("/forget")
    chat.tap(erase)
    assert (chat.archive.recent(0, 9), chat.state.answers) == ([], {})
    assert len(other.archive.recent(0, 9)) == 1

"""Every screen that commands, sample duties and their buttons lead to, in both languages, against Meta's limits."""

import json
import re

import pytest

from bot.channels.whatsapp.rendering import CONTENT, Renderer
from bot.delivery.payloads import Reply
from bot.dialogue.commands import menu
from bot.dialogue.events import AlbumRead, PlateRead, Tap, Text, Upload
from bot.jobs.tasks import run_job
from bot.plates.checks import read_plate_lines
from bot.views.markup import to_plain
from bot.views.message import Job, Message
from bot.views.voice import voice
from engine import machines
from tests.support.chat import PUMP, Chat
from tests.support.lists import as_csv
from tests.support.whatsapp_rules import checked_content

DUTIES = [
    "britador, motor elétrico 50 cv 1750 rpm, redutor 1:20, 24 h por dia, 5 partidas, eixo do motor 55",
    "moinho, motor elétrico 300 cv 900 rpm, 24 h por dia, 30 partidas, com óleo, com freio, eixos 100 e 110",
    "bomba, motor diesel 9000 cv 20 rpm, 8 h por dia, 2 partidas",
    "anel de fixação eixo 120 mm 8000 Nm",
    "bomba 1: 20 cv 1750 rpm\nmoinho 2: 30 cv 1160 rpm",
    "20 cv 1750 rpm 42 e 35",
    "MD6",
    "rotex 38",
    "a garra quebra",
    "alinhamento MD6 axial 0 radial 0,3 deslocamento angular 0",
]
ONE_ROW = read_plate_lines(["3~ 160M 60 Hz", "kW(HP-cv) 15(20) RPM 1765"])
TWO_ROWS = read_plate_lines(["400 V 50 Hz 11 kW 1460 rpm", "460 V 60 Hz 12.6 kW 1760 rpm"])
LIST = as_csv([["Descrição", "Potência instalada do motor (kW)", "rpm"], ["bomba", 15, 1750], ["xyz", 5, 1160]])


def words(text):
    return re.findall(r"[^\W_]+", text)


def on_the_phone(chat):
    """The last turn's messages, and the further pages of each. Checks that no word and no choice is lost."""
    messages, renderer = chat.all(Message), Renderer(chat.store.memos, "walker", 0)
    replies = [
        Reply(
            kind="message",
            text=message.text,
            buttons=[[(button.label, button.action) for button in row] for row in message.buttons],
            replaces=message.replaces,
        )
        for message in messages
    ]
    with chat.store.db.transaction():
        waiting, shown = renderer.turn(replies, voice(chat.language)), []
        while waiting:
            shown.append(checked_content(json.loads(waiting.pop(0).extra[CONTENT])))
            waiting += [renderer.page(data) for _, _, data in shown[-1].choices if data.startswith("page ")]
    offered = {data for each in shown for _, _, data in each.choices}
    for data in (data for reply in replies for row in reply.buttons for _, data in row):
        assert data in offered or re.search(r":(cancel:|page:\w*machine|template:csv)", data)
    said = iter(words(" ".join(each.text for each in shown)))
    for message in (message for message in messages if not message.replaces and "wa.me" not in message.text):
        assert all(word in said for word in words(to_plain(message.text))), message.text
    return shown


def walk(chat, event, tapped):
    """Each kind of button is tapped once, whatever size or figure it is about."""
    chat.send(event)
    shown, state = on_the_phone(chat), chat.state
    for data in (data for each in shown for _, _, data in each.choices if not data.startswith("page ")):
        kind = re.sub(r"[A-Z]*[\d.]+|:[A-Z]+\b|(?<=machine):\w+", "", data)
        if kind not in tapped and not re.search("forget|language", kind):
            tapped.add(kind)
            chat.state = state
            walk(chat, Tap(data=data), tapped)
    chat.state = state


@pytest.mark.parametrize("language", ["pt", "en"])
def test_every_screen_is_within_the_limits(language):
    tapped, chat = set(), Chat(language)
    for text in ["/start", *PUMP[language], *(f"/{name}" for name in menu(language).values())]:
        walk(chat, Text(text=text), tapped)
    plates = [PlateRead(plate=ONE_ROW), PlateRead(plate=TWO_ROWS), AlbumRead(plates=[ONE_ROW, TWO_ROWS])]
    for event in [*(Text(text=duty) for duty in DUTIES), *plates]:
        walk(Chat(language), event, tapped)
    chat.send(Upload(source="1", name="a.csv"))
    walk(chat, run_job(chat.all(Job)[0], LIST).event, tapped)
    actions = {kind.split(":")[1] for kind in tapped}
    assert actions >= {"answer", "option", "page", "edit", "view", "share", "size", "reopen", "plate", "album", "list"}


def test_the_machines_come_nine_to_a_page_each_once():
    chat = Chat("pt", "/start", "elétrico")
    chat.tap("Lista completa")
    pages = on_the_phone(chat)
    listed = [data.rpartition(":")[2] for page in pages for _, _, data in page.choices if ":answer:" in data]
    assert sorted(listed[:-1]) == sorted(machines())
    assert {len(page.choices) for page in pages[:-1]} == {10}

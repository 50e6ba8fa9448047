"""The channel on the real core and a real port, against the strict fake. B1 to B14 are other bots' public bugs."""

import asyncio
import contextlib
import io
import logging
import os
import socket
import time
from urllib.parse import parse_qs, urlsplit

import pytest
from openpyxl import load_workbook

from bot.channels.whatsapp import receipts
from bot.channels.whatsapp.channel import WhatsAppChannel
from bot.channels.whatsapp.errors import Unsendable
from bot.delivery.channel import Stopped, TooLarge
from bot.delivery.payloads import Reply
from bot.delivery.pump import Pump
from bot.delivery.server import listen
from bot.delivery.service import working
from bot.settings import Settings
from bot.store.inbox import Conversation
from bot.store.schema import PERSONAL_TABLES
from bot.store.sqlite import SqliteDatabase
from tests.support.fake_whatsapp import TOKEN, VERIFY_TOKEN, FakeWhatsApp, call_of, change, signature
from tests.support.lists import as_csv
from tests.support.on_whatsapp import OnWhatsApp, on_whatsapp, until
from tests.support.process import run_acopla
from tests.support.whatsapp_rules import Refused

SENTENCE = "bomba centrífuga, motor elétrico 20 cv 1750 rpm, 14 h por dia, 10 partidas, eixos 42 e 35"
HOUR = 3600
PNG = b"\x89PNG a drawing"


class Running:
    def __init__(self, api, channel, pump, db):
        self.api, self.channel, self.pump, self.db = api, channel, pump, db
        self.person = OnWhatsApp(api)

    async def rows(self, query):
        return await self.pump.commit(self.channel, lambda store: store.db.run(query))

    async def idle(self):
        """Everything that has come is answered, or given up."""
        async with asyncio.timeout(30):
            while await self.rows("SELECT 1 FROM inbox WHERE payload IS NOT NULL UNION SELECT 1 FROM outbox"):
                await asyncio.sleep(0.02)

    async def queue(self, text, name=None, file=None):
        """As a job hands over its product."""
        payload, chat = Reply(kind="message", text=text, file_name=name).model_dump_json(), self.person.chat
        conversation = Conversation(chat, chat)
        await self.pump.commit(
            self.channel, lambda store: store.outbox.add_to_chat(conversation, payload, time.time(), file)
        )

    def fail(self, code, times=1, status=400):
        last = len(self.api.attempts) + times

        def fault(message):
            if len(self.api.attempts) <= last:
                raise Refused(code, status=status)

        self.api.fault = fault


@pytest.fixture
def settings():
    return {}


@pytest.fixture
async def running(settings, monkeypatch, caplog):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    caplog.set_level(logging.INFO, "bot")
    listener, db = socket.create_server(("127.0.0.1", 0)), SqliteDatabase(None)
    async with FakeWhatsApp(listener.getsockname()[1]) as api:
        channel = WhatsAppChannel(Settings.model_validate(api.settings | {"ACOPLA_SEND_RATE": 0} | settings))
        pump = Pump([channel], db)

        async def serve():
            async with working(pump):
                await listen(pump, listener)

        serving = asyncio.create_task(serve())
        yield Running(api, channel, pump, db)
        serving.cancel()
        with contextlib.suppress(asyncio.CancelledError):
            await serving
        await channel.close()
    assert not api.refusals
    log = "".join(record.getMessage() for record in caplog.get_records("call"))
    assert not [secret for secret in (TOKEN, "Private Name", "87654321", "BR.1a2B3c") if secret in log]


@pytest.fixture
def person(running):
    return running.person


async def test_only_meta_gets_in(running, person):
    api = running.api
    asked = {"hub.mode": "subscribe", "hub.verify_token": VERIFY_TOKEN, "hub.challenge": "1158201444"}
    assert (await api.http.get(api.webhook, params=asked)).text == "1158201444"
    for wrong in ({"hub.verify_token": "não"}, {"hub.verify_token": ""}, {"hub.mode": "unsubscribe"}):
        assert (await api.http.get(api.webhook, params=asked | wrong)).status_code == 403
    for headers in ({}, signature(b"{}", VERIFY_TOKEN), signature(b"{ }")):
        assert (await api.http.post(api.webhook, content=b"{}", headers=headers)).status_code == 403
    for body in (b"not json", b"[1]", b'{"entry": [{"changes": [{"field": "messages", "value": 1}]}, 2]}'):
        assert (await api.http.post(api.webhook, content=body, headers=signature(body))).status_code == 200


async def test_200_comes_only_after_the_commit(running, person):
    call = person.call(person.text("oi"))
    await running.rows("CREATE TRIGGER full BEFORE INSERT ON inbox BEGIN SELECT RAISE(FAIL, 'disk full'); END")
    assert await running.api.post(call) == 503
    await running.rows("DROP TRIGGER full")
    assert await running.api.post(call) == 200
    await person.read("aciona a máquina")


async def test_b1_every_message_of_a_call_is_applied_in_the_order_written(running, person):
    other = OnWhatsApp(running.api, phone="5521988887777", user_id="BR.2")
    texts = [person.text(text, age) for text, age in (("bomba centrífuga", 10), ("14", 5), ("elétrico", 20))]
    elsewhere = change(phone_id="999", messages=[other.text("/ajuda")])
    entries = [change(messages=[texts[1], {"id": 7}, texts[0]]), elsewhere], [change(messages=[other.text("6 cv")])]
    assert await running.api.post(call_of(*entries, [{"field": "account_update"}, change(messages=texts[2:])])) == 200
    assert "14 h/dia" in await person.read("partidas")
    assert "6 cv" in await other.read()
    await running.idle()
    assert len(running.api.attempts) == 4


async def test_b2_a_repeat_gets_no_second_reply_even_after_a_restart_and_stats_count_the_sends(tmp_path):
    async with on_whatsapp(tmp_path, "pt") as person:
        call = person.call(person.text("6 cv"))
        await asyncio.gather(*(person.api.deliver(call) for _ in range(4)))
        await person.read("6 cv")
        await person.write("/historico")
        await person.read("não tem seleções")
        person.bot.process.terminate()
        await person.bot.exit_code()
        await person.bot.start()
        await person.api.deliver(call)
        assert "Apagar" in await person.ask("/esquecer")
        person.bot.process.terminate()
        await person.bot.exit_code()
    assert '"sent":{"whatsapp":3}' in "".join(run_acopla("stats", "--json", cwd=tmp_path).stdout.split())


async def test_b3_b4_b5_senders_with_little_to_go_by(running):
    for number, phone in enumerate((None, "")):
        hidden = OnWhatsApp(running.api, phone=phone, user_id=f"BR.9z{number}")
        await hidden.ask("olá, é o joão@fábrica \ud83d", "aciona a máquina")
        assert hidden.received[0].request["recipient"] == f"BR.9z{number}"
    bare = OnWhatsApp(running.api, phone="14155550100", user_id=None)
    for contacts in ({"contacts": [{"wa_id": bare.phone}]}, {}):
        assert await running.api.post(call_of([change(messages=[bare.text("6 cv")], **contacts)])) == 200
        assert "6 cv" in await bare.read()


@pytest.mark.parametrize("user_id", ["BR.7", None])
async def test_b6_twelve_or_thirteen_digits_are_one_conversation(running, user_id):
    person = OnWhatsApp(running.api, phone="553187654321", user_id=user_id)
    await person.ask("motor elétrico", "máquina acionada")
    person.phone = "5531987654321"
    await person.ask("bomba centrífuga", "horas por dia")
    assert [shown.request["to"] for shown in person.received] == ["+553187654321", "+5531987654321"]


async def test_b7_a_number_off_the_test_list_is_not_tried_again(running, person, caplog):
    running.fail(131030)
    await person.write("oi")
    await running.idle()
    assert len(running.api.attempts) == 1
    assert "131030" in caplog.text and "ninth digit" in caplog.text


async def test_b8_b9_a_final_status_releases_the_next_reply_for_good(running, person, caplog, monkeypatch):
    monkeypatch.setattr(receipts, "WAIT_SECONDS", HOUR)
    fates = iter([["delivered", "sent"], ["read"], ["sent", 131026], ["delivered"]])
    running.api.fate = lambda shown: next(fates)
    await person.ask("3 cv", "3 cv")
    await running.api.report(person.received[0], "sent")
    for power in ("4 cv", "5 cv", "6 cv"):
        await person.write(power)
    assert "4 cv" in await person.read()
    assert "6 cv" in await person.read()
    assert "131026" in caplog.text and len(running.api.attempts) == 4


async def test_b10_a_slow_picture_is_not_overtaken(running, person, monkeypatch):
    monkeypatch.setattr(receipts, "WAIT_SECONDS", HOUR)
    other = OnWhatsApp(running.api, phone="5521988887777", user_id="BR.2")
    await person.ask("oi")
    running.api.files_arrive.clear()
    await running.queue("MD6", "MD6.png", PNG)
    await person.write("7 cv")
    await until(lambda: len(running.api.attempts) > 1)
    await other.ask("oi")
    assert len(person.received) == 1
    running.api.files_arrive.set()
    assert await person.download() == ("MD6.png", PNG)
    assert "7 cv" in await person.read()


async def test_a_phone_that_is_off_holds_nothing_up_for_long(running, person, monkeypatch):
    monkeypatch.setattr(receipts, "WAIT_SECONDS", 0.2)
    running.api.fate = lambda shown: ["sent"]
    await person.ask("3 cv", "3 cv")
    await person.ask("4 cv", "4 cv")


async def test_b12_a_csv_list_comes_back_as_xlsx_and_no_other_type_is_uploaded(running, person):
    headings = ["Máquina", "Acionamento", "cv", "rpm", "Horas/dia", "Partidas/h", "Eixo motor"]
    await person.upload("*a*_b.csv", as_csv([headings, ["bomba centrífuga", "elétrico", 20, 1750, 14, 10, 42]]))
    assert "∗a∗＿b.csv" in await person.read()
    name, content = await person.download()
    assert name.endswith("-acopla.xlsx") and len(running.api.typing) == 1
    assert "MB38" in [cell for row in load_workbook(io.BytesIO(content)).active.values for cell in row]
    for name in ("a.csv", "a.webp", "a"):
        await running.queue("", name, b"anything")
        await person.read(f"Não consegui enviar o arquivo {name}.")
    await person.upload("grande.xlsx", bytes(10 * 2**20 + 1))
    await person.read("10 MB")


async def test_b13_a_wrong_refusal_for_the_window_is_tried_once_more(running, person):
    running.fail(131047)
    await person.ask("3 cv", "3 cv")
    running.fail(131047, times=9)
    await person.write("4 cv")
    await running.idle()
    assert len(running.api.attempts) == 4


async def test_b13_the_same_when_it_comes_as_a_status(running, person):
    fates = iter([[131047], ["delivered"], [131047], [131047], ["delivered"]])
    running.api.fate = lambda shown: next(fates)
    await person.ask("3 cv", "3 cv")
    await person.write("4 cv")
    await until(lambda: len(running.api.attempts) == 4)
    assert "5 cv" in await person.ask("5 cv")


async def test_b14_the_window_runs_from_the_timestamp(running, person):
    await person.write("3 cv", age=25 * HOUR)
    await running.queue("A late product")
    await running.idle()
    assert not running.api.attempts
    await person.write("4 cv", age=23 * HOUR)
    assert "4 cv" in await person.read()
    await person.write("5 cv", age=30 * HOUR)  # An older message does not close what a newer one opened.
    assert "5 cv" in await person.read()


async def test_a_file_that_fails_after_it_was_accepted_is_owned_up_to(running, person):
    await person.ask("oi")
    running.api.fate = lambda shown: [131053] if shown.file else ["delivered"]
    await running.queue("MD6", "MD6.png", PNG)
    await person.read("Não consegui enviar o arquivo MD6.png")


@pytest.mark.parametrize(("code", "status"), [(131056, 400), (130429, 400), (None, 502)])
async def test_a_passing_refusal_loses_nothing(running, person, code, status):
    running.fail(code, status=status)
    await person.ask("3 cv", "3 cv")
    assert len(running.api.attempts) == 2


async def test_a_refused_token_stops_the_channel_and_keeps_the_reply(running, person):
    running.fail(190, status=401)
    await person.write("oi")
    await until(lambda: running.pump.lines["whatsapp"].stopped)
    assert str(running.pump.lines["whatsapp"].stopped) == "whatsapp.stop_token"
    assert await running.rows("SELECT COUNT(*) FROM outbox") == [(1,)]


async def test_so_does_a_status_about_payment(running, person):
    running.api.fate = lambda shown: [131042]
    await person.write("oi")
    with pytest.raises(Stopped, match="stop_payment"):
        await asyncio.wait_for(running.channel.receive(running.pump), 30)
    await until(lambda: not running.pump.lines["whatsapp"].sending)
    assert await running.rows("SELECT 1 FROM outbox") and len(running.api.attempts) == 1


@pytest.mark.parametrize("settings", [{"ACOPLA_SEND_RATE": 1000}])
async def test_a_burst_stays_within_one_persons_rate_and_slows_nobody_else(running, person, monkeypatch):
    monkeypatch.setattr(receipts, "WAIT_SECONDS", 0)
    running.api.fate = lambda shown: []
    await running.api.deliver(person.call(*(person.text("/historico") for _ in range(60))))
    await until(lambda: len(person.received) >= 40)
    await OnWhatsApp(running.api, phone="5521988887777", user_id="BR.2").ask("oi")
    assert len(person.received) + (await running.rows("SELECT COUNT(*) FROM outbox"))[0][0] >= 60 > len(person.received)


async def test_downloads(running):
    api, fetch = running.api, lambda source: running.channel.fetch(running.pump, Conversation("1", "1"), source)
    api.media["7"], api.expired_addresses = ("a.csv", b"content"), 1
    assert await fetch("7") == b"content"
    api.media["8"], api.media_answers["8"] = ("a.csv", bytes(10 * 2**20 + 1)), {"file_size": 5}
    with pytest.raises(TooLarge):
        await fetch("8")
    with pytest.raises(Unsendable):
        await fetch("../7")
    async with FakeWhatsApp() as stranger:
        stranger.media["7"], api.media_answers["7"] = ("a.csv", b"other"), {"url": f"{stranger.url}/files/7"}
        with pytest.raises(Unsendable):
            await fetch("7")
    assert not stranger.downloads


@pytest.mark.parametrize("settings", [{"ACOPLA_ALLOWED_USERS": "(11) 98765-4321, 123456789"}])
async def test_the_allow_list(running):
    await OnWhatsApp(running.api, phone="551187654321").ask("oi", "aciona a máquina")
    await OnWhatsApp(running.api, phone=None).ask("6 cv", "6 cv")  # The same person, whose number is known by now.
    stranger, hidden = OnWhatsApp(running.api, None, "5521988887777", "BR.2"), OnWhatsApp(running.api, None, "", "BR.3")
    assert "private" in await stranger.ask("hello")
    assert "não me mostra o seu" in await hidden.ask("oi")
    await stranger.write("6 cv")
    await running.idle()
    assert len(running.api.attempts) == 4
    assert await running.rows("SELECT kind FROM memos WHERE person = 'BR.2'") == [("refused",)]


async def test_other_kinds_of_message(running, person):
    await person.send("reaction", {"message_id": "wamid.1", "emoji": "👍"})
    await person.send("system", {"type": "user_changed_number"})
    await person.send("unsupported", {"type": "edit"})
    assert "editadas" in await person.read()
    for kind, content in (("audio", {"id": "5", "voice": True}), ("interactive", None), ("hologram", [1])):
        await person.send(kind, content)
        assert "Não consigo ler esse tipo" in await person.read()
    await person.send("interactive", {"type": "list_reply", "list_reply": {"id": "page 0f 1"}})
    assert "passo anterior" in await person.read()


async def test_one_message_a_turn_from_a_greeting_to_a_shared_link_and_then_nothing_is_kept(running, person):
    await person.ask("hello", "What drives")
    result = await person.ask(SENTENCE)
    assert result.startswith("✅ *MB38*") and "6. Recoloque a proteção" in result
    await person.press("Mais…")
    await person.read()
    await person.press("Compartilhar")
    link = urlsplit((await person.read()).split()[-1])
    assert (link.netloc, link.path, len(person.received)) == ("wa.me", "/551130000000", 4)
    friend = OnWhatsApp(running.api, phone="5521988887777", user_id="BR.2")
    assert "MB38" in await friend.ask(parse_qs(link.query)["text"][0])
    await person.press("Alterar")
    await person.read()
    await person.press("Cliente ou TAG")
    await person.read()
    await person.ask("/esquecer")
    await person.press("Apagar tudo")
    await person.read("Apagado")
    await running.idle()
    for table in (*PERSONAL_TABLES, "inbox"):
        assert not await running.rows(f"SELECT 1 FROM {table} WHERE person = '{person.chat}'"), table

"""Prices and quotes through a running bot."""

import asyncio
import csv
import json

from tests.support.chat import PUMP
from tests.support.fake_telegram import failing
from tests.support.fake_whatsapp import FakeWhatsApp
from tests.support.lists import as_csv
from tests.support.on_the_web import OnTheWeb
from tests.support.on_whatsapp import OnWhatsApp
from tests.support.people import OnTelegram
from tests.support.phone import Phone
from tests.support.postgres import free_port
from tests.support.prices import ROWS
from tests.support.process import run_acopla
from tests.support.telegram_rules import Refused

SALES_CHAT = -100500
CONTACT = "=Ana <b>, ana@example.com"


async def acopla(*args, **options):
    return await asyncio.to_thread(run_acopla, *args, **options)


async def test_quotes_from_every_channel_reach_the_sales_chat_through_a_kill(api, start_bot, backend, tmp_path):
    (tmp_path / "list.csv").write_bytes(as_csv(ROWS))
    settings = {"PORT": free_port(), "ACOPLA_WEB": 1, "ACOPLA_SALES_CHAT": SALES_CHAT}
    settings["ACOPLA_PRICE_USERS"] = "7000000001, (11) 98765-4321"
    async with FakeWhatsApp() as meta:
        bot = await start_bot(**settings | meta.settings | backend)
        async with OnTheWeb(bot) as visitor:
            people = [OnTelegram(bot, "pt"), OnWhatsApp(meta, bot), visitor]
            await people[0].write("/start")
            await people[0].read()
            assert (await acopla("prices", "import", tmp_path / "list.csv", **backend)).returncode == 0
            for text in ["/start", *PUMP["pt"], "/orcamento", "2", "0", CONTACT]:
                await asyncio.gather(*(person.write(text) for person in people))
            shown = await asyncio.gather(*(person.read("Posso enviar") for person in people))
            assert ["2.469,00" in text for text in shown] == [True, True, False]
            await asyncio.gather(*(person.write("sim") for person in people))
            await bot.restart()
            await asyncio.gather(*(person.read("encaminhado") for person in people))

            def datasheets():
                return {sent.text for sent in api.chats[SALES_CHAT] if "document" in sent.params}

            await api.until(lambda: len(datasheets()) == len(people), SALES_CHAT)
            requests = {sent.text for sent in api.chats[SALES_CHAT] if CONTACT in sent.text}
            assert sorted(text.splitlines()[0].split()[-1] for text in requests) == ["telegram", "web", "whatsapp"]
            for text in ("/esquecer", "sim"):
                await visitor.write(text)
            await visitor.read("Apagado")
        assert not (api.refusals or meta.refusals)
    listed = await acopla("quotes", "--json", "--out", tmp_path / "quotes.csv", **backend)
    assert sorted(json.loads(line)["channel"] for line in listed.stdout.splitlines()) == ["telegram", "whatsapp"]
    row = next(csv.DictReader((tmp_path / "quotes.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[name] for name in ("Contact", "Size", "Quantity", "List price")] == [
        f"'{CONTACT}",
        "MB38",
        "2",
        "1234.50",
    ]
    assert "ana@example.com" not in bot.log


async def test_a_group_sees_no_limited_prices_and_a_lost_sales_chat_is_logged(api, start_bot, phone, tmp_path):
    (tmp_path / "list.csv").write_bytes(as_csv(ROWS))
    await acopla("prices", "import", "list.csv", cwd=tmp_path)
    api.fault = failing(
        "sendMessage",
        Refused("Forbidden: bot was kicked", 403),
        lambda params: str(params["chat_id"]) == str(SALES_CHAT),
    )
    bot = await start_bot(ACOPLA_SALES_CHAT=SALES_CHAT, ACOPLA_PRICE_USERS=phone.person)
    assert "900,00" in await phone.say("/preco MD4")
    assert "Não posso mostrar" in await Phone(api, phone.person, chat=-7).say("/preco MD4")
    await phone.say("orçamento MD4", "1", "0", CONTACT, "sim")
    await bot.until_logged("ACOPLA_SALES_CHAT refused")
    assert CONTACT in (await acopla("quotes", cwd=tmp_path)).stdout

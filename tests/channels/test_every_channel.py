"""The conversations and faults that every channel must get right. Sizes are those of the acceptance cases."""

import asyncio
import io

import pytest
from openpyxl import load_workbook

from tests.support.chat import PUMP
from tests.support.fake_whatsapp import FakeWhatsApp
from tests.support.lists import as_csv, as_xlsx
from tests.support.on_the_web import OnTheWeb, on_the_web
from tests.support.on_whatsapp import OnWhatsApp, on_whatsapp
from tests.support.people import OnTelegram, at_the_terminal, on_telegram
from tests.support.postgres import free_port

CHANNELS = {"telegram": on_telegram, "whatsapp": on_whatsapp, "web": on_the_web, "terminal": at_the_terminal}
SENTENCE = "bomba centrífuga, motor elétrico 20 cv 1750 rpm, 14 h por dia, 10 partidas, eixos 42 e 35"


@pytest.fixture(params=CHANNELS)
def channel(request):
    return request.param


@pytest.fixture
async def person(channel, tmp_path):
    async with CHANNELS[channel](tmp_path, "pt") as opened:
        yield opened


async def say(person, *texts):
    for text in texts:
        await person.write(text)
        reply = await person.read()
    return reply


async def ask(person, text, containing):
    await person.write(text)
    return await person.read(containing)


async def test_buttons_and_typing_lead_to_the_result_its_calculation_and_its_pdf(person):
    await ask(person, "/start", "aciona a máquina")
    await person.press("Motor elétrico")
    await person.read("máquina acionada")
    assert "horas por dia" in await say(person, "bomba centrífuga")
    assert "Potência" in await ask(person, "14 h por dia, 10 partidas, 0 cv", "❗")
    assert "MB38" in await ask(person, "20 cv 1750 rpm eixos 42 e 35", "✅")
    await person.press("Ver cálculo")
    await person.read("12,28 kgf·m")
    await person.press("Mais…")
    await person.read("você precisa")
    await person.press("PDF")
    name, content = await person.download()
    assert (name[-4:], content[:5]) == (".pdf", b"%PDF-")


async def test_the_tools_after_the_size(person):
    await ask(person, "rotex 38", "Fontes")
    await person.press("Informar os eixos")
    await person.read("dois eixos")
    await ask(person, "42 e 35", "MB38")
    await ask(person, "a bucha derrete", "analogia")
    await ask(person, "/calcos reverso", "relógio A")
    name, content = await person.download()
    assert (name[-4:], content[1:4]) == (".png", b"PNG")
    for text in ("0,06 0,42 0,36", "-0,32 -0,724 -0,404", "-0,08", "180", "320 e 669"):
        await person.write(text)
    await person.read("Coloque 0,12 mm")


async def test_english(channel, tmp_path):
    async with CHANNELS[channel](tmp_path, "en") as person:
        await ask(person, "electric motor", "machine is driven")
        await say(person, *PUMP["en"][1:-1])
        assert "Max. bore 45 mm" in await ask(person, PUMP["en"][-1], "MB38")


async def test_a_list_comes_back_sized_and_a_broken_file_is_refused(person):
    await person.upload("lista.xlsx", b"PK\x03\x04 not a workbook")
    await person.read("Não consegui abrir")
    headings = ["Máquina", "Acionamento", "cv", "rpm", "Horas/dia", "Partidas/h", "Eixo motor"]
    await person.upload("lista.xlsx", as_xlsx([headings, ["bomba centrífuga", "elétrico", 20, 1750, 14, 10, 42]]))
    await person.read()
    _, content = await person.download()
    assert "MB38" in [cell for row in load_workbook(io.BytesIO(content)).active.values for cell in row]


async def test_what_a_person_writes_stays_text(person):
    await person.upload("a<b>&amp;c.csv", as_csv([["Máquina", "cv", "rpm"], ["britador", 20, 1750]]))
    assert "Máquina" in await person.read("a<b>&amp;c.csv")


async def test_a_burst_is_answered_in_order(person):
    for text in ["/start", *PUMP["pt"]]:
        await person.write(text)
    assert "MB38" in await person.read("✅")


async def test_history_survives_a_kill_and_not_a_forget(person):
    await ask(person, SENTENCE, "MB38")
    await person.crash()
    await ask(person, "/historico", "MB38")
    await ask(person, "/esquecer", "Apagar")
    await ask(person, "sim", "Apagado")
    await ask(person, "/historico", "não tem seleções")


# Each run of the terminal starts afresh.
@pytest.mark.parametrize("channel", [name for name in CHANNELS if name != "terminal"])
async def test_a_half_done_conversation_survives_a_kill(person):
    await say(person, "/start", *PUMP["pt"][:4])
    await person.crash()
    for text in PUMP["pt"][4:]:
        await person.write(text)
    assert "MB38" in await person.read("✅")


async def test_one_process_holds_all_three_channels_through_kills(api, start_bot, backend):
    async with FakeWhatsApp() as meta:
        bot = await start_bot(**{"PORT": free_port(), "ACOPLA_WEB": 1} | meta.settings | backend)
        async with OnTheWeb(bot) as visitor:
            people = [OnTelegram(bot, "pt"), OnWhatsApp(meta, bot), visitor]
            for number, text in enumerate(["/start", *PUMP["pt"]]):
                await asyncio.gather(*(person.write(text) for person in people))
                if number in (2, 6):
                    await bot.restart()
            # With an answer lost or applied twice, the later ones would have gone to other questions.
            for result in await asyncio.gather(*(person.read("✅") for person in people)):
                assert "MB38" in result
                assert "14 h/dia, 10 partidas/h" in result
                assert "Eixos 42 e 35 mm" in result
        assert not (api.refusals or meta.refusals)

import io
import sqlite3
from contextlib import closing

from pypdf import PdfReader

from tests.sheets.test_batch import HEADER, ROWS
from tests.support.chat import PUMP
from tests.support.lists import as_csv
from tests.support.phone import Phone


async def test_a_datasheet_and_a_drawing(api, start_bot, phone):
    await start_bot(ACOPLA_DISTRIBUTOR="Peças do Sul")
    await phone.say("/start", *PUMP["pt"])
    await phone.tap("Mais")
    menu = phone.last
    await phone.tap("PDF")
    name, content = phone.last.params["document"]
    assert name == "Acopla-MB38.pdf"
    assert "Peças do Sul" in PdfReader(io.BytesIO(content)).pages[0].extract_text()
    api.push(phone.tap_update("Desenho", on=menu))
    assert "desenho esquemático" in await phone.reply()
    assert not api.refusals


async def test_a_long_sheet_holds_nobody_up_and_survives_a_kill(api, bot, phone):
    phone.send_file("motores.csv", as_csv([HEADER, *ROWS * 4000], encoding="cp1252"))
    await phone.reply("Recebi")
    await api.until(lambda: api.calls["getFile"])
    other = Phone(api, 5)
    await other.say("/start", *PUMP["pt"])
    assert not api.calls["sendDocument"]
    await bot.restart()
    assert "Dimensionadas: 12.000" in await phone.reply("Linhas")
    name, content = phone.last.params["document"]
    assert name == "motores-acopla.csv"
    assert "9.73;MB38;Mademil;4000" in content.decode()


async def test_bad_files_leave_the_conversation_as_it_was(api, bot, phone):
    await phone.say("/start", *PUMP["pt"][:4])
    phone.send_file("a.doc", b"x")
    assert "ods ou CSV" in await phone.reply()
    phone.send_file("a.xlsx", b"x", file_size=11 * 2**20)
    assert "10 MB" in await phone.reply()
    phone.send_file("a.csv", b"a;b\n1;2")
    await phone.reply("Não achei estas colunas no arquivo: Potência (cv) e Rotação (rpm)")
    phone.send_file("a.csv", b"x", file_id="expired")
    await phone.reply("Não consegui terminar")
    assert "MB38" in await phone.say(*PUMP["pt"][4:])


async def test_forget_leaves_no_row_about_the_person(api, bot, phone):
    await phone.say("/start", *PUMP["pt"], "/esquecer", "sim")
    await Phone(api, 5).say("/start")
    with closing(sqlite3.connect(bot.database)) as db:
        assert str(phone.person) not in "\n".join(db.iterdump())

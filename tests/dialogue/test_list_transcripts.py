import io

import pytest
from openpyxl import load_workbook

from bot.dialogue.events import Upload
from bot.jobs.tasks import run_job
from bot.views.message import Job
from tests.support.chat import Chat, pump_chat
from tests.support.lists import as_csv, as_xlsx, register


def work(chat, data):
    """Runs the jobs that the last step asked for. Gives the returned file, if there is one by now."""
    while jobs := chat.all(Job):
        product = run_job(jobs[0], data)
        if product.event is None:
            return product
        chat.send(product.event)
    return None


def send(chat, data, name="a.csv"):
    chat.send(Upload(source=name, name=name, size=len(data)))
    return work(chat, data)


@pytest.mark.parametrize(
    ("language", "read", "asked", "typed"),
    [
        (
            "pt",
            "POTÊNCIA (kW) → potência (kW)",
            "linhas dizem “BOMBA”: de que tipo?",
            ["16 h, 2 partidas", "centrífuga", "pesada", "pular"],
        ),
        ("en", "DESCRIÇÃO → machine", "rows say “BOMBA”: which kind?", ["16 2", "centrifugal pump", "heavy", "skip"]),
    ],
)
def test_a_register_of_1000_rows_and_50_columns_takes_five_messages(language, read, asked, typed):
    chat, data = Chat(language), as_xlsx(register(1000))
    assert send(chat, data, "cadastro.xlsx") is None
    assert read in chat.reply
    assert asked in chat.say(typed[0])
    chat.say(*typed[1:])
    header, *rows = load_workbook(io.BytesIO(work(chat, data).content)).worksheets[0].values
    unsized = {row[1].split()[0] for row in rows if row[len(header) - 11] is None}
    assert len(rows) == 1000 and len(unsized) == 1 and unsized <= {"VENTILADOR", "PELETIZADORA"}


def test_everything_can_be_skipped():
    chat, data = Chat("pt"), as_csv(register(20))
    send(chat, data)
    chat.tap("Pular tudo")
    assert "considerei o caso mais severo" in work(chat, data).text


def test_a_complete_list_comes_back_unasked_and_can_still_be_corrected():
    chat, data = Chat("pt"), as_csv([["Máquina", "Potência", "Polos", "Horas", "Partidas"], ["moinho", 75, 4, 8, 1]])
    assert "1 × MB55" in send(chat, data).text
    chat.tap("Corrigir colunas", "Potência", "potência (kW)")
    # 75 kW at 1750 rpm with Fc 2 needs 818.6 N·m.
    assert ";818,5;" in work(chat, data).content.decode() and "Potência → potência (kW)" in chat.reply


def test_columns_that_mean_nothing_to_us_are_explained_by_typing():
    chat, data = Chat("en"), as_csv([["Machine", "P", "N"], ["mill", 30, 1770]])
    send(chat, data)
    assert "couldn't find these columns" in chat.reply
    for correction in ("p = power kW", "N=rpm"):
        chat.say(correction)
        work(chat, data)
    assert "How many hours a day" in chat.reply


def test_a_selection_under_way_is_left_as_it_was():
    chat, data = pump_chat("pt", 4), as_csv(register(5))
    send(chat, data)
    assert "tem de ficar entre" in chat.say("30 h")
    chat.say("20 cv")
    assert chat.say("1750", "42", "35").startswith("✅ MB38")

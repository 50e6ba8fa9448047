import pytest

from bot.dialogue.events import AlbumRead, PlateRead, Tap, Upload
from bot.plates.checks import Plate, PlateRow, read_plate_lines
from bot.views.message import Job
from tests.support.chat import Chat, pump_chat

WEG = PlateRead(plate=read_plate_lines(["3~ 160M 60 Hz", "kW(HP-cv) 15(20) RPM 1765"]))
TWO_ROWS = PlateRead(plate=read_plate_lines(["400 V 50 Hz 11 kW 1460 rpm", "460 V 60 Hz 12.6 kW 1760 rpm"]))


@pytest.mark.parametrize(("language", "confirm"), [("pt", "Confere"), ("en", "It matches")])
def test_nothing_is_used_until_it_is_confirmed(language, confirm):
    chat = Chat(language, "/start")
    assert all(part in chat.send(WEG) for part in ("15 kW", "160M", "42 mm"))
    tap = Tap(data=next(data for label, data in chat.buttons.items() if confirm in label))
    chat.say("centrifugal pump")
    assert chat.state.answers == {"machine": "centrifugal_pump"}
    chat.send(tap)
    before = chat.state
    chat.send(tap)
    assert chat.state == before
    assert chat.say("14", "10", "35").startswith("✅ MB38")


def test_correcting_by_typing_or_by_tapping():
    chat = pump_chat("pt", 4)
    chat.send(WEG)
    assert "Potência: 25 cv" in chat.say("são 25 cv")
    assert "power" not in chat.state.answers
    assert "Rotação" not in chat.tap("Rotação")
    assert "Qual é a rotação" in chat.say("sim")
    assert chat.state.answers["power"] == [25, "cv"]


def test_rows_that_differ_are_asked():
    chat = Chat("en")
    assert "Which row" in chat.send(TWO_ROWS)
    assert "Which row" in chat.say("yes")
    chat.tap("460 V 60 Hz · 12.6 kW · 1,760 rpm")
    assert chat.state.answers == {"driver": "electric", "power": [12.6, "kw"], "rpm": 1760}


def test_discarding_and_finding_no_plate_leave_the_conversation():
    chat = pump_chat("en", 3)
    before = chat.state.answers
    chat.send(WEG)
    assert "How many starts" in chat.tap("Discard")
    assert "couldn't read a motor plate" in chat.send(PlateRead(plate=read_plate_lines(["EXIT"])))
    assert chat.state.answers == before


def test_the_caption_is_read_as_text():
    chat = Chat("pt")
    chat.send(Upload(source="x", is_picture=True, caption="moinho, 8 h por dia"))
    assert chat.state.answers == {"machine": "mill", "hours": 8}
    assert [job.kind for job in chat.all(Job)] == ["plate"]


def test_without_the_extra_or_past_the_limit_no_job_is_ordered():
    chat = pump_chat("pt", 3)
    assert "10 MB" in chat.send(Upload(source="x", name="a.JPG", size=11 * 2**20))
    chat.reads_photos = False
    assert "Digite o que está na placa" in chat.send(Upload(source="x", is_picture=True))
    assert chat.all(Job) == []


@pytest.mark.parametrize(
    ("language", "photo", "blank"), [("pt", "Foto", "Não achei"), ("en", "Photo", "No motor plate")]
)
def test_an_album_is_one_job_and_each_plate_can_be_confirmed(language, photo, blank):
    chat = Chat(language)
    others = [Upload(source=str(number), is_picture=True) for number in range(1, 7)]
    chat.send(Upload(source="0", is_picture=True, others=others))
    assert [(job.more_uploads, job.notice) for job in chat.outputs] == [(list("123456"), None)]
    plates = [Plate(rows=[PlateRow(values={"power": [power, "cv"], "rpm": 1760})]) for power in (5, 10)]
    assert blank in chat.send(AlbumRead(plates=[plates[0], Plate(), plates[1]]))
    buttons = dict(chat.buttons)
    for number, power in ((3, 10), (1, 5)):
        chat.buttons = buttons
        chat.tap(f"{photo} {number}")
        assert chat.state.answers == {"driver": "electric", "power": [power, "cv"], "rpm": 1760}
        chat.say("mill")

"""With the real OCR, through the fake Bot API's file download."""

import asyncio
import io
import json
import os
import signal
from pathlib import Path

import pytest
from PIL import Image

from bot.jobs.process import JobFailed, WorkerProcess
from bot.plates.limits import can_read_photos
from bot.views.message import Job
from bot.views.voice import voice
from tests.support.chat import PUMP
from tests.support.phone import Phone
from tests.support.plates import sample
from tests.support.process import run_acopla


@pytest.fixture(autouse=True)
def _ocr(skip_without):
    skip_without(can_read_photos(), "the photo extra")


async def test_each_layout_upright_and_turned(api, bot):
    t = voice("en")
    for number in (0, 1, 2, 3, 4, 10, 24, 31):
        truth, phone = sample("quick", number), Phone(api, 100 + number, "en")
        phone.send_photo(truth.jpeg)
        text = await phone.reply("what I read")
        for (power, _), rpm in truth.rows:
            assert f"Power: {t.number(power)} " in text, number
            assert f"Speed: {t.number(rpm)} rpm" in text, number
    assert not api.refusals


async def test_from_a_photo_with_a_caption_to_a_size(api, bot, phone):
    truth = sample("quick", 0)
    phone.send_file("placa.jpg", truth.jpeg)
    await phone.reply("Li isto na placa")
    phone.send_photo(truth.jpeg, caption="bomba centrífuga, 8 h por dia, 2 partidas por hora")
    await phone.reply("Li isto na placa")
    assert "eixo da máquina" in await phone.tap("Confere")
    assert (await phone.say("30")).startswith("✅")
    stored = b"".join(path.read_bytes() for path in bot.folder.iterdir() if path.is_file())
    assert truth.jpeg[2000:2040] not in stored


async def test_bad_pictures_and_a_crashed_reader_touch_no_conversation(api, bot, phone):
    await phone.say("/start", *PUMP["pt"][:4])
    blank = io.BytesIO()
    Image.new("RGB", (800, 600), "grey").save(blank, "JPEG")
    phone.send_photo(b"not a picture")
    await phone.reply("Não consegui abrir essa imagem")
    [worker] = map(int, Path(f"/proc/{bot.process.pid}/task/{bot.process.pid}/children").read_text().split())
    os.kill(worker, signal.SIGSTOP)
    phone.send_photo(blank.getvalue())
    await api.until(lambda: len(api.calls["getFile"]) == 2)
    assert "MB38" in await Phone(api, 5).say("/start", *PUMP["pt"])
    for _ in range(5):
        phone.send_photo(blank.getvalue())
    await phone.reply("arquivos demais")
    os.kill(worker, signal.SIGKILL)
    await phone.reply("Não consegui terminar")
    await phone.reply("Não consegui ler uma placa")
    phone.send(*PUMP["pt"][4:])
    await phone.reply("✅ MB38")


async def test_a_job_past_its_time_limit_is_stopped():
    worker = WorkerProcess()
    with pytest.raises(JobFailed, match="Timeout"):
        await worker.run(Job(kind="plate"), [sample("quick", 0).jpeg], 0.01, asyncio.sleep)


def test_the_command_and_the_terminal(tmp_path):
    truth = sample("quick", 1)
    (tmp_path / "plate.jpg").write_bytes(truth.jpeg)
    found = json.loads(run_acopla("plate", tmp_path / "plate.jpg", "--json").stdout)
    [([power, _], rpm)] = truth.rows
    assert (found["understood"]["power_hp"], found["understood"]["rpm"]) == (power, rpm)
    assert (found["missing"], found["selection"]) == (["machine", "hours", "starts", "driven_shaft"], None)
    assert f"✔ Power: {power:g} hp" in run_acopla("chat", stdin=f"{tmp_path / 'plate.jpg'}\nyes").stdout
    (tmp_path / "table.jpg").write_bytes(sample("quick", 4).jpeg)
    assert {"power", "rpm"} <= set(json.loads(run_acopla("plate", tmp_path / "table.jpg", "--json").stdout)["unclear"])

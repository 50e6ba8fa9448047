"""Drawn plates through the real OCR. What each says is model-labelled from the picture."""

import json
from pathlib import Path

import pytest

from bot.dialogue.events import PlateRead
from bot.plates.limits import can_read_photos
from bot.plates.reader import read_photo
from tests.support.chat import Chat
from tests.support.process import run_acopla

PICTURES = Path(__file__).parent / "pictures"


@pytest.fixture(autouse=True)
def _ocr(skip_without):
    skip_without(can_read_photos(), "the photo extra")


def shown(name):
    chat = Chat("en")
    return chat, chat.send(PlateRead(plate=read_photo((PICTURES / f"drawn-{name}.jpg").read_bytes())))


def test_two_columns_are_two_rows():
    rows = json.loads(run_acopla("plate", PICTURES / "drawn-two-columns.jpg", "--json").stdout)["rows"]
    assert [(row["power_hp"], row["rpm"]) for row in rows] == [(15, 1765), (10, 1465)]


def test_confirming_a_gearmotor_carries_its_ratio():
    chat, text = shown("gearmotor")
    assert "1:15.99" in text
    chat.say("yes")
    assert [chat.state.answers[slot] for slot in ("power", "rpm", "gear_ratio")] == [[4, "kw"], 1455, 15.99]


def test_a_split_frame_gives_its_shaft():
    assert "213T (34.9" in shown("split-frame")[1]


def test_an_inverter_is_not_a_motor():
    assert "couldn't read a motor plate" in shown("inverter")[1]

"""Answers to one question that are more than a number with its unit."""

import re

from bot.reading.duty import read_duty
from bot.reading.numbers import normalise
from bot.reading.quantities import RATIO, SPEED
from bot.reading.result import Reading
from engine.motors import pole_speed


def read_motor_speed(slot: str, text: str) -> Reading | None:
    """A bare 4 is as likely to be the poles."""
    if text.isdecimal() and len(text) == 1 and (rpm := pole_speed(int(text))):
        return Reading().doubt(slot, "poles_or_rpm", [{slot: rpm}, {slot: float(text)}])
    return SPEED.read_alone(slot, text)


def read_ratio(slot: str, text: str) -> Reading | None:
    """30, 1:30, 1/30 or i=30; a speed is the gearbox's output."""
    return RATIO.read_alone(
        slot, re.sub(r"^(?:1 ?(?:[:/x]|para|to)|i ?=?) ?", "", normalise(text))
    ) or SPEED.read_alone("output_rpm", text)


def read_frame(slot: str, text: str) -> Reading | None:
    frame = read_duty(f"frame {text}").values.get("frame") if len(text) < 12 else None
    return Reading().take(slot, frame) if frame else None

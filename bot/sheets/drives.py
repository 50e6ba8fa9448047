"""Turns one row into a request, with the readers that the conversation uses."""

import datetime
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from bot.dialogue.forms import COUPLING
from bot.drives.drive import Drive as KnownDrive
from bot.reading.answers import says_dont_know
from bot.reading.lexer import lex
from bot.reading.quantities import same_power
from bot.reading.result import Answers, Note, Reading
from bot.reading.understanding import reading_of
from bot.sheets.columns import Column, Layout
from bot.sheets.files import is_blank
from engine import RequestError
from engine.motors import SLOWEST_MOTOR_RPM, frame_shafts, pole_speed

_NOT_GIVEN = re.compile(r"-+|–|—|n/?[ad]|\?", re.I)
_REQUIRED = ("driver", "machine", "hours", "starts", "power", "rpm")


class RowError(Exception):
    """`column` is None when the file has no column for the slot."""

    def __init__(self, error: RequestError, column: Column | None = None, text: str = "") -> None:
        self.error, self.column, self.text = error, column, text


def _cell_text(cell: Any) -> str:
    """A typed cell is written so that it can be read only one way."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, int | float):
        return f"{cell:.0f}" if cell == round(cell, 0) else f"{cell:.6f}"
    if isinstance(cell, datetime.time):  # Excel makes a time of "1:30" and of "8:00".
        return f"{cell.hour}:{cell.minute:02}"
    if isinstance(cell, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return " ".join(str(cell).split()).lstrip("'")


@lru_cache(maxsize=4096)
def _read_cell(slot: str, text: str, unit: str | None) -> tuple[Answers, tuple[Note, ...]]:
    reader = COUPLING.slots[slot]
    if slot == "hours" and (clock := re.fullmatch(r"(\d\d?):([0-5]\d)(?::00)?", text)):
        text = f"{int(clock[1]) + int(clock[2]) / 60:.4f}"
    elif slot == "gear_ratio":
        text = re.sub(r"^01:(\d\d)(?::00)?$", r"1:\1", text)
    if re.fullmatch(r"\d[.,]\d+e[+-]\d\d?", text, re.I):  # Excel's scientific format
        text = _cell_text(float(text.replace(",", ".")))
    reading = (reader.read(lex(f"{text} {unit}")) if unit else None) or reader.read(lex(text))
    if reading is None and slot in ("driver", "machine", "hours", "starts", "power", "rpm") and len(text) < 200:
        found = reading_of(text)
        reading = found if found.mentions(slot) and not (found.strays and slot not in ("driver", "machine")) else None
    reading = reading or Reading().refuse(slot, reader.expects)
    if problem := reading.problems.get(slot):
        raise RequestError(slot, problem.code, problem.limit)
    if slot not in reading.values:
        raise RequestError(slot, {"machine": "which_kind", "driver": "which_driver"}.get(slot, "ambiguous"))
    belonging = {"machine": "load_class", "driver": "cylinders"}.get(slot)
    return {k: v for k, v in reading.values.items() if k in (slot, belonging)}, tuple(reading.notes.values())


class Drive:
    def __init__(self, layout: Layout, row: Sequence[Any]) -> None:
        self._layout, self._row = layout, row
        self.answers: Answers = {}
        self.notes: list[Note] = []

    def _texts(self, slot: str) -> list[tuple[Column, str]]:
        cells = [(c, self._row[c.index_in_row]) for c in self._layout.get(slot, ()) if c.index_in_row < len(self._row)]
        texts = [(column, _cell_text(cell)) for column, cell in cells if not is_blank(cell)]
        return [
            (column, text) for column, text in texts if not (_NOT_GIVEN.fullmatch(text) or says_dont_know(lex(text)))
        ]

    def request(self) -> Answers:
        """The row's request fields; raises RowError."""
        for slot in COUPLING.slots:
            for column, text in self._texts(slot) if slot != "frame" else ():
                self._read(slot, column, text)
        self._derive_from_motor()
        answers = self.answers
        for slot in _REQUIRED:
            if slot not in answers and not (slot == "machine" and "load_class" in answers):
                raise RowError(RequestError(slot, "missing"), next(iter(self._layout.get(slot, ())), None))
        fields = KnownDrive(**answers).request_fields("none")
        if answers.get("gear_ratio", 1) != 1:
            fields["gear_ratio"] = answers["gear_ratio"]
            self.notes.append(Note("row_is_output_side", {}))
        return fields

    def _read(self, slot: str, column: Column, text: str) -> None:
        try:
            values, notes = _read_cell(slot, text, column.unit)
        except RequestError as error:
            if slot == "machine" and self._texts("load_class"):
                self.answers["machine"] = text[:80]
                return
            raise RowError(error, column, text) from None
        if slot == "power" and slot in self.answers and not same_power(self.answers[slot], values[slot]):
            raise RowError(RequestError(slot, "powers_disagree"), column, text)
        self.answers = values | self.answers if slot == "power" else self.answers | values
        self.notes += notes

    def _derive_from_motor(self) -> None:
        answers = self.answers
        for column, text in self._texts("poles"):
            answers.setdefault("driver", "electric")
            if "rpm" not in answers:
                hertz = next((found.lower().removesuffix("hz").strip() for _, found in self._texts("hertz")), "60")
                count = re.fullmatch(r"(\d)(?: ?p[a-zó]{0,4})?", text, re.I)
                rpm = pole_speed(int(count[1]), int(hertz)) if count and hertz in ("50", "60") else None
                if rpm is None or count is None:
                    raise RowError(RequestError("rpm", "invalid"), column, text)
                answers["rpm"] = rpm
                self.notes.append(Note("poles", {"poles": int(count[1]), "hertz": int(hertz), "rpm": round(rpm)}))
        for _, text in self._texts("frame"):
            frame = (COUPLING.slots["frame"].read(lex(text)) or Reading()).values.get("frame")
            shafts = frame_shafts(frame, answers.get("rpm")) if frame else []
            if shafts:
                answers.setdefault("driver", "electric")
            is_at_the_motor = answers.get("gear_ratio", 1) == 1 and answers.get("rpm", 0) >= SLOWEST_MOTOR_RPM
            if len(shafts) == 1 and is_at_the_motor and "driver_shaft" not in answers:
                answers["driver_shaft"] = shafts[0]
                self.notes.append(Note("frame", {"frame": frame, "shaft": shafts[0]}))

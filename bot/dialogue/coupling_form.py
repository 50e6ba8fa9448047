"""The questions that size a coupling."""

from collections.abc import Sequence
from typing import ClassVar

from bot.dialogue import drive_train
from bot.dialogue.form import TAG, Form, Slot, slot_table
from bot.reading import answers as read
from bot.reading.choices import read_driver, read_load_class, read_side, read_yes_no
from bot.reading.duty import read_duty
from bot.reading.machine_search import UNLISTED, read_ad_machine, read_machine, search_machine
from bot.reading.quantities import HOURS, POWER, SHAFT, SPEED, STARTS, TEMPERATURE
from bot.reading.result import Answers, Reading
from bot.views.coupling_calculation import calculation_message
from bot.views.coupling_result import result_message, with_side
from bot.views.message import Message
from bot.views.verdict import verdict_text
from bot.views.voice import Voice
from engine import CouplingAnswer, machines, select_coupling
from engine.driven import LOAD_CLASSES
from engine.factors import DRIVERS, factors

YES_NO = ("yes", "no")
_USUAL_MACHINES = ("centrifugal_pump", "centrifugal_fan", "belt_conveyor", "mill", "crusher", "mixer")
_USUAL_SHAFTS = ("19", "24", "28", "38", "42", "48", "55", "60")
_PUBLIC_SLOTS = {
    "gearbox_out_shaft": "driver_shaft",
    "gearbox_in_shaft": "driven_shaft",
    "frame": "driver_shaft",
    "output_rpm": "rpm",
    "load_class": "machine",
}

POWER_SLOT = Slot("power", POWER.read_alone, ("2", "5", "7.5", "10", "15", "20", "30", "50"), explained=True)


class CouplingForm(Form):
    name = "coupling"
    slots = slot_table(
        Slot("driver", read_driver, DRIVERS, dependents=("cylinders",), expects="bad_choice", explained=True),
        Slot(
            "machine",
            read_machine,
            _USUAL_MACHINES,
            dependents=("load_class", "ad_machine"),
            search=search_machine,
            expects="no_such_machine",
        ),
        Slot("load_class", read_load_class, LOAD_CLASSES, expects="bad_choice", explained=True, worst="very_heavy"),
        Slot("hours", HOURS.read_alone, ("2", "8", "12", "16", "24"), explained=True, worst=24.0),
        Slot(
            "starts",
            STARTS.read_alone,
            ("1", "5", "10", "20", "30", "40"),
            explained=True,
            worst=factors().mademil.max_starts,
        ),
        POWER_SLOT,
        Slot("rpm", read.read_motor_speed, ("3500", "1750", "1160", "860"), explained=True),
        Slot("output_rpm", SPEED.read_alone),
        Slot("side", read_side, ("motor", "output", "both", "none"), expects="bad_choice", explained=True),
        Slot("gear_ratio", read.read_ratio, ("10", "15", "20", "30", "40", "60"), explained=True),
        Slot("frame", read.read_frame, may_be_unknown=True, expects="invalid"),
        *(Slot(name, SHAFT.read_alone, _USUAL_SHAFTS, may_be_unknown=True) for name in drive_train.ALL_SHAFTS),
        Slot("reversing", read_yes_no, YES_NO, expects="not_yes_or_no", explained=True, worst=True),
        Slot("temperature", TEMPERATURE.read_alone, ("25", "40", "60", "80"), may_be_unknown=True),
        Slot("oil", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("ad_machine", read_ad_machine, expects="no_such_machine"),
        TAG,
    )
    result_type = CouplingAnswer
    views: ClassVar = {"size": result_message, "calculation": calculation_message}

    def read(self, text: str) -> Reading:
        return read_duty(text)

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        drive_train.settle(reading, before, asking)

    def is_another_duty(self, reading: Reading) -> bool:
        return reading.mentions("power") and reading.mentions("machine")

    def required(self, answers: Answers) -> list[str]:
        sides = drive_train.sides(answers)
        slots = ["driver", "machine", "load_class", "hours", "starts", "power"]
        if answers.get("machine") != UNLISTED:
            slots.remove("load_class")
        if drive_train.has_only_output_speed(answers):
            slots.append("output_rpm")
        else:
            slots += ["rpm", *["side"] * (sides != ["none"]), *["gear_ratio"] * ("output" in sides)]
        return slots + [shaft for side in sides for shaft in drive_train.SHAFTS[side]]

    def optional(self, answers: Answers) -> list[str]:
        machine = machines().get(answers.get("machine", ""))
        always_in_ad = machine and machine.acriflex_f4 and not machine.acriflex_max_cv_per_rpm
        return [
            "reversing",
            "temperature",
            "oil",
            "side",
            "load_class",
            *([] if always_in_ad else ["ad_machine"]),
            "tag",
        ]

    def solve(self, answers: Answers) -> list[CouplingAnswer]:
        return [select_coupling(drive_train.request_fields(answers, side)) for side in drive_train.sides(answers)]

    def present(self, t: Voice, answers: Answers, results: Sequence[CouplingAnswer]) -> list[Message]:
        sides = drive_train.sides(answers)
        return [with_side(t, result_message(t, answer), side) for answer, side in zip(results, sides, strict=True)]

    def size_of(self, result: CouplingAnswer) -> str | None:
        return result.recommended

    def verdicts(self, t: Voice, answers: Answers, names: Sequence[str]) -> list[Message]:
        sized = zip(self.solve(answers), drive_train.sides(answers), strict=True)
        return [with_side(t, Message(verdict_text(t, answer, name)), side) for answer, side in sized for name in names]

    def unsettled(self, answers: Answers) -> list[str]:
        if not drive_train.sides(answers):
            return ["side"]
        # From frame 225 up, the shaft depends on the poles.
        return ["driver_shaft"] if answers.get("frame") and "driver_shaft" in self.missing(answers) else []

    def understood(self, answers: Answers) -> Answers:
        side = next(iter(drive_train.sides(answers)), None)
        if answers.get("side") == "both" and "gear_ratio" in answers:
            side = "output"
        fields = drive_train.request_fields(answers, side)
        machine = machines().get(answers.get("machine", ""))
        return ({"load_class": machine.load_class} if machine and machine.load_class else {}) | fields

    def public_slots(self, slots: Sequence[str]) -> list[str]:
        return list(dict.fromkeys(_PUBLIC_SLOTS.get(slot, slot) for slot in slots))

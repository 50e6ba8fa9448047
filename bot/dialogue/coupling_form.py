"""The questions that size a coupling."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.choices import read_driver, read_load_class, read_yes_no
from bot.reading.machine_search import UNLISTED, ad_machines, read_machine, search_machine
from bot.reading.quantities import HOURS, POWER, SHAFT, SPEED, STARTS, TEMPERATURE
from bot.reading.result import Answers
from bot.views.coupling_calculation import calculation_message
from bot.views.coupling_result import result_message
from bot.views.message import Message
from bot.views.voice import Voice
from engine import CouplingAnswer, machines, select_coupling
from engine.driven import LOAD_CLASSES
from engine.factors import DRIVERS

YES_NO = ("yes", "no")
_USUAL_MACHINES = ("centrifugal_pump", "centrifugal_fan", "belt_conveyor", "mill", "crusher", "mixer")
_USUAL_SHAFTS = ("19", "24", "28", "38", "42", "48", "55", "60")
_SAME_NAME = ("driver", "load_class", "hours", "starts", "rpm", "reversing", "oil", "ad_machine")


def request_fields(answers: Answers) -> Answers:
    fields = {name: answers.get(name) for name in _SAME_NAME}
    fields |= {
        "machine": None if answers.get("machine") == UNLISTED else answers.get("machine"),
        "driver_shaft_mm": answers.get("driver_shaft"),
        "driven_shaft_mm": answers.get("driven_shaft"),
        "temperature_c": answers.get("temperature"),
    }
    if "power" in answers:
        value, unit = answers["power"]
        fields[f"power_{unit}"] = value
    return {name: value for name, value in fields.items() if value is not None}


class CouplingForm(Form):
    name = "coupling"
    slots = slot_table(
        Slot("driver", read_driver, DRIVERS, expects="bad_choice"),
        Slot(
            "machine",
            read_machine,
            _USUAL_MACHINES,
            dependents=("load_class", "ad_machine"),
            search=search_machine,
            expects="no_such_machine",
        ),
        Slot("load_class", read_load_class, LOAD_CLASSES, expects="bad_choice"),
        Slot("hours", HOURS.read_alone, ("2", "8", "12", "16", "24")),
        Slot("starts", STARTS.read_alone, ("1", "5", "10", "20", "30", "40")),
        Slot("power", POWER.read_alone, ("2", "5", "7.5", "10", "15", "20", "30", "50")),
        Slot("rpm", SPEED.read_alone, ("3500", "1750", "1160", "860")),
        Slot("driver_shaft", SHAFT.read_alone, _USUAL_SHAFTS, may_be_unknown=True),
        Slot("driven_shaft", SHAFT.read_alone, _USUAL_SHAFTS, may_be_unknown=True),
        Slot("reversing", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("temperature", TEMPERATURE.read_alone, ("25", "40", "60", "80"), may_be_unknown=True),
        Slot("oil", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("ad_machine", partial(search_machine, among=ad_machines()), expects="no_such_machine"),
    )
    views: ClassVar = {"size": result_message, "calculation": calculation_message}

    def required(self, answers: Answers) -> list[str]:
        load_class = ["load_class"] if answers.get("machine") == UNLISTED else []
        return [
            "driver",
            "machine",
            *load_class,
            "hours",
            "starts",
            "power",
            "rpm",
            "driver_shaft",
            "driven_shaft",
        ]

    def optional(self, answers: Answers) -> list[str]:
        machine = machines().get(answers.get("machine", ""))
        always_in_ad = machine and machine.acriflex_f4 and not machine.acriflex_max_cv_per_rpm
        return ["reversing", "temperature", "oil", "load_class", *([] if always_in_ad else ["ad_machine"])]

    def solve(self, answers: Answers) -> list[CouplingAnswer]:
        return [select_coupling(request_fields(answers))]

    def present(self, t: Voice, answers: Answers, results: Sequence[CouplingAnswer]) -> list[Message]:
        return [result_message(t, answer) for answer in results]

"""The questions that size a coupling."""

from collections.abc import Collection, Sequence

from bot.dialogue.coupling_offers import early_answers, likely_shafts, usual_motor_shaft
from bot.dialogue.form import STRAY_NUMBER, TAG, Form, Slot, slot_table
from bot.drives import deriving
from bot.drives.drive import ALL_SHAFTS, EXTRAS, SHAFTS, Drive, hardest_service
from bot.reading import answers as read
from bot.reading.answers import alone, choice, read_yes_no
from bot.reading.machine_answers import read_ad_machine, read_machine, search_machine
from bot.reading.quantities import GAP, SHAFT, SPEED, STARTS, TEMPERATURE, TORQUE
from bot.reading.result import UNLISTED, UNREAD, Answers, Reading
from bot.views.coupling_calculation import calculation_message
from bot.views.coupling_result import early_text, result_message, with_side
from bot.views.message import Button, Message
from bot.views.values import power_text, value_text
from bot.views.verdict import verdict_text
from bot.views.voice import Markup, Voice, lines
from engine import CouplingAnswer, machines, sizes, with_usual_shaft
from engine.driven import LOAD_CLASSES
from engine.factors import DRIVERS

YES_NO = ("yes", "no")
_USUAL_MACHINES = ("centrifugal_pump", "centrifugal_fan", "belt_conveyor", "mill", "crusher", "mixer")
_USUAL_POWERS = (2, 5, 7.5, 10, 15, 20, 30, 50)
_PUBLIC_SLOTS = {
    "gearbox_out_shaft": "driver_shaft",
    "gearbox_in_shaft": "driven_shaft",
    "frame": "driver_shaft",
    "output_rpm": "rpm",
    "load_class": "machine",
}
# A figure that was confirmed has to be confirmed again once any of them changes.
_CONFIRMED = ("confirmed",)


def power_buttons(t: Voice) -> list[Button]:
    unit = t.plain("value.usual_power_unit")
    return [Button(power_text(t, power, unit), f"answer:power:{power:g} {unit}") for power in _USUAL_POWERS]


class CouplingForm(Form):
    name = "coupling"
    slots = slot_table(
        Slot("driver", read.read_driver, DRIVERS, dependents=("cylinders",), expects="bad_choice", explained=True),
        Slot(
            "machine",
            read_machine,
            _USUAL_MACHINES,
            dependents=("load_class", "ad_machine"),
            search=search_machine,
            expects="no_such_machine",
        ),
        Slot(
            "load_class", choice("load_class"), LOAD_CLASSES, expects="bad_choice", explained=True, worst="very_heavy"
        ),
        Slot("hours", read.read_hours, ("2", "8", "12", "16", "24"), explained=True, worst=hardest_service()["hours"]),
        Slot(
            "starts",
            alone(STARTS),
            ("1", "5", "10", "20", "30", "40"),
            explained=True,
            worst=hardest_service()["starts"],
        ),
        Slot("power", read.read_power_or_torque, dependents=_CONFIRMED, explained=True),
        Slot("torque", alone(TORQUE), dependents=_CONFIRMED),
        Slot("rpm", read.read_motor_speed, ("3500", "1750", "1160", "860"), dependents=_CONFIRMED, explained=True),
        Slot("output_rpm", alone(SPEED)),
        Slot("side", choice("side"), ("motor", "output", "both", "none"), expects="bad_choice", explained=True),
        Slot("gear_ratio", read.read_ratio, ("10", "15", "20", "30", "40", "60"), explained=True),
        Slot("frame", read.read_frame, may_be_unknown=True, expects="invalid"),
        *(Slot(name, alone(SHAFT), may_be_unknown=True) for name in ALL_SHAFTS),
        Slot("reversing", read_yes_no, YES_NO, expects="not_yes_or_no", explained=True, worst=True),
        Slot("temperature", alone(TEMPERATURE), ("25", "40", "60", "80"), may_be_unknown=True),
        Slot("oil", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("peak_torque", alone(TORQUE), dependents=_CONFIRMED, may_be_unknown=True, may_be_absent=True),
        Slot("brake_torque", alone(TORQUE), may_be_unknown=True, may_be_absent=True, dependents=_CONFIRMED),
        Slot("max_rpm", read.read_top_speed, may_be_unknown=True, may_be_absent=True),
        Slot("shaft_gap", alone(GAP), may_be_unknown=True, may_be_absent=True),
        Slot("explosive_area", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("ad_machine", read_ad_machine, expects="no_such_machine"),
        TAG,
        STRAY_NUMBER,
    )
    result_type = CouplingAnswer

    def calculation(self, t: Voice, result: CouplingAnswer, family: str) -> Message:
        return calculation_message(t, result, family)

    def family_message(self, t: Voice, answers: Answers, result: CouplingAnswer, family: str) -> Message:
        return result_message(t, result, family, is_certain=UNREAD not in answers)

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        # On its own, after a result, an inverter is worth a question; within a duty, the result asks.
        if reading.values == {"inverter": True} and before and not self.missing(before):
            reading.doubt("max_rpm", "not_given")
        deriving.settle(reading, before, asking)

    def is_another_duty(self, reading: Reading) -> bool:
        return reading.mentions("power") and reading.mentions("machine")

    def required(self, answers: Answers) -> list[str]:
        drive = Drive(**answers)
        slots = ["driver", "machine", *["load_class"] * (drive.machine == UNLISTED), "hours", "starts"]
        slots.append("torque" if drive.torque and not drive.power else "power")
        if drive.has_only_output_speed:
            slots.append("output_rpm")
        else:
            slots += ["rpm", *["side"] * (drive.sides != ["none"]), *["gear_ratio"] * ("output" in drive.sides)]
        return slots + [shaft for side in drive.sides for shaft in SHAFTS[side]]

    def optional(self, answers: Answers) -> list[str]:
        machine = machines().get(answers.get("machine", ""))
        always_in_ad = machine and machine.acriflex_f4 and not machine.acriflex_max_cv_per_rpm
        conditions = ["reversing", "side", "power", "torque", *EXTRAS, "temperature", "oil", "explosive_area"]
        return [*conditions, "load_class", *([] if always_in_ad else ["ad_machine"]), "tag"]

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        if slot in ("torque", "peak_torque", "brake_torque"):
            on_both = "torque.on_the_motor" if slot == "brake_torque" else "torque.on_the_output"
            where = t(on_both if answers.get("side") == "both" else "torque.at_the_coupling")
            return lines(t("ask.running_torque" if slot == "torque" else f"ask.{slot}"), where)
        usual = usual_motor_shaft(Drive(**answers)) if slot == "driver_shaft" else None
        return lines(t(f"ask.{slot}"), t("ask.usual_shaft", shaft=usual) if usual else None)

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        shafts = likely_shafts(Drive(**answers), slot) if slot in ALL_SHAFTS else []
        offered = [Button(value_text(t, slot, shaft), f"answer:{slot}:{shaft:g}") for shaft in shafts]
        return power_buttons(t) if slot == "power" else offered + super().buttons(t, slot, answers)

    def sides(self, answers: Answers) -> Sequence[str]:
        return Drive(**answers).sides

    def solve(self, answers: Answers) -> list[CouplingAnswer]:
        drive = Drive(**answers)
        return [drive.select(side) for side in drive.sides]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[CouplingAnswer], steps_given: Collection[str]
    ) -> list[Message]:
        messages = []
        for answer, side in zip(results, self.sides(answers), strict=True):
            with_steps = self.steps_name(answer) not in steps_given
            message = result_message(t, answer, with_steps=with_steps, is_certain=UNREAD not in answers)
            messages.append(with_side(t, message, side))
        return messages

    def early_text(self, t: Voice, answers: Answers) -> Markup | None:
        results = UNREAD not in answers and early_answers(answers, self.missing(answers))
        return early_text(t, results, list(self.sides(answers))) if results else None

    def steps_name(self, result: CouplingAnswer) -> str | None:
        size = sizes().get(self.size_of(result) or "")
        return f"{size.family} {size.gap_mm}" if size else None

    def size_of(self, result: CouplingAnswer, family: str = "") -> str | None:
        found = with_usual_shaft(result).sized_or_best(family)
        return found.size if found else None

    def verdicts(self, t: Voice, answers: Answers, names: Sequence[str]) -> list[Message]:
        return [
            with_side(t, Message(verdict_text(t, answer, name, UNREAD not in answers)), side)
            for answer, side in zip(self.solve(answers), self.sides(answers), strict=True)
            for name in names
        ]

    def unsettled(self, answers: Answers) -> list[str]:
        if not self.sides(answers):
            return ["side"]
        # From frame 225 up, the shaft depends on the poles.
        raised = ["load_class", "gear_ratio", *["driver_shaft"] * bool(answers.get("frame"))]
        return [slot for slot in self.missing(answers) if slot in raised]

    def understood(self, answers: Answers) -> Answers:
        return Drive(**answers).understood()

    def public_slots(self, slots: Sequence[str]) -> list[str]:
        return list(dict.fromkeys(_PUBLIC_SLOTS.get(slot, slot) for slot in slots))

"""The technician's tools. Each borrows the conversation and hands it back."""

from collections.abc import Sequence
from typing import Any

from bot.dialogue.form import Form, Manner, Slot, slot_table
from bot.reading import measures
from bot.reading.quantities import SHAFT
from bot.reading.result import Answers, Reading
from bot.views import field_tools
from bot.views.message import Message
from bot.views.voice import Html, Voice
from engine import Alignment, HubMachining, Size, check_alignment, hub_machining, identify_coupling, sizes
from engine.alignment import angle_from_gap


class AlignmentForm(Form):
    name = "alignment"
    is_tool = True
    slots = slot_table(
        Slot("size", measures.read_size, expects="no_such_machine"),
        Slot("axial_play", measures.read_deviation, ("0",), may_be_unknown=True),
        Slot("radial", measures.read_deviation, ("0",), may_be_unknown=True, dependents=("dial",)),
        Slot(
            "dial", measures.read_dial_kind, ("total", "offset"), expects="bad_choice", explained=True, worst="offset"
        ),
        Slot("angular", measures.read_angle, ("0",), may_be_unknown=True),
    )

    def read(self, text: str) -> Reading:
        return measures.read_alignment(text)

    def required(self, answers: Answers) -> list[str]:
        return [slot for slot in self.slots if slot != "dial" or answers.get("radial")]

    def question(self, t: Voice, slot: str, answers: Answers) -> Html:
        size = sizes().get(answers.get("size", ""))
        if size and slot == "axial_play" and size.gap_mm:
            return t("ask.axial_play_from_gap", gap=size.gap_mm)
        return t(
            f"ask.{slot}", diameter=size.dimensions["D"] if size else 0, length=size.dimensions["L"] if size else 0
        )

    def solve(self, answers: Answers) -> list[Alignment]:
        size, radial, angle = sizes()[answers["size"]], answers["radial"], answers["angular"]
        if answers.get("dial") == "total" and radial:
            radial /= 2
        if angle:
            angle = angle[0] if angle[1] == "deg" else angle_from_gap(angle[0], size.dimensions["D"])
        return [check_alignment(size, answers["axial_play"], radial, angle)]

    def present(self, t: Voice, answers: Answers, results: Sequence[Alignment], manner: Manner) -> list[Message]:
        return [field_tools.alignment_message(t, results[0], answers)]


class IdentifyForm(Form):
    name = "identify"
    is_tool = True
    slots = slot_table(
        Slot("outer", SHAFT.read_alone, may_be_unknown=True),
        Slot("length", SHAFT.read_alone, may_be_unknown=True),
        Slot("pin", measures.read_pin, may_be_unknown=True),
        Slot("pin_length", SHAFT.read_alone),
    )

    def read(self, text: str) -> Reading:
        return measures.read_worn_coupling(text)

    def required(self, answers: Answers) -> list[str]:
        if answers.get("pin"):
            return ["pin"]
        return ["outer", "length"] if answers.get("outer") else ["outer", "length", "pin"]

    def solve(self, answers: Answers) -> list[list[Size]]:
        return [identify_coupling(*(answers.get(slot) for slot in self.slots))]

    def present(self, t: Voice, answers: Answers, results: Sequence[Any], manner: Manner) -> list[Message]:
        return [field_tools.candidates_message(t, results[0], {slot: answers.get(slot) for slot in self.slots})]


class MachiningForm(Form):
    name = "machining"
    is_tool = True
    slots = slot_table(Slot("bore", SHAFT.read_alone, ("24", "28", "38", "42", "48", "55", "60", "65")))

    def read(self, text: str) -> Reading:
        return measures.read_bore_to_machine(text)

    def required(self, answers: Answers) -> list[str]:
        return ["bore"]

    def solve(self, answers: Answers) -> list[HubMachining]:
        return [hub_machining(answers["bore"])]

    def present(self, t: Voice, answers: Answers, results: Sequence[HubMachining], manner: Manner) -> list[Message]:
        return [field_tools.machining_message(t, list(results), sizes().get(answers.get("size", "")))]

"""The technician's tools. Each borrows the conversation and hands it back."""

from collections.abc import Collection, Sequence
from typing import Any

from bot.dialogue.form import Form, Slot, slot_table
from bot.reading import answers as read
from bot.reading.answers import alone, choice
from bot.reading.items import Lexed
from bot.reading.ledger import Ledger
from bot.reading.quantities import SHAFT, SPEED
from bot.reading.result import Answers, Reading
from bot.reading.rules.deviations import GAP
from bot.reading.rules.other_makers import find_rivals
from bot.reading.sale import denied_sizes
from bot.reading.understanding import Understanding
from bot.views import field_tools
from bot.views.alignment import alignment_message, target_message
from bot.views.message import Message
from bot.views.voice import Markup, Voice
from engine import Alignment, HubMachining, Size, check_alignment, hub_machining, identify_coupling, sizes
from engine.alignment import alignment_target, angle_from_gap
from engine.units import clean


def _read_any_coupling(slot: str, message: Lexed) -> Reading | None:
    """Another maker's has no limits here, but the target is the same."""
    return Reading().take(slot, None) if find_rivals(Ledger(message)) else read.read_size(slot, message)


def _corrected_size(said: Understanding) -> Reading | None:
    """ "Na verdade é um MD7", "it's an MD7, not an MD6"."""
    lookup, denied = said.lookup, denied_sizes(said.message)
    is_a_change = said.is_a_change or said.has("cue.correction") or bool(denied)
    if not (lookup and lookup.topic == "card" and is_a_change) or said.states_a_load or said.wishes:
        return None
    named = [name for name in lookup.sizes if name in sizes() and name not in denied]
    return said.reading.take("size", *named) if named else None


def _corrected_dial(said: Understanding, answers: Answers) -> Reading | None:
    """ "That was the total reading"."""
    kinds = {name.name for name in said.message.placed_intents("deviations")} & {"total", "offset"}
    is_a_statement = not (said.has("number", "?", "denial", "asks_meaning") or said.wishes)
    return Reading().take("dial", *kinds) if kinds and is_a_statement and answers.get("radial") else None


def _settle_the_gap(reading: Reading, size: Size | None) -> None:
    """People give the gap itself as often as how far off it is. Under half of the right one, it may be either."""
    reading.denied.pop(GAP, None)
    if reading.doubts.pop(GAP, None):
        reading.doubt("axial_play", "gap_is_no_deviation")
    if problem := reading.problems.pop(GAP, None):
        reading.refuse("axial_play", problem.code, problem.limit)
    if (gap := reading.values.pop(GAP, None)) is None or "axial_play" in reading.values:
        return
    if size is None or not size.gap_mm:
        reading.doubt("axial_play", "gap_is_no_deviation")
        return
    off_by = clean(abs(gap - size.gap_mm))
    if gap >= size.gap_mm / 2:
        reading.take("axial_play", off_by).note("gap_itself", gap=gap, right=size.gap_mm)
    else:
        reading.doubt("axial_play", "gap_or_deviation", [{"axial_play": off_by}, {"axial_play": gap}])


def _deviations(answers: Answers) -> tuple[float | None, float | None]:
    """The offset in mm, and the angle in degrees."""
    radial, angle = answers["radial"], answers["angular"]
    if answers.get("dial") == "total" and radial:
        radial /= 2
    if angle is None or angle[1] == "deg":
        return radial, angle and angle[0]
    return radial, angle_from_gap(angle[0], 100 if angle[1] == "per_100" else sizes()[answers["size"]].dimensions["D"])


class AlignmentForm(Form):
    name = "alignment"
    is_tool = True
    readings = ("axial_play", "radial", "dial", "angular")
    slots = slot_table(
        # The axial figure is reckoned from the size's own gap.
        Slot("size", _read_any_coupling, may_be_unknown=True, dependents=("axial_play",), expects="no_such_machine"),
        Slot("axial_play", read.read_deviation, ("0",), may_be_unknown=True),
        Slot("radial", read.read_deviation, ("0",), may_be_unknown=True, dependents=("dial",)),
        Slot("dial", choice("dial"), ("total", "offset"), expects="bad_choice", explained=True, worst="offset"),
        Slot("angular", read.read_deviation, ("0",), may_be_unknown=True),
        Slot("rpm", alone(SPEED), may_be_unknown=True),
    )

    def reading_of(self, said: Understanding) -> Reading:
        named = [name for name in said.lookup.sizes if name in sizes()] if said.lookup else []
        return said.reading.take("size", *named) if named and said.reading.has_facts else said.reading

    def correction(self, message: Lexed, answers: Answers) -> Reading | None:
        said = self.understand(message)
        return _corrected_size(said) or _corrected_dial(said, answers) or self.only_answers_in(said)

    def required(self, answers: Answers) -> list[str]:
        axial = ["axial_play"] * (answers.get("size", "") is not None)
        return ["size", *axial, "radial", *["dial"] * bool(answers.get("radial")), "angular"]

    def optional(self, answers: Answers) -> list[str]:
        return ["rpm"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        super().settle(reading, before, asking)
        answers = reading.applied_to(before)
        _settle_the_gap(reading, sizes().get(answers.get("size", "")))
        target = alignment_target(reading.values["rpm"]) if reading.values.get("rpm") else None
        if target and not any(slot in answers or reading.mentions(slot) for slot in self.readings):
            reading.note("target", rpm=answers["rpm"], **target.model_dump())
        if reading.values.get("size", "") is None and self.missing(answers):
            reading.note("target_only")
        if answers.get("size", "") is None and (answers.get("angular") or [0, ""])[1] == "mm":
            reading.values.pop("angular", None)
            reading.dropped |= {"angular"} & before.keys()
            reading.refuse("angular", "needs_diameter")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        size = sizes().get(answers.get("size", ""))
        if size is None and slot == "angular":
            return t("ask.angular_per_100")
        if size and slot == "axial_play" and size.gap_mm:
            return t("ask.axial_play_from_gap", gap=size.gap_mm)
        return t(
            f"ask.{slot}", diameter=size.dimensions["D"] if size else 0, length=size.dimensions["L"] if size else 0
        )

    def solve(self, answers: Answers) -> list[Alignment]:
        size = sizes().get(answers["size"])
        return [check_alignment(size, answers["axial_play"], *_deviations(answers), answers.get("rpm"))] if size else []

    def present(
        self, t: Voice, answers: Answers, results: Sequence[Alignment], steps_given: Collection[str]
    ) -> list[Message]:
        return [
            alignment_message(t, results[0], answers) if results else target_message(t, *_deviations(answers), answers)
        ]


class IdentifyForm(Form):
    name = "identify"
    is_tool = True
    slots = slot_table(
        Slot("outer", alone(SHAFT), may_be_unknown=True),
        Slot("length", alone(SHAFT), may_be_unknown=True),
        Slot("pin", read.read_pin, may_be_unknown=True),
        Slot("pin_length", alone(SHAFT)),
    )

    def required(self, answers: Answers) -> list[str]:
        if answers.get("pin"):
            return ["pin"]
        return ["outer", "length"] if answers.get("outer") else ["outer", "length", "pin"]

    def solve(self, answers: Answers) -> list[list[Size]]:
        return [identify_coupling(*(answers.get(slot) for slot in self.slots))]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[Any], steps_given: Collection[str]
    ) -> list[Message]:
        return [field_tools.candidates_message(t, results[0], {slot: answers.get(slot) for slot in self.slots})]


class MachiningForm(Form):
    name = "machining"
    is_tool = True
    slots = slot_table(Slot("bore", alone(SHAFT), ("24", "28", "38", "42", "48", "55", "60", "65")))

    def required(self, answers: Answers) -> list[str]:
        return ["bore"]

    def solve(self, answers: Answers) -> list[HubMachining]:
        return [hub_machining(answers["bore"])]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[HubMachining], steps_given: Collection[str]
    ) -> list[Message]:
        return [field_tools.machining_message(t, list(results), sizes().get(answers.get("size", "")))]

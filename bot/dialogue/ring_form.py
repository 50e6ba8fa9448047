"""The questions that size a locking ring."""

from collections.abc import Collection, Sequence

from bot.dialogue.coupling_form import YES_NO, power_buttons
from bot.dialogue.form import STRAY_NUMBER, TAG, Form, Slot, slot_table
from bot.drives.ring_duty import RingDuty
from bot.drives.strays import RING_ROOMS, question_strays
from bot.reading import answers as read
from bot.reading.answers import alone, read_yes_no
from bot.reading.quantities import FORCE, HUB_FACTOR, MOMENT, PEAK, POWER, SHAFT, SPEED, TEMPERATURE
from bot.reading.result import UNREAD, Answers, Doubt, Reading
from bot.views.message import Button, Message
from bot.views.ring_calculation import calculation_message
from bot.views.ring_result import result_message
from bot.views.voice import Markup, Voice
from engine import RingAnswer, select_ring
from engine.locking.catalogue import neighbours, ring_catalogue, ring_for
from engine.locking.selection import Stack

_MATERIALS = ("SAE 1020", "SAE 1045", "SAE 4130", "GG-22", "GG-26", "GGG-40")


def request_fields(answers: Answers) -> Answers:
    return RingDuty(**answers).request_fields()


class RingForm(Form):
    name = "ring"
    slots = slot_table(
        Slot("shaft", alone(SHAFT), ("100", "110", "120", "130", "140", "150", "160", "200")),
        Slot("torque", read.read_ring_load, ("2000 Nm", "5000 Nm", "10000 Nm"), explained=True),
        Slot("power", alone(POWER), explained=True),
        Slot("rpm", alone(SPEED), ("30", "60", "100", "200")),
        Slot("peak_factor", alone(PEAK), ("1.5", "2", "2.5", "3", "4", "5"), explained=True, worst=5.0),
        Slot("hub_material", read.read_strength, _MATERIALS, expects="unknown_material", explained=True, worst="GG-22"),
        Slot("hub_width", read.read_width, may_be_unknown=True),
        Slot("hub_factor", alone(HUB_FACTOR)),
        Slot("axial", alone(FORCE), ("0",)),
        Slot("bending", alone(MOMENT), ("0",)),
        Slot("shaft_material", read.read_strength, _MATERIALS[:3], expects="unknown_material", explained=True),
        Slot("shaft_bore", read.read_bore, ("0",)),
        Slot("stainless", read_yes_no, YES_NO, expects="not_yes_or_no"),
        Slot("temperature", alone(TEMPERATURE), ("25", "80", "150"), may_be_unknown=True),
        TAG,
        STRAY_NUMBER,
    )
    result_type = RingAnswer

    def calculation(self, t: Voice, result: RingAnswer, family: str) -> Message:
        return calculation_message(t, result, family)

    def is_another_duty(self, reading: Reading) -> bool:
        return reading.mentions("shaft") and (reading.mentions("torque") or reading.mentions("power"))

    def _load_slots(self, answers: Answers) -> list[str]:
        return ["shaft", *(["power", "rpm"] if "power" in answers else ["torque"]), "peak_factor", "hub_material"]

    def _knows_load(self, answers: Answers) -> bool:
        return all(slot in answers for slot in self._load_slots(answers))

    def required(self, answers: Answers) -> list[str]:
        slots = self._load_slots(answers)
        if answers.get("shaft_bore"):
            slots.append("shaft_material")
        if "hub_factor" in answers:
            return [*slots, "hub_factor"]
        # With no ring to be had, the hub's width does not matter.
        is_open = any(slot not in answers for slot in slots)
        return [*slots, "hub_width"] if is_open or "hub_width" in answers or self._stack(answers) else slots

    def optional(self, answers: Answers) -> list[str]:
        return ["axial", "bending", "shaft_material", "shaft_bore", "stainless", "temperature", "tag"]

    def _stack(self, answers: Answers) -> Stack | None:
        """The rings that carry the load, once that is known."""
        if not self._knows_load(answers):
            return None
        stack = select_ring(request_fields(answers | {"hub_width": None, "shaft_bore": None})).stack
        return stack if stack and stack.carries_load else None

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        values = reading.values
        doubt = reading.doubts.get("hub_material")
        if doubt and doubt.why == "whose_material" and asking in ("hub_material", "shaft_material"):
            values |= next(option for option in reading.doubts.pop("hub_material").options if asking in option)
        if values.get("torque") == 0:
            del values["torque"]
            reading.refuse("torque", "not_positive")
        if "torque" in values and "power" in values:
            reading.doubt("torque", "torque_or_power", [{"power": values.pop("power")}])
        if "hub_width" in values:  # A measured width outranks a factor.
            values.pop("hub_factor", None)
        for pair in (("torque", "power"), ("hub_width", "hub_factor")):
            reading.dropped |= {other for one, other in (pair, pair[::-1]) if one in values}
        question_strays(reading, before, asking, RING_ROOMS)
        self._check_shaft(reading, before)
        answers = reading.applied_to(before)
        stack, earlier = self._stack(answers), self._stack(before)
        if stack and isinstance(answers.get("hub_width"), list):
            values["hub_width"] = answers["hub_width"][0] * stack.width_mm
        elif (
            stack and earlier and stack.count > earlier.count and before.get("hub_width") and "hub_width" not in values
        ):
            reading.dropped.add("hub_width")  # It was given against fewer rings.

    def _check_shaft(self, reading: Reading, before: Answers) -> None:
        answers = reading.applied_to(before)
        shaft = answers.get("shaft")
        if shaft and answers.get("shaft_bore", 0) >= shaft:
            if reading.values.pop("shaft_bore", None) is None:
                reading.dropped.add("shaft_bore")
                reading.doubt("shaft_bore", "hollow")
            reading.refuse("shaft_bore", "bore_too_large")
        # Said at once, rather than after four more questions.
        if shaft and not self._knows_load(answers) and "shaft" in reading.values and ring_for(shaft) is None:
            reading.note("no_ring", shaft=shaft)
            options = [{"shaft": float(ring.shaft_mm)} for ring in neighbours(shaft)]
            reading.doubts["shaft"] = Doubt(slot="shaft", why="ring_neighbours", options=options)

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        if slot == "hub_width" and (stack := self._stack(answers)):
            return t("ask.hub_width_against", count=stack.count, width=stack.width_mm)
        return t(f"ask.ring_{slot}") if slot in ("rpm", "power") else super().question(t, slot, answers)

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        stack = self._stack(answers) if slot == "hub_width" else None
        widths = [times * stack.width_mm for times, _ in ring_catalogue().hub_factors] if stack else []
        offered = [Button(t.plain("button.at_least", mm=width), f"answer:{slot}:{width:g}") for width in widths]
        return power_buttons(t) if slot == "power" else offered + super().buttons(t, slot, answers)

    def steps_name(self, result: RingAnswer) -> str | None:
        return result.size and f"{result.size} {result.count} {result.request.stainless}"

    def understood(self, answers: Answers) -> Answers:
        return request_fields(answers)

    def solve(self, answers: Answers) -> list[RingAnswer]:
        return [select_ring(request_fields(answers))]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[RingAnswer], steps_given: Collection[str]
    ) -> list[Message]:
        return [
            result_message(
                t, answer, with_steps=self.steps_name(answer) not in steps_given, is_certain=UNREAD not in answers
            )
            for answer in results
        ]

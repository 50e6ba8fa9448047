"""From dial readings to the moves at the feet."""

from collections.abc import Collection, Sequence

from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.answers import alone
from bot.reading.dials import FEET_APART, in_millimetres, read_distance, read_feet_apart, read_sag, read_sweep
from bot.reading.items import Lexed
from bot.reading.named_measures import SWEEPS, named_measures
from bot.reading.quantities import SPEED
from bot.reading.result import DIAL_UNIT, Answers, Reading
from bot.reading.understanding import Understanding
from bot.views.message import Job, Message
from bot.views.shims import shims_message
from bot.views.voice import Markup, Voice, lines
from engine import ShimAnswer, shim_moves
from engine.alignment import practice
from engine.shims import Sweep
from engine.units import clean

# Each method's dials and its own distance, with their names in a request.
_DIALS = {"rim_face": {"rim": "rim_mm", "face": "face_mm"}, "reverse": {"dial_a": "a_mm", "dial_b": "b_mm"}}
_DISTANCE = {"rim_face": "face_diameter", "reverse": "span"}


def _read_method(slot: str, message: Lexed) -> Reading | None:
    found = message.intents_of("dial_method") or ["rim_face"] * (set(message.intents_of("measure")) == {"rim", "face"})
    return Reading().take(slot, *found) if found else None


def _planes(answers: Answers) -> list[str]:
    """Those that every dial so far was read in."""
    sweeps = [Sweep(*answers[slot]) for slot in SWEEPS if slot in answers]
    return [plane for plane in ("vertical", "horizontal") if all(getattr(s, plane) is not None for s in sweeps)]


def _keep_the_unit(reading: Reading, unit: str) -> None:
    """A second dial counts as the first did, so its plain decimals may not be millimetres."""
    for slot in (*SWEEPS, "sag"):
        options = reading.doubts[slot].options if slot in reading.doubts else []
        if same := [option for option in options if option.get(DIAL_UNIT) == unit]:
            del reading.doubts[slot]
            reading.values |= same[0]
        elif any(reading.values.get(slot) or ()) and DIAL_UNIT not in reading.values:
            typed = reading.values.pop(slot)
            reading.doubt(slot, "dial_unit", [{slot: in_millimetres(typed, u), DIAL_UNIT: u} for u in (unit, "mm")])


def _settle_the_method(reading: Reading, before: Answers) -> None:
    """The figures' names may tell it; a rim alone does not, as both methods read one."""
    own = {method: {*dials, _DISTANCE[method]} for method, dials in _DIALS.items()}
    answers = reading.applied_to(before)
    named = [method for method, slots in own.items() if any(map(reading.mentions, slots - {"rim"}))]
    if "dial_method" not in answers and len(named) == 1:
        reading.take("dial_method", *named)
    method = reading.applied_to(before).get("dial_method")
    foreign = {slot for other, slots in own.items() if method and other != method for slot in slots}
    if any(map(reading.mentions, foreign)) or ("dial_method" not in before and foreign & before.keys()):
        reading.note("not_of_this_method")
    for slot in foreign:
        reading.values.pop(slot, None)
        reading.doubts.pop(slot, None)
    reading.dropped |= foreign & before.keys()


def _settle_the_rear(reading: Reading, before: Answers) -> None:
    """Rear feet that were measured from the front ones move with them."""
    if "rear" in reading.values or "rear" in reading.doubts:
        reading.values.pop(FEET_APART, None)
        reading.dropped |= {FEET_APART} & before.keys()
    answers = reading.applied_to(before)
    front, apart = answers.get("front"), answers.get(FEET_APART)
    if front and apart and reading.values.keys() & {"front", FEET_APART}:
        reading.take("rear", clean(front + apart)).note("feet_apart", front=front, apart=apart)


class ShimsForm(Form):
    name = "shims"
    is_tool = True
    readings = SWEEPS
    slots = slot_table(
        Slot(
            "dial_method",
            _read_method,
            tuple(_DIALS),
            dependents=(*SWEEPS, "sag", "front", "rear", FEET_APART),
            expects="bad_choice",
            explained=True,
        ),
        *(Slot(name, read_sweep, expects="three_readings") for name in SWEEPS),
        Slot("sag", read_sag, ("0",), may_be_unknown=True),
        *(Slot(name, read_distance, expects="one_distance") for name in (*_DISTANCE.values(), "front", "rear")),
        Slot("rpm", alone(SPEED), may_be_unknown=True),
    )

    def _named_in(self, message: Lexed) -> Reading:
        """A named figure that cannot be read is asked for, so that an earlier one never stands in for it."""
        parts = [
            (name, read_feet_apart(part) if name == FEET_APART else self.slots[name].read(part))
            for name, part in named_measures(message)
        ]
        unit = next((part.values[DIAL_UNIT] for _, part in parts if part and DIAL_UNIT in part.values), "mm")
        reading = Reading()
        for name, part in ((name, part or Reading()) for name, part in parts):
            if unit != "mm":
                _keep_the_unit(part, unit)
            is_repeated = reading.mentions(name)
            reading.add(part)
            if is_repeated or not part.has_facts:
                reading.values.pop(name, None)
                reading.doubt("rear" if name == FEET_APART else name, "say_again")
        return reading

    def reading_of(self, said: Understanding) -> Reading:
        """A figure with no name is quoted back rather than guessed at."""
        reading = self._named_in(said.message)
        strays = [] if reading.has_facts else [stray.text for stray in said.reading.strays]
        if method := _read_method("dial_method", said.message):
            reading.add(method)
        reading.values |= {slot: value for slot, value in said.reading.values.items() if slot == "rpm"}
        reading.unread = strays if reading.has_facts else []
        return reading

    def correction(self, message: Lexed, answers: Answers) -> Reading | None:
        if message.intents_of("dial_method"):
            return None
        reading = self._named_in(message)
        is_of_this_job = reading.values or any(slot in answers for slot in reading.doubts)
        return reading if is_of_this_job else self.only_answers_in(self.understand(message))

    def illustrations(self, reading: Reading) -> list[Job]:
        method = reading.values.get("dial_method")
        return [Job(kind="dials", params={"method": method})] if method else []

    def required(self, answers: Answers) -> list[str]:
        if not (method := answers.get("dial_method")):
            return ["dial_method"]
        sag = ["sag"] * ("vertical" in _planes(answers))
        return ["dial_method", *_DIALS[method], *sag, _DISTANCE[method], "front", "rear"]

    def optional(self, answers: Answers) -> list[str]:
        return ["rpm"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        _settle_the_method(reading, before)
        _settle_the_rear(reading, before)
        if before.get(DIAL_UNIT, "mm") != "mm":
            _keep_the_unit(reading, before[DIAL_UNIT])
        values, answers = reading.values, reading.applied_to(before)
        for slot in [slot for slot in SWEEPS if slot in values]:
            sweep = Sweep(*values[slot])
            if sweep.sums and sweep.is_invalid:
                del values[slot]
                allowance = practice().validity_allowance_mm
                reading.note("invalid_sweep", upright=sweep.sums[0], sides=sweep.sums[1], allowance=allowance)
                reading.doubt(slot, "sweep_again")
            elif not _planes(answers):
                del values[slot]
                reading.refuse(slot, "same_places")
        if len(set(values.get("sag") or ())) > 1 and answers.get("dial_method") != "reverse":
            del values["sag"]
            reading.refuse("sag", "one_sag")
        if answers.keys() >= {"front", "rear"} and answers["rear"] <= answers["front"]:
            slot = "rear" if "rear" in values else "front"
            del values[slot]
            reading.refuse(slot, "rear_before_front")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        is_reverse = answers.get("dial_method") == "reverse"
        if slot in SWEEPS:
            is_first = slot in ("rim", "dial_a")
            how = lines(t("step.lock_out"), t("shims.how_to_read")) if is_first else t("shims.read_likewise")
            return lines(t(f"ask.{slot}"), how, t("problem.example", example=t(f"example.{slot}")))
        if slot in ("front", "rear"):
            return t(f"ask.{slot}", dial="A" if is_reverse else "R")
        return lines(t(f"ask.{slot}"), t("shims.two_sags") if slot == "sag" and is_reverse else None)

    def solve(self, answers: Answers) -> list[dict[str, ShimAnswer]]:
        method, planes = answers["dial_method"], {}
        distances = {f"{slot}_mm": answers[slot] for slot in (_DISTANCE[method], "front", "rear")}
        sags = dict(zip(("sag_mm", "sag_b_mm"), dict.fromkeys(answers.get("sag") or ()), strict=False))
        for plane in _planes(answers):
            readings = {field: getattr(Sweep(*answers[slot]), plane) for slot, field in _DIALS[method].items()}
            planes[plane] = shim_moves(
                {"method": method} | readings | distances | (sags if plane == "vertical" else {})
            )
        return [planes]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[dict[str, ShimAnswer]], steps_given: Collection[str]
    ) -> list[Message]:
        return [shims_message(t, results[0], answers, self.required(answers))]

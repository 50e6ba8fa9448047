"""From dial readings to the moves at the feet."""

from collections.abc import Collection, Sequence

from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.answers import alone
from bot.reading.dials import in_millimetres, read_distance, read_sag, read_sweep
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.quantities import SPEED
from bot.reading.result import DIAL_UNIT, Answers, Reading
from bot.reading.understanding import Understanding
from bot.views.message import Job, Message
from bot.views.shims import shims_message
from bot.views.voice import Markup, Voice, lines
from engine import ShimAnswer, shim_moves
from engine.alignment import practice
from engine.shims import Sweep

# Each method's dials and its own distance, with their names in a request.
_DIALS = {"rim_face": {"rim": "rim_mm", "face": "face_mm"}, "reverse": {"dial_a": "a_mm", "dial_b": "b_mm"}}
_DISTANCE = {"rim_face": "face_diameter", "reverse": "span"}
_SWEEPS = tuple(slot for dials in _DIALS.values() for slot in dials)


def _read_method(slot: str, message: Lexed) -> Reading | None:
    found = message.intents_of("dial_method")
    return Reading().take(slot, *found) if found else None


def _planes(answers: Answers) -> list[str]:
    """Those that every dial so far was read in."""
    sweeps = [Sweep(*answers[slot]) for slot in _SWEEPS if slot in answers]
    return [plane for plane in ("vertical", "horizontal") if all(getattr(s, plane) is not None for s in sweeps)]


def _keep_the_unit(reading: Reading, unit: str) -> None:
    """A second dial counts as the first did, so its plain decimals may not be millimetres."""
    for slot in (*_SWEEPS, "sag"):
        options = reading.doubts[slot].options if slot in reading.doubts else []
        if same := [option for option in options if option.get(DIAL_UNIT) == unit]:
            del reading.doubts[slot]
            reading.values |= same[0]
        elif any(reading.values.get(slot) or ()) and DIAL_UNIT not in reading.values:
            typed = reading.values.pop(slot)
            reading.doubt(slot, "dial_unit", [{slot: in_millimetres(typed, u), DIAL_UNIT: u} for u in (unit, "mm")])


class ShimsForm(Form):
    name = "shims"
    is_tool = True
    readings = _SWEEPS
    slots = slot_table(
        Slot(
            "dial_method",
            _read_method,
            tuple(_DIALS),
            dependents=(*_SWEEPS, "sag", "front", "rear"),
            expects="bad_choice",
            explained=True,
        ),
        *(Slot(name, read_sweep, expects="three_readings") for name in _SWEEPS),
        Slot("sag", read_sag, ("0",), may_be_unknown=True),
        *(Slot(name, read_distance, expects="one_distance") for name in (*_DISTANCE.values(), "front", "rear")),
        Slot("rpm", alone(SPEED), may_be_unknown=True),
    )

    def reading_of(self, said: Understanding) -> Reading:
        """The questions say how to give each figure, so others are quoted back rather than guessed at."""
        reading = _read_method("dial_method", said.message) or Reading()
        reading.values |= {slot: value for slot, value in said.reading.values.items() if slot == "rpm"}
        reading.unread = [stray.text for stray in said.reading.strays] if reading.has_facts else []
        return reading

    def correction(self, message: Lexed, answers: Answers) -> Reading | None:
        named = [slot for slot in (*message.intents_of("measure"), *message.intents_of("foot")) if slot in answers]
        if len(named) != 1:
            return None
        figures = (item for item in message.items if item.has("number", "+", "-") and not item.has("article"))
        first = next(figures, message.items[0])
        words_before = lex(message.text[: first.start])
        # A word such as "menos" or "embaixo" belongs to the figure.
        is_cut_safely = not (words_before.intents_of("sign") or words_before.intents_of("clock"))
        return self.slots[named[0]].read(lex(message.text[first.start :])) if is_cut_safely else None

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
        if before.get(DIAL_UNIT, "mm") != "mm":
            _keep_the_unit(reading, before[DIAL_UNIT])
        values, answers = reading.values, reading.applied_to(before)
        for slot in [slot for slot in _SWEEPS if slot in values]:
            sweep = Sweep(*values[slot])
            if sweep.sums and sweep.is_invalid:
                del values[slot]
                allowance = practice().validity_allowance_mm
                reading.note("invalid_sweep", upright=sweep.sums[0], sides=sweep.sums[1], allowance=allowance)
                reading.doubt(slot, "sweep_again")
            elif not _planes(answers):
                del values[slot]
                reading.refuse(slot, "same_places")
        if len(set(values.get("sag") or ())) > 1 and answers["dial_method"] != "reverse":
            del values["sag"]
            reading.refuse("sag", "one_sag")
        if answers.keys() >= {"front", "rear"} and answers["rear"] <= answers["front"]:
            slot = "rear" if "rear" in values else "front"
            del values[slot]
            reading.refuse(slot, "rear_before_front")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        is_reverse = answers.get("dial_method") == "reverse"
        if slot in _SWEEPS:
            is_first = slot in ("rim", "dial_a")
            how = t("shims.how_to_read") if is_first else t("shims.read_likewise")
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

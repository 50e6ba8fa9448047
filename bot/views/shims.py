"""The moves at a machine's feet, in words that cannot be taken the other way round."""

import math

from bot.reading.result import DIAL_UNIT, Answers
from bot.views.alignment import judge, speed_buttons
from bot.views.coupling_result import warned
from bot.views.message import Button, Message
from bot.views.values import slot_name, value_text
from bot.views.voice import Markup, Voice, bulleted, folded, lines, paragraphs
from engine import ShimAnswer
from engine.alignment import practice
from engine.units import MM_PER_INCH

# Shims come in hundredths of a millimetre.
_DECIMALS = 2
# Acopla's own threshold: a move like this is likelier a slip than a need.
_SUSPECT_MM = 5
_WAYS = {"vertical": ("add", "remove"), "horizontal": ("right", "left")}


def _move(t: Voice, plane: str, foot: str, millimetres: float, in_thou: bool) -> Markup:
    rounded, feet = round(millimetres, _DECIMALS), t(f"shims.{foot}")
    if not rounded:
        return t(f"shims.keep_{plane}", feet=feet)
    amount = f"{t.hundredths(rounded)} mm"
    if in_thou:
        amount = t.plain("shims.with_thou", mm=amount, thou=t.number(1000 * abs(millimetres) / MM_PER_INCH, 1))
    return t(f"shims.{_WAYS[plane][rounded < 0]}", amount=amount, feet=feet)


def _plane(t: Voice, plane: str, answer: ShimAnswer | None, in_thou: bool) -> Markup:
    if answer is None:
        return t(f"shims.no_{plane}")
    moves = (
        _move(t, plane, "front", answer.front_move_mm, in_thou),
        _move(t, plane, "rear", answer.rear_move_mm, in_thou),
    )
    return lines(t(f"shims.{plane}"), bulleted(moves))


def shims_message(t: Voice, planes: dict[str, ShimAnswer], answers: Answers, slots: list[str]) -> Message:
    found = planes.values()
    offset, angle = math.hypot(*(a.offset_mm for a in found)), math.hypot(*(a.angle_mm_per_100 for a in found))
    judged = judge(t, answers.get("rpm"), round(offset, 3), round(angle, 3))
    largest = max(abs(move) for answer in found for move in (answer.front_move_mm, answer.rear_move_mm))
    is_whole = len(planes) == len(_WAYS)
    lacks_sag = "vertical" in planes and answers.get("sag") is None
    is_done = judged.is_on_target and is_whole and not lacks_sag
    text = paragraphs(
        t("shims.on_target" if is_done else "shims.title"),
        warned(t("shims.suspect") if largest > _SUSPECT_MM else None),
        *(_plane(t, plane, planes.get(plane), answers.get(DIAL_UNIT) in ("thou", "in")) for plane in _WAYS),
        lines(warned(t("shims.no_sag") if lacks_sag else None), None if is_whole else t("shims.unchecked")),
        t("shims.afterwards"),
        judged.text if is_whole or judged.is_on_target is False else None,
        folded(
            *(t("echo.taken", slot=slot_name(t, slot), value=value_text(t, slot, answers[slot])) for slot in slots),
            t("shims.formula_reverse" if answers["dial_method"] == "reverse" else "shims.formula_rim_face"),
            t("shims.left_out", soft_foot=practice().soft_foot_mm),
        ),
    )
    again = Button(t.plain("button.measure_again"), "retake")
    return Message(text, [[again, Button(t.plain("button.change"), "again")], *speed_buttons(t, answers) * is_whole])


def plane_text(t: Voice, answer: ShimAnswer) -> Markup:
    """For the command line, which is not told which plane it is."""
    return lines(
        t("shims.front_move", move=t.hundredths(round(answer.front_move_mm, 3), signed=True)),
        t("shims.rear_move", move=t.hundredths(round(answer.rear_move_mm, 3), signed=True)),
        t("shims.signs"),
    )

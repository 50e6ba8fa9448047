"""An alignment judged: against what the coupling survives, and against the target for the speed."""

from typing import NamedTuple

from bot.reading.result import Answers
from bot.views.coupling_result import warned
from bot.views.message import Button, Message
from bot.views.values import slot_name, value_text
from bot.views.voice import Markup, Voice, lines, paragraphs
from engine import Alignment, Check, Size, Target, alignment_target, families, sizes
from engine.alignment import gap_per_100_mm, practice

_USUAL_SPEEDS = (860, 1160, 1750, 3500)


class Judged(NamedTuple):
    # None while the speed could decide either way.
    is_on_target: bool | None
    text: Markup


def _target_lines(
    t: Voice, target: Target, offset: float | None, angle: float | None, passed: str = "✔"
) -> list[Markup]:
    return [
        t(
            f"target.{check.what}",
            mark=passed if check.passes else "✖",
            value=t.hundredths(check.needed),
            limit=t.hundredths(check.limit),
        )
        for check in target.checks(offset, angle)
    ]


def judge(t: Voice, rpm: float | None, offset: float | None, angle: float | None) -> Judged:
    """`angle` is in mm per 100 mm."""
    loosest, *_, tightest = targets = practice().targets

    def meets(target: Target) -> bool:
        return all(check.passes for check in target.checks(offset, angle))

    if offset is None and angle is None:
        return Judged(True, Markup())
    if rpm and (target := alignment_target(rpm)):
        title = t("target.title", rpm=t.number(rpm, 0), source=target.source)
        return Judged(meets(target), lines(title, *_target_lines(t, target, offset, angle)))
    if rpm:
        return Judged(meets(tightest) and None, t("target.too_fast", rpm=tightest.to_rpm))
    if meets(tightest):
        return Judged(True, t("target.met_at_any_speed"))
    if not meets(loosest):
        title = t("target.missed_at_any_speed", rpm=loosest.to_rpm, source=loosest.source)
        return Judged(False, lines(title, *_target_lines(t, loosest, offset, angle), _usual_targets(t)))
    last = [target for target in targets if meets(target)][-1]
    title = t("target.met_below", rpm=last.to_rpm, source=last.source)
    # A tick would read as a pass.
    return Judged(None, lines(title, *_target_lines(t, last, offset, angle, "•"), t("target.give_speed")))


def _usual_targets(t: Voice) -> Markup:
    found = ((rpm, alignment_target(rpm)) for rpm in _USUAL_SPEEDS[-2:])
    return lines(
        *(
            t("target.at", rpm=rpm, offset=t.hundredths(target.offset_mm), angle=t.hundredths(target.angle_mm_per_100))
            for rpm, target in found
            if target
        )
    )


def speed_buttons(t: Voice, answers: Answers) -> list[list[Button]]:
    if answers.get("rpm"):
        return []
    usual = [Button(value_text(t, "rpm", rpm), f"again:rpm:{rpm}") for rpm in _USUAL_SPEEDS]
    return [usual[:2], usual[2:], [Button(t.plain("button.other_speed"), "again:rpm")]]


def _deviation_line(t: Voice, check: Check, answers: Answers, size: Size) -> Markup:
    unit = "°" if check.what == "angular" else " mm"
    name = slot_name(t, "axial_play" if check.what == "axial" else check.what)
    line = t(
        "alignment.within" if check.passes else "alignment.over",
        name=name,
        value=t.number(check.needed) + unit,
        limit=t.number(check.limit) + unit,
    )
    source = None
    if check.what == "radial" and answers.get("dial") == "total":
        source = t("alignment.half_of", total=answers["radial"])
    elif check.what == "angular" and answers["angular"][1] == "mm":
        source = t("alignment.from_gap", gap=answers["angular"][0], diameter=size.dimensions["D"])
    return lines(line, source)


def _combined_line(t: Voice, result: Alignment) -> Markup | None:
    """Said only where no single deviation is over its limit, as the sum then is too."""
    if result.combined_share <= 1 or not all(check.passes for check in result.checks):
        return None
    family, percent = families()[sizes()[result.size].family], t.number(max(101, 100 * result.combined_share), 0)
    if family.limits_not_all_at_once:
        return t("alignment.too_much_together", percent=percent, maker=family.maker)
    return warned(t("alignment.much_together", percent=percent))


def _outcome(result: Alignment, is_on_target: bool | None, is_whole: bool) -> str:
    if not result.passes:
        return "fails" if result.checks else "nothing"
    if not is_on_target:
        return "speed_decides" if is_on_target is None else "off_target"
    return "passes" if is_whole and result.combined_share <= 1 else "partial"


def alignment_message(t: Voice, result: Alignment, answers: Answers) -> Message:
    size, measured = sizes()[result.size], {check.what: check.needed for check in result.checks}
    slots = {"axial": "axial_play", "radial": "radial", "angular": "angular"}
    skipped = [t("alignment.skipped", name=slot_name(t, slot)) for what, slot in slots.items() if what not in measured]
    angle = measured.get("angular")
    judged = judge(t, answers.get("rpm"), measured.get("radial"), angle and gap_per_100_mm(angle))
    deviations = [_deviation_line(t, check, answers, size) for check in result.checks]
    text = paragraphs(
        t(f"alignment.{_outcome(result, judged.is_on_target, not skipped)}", size=size.name),
        lines(t("alignment.limits") if measured else None, *deviations, *skipped, _combined_line(t, result)),
        judged.text,
        None if judged.is_on_target else t("alignment.how_to_correct"),
    )
    again = Button(t.plain("button.measure_again"), f"size:{size.name}:alignment")
    speeds = speed_buttons(t, answers) if measured.keys() - {"axial"} else []
    return Message(text, [[again, Button(t.plain("button.shims"), "open:shims")], *speeds])


def target_message(t: Voice, offset_mm: float | None, angle_deg: float | None, answers: Answers) -> Message:
    """For a coupling whose limits we do not have."""
    judged = judge(t, answers.get("rpm"), offset_mm, angle_deg and gap_per_100_mm(angle_deg))
    outcome = {True: "met", False: "missed", None: "open"}[judged.is_on_target] if judged.text else "unmeasured"
    text = paragraphs(t(f"target.{outcome}"), judged.text, t("target.no_limits"))
    buttons = [Button(t.plain("button.measure_again"), "retake"), Button(t.plain("button.shims"), "open:shims")]
    return Message(text, [buttons, *speed_buttons(t, answers)])

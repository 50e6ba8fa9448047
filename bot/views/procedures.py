"""A coupling size's assembly and replacement steps, and its spare parts."""

from bot.views.voice import Markup, Voice, bold, join, lines, numbered
from engine import Size, families


def step_texts(t: Voice, size: Size, steps: tuple[str, ...]) -> list[Markup]:
    travel = 2 * size.dimensions.get("L2", 0)
    return [t(f"step.{step}", gap=size.gap_mm or 0, travel=travel) for step in steps]


def misalignment_line(t: Voice, size: Size) -> Markup:
    limits = t("size.misalignment", **size.misalignment.model_dump())
    return join(" ", (limits, t("size.not_all_at_once") if families()[size.family].limits_not_all_at_once else None))


def assembly(t: Voice, size: Size) -> Markup:
    steps = numbered(step_texts(t, size, families()[size.family].assembly))
    return lines(bold(t("title.assembly", size=size.name)), t("step.lock_out"), steps, misalignment_line(t, size))


def spares_lines(t: Voice, size: Size) -> list[Markup]:
    """What to order for the flexible element comes first."""
    if size.spares is None:
        family = families()[size.family]
        return [t("card.no_spare_code", maker=family.maker, part=t(f"spare.{family.kind}"), size=size.name)]
    return [t("card.kit", **size.spares.model_dump()), t("card.hubs", code=size.spares.hubs_code)]


def replacement(t: Voice, size: Size) -> Markup:
    family = families()[size.family]
    return lines(
        bold(t("title.replacement", size=size.name)),
        t("step.lock_out"),
        numbered(step_texts(t, size, family.replacement)),
        misalignment_line(t, size),
        spares_lines(t, size)[0],
        None if family.replacement_is_printed else t("card.steps_are_ours"),
    )

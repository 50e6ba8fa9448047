"""Look-ups of a coupling size, and the catalogue to browse."""

from collections.abc import Callable

from bot.reading.rules.products import RINGS
from bot.views.coupling_result import kind_line, size_title
from bot.views.message import Button, Message, fitted, grid
from bot.views.procedures import assembly, misalignment_line, replacement, spares_lines
from bot.views.ring_card import ring_summary
from bot.views.voice import Markup, Voice, bold, folded, join, lines, paragraphs
from engine import Family, Size, families, sizes


def dimensions_text(t: Voice, size: Size) -> Markup:
    parts = [f"{name} {t.number(value)}" for name, value in size.dimensions.items()]
    return t("card.dimensions", values=join(" · ", (*parts, t("card.gap", gap=size.gap_mm) if size.gap_mm else None)))


def bore_text(t: Voice, size: Size) -> Markup:
    if size.min_bore_mm:
        return t("card.bore_range", low=size.min_bore_mm, high=size.max_bore_mm)
    return t("card.bore", high=size.max_bore_mm)


def _equivalents(t: Voice, size: Size) -> list[Markup]:
    twins = [
        other for other in sizes().values() if size.name == other.same_envelope or other.name == size.same_envelope
    ]
    declared = [t("card.equivalent", name=size.equivalent)] if size.equivalent else []
    return declared + [t("card.same_envelope", name=twin.name, rpm=twin.max_rpm) for twin in twins]


def construction(t: Voice, family: Family) -> Markup:
    materials = t("card.materials", materials="; ".join(t.plain(f"material.{name}") for name in family.materials))
    return lines(materials, *(t(f"supply.{name}") for name in family.notes))


def _inertia_line(t: Voice, size: Size) -> Markup | None:
    if size.inertia_kgm2 is None:
        return None
    # No part has more inertia than a thin ring of its weight and diameter, yet MD prints more.
    radius_m = size.outer_diameter_mm / 2 / 1000
    is_possible = size.inertia_kgm2 <= size.weight_kg * radius_m**2
    caveat = None if is_possible else t("card.inertia_doubt", maker=families()[size.family].maker)
    return join(" ", (t("card.inertia", inertia=t.number(size.inertia_kgm2, 4)), caveat))


def card(t: Voice, size: Size) -> Markup:
    family = families()[size.family]
    printed = f" ({t.number(size.torque)} kgf·m)" if family.torque_unit == "kgf.m" else ""
    low, high = family.temperature_c
    return paragraphs(
        lines(size_title(t, size), kind_line(t, size)),
        lines(
            t("card.torque", torque=t.rounded(size.torque_nm), printed=printed),
            t("card.speed", rpm=size.max_rpm),
            bore_text(t, size),
            t("card.temperature", low=low, high=high) if family.temperature_is_printed else None,
        ),
        lines(dimensions_text(t, size), misalignment_line(t, size)),
        lines(*spares_lines(t, size), *_equivalents(t, size)),
        folded(construction(t, family), _inertia_line(t, size)),
    )


def spares(t: Voice, size: Size) -> Markup:
    return lines(bold(t("card.spares_title", size=size.name)), *spares_lines(t, size))


TOPICS: dict[str, Callable[[Voice, Size], Markup]] = {
    "card": card,
    "assembly": assembly,
    "replacement": replacement,
    "spares": spares,
}
_BUTTONS = ("card", "assembly", "replacement", "drawing", "machining", "alignment")


def size_message(t: Voice, size: Size, topic: str) -> Message:
    others = [Button(t.plain(f"button.{name}"), f"size:{size.name}:{name}") for name in _BUTTONS if name != topic]
    return Message(TOPICS[topic](t, size), fitted(others))


def _family_title(t: Voice, family: Family) -> Markup:
    return t("catalog.family", family=family.id, maker=family.maker, kind=t(f"kind.{family.kind}"))


def _ranges(t: Voice, family: Family) -> Markup:
    first, last = family.sizes[0], family.sizes[-1]
    limits = [size.misalignment for size in family.sizes]
    return lines(
        _family_title(t, family),
        t("catalog.ratings", low=t.rounded(first.torque_nm), high=t.rounded(last.torque_nm), rpm=first.max_rpm),
        t("catalog.bores", bore=last.max_bore_mm, low=first.weight_kg, high=last.weight_kg),
        t(
            "catalog.misalignment",
            radial=max(limit.radial_mm for limit in limits),
            angular=max(limit.angular_deg for limit in limits),
        ),
        t("catalog.oil_proof") if family.oil_proof else None,
    )


def comparison_message(t: Voice, compared: list[Family]) -> Message:
    buttons = [Button(family.id, f"family:{family.id}") for family in compared]
    return Message(paragraphs(*(_ranges(t, family) for family in compared)), grid(buttons, 4))


def catalogue_message(t: Voice) -> Message:
    text = paragraphs(*(_ranges(t, family) for family in families().values()), ring_summary(t))
    return Message(text, grid([Button(name, f"family:{name}") for name in (*families(), RINGS)], 5))


def family_message(t: Voice, family: Family) -> Message:
    rows = [
        t(
            "catalog.size",
            size=bold(size.name),
            torque=t.rounded(size.torque_nm),
            bore=size.max_bore_mm,
            rpm=size.max_rpm,
        )
        for size in family.sizes
    ]
    buttons = [Button(size.name, f"size:{size.name}:card") for size in family.sizes]
    return Message(
        paragraphs(_family_title(t, family), lines(*rows), folded(construction(t, family))), grid(buttons, 4)
    )

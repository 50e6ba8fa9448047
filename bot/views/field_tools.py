"""The results of identifying a coupling, and of machining its hubs."""

from bot.reading.result import Answers
from bot.views.coupling_result import size_title, warned
from bot.views.message import Button, Message, grid
from bot.views.procedures import replacement, spares_lines
from bot.views.values import slot_name, value_text
from bot.views.voice import Markup, Voice, bold, folded, join, lines, paragraphs
from engine import HubMachining, Size, families

_CANDIDATES_SHOWN = 5


def candidates_message(t: Voice, found: list[Size], readings: Answers) -> Message:
    given = " · ".join(f"{slot_name(t, slot)}: {value_text(t, slot, v)}" for slot, v in readings.items() if v)
    if not found:
        return Message(lines(t("identify.none" if given else "identify.nothing_measured"), given))
    shown = found[:_CANDIDATES_SHOWN]
    blocks = [
        lines(
            size_title(t, size),
            t("identify.dimensions", outer=size.dimensions["D"], length=size.dimensions["L"]),
            spares_lines(t, size)[0],
        )
        for size in shown
    ]
    has_pin = readings.get("pin") or readings.get("pin_length")
    twins = any(size.same_envelope in {other.name for other in shown} for size in shown)
    text = paragraphs(
        lines(t("identify.title", count=len(found)), given),
        *blocks,
        t("identify.more", sizes=t.all_of(size.name for size in found[len(shown) :])) if found != shown else None,
        t("identify.pins_unprinted") if has_pin and not all(size.spares for size in shown) else None,
        warned(t("identify.twins") if twins else None),
        folded(replacement(t, shown[0])),
    )
    buttons = [Button(t.plain("button.change_on", size=size.name), f"size:{size.name}:replacement") for size in shown]
    return Message(text, grid(buttons, 2))


def hub_lines(t: Voice, hub: HubMachining) -> list[Markup]:
    found = []
    if limits := hub.bore_limits_mm:
        found.append(t("machining.bore", low=t.micrometric(limits.low), high=t.micrometric(limits.high)))
    if key := hub.key:
        found.append(t("machining.key", width=key.width_mm, height=key.height_mm))
        found.append(t("machining.keyway", depth=key.hub_depth_mm, across=hub.shaft_mm + key.hub_depth_mm))
    elif hub.inches:
        usual = t("machining.inch_key", width=hub.inch_key_width) if hub.inch_key_width else None
        found.append(join(" ", (t("machining.inch", inches=t.number(hub.inches, 4)), usual)))
    else:
        found.append(t("machining.no_key"))
    return found


def machining_message(t: Voice, hubs: list[HubMachining], size: Size | None) -> Message:
    blocks = []
    for hub in hubs:
        fits = size is None or (size.min_bore_mm or 0) <= hub.shaft_mm <= size.max_bore_mm
        details = hub_lines(t, hub) if fits else [t("machining.does_not_fit")]
        seat = t("machining.shaft_seat", depth=hub.key.shaft_depth_mm) if fits and hub.key else None
        blocks.append(lines(bold(t("machining.hub", shaft=hub.shaft_mm)), *details, seat))
    is_makers = size is None or "bored_to_order" in families()[size.family].notes
    return Message(
        paragraphs(
            bold(t("title.machining", size=size.name)) if size else None,
            *blocks,
            lines(t("machining.set_screws"), None if is_makers else t("machining.not_the_makers")),
        )
    )

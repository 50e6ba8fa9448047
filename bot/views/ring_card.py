"""A locking ring's card, fits, installation and removal."""

from collections.abc import Callable

from bot.views.coupling_result import warned
from bot.views.message import Button, Job, Message, fitted, grid
from bot.views.voice import Markup, Voice, bold, folded, join, lines, numbered, paragraphs
from engine import Ring, rings
from engine.fits import hole_limits, shaft_limits
from engine.locking.catalogue import ring_catalogue
from engine.locking.tightening import wrench_settings


def ring_name(name: str) -> str:
    return name.replace("x", " × ")


def ring_title(t: Voice, ring: Ring, count: int = 1) -> Markup:
    return t("ring.title", count=count, size=ring_name(ring.name), model=ring_catalogue().model)


def fit_lines(t: Voice, ring: Ring) -> list[Markup]:
    shaft, hub = shaft_limits(ring.shaft_mm), hole_limits(ring.outer_mm, 8)
    return [
        t("ring.shaft_fit", low=t.micrometric(shaft.low), high=t.micrometric(shaft.high)),
        t("ring.hub_fit", low=t.micrometric(hub.low), high=t.micrometric(hub.high)),
    ]


def screws_line(t: Voice, ring: Ring, stainless: bool = False) -> Markup:
    screws = ring.screws
    key = "ring.screws_stainless" if stainless else "ring.screws"
    return t(key, screws=screws.count, thread=screws.thread, length=screws.length_mm, torque=screws.torque_nm)


def installation_steps(t: Voice, ring: Ring, stainless: bool = False, count: int = 1) -> list[Markup]:
    settings = wrench_settings(ring.screws.torque_nm)._asdict()
    without_figures = {"tighten": "tighten_stainless", "repeat": "repeat_stainless", "check": "check_stainless"}
    steps = [without_figures.get(step, step) if stainless else step for step in ring_catalogue().installation]
    texts = [t(f"ring_step.{step}", screws=ring.screws.count, thread=ring.screws.thread, **settings) for step in steps]
    next_ring = [t("ring_step.next_ring", count=count - 1)] if count > 1 else []
    return [*texts, *next_ring, t("step.refit_guard")]


def tools_line(t: Voice, ring: Ring) -> Markup:
    return t("ring.tools", thread=ring.screws.thread)


def installation_notes(t: Voice, stainless: bool = False) -> list[Markup]:
    return [t("ring.prohibitions"), *([t("ring.food_grade_oil")] if stainless else []), t("ring.roughness")]


def service_lines(t: Voice) -> list[Markup]:
    (coldest, hottest), (best, worst) = ring_catalogue().temperature_c, ring_catalogue().centring_mm
    return [t("ring.temperature", low=coldest, high=hottest), t("ring.centring", low=best, high=worst)]


def _same_procedure(t: Voice) -> Markup:
    return t("ring.same_procedure", model=ring_catalogue().same_procedure)


def installation(t: Voice, ring: Ring, stainless: bool = False, count: int = 1) -> Markup:
    return lines(
        bold(t("title.ring_installation", size=ring_name(ring.name))),
        tools_line(t, ring),
        t("step.lock_out"),
        numbered(installation_steps(t, ring, stainless, count)),
        *installation_notes(t, stainless),
        _same_procedure(t),
    )


def removal(t: Voice, ring: Ring) -> Markup:
    steps = [t(f"ring_step.{step}", threads=ring.screws.release_threads) for step in ring_catalogue().removal]
    return lines(
        bold(t("title.ring_removal", size=ring_name(ring.name))),
        t("ring.support_first"),
        numbered([*steps, t("step.refit_guard")]),
        t("ring.reuse"),
        t("ring.prohibitions"),
        _same_procedure(t),
    )


def dimensions_text(t: Voice, ring: Ring) -> Markup:
    sizes = [("d", ring.shaft_mm), ("D", ring.outer_mm), *ring.widths.items()]
    return t("card.dimensions", values=" · ".join(f"{name} {t.number(value)}" for name, value in sizes))


def card(t: Voice, ring: Ring) -> Markup:
    catalogue = ring_catalogue()
    hubs = zip(catalogue.hub_yields, ring.hub_diameters_mm, strict=True)
    return paragraphs(
        lines(ring_title(t, ring), t("ring.kind", weight=ring.weight_kg)),
        lines(
            t("ring.ratings", torque=ring.torque_nm, axial=ring.axial_kn),
            t("ring.pressures", shaft=ring.shaft_pressure_mpa, hub=ring.hub_pressure_mpa),
            series_line(t, catalogue.model),
        ),
        lines(dimensions_text(t, ring), *fit_lines(t, ring), screws_line(t, ring)),
        lines(*service_lines(t), t("ring.food_grade_oil")),
        folded(t("ring.printed_hubs"), *(t("ring.printed_hub", strength=mpa, diameter=mm) for mpa, mm in hubs)),
    )


def series_line(t: Voice, model: str) -> Markup:
    factors = enumerate(ring_catalogue().series_factors[model][1:], 2)
    return t("ring.series", factors=join("; ", (t("ring.series_factor", rings=n, factor=f) for n, f in factors)))


def series_message(t: Voice, model: str) -> Message:
    centring = warned(t("ring.not_self_centring")) if model in ring_catalogue().not_self_centring else None
    return Message(lines(bold(f"MMP {model}"), series_line(t, model), t("ring.no_ratings"), centring))


TOPICS: dict[str, Callable[[Voice, Ring], Markup]] = {"card": card, "assembly": installation, "replacement": removal}


def topic_buttons(t: Voice, ring: Ring, *topics: str) -> list[Button]:
    return [Button(t.plain(f"button.ring_{topic}"), f"size:{ring.name}:{topic}") for topic in topics]


def ring_outputs(t: Voice, ring: Ring, topic: str) -> list[Message | Job]:
    order = Job(kind="tightening_order", params={"ring": ring.name})
    if topic == "order":
        return [order]
    topic = topic if topic in TOPICS else "card"
    message = Message(
        TOPICS[topic](t, ring),
        fitted(topic_buttons(t, ring, *(name for name in (*TOPICS, "drawing") if name != topic))),
    )
    return [message, order] if topic == "assembly" else [message]


def ring_summary(t: Voice) -> Markup:
    first, *_, last = rings().values()
    return t("ring.summary", low=first.shaft_mm, high=last.shaft_mm, weakest=first.torque_nm, strongest=last.torque_nm)


def ring_list_message(t: Voice) -> Message:
    buttons = [Button(str(ring.shaft_mm), f"size:{ring.name}:card") for ring in rings().values()]
    return Message(lines(ring_summary(t), t("ring.pick_shaft")), grid(buttons, 6))

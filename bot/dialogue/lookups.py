"""Questions on the side. Each is answered, and the open question then returns."""

from dataclasses import replace

from bot.dialogue import filling
from bot.dialogue.equivalent_form import rival_reading
from bot.dialogue.forms import COUPLING, EQUIVALENT, FORMS
from bot.dialogue.offers import with_card_offer
from bot.dialogue.turn import Turn
from bot.reading.result import Answers
from bot.reading.rules.products import RINGS, Lookup
from bot.reading.symptoms import KINDS
from bot.reading.understanding import Setting, Understanding, understand
from bot.views import ring_card
from bot.views.message import Job, Message
from bot.views.other_makers import name_of
from bot.views.size_card import TOPICS, catalogue_message, family_message, size_message
from bot.views.voice import Voice, lines
from engine import CouplingAnswer, check_coupling, families, rings, sizes

# The topics that a size may be asked for.
AWAITED = ("check", "replacement")


def lookup_messages(t: Voice, lookup: Lookup) -> list[Message]:
    return [output for output in lookup_outputs(t, lookup) if isinstance(output, Message)]


def lookup_outputs(t: Voice, lookup: Lookup) -> list[Message | Job]:
    if lookup.family and lookup.topic == "series":
        return [ring_card.series_message(t, lookup.family)]
    if lookup.family == RINGS:
        listing = ring_card.ring_list_message(t)
        return [replace(listing, text=lines(t("lookup.no_such_ring"), listing.text))]
    if lookup.family:
        names = t.all_of(size.name for size in families()[lookup.family].sizes)
        return [Message(t("lookup.no_such_size", family=lookup.family, sizes=names))]
    if lookup.topic == "drawing":
        return [Job(kind="drawing", params={"size": name}) for name in lookup.sizes]
    if lookup.sizes and lookup.sizes[0] in rings():
        return ring_card.ring_outputs(t, rings()[lookup.sizes[0]], lookup.topic)
    topic = lookup.topic if lookup.topic in TOPICS else "card"
    return [size_message(t, sizes()[name], topic) for name in lookup.sizes]


def answer_lookup(turn: Turn, lookup: Lookup) -> None:
    if turn.awaited_topic in AWAITED and lookup.topic == "card":
        lookup = lookup._replace(topic=turn.awaited_topic or "")
    # A check needs a coupling's duty, and must not wipe another form's unfinished answers to get one.
    is_free = turn.form is COUPLING or not turn.state.asking
    if lookup.topic == "check" and lookup.sizes and lookup.sizes[0] in sizes() and is_free:
        check_sizes(turn, lookup.sizes)
        return
    outputs = lookup_outputs(turn.t, lookup)
    if lookup.sizes:
        turn.state.looked_up = lookup.sizes[0]
    for index, (name, output) in enumerate(zip(lookup.sizes, outputs, strict=False)):
        if isinstance(output, Message) and lookup.topic in ("card", "spares"):
            outputs[index] = with_card_offer(turn, output, name)
    turn.emit(outputs)
    filling.return_to_question(turn)


def check_sizes(turn: Turn, names: tuple[str, ...]) -> None:
    """With no finished duty to check against, the sizes wait for its result."""
    state = turn.state
    if state.form != COUPLING.name:
        filling.begin(turn, COUPLING)
    if not turn.is_complete:
        state.candidates = list(names)
        turn.lead.append(turn.t("lookup.needs_duty", sizes=turn.t.all_of(names)))
        filling.repeat(turn)
        return
    state.looked_up = names[0]
    *others, last = COUPLING.verdicts(turn.t, state.answers, names)
    suits = len(names) == 1 and any(
        check_coupling(r, names[0]).outcome == "fits" for r in COUPLING.solve(state.answers)
    )
    turn.emit([*others, with_card_offer(turn, last, names[0]) if suits else last])
    filling.return_to_question(turn)


def open_tool_by_name(name: str, turn: Turn, text: str) -> None:
    open_tool(turn, understand(text, Setting(name, is_fixed=True)))


def open_tool(turn: Turn, said: Understanding) -> None:
    """Start a field tool with whatever the message already says."""
    form, lookup = FORMS[said.form], said.lookup
    reading = form.reading_of(said)
    named = lookup.sizes[0] if lookup and lookup.sizes else None
    on_show = [name for name in filling.sizes_on_show(turn) if name in sizes()]

    def about(name: str) -> Answers:
        speed = None if "rpm" not in form.slots or reading.mentions("rpm") else _speed_on_show(turn, name)
        return {"size": name} | ({"rpm": speed} if speed else {})

    options = [about(name) for name in on_show]
    filling.begin(turn, form, about(named) if named and named in sizes() else None)
    missing = form.missing(reading.applied_to(turn.state.answers))
    if said.rivals and "size" in missing:
        reading.take("size", None)
    elif options and "size" in missing:
        reading.doubt("size", "size_on_show", options)
    elif options and "build" in missing and not said.rivals:  # The one that fails need not be the one selected.
        reading.doubt("build", "which_fails", [*options, *({"build": kind} for kind in (*KINDS, None))])
    filling.open_with(turn, reading)


def _speed_on_show(turn: Turn, name: str) -> float | None:
    """The highest at which that size turns in the result, if it is part of it."""
    results = filling.results_of(turn.state.shown) if turn.state.shown else ()
    speeds = [
        result.request.top_coupling_rpm
        for result in results
        if isinstance(result, CouplingAnswer) and COUPLING.size_of(result, sizes()[name].family) == name
    ]
    return max(speeds, default=None)


def answer_rivals(turn: Turn, said: Understanding) -> bool:
    """False if the message is a duty that only mentions the coupling that is there now."""
    if not said.rivals:
        return False
    said = said if said.form == COUPLING.name else understand(said.message.original, Setting(is_fixed=True))
    is_busy = turn.form is COUPLING and turn.state.answers and not turn.is_complete
    if said.reading.mentions("power") or (is_busy and said.reading.has_facts):
        turn.remarks.append(
            turn.t("rival.replaced_whole", name=turn.t.all_of(name_of(r.series, r.size) for r in said.rivals))
        )
        return False
    if turn.form is COUPLING and turn.state.answers:
        shown = turn.t.all_of(filling.selected_sizes(turn)) if turn.is_complete else ""
        turn.lead.append(turn.t("rival.not_the_selection", sizes=shown) if shown else turn.t("rival.not_the_answers"))
    for rival in said.rivals:
        # Only the last can wait for an answer.
        filling.begin(turn, EQUIVALENT, None if rival is said.rivals[-1] else {"series_size": rival.size or None})
        reading = rival_reading(said, rival)
        reading.unread = reading.unread if rival is said.rivals[0] else []
        filling.accept(turn, reading)
    return True


def explain_failure(turn: Turn, said: Understanding) -> None:
    """Beside a duty, the causes come first, with no questions of their own; the duty then checks the size."""
    form, named = FORMS["failure"], said.lookup.sizes if said.lookup else ()
    answers = form.reading_of(said).values | ({"size": named[0]} if named and named[0] in sizes() else {})
    if "symptom" in answers:
        turn.say(form.present(turn.t, answers, form.solve(answers), ())[0].text)
    turn.remarks.append(turn.t("failure.size_next" if "symptom" in answers else "failure.pointer"))


def explain(turn: Turn, term: str) -> None:
    turn.say(turn.t(f"glossary.{term}"))
    filling.return_to_question(turn)


def show_catalogue(turn: Turn, argument: str) -> None:
    family = families().get(argument.upper())
    if argument.upper() == RINGS:
        turn.say(ring_card.ring_list_message(turn.t))
    else:
        turn.say(family_message(turn.t, family) if family else catalogue_message(turn.t))
    filling.return_to_question(turn)


def tap_size(turn: Turn, argument: str) -> None:
    name, _, topic = argument.partition(":")
    if name in sizes() and topic in ("alignment", "machining", "failure"):
        open_tool_by_name(topic, turn, name)
    elif name in sizes() or name in rings():
        answer_lookup(turn, Lookup((name,), topic))

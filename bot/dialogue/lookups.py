"""Questions on the side. Each is answered, and the open question then returns."""

from dataclasses import replace

from bot.dialogue import filling
from bot.dialogue.forms import COUPLING, FORMS
from bot.dialogue.turn import Turn
from bot.reading.rules.products import RINGS, Lookup
from bot.reading.understanding import Setting, Understanding, understand
from bot.views import ring_card
from bot.views.message import Job, Message
from bot.views.size_card import TOPICS, catalogue_message, family_message, size_message
from bot.views.voice import Voice, lines
from engine import families, rings, sizes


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
    # A check needs a coupling's duty, and must not wipe another form's unfinished answers to get one.
    is_free = turn.form is COUPLING or not turn.state.asking
    if lookup.topic == "check" and lookup.sizes and lookup.sizes[0] in sizes() and is_free:
        check_sizes(turn, lookup.sizes)
        return
    if lookup.sizes and not turn.state.asking:
        turn.state.looked_up = lookup.sizes[0]
    turn.emit(lookup_outputs(turn.t, lookup))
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
    for message in COUPLING.verdicts(turn.t, state.answers, names):
        turn.say(message)
    filling.return_to_question(turn)


def open_tool_by_name(name: str, turn: Turn, text: str) -> None:
    open_tool(turn, understand(text, Setting(name, is_fixed=True)))


def open_tool(turn: Turn, said: Understanding) -> None:
    """Start a field tool with whatever the message already says."""
    form, lookup, reading = FORMS[said.form], said.lookup, said.reading
    named = lookup.sizes[0] if lookup and lookup.sizes else None
    on_show = [name for name in filling.sizes_on_show(turn) if name in sizes()]
    filling.begin(turn, form, {"size": named} if named in sizes() else None)
    if on_show and "size" in form.missing(turn.state.answers):
        reading.doubt("size", "size_on_show", [{"size": name} for name in on_show])
    filling.open_with(turn, reading)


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
    if name in sizes() and topic in ("alignment", "machining"):
        open_tool_by_name(topic, turn, name)
    elif name in sizes() or name in rings():
        answer_lookup(turn, Lookup((name,), topic))

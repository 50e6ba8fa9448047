"""Questions on the side. Each is answered, and the open question then returns."""

from bot.dialogue import filling
from bot.dialogue.forms import COUPLING
from bot.dialogue.turn import Turn
from bot.reading.sizes import Lookup
from bot.views.message import Message
from bot.views.size_card import TOPICS, catalogue_message, family_message, size_message
from bot.views.voice import Voice
from engine import families, sizes


def lookup_messages(t: Voice, lookup: Lookup) -> list[Message]:
    if lookup.family:
        names = t.all_of(size.name for size in families()[lookup.family].sizes)
        return [Message(t("lookup.no_such_size", family=lookup.family, sizes=names))]
    topic = lookup.topic if lookup.topic in TOPICS else "card"
    return [size_message(t, sizes()[name], topic) for name in lookup.sizes]


def answer_lookup(turn: Turn, lookup: Lookup) -> None:
    if lookup.topic == "check" and lookup.sizes:
        check_sizes(turn, lookup.sizes)
        return
    for message in lookup_messages(turn.t, lookup):
        turn.say(message)
    filling.return_to_question(turn)


def check_sizes(turn: Turn, names: tuple[str, ...]) -> None:
    """With no finished duty to check against, the sizes wait for its result."""
    state = turn.state
    if state.form != COUPLING.name:
        filling.begin(turn, COUPLING)
    if state.doubts or COUPLING.missing(state.answers):
        state.candidates = list(names)
        turn.lead.append(turn.t("lookup.needs_duty", sizes=turn.t.all_of(names)))
        filling.repeat(turn)
        return
    for message in COUPLING.verdicts(turn.t, state.answers, names):
        turn.say(message)
    filling.return_to_question(turn)


def explain(turn: Turn, term: str) -> None:
    turn.say(turn.t(f"glossary.{term}"))
    filling.return_to_question(turn)


def show_catalogue(turn: Turn, argument: str) -> None:
    family = families().get(argument.upper())
    turn.say(family_message(turn.t, family) if family else catalogue_message(turn.t))
    filling.return_to_question(turn)


def tap_size(turn: Turn, argument: str) -> None:
    name, _, topic = argument.partition(":")
    if name in sizes() and topic in TOPICS:
        answer_lookup(turn, Lookup((name,), topic))

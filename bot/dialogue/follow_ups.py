"""Going on from a tool's result: adding to its answers, or to the tool that it points at."""

from bot.dialogue import filling, lookups, quoting
from bot.dialogue.equivalent_form import DUTY, is_a_shaft
from bot.dialogue.forms import COUPLING, EQUIVALENT, FORMS, QUOTE, TOOLS
from bot.dialogue.state import Finished
from bot.dialogue.turn import Turn
from bot.drives.drive import SHAFTS
from bot.reading.lexer import lex
from bot.reading.result import Reading
from bot.reading.symptoms import symptoms_in
from bot.reading.understanding import Understanding
from bot.views import questions
from bot.views.message import Button, Message, grid
from engine import families, sizes


def tap(turn: Turn, finished: Finished, action: str, argument: str) -> bool:
    form, (slot, _, value) = FORMS[finished.form], argument.partition(":")
    slots = form.changeable(finished.answers)
    if action == "retake":
        filling.open_form(turn, form, {name: v for name, v in finished.answers.items() if name not in form.readings})
    elif not slot:
        turn.say(questions.change_menu(turn.t, slots, finished.answers, "again"))
    elif slot not in slots:
        return False
    else:
        filling.begin(turn, form, finished.answers)
        if reading := value and form.slots[slot].read(lex(value)):
            filling.accept(turn, reading)
        else:
            filling.ask(turn, slot)
    return True


def _asks_to_mix_parts(said: Understanding) -> bool:
    """ "A aranha de vocês serve nele?", "can I change only the element?"."""
    message = said.message
    is_of_something_else = said.wishes or symptoms_in(message) or said.rivals or said.states_a_load
    return bool(message.intents_of("part")) and said.has("?", "topic.check") and not is_of_something_else


def answer_in_words(turn: Turn, said: Understanding) -> bool:
    """Right after a tool's result, a message that can only add to its answers, correct them, or ask about it."""
    finished = turn.state.finished
    is_at_a_question = turn.state.asking and turn.state.answers
    if finished is None or not turn.may_follow_up or is_at_a_question:
        return False
    form = FORMS[finished.form]
    if form is EQUIVALENT and _asks_to_mix_parts(said):
        turn.say(turn.t("rival.parts_do_not_mix"))
        turn.state.may_follow_up = True
        return True
    if form is QUOTE:
        return quoting.correct_sent_quote(turn, said, finished)
    lacking = form.optional(finished.answers) if said.has("number") else []
    open_slots = [form.slots[slot] for slot in lacking if slot not in finished.answers]
    readings = [reading for slot in open_slots if (reading := slot.read(said.message)) and reading.has_facts]
    if corrected := form.correction(said.message, finished.answers):
        readings = [corrected]
    if not readings:
        return False
    filling.begin(turn, form, finished.answers)
    options = [reading.values for reading in readings if reading.values]
    if len(options) > 1:
        readings = [Reading().doubt(open_slots[0].name, "which_figure", options)]
    filling.accept(turn, readings[0])
    return True


def open_next(turn: Turn, name: str) -> None:
    if name in TOOLS:
        finished = turn.state.finished
        filling.open_form(turn, TOOLS[name], _speed_of(finished) if name == "shims" else None)
    else:
        _size_from_the_duty(turn)


def _speed_of(finished: Finished | None) -> dict[str, float]:
    return {"rpm": finished.answers["rpm"]} if finished and finished.answers.get("rpm") else {}


def _size_from_the_duty(turn: Turn) -> None:
    """A selection under way goes on. A new one starts with what was said beside another maker's coupling."""
    state, finished = turn.state, turn.state.finished
    if turn.form is COUPLING and state.answers and not turn.is_complete:
        filling.repeat(turn)
        return
    answers = finished.answers if finished and finished.form == EQUIVALENT.name else {}
    values, shafts = dict(answers.get(DUTY, {})), answers.get("shafts") or []
    # Those of the first message are known to be the motor's or the machine's; later ones come in that order.
    if len(shafts) == len(SHAFTS["none"]) and set(shafts) != {v for slot, v in values.items() if is_a_shaft(slot)}:
        values = {slot: value for slot, value in values.items() if not is_a_shaft(slot)}
        values |= dict(zip(SHAFTS["none"], shafts, strict=True))
    state.finished = None
    filling.begin(turn, COUPLING)
    filling.open_with(turn, Reading(values))


def pick_size(turn: Turn, argument: str) -> None:
    """For a tool that needs one: the family, and then the size."""
    t, (topic, _, family) = turn.t, argument.partition(":")
    if topic == "alignment":
        lookups.open_tool_by_name(topic, turn, "")
        return
    if topic not in lookups.AWAITED:
        return
    named = [size.name for size in families()[family].sizes] if family in families() else filling.sizes_on_show(turn)
    choices = [Button(name, f"size:{name}:{topic}") for name in named if name in sizes()]
    choices += [Button(name, f"pick:{topic}:{name}") for name in families() if not family]
    unknown = Button(t.plain("button.dont_know"), "open:duty" if topic == "check" else "open:identify")
    other = Button(t.plain("button.other_maker"), "open:equivalent")
    turn.state.awaited_topic = topic
    turn.say(Message(t("ask.size"), [*grid(choices, 4), [unknown, other]], replaces=bool(family)))

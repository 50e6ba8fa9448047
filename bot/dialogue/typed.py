"""Routes an understood message: an answer, a whole duty, a correction or a question on the side."""

import re

from bot.dialogue import asides, filling, follow_ups, lookups, quoting, selling, several
from bot.dialogue.events import Count, Text
from bot.dialogue.forms import COUPLING, FORMS
from bot.dialogue.state import Source
from bot.dialogue.turn import Turn
from bot.reading.answers import lone_figure, means, says_dont_know, slots_named
from bot.reading.items import Lexed
from bot.reading.result import STRAY, Reading
from bot.reading.symptoms import keeps_failing
from bot.reading.understanding import REPAIRS, Setting, Understanding, understand

_SOURCES_KEPT = 20
_SHAFTS = ("driver_shaft", "driven_shaft")


def understand_in_context(turn: Turn, text: str) -> Understanding:
    has_answers = bool(turn.state.answers)
    is_busy, has_a_duty = has_answers and not turn.is_complete, has_answers and not turn.form.is_tool
    return understand(text.strip(), Setting(turn.form.name, is_busy=is_busy, has_a_duty=has_a_duty))


def handle_text(turn: Turn, said: Understanding, message_id: int | None = None) -> None:
    state, asked = turn.state, turn.state.asking
    if asked == STRAY and _settle_stray(turn, said):
        return
    if follow_ups.answer_in_words(turn, said):
        return
    answer = _as_answer(turn, said.message, asked)
    reading = answer or _as_anything(turn, said)
    if reading is None:
        return
    if asked == "machine" and _is_an_unknown_name(reading, said.message):
        turn.outputs.append(Count("unknown_machine", " ".join(said.message.saying)))
    if message_id is not None:
        source = Source(asked=state.asking, values=dict(reading.values))
        state.sources = dict([*state.sources.items(), (message_id, source)][-_SOURCES_KEPT:])
    filling.accept(turn, reading)
    if answer is None and turn.is_complete:
        asides.after_result(turn, said)


def _is_an_unknown_name(reading: Reading, message: Lexed) -> bool:
    """Only a few plain words are counted, which keeps phone numbers and addresses out of the figures."""
    doubt = reading.doubts.get("machine")
    is_similar = doubt is not None and doubt.why == "similar_machine"
    is_unknown = "machine" in reading.problems or is_similar or "unlisted_machine" in reading.notes
    is_plain = all(item.has("word", "machine") for item in message.items)
    return is_unknown and is_plain and bool(re.fullmatch(r"[a-z]{2,20}(?: [a-z]{1,20}){0,3}", " ".join(message.saying)))


def handle_edit(turn: Turn, event: Text) -> None:
    """Only what the edit changed is applied, so that later corrections stand."""
    state, source = turn.state, turn.state.sources.get(event.message_id or 0)
    # A tool's later questions rest on its earlier answers, which "back" may have undone.
    is_undone = turn.form.is_tool and source and source.asked not in turn.form.changeable(state.answers)
    if source is None or is_undone:
        turn.say(turn.t("nav.old_edit"))
        return
    said = understand(event.text.strip(), Setting(turn.form.name, is_fixed=True))
    reading = _as_answer(turn, said.message, source.asked) or _as_duty(turn, said, source.asked)
    if reading.is_empty or len(said.drives) > 1:
        turn.say(turn.t("nav.edit_not_understood"))
        return
    earlier, source.values = source.values, dict(reading.values)
    reading.values = {slot: value for slot, value in source.values.items() if earlier.get(slot, ...) != value}
    gone = [slot for slot in earlier if not reading.mentions(slot) and slot not in source.values]
    reading.dropped |= {slot for slot in gone if state.answers.get(slot, ...) == earlier[slot]}
    # A refused edit leaves the answer, so the message still stands for it.
    source.values |= {slot: earlier[slot] for slot in reading.problems if slot in earlier}
    if not reading.is_empty or reading.dropped or reading.unread:
        filling.accept(turn, reading)


def handle_unreadable(turn: Turn) -> None:
    if turn.state.asking:
        filling.accept(turn, Reading().refuse(turn.state.asking, "not_text"))
    else:
        turn.say(turn.t("nav.not_text"))


def _settle_stray(turn: Turn, said: Understanding) -> bool:
    """ "Ignora", or "é a potência", in answer to the question about a number."""
    doubt = next(doubt for doubt in turn.state.doubts if doubt.slot == STRAY)
    if "number" in said.message.tags and not said.reading.is_empty:
        return False
    named = slots_named(said.message)
    options = [option for option in doubt.options if option and option.keys() <= named]
    if means(said.message, "ignore") or means(said.message, "no") or says_dont_know(said.message):
        options = [{}]
    elif means(said.message, "yes"):
        options = doubt.options[:-1]
    if len(options) == 1:
        filling.choose(turn, doubt, options[0])
    return len(options) == 1


def _as_answer(turn: Turn, message: Lexed, asked: str | None) -> Reading | None:
    """The message as nothing but the answer to one question."""
    if asked is None:
        return None
    slot, doubt = turn.form.slots[asked], next((doubt for doubt in turn.state.doubts if doubt.slot == asked), None)
    lone = lone_figure(message)
    if doubt and doubt.why == "cylinders" and lone and lone.unit is None:
        reading = understand(f"{lone.number.smallest:g} cyl").reading
        return reading if "driver" in reading.values else None
    if doubt and len(doubt.options) == 1 and (means(message, "yes") or means(message, "agreed")):
        return Reading(dict(doubt.options[0]))
    shafts = [name for name in turn.form.required(turn.state.answers) if name.endswith("_shaft")]
    if asked in shafts[1::2] and means(message, "same"):
        other = turn.state.answers.get(shafts[shafts.index(asked) - 1])
        return Reading().take(asked, other) if other else None
    if slot.explained and says_dont_know(message):
        return Reading().doubt(asked, f"unknown_{asked}", [] if slot.worst is None else [{asked: slot.worst}])
    return slot.read(message)


def _as_anything(turn: Turn, said: Understanding) -> Reading | None:
    """None when the message was dealt with here, and answers nothing."""
    state, form, lookup = turn.state, FORMS[said.form], said.lookup
    if quoting.amend_quote(turn, said):
        return None
    if form.is_tool and form is not turn.form:
        if said.form in REPAIRS or not (said.reading.is_empty and asides.answer_request(turn, said)):
            lookups.open_tool(turn, said)
        return None
    if said.wishes & {"price", "stock"} and (said.rivals or said.states_a_load) and not turn.context.prices:
        turn.remarks.append(selling.no_prices_text(turn))
    if form is COUPLING and said.states_a_load and keeps_failing(said.message):
        lookups.explain_failure(turn, said)
    if lookups.answer_rivals(turn, said):
        return None
    if selling.answer_sale(turn, said):
        asides.after_result(turn, said)
        return None
    if lookup and form.is_tool and state.answers and (corrected := form.correction(said.message, state.answers)):
        return corrected
    if lookup and not (lookup.sizes and said.states_a_load) and not (form.is_tool and said.reading.values):
        lookups.answer_lookup(turn, lookup)
        return None
    if not said.states_facts and asides.answer_request(turn, said):
        return None
    is_finished = turn.is_complete
    if form is not turn.form:
        filling.begin(turn, form)
        is_finished = False
    reading = _as_duty(turn, said, state.asking)
    if reading.is_empty and not (reading.unread and state.answers and said.has("concern", "owner", "condition")):
        return _not_understood(turn, said)
    # A second customer's message must not inherit the first one's shafts.
    is_another = (is_finished and form.is_another_duty(reading) and not said.is_a_change) or said.is_about_another
    if state.form is None or (is_another and state.answers):
        if state.form:
            turn.lead.append(turn.t("nav.another_duty"))
        filling.begin(turn, form)
    several.queue(turn, said.drives[1:])
    if lookup and form is COUPLING:
        state.candidates = list(lookup.sizes)
    return reading


def _as_duty(turn: Turn, said: Understanding, asked: str | None) -> Reading:
    reading, slot = turn.form.reading_of(said), turn.form.slots[asked] if asked else None
    if asked in _SHAFTS and reading.strays and (both := _as_both_shafts(turn, said)):
        return both
    if slot is None or reading.mentions(slot.name):
        return reading
    if lone_figure(said.message) and reading.strays and slot.name != STRAY:  # A number, where a name was asked for.
        return Reading().refuse(slot.name, slot.expects)
    if slot.name == "ad_machine":  # A name here is never a change of the driven machine.
        reading.values.pop("machine", None)
        reading.doubts.pop("machine", None)
    if reading.is_empty and slot.search:
        return slot.search(slot.name, said.message) or reading
    return reading


def _as_both_shafts(turn: Turn, said: Understanding) -> Reading | None:
    """Asked for a shaft, people leave the word out: "38 no motor e 40 no exaustor"."""
    if not said.message.items[0].number:
        return None
    reading = understand(f"ø {said.message.text}", Setting(turn.form.name, is_fixed=True)).reading
    return reading if not reading.strays and reading.values.keys() >= set(_SHAFTS) else None


def _not_understood(turn: Turn, said: Understanding) -> Reading | None:
    state, t = turn.state, turn.t
    if said.has("ring", "ring_model", "coupling") and not state.answers:
        filling.open_form(turn, turn.form)
    elif asides.answer_small_talk(turn, said):
        pass
    elif state.form is None:
        filling.begin(turn, COUPLING)
        turn.lead += [t("greeting"), t("nav.not_understood")]
        filling.advance(turn)
    elif state.asking:
        return Reading().refuse(state.asking, turn.form.slots[state.asking].expects)
    else:
        turn.say(t("nav.not_understood"))
    return None

"""Typed text that is not a command: an answer, a whole duty, a correction or a question on the side."""

import re

from bot.dialogue import filling, lookups
from bot.dialogue.events import Count, Text
from bot.dialogue.forms import COUPLING, form_for, states_a_load
from bot.dialogue.state import Source
from bot.dialogue.turn import Turn
from bot.reading.choices import plain, says_dont_know
from bot.reading.measures import tool_asked_for
from bot.reading.remarks import correction_of, is_correction, is_greeting, is_thanks, says_the_same
from bot.reading.result import Reading
from bot.reading.ring_names import is_about_couplings, is_about_rings
from bot.reading.sizes import read_lookup, read_term

_SOURCES_KEPT = 20


def handle_text(turn: Turn, event: Text) -> None:
    state, text = turn.state, event.text.strip()
    asked = state.asking
    reading = _as_answer(turn, text, asked) or _as_anything(turn, text)
    if reading is None:
        return
    if asked == "machine" and _is_an_unknown_name(reading, text):
        turn.outputs.append(Count("unknown_machine", plain(text)))
    if event.message_id is not None:
        source = Source(asked=state.asking, values=dict(reading.values))
        state.sources = dict([*state.sources.items(), (event.message_id, source)][-_SOURCES_KEPT:])
    filling.accept(turn, reading)


def _is_an_unknown_name(reading: Reading, text: str) -> bool:
    """Only a few plain words are counted, which keeps phone numbers and addresses out of the figures."""
    doubt = reading.doubts.get("machine")
    is_unknown = "machine" in reading.problems or (doubt is not None and doubt.why == "similar_machine")
    return is_unknown and bool(re.fullmatch(r"[a-z]{2,20}(?: [a-z]{1,20}){0,3}", plain(text)))


def handle_edit(turn: Turn, event: Text) -> None:
    """Only what the edit changed is applied, so that later corrections stand."""
    state, text = turn.state, event.text.strip()
    source = state.sources.get(event.message_id or 0)
    if source is None:
        turn.say(turn.t("nav.old_edit"))
        return
    reading = _as_answer(turn, text, source.asked) or _as_duty(turn, text, source.asked)
    if reading.is_empty:
        turn.say(turn.t("nav.edit_not_understood"))
        return
    earlier, source.values = source.values, dict(reading.values)
    reading.values = {slot: value for slot, value in source.values.items() if earlier.get(slot, ...) != value}
    gone = [slot for slot in earlier if not reading.mentions(slot) and slot not in source.values]
    reading.dropped |= {slot for slot in gone if state.answers.get(slot, ...) == earlier[slot]}
    # A refused edit leaves the answer, so the message still stands for it.
    source.values |= {slot: earlier[slot] for slot in reading.problems if slot in earlier}
    if not reading.is_empty or reading.dropped:
        filling.accept(turn, reading)


def handle_unreadable(turn: Turn) -> None:
    if turn.state.asking:
        filling.accept(turn, Reading().refuse(turn.state.asking, "not_text"))
    else:
        turn.say(turn.t("nav.not_text"))


def _as_answer(turn: Turn, text: str, asked: str | None) -> Reading | None:
    """The text as nothing but the answer to one question."""
    if asked is None:
        return None
    slot = turn.form.slots[asked]
    if text.isdecimal() and any(doubt.slot == asked and doubt.why == "cylinders" for doubt in turn.state.doubts):
        reading = turn.form.read(f"{text} cylinders")
        return reading if reading.has_facts else None
    shafts = [name for name in turn.form.required(turn.state.answers) if name.endswith("_shaft")]
    if asked in shafts[1::2] and says_the_same(text):
        other = turn.state.answers.get(shafts[shafts.index(asked) - 1])
        return Reading().take(asked, other) if other else None
    if slot.explained and says_dont_know(text):
        return Reading().doubt(asked, f"unknown_{asked}", [] if slot.worst is None else [{asked: slot.worst}])
    return slot.read(text)


def _as_anything(turn: Turn, text: str) -> Reading | None:
    """None when the text was dealt with here, and answers nothing."""
    state = turn.state
    if term := read_term(text):
        lookups.explain(turn, term)
        return None
    tool = tool_asked_for(text)
    # "Eixo do motor 42, chaveta 12" in a duty asks for no tool.
    if tool and tool != state.form and not _is_about_the_selection(turn, text):
        lookups.open_tool(tool, turn, text)
        return None
    if turn.form.is_tool and not (reading := _as_duty(turn, text, state.asking)).is_empty:
        return reading
    lookup = read_lookup(text)
    is_finished = turn.is_complete
    form = form_for(text, turn.form, is_busy=bool(state.answers) and not is_finished)
    if lookup and not (lookup.sizes and states_a_load(form.read(text))):
        lookups.answer_lookup(turn, lookup)
        return None
    if form is not turn.form:
        filling.begin(turn, form)
        is_finished = False
    reading = _as_duty(turn, text, state.asking)
    if reading.is_empty and (is_about_rings(text) or is_about_couplings(text)) and not state.answers:
        filling.open_form(turn, form)
        return None
    if reading.is_empty:
        return _not_understood(turn, text)
    # A second customer's message must not inherit the first one's shafts.
    if state.form is None or (is_finished and turn.form.is_another_duty(reading) and not is_correction(text)):
        if state.form:
            turn.lead.append(turn.t("nav.another_duty"))
        filling.begin(turn, turn.form)
    if lookup and turn.form is COUPLING:
        state.candidates = list(lookup.sizes)
    return reading


def _is_about_the_selection(turn: Turn, text: str) -> bool:
    reading = form_for(text).read(text)
    names_a_shaft = any(slot.endswith("shaft") for slot in reading.values) and turn.state.asking
    return states_a_load(reading) or bool(names_a_shaft and tool_asked_for(text.split()[0]) is None)


def _as_duty(turn: Turn, text: str, asked: str | None) -> Reading:
    form = turn.form
    if (value := correction_of(text)) and (reading := _as_bare_correction(turn, value)):
        return reading
    reading = form.read(text)
    slot = form.slots[asked] if asked else None
    if slot is None or reading.mentions(slot.name):
        return reading
    if slot.name == "ad_machine":  # A name here is never a change of the driven machine.
        reading.values.pop("machine", None)
        reading.doubts.pop("machine", None)
    # "20 eu acho": a stray number may be the answer, if the user says so.
    stray = slot.read(reading.unused[0]) if len(reading.unused) == 1 and slot.expects == "not_a_number" else None
    if stray and slot.name in stray.values:
        reading.unused = []
        return reading.doubt(slot.name, "confirm", [stray.values])
    if reading.is_empty and slot.search:
        return slot.search(slot.name, text) or reading
    return reading


def _as_bare_correction(turn: Turn, number: str) -> Reading | None:
    """ "Na verdade são 15" does not say which answer it corrects."""
    state, form = turn.state, turn.form
    slots = [form.slots[name] for name in reversed(state.answers) if name in form.slots]
    readings = [slot.read(number) for slot in slots if slot.expects == "not_a_number"]
    options = [reading.values for reading in readings if reading and reading.values]
    return Reading().doubt(next(iter(options[0])), "which_answer", options) if options else None


def _not_understood(turn: Turn, text: str) -> Reading | None:
    state, t = turn.state, turn.t
    if is_thanks(text) and not state.asking:
        turn.say(t("nav.welcome"))
    elif is_greeting(text) and state.asking:
        filling.repeat(turn)
    elif state.form is None or is_greeting(text):
        filling.begin(turn, COUPLING)
        turn.lead += [t("greeting")] if is_greeting(text) else [t("greeting"), t("nav.not_understood")]
        filling.advance(turn)
    elif state.asking:
        return Reading().refuse(state.asking, turn.form.slots[state.asking].expects)
    else:
        turn.say(t("nav.not_understood"))
    return None

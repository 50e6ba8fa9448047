"""The state machine's transitions.

Invariants:
- The next question is the first doubt, else the first empty required slot; with neither comes the result.
- The revision rises whenever answers or doubts change, which retires every earlier question's buttons.
- A refused answer changes nothing.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from bot.dialogue.events import Count, Record
from bot.dialogue.form import Form
from bot.dialogue.forms import COUPLING, FORMS
from bot.dialogue.offers import with_offer
from bot.dialogue.state import Finished, Parked, Shown, open_question
from bot.dialogue.turn import Turn
from bot.reading.result import STRAY, UNREAD, Answers, Doubt, Reading
from bot.views import questions
from bot.views.markup import to_plain
from bot.views.message import Message
from bot.views.values import problem_line, remark_lines, slot_name, value_text
from bot.views.voice import Markup, below_headline, lines

_UNDO_DEPTH = 20
_UNREAD_KEPT = 12


def begin(turn: Turn, form: Form | None, answers: Answers | None = None) -> None:
    state = turn.state
    if not (form and form.is_tool):
        if not turn.form.is_tool and (question := open_question(state)):
            turn.outputs.append(Count("gave_up", question))
        state.parked = None
        if state.answers or form is None:  # A photo waiting for confirmation belongs to the selection that ends.
            state.plate = None
    elif not turn.form.is_tool:
        state.parked = Parked(form=state.form, answers=state.answers, doubts=state.doubts, undo=state.undo)
    state.form, state.answers = form.name if form else None, dict(answers or {})
    state.doubts, state.undo, state.asking = [], [], None
    state.sources, state.candidates = {}, []
    if not ((form and form.is_tool) or state.parked):
        state.steps_given, state.waiting = [], []
    state.revision += 1


def open_form(turn: Turn, form: Form, answers: Answers | None = None) -> None:
    begin(turn, form, answers)
    advance(turn)


def open_with(turn: Turn, reading: Reading) -> None:
    """Go on from a form that has just begun, with whatever its first message says."""
    if reading.has_facts:
        accept(turn, reading)
    else:
        turn.lead += [problem_line(turn.t, problem) for problem in reading.problems.values()]
        turn.unread = reading.unread if turn.form.is_tool else []
        advance(turn)


def next_drive(turn: Turn) -> bool:
    state = turn.state
    if not state.waiting:
        return False
    (drive, *rest), steps_given = state.waiting, state.steps_given
    begin(turn, COUPLING)
    state.waiting, state.steps_given, state.doubts = rest, steps_given, drive.doubts
    turn.title, turn.remarks = Markup(drive.title), list(map(Markup, drive.remarks))
    _take(turn, Reading(drive.values, unread=drive.unread))
    advance(turn)
    return True


def _hand_back(turn: Turn) -> None:
    """After a tool, the selection goes on where it stood."""
    state, parked = turn.state, turn.state.parked
    begin(turn, FORMS[parked.form] if parked and parked.form else None)
    if parked:
        state.answers, state.doubts, state.undo = parked.answers, parked.doubts, parked.undo
    if state.doubts or (state.answers and turn.form.missing(state.answers)):
        advance(turn)
    elif not state.answers:
        state.form = None


def accept(turn: Turn, reading: Reading) -> None:
    """Take what was read, show how it was read, and go on."""
    state, t = turn.state, turn.t
    reading.dropped |= {slot for slot, values in reading.denied.items() if state.answers.get(slot, ...) in values}
    is_withdrawal = bool(reading.dropped)
    turn.form.settle(reading, state.answers, state.asking)
    problems = [problem_line(t, problem) for problem in reading.problems.values()]
    if problems and not (reading.has_facts or is_withdrawal):
        turn.say(lines(*problems))
        return
    _take(turn, reading)
    turn.lead += problems
    turn.remarks += remark_lines(t, reading)
    turn.emit(turn.form.illustrations(reading))
    advance(turn)


def _take(turn: Turn, reading: Reading) -> None:
    state, before = turn.state, turn.state.answers
    if not (before or state.undo or turn.form.is_tool):
        turn.outputs.append(Count("started", turn.form.name))
    if not turn.form.is_tool:
        state.looked_up = None
    state.undo = [*state.undo, before][-_UNDO_DEPTH:]
    state.answers = _merged(turn.form, before, reading)
    if reading.unread:
        turn.unread = reading.unread
        state.answers[UNREAD] = list(dict.fromkeys([*before.get(UNREAD, ()), *reading.unread]))[:_UNREAD_KEPT]
    doubts = [doubt for doubt in state.doubts if not _is_settled(doubt, reading)]
    doubts += [*reading.doubts.values(), *reading.stray_doubts]
    # A number of unknown meaning comes first, as it may be what another question is after.
    order = [STRAY, *turn.form.slots]
    state.doubts = sorted(doubts, key=lambda doubt: order.index(doubt.slot))
    state.revision += 1
    _show_changes(turn, before, reading.values)


def _is_settled(doubt: Doubt, reading: Reading) -> bool:
    if doubt.slot == STRAY:
        return any(option and _figures(option) <= _figures(reading.values) for option in doubt.options)
    return doubt.slot in (*reading.values, *reading.doubts, *reading.dropped)


def _figures(values: Answers) -> set[float]:
    found = (value[0] if isinstance(value, list) else value for value in values.values())
    return {figure for figure in found if isinstance(figure, float)}


def choose(turn: Turn, doubt: Doubt, option: Answers) -> None:
    turn.state.doubts.remove(doubt)
    accept(turn, Reading(dict(option)))


def confirm_unread(turn: Turn) -> bool:
    """The person says that the words which were quoted back change nothing."""
    if UNREAD not in turn.state.answers:
        return False
    accept(turn, Reading(dropped={UNREAD}))
    return True


def _merged(form: Form, before: Answers, reading: Reading) -> Answers:
    values = reading.values
    changed = [slot for slot, value in values.items() if slot in form.slots and before.get(slot, value) != value]
    outdated = {name for slot in changed for name in form.slots[slot].dependents}
    return reading.applied_to({slot: value for slot, value in before.items() if slot not in outdated})


def _show_changes(turn: Turn, before: Answers, values: Answers) -> None:
    t = turn.t
    for slot in turn.form.slots:
        if slot in values:
            name, new = slot_name(t, slot), value_text(t, slot, values[slot])
            if before.get(slot, values[slot]) != values[slot]:
                turn.lead.append(t("echo.changed", slot=name, old=value_text(t, slot, before[slot]), new=new))
            else:
                turn.echoes.append(t("echo.taken", slot=name, value=new))


def advance(turn: Turn) -> None:
    state = turn.state
    waiting = [doubt.slot for doubt in state.doubts] or turn.form.missing(state.answers)
    if waiting:
        ask(turn, waiting[0])
    else:
        conclude(turn)


def ask(turn: Turn, slot: str) -> None:
    state, form, t = turn.state, turn.form, turn.t
    state.asking = slot
    if state.listing:
        state.listing.is_last_asked = False
    text, choices = form.question(t, slot, state.answers), form.buttons(t, slot, state.answers)
    if doubt := next((doubt for doubt in state.doubts if doubt.slot == slot), None):
        why = t(f"doubt.{doubt.why}", slot=slot_name(t, slot), quoted=doubt.quoted)
        text, choices = (why, questions.doubt_choices(t, doubt)) if doubt.options else (lines(why, text), choices)
    message = questions.question(t, slot, text, choices, can_go_back=bool(state.undo or state.answers or form.is_tool))
    early = None if state.doubts else form.early_text(t, state.answers)
    turn.say(questions.with_early_answer(t, message, slot, early) if early else message)


def skip_to_result(turn: Turn) -> bool:
    """After an early answer: what is still missing is unknown, and the result calls it assumed."""
    state = turn.state
    if state.doubts or not turn.form.early_text(turn.t, state.answers):
        return False
    accept(turn, Reading(dict.fromkeys(turn.form.missing(state.answers))))
    return True


def conclude(turn: Turn) -> None:
    turn.state.asking, turn.echoes = None, []
    if turn.form.is_tool:
        _conclude_tool(turn)
    else:
        _conclude_selection(turn)


def _conclude_tool(turn: Turn) -> None:
    state, form = turn.state, turn.form
    first, *others = form.finish(turn.t, state.answers, turn.context)
    if isinstance(first, Message):
        first, turn.remarks = replace(first, text=below_headline(first.text, *turn.remarks)), []
    turn.unread = state.answers.get(UNREAD, [])
    turn.emit([first, *others])
    if not (state.parked and state.parked.answers):
        state.looked_up = form.size_found(state.answers) or state.looked_up
    if answers := form.kept({slot: value for slot, value in state.answers.items() if slot != UNREAD}, others):
        state.finished, state.may_follow_up = Finished(form=form.name, answers=answers, revision=state.revision), True
    _hand_back(turn)


def _conclude_selection(turn: Turn) -> None:
    state, form = turn.state, turn.form
    results = _put_on_record(turn)
    if (tag := state.answers.get("tag")) and not any(tag in to_plain(line) for line in turn.lead):
        turn.remarks.append(turn.t("result.tag", tag=tag))
    verdicts = form.verdicts(turn.t, state.answers, state.candidates) if state.candidates else []
    plain = form.present(turn.t, state.answers, results, state.steps_given)
    messages = [with_offer(turn, message, r, form.size_of(r)) for message, r in zip(plain, results, strict=True)]
    remarks, turn.remarks, state.candidates = turn.remarks, [], []
    messages[0] = replace(messages[0], text=below_headline(messages[0].text, *remarks))
    is_open = _add_open_ends(turn, messages) or any(getattr(result, "queries", ()) for result in results)
    if state.waiting and is_open:
        messages[-1] = questions.with_next_drive(turn.t, messages[-1])
    for verdict in verdicts:
        turn.say(verdict)
    for index, message in enumerate(messages):
        turn.say(message, index)
    state.looked_up = None
    state.steps_given = [name for result in results if (name := form.steps_name(result))]
    if not is_open:
        next_drive(turn)


def _add_open_ends(turn: Turn, messages: list[Message]) -> bool:
    """Above a result, every word that is still unread; below it, the button that lets them go."""
    unread = turn.state.answers.get(UNREAD)
    if not unread:
        return False
    turn.unread = unread
    turn.lead.insert(0, turn.t("unread.confirm"))
    messages[-1] = questions.with_confirmation(turn.t, messages[-1])
    return True


def results_of(shown: Shown) -> Sequence[Any]:
    form = FORMS[shown.form]
    return form.revive(shown.kept) if shown.kept else form.solve(shown.answers)


def sizes_on_show(turn: Turn) -> list[str]:
    """The size last looked up; else that of each coupling in the result."""
    return [turn.state.looked_up] if turn.state.looked_up else selected_sizes(turn)


def selected_sizes(turn: Turn) -> list[str]:
    if (shown := turn.state.shown) is None:
        return []
    results = enumerate(results_of(shown))
    found = (FORMS[shown.form].size_of(result, shown.families.get(index, "")) for index, result in results)
    return list(dict.fromkeys(filter(None, found)))


def _put_on_record(turn: Turn) -> Sequence[Any]:
    """A changed duty is a new record; a changed tag only renames the one on show."""
    state, shown = turn.state, turn.state.shown
    if shown and (shown.form, shown.answers) == (state.form, state.answers):
        shown.families, shown.last_opened = {}, 0
        return results_of(shown)
    untagged = {"tag": None, UNREAD: None}
    if shown and state.undo and (shown.form, shown.answers | untagged) == (state.form, state.answers | untagged):
        shown.answers = state.answers
    else:
        key = max(round(turn.context.now * 1e6), ((shown and shown.record) or 0) + 1)
        shown = state.shown = Shown(form=turn.form.name, answers=state.answers, revision=state.revision, record=key)
    results = results_of(shown)
    if shown.revision == state.revision:
        turn.outputs += [Count("selected", turn.form.size_of(result) or "none") for result in results]
    stored = [result.model_dump(mode="json", exclude_defaults=True) for result in results]
    turn.outputs.append(Record(key=shown.record or 0, form=shown.form, answers=shown.answers, results=stored))
    return results


def return_to_question(turn: Turn) -> None:
    if turn.state.asking:
        ask(turn, turn.state.asking)


def repeat(turn: Turn) -> None:
    """Show again where the conversation stands."""
    if turn.state.asking:
        ask(turn, turn.state.asking)
    else:
        advance(turn)


def is_changing_an_answer(turn: Turn) -> bool:
    return bool(turn.state.asking) and turn.is_complete


def go_back(turn: Turn) -> None:
    state = turn.state
    if state.form is None:
        begin(turn, turn.form)
    elif is_changing_an_answer(turn):
        pass
    elif state.undo:
        state.answers, state.doubts = state.undo.pop(), []
        state.revision += 1
    else:
        turn.lead.append(turn.t("nav.nothing_before"))
    advance(turn)


def cancel(turn: Turn) -> None:
    if is_changing_an_answer(turn):
        turn.lead.append(turn.t("nav.change_cancelled"))
        conclude(turn)
    elif turn.form.is_tool:
        turn.say(turn.t("nav.tool_cancelled"))
        _hand_back(turn)
    else:
        begin(turn, None)
        turn.say(questions.cancelled(turn.t))

"""Button taps. The data is "revision.result:action:argument" and is trusted no more than typed text."""

import re
from collections.abc import Callable

from bot.dialogue import commands, filling, history, lookups, plates, queries, result_tools, uploads
from bot.dialogue.events import Toast
from bot.dialogue.forms import COUPLING, FORMS, RING
from bot.dialogue.state import Shown
from bot.dialogue.turn import Turn
from bot.reading.choices import pick
from bot.reading.result import Reading
from bot.views import questions

_DATA = re.compile(r"(\d{1,9})\.(\d):([a-z]{1,12}):?(.{0,64})", re.ASCII)
# These mean the same however old the message is.
_TIMELESS: dict[str, Callable[[Turn, str], None]] = {
    "language": commands.language,
    "family": lookups.show_catalogue,
    "size": lookups.tap_size,
    "history": history.show_history,
    "reopen": history.reopen,
    "template": uploads.send_template,
}
_TYPED = {
    r"alterar|mudar|change|edit": "change",
    r"(?:ver )?calculo|calculation|por que\??|why\??": "view:calculation:",
    r"mais|more": "more",
    r"(?:ficha(?: em)? )?pdf|ficha|(?:pdf )?datasheet": "datasheet",
    r"compartilhar|share|whatsapp": "share",
    r"desenho|drawing": "drawing",
    r"usinagem|machining": "machining",
    r"tag|cliente|customer": "edit:tag",
}


def handle_tap(turn: Turn, data: str, is_confirming_forget: bool) -> None:
    match = _DATA.fullmatch(data)
    if match and match[3] == "forget" and is_confirming_forget:
        history.settle_forget(turn, match[4] == "yes")
    elif not (match and _dispatch(turn, int(match[1]), int(match[2]), match[3], match[4])):
        turn.outputs.append(Toast(turn.t.plain("nav.stale_button")))


def tap_by_name(turn: Turn, text: str) -> bool:
    """After a result, its buttons can be typed."""
    shown, action = turn.state.shown, pick(text, _TYPED)
    if shown is None or action is None or turn.state.asking:
        return False
    name, _, argument = action.partition(":")
    index = shown.last_opened
    if name == "drawing" and turn.state.looked_up:
        lookups.tap_size(turn, f"{turn.state.looked_up}:drawing")
        return True
    if name == "drawing":
        results = range(len(filling.results_of(shown)))
        return all(_on_result(turn, shown, each, name, shown.families.get(each, "")) for each in results)
    family = shown.families.get(index, "")
    if name in ("datasheet", "share"):
        result = filling.results_of(shown)[index]
        result_tools.TOOLS[name](turn, result_tools.Subject(shown, index, result, family, turn.state.looked_up))
        return True
    return _on_result(turn, shown, index, name, argument + family if name != "edit" else argument)


def _dispatch(turn: Turn, revision: int, result: int, action: str, argument: str) -> bool:
    state = turn.state
    if action in _TIMELESS:
        _TIMELESS[action](turn, argument)
        return True
    if action == "plate":
        return plates.tap_plate(turn, argument)
    if revision == state.revision and _on_question(turn, action, argument):
        return True
    shown = state.shown
    return shown is not None and revision >= shown.revision and _on_result(turn, shown, result, action, argument)


def _on_question(turn: Turn, action: str, argument: str) -> bool:
    state = turn.state
    slot, _, value = argument.partition(":")
    if action == "start" and state.form is None:
        filling.open_form(turn, COUPLING)
    elif slot != state.asking:
        return False
    elif action == "answer" and (reading := turn.form.slots[slot].read(value)):
        filling.accept(turn, reading)
    elif action == "option":
        doubt = next((doubt for doubt in state.doubts if doubt.slot == slot), None)
        if doubt is None or not value.isdecimal() or int(value) >= len(doubt.options):
            return False
        state.doubts.remove(doubt)
        filling.accept(turn, Reading(dict(doubt.options[int(value)])))
    elif action == "page" and value.isdecimal() and slot.endswith("machine"):
        turn.say(questions.machine_page(turn.t, slot, int(value)))
    elif action == "early":
        return filling.skip_to_result(turn)
    elif action == "ring":
        filling.open_form(turn, RING)
    elif action == "back":
        filling.go_back(turn)
    elif action == "cancel":
        filling.cancel(turn)
    else:
        return False
    return True


def _on_result(turn: Turn, shown: Shown, index: int, action: str, argument: str) -> bool:
    state, form = turn.state, FORMS[shown.form]
    if action == "view" or action in result_tools.TOOLS:
        name, _, family = argument.rpartition(":")
        results = filling.results_of(shown)
        if index >= len(results) or (action == "view" and name not in form.views):
            return False
        if action == "view":
            if name == "size":
                shown.families[index], shown.last_opened, state.looked_up = family, index, None
            turn.say(form.views[name](turn.t, results[index], family), index)
        else:
            result_tools.TOOLS[action](turn, result_tools.Subject(shown, index, results[index], family))
        return True
    # Once another selection is under way, an old result's buttons must not wipe it.
    if (state.form, state.answers) != (shown.form, shown.answers):
        return False
    if action == "change":
        turn.say(questions.change_menu(turn.t, form.changeable(state.answers), state.answers))
    elif action == "edit" and argument in form.changeable(state.answers):
        filling.ask(turn, argument)
    elif action == "query":
        query, _, reply = argument.partition(":")
        return queries.reply_to(turn, query, reply)
    elif action == "new":
        filling.open_form(turn, form)
    else:
        return False
    return True

"""A result's buttons, tapped or asked for in words."""

from bot.dialogue import filling, lookups, queries, result_tools
from bot.dialogue.forms import COUPLING, FORMS
from bot.dialogue.offers import with_offer
from bot.dialogue.state import Shown
from bot.dialogue.turn import Turn
from bot.views import questions
from bot.views.coupling_result import no_size_line
from engine import CouplingAnswer


def press(turn: Turn, name: str, family: str = "") -> bool:
    """The button of that name, for the size on show."""
    state, shown = turn.state, turn.state.shown
    if shown is None:
        return False
    index, results = shown.last_opened, filling.results_of(shown)
    chosen = family or shown.families.get(index, "")
    if name in ("assembly", "replacement") or (name == "drawing" and state.looked_up):
        for size in filling.sizes_on_show(turn):
            lookups.tap_size(turn, f"{size}:{name}")
        return bool(turn.outputs)
    if name == "drawing":
        return all(tap(turn, shown, each, name, family or shown.families.get(each, "")) for each in range(len(results)))
    if name in ("datasheet", "share"):
        result_tools.TOOLS[name](turn, result_tools.Subject(shown, index, results[index], chosen, state.looked_up))
        return True
    action, argument = {"calculation": ("view", f"calculation:{chosen}"), "tag": ("edit", "tag")}.get(
        name, (name, chosen)
    )
    return tap(turn, shown, index, action, argument)


def show_family(turn: Turn, family: str) -> bool:
    """That family's answer for each coupling on show, or why it has none."""
    shown = turn.state.shown
    if shown is None or shown.form != COUPLING.name:
        return False
    for index, result in enumerate(filling.results_of(shown)):
        if isinstance(result, CouplingAnswer) and not (COUPLING.size_of(result, family) or "").startswith(family):
            turn.say(no_size_line(turn.t, result, family))
        else:
            tap(turn, shown, index, "view", f"size:{family}")
    return True


def tap(turn: Turn, shown: Shown, index: int, action: str, argument: str) -> bool:
    state, form = turn.state, FORMS[shown.form]
    if action == "view" or action in result_tools.TOOLS:
        return _show(turn, shown, index, action, argument)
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
    elif action == "unread":
        return filling.confirm_unread(turn)
    elif action == "next":
        return filling.next_drive(turn)
    elif action == "new":
        filling.open_form(turn, form)
    else:
        return False
    return True


def _show(turn: Turn, shown: Shown, index: int, action: str, argument: str) -> bool:
    form, results = FORMS[shown.form], filling.results_of(shown)
    name, _, family = argument.rpartition(":")
    if index >= len(results):
        return False
    if action != "view":
        result_tools.TOOLS[action](turn, result_tools.Subject(shown, index, results[index], family))
    elif name == "size" and form is COUPLING:
        shown.families[index], shown.last_opened, turn.state.looked_up = family, index, None
        message = COUPLING.family_message(turn.t, shown.answers, results[index], family)
        turn.say(with_offer(turn, message, results[index], COUPLING.size_of(results[index], family)), index)
    elif name == "calculation":
        turn.say(form.calculation(turn.t, results[index], family), index)
    else:
        return False
    return True

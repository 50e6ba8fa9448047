"""A person's past selections, and forgetting them."""

from datetime import date

from bot.dialogue import filling
from bot.dialogue.events import Forget, Record
from bot.dialogue.forms import FORMS
from bot.dialogue.state import Shown, State
from bot.dialogue.turn import Turn
from bot.views.message import Button, Message, grid
from bot.views.summary import short_label
from bot.views.voice import Voice

_PAGE = 8


def _date(t: Voice, key: int) -> str:
    return t.day(date.fromtimestamp(key / 1e6))


def _label(t: Voice, record: Record) -> str:
    results = FORMS[record.form].revive(record.results)
    return f"{_date(t, record.key)} · {short_label(t, results, record.answers.get('tag'))}"


def show_history(turn: Turn, argument: str) -> None:
    t, archive = turn.t, turn.context.archive
    if turn.context.in_group:
        turn.say(t("history.private_only"))
        return
    page = int(argument) if argument.isdecimal() and len(argument) < 5 else 0
    records = archive.recent(page * _PAGE, _PAGE + 1) if archive else []
    buttons = [Button(_label(t, record), f"reopen:{record.key}") for record in records[:_PAGE]]
    turning = [Button(t.plain("button.newer"), f"history:{page - 1}")] if page else []
    turning += [Button(t.plain("button.older"), f"history:{page + 1}")] if len(records) > _PAGE else []
    text = t("history.title") if records else t("history.empty")
    turn.say(Message(text, grid(buttons, 1) + grid(turning, 2), replaces=argument.isdecimal()))


def reopen(turn: Turn, argument: str) -> None:
    """The archive holds this person's records only, so a forged key finds nothing."""
    archive, is_key = turn.context.archive, argument.isdecimal() and len(argument) < 19
    record = archive.find(int(argument)) if archive and is_key and not turn.context.in_group else None
    if record is None:
        turn.say(turn.t("history.gone"))
        return
    filling.begin(turn, FORMS[record.form], record.answers)
    revision = turn.state.revision
    turn.state.shown = Shown(
        form=record.form, answers=record.answers, revision=revision, record=record.key, kept=record.results
    )
    turn.lead.append(turn.t("history.as_given", date=_date(turn.t, record.key)))
    filling.conclude(turn)


def ask_to_forget(turn: Turn, argument: str) -> None:
    t = turn.t
    turn.state.is_confirming_forget = True
    buttons = [Button(t.plain("button.erase"), "forget:yes"), Button(t.plain("button.keep"), "forget:no")]
    turn.say(Message(t("forget.confirm"), [buttons]))


def settle_forget(turn: Turn, is_confirmed: bool) -> None:
    turn.say(turn.t("forget.done" if is_confirmed else "forget.kept"))
    if is_confirmed:
        turn.state = State()
        turn.outputs.insert(0, Forget())
    filling.return_to_question(turn)

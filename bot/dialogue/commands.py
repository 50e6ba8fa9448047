"""Commands, which work at every step."""

from collections.abc import Callable
from functools import partial

from bot.dialogue import filling, history, links, lookups, selling, sheets
from bot.dialogue.forms import COUPLING, RING, TOOLS
from bot.dialogue.turn import Turn
from bot.reading.lexer import lex
from bot.reading.understanding import Setting, understand
from bot.reading.vocabulary import vocabulary
from bot.views import questions
from bot.views.voice import LOCALES
from engine.names import fold


def menu(language: str) -> dict[str, str]:
    """Each command's name in a language, in the menu's order. Every name works in any language."""
    return {command: names[0] for command, names in vocabulary().commands[language].items()}


def start(turn: Turn, argument: str) -> None:
    if shared := links.decode(argument):
        turn.lead.append(turn.t("share.opened"))
        filling.open_form(turn, *shared)
        return
    turn.lead += [turn.t("greeting"), turn.t("share.bad_link")] if argument else [turn.t("greeting")]
    filling.open_form(turn, COUPLING)


def ring(turn: Turn, argument: str) -> None:
    said = understand(f"{menu('en')['ring']} {argument}", Setting(RING.name, is_fixed=True))
    if said.lookup and not said.states_a_load:
        lookups.answer_lookup(turn, said.lookup)
    else:
        filling.begin(turn, RING)
        filling.open_with(turn, said.reading)


def language(turn: Turn, argument: str) -> None:
    named = [item.kind_of("language") for item in lex(argument[:40]).items]
    chosen = next((code for code in (argument[:2].lower(), *named) if code in LOCALES), None)
    if chosen is None:
        turn.say(questions.language_menu(turn.t))
        return
    turn.state.language, turn.state.steps_given = chosen, []
    turn.lead.append(turn.t("language.set"))
    if turn.state.form is None:
        filling.begin(turn, COUPLING)
    filling.repeat(turn)


def show_help(turn: Turn, argument: str) -> None:
    turn.say(turn.t("help"))
    filling.return_to_question(turn)


_HANDLERS: dict[str, Callable[[Turn, str], None]] = {
    "start": start,
    "back": lambda turn, _: filling.go_back(turn),
    "cancel": lambda turn, _: filling.cancel(turn),
    "language": language,
    "help": show_help,
    "ring": ring,
    "history": history.show_history,
    "forget": history.ask_to_forget,
    "sheet": sheets.explain,
    **{name: partial(lookups.open_tool_by_name, name) for name in TOOLS},
    **{wish: partial(selling.run_command, wish) for wish in ("price", "quote")},
    "catalog": lookups.show_catalogue,
}


def run(turn: Turn, command: str, argument: str) -> None:
    _HANDLERS[command](turn, argument)


def run_slashed(turn: Turn, text: str) -> None:
    name, *argument = text[1:].split(maxsplit=1) or [""]
    name = fold(name.partition("@")[0])
    known = (names for language in vocabulary().commands.values() for names in language.items())
    command = next((command for command, names in known if name in (command, *names)), None)
    if command:
        run(turn, command, "".join(argument))
    else:
        turn.say(turn.t("nav.unknown_command"))

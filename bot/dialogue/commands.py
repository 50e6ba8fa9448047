"""Commands, which work at every step."""

from collections.abc import Callable
from functools import partial

from bot.dialogue import filling, history, links, lookups, typed, uploads
from bot.dialogue.events import Text
from bot.dialogue.forms import COUPLING, FORMS, RING
from bot.dialogue.turn import Turn
from bot.reading.choices import pick
from bot.views import questions
from engine.names import fold

# Each language's name for a command; every name works in both. The order is the menu's.
MENU = {
    "start": {"pt": "start", "en": "start"},
    "ring": {"pt": "anel", "en": "ring"},
    "catalog": {"pt": "catalogo", "en": "catalog"},
    "history": {"pt": "historico", "en": "history"},
    "sheet": {"pt": "planilha", "en": "sheet"},
    "alignment": {"pt": "alinhamento", "en": "align"},
    "identify": {"pt": "identificar", "en": "identify"},
    "machining": {"pt": "usinagem", "en": "machining"},
    "back": {"pt": "voltar", "en": "back"},
    "cancel": {"pt": "cancelar", "en": "cancel"},
    "language": {"pt": "idioma", "en": "language"},
    "forget": {"pt": "esquecer", "en": "forget"},
    "help": {"pt": "ajuda", "en": "help"},
}
_NAMES = {name: command for command, names in MENU.items() for name in (command, *names.values())} | {
    "batch": "sheet",
    "template": "sheet",
    "modelo": "sheet",
}
_WORDS = {
    r"nov[oa](?: selecao)?|recomecar|comecar|iniciar|new(?: selection)?|start(?: over)?|restart": "start",
    r"voltar?|(?:go )?back": "back",
    r"cancelar?|cancel": "cancel",
    r"idioma|language": "language",
    r"ajuda|help": "help",
    r"historico|history": "history",
    r"planilha|spreadsheet": "sheet",
    r"catalogo|catalog(?:ue)?": "catalog",
}
_LANGUAGES = {r"pt(?:[-_]br)?|portugues|portuguese": "pt", r"en|english|ingles": "en"}


def start(turn: Turn, argument: str) -> None:
    if shared := links.decode(argument):
        turn.lead.append(turn.t("share.opened"))
        filling.open_form(turn, *shared)
        return
    turn.lead += [turn.t("greeting"), turn.t("share.bad_link")] if argument else [turn.t("greeting")]
    filling.open_form(turn, COUPLING)


def ring(turn: Turn, argument: str) -> None:
    if argument:
        typed.handle_text(turn, Text(text=f"ring {argument}"))
    else:
        filling.open_form(turn, RING)


def language(turn: Turn, argument: str) -> None:
    chosen = pick(argument, _LANGUAGES)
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
    "sheet": uploads.explain_sheets,
    **{name: partial(lookups.open_tool, name) for name, form in FORMS.items() if form.is_tool},
    "catalog": lookups.show_catalogue,
}


def run_command(turn: Turn, text: str) -> bool:
    """Run `text` if it is a command, with or without its slash."""
    if text.startswith("/"):
        name, *argument = text[1:].split(maxsplit=1) or [""]
        command = _NAMES.get(fold(name.partition("@")[0]))
        if command is None:
            turn.say(turn.t("nav.unknown_command"))
            return True
    else:
        command, argument = pick(text, _WORDS), []
    if command:
        _HANDLERS[command](turn, "".join(argument))
    return command is not None

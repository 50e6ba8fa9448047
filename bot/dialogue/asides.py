"""Requests in words ("manda o pdf", "prefiro o MD") and small talk."""

from bot.dialogue import commands, filling, lookups, result_taps
from bot.dialogue.forms import COUPLING
from bot.dialogue.turn import Turn
from bot.reading.understanding import Understanding
from bot.views.size_card import comparison_message
from engine import families


def answer_request(turn: Turn, said: Understanding) -> bool:
    """False if the message asks for nothing that can be done here."""
    request, has_result = said.request, turn.state.shown is not None and not turn.state.asking
    if request is None:
        return False
    match request.kind:
        case "command":
            commands.run(turn, request.name, request.argument)
        case "term":
            lookups.explain(turn, request.name)
        case "compare":
            names = request.argument.split()
            turn.say(comparison_message(turn.t, [families()[name] for name in (names if names[1:] else families())]))
            filling.return_to_question(turn)
        case "family":
            if not (has_result and result_taps.show_family(turn, request.name)):
                lookups.show_catalogue(turn, request.name)
        case "result" if has_result:
            return result_taps.press(turn, request.name, request.argument)
        case "result" if request.name in ("datasheet", "drawing", "calculation", "share"):
            if request.name == "drawing" and turn.state.looked_up and not turn.state.asking:
                lookups.tap_size(turn, f"{turn.state.looked_up}:drawing")
            else:
                turn.lead.append(turn.t("nav.result_first"))
                _go_on(turn)
        case _:
            return False
    return True


def after_result(turn: Turn, said: Understanding) -> None:
    """What a message asked for along with its duty."""
    request = said.request
    if request and request.kind == "result" and request.name in ("datasheet", "drawing") and not turn.state.asking:
        result_taps.press(turn, request.name, request.argument)


def answer_small_talk(turn: Turn, said: Understanding) -> bool:
    state, talk = turn.state, said.request.name if said.request and said.request.kind == "talk" else None
    if talk == "greeting":
        if not state.asking:
            filling.begin(turn, COUPLING)
            turn.lead.append(turn.t("greeting"))
        filling.repeat(turn)
    elif talk == "goodbye" or (talk and not state.asking):
        turn.say(turn.t(f"talk.{talk}"))
    elif talk:
        turn.lead.append(turn.t(f"talk.{talk}"))
        filling.repeat(turn)
    return talk is not None


def _go_on(turn: Turn) -> None:
    if turn.state.form is None:
        filling.begin(turn, COUPLING)
    filling.repeat(turn)

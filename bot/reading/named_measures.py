"""Several dial readings and distances in one message, each after its name: "borda 0,1 0,3 0,2 flecha 0,04"."""

from itertools import pairwise

from bot.reading.answers import without_denied_figure
from bot.reading.intents import Intent, find_intents
from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.tokens import Token, tokenise

SWEEPS = ("rim", "face", "dial_a", "dial_b")
_LETTERS = {"a": "measure.dial_a", "b": "measure.dial_b"}
_BEFORE_A_FIGURE = (":", "=", "+", "-")
_READINGS_OF_A_SWEEP = 3


def _names(tokens: list[Token]) -> list[Intent]:
    """A bare letter names a dial only if the other letter does too."""
    intents = list(find_intents([token.text for token in tokens]))
    names = [each for each in intents if each.name.startswith(("measure.", "foot.")) and each.name != "foot.any"]
    letters = [
        Intent(_LETTERS[token.text], index, index + 1)
        for index, (token, following) in enumerate(pairwise(tokens))
        if token.text in _LETTERS and (following.kind == "number" or following.text in _BEFORE_A_FIGURE)
    ]
    if [letter.name for letter in letters] == list(_LETTERS.values()):
        names += [letter for letter in letters if not any(name.end == letter.end for name in names)]
    return sorted(names, key=lambda name: name.first)


def _figures_only(text: str) -> Lexed:
    """Without words such as "era" before the first figure, or "e pé" before the next name."""
    part = without_denied_figure(lex(text))
    kept = {
        place
        for each in part.placed_intents()
        if each.name.startswith(("sign.", "clock.", "denial", "all_zero"))
        for place in range(each.first, each.end)
    }
    kept |= {place for place, item in enumerate(part.items) if item.has("+", "-", "denial", "no", "dont_know")}
    kept |= {place for place, item in enumerate(part.items) if item.has("number") and not item.has("article")}
    if not kept:
        return lex("")
    rest = list(part.items[min(kept) :])
    while len(rest) > 1 and (
        rest[-1].has("and", "link", "cue.correction", "polite", ",") or lex(rest[-1].text).intents_of("foot")
    ):
        rest.pop()
    return lex(part.written(rest[0], rest[-1]))


def _without_the_speed(message: Lexed) -> tuple[str, list[tuple[str, Lexed]]]:
    for number, unit in pairwise(message.items):
        if number.has("number") and unit.has("unit.speed"):
            rest = f"{message.text[: number.start]} {message.text[unit.end :]}"
            return rest, [("rpm", lex(message.written(number, unit)))]
    return message.text, []


def _has_a_loose_figure(text: str) -> bool:
    items = lex(text).items
    return any(
        item.has("number") and not item.has("article") and not (place and items[place - 1].has("family"))
        for place, item in enumerate(items)
    )


def named_measures(message: Lexed) -> list[tuple[str, Lexed]]:
    """Each name with what follows it. Nothing if the names may as well follow their figures.

    >>> [(name, part.text) for name, part in named_measures(lex("a flecha era 0,04 e pé dianteiro 200"))]
    [('sag', '0,04'), ('front', '200')]
    """
    text, speed = _without_the_speed(message)
    tokens = tokenise(text)
    names = _names(tokens)
    if not names or _has_a_loose_figure(text[: tokens[names[0].first].start]):
        return []
    ends = [*(tokens[name.first].start for name in names[1:]), len(text)]
    parts = [
        (name.name.partition(".")[2], _figures_only(text[tokens[name.end - 1].end : end]))
        for name, end in zip(names, ends, strict=True)
    ]
    return [part for part in parts if part[1].items] + speed if parts[-1][1].items else []


def gives_sweeps(message: Lexed) -> bool:
    """An alignment check has one figure for the rim and one for the face; working out shims takes three of each."""
    if sum(item.has("number") for item in message.items) < 2 * _READINGS_OF_A_SWEEP:
        return False
    counts = [
        sum(item.has("number") for item in part.items) for name, part in named_measures(message) if name in SWEEPS
    ]
    return sum(count >= _READINGS_OF_A_SWEEP for count in counts) > 1

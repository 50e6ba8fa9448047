"""From tokens to items, by the longest phrase, name or number at each place."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from bot.reading import machine_names
from bot.reading.items import Item, Lexed
from bot.reading.joined_numbers import join_numbers
from bot.reading.numbers import Number, readings_of, spelled_number
from bot.reading.tokens import Token, plain_signs, tokenise, untabled
from bot.reading.vocabulary import COMMON, Phrase, saying_of, vocabulary

_ENDS_A_SENTENCE = (".", "!", "?", "newline", "turn")
_ENDS_A_CLAUSE = (*_ENDS_A_SENTENCE, ",", ";", "|")


@lru_cache(maxsize=512)
def lex(original: str) -> Lexed:
    """
    >>> [item.kind_of("unit") for item in lex("sete e meio CV, 1.750 r.p.m.").items if item.has("unit")]
    ['power.cv', 'speed.rpm']
    """
    text = untabled(plain_signs(original))
    typed = tokenise(text)
    tokens, slips = _without_slips(list(_respelt(typed)))
    items = join_numbers(list(_items(tokens, _languages(tokens), slips)))
    _number_the_clauses(items)
    return Lexed(original, text, tuple(items), saying_of(typed))


def _phrases_at(tokens: Sequence[Token], start: int) -> Iterator[Phrase]:
    """Longest first. A phrase never ends inside a figure: "p/" is not in "2P/50Hz", nor "s/" in "225 S/M"."""
    end = min(len(tokens), start + vocabulary().reach.get(tokens[start].text, 0))
    for stop in range(end, start, -1):
        phrase = tuple(token.text for token in tokens[start:stop])
        runs_on = stop < len(tokens) and tokens[stop].is_glued
        if runs_on and stop - start > 1:
            last, following = tokens[stop - 1], tokens[stop]
            if last.text == "/" and (tokens[start].is_glued or following.text in ("m", "l")):
                continue
            is_a_size = following.kind == "number" and "family" in vocabulary().tags_of(phrase, COMMON)  # "Teteflex D7"
            if {last.kind, following.kind} == {"word", "number"} and not is_a_size:
                continue
        yield phrase


def _respelt(tokens: list[Token]) -> Iterator[Token]:
    index, spellings = 0, vocabulary().spellings
    while index < len(tokens):
        token = tokens[index]
        # The "V 10" of "380 V 10 cv" is no engine.
        is_apart = index + 1 < len(tokens) and tokens[index + 1].kind == "number" and not tokens[index + 1].is_glued
        is_inside_a_code = token.kind == "word" and len(token.text) == 1 and (token.is_glued or is_apart)
        phrase = None if is_inside_a_code else next((p for p in _phrases_at(tokens, index) if p in spellings), None)
        if phrase is None:
            yield token
        else:
            end = tokens[index + len(phrase) - 1].end
            yield from (meant._replace(start=token.start, end=end) for meant in spellings[phrase])
        index += len(phrase or "1")


def _is_known(token: Token) -> bool:
    known = vocabulary()
    is_number = any(spelled_number([token], 0, language) for language in known.languages)
    return (token.text,) in known.tags or is_number or bool(known.tags_of_a_form(token.text, COMMON))


def _without_slips(tokens: list[Token]) -> tuple[list[Token], set[int]]:
    slips = {
        index: meant
        for index, token in enumerate(tokens)
        if token.kind == "word" and token.text not in vocabulary().reach and not _is_known(token)
        if (meant := machine_names.corrected(token.text))
    }
    return [token._replace(text=slips.get(index, token.text)) for index, token in enumerate(tokens)], set(slips)


def _languages(tokens: list[Token]) -> list[str]:
    """For each token, the language that most of its clause's words belong to alone; failing that, the message's."""
    known, votes, places = vocabulary(), [Counter[str]()], []
    for token in tokens:
        languages = known.tags.get((token.text,), {}).keys() - {COMMON}
        votes[-1].update(languages if len(languages) == 1 else ())
        places.append(len(votes) - 1)
        if token.text in (",", ";", "\n"):
            votes.append(Counter())
    whole = Counter[str]()
    for clause in votes:
        whole.update(clause)
    winners = [max(reversed(known.languages), key=lambda name: (clause[name], whole[name])) for clause in votes]
    return [winners[place] for place in places]


def _items(tokens: list[Token], languages: list[str], slips: set[int]) -> Iterator[Item]:
    index = 0
    while index < len(tokens):
        item, after = _item_at(tokens, index, languages[index])
        item.end, item.text = tokens[after - 1].end, " ".join(token.text for token in tokens[index:after])
        if item.mention and not slips.isdisjoint(range(index, after)):
            item.mention = item.mention._replace(is_listed=False)
        yield item
        index = after


def _item_at(tokens: list[Token], index: int, language: str) -> tuple[Item, int]:
    token, known = tokens[index], vocabulary()
    item = Item(frozenset({token.kind}), token.text, token.start, token.end, token.is_glued, language)
    phrases = [phrase for phrase in _phrases_at(tokens, index) if phrase in known.tags]
    # In Portuguese, "dia." ends a sentence, and is not short for "diameter".
    if (
        len(phrases) > 1
        and phrases[0][-1] == "."
        and language in known.tags[phrases[1]].keys() - known.tags[phrases[0]]
    ):
        del phrases[0]
    phrase = next(iter(phrases), ())
    tags, after = known.tags_of(phrase, language), index + len(phrase)
    if token.kind == "word":
        named = machine_names.name_at(tokens, index)
        # One word that is in the vocabulary too is a machine only if it is spelt as one, and not in a foreign clause.
        is_foreign = named and language in known.tags.get(phrase, {}) and "harmless" in tags
        is_other_word = len(phrase) == 1 and (is_foreign or not machine_names.is_spelt_as_a_name(token.text))
        if named and named[1] >= after and not (named[1] == after and is_other_word):
            item.tags, item.mention = frozenset({"machine"}), named[0]
            return item, named[1]
        spoken = [language] if language in known.tags.get((token.text,), {}) else [language, *known.languages]
        spelled = next(filter(None, (spelled_number(tokens, index, name) for name in spoken)), None)
        if spelled and spelled[1] >= after and not (spelled[1] == after and "about" in tags):
            item.tags = frozenset({"number"}) | (tags & {"article", "thousand"} if spelled[1] == after else set())
            item.number = Number((float(spelled[0]),), is_spelled=True)
            return item, spelled[1]
    if token.kind == "number" and len(phrase) < 2 and "ring_model" not in tags:
        item.number = Number(readings_of(token.text))
        return item, index + 1
    if phrase:
        item.tags = tags | ({"sign", token.text} if token.kind == "sign" and len(phrase) == 1 else {"word"})
    elif token.kind == "sign":
        item.tags |= {token.text}
    elif token.kind == "word":
        item.tags |= known.tags_of_a_form(token.text, language) or {"unknown"}
    return item, max(after, index + 1)


def _number_the_clauses(items: list[Item]) -> None:
    line = sentence = clause = 0
    for index, item in enumerate(items):
        item.line, item.sentence, item.clause = line, sentence, clause
        following = items[index + 1] if index + 1 < len(items) else item
        is_a_dash = item.has("-", "slash") and not item.is_glued and not following.is_glued
        is_inside_a_word = item.has(".") and following.is_glued and following.has("word") and following is not item
        if not is_inside_a_word:
            line += item.has("newline", "turn")
            sentence += item.has(*_ENDS_A_SENTENCE) or item.text.endswith("?")
            clause += item.has(*_ENDS_A_CLAUSE) or is_a_dash

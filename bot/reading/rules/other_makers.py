"""Another maker's coupling: "rotex 38", "Lovejoy L-095", "1070T10"."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from bot.reading.intents import find_intents
from bot.reading.ledger import USED, Ledger
from bot.reading.tokens import Token, tokenise
from engine import Series, other_series

_KINDS = ("series", "loose_series", "maker", "size_prefix")
# In a message with one of these, "Falk" is likelier a gearbox and "L100" a frame.
_OF_A_DRIVE = ("machine", "unit.power", "owner.gearbox", "gearmotor", "label.frame", "company", "sign_off", "ring")
_LONGEST_LETTERS, _LONGEST_NUMBER, _MOST_BETWEEN = 3, 4, 4
_MOST_IN_A_MESSAGE = 3
_MEASURES = (
    "unit.power",
    "unit.speed",
    "unit.torque",
    "unit.length.mm",
    "unit.hours",
    "unit.poles",
    "unit.starts",
    "unit.temperature",
    "unit.cylinders",
)
# Above this, the H of "HRC 150H" is no hours.
_MOST_HOURS = 24


class Rival(NamedTuple):
    series: str
    # One of the series' designations; or, if it has no such size, what was written. Empty if none was.
    size: str = ""
    # Only the maker was named.
    is_series_assumed: bool = False
    # It is said to have an element that carries more than those we have figures for.
    has_hard_element: bool = False


class _Words:
    """The message's words and numbers, as the intents count them."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.tokens = [token for token in tokenise(ledger.message.text) if token.kind in ("word", "number")]
        self.intents = list(find_intents([token.text for token in self.tokens]))
        self._names = {intent.first: intent.name for intent in self.intents}
        self._items = {item.start: place for place, item in enumerate(ledger.items)}

    def __getitem__(self, index: int) -> Token:
        return self.tokens[index] if 0 <= index < len(self.tokens) else Token("edge", "", 0, 0, False)

    def has(self, index: int, *tags: str) -> bool:
        return self[index].kind != "edge" and self.ledger[self._items.get(self[index].start, -1)].has(*tags)

    def means(self, index: int, intent: str) -> bool:
        return self._names.get(index) == intent

    def gap_before(self, index: int) -> str:
        return self.ledger.message.text[self[index - 1].end : self[index].start]

    def is_joined(self, index: int) -> bool:
        return self[index].kind != "edge" and index > 0 and self.gap_before(index) in ("", "-", "/")

    def is_a_size(self, index: int) -> bool:
        text = self[index].text
        if not text.isdecimal() or len(text) > _LONGEST_NUMBER:
            return False
        return not self.has(index + 1, *_MEASURES) or (self.has(index + 1, "weak") and int(text) > _MOST_HOURS)

    def written(self, first: int, last: int) -> str:
        return self.ledger.message.text[self[first].start : self[last].end]

    def use(self, first: int, last: int) -> None:
        start = bisect_right(self.ledger.items, self[first].start, key=lambda item: item.end)
        end = bisect_left(self.ledger.items, self[last].end, key=lambda item: item.start)
        self.ledger.enter(start, end - 1, USED)


def _size_after(words: _Words, start: int) -> tuple[int, int] | None:
    """Where its letters start, and its number."""
    letters = None
    for index in range(start, start + _MOST_BETWEEN):
        token = words[index]
        if token.kind == "edge" or any(sign in words.gap_before(index) for sign in ",;\n"):
            return None
        if token.kind == "number":
            return (index if letters is None else letters, index) if words.is_a_size(index) else None
        is_a_letter = words.is_joined(index + 1) or words.written(index, index) in ("A", "E")
        if words.means(index, "before_a_size") and not is_a_letter:
            continue
        is_a_word = len(token.text) > 1 and not is_a_letter and not words.has(index, "unknown")
        if len(token.text) > _LONGEST_LETTERS or is_a_word or words.has(index, "family"):
            return None
        letters = index if letters is None else letters
    return None


def _size_before(words: _Words, name: int) -> tuple[int, int] | None:
    """ "1070T Falk", "L095 Lovejoy"."""
    first = name - 1
    while first > name - _MOST_BETWEEN and words.is_joined(first):
        first -= 1
    number = next((index for index in range(first, name) if words.is_a_size(index)), None)
    # A bare number there is a count, a shaft or a speed.
    has_letters = any(token.kind == "word" for token in words.tokens[max(first, 0) : name])
    is_a_designation = has_letters and not words.has(first, "family") and "," not in words.gap_before(name)
    return (first, number) if number is not None and is_a_designation else None


def _end_of_size(words: _Words, series: Series, number: int) -> int:
    last = number + (words[number + 1].text in (*series.letters, "gs"))
    while words.is_joined(last + 1) and last < number + _MOST_BETWEEN and not words.means(last + 2, "hardness"):
        last += 1
    return last


def _rival_of(words: _Words, series: Series, first: int, number: int, last: int) -> Rival:
    """Strange letters make another product: a Falk 1020G is no 1020T. The 45 of 38/45 is only a larger hub."""
    before = "".join(token.text for token in words.tokens[first:number])
    after = "".join(token.text for token in words.tokens[number + 1 : last + 1])
    if f"{series.id}_{after}" in other_series():  # "Rotex 38 GS"
        series, after = other_series()[f"{series.id}_{after}"], ""
    is_plain = {before, "" if after.isdecimal() else after} <= {"", *series.letters}
    designation = series.designation.format(int(words[number].text) if series.ratings else words[number].text)
    return Rival(series.id, designation if is_plain else " ".join(words.written(first, last).upper().split()))


def _use_hardness(words: _Words) -> None:
    for name, first, end in words.intents:
        if name == "hardness" or name.startswith("hard."):
            words.use(first - (words[first - 1].kind == "number"), end - 1 + (words[end].text in ("a", "d")))


def _is_a_prefix(words: _Words, index: int) -> bool:
    """ "AT 25" and "at25" are sizes; "at 25" and "2 l 50" are not."""
    is_marked = words.is_joined(index + 1) or words.written(index, index).isupper() or words.has(index, "unknown")
    is_marked = is_marked or words.has(index - 1, "coupling") or words[index + 1].text.startswith("0")
    # "L112M" is a frame.
    stands_apart = words[index - 1].kind != "number" and not (words.is_joined(index) or words.is_joined(index + 2))
    return words.is_a_size(index + 1) and is_marked and stands_apart


def _has_a_known_size(words: _Words, series: Series, first: int, end: int) -> bool:
    size = _size_after(words, end)
    if size is None or words.has(first - 1, "owner.gearbox", "gearmotor"):
        return False
    return _rival_of(words, series, *size, _end_of_size(words, series, size[1])).size in series.ratings


def _named(words: _Words) -> Iterator[tuple[str, Series, int, int]]:
    """Each name's kind, its series and its words; the surest kinds first."""
    message = words.ledger.message
    asks_for_a_match = "equivalent" in message.intents and message.tags.isdisjoint(("unit.power", "owner.gearbox"))
    is_about_a_coupling = message.tags.isdisjoint(_OF_A_DRIVE) or asks_for_a_match
    for kind in _KINDS:
        for name, first, end in words.intents:
            if not name.startswith(f"{kind}.") or (kind == "size_prefix" and not _is_a_prefix(words, first)):
                continue
            series = other_series()[name.partition(".")[2]]
            is_sure = kind == "series" or is_about_a_coupling or words.has(first - 1, "coupling")
            if is_sure or (kind != "size_prefix" and _has_a_known_size(words, series, first, end)):
                yield kind, series, first, end


def _by_suffix(words: _Words) -> Iterator[Rival]:
    """ "1070T" alone. NEMA frames end in T too, but have three digits."""
    series = other_series()["steelflex"]
    for index, token in enumerate(words.tokens):
        if len(token.text) == _LONGEST_NUMBER and token.text[0] == "1" and words[index + 1].text == "t":
            last = _end_of_size(words, series, index)
            if words.is_a_size(index) and words.ledger.message.tags.isdisjoint(_OF_A_DRIVE):
                words.use(index, last)
                yield _rival_of(words, series, index, index, last)
                return


def find_rivals(ledger: Ledger) -> list[Rival]:
    """
    >>> from bot.reading.lexer import lex
    >>> [find_rivals(Ledger(lex(text)))[0][:2] for text in ("tenho um ROTEX-38", "L95", "falk 1020G")]
    [('rotex', '38'), ('lovejoy', 'L095'), ('steelflex', '1020G')]
    """
    message = ledger.message
    if not (any(message.intents_of(kind) for kind in _KINDS) or "t" in message.saying):
        return []
    words, found, taken = _Words(ledger), list[Rival](), set[int]()
    for kind, series, first, end in _named(words):
        if first in taken or len(found) == _MOST_IN_A_MESSAGE:
            continue
        may_be_before = first - 1 not in taken and kind in ("series", "maker")
        size = _size_after(words, end) or (_size_before(words, first) if may_be_before else None)
        if kind == "maker" and not size and "family" in message.tags and "equivalent" not in message.intents:
            continue  # "Teteflex D6 da Vulkan" is a size of ours.
        if kind != "series" and not size and (found or words[first - 1].kind == "number"):
            continue  # The maker of one that is already found, or "45 HRC".
        rival = Rival(series.id)
        if size:
            last = _end_of_size(words, series, size[1])
            rival, first, end = _rival_of(words, series, *size, last), min(first, size[0]), max(end, last + 1)
        found.append(rival._replace(is_series_assumed=kind == "maker" and not rival.size.endswith("T")))
        taken.update(range(first, end))
        words.use(first, end - 1)
    found = found or list(_by_suffix(words))
    if found:
        _use_hardness(words)
    hard = message.intents_of("hard")
    found = [rival._replace(has_hard_element="any" in hard or rival.series in hard) for rival in found]
    # "Lovejoy, L095" names one coupling.
    sized = {rival.series for rival in found if rival.size}
    return [rival for rival in dict.fromkeys(found) if rival.size or rival.series not in sized]

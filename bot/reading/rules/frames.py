"""Motor frames: IEC and ABNT ("132S", "L112M", "225S/M") and NEMA ("284T", "213/5T")."""

import re

from bot.reading.facts import Standing
from bot.reading.ledger import Ledger
from engine.standards import standards

_NEMA = re.compile(r"(?P<number>\d{2,3})(?:/\d{1,3})?(?P<letters>ts|t|h|)(?P<mounting>[cd]?z?)")
_IEC = re.compile(r"(?P<prefix>l?)(?P<number>\d{2,3})(?P<letters>s/?m|m/?l|[sml][a-c]?|[ab]|)(?:-0?(?P<poles>[2468]))?")
_MOST_ITEMS = 7


def _spellings(ledger: Ledger, index: int) -> list[tuple[str, int]]:
    """What is glued together from here, longest first, each with its last item. One space may precede the letters."""
    text, found = "", []
    for place in range(index, min(len(ledger.items), index + _MOST_ITEMS)):
        item = ledger[place]
        is_letters = place == index + 1 and ledger[index].number and ledger.written(place).isupper()
        if place > index and not (item.is_glued or is_letters):
            break
        text += item.text.replace(" ", "")
        following = ledger[place + 1]
        runs_on = following.is_glued and following.has("word", "number")
        has_a_unit = item.number and following.has("unit") and not following.has("weak", "leads")
        is_a_power = item.number and following.has("unit.power") and not ledger[place + 2].has("number", "(", ":")
        if not (runs_on or has_a_unit or is_a_power):
            found.append((text, place))
    return found[::-1]


def frames(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> [reading_of(text).values.get("frame") for text in ("carcaça 132S", "213/5T", "esteira de 160m")]
    ['132S', 'NEMA 213T', None]
    """
    for index in ledger.free("number", "weak"):
        item = ledger[index]
        is_inside_a_code = (
            item.is_glued and ledger[index - 1].has("word", "number") and not ledger[index - 1].has("label.frame")
        )
        if is_inside_a_code or not (item.number or item.text == "l"):
            continue
        label = ledger.past(index, -1, ":", "=", "-", ".", "link", "owner.driver", "(", ")")
        is_labelled = ledger[label].has("label.frame")
        first = label if is_labelled else index
        for text, last in _spellings(ledger, index):
            if _nema(ledger, text, first, index, last) or _iec(ledger, text, first, index, last):
                break


def _nema(ledger: Ledger, text: str, first: int, index: int, last: int) -> bool:
    match = _NEMA.fullmatch(text)
    if match is None or ledger[first].has("iec"):
        return False
    name, is_labelled = f"{match['number']}{match['letters'].upper()}", first < index
    is_hours = match["letters"] == "h" and not ledger.written(last).isupper()
    is_56c = (
        name == "56" and match["mounting"] and not ledger.clause_has(index, "label.temperature", "qualifier.ambient")
    )
    is_plain = is_labelled or match["letters"] in ("t", "ts") or (is_56c and ledger[last].is_glued)
    if name not in standards().nema_frames or is_hours or not is_plain:
        return False
    if "z" in match["mounting"]:  # A special shaft, which has to be measured.
        name += "Z"
    also_iec = ["56"] if text == "56" and not ledger[first].has("nema") else []
    ledger.state("frame", [f"NEMA {name}", *also_iec], first, last)
    return True


def _iec(ledger: Ledger, text: str, first: int, index: int, last: int) -> bool:
    match, is_labelled = _IEC.fullmatch(text), first < index
    if match is None:
        return False
    number, letters = int(match["number"]), match["letters"].upper()
    if not is_labelled and (number not in standards().iec_frames or letters[:1] not in ("S", "M", "L")):
        return False
    # "200L" may be litres, and "160m" metres.
    is_plain = not (
        is_labelled or match["prefix"] or match["poles"] or len(letters) > 1 or number % 10 or letters == "S"
    )
    before, is_capital = ledger[ledger.past(index, -1, "link")], ledger.written(last).isupper()
    is_a_measure = before.has("label") or ledger[ledger.past(last, 1, "link")].has("label.length", "label.part")
    if is_plain and (is_a_measure or (before.has("machine", "harmless.place") and not (is_capital and letters == "M"))):
        return False
    fact = ledger.state("frame", [f"{number}{letters}"], first, last)
    if is_plain:
        fact.marks.add("may_be_a_measure")
        has_a_tank = letters == "L" and any(
            item.mention and _has_a_tank(item.mention.machines)
            for item in (ledger[i] for i in ledger.in_clause(index, -1))
        )
        if has_a_tank or not (is_capital or before.has("unit.poles", "unit.speed", "owner.driver")):
            fact.standing, fact.why = Standing.UNSURE, "is_it_a_frame"
    if match["poles"]:
        ledger.state("poles", [int(match["poles"])], last, last)
    return True


def _has_a_tank(machines: tuple[str, ...]) -> bool:
    return any(name.endswith(("compressor", "mixer", "agitator")) for name in machines)


def coded_poles(ledger: Ledger) -> None:
    """The "-04" that WEG puts after a model."""
    for index in ledger.free("number"):
        if ledger[index].text in ("-02", "-04", "-06", "-08") and not ledger[index + 1].has("unit"):
            ledger.state("poles", [int(ledger[index].text[-1])], index, index)

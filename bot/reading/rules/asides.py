"""Parts of a message that are about something else, and must never be taken for an answer."""

from itertools import groupby

from bot.reading.ledger import REACH, Ledger, Match

_OF_A_DRIVE = ("unit.power", "unit.speed", "unit.torque", "label.shaft", "label.power", "unit.poles", "unit.starts")
_GLUES_TO_A_NUMBER = ("leads", "label", "owner", "by", "family", "nema", "iec", "driver", "machine", "link")
_LAST_MONTH, _LAST_DAY = 12, 31


def _has_unit(ledger: Ledger, match: Match) -> bool:
    following = ledger[match.last + 1]
    return (following.has("unit") and not following.has("weak", "leads")) or following.has("unit.power", "unit.speed")


def _lines(ledger: Ledger) -> list[list[int]]:
    return [list(places) for _, places in groupby(range(len(ledger.items)), lambda place: ledger[place].line)]


def headers(ledger: Ledger) -> None:
    """An e-mail's "From:" and "Sent:" lines.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("From: Mill 2\\nSent: 12 May 06:15\\ncrusher").values
    {'machine': 'crusher'}
    """
    for places in _lines(ledger):
        is_a_header = ledger[places[0]].has("mail_header") and ledger[places[0] + 1].has(":")
        if is_a_header and not ledger.has_between(places[0], places[-1] + 1, *_OF_A_DRIVE):
            ledger.enter(places[0], places[-1], "mail_header")


def signatures(ledger: Ledger) -> None:
    """What follows a sign-off, and addresses, as far as they hold nothing about a drive.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("britador 50 cv\\nAtt,\\nAna\\nMoinho Sul, Rua 7, 120").values
    {'machine': 'crusher', 'power': [50.0, 'cv']}
    """
    is_signed = False
    for places in _lines(ledger):
        about_a_drive = [place for place in places if _is_about_a_drive(ledger, place)]
        rest = [place for place in places if place > max(about_a_drive, default=-1)]
        sign_off = next((place for place in rest if ledger[place].has("sign_off")), None)
        address = next((place for place in rest if _opens_an_address(ledger, place)), None)
        is_signed = is_signed and not ledger[places[0]].has("turn")
        tags = frozenset().union(*(ledger[place].tags for place in places))
        is_daily = "run_verb" in tags and "business" not in tags
        if is_signed and not (about_a_drive or is_daily):
            ledger.enter(places[0], places[-1], "signature")
        elif sign_off is not None:
            ledger.enter(sign_off, places[-1], "signature")
        elif address is not None:
            ends = (place for place in rest if place > address and ledger[place].has("unit.hours", "unit.temperature"))
            end = next((place - 1 for place in ends if not ledger[place].has("weak")), places[-1] + 1)
            ledger.enter(address, end - 1, "address")
        is_signed = is_signed or sign_off is not None


def _is_about_a_drive(ledger: Ledger, index: int) -> bool:
    """A firm's letterhead lists gearboxes too."""
    item = ledger[index]
    is_a_trade = item.has("owner.gearbox") and ledger.written(index).istitle()
    return item.has(*_OF_A_DRIVE, "condition", "concern") and not is_a_trade


def _opens_an_address(ledger: Ledger, index: int) -> bool:
    named = ledger.past(index, 1, "of", ":", ".")
    is_named = ledger[named].number is not None or ledger.written(named)[:1].isupper()
    is_a_word = ledger[index].has("address") and ledger[index].has("word")
    return is_a_word and is_named and not ledger[index - 1].has("number") and not ledger.clause_has(index, "machine")


def prices_dates_and_phones(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("5 cv, (11) 98765-4321, R$ 1.500,00, 21/12/2026").strays
    []
    """
    for match in ledger.find("currency number"):
        ledger.enter(match.first, match.last, "price")
    for pattern in ("number ^ordinal? of? month", "month number ^ordinal", "number ^ordinal"):
        for match in ledger.find(pattern):
            ledger.enter(match.first, match.last, "date")
    for match in ledger.find("number_sign .? number"):
        if not _has_unit(ledger, match):
            ledger.enter(match.first, match.last, "reference")
    for match in ledger.find("number ^/|-|. ^number ^/|- ^number"):
        first, month, last = match.values
        is_date = min(first, month) <= _LAST_MONTH and (max(first, last) > 1900 or max(first, month) <= _LAST_DAY)
        if is_date and not _has_unit(ledger, match) and not ledger[match.last + 1].has("unit"):
            ledger.enter(match.first, match.last, "date")
    for match in ledger.find("number ^/ ^number"):
        day, month = match.values
        is_a_year = 1 <= day <= _LAST_MONTH and 1950 <= month <= 2100
        is_a_day = (
            day <= _LAST_DAY and month <= _LAST_MONTH and not ledger[match.first - 1].has("label", "leads", "owner")
        )
        if (is_a_year or (is_a_day and day.is_integer() and month.is_integer())) and not ledger[match.last + 1].has(
            "unit"
        ):
            ledger.enter(match.first, match.last, "date")
    for match in ledger.find("+? number? (? number? )? number? ^-? number ^- ^number"):
        digits = [item.text for item in match.items if item.number]
        is_a_phone = len(digits[-1]) == 4 and len(digits[-2]) in (3, 4, 5) and len("".join(digits)) >= 9
        if is_a_phone and not _has_unit(ledger, match) and not ledger[match.first - 1].has("leads", "label.shaft"):
            ledger.enter(match.first, match.last, "phone")


def unticked_boxes(ledger: Ledger) -> None:
    """
    >>> from bot.reading.understanding import reading_of
    >>> reading_of("( ) elétrico (x) turbina ( ) diesel").values
    {'driver': 'turbine'}
    """
    for match in ledger.find("(|[ )|]"):
        end = next(
            (
                place
                for place in range(match.last + 1, match.last + REACH)
                if ledger[place].has("(", "[", "newline", "edge")
            ),
            match.last + 1,
        )
        ledger.enter(match.first, end - 1, "unticked")


def list_markers(ledger: Ledger) -> None:
    for match in ledger.find("number )|.|-"):
        opens = ledger[match.first - 1].has("edge", "newline", "turn", ":", ";") or match.has(")")
        is_figure = ledger[match.last + 1].is_glued and not match.has(")")
        is_bracketed = any(ledger[place].has("(") for place in ledger.in_clause(match.first, -1))
        is_last = ledger[match.last + 1].has("edge", "newline") or (
            ledger[match.first - 1].has(":") and not match.has(")")
        )
        if opens and match.values[0] in range(1, 21) and not (is_figure or is_bracketed or is_last):
            ledger.enter(match.first, match.last, "list_marker")


def codes(ledger: Ledger) -> None:
    """Letters with a number glued on are a model, a tag or a rating: W22, IP55, TC-02, DRE112M4.

    >>> from bot.reading.understanding import reading_of
    >>> reading_of("IP55 kW 7,5").values
    {'power': [7.5, 'kw']}
    """
    for match in ledger.find("number ^- ^word ^- ^number"):  # "310-CV-004"
        ledger.enter(match.first, match.last, "code")
    for match in ledger.find("number ^unit.power.w + number ^word"):  # "1W+1S": one working, one on standby.
        ledger.enter(match.first, match.last, "code")
    for match in ledger.find("word ^-? ^number"):
        word = ledger[match.first]
        ends_a_figure = word.has("unit") and ledger[match.first - 1].number and (word.is_glued or not word.has("weak"))
        is_a_label = word.has(*_GLUES_TO_A_NUMBER) and not word.has("label.other", "weak") and len(word.text) > 1
        is_a_sign = word.has("by", "label.ratio") and not match.has("-")
        if ends_a_figure or is_a_sign or (is_a_label and not (match.has("-") and word.has("link", "label"))):
            continue
        last = match.last
        while ledger[last + 1].is_glued and ledger[last + 1].has("word", "number", "-"):
            if ledger[last + 1].has("-") and ledger[last + 3].has("unit.power", "unit.speed", "unit.poles"):
                break
            last += 1
        if ledger[last].has("unit.power", "unit.speed") and not ledger[last].has("weak"):
            continue  # "de20cv" lacks only a space.
        first = match.first
        while ledger[first].is_glued and ledger.is_free(first - 1, "word", "number"):
            first -= 1
        ledger.enter(first, last, "code")

"""Hours a day and starts an hour, in everyday words."""

from bot.reading.numbers import DECIMAL, smallest_reading
from bot.reading.pairing import Number
from bot.reading.quantities import HOUR, HOURS, STARTS
from bot.reading.scan import Scan, compiled
from bot.reading.terms import PERIOD
from engine.factors import factors

_SHIFT_HOURS = 8
_ALL_DAY = r"(?<![\d/.,])24 ?h? ?[/x] ?7\b|\bdia e noite\b|\bday and night\b|\b(?:a?round)[ -]the[ -]clock\b"
# Often the motor's duty type (S1), so any stated hours come first.
_CONTINUOUS = (
    r"(?<!corrente )\b(?:continu[oa]|continuamente|continuous(?:ly)?|non[ -]?stop|sem parar|ininterrupt\w{1,6}"
    r"|o tempo todo|all the time|(?:roda|trabalha|funciona) direto)\b"
)
_VAGUE_HOURS = (
    r"\b(?:dia (?:todo|inteiro)|all day|meio periodo|horario comercial|part[ -]time|poucas horas|a few hours)\b"
)
_VAGUE_STARTS = (
    r"\b(?:(?:muitas|poucas|varias) partidas|partidas frequentes|liga e desliga|(?:many|few|frequent) starts)\b"
)
_CLOCK = r"(\d{1,2})(?:[:h](\d\d))? ?(am|pm|horas|hs|h)?"
_START_WORD = r"(?:partidas?|parte|liga|arranca|aciona|starts?|starting)"
_NOT_DUTY = (
    r"\b(?:ha|faz|em|apos|as|ate|desde|dentro de|depois de|daqui a|in|within|after|at|by|since|cada|every) "
    r"|\b(?:parad[ao]|parou|stopped|down|prazo|entrega|horimetro)\b[^\d,.\n]{0,14}"
)


def read_service_phrases(scan: Scan) -> None:
    """The forms that are more than a number beside a unit."""
    reading = scan.reading
    for _ in scan.claim(_ALL_DAY):
        reading.take("hours", 24.0)
    for match in scan.claim(
        rf"\b(?:das|from) {_CLOCK} ?(?:as|ate as|ate|to|until|-) ?{_CLOCK}(?![\w.,]\d| ?(?:cv|hp|kw|rpm))"
    ):
        begin, end = (_clock_hours(*match.group(i, i + 1, i + 2)) for i in (1, 4))
        if end < begin <= 12 and not (match[3] or match[6]):  # "from 8 to 5"
            end += 12
        reading.take("hours", round((end - begin) % 24 or 24, 2))
    for match in scan.claim(
        rf"\b([1-4]) (?:turnos?|shifts?) (?:de|of) ({DECIMAL}) ?(?:{HOUR})\b"
        rf"|\b([1-4])(?: ?x ?| )(\d{{1,2}})[ -]?(?:{HOUR}) shifts?\b|\b([23]) ?x ?(\d{{1,2}}) ?(?:{HOUR})\b"
    ):
        count, length = filter(None, match.groups())
        HOURS.read_into(reading, "hours", f"{int(count) * smallest_reading(length):g}")
    interval = (
        rf"(?:a cada|cada|every|de \d{{1,3}} em) (?:({DECIMAL}) ?)?({HOUR}|minutos?"
        r"|minutes?|mins?|segundos?|seconds?)\b"
    )
    for match in scan.claim(
        rf"\b(?:(\d{{1,3}}) )?{_START_WORD}(?: (\d{{1,3}}) (?:vez|vezes|times?)| once)? {interval}"
    ):
        seconds = {"h": 3600, "m": 60, "s": 1}[match[4][0]] * smallest_reading(match[3] or "1")
        if seconds:
            STARTS.read_into(reading, "starts", f"{int(match[1] or match[2] or 1) * 3600 / seconds:.2f}")
    for match in scan.claim(r"\b(once|twice) (?:an?|per|each|every) (hour|day|shift|week)\b"):
        _take_starts(scan, "1" if match[1] == "once" else "2", "hour" if match[2] == "hour" else "day")
    if scan.claim(r"\b(?:sem|nenhuma) partidas?\b|\bno starts\b"):
        reading.take("starts", 0.0)
    for match in list(scan.find(r"\b(\d{1,2})(?:h|:)([0-5]\d)(?: ?(?:min|h))?\b(?![.,]\d)")):
        daily = scan.after(match.end(), PERIOD)
        if daily and daily["day"]:
            HOURS.read_into(reading, "hours", f"{int(match[1]) + int(match[2]) / 60:.2f}")
        if (daily and daily["day"]) or "h" in match[0] or scan.before(match.start(), r"\b(?:as|at|ate|by) |[\[,] ?"):
            scan.blank(*match.span())


def _clock_hours(hour: str, minutes: str | None, suffix: str | None) -> float:
    on_the_hour = int(hour) % 12 + 12 * (suffix == "pm") if suffix in ("am", "pm") else int(hour)
    return on_the_hour + int(minutes or 0) / 60


def _period(scan: Scan, number: Number) -> str | None:
    """The "a day" or "per week" in the number's term, or just after it."""
    word = number.word.text if number.word else ""
    inside = compiled(rf"(?<=[a-z.])(?=[ /]){PERIOD}").search(word)
    found = inside or scan.after(
        number.span[1], rf"(?: ?(?:{HOUR})\b(?=[ /]))??(?: de (?:trabalho|operacao|uso))?(?! sem\b(?!\.|$)){PERIOD}"
    )
    return found.lastgroup if found else None


def _take_starts(scan: Scan, text: str, period: str | None) -> None:
    count = smallest_reading(text)
    if period in (None, "hour"):
        STARTS.read_into(scan.reading, "starts", text)
    elif period == "minute":
        STARTS.read_into(scan.reading, "starts", f"{count * 60:g}")
    elif 0 <= count <= factors().mademil.starts[0][0]:
        # Even if they all fall in one hour, the factor is the lowest.
        scan.reading.take("starts", count)
    else:
        scan.reading.doubt("starts", "starts_per_day")


def read_service(scan: Scan, numbers: list[Number]) -> None:
    reading = scan.reading
    for number in numbers:
        if number.kind not in ("hours", "minutes", "starts"):
            continue
        period = _period(scan, number)
        for one in number.with_rivals:
            if number.kind == "starts":
                _take_starts(scan, one.text, period)
            elif number.kind == "minutes":
                if period == "day":
                    HOURS.read_into(reading, "hours", f"{one.smallest / 60:.2f}")
            elif period in ("longer", "shift"):
                reading.doubt("hours", "hours_per_day")
            elif period == "day" or not (
                scan.before(number.span[0], _NOT_DUTY) or scan.after(number.span[1], " (?:atras|ago)")
            ):
                HOURS.read_into(reading, "hours", one.text)
    shifts = [one for number in numbers if number.kind == "shifts" for one in number.with_rivals]
    if shifts and not reading.mentions("hours"):
        for one in shifts:
            HOURS.read_into(reading, "hours", f"{_SHIFT_HOURS * one.smallest:g}")
        reading.note("shifts", hours=_SHIFT_HOURS)
    elif shifts and shifts[0].text != "1" and reading.values.get("hours", 24) * 2 <= 24:
        reading.doubt("hours", "hours_per_day")  # "2 turnos, 8 horas": each, or in all?
    if not reading.mentions("hours") and scan.claim(_CONTINUOUS):
        reading.take("hours", 24.0).note("continuous")
    if not reading.mentions("hours") and scan.has(_VAGUE_HOURS):
        reading.doubt("hours", "hours_per_day")
    if not reading.mentions("starts") and scan.has(_VAGUE_STARTS):
        reading.doubt("starts", "starts_per_day")

"""Another maker's coupling, matched with ours."""

from collections.abc import Collection, Sequence

from bot.dialogue.events import Context, Output
from bot.dialogue.form import Form, Slot, slot_table
from bot.reading.answers import alone
from bot.reading.items import Lexed
from bot.reading.quantities import TORQUE
from bot.reading.result import Answers, Reading
from bot.reading.rules.other_makers import Rival
from bot.reading.sale import corrected_number
from bot.reading.understanding import Setting, Understanding, understand
from bot.views.message import Button, Message
from bot.views.other_makers import Match, match_message
from bot.views.prices import card_lines
from bot.views.voice import Markup, Voice, paragraphs
from engine import other_series, sizes

# Among the answers: whatever else was said of the drive, kept for sizing from the duty.
DUTY = "duty"
_AS_A_COUPLING = Setting(is_fixed=True)
_USUAL_SERIES = ("rotex", "lovejoy", "steelflex", "hrc", "madeflex_mn", "normex")


def is_a_shaft(slot: str) -> bool:
    return slot.endswith("_shaft")


def _shafts_in(reading: Reading) -> list[float]:
    """Whose each is does not matter here; and of a doubt's options, all must fit."""
    options = [option for doubt in reading.doubts.values() for option in doubt.options]
    known = [value for slot, value in reading.values.items() if is_a_shaft(slot) and value]
    doubted = {value for answers in options for slot, value in answers.items() if is_a_shaft(slot) and value}
    return known + sorted(doubted - set(known))


def _read_shafts(slot: str, message: Lexed) -> Reading | None:
    """Asked for the shafts, people leave the word out."""
    is_bare = bool(message.items) and message.items[0].number is not None
    said = understand(f"shafts {message.text}" if is_bare else message.text, _AS_A_COUPLING)
    reading = said.reading
    if said.rivals or said.lookup or reading.strays or reading.unread or not all(map(is_a_shaft, reading.values)):
        return None
    return Reading().take(slot, shafts) if (shafts := _shafts_in(reading)) else None


def _read_series(slot: str, message: Lexed) -> Reading | None:
    if message.text in other_series():
        return Reading().take(slot, message.text)
    said = understand(message.text, _AS_A_COUPLING)
    return rival_reading(said, said.rivals[0]) if len(said.rivals) == 1 else None


def _read_designation(slot: str, message: Lexed) -> Reading | None:
    """As it was typed; `settle` knows the series."""
    is_short = "number" in message.tags and len(message.saying) <= 4 and not understand(message.text).lookup
    return Reading().take(slot, message.text.strip()[:20]) if is_short else None


def rival_reading(said: Understanding, rival: Rival) -> Reading:
    """`said` was read as a coupling's duty."""
    duty, reading = said.reading, Reading({"series": rival.series})
    found = {
        "series_size": rival.size,
        "has_hard_element": rival.has_hard_element,
        "shafts": _shafts_in(duty),
        "rated_torque": duty.values.get("torque"),
        "rpm": duty.values.get("rpm"),
        "asked": [name for name in said.lookup.sizes if name in sizes()] if said.lookup else None,
        DUTY: {slot: value for slot, value in duty.values.items() if slot != "torque"},
    }
    reading.values |= {slot: value for slot, value in found.items() if value}
    reading.unread = [*duty.unread, *(stray.text for stray in duty.strays)]
    if not all(map(is_a_shaft, duty.values.keys() - {"torque", "rpm"})):
        reading.note("duty_not_compared")
    if rival.is_series_assumed:
        reading.note("series_assumed", name=other_series()[rival.series].name)
    return reading


def matches_in(said: Understanding) -> list[Match]:
    """None beside a power, which makes the message a duty."""
    rivals = [] if said.reading.mentions("power") else said.rivals
    return [Match.of(rival_reading(said, rival).values) for rival in rivals]


class EquivalentForm(Form):
    name = "equivalent"
    is_tool = True
    slots = slot_table(
        Slot("series", _read_series, _USUAL_SERIES, dependents=("series_size",), expects="no_such_series"),
        Slot("series_size", _read_designation, may_be_unknown=True),
        Slot("shafts", _read_shafts, may_be_unknown=True),
        Slot("rated_torque", alone(TORQUE), may_be_unknown=True),
    )

    def reading_of(self, said: Understanding) -> Reading:
        return _read_series("series", said.message) or Reading()

    def correction(self, message: Lexed, answers: Answers) -> Reading | None:
        """Once shafts were given, a bare number may as well correct one of those."""
        number = corrected_number(message) if answers.get("series_size") and "shafts" not in answers else None
        return Reading().take("series_size", number) if number else None

    def required(self, answers: Answers) -> list[str]:
        has_figures = "series" in answers and bool(other_series()[answers["series"]].ratings)
        return ["series", *["series_size"] * has_figures]

    def optional(self, answers: Answers) -> list[str]:
        return ["shafts", "rated_torque"]

    def settle(self, reading: Reading, before: Answers, asking: str | None) -> None:
        typed = reading.values.get("series_size")
        if not typed or "series" in reading.values:
            return
        named = understand(typed, _AS_A_COUPLING).rivals
        named = named or understand(f"{other_series()[before['series']].name} {typed}", _AS_A_COUPLING).rivals
        if named[0].size:
            reading.values |= {"series": named[0].series, "series_size": named[0].size}
        else:
            del reading.values["series_size"]
            reading.refuse("series_size", "bad_choice")

    def question(self, t: Voice, slot: str, answers: Answers) -> Markup:
        return t(f"ask.{slot}", name=other_series()[answers["series"]].name if "series" in answers else "")

    def buttons(self, t: Voice, slot: str, answers: Answers) -> list[Button]:
        known = other_series()[answers["series"]].ratings if slot == "series_size" else ()
        return [Button(name, f"answer:{slot}:{name}") for name in known] + super().buttons(t, slot, answers)

    def size_found(self, answers: Answers) -> str | None:
        return next((size.name for size in Match.of(answers).sizes), None)

    def solve(self, answers: Answers) -> list[Match]:
        return [Match.of(answers)]

    def present(
        self, t: Voice, answers: Answers, results: Sequence[Match], steps_given: Collection[str]
    ) -> list[Message]:
        return [match_message(t, results[0])]

    def finish(self, t: Voice, answers: Answers, context: Context) -> Sequence[Output]:
        match, prices = Match.of(answers), context.prices
        message, names = match_message(t, match), [size.name for size in match.sizes]
        offers = card_lines(t, prices, names, with_spares=False) if prices and names else None
        return [Message(paragraphs(message.text, offers), message.buttons)]

"""From what a row says to its size, with a stated default for what it leaves out."""

from dataclasses import dataclass, field

from bot.drives import deriving
from bot.drives.drive import Drive, Selector, hardest_service, lightest_service
from bot.reading.result import Answers, Note, Reading
from bot.sheets.choices import Choices
from bot.sheets.columns import Layout
from bot.sheets.rows import RowError, RowFacts
from engine import CouplingAnswer, RequestError
from engine.driven import LOAD_CLASSES
from engine.motors import SLOWEST_MOTOR_RPM, is_nameplate_speed, pole_speed, speed_suits_supply
from engine.selection import Sizes, recommended_sizes

_NOT_THE_DRIVES = ("poles", "hertz", "quantity", "motor_shaft")
# Speeds this close are one shaft's, such as a pump's nominal one and its motor's.
_SAME_SPEED = 0.05
_SYNCHRONOUS_STEP = 100


@dataclass
class Sized:
    sheet: str
    # As the spreadsheet shows it.
    number: int
    facts: RowFacts
    quantity: int = 1
    drive: Drive | None = None
    # With an open machine, the answer for the heaviest class.
    answer: CouplingAnswer | None = None
    error: RowError | None = None
    by_load_class: dict[str, Sizes] = field(default_factory=dict)
    # What the lightest service would give, where hours or starts took the hardest.
    with_lightest_service: Sizes | None = None

    @property
    def understood(self) -> Answers:
        """As far as the row was read, even if it has no size."""
        values = {slot: value for slot, value in self.facts.values.items() if slot not in _NOT_THE_DRIVES}
        return (self.drive or Drive(**values)).understood()

    @property
    def is_open(self) -> bool:
        """People are shown sizes for the motor's usual shaft, and those differ by load class."""
        return len({sizes.with_usual_shaft for sizes in self.by_load_class.values()}) > 1


def _missing(layout: Layout, slot: str) -> RowError:
    return RowError(RequestError(slot, "missing"), next(iter(layout.of(slot)), None))


def shows_electric(facts: RowFacts, layout: Layout) -> bool:
    """An engine runs at a round speed; only an induction motor runs just under one."""
    values, rpm = facts.values, facts.values.get("rpm", 0)
    has_slip = is_nameplate_speed(rpm) and rpm % _SYNCHRONOUS_STEP != 0
    return layout.shows_electric or has_slip or facts.gearing == "gearmotor" or "poles" in values or "frame" in values


def _settle_speeds(facts: RowFacts, layout: Layout) -> None:
    values = facts.values
    poles, hertz = values.get("poles"), values.get("hertz")
    is_geared = facts.gearing or values.get("gear_ratio", 1) != 1
    if values.get("rpm", SLOWEST_MOTOR_RPM) < SLOWEST_MOTOR_RPM and (is_geared or poles) and "output_rpm" not in values:
        values["output_rpm"] = values.pop("rpm")
    elif "rpm" not in values and values.get("output_rpm", 0) >= SLOWEST_MOTOR_RPM and not is_geared:
        values["rpm"] = values.pop("output_rpm")  # A motor's own output.
    if poles and "rpm" in values and values.get("driver", "electric") == "electric":
        if not speed_suits_supply(values["rpm"], [hertz, 50, 60] if hertz else [], [poles]):
            raise RowError(RequestError("rpm", "poles_disagree"), next(iter(layout.of("rpm")), None))
    elif poles and "rpm" not in values and (rpm := pole_speed(poles, hertz or 60)):
        values["rpm"] = rpm
        facts.notes.append(Note("poles", {"poles": poles, "hertz": hertz or 60, "rpm": round(rpm)}))
    if "rpm" in values and abs(values.get("output_rpm", 0) / values["rpm"] - 1) <= _SAME_SPEED:
        del values["output_rpm"]
    if not values.keys() & {"rpm", "output_rpm"}:
        raise _missing(layout, "rpm")


def _settle_side(facts: RowFacts) -> None:
    """With a reduction the coupling is on its output, where the motor's own shaft and frame say nothing."""
    values = facts.values
    if values.get("gear_ratio") == 1:
        del values["gear_ratio"]
    side = values.pop("side", None)
    if side != "motor" and values.keys() & {"gear_ratio", "output_rpm"}:
        values["side"] = "output"
        values.pop("frame", None)
        if "driver_shaft" in values:
            values["gearbox_out_shaft"] = values.pop("driver_shaft")
        facts.notes.append(Note("row_is_output_side", {}))
        return
    if facts.gearing == "gearmotor" or side in ("output", "both"):
        raise RowError(RequestError("gear_ratio", "needs_ratio"))
    if facts.gearing:
        facts.notes.append(Note("row_is_motor_side", {}))
    facts.values = {slot: value for slot, value in values.items() if slot not in ("gear_ratio", "output_rpm")}
    facts.values["side"] = "none"
    if "motor_shaft" in values:
        facts.values.setdefault("driver_shaft", values["motor_shaft"])


def _derived(facts: RowFacts) -> Answers:
    """A frame's shaft, a ratio from two speeds and an inverter's top speed, as in the conversation."""
    reading = Reading({slot: value for slot, value in facts.values.items() if slot not in _NOT_THE_DRIVES})
    if reading.values.keys() & {"frame", "output_rpm", "inverter_rpm", "top_hertz"}:
        deriving.settle(reading, {}, None)
        if "gear_ratio" in (*reading.doubts, *reading.problems):
            raise RowError(RequestError("gear_ratio", "ratio_disagrees"))
        facts.notes += reading.notes.values()
    return reading.values


def _drive_of(facts: RowFacts, layout: Layout, choices: Choices) -> Answers:
    values = facts.values
    if not values.keys() & {"power", "torque"}:
        raise _missing(layout, "power")
    if "power" in values and "torque" in values and not layout.of("gear_ratio", "output_rpm"):
        del values["torque"]  # Beside its power, a motor list's torque is the motor's own.
    _settle_speeds(facts, layout)
    if "driver" not in values and not choices.driver:
        if not shows_electric(facts, layout):
            raise _missing(layout, "driver")
        values["driver"] = "electric"
        facts.notes += [] if values.keys() & {"poles", "frame"} else [Note("row_electric", {})]
    _settle_side(facts)
    said = {slot: value for slot in ("driver", "hours", "starts") if (value := getattr(choices, slot)) is not None}
    facts.values = said | facts.values
    return _derived(facts)


def size_row(sized: Sized, layout: Layout, choices: Choices, select: Selector) -> Sized:
    facts = sized.facts
    sized.quantity = facts.values.get("quantity", 1) + facts.standby
    try:
        if facts.error:
            raise facts.error
        answers = _drive_of(facts, layout, choices)
        drive = sized.drive = Drive(**answers)
        [side] = drive.sides
        if facts.open_name:
            fields = hardest_service() | drive.request_fields(side)
            sized.by_load_class = {name: recommended_sizes(fields | {"load_class": name}) for name in LOAD_CLASSES}
            drive = drive.model_copy(update={"load_class": LOAD_CLASSES[-1]})
        sized.answer = drive.select(side, select)
        if (drive.hours is None or drive.starts is None) and not sized.is_open:
            sized.with_lightest_service = recommended_sizes(lightest_service() | drive.request_fields(side))
    except RowError as error:
        sized.error = error
    except RequestError as error:
        sized.error = RowError(error)
    return sized

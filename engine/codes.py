"""The codes that answers carry. Each is a plain string in JSON."""

from enum import StrEnum, auto


class Code(StrEnum):
    def __repr__(self) -> str:
        return repr(self.value)


class Caution(Code):
    """A coupling's `warnings`; docs/selection.md says when each is given."""

    FACTOR_RAISED = auto()
    TWO_CLASSES = auto()
    MACHINE_UNKNOWN = auto()
    AD_MACHINE_CHOSEN = auto()
    AD_MACHINE_LIGHTER = auto()
    AD_MACHINE_UNUSED = auto()
    TABLE_UNDERSIZED = auto()
    TABLE_HAS_NO_SIZE = auto()
    BORE_GOVERNS = auto()
    MOTOR_SHAFT_FLOOR = auto()
    SHAFTS_UNCHECKED = auto()
    BALANCE = auto()
    OIL_NOT_DECLARED = auto()
    TEMPERATURE_ASSUMED = auto()
    ENGINE_OVER_6 = auto()
    TORSIONAL_VIBRATION = auto()
    SHAFT_OVERLOADED = auto()
    NEEDS_SPACER = auto()
    EXPLOSIVE_AREA = auto()


class Reason(Code):
    """Why a family has no size."""

    TOO_MANY_STARTS = auto()
    TEMPERATURE = auto()
    NEEDS_LOAD_CLASS = auto()
    NEEDS_AD_MACHINE = auto()
    FAN_TOO_LARGE = auto()
    DRIVER_NOT_LISTED = auto()
    HARDER_DUTY = auto()
    NEEDS_MOTOR_SHAFT = auto()
    NO_SIZE_PASSES = auto()


class Query(Code):
    """What to ask along with an answer."""

    SWAPPED = auto()
    SLOW_MOTOR = auto()
    FAST_MOTOR = auto()
    HUGE_POWER = auto()
    THIN_MOTOR_SHAFT = auto()
    PEAK_OVER_SHAFT = auto()
    TORQUE_OVER_POWER = auto()
    BRAKE_AT_MOTOR = auto()
    REVERSING = auto()
    BRAKE = auto()
    TOP_SPEED = auto()

    @property
    def doubts_a_figure(self) -> bool:
        return self not in (Query.REVERSING, Query.BRAKE, Query.TOP_SPEED)

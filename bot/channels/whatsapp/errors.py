"""What each error means. The code decides, as the HTTP status misleads: throttling comes as 400."""

from dataclasses import dataclass

import httpx

from bot.channels.http import NEVER_LEFT, proxy_hint
from bot.delivery.channel import Verdict
from bot.delivery.courier import ATTEMPTS, COST_OF_SILENCE

TOO_FAST_FOR_ALL = (130429, 4, 80007)
_TOO_FAST_FOR_ONE = 131056
_PASSING = (1, 2, 131000, 131016, 131057, 133004)
_OUTSIDE_THE_WINDOW = 131047
_BLOCKED_COUNTRY = 130497
_NOT_ON_THE_TEST_LIST = 131030
_FOR_THE_OPERATOR = {
    "whatsapp.stop_token": (0, 190),
    "whatsapp.stop_permission": (3, 10, 131005, *range(200, 300)),
    "whatsapp.stop_restricted": (368, 131031, 131048),
    "whatsapp.stop_payment": (131042,),
    "whatsapp.stop_number": (33, 131037, 131045, 133010),
}
# Meta asks for waits of 1, 4, 16… seconds after a refusal for speed.
_BACK_OFF, _LONGEST_WAIT = 4, 256
_FOUR_TRIES, _TWO_TRIES = ATTEMPTS // 4, ATTEMPTS // 2


@dataclass
class ApiError(Exception):
    """Meta's own wording is left out, as it can quote a message or a number."""

    code: int | None
    status: int = 0
    # Those that the reply had used up before.
    attempts: int = 0


@dataclass
class Paused(Exception):
    seconds: float


class Unsendable(Exception):
    """The text is a reason for the log."""


def classify(error: Exception) -> Verdict:
    if isinstance(error, ApiError):
        return _of_an_answer(error)
    if isinstance(error, Paused):
        return Verdict("retry", wait=error.seconds, cost=0)
    if isinstance(error, NEVER_LEFT):
        # It never left, so it is tried for as long as the window lasts.
        return Verdict("retry", type(error).__name__ + proxy_hint(), wait=2, cost=0, is_outage=True)
    if isinstance(error, httpx.TransportError):
        return Verdict("retry", type(error).__name__, wait=1, cost=COST_OF_SILENCE, is_outage=True)
    return Verdict("drop", str(error) if isinstance(error, Unsendable) else type(error).__name__)


def _of_an_answer(error: ApiError) -> Verdict:
    code = error.code
    reason = f"HTTP {error.status}" if code is None else f"error {code}"
    if advice := next((key for key, codes in _FOR_THE_OPERATOR.items() if code in codes), None):
        return Verdict("stop", advice)
    if code == _TOO_FAST_FOR_ONE or code in TOO_FAST_FOR_ALL or error.status == httpx.codes.TOO_MANY_REQUESTS:
        return Verdict("retry", reason, wait=min(_BACK_OFF**error.attempts, _LONGEST_WAIT))
    if code == _OUTSIDE_THE_WINDOW:  # Our own count says that it is open, and Meta is sometimes wrong.
        return Verdict("retry", f"{reason}, outside the 24-hour window", wait=1, cost=_TWO_TRIES)
    if code == _NOT_ON_THE_TEST_LIST:
        return Verdict("drop", f"{reason}, not on the test number's list: add it both with and without the ninth digit")
    if code == _BLOCKED_COUNTRY:  # No stop, or one message from abroad would silence the bot for everyone.
        return Verdict("drop", f"{reason}, the account may not write to this person's country", is_outage=True)
    if code in _PASSING or (code is None and httpx.codes.is_server_error(error.status)):
        return Verdict("retry", reason, cost=_FOUR_TRIES, is_outage=True)
    return Verdict("drop", reason)

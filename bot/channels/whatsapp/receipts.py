"""Messages that Meta has accepted and not yet delivered. The next one waits for them, or it could overtake."""

import logging
import zlib

from pydantic import BaseModel

from bot.channels.whatsapp.errors import ApiError, classify
from bot.channels.whatsapp.updates import Status
from bot.delivery.courier import give_up_on_file
from bot.delivery.payloads import Reply
from bot.store.inbox import Conversation
from bot.store.memos import Memos
from bot.store.outbox import Outgoing
from bot.store.store import Store
from bot.store.usage import DAY

log = logging.getLogger(__name__)
# After one of these nothing more is awaited, so a status that comes late or twice changes nothing.
FINAL = ("delivered", "read", "played", "failed")
# The phone may be off, so the wait is short.
WAIT_SECONDS = 5
_KIND = "undelivered"
# In a reply's `extra`: it failed once after being accepted.
_IS_SECOND_TRY = "second_try"


class _Undelivered(BaseModel):
    sent_at: float
    reply: Reply


def mark_of(row: Outgoing) -> str:
    """Goes out with a message and comes back in its statuses, which may beat the answer that gives Meta's own id."""
    return f"{row.chat} {row.id}.{zlib.crc32(row.payload.encode())}"


def _split(mark: str) -> tuple[str, str]:
    person, _, name = mark.partition(" ")
    return person, name


def is_behind_another(memos: Memos, mark: str, now: float) -> bool:
    person, name = _split(mark)
    others = (_Undelivered.model_validate_json(memo.value) for memo in memos.all(person, _KIND) if memo.name != name)
    return any(now < other.sent_at + WAIT_SECONDS for other in others)


def expect(memos: Memos, mark: str, reply: Reply, now: float) -> None:
    person, name = _split(mark)
    memos.put(person, _KIND, name, _Undelivered(sent_at=now, reply=reply).model_dump_json(), now + DAY, reply.file)


def stop_expecting(memos: Memos, mark: str) -> None:
    person, name = _split(mark)
    memos.remove(person, _KIND, name)


def settle(store: Store, status: Status, now: float) -> str | None:
    """Takes a final status. Gives the advice for the operator, if the channel has to stop."""
    person, name = _split(status.mark)
    stored, file = store.memos.get(person, _KIND, name), store.memos.file(person, _KIND, name)
    if stored is None:
        return None
    stop_expecting(store.memos, status.mark)
    if status.status != "failed":
        return None
    reply = _Undelivered.model_validate_json(stored).reply
    code = status.errors[0].code if status.errors else None
    verdict = classify(ApiError(code))
    log.error("A whatsapp message was accepted and then failed: %s", verdict.reason if code else "no code given")
    if verdict.action == "stop" or (verdict.action == "retry" and _IS_SECOND_TRY not in reply.extra):
        reply.extra[_IS_SECOND_TRY] = "yes"
    elif file:
        reply, file = give_up_on_file(reply), None
    else:
        return None
    store.outbox.add_to_chat(Conversation(person, person), reply.model_dump_json(exclude_defaults=True), now, file)
    return verdict.reason if verdict.action == "stop" else None

"""What a visitor's page shows, kept in the store so that any worker can serve it."""

import json
import secrets
from dataclasses import dataclass
from typing import Any

from bot.channels.web import limits
from bot.delivery.payloads import Reply
from bot.store.inbox import Conversation
from bot.store.store import Store
from bot.store.usage import DAY
from bot.views.markup import Span, parse

# Kinds of memo.
MESSAGE, FILE, UPLOAD, VISITOR = "message", "file", "upload", "visitor"


def _tree(parts: list[str | Span]) -> list[Any]:
    """The page builds its elements from this, so no text is ever read as HTML."""
    return [
        part
        if isinstance(part, str)
        else {"style": part.style.name.lower(), "parts": _tree(part.parts), "address": part.address}
        for part in parts
    ]


@dataclass
class Transcript:
    store: Store
    person: str

    def _add(self, name: str, message: dict[str, Any], now: float) -> None:
        memos = self.store.memos
        memos.put(self.person, MESSAGE, name, json.dumps(message, ensure_ascii=False), now + limits.IDLE_DAYS * DAY)
        for old in memos.names(self.person, MESSAGE)[: -limits.MESSAGES_KEPT]:
            self.remove(old)

    def note_a_visit(self, now: float) -> None:
        """Visitors are counted by this memo, and the idlest is found by its expiry."""
        self.store.memos.put(self.person, VISITOR, "", "", now + limits.IDLE_DAYS * DAY)

    def remove(self, name: str) -> None:
        for kind in (MESSAGE, FILE):
            self.store.memos.remove(self.person, kind, name)

    def add_own(self, name: str, text: str, is_file: bool, now: float) -> None:
        self._add(name, {"own": True, "parts": [text], "is_upload": is_file}, now)

    def add_reply(self, reply: Reply, language: str | None, now: float, name: str | None = None) -> None:
        name = name or secrets.token_hex(8)
        message: dict[str, Any] = {"parts": _tree(parse(reply.text)), "buttons": reply.buttons}
        message |= {"moves_on": reply.moves_on, "language": language}
        if reply.file_name and reply.file:
            message["file"] = {"name": reply.file_name, "size": len(reply.file)}
            self.store.memos.put(self.person, FILE, name, reply.file_name, now + limits.FILE_DAYS * DAY, reply.file)
            self.store.memos.trim(FILE, limits.FILES_KEPT_BYTES, self.person)
        self._add(name, message, now)

    def file(self, name: str) -> tuple[str, bytes] | None:
        memos = self.store.memos
        file_name, content = memos.get(self.person, FILE, name), memos.file(self.person, FILE, name)
        return (file_name, content) if file_name and content else None

    def since(self, number: int) -> dict[str, Any]:
        """With every kept id, by which the page sees what has gone, and what two workers committed out of order."""
        memos = self.store.memos
        # First: if nothing is under way now, the messages read after it are all that there will be.
        is_busy = self.store.is_busy_with(Conversation(self.person, self.person))
        new = memos.all(self.person, MESSAGE, number)
        return {
            "busy": is_busy,
            "messages": [{"id": memo.name, "number": memo.number, **json.loads(memo.value)} for memo in new],
            "kept": memos.names(self.person, MESSAGE),
            "files": memos.names(self.person, FILE),
        }

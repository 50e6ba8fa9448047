"""A turn's replies as the fewest messages that hold them."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from bot.channels.whatsapp.choices import MOST_ROWS, TURN_PAGE, Choices
from bot.channels.whatsapp.formatting import formatted, length, pieces
from bot.channels.whatsapp.machine_list import with_every_machine
from bot.delivery.payloads import Reply
from bot.store.memos import Memos
from bot.store.usage import DAY
from bot.views.voice import Markup, Voice, paragraphs, voice

TEXT, BODY, CAPTION = 4096, 1024, 1024
# In a reply's `extra`: the message as the API takes it. A reply without it is sent from its text and file.
CONTENT = "content"
_CHOICES, _CHOICES_DAYS = "choices", 30


def text_message(text: str) -> dict[str, Any]:
    return {"type": "text", "text": {"body": text}}


def _reply(content: dict[str, Any]) -> Reply:
    return Reply(kind="message", extra={CONTENT: json.dumps(content, ensure_ascii=False)})


def _texts(text: str) -> list[Reply]:
    return [_reply(text_message(piece)) for piece in pieces(text, TEXT)]


def _joined(replies: list[Reply]) -> list[Reply]:
    """Plain text goes at the top of whatever follows it."""
    joined: list[Reply] = []
    for reply in replies:
        if joined and not (joined[-1].buttons or joined[-1].file_name):
            reply = reply.model_copy(update={"text": paragraphs(Markup(joined.pop().text), Markup(reply.text))})
        joined.append(reply)
    return joined


def _options(reply: Reply) -> list[tuple[str, str]]:
    # Ids may not repeat; and no CSV can be sent, so none is offered.
    labels = {data: label for row in reply.buttons for label, data in row if not data.endswith(":template:csv")}
    if len(labels) == MOST_ROWS + 1:  # "Cancel" can be typed, and is not worth a second page.
        labels = {data: label for data, label in labels.items() if ":cancel:" not in data}
    return [(label, data) for data, label in labels.items()]


@dataclass
class Renderer:
    memos: Memos
    person: str
    now: float
    # False for someone who has just been forgotten.
    may_remember: bool = True

    def turn(self, replies: list[Reply], t: Voice) -> list[Reply]:
        whole = [with_every_machine(reply, t) for reply in replies]
        return [message for reply in _joined(whole) for message in self._messages(reply, t)]

    def page(self, data: str) -> Reply | None:
        """The answer to a tap on "more". None if the choices are no longer kept."""
        name, _, number = data.removeprefix(TURN_PAGE).partition(" ")
        kept = self.memos.get(self.person, _CHOICES, name) if name.isalnum() else None
        choices = Choices.model_validate_json(kept) if kept else None
        if choices is None or number not in map(str, range(choices.pages)):
            return None
        body = voice(choices.language)("whatsapp.page", page=int(number) + 1, pages=choices.pages)
        return _reply(choices.message(formatted(body), name, int(number)))

    def _messages(self, reply: Reply, t: Voice) -> list[Reply]:
        text = formatted(reply.text)
        if reply.file_name:
            return [reply] if length(text) <= CAPTION else [*_texts(text), reply.model_copy(update={"text": ""})]
        choices = Choices(language=t.language, options=_options(reply))
        if not choices.options:
            return _texts(text)
        before, body = ("", text) if length(text) <= BODY else text.rpartition("\n\n")[::2]
        if not 0 < length(body) <= BODY:
            before, body = text, formatted(t("whatsapp.choose"))
        return [*_texts(before), _reply(choices.message(body, self._keep(choices)))]

    def _keep(self, choices: Choices) -> str:
        if choices.pages == 1:
            return ""
        value = choices.model_dump_json()
        name = hashlib.blake2s(value.encode(), digest_size=8).hexdigest()
        if self.may_remember:
            self.memos.put(self.person, _CHOICES, name, value, self.now + _CHOICES_DAYS * DAY)
        return name

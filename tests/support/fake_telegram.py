"""A strict Bot API on loopback: real HTTP, real offsets, Telegram's refusals, and faults on demand."""

import asyncio
import contextlib
import itertools
import json
import re
import time
from collections import defaultdict, deque
from dataclasses import dataclass, field
from email import message_from_bytes, policy
from urllib.parse import parse_qsl, unquote

from tests.support.telegram_rules import Refused, checked_buttons, checked_text

TOKEN = "4242:loopback-only-test-token"
USERNAME = "acopla_test_bot"


class Silence(Exception):
    """Raised by a fault to drop the connection unanswered, after or before the call takes effect."""

    def __init__(self, arrives):
        self.arrives = arrives


def failing(method, error, when=lambda params: True):
    def fault(called, params):
        if called == method and when(params):
            raise error

    return fault


@dataclass
class Sent:
    chat: int
    message_id: int
    text: str
    buttons: dict
    params: dict
    at: float = field(default_factory=time.perf_counter)


class FakeTelegram:
    def __init__(self, delay=0.0, rate=None):
        self.delay, self.rate = delay, rate
        self.token = TOKEN
        self.updates = []
        self.next_update_id = 1000
        self.chats = defaultdict(list)
        self.calls = defaultdict(list)
        self.refusals = []
        self.files = {}
        # A file's `file_path`, where it is not the usual one.
        self.file_paths = {}
        self.webhook = None
        self.fault = lambda method, params: None
        # Methods that take effect and then never answer.
        self.hang = set()
        self._message_ids = itertools.count(1)
        self._recent_sends = deque()
        self._signals = defaultdict(asyncio.Event)
        self._polls = 0
        self._connections = set()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0, backlog=512)
        self.url = f"http://127.0.0.1:{self._server.sockets[0].getsockname()[1]}"
        return self

    async def __aexit__(self, *error):
        self._server.close()
        for task in self._connections:
            task.cancel()
        await asyncio.gather(*self._connections, return_exceptions=True)

    def numbered(self, **content):
        self.next_update_id += 1
        return {"update_id": self.next_update_id, **content}

    def push(self, update):
        self.updates.append(update)
        self._signal("updates")

    def new_message_id(self):
        return next(self._message_ids)

    async def until(self, condition, topic="calls", timeout=60):
        """Wait for `condition`, looking again after each call, or each message to the chat `topic`."""
        async with asyncio.timeout(timeout):
            while not (result := condition()):
                await self._signals[topic].wait()
        return result

    def _signal(self, topic):
        if event := self._signals.pop(topic, None):
            event.set()

    async def _serve(self, reader, writer):
        self._connections.add(asyncio.current_task())
        with contextlib.suppress(asyncio.IncompleteReadError, ConnectionError, Silence, asyncio.CancelledError):
            while True:
                head = (await reader.readuntil(b"\r\n\r\n")).decode()
                headers = {k.lower(): v for k, v in re.findall(r"^([\w-]+): (.*)\r$", head, re.M)}
                body = await reader.readexactly(int(headers.get("content-length", 0)))
                status, answer = await self._answer(unquote(head.split()[1]), headers, body, reader)
                writer.write(b"HTTP/1.1 %d X\r\nContent-Length: %d\r\n\r\n%s" % (status, len(answer), answer))
                await writer.drain()
        writer.close()
        self._connections.discard(asyncio.current_task())

    async def _answer(self, path, headers, body, reader):
        if path.startswith(f"/file/bot{self.token}/"):
            content = self.files.get(path.rpartition("/")[2])
            return (404, b'{"ok":false,"description":"Not Found"}') if content is None else (200, content)
        try:
            token, _, method = path.removeprefix("/bot").partition("/")
            if token != self.token:
                raise Refused("Unauthorized", 401)
            result = await self._call(method, _parameters(headers, body), reader)
        except Refused as error:
            self.refusals.append(error)
            answer = {"ok": False, "error_code": error.status, "description": error.description}
            return error.status, json.dumps(answer | {"parameters": error.parameters}).encode()
        return 200, json.dumps({"ok": True, "result": result}).encode()

    async def _call(self, method, params, reader):
        try:
            self.fault(method, params)
        except Silence as silence:
            if silence.arrives and method != "getUpdates":
                self._apply(method, params)
            raise
        if method == "getUpdates":
            result = await self._get_updates(params, reader)
        else:
            result = self._apply(method, params)
        if method in self.hang:
            await asyncio.Event().wait()
        if self.delay:
            await asyncio.sleep(self.delay)
        return result

    def _apply(self, method, params):
        handler = getattr(self, f"_on_{method}", None)
        if handler is None:
            raise Refused("Not Found", 404)
        result = handler(params)
        self.calls[method].append(params)
        self._signal("calls")
        return result

    async def _get_updates(self, params, reader):
        if self.webhook:
            raise Refused("Conflict: can't use getUpdates method while webhook is active", 409)
        self._polls += 1
        this_poll = self._polls
        self.calls["getUpdates"] = [params]
        if offset := int(params.get("offset", 0)):
            self.updates = [update for update in self.updates if update["update_id"] >= offset]
        self._signal("updates")
        self._signal("calls")
        with contextlib.suppress(TimeoutError):
            await self.until(
                lambda: self.updates or self._polls != this_poll, "updates", float(params.get("timeout", 0))
            )
        if self._polls != this_poll and not reader.at_eof():
            raise Refused("Conflict: terminated by other getUpdates request", 409)
        return self.updates[:100]

    def _on_getMe(self, params):
        return {
            "id": int(self.token.partition(":")[0]),
            "is_bot": True,
            "first_name": "Acopla",
            "username": USERNAME,
        }

    def _on_setMyCommands(self, params):
        for entry in json.loads(params["commands"]):
            if not re.fullmatch(r"[a-z0-9_]{1,32}", entry["command"]) or not 0 < len(entry["description"]) <= 256:
                raise Refused("Bad Request: BOT_COMMAND_INVALID")
        if len(params.get("language_code", "xx")) != 2:
            raise Refused("Bad Request: invalid language code specified")
        return True

    def _on_answerCallbackQuery(self, params):
        if len(params.get("text", "")) > 200:
            raise Refused("Bad Request: MESSAGE_TOO_LONG")
        return True

    def _on_answerInlineQuery(self, params):
        results = json.loads(params["results"])
        if len(results) > 50 or len({result["id"] for result in results}) != len(results):
            raise Refused("Bad Request: RESULT_ID_DUPLICATE")
        for result in results:
            _text(result["input_message_content"], "message_text", 4096)
        return True

    def _on_sendMessage(self, params):
        return self._post(params, self.new_message_id(), _text(params, "text", 4096))

    def _on_setWebhook(self, params):
        if not re.fullmatch(r"[\w-]{1,256}", params.get("secret_token", "x"), re.ASCII):
            raise Refused("Bad Request: secret token contains unallowed characters")
        self.webhook = params
        return True

    def _on_deleteWebhook(self, params):
        self.webhook = None
        return True

    def _on_getFile(self, params):
        if (name := params["file_id"]) not in self.files:
            raise Refused("Bad Request: invalid file_id")
        return {"file_id": name, "file_unique_id": name, "file_path": self.file_paths.get(name, f"files/{name}")}

    def _on_sendPhoto(self, params):
        if not params["photo"][1].startswith(b"\x89PNG"):
            raise Refused("Bad Request: IMAGE_PROCESS_FAILED")
        return self._post(params, self.new_message_id(), _text(params, "caption", 1024))

    def _on_sendDocument(self, params):
        return self._post(params, self.new_message_id(), _text(params, "caption", 1024))

    def _on_editMessageText(self, params):
        chat, message_id, text = (
            int(params["chat_id"]),
            int(params["message_id"]),
            _text(params, "text", 4096),
        )
        old = next((sent for sent in reversed(self.chats[chat]) if sent.message_id == message_id), None)
        if old is None:
            raise Refused("Bad Request: message to edit not found")
        if (old.text, old.buttons) == (text, _buttons(params)):
            raise Refused("Bad Request: message is not modified")
        return self._post(params, message_id, text)

    def _post(self, params, message_id, text):
        sent = Sent(int(params["chat_id"]), message_id, text, _buttons(params), params)
        if self.rate:
            while self._recent_sends and self._recent_sends[0] <= sent.at - 1:
                self._recent_sends.popleft()
            if len(self._recent_sends) >= self.rate:
                raise Refused("Too Many Requests: retry after 1", 429, retry_after=1)
            self._recent_sends.append(sent.at)
        self.chats[sent.chat].append(sent)
        self._signal(sent.chat)
        return {
            "message_id": message_id,
            "date": 1,
            "chat": {"id": sent.chat, "type": "private"},
            "text": text,
        }


def _text(params, name, limit):
    text = params.get(name, "")
    if params.get("parse_mode") != "HTML":
        text = re.sub(r"[<>&]", lambda sign: f"&#{ord(sign[0])};", text)
    return checked_text(text, limit)


def _buttons(params):
    rows = json.loads(params.get("reply_markup", "{}")).get("inline_keyboard", [])
    return checked_buttons([(button["text"], button["callback_data"]) for row in rows for button in row])


def _parameters(headers, body):
    kind = headers.get("content-type", "")
    if not kind.startswith("multipart/"):
        return dict(parse_qsl(body.decode()))
    params = {}
    for part in message_from_bytes(f"Content-Type: {kind}\r\n\r\n".encode() + body, policy=policy.HTTP).iter_parts():
        name, content = part.get_param("name", header="content-disposition"), part.get_payload(decode=True)
        params[name] = (part.get_filename(), content) if part.get_filename() else content.decode()
    return params

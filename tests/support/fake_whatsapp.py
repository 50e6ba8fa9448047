"""A strict Cloud API on loopback, which also calls the bot's webhook as Meta does: signed, and until it gets 200."""

import asyncio
import contextlib
import hmac
import itertools
import json
import socket
import time
from collections import defaultdict
from email import message_from_bytes, policy

import httpx

from tests.support.whatsapp_rules import Refused, checked_message, keys, require

TOKEN, APP_SECRET, VERIFY_TOKEN = "EAAloopback0only0token", "loopback-app-secret", "loopback-verify-token"
PHONE_ID, OUR_NUMBER = "106540352242922", "551130000000"
# What may be uploaded, and how such a file starts.
UPLOADS = {
    "image/png": b"\x89PNG",
    "image/jpeg": b"\xff\xd8",
    "application/pdf": b"%PDF",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": b"PK",
}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def change(phone_id=PHONE_ID, **value):
    metadata = {"display_phone_number": OUR_NUMBER, "phone_number_id": phone_id}
    return {"field": "messages", "value": {"messaging_product": "whatsapp", "metadata": metadata} | value}


def call_of(*entries):
    """Each entry is a list of changes."""
    return {"object": "whatsapp_business_account", "entry": [{"id": "1", "changes": each} for each in entries]}


def signature(body, secret=APP_SECRET):
    return {"X-Hub-Signature-256": "sha256=" + hmac.new(secret.encode(), body, "sha256").hexdigest()}


class FakeWhatsApp:
    def __init__(self, port=None):
        # The bot's port.
        self.port = port or free_port()
        self.webhook = f"http://127.0.0.1:{self.port}/whatsapp"
        # What each person's phone shows, by user id or else by number.
        self.chats = defaultdict(list)
        # Every send that was tried, accepted or not; and what was refused other than by `fault`.
        self.attempts, self.refusals, self.typing = [], [], []
        # By id: (name, content). `media_answers` overrides what is said about one.
        self.media, self.media_answers = {}, defaultdict(dict)
        self.downloads, self.expired_addresses = [], 0
        # Raises Refused to fail a send. `fate` gives an accepted message's statuses, with a number for "failed".
        self.fault = lambda message: None
        self.fate = lambda shown: ["sent", "delivered"]
        # While it is clear, pictures and documents stay on their way.
        self.files_arrive = asyncio.Event()
        self.files_arrive.set()
        self.ids = itertools.count(1)
        self._people, self._wrote_at, self._buckets = {}, defaultdict(int), {}
        self._tasks = set()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0)
        self.url = f"http://127.0.0.1:{self._server.sockets[0].getsockname()[1]}"
        self.http = httpx.AsyncClient(trust_env=False, verify=False, timeout=30)
        return self

    async def __aexit__(self, *error):
        self._server.close()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        await self.http.aclose()

    @property
    def settings(self):
        return {
            "WHATSAPP_TOKEN": TOKEN,
            "WHATSAPP_PHONE_NUMBER_ID": PHONE_ID,
            "WHATSAPP_APP_SECRET": APP_SECRET,
            "WHATSAPP_VERIFY_TOKEN": VERIFY_TOKEN,
            "WHATSAPP_API_URL": self.url,
            "PORT": self.port,
        }

    def note(self, chat, message):
        """A person has written, which opens their window."""
        for name in filter(None, (message.get("from"), message.get("from_user_id"))):
            self._people[name] = chat
        self._wrote_at[chat] = max(self._wrote_at[chat], int(message["timestamp"]))

    async def post(self, call):
        """Once. Meta escapes accents and "@", which JSON written out again would not."""
        body = json.dumps(call, separators=(",", ":")).replace("@", "\\u0040").encode()
        return (await self.http.post(self.webhook, content=body, headers=signature(body))).status_code

    async def deliver(self, call):
        async with asyncio.timeout(60):
            while True:
                with contextlib.suppress(httpx.TransportError):
                    if await self.post(call) == 200:
                        return
                await asyncio.sleep(0.05)

    async def report(self, shown, status):
        item = {"id": "wamid.sent", "status": status, "timestamp": str(int(time.time()))}
        item["biz_opaque_callback_data"] = shown.request.get("biz_opaque_callback_data", "")
        if isinstance(status, int):
            item |= {"status": "failed", "errors": [{"code": status, "title": "Private Name"}]}
        await self.deliver(call_of([change(statuses=[item])]))

    async def _serve(self, reader, writer):
        self._tasks.add(asyncio.current_task())
        with contextlib.closing(writer), contextlib.suppress(EOFError, ConnectionError, asyncio.CancelledError):
            while True:
                first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().strip().split("\r\n")
                headers = {name.lower(): value for name, _, value in (line.partition(": ") for line in lines)}
                body = await reader.readexactly(int(headers.get("content-length", 0)))
                try:
                    status, answer = 200, self._answer(*first.split()[:2], headers, body)
                except Refused as error:
                    status, answer = error.status, {"error": {"message": "Private Name", "code": error.code}}
                    answer = b"<html>" if error.code is None else answer
                    self.refusals += [error] if error.args[1] else []
                answer = answer if isinstance(answer, bytes) else json.dumps(answer).encode()
                writer.write(f"HTTP/1.1 {status} -\r\nContent-Length: {len(answer)}\r\n\r\n".encode() + answer)
                await writer.drain()

    def _answer(self, method, path, headers, body):
        if headers.get("authorization") != f"Bearer {TOKEN}":
            raise Refused(190, "token", 401)
        match method, path.split("/")[1:]:
            case "POST", ["v26.0", phone_id, "messages"] if phone_id == PHONE_ID:
                return self._message(json.loads(body))
            case "POST", ["v26.0", phone_id, "media"] if phone_id == PHONE_ID:
                return self._upload(headers["content-type"], body)
            case "GET", ["v26.0", media_id] if media_id in self.media:
                found = {"url": f"{self.url}/files/{media_id}", "file_size": str(len(self.media[media_id][1]))}
                return found | self.media_answers[media_id]
            case "GET", ["files", media_id]:
                self.downloads.append(media_id)
                if len(self.downloads) <= self.expired_addresses:
                    raise Refused(None, status=404)
                return self.media[media_id][1]
        raise Refused(100, f"{method} {path}")

    def _upload(self, content_type, body):
        form = message_from_bytes(f"Content-Type: {content_type}\r\n\r\n".encode() + body, policy=policy.HTTP)
        parts = {part.get_param("name", header="content-disposition"): part for part in form.iter_parts()}
        keys(parts, "messaging_product type file")
        kind, content = parts["file"].get_content_type(), parts["file"].get_payload(decode=True)
        require(kind in UPLOADS and kind == parts["type"].get_payload() and content.startswith(UPLOADS[kind]), kind)
        require(len(content) <= (5 if kind.startswith("image/") else 100) * 10**6, "too large")
        media_id = str(next(self.ids))
        self.media[media_id] = parts["file"].get_filename(), content
        return {"id": media_id}

    def _message(self, message):
        if message.get("status") == "read":
            keys(message, "messaging_product status message_id", "typing_indicator")
            self.typing.append(message["message_id"])
            return {"success": True}
        self.attempts.append(message)
        shown = checked_message(message)
        self.fault(message)
        chat, now = self._people.get(message.get("to", "").lstrip("+") or message["recipient"]), time.time()
        require(chat, "nobody has that address", 131026)
        require(now < self._wrote_at[chat] + 24 * 3600, "outside the window", 131047)
        # A bucket of 45 that gains one every 6 seconds.
        left, since = self._buckets.get(chat, (45, now))
        left = min(45, left + (now - since) / 6)
        require(left >= 1, "too fast for one person", 131056)
        self._buckets[chat] = left - 1, now
        if shown.kind in ("image", "document"):
            media = message[shown.kind]
            require(media["id"] in self.media, "unknown media", 131053)
            name, content = self.media[media["id"]]
            shown.file = media.get("filename", name), content
        self._tasks.add(asyncio.create_task(self._carry(chat, shown)))
        return {"messaging_product": "whatsapp", "messages": [{"id": f"wamid.{next(self.ids)}"}]}

    async def _carry(self, chat, shown):
        statuses = self.fate(shown)
        if shown.file:
            await self.files_arrive.wait()
        if not any(isinstance(status, int) for status in statuses):
            self.chats[chat].append(shown)
        for status in statuses:
            await self.report(shown, status)

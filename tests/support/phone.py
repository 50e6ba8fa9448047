"""A person with a Telegram client, talking through the fake Bot API."""

from tests.support.chat import find_button
from tests.support.fake_telegram import USERNAME


class Phone:
    def __init__(self, api, person=7_000_000_001, language="pt-br", chat=None):
        self.api, self.person, self.chat = api, person, chat or person
        self.user = {"id": person, "is_bot": False, "first_name": "Private Name", "language_code": language}
        self.seen = 0
        self.last = None

    @property
    def received(self):
        return self.api.chats[self.chat]

    def message(self, message_id=None, **content):
        chat = {"id": self.chat, "type": "private" if self.chat > 0 else "supergroup"}
        number = message_id or self.api.new_message_id()
        return {"message_id": number, "date": 1, "from": self.user, "chat": chat, **content}

    def addressed(self, **content):
        """In a group the bot takes only what is meant for it, so the person replies to its last message."""
        if self.chat < 0 and self.received:
            bot = {"id": int(self.api.token.partition(":")[0]), "is_bot": True, "username": USERNAME}
            content = {"reply_to_message": self.message(self.received[-1].message_id) | {"from": bot}} | content
        return self.message(**content)

    def text_update(self, text):
        command = [{"type": "bot_command", "offset": 0, "length": len(text.split()[0])}] if text[0] == "/" else []
        return self.api.numbered(message=self.addressed(text=text, entities=command))

    def tap_update(self, label, on=None, data=None):
        on = on or self.last
        query = {"id": f"q{self.api.next_update_id}", "from": self.user, "chat_instance": "1"}
        query |= {"data": data or find_button(on.buttons, label), "message": self.message(on.message_id)}
        return self.api.numbered(callback_query=query)

    def send(self, *texts):
        for text in texts:
            self.api.push(self.text_update(text))

    def send_file(self, name, content, **fields):
        file_id = f"file{len(self.api.files)}"
        self.api.files[file_id] = content
        document = {"file_id": file_id, "file_unique_id": file_id, "file_name": name, "file_size": len(content)}
        self.api.push(self.api.numbered(message=self.addressed(document=document | fields)))

    def send_photo(self, content, **fields):
        file_id = f"file{len(self.api.files)}"
        self.api.files[file_id] = content
        sizes = [{"file_id": "thumbnail", "width": 90}, {"file_id": file_id, "width": 1280, "file_size": len(content)}]
        self.api.push(self.api.numbered(message=self.addressed(photo=sizes, **fields)))

    async def reply(self, containing=""):
        """The next message with this text in it."""

        def find():
            return next(
                (i + 1 for i in range(self.seen, len(self.received)) if containing in self.received[i].text),
                0,
            )

        try:
            self.seen = await self.api.until(find, self.chat)
        except TimeoutError:
            raise AssertionError(f"no {containing!r} in {[sent.text for sent in self.received]}") from None
        self.last = self.received[self.seen - 1]
        return self.last.text

    async def say(self, *texts):
        for text in texts:
            self.send(text)
            await self.reply()
        return self.last.text

    async def tap(self, *labels):
        for label in labels:
            self.api.push(self.tap_update(label))
            await self.reply()
        return self.last.text

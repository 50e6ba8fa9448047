"""Holds a conversation with `step`, under Telegram's rules and with the state stored between turns."""

import itertools

from bot.delivery.archive import StoredArchive
from bot.delivery.shop import StoredShop
from bot.dialogue.events import Context, Submit, Tap, Text, Toast
from bot.dialogue.state import State
from bot.dialogue.step import step
from bot.settings import Settings
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from bot.views.message import Message
from tests.support.telegram_rules import checked_buttons, checked_text

# The sample of the README: MB38, as the table's MB28 does not take the 42 mm shaft.
PUMP = {
    "pt": ["elétrico", "bomba centrífuga", "14", "10", "20", "1.750", "42", "35"],
    "en": ["electric", "centrifugal pump", "14", "10", "20", "1,750", "42", "35"],
}
MEMORY = SqliteDatabase(None)
_people = itertools.count(1000)
GROUP_MARK = "f" * 13 + "|"


def find_button(buttons, label):
    exact = buttons.get(label)
    matches = [exact] if exact else [data for text, data in buttons.items() if label in text]
    assert len(matches) == 1, f"{label!r} among {list(buttons)}"
    return matches[0]


class Chat:
    def __init__(self, language="pt", *texts, store=None, person=1, **settings):
        self.store = store or Store(MEMORY, "test")
        self.person, self.settings = str(person if store else next(_people)), Settings(**settings)
        self.archive = StoredArchive(self.store, self.person)
        self.reads_photos = True
        self.now = 1_800_014_400  # Noon, so that the date is the same in nearly every time zone.
        self.language = language
        self.state = State()
        self.buttons = {}
        self.say(*texts)

    def context(self):
        self.now += 1
        shop = StoredShop(
            self.store, self.settings, self.person, self.now, lambda ids: int(self.person) in ids.telegram_ids
        )
        return Context(self.language, self.now, self.archive, "acopla_test_bot", False, self.reads_photos, shop=shop)

    def send(self, event):
        before = self.state.model_dump_json()
        with self.store.db.transaction():
            context = self.context()
            state, self.outputs = step(self.state, event, context)
            self.archive.apply(self.outputs)
            for output in self.all(Submit):
                context.shop.submit(output)
        assert self.state.model_dump_json() == before, "step changed its argument"
        self.state = State.model_validate_json(state.model_dump_json())
        messages = self.all(Message)
        buttons = [(button.label, button.action) for m in messages for row in m.buttons for button in row]
        checked_buttons([(label, GROUP_MARK + data) for label, data in buttons])
        self.buttons = dict(buttons) or self.buttons
        self.reply = "\n\n".join([checked_text(m.text) for m in messages] + [t.text for t in self.all(Toast)])
        return self.reply

    def all(self, kind):
        return [output for output in self.outputs if isinstance(output, kind)]

    def say(self, *texts):
        replies = [self.send(Text(text=text)) for text in texts]
        return replies[-1] if replies else None

    def write(self, message_id, text, is_edit=False):
        return self.send(Text(text=text, message_id=message_id, is_edit=is_edit))

    def tap(self, *labels):
        return [self.send(Tap(data=find_button(self.buttons, label))) for label in labels][-1]


def pump_chat(language="pt", answers=8):
    return Chat(language, "/start", *PUMP[language][:answers])

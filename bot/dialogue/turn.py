"""One step's working copy of the state, and what it has to say."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from bot.dialogue.events import Context, Output
from bot.dialogue.form import Form
from bot.dialogue.forms import COUPLING, FORMS
from bot.dialogue.state import State
from bot.views.message import Button, Job, Message
from bot.views.values import unread_line
from bot.views.voice import Markup, Voice, language_of, lines, paragraphs, voice


@dataclass
class Turn:
    state: State
    context: Context
    outputs: list[Output] = field(default_factory=list)
    # Which of several drives the next message is about.
    title: Markup | None = None
    # Words that were not understood, quoted above it.
    unread: list[str] = field(default_factory=list)
    # Lines that open the next message.
    lead: list[Markup] = field(default_factory=list)
    # Our own interpretations. They open a question, and follow a result's headline.
    remarks: list[Markup] = field(default_factory=list)
    # How answers were read. They open a question, but a result shows them all by itself.
    echoes: list[Markup] = field(default_factory=list)
    # The state's fields of these names, as the last reply left them.
    may_follow_up: bool = False
    awaited_topic: str | None = None

    @property
    def t(self) -> Voice:
        return voice(self.state.language or language_of(self.context.client_language))

    @property
    def form(self) -> Form:
        return FORMS[self.state.form] if self.state.form else COUPLING

    @property
    def is_complete(self) -> bool:
        """Nothing is in doubt and nothing is left to ask."""
        return not self.state.doubts and not self.form.missing(self.state.answers)

    def say(self, message: Message | Markup, result: int = 0) -> None:
        """Send a message, its buttons stamped with the revision and the result they are about."""
        if not isinstance(message, Message):
            message = Message(message)
        stamp = f"{self.state.revision}.{result}"
        buttons = [[_stamped(button, stamp) for button in row] for row in message.buttons]
        text = paragraphs(
            lines(self.title, unread_line(self.t, self.unread), *self.echoes, *self.lead, *self.remarks), message.text
        )
        self.title, self.unread, self.lead, self.echoes, self.remarks = None, [], [], [], []
        self.outputs.append(replace(message, text=text, buttons=buttons))

    def emit(self, outputs: Iterable[Output]) -> None:
        for output in outputs:
            if isinstance(output, Job):
                self.outputs.append(output.model_copy(update={"language": self.t.language}))
            elif isinstance(output, Message):
                self.say(output)
            else:
                self.outputs.append(output)


def _stamped(button: Button, stamp: str) -> Button:
    return replace(button, action=f"{stamp}:{button.action}")

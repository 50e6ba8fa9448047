"""A message is understood once, as what it asks for and what it says about each drive."""

from dataclasses import dataclass
from functools import cached_property

from bot.reading.items import Lexed
from bot.reading.lexer import lex
from bot.reading.named_measures import gives_sweeps
from bot.reading.passes import COUPLING, RING, TOOL_FIGURES, Outcome, read
from bot.reading.requests import Request
from bot.reading.result import Reading
from bot.reading.rules.other_makers import Rival
from bot.reading.rules.products import Lookup
from bot.reading.sale import wishes
from bot.reading.symptoms import asks_why_it_fails, symptoms_in

# The tools that are asked for by describing the trouble.
REPAIRS = ("shims", "failure")
_OF_A_DUTY = ("unit.speed", "unit.starts", "unit.temperature", "unit.hours", "label.shaft", "plural")
_DEVIATIONS = {"radial", "offset", "angular", "axial"}
_A_LOAD = ("unit.power", "unit.torque", "label.power")


@dataclass(frozen=True)
class Setting:
    """Where the conversation stands, as far as that changes what words mean."""

    # The form that is open: a product or a tool.
    form: str = COUPLING
    # Questions are still being asked, so only naming the other product changes it.
    is_busy: bool = False
    # Read for this form, whatever the words suggest.
    is_fixed: bool = False
    # There is a conversation for a field tool to borrow.
    has_tools: bool = True
    # A selection has answers, which the message may add to.
    has_a_duty: bool = False


@dataclass
class Understanding:
    message: Lexed
    # The product or tool that it was read for.
    form: str

    @cached_property
    def _outcome(self) -> Outcome:
        """Most messages are a bare answer to a question, and never need the rules."""
        return read(self.message, self.form)

    @cached_property
    def wishes(self) -> frozenset[str]:
        return frozenset(wishes(self.message))

    @property
    def drives(self) -> list[Reading]:
        return self._outcome.drives

    @property
    def entries(self) -> list[str | None]:
        return self._outcome.entries

    @property
    def lookup(self) -> Lookup | None:
        return self._outcome.lookup

    @property
    def request(self) -> Request | None:
        return self._outcome.request

    @property
    def rivals(self) -> list[Rival]:
        return self._outcome.rivals

    @property
    def reading(self) -> Reading:
        return self.drives[0]

    @property
    def states_a_load(self) -> bool:
        """A size named beside a load is part of a duty rather than a look-up."""
        return self.reading.mentions("power") or self.reading.mentions("torque")

    def has(self, *tags: str) -> bool:
        return not self.message.tags.isdisjoint(tags)

    @property
    def states_facts(self) -> bool:
        """ "O que é partida?" and "o que é redutor?" state none."""
        return not self.reading.is_empty and not (
            self.request and (self.request.kind == "term" or self.request.is_whole)
        )

    def _opens_with(self, *tags: str) -> bool:
        words = [
            item for item in self.message.items[:6] if item.has(*tags) or not item.has("sign", "talk", "link", "turn")
        ]
        return bool(words) and (words[0].has(*tags) or (words[0].has("cue.new") and words[:2][-1].has(*tags)))

    @property
    def is_a_change(self) -> bool:
        """To the selection on show, however much of a duty it states."""
        return self._opens_with("cue.correction", "cue.what_if", "no", "denial")

    @property
    def is_about_another(self) -> bool:
        """ "Outro: 10 cv 3500 rpm"."""
        return len(self.drives) > 1 or (self._opens_with("cue.another") and self.states_a_load)


def _repair_asked_for(message: Lexed, setting: Setting) -> str | None:
    """While a duty is being described, "tem vibração" is part of it."""
    has_readings = not message.tags.isdisjoint(("label.radial", "label.angular")) and "number" in message.tags
    has_a_figure = "number" in message.tags and not message.tags.isdisjoint(_OF_A_DUTY)
    if "ring" in message.tags or (setting.has_a_duty and (has_a_figure or "condition" in message.tags)):
        return None  # Hours, oil or reversing may change the size.
    names_the_method = "rim_face" in message.intents_of("dial_method") and setting.form != RING
    if (names_the_method or "shims" in message.intents) and not has_readings:
        return "shims"
    if has_a_figure or "topic.replacement" in message.tags:
        return "failure" if asks_why_it_fails(message) else None
    is_about_the_coupling = not message.tags.isdisjoint(("coupling", "family")) or message.intents_of("part")
    is_plain = (
        is_about_the_coupling
        or "bearings" in symptoms_in(message)
        or not (setting.is_busy or "machine" in message.tags)
    )
    is_a_symptom = is_plain and symptoms_in(message) and not wishes(message)
    return "failure" if is_a_symptom or asks_why_it_fails(message) else None


def _reports_an_alignment(message: Lexed, setting: Setting) -> bool:
    """In a duty, "desalinhamento de 0,5 mm" is a remark; and a ring has radial loads of its own."""
    tags = message.tags
    if "number" not in tags or setting.form == RING or not tags.isdisjoint(("ring", "ring_model", "label.shaft")):
        return False
    if setting.form == "shims" or ("shims" in message.intents and message.intents_of("measure")):
        return False
    names = {name.name for name in message.placed_intents("deviations")}
    was_aligned = not names.isdisjoint(("aligning", "laser"))
    if not was_aligned and ((setting.is_busy and setting.has_a_duty) or not tags.isdisjoint(_A_LOAD)):
        return False
    is_of_a_coupling = was_aligned or "misaligned" in names or "family" in tags or len(names & _DEVIATIONS) > 1
    if not (names and is_of_a_coupling) or asks_why_it_fails(message) or message.intents_of("dial_method"):
        return False
    reading = read(message, "alignment").drives[0]
    return reading.mentions("radial") or reading.mentions("angular")


def _tool_asked_for(message: Lexed, setting: Setting) -> str | None:
    """ "Eixo do motor 42, chaveta 12" in a duty asks for no tool."""
    tags = message.tags
    tool = next((name for name in TOOL_FIGURES if f"tool.{name}" in tags), None)
    if setting.has_tools and gives_sweeps(message):
        return "shims"
    if setting.has_tools and _reports_an_alignment(message, setting):
        return "alignment"
    if not setting.has_tools or not tags.isdisjoint(_A_LOAD):
        return None
    has_its_figures = tool is not None and "number" in tags and "shims" not in message.intents
    if not has_its_figures and (asked := _repair_asked_for(message, setting)):
        return asked
    if tool is None or ("family" in tags and wishes(message)):  # "Cotação de MD6 com chaveta".
        return None
    is_about_a_drive = not tags.isdisjoint(("owner.driver", "machine", "plural", "unit.speed"))
    answers_a_question = setting.is_busy and "label.shaft" in tags
    is_plain = message.items[0].has("tool") or (tool == "alignment" and not setting.is_busy)
    return tool if is_plain or not (is_about_a_drive or answers_a_question) else None


def _form_of(message: Lexed, setting: Setting) -> str:
    tags = message.tags
    if setting.is_fixed:
        return setting.form
    if tool := _tool_asked_for(message, setting):
        return tool
    if named := next((item for item in message.items if item.has("ring", "ring_model", "coupling")), None):
        if not named.has("coupling"):
            return RING
        if setting.form not in TOOL_FIGURES:
            return COUPLING
    is_a_new_duty = not tags.isdisjoint(_A_LOAD) and "machine" in tags
    return COUPLING if is_a_new_duty and (not setting.is_busy or setting.form in TOOL_FIGURES) else setting.form


def understand(text: str, setting: Setting | None = None) -> Understanding:
    """
    >>> understand("moinho 30cv 1.770 rpm").reading.values
    {'machine': 'mill', 'power': [30.0, 'cv'], 'rpm': 1770.0}
    """
    message = lex(text)
    return Understanding(message, _form_of(message, setting or Setting()))


def reading_of(text: str) -> Reading:
    """What a text says about its first drive, before anything is derived from it."""
    return understand(text).reading

"""A motor list waits in the state, apart from the selection, while what it lacks is asked."""

import re
from typing import NamedTuple

from bot.dialogue.events import ListRead, Upload
from bot.dialogue.state import Listing
from bot.dialogue.turn import Turn
from bot.reading.answers import choice, means, read_driver, says_dont_know
from bot.reading.lexer import lex
from bot.reading.quantities import HOURS, STARTS
from bot.reading.result import UNLISTED, Answers, Problem
from bot.reading.understanding import Understanding, reading_of
from bot.sheets.blocks import heading_key
from bot.sheets.choices import OpenMachine, Survey
from bot.sheets.headings import IGNORED, field_named
from bot.views import lists
from bot.views.message import Button, Job, Message, fitted
from bot.views.values import problem_line
from engine.driven import LOAD_CLASSES
from engine.factors import DRIVERS

# With the file itself, that makes five messages at most.
_MOST_QUESTIONS = 4
_BUTTON = re.compile(r"(?P<serial>\d+):(?P<action>page|column|answer):(?P<number>\d+):?(?P<chosen>\w*)", re.ASCII)
_SERVICES = ((8, 5), (16, 5), (24, 5), (24, 20))
_ALONE = {"hours": (8, 12, 16, 24), "starts": (1, 5, 20, 40)}


class _Question(NamedTuple):
    # "service", "hours", "starts", "driver", or "machine" and the open name's key.
    name: str
    rows: int
    options: list[Answers]
    machine: OpenMachine | None = None


def explain(turn: Turn, argument: str) -> None:
    buttons = [Button(turn.t.plain("button.template", kind=kind), f"template:{kind}") for kind in ("xlsx", "csv")]
    turn.say(Message(turn.t("sheet.how"), [buttons]))


def send_template(turn: Turn, argument: str) -> None:
    turn.emit([Job(kind="template", params={"suffix": ".csv" if argument == "csv" else ".xlsx"})])


def receive(turn: Turn, upload: Upload) -> None:
    _survey(turn, Listing(source=upload.source, name=upload.name))


def _survey(turn: Turn, listing: Listing) -> None:
    """The job hands the listing back, so that two files sent together do not get in each other's way."""
    params = listing.model_dump(mode="json", exclude={"survey"})
    turn.emit([Job(kind="survey", params=params, upload=listing.source, notice=turn.t("sheet.received"))])


def surveyed(turn: Turn, event: ListRead) -> None:
    state, t = turn.state, turn.t
    if state.listing and state.listing.is_open and state.listing.source != event.listing["source"]:
        _finish(turn, state.listing)  # The earlier file is not left waiting for answers that will not come.
    listing = state.listing = Listing(**event.listing, survey=event.survey)
    state.lists_shown += 1
    turn.lead += [
        t("list.read", count=event.survey.drives, name=listing.name[:60]),
        lists.columns_text(t, event.survey.columns),
    ]
    if event.survey.missing:
        listing.is_open = False
        names = t.all_of(t.plain(f"column.{slot}") for slot in event.survey.missing)
        turn.say(Message(t("sheet.missing_columns", names=names), [[_fix_button(turn)]]))
    else:
        _go_on(turn, listing)


def _prefix(turn: Turn) -> str:
    return f"list:{turn.state.lists_shown}"


def _fix_button(turn: Turn) -> Button:
    return Button(turn.t.plain("button.fix_columns"), f"{_prefix(turn)}:page:0")


def _questions(listing: Listing, survey: Survey) -> list[_Question]:
    lacking = {slot: rows for slot, rows in survey.lacking.items() if getattr(listing.choices, slot) is None}
    found = [_Question(slot, lacking[slot], [{slot: v} for v in _ALONE[slot]]) for slot in _ALONE if slot in lacking]
    if len(found) == 2:
        services: list[Answers] = [{"hours": hours, "starts": starts} for hours, starts in _SERVICES]
        found = [_Question("service", max(question.rows for question in found), services)]
    if "driver" in lacking:
        found.append(_Question("driver", lacking["driver"], [{"driver": name} for name in DRIVERS]))
    classes: list[Answers] = [{"load_class": name} for name in LOAD_CLASSES]
    found += [_Question(f"machine {each.key}", each.rows, each.options or classes, each) for each in survey.machines]
    return [question for question in found if question.name not in listing.asked]


def _open_question(listing: Listing) -> _Question | None:
    if listing.survey is None or len(listing.asked) >= _MOST_QUESTIONS:
        return None
    return next(iter(_questions(listing, listing.survey)), None)


def _go_on(turn: Turn, listing: Listing) -> None:
    t, question = turn.t, _open_question(listing)
    listing.is_open = listing.is_last_asked = question is not None
    if question is None:
        turn.say(Message(t("list.sizing"), [[_fix_button(turn)]]))
        _finish(turn, listing)
        return
    prefix = f"{_prefix(turn)}:answer:{len(listing.asked)}"
    options = [Button(lists.option_label(t, option), f"{prefix}:{i}") for i, option in enumerate(question.options)]
    skips = [Button(t.plain("button.skip"), f"{prefix}:skip"), Button(t.plain("button.size_now"), f"{prefix}:all")]
    kind = question.name if question.machine is None else "kind" if question.machine.options else "load_class"
    text = t(f"list.ask_{kind}", count=question.rows, name=question.machine.name if question.machine else "")
    turn.say(Message(text, [*fitted(options), skips, [_fix_button(turn)]]))


def _finish(turn: Turn, listing: Listing) -> None:
    listing.is_open = False
    prices = turn.context.prices
    params = {"name": listing.name, "choices": listing.choices.model_dump(mode="json")}
    params |= {"prices": prices.model_dump(mode="json")} if prices else {}
    turn.emit([Job(kind="batch", params=params, upload=listing.source)])


def _answer(turn: Turn, listing: Listing, question: _Question, answers: Answers) -> None:
    """No answers: the question is skipped."""
    listing.asked.append(question.name)
    if answers:
        turn.lead.append(turn.t("list.taken", value=lists.option_label(turn.t, answers)))
    if answers and question.machine:
        listing.choices.machines[question.machine.key] = answers
    elif answers:
        listing.choices = listing.choices.model_copy(update=answers)
    _go_on(turn, listing)


def _correct(turn: Turn, listing: Listing, heading: str, field: str) -> None:
    listing.choices.columns[heading] = field
    listing.is_open = False
    _survey(turn, listing)


def tap_list(turn: Turn, argument: str) -> bool:
    """These buttons outlive the revision, as the selection may go on while a file is read."""
    listing, tapped = turn.state.listing, _BUTTON.fullmatch(argument)
    if not (listing and listing.survey and tapped) or int(tapped["serial"]) != turn.state.lists_shown:
        return False
    number, chosen, uses = int(tapped["number"]), tapped["chosen"], listing.survey.columns
    corrections = {str(index): field for index, field in enumerate(lists.CORRECTIONS)}
    if tapped["action"] == "answer":
        return number == len(listing.asked) and _tap_answer(turn, listing, listing.survey, chosen)
    if tapped["action"] == "page" and uses:
        turn.say(lists.column_page(turn.t, uses, number, _prefix(turn)))
    elif number >= len(uses):
        return False
    elif chosen in corrections:
        _correct(turn, listing, uses[number].heading, corrections[chosen])
    else:
        turn.say(lists.field_menu(turn.t, uses[number], f"{_prefix(turn)}:column:{number}"))
    return True


def _tap_answer(turn: Turn, listing: Listing, survey: Survey, chosen: str) -> bool:
    question = _open_question(listing) if listing.is_open else None
    if question is None:
        return False
    if chosen == "all":
        listing.asked += [each.name for each in _questions(listing, survey)[1:]]
    options = {str(index): option for index, option in enumerate(question.options)}
    _answer(turn, listing, question, options.get(chosen, {}))
    return True


def _typed_correction(turn: Turn, listing: Listing, text: str) -> bool:
    """ "H = eixo do motor"."""
    heading, _, meant = text.rpartition("=")
    uses = listing.survey.columns if listing.survey else []
    use = next((use for use in uses if heading_key(use.heading) == heading_key(heading)), None)
    is_ignored = use is not None and means(lex(meant), "ignore")
    if use is None or not (is_ignored or field_named(meant)):
        return False
    _correct(turn, listing, use.heading, IGNORED if is_ignored else meant.strip())
    return True


def _typed_service(question: _Question, said: Understanding) -> Answers | Problem:
    """ "16 h, 2 partidas"; bare numbers are taken in the order asked."""
    slots = list(question.options[0])
    if all(item.has("number", "sign", "link", "about") for item in said.message.items):
        numbers = [item.number for item in said.message.items if item.number]
        if len(numbers) > len(slots):
            return {}
        found = {
            slot: (HOURS if slot == "hours" else STARTS).values(slot, n, None)
            for slot, n in zip(slots, numbers, strict=False)
        }
        problem = next((each for each in found.values() if isinstance(each, Problem)), None)
        return problem or {slot: values[0] for slot, values in found.items()}
    values, problems = said.reading.values, said.reading.problems
    problem = next((problems[slot] for slot in slots if slot in problems), None)
    return problem or (values if values.keys() <= {"hours", "starts"} else {})


def _typed_machine(name: OpenMachine, said: Understanding) -> Answers:
    """Its kind ("centrífuga"), another machine, or a load class."""
    if load := choice("load_class")("load_class", said.message):
        return load.values
    for reading in (reading_of(f"{name.name} {said.message.text}"), said.reading):
        if reading.values.keys() == {"machine"} and reading.values["machine"] != UNLISTED:
            return reading.values
    return {}


def answer_list(turn: Turn, said: Understanding) -> bool:
    """True if the message answers the list's question or corrects a column. Anything else is for the conversation."""
    listing = turn.state.listing
    if listing is None:
        return False
    if "=" in said.message.tags and _typed_correction(turn, listing, said.message.text):
        return True
    question = _open_question(listing) if listing.is_open and listing.is_last_asked else None
    if question is None:
        return False
    answers: Answers | Problem
    if question.machine:
        answers = _typed_machine(question.machine, said)
    elif question.name == "driver":
        answers = (read_driver("driver", said.message) or said.reading).values
        answers = answers if answers.keys() == {"driver"} else {}
    else:
        answers = _typed_service(question, said)
    if isinstance(answers, Problem):
        turn.say(problem_line(turn.t, answers))
    elif answers or says_dont_know(said.message):
        _answer(turn, listing, question, answers)
    elif said.reading.values or said.lookup or said.request:
        listing.is_last_asked = False  # From here on, a bare number answers the selection.
        return False
    else:
        turn.lead.append(turn.t("list.not_understood"))
        _go_on(turn, listing)
    return True

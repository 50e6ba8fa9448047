"""Questions with their buttons, and the list of machines."""

import math
from collections.abc import Sequence

from bot.reading.machine_answers import ad_machines
from bot.reading.result import UNLISTED, Answers, Doubt
from bot.views.message import Button, Message, fitted, grid
from bot.views.values import machine_name, option_text, slot_name, value_text
from bot.views.voice import LOCALES, Markup, Voice, paragraphs, voice
from engine import machines
from engine.names import fold

_PAGE = 10


def _footer(t: Voice, slot: str, can_go_back: bool) -> list[list[Button]]:
    rows = []
    if slot.endswith("machine"):
        rows.append([Button(t.plain("button.browse"), f"page:{slot}:0")])
    if slot == "machine":
        rows[0].append(Button(t.plain("button.unlisted"), f"answer:{slot}:{UNLISTED}"))
    if slot == "driver" and not can_go_back:
        rows.append([Button(t.plain("button.ring"), f"ring:{slot}")])
    if can_go_back:
        rows.append(
            [
                Button(t.plain("button.back"), f"back:{slot}"),
                Button(t.plain("button.cancel"), f"cancel:{slot}"),
            ]
        )
    return rows


def question(t: Voice, slot: str, text: Markup, choices: Sequence[Button], can_go_back: bool) -> Message:
    return Message(text, fitted(choices) + _footer(t, slot, can_go_back))


def with_early_answer(t: Voice, asked: Message, slot: str, early: Markup) -> Message:
    return Message(
        paragraphs(early, asked.text), [[Button(t.plain("button.full_result"), f"early:{slot}")], *asked.buttons]
    )


def with_confirmation(t: Voice, result: Message) -> Message:
    return Message(result.text, [[Button(t.plain("button.changes_nothing"), "unread")], *result.buttons])


def with_next_drive(t: Voice, result: Message) -> Message:
    return Message(result.text, [*result.buttons, [Button(t.plain("button.next_drive"), "next")]])


def doubt_choices(t: Voice, doubt: Doubt) -> list[Button]:
    return [
        Button(option_text(t, doubt, option), f"option:{doubt.slot}:{index}")
        for index, option in enumerate(doubt.options)
        if (doubt.slot, option) != ("machine", {"machine": UNLISTED})  # The question's footer has that button.
    ]


def machine_page(t: Voice, slot: str, page: int) -> Message:
    listed = machines().values() if slot == "machine" else ad_machines()
    named = sorted(((machine_name(t, m.id), m.id) for m in listed), key=lambda pair: fold(pair[0]))
    pages = math.ceil(len(named) / _PAGE)
    page %= pages
    choices = [Button(name, f"answer:{slot}:{key}") for name, key in named[page * _PAGE : (page + 1) * _PAGE]]
    turning = [
        Button(t.plain("button.previous"), f"page:{slot}:{(page - 1) % pages}"),
        Button(t.plain("button.next"), f"page:{slot}:{page + 1}"),
    ]
    footer = _footer(t, slot, can_go_back=True)
    footer[0] = footer[0][1:]
    rows = [*grid(choices, 1), turning, *filter(None, footer)]
    return Message(t("ask.machine_page", page=page + 1, pages=pages), rows, replaces=True)


def change_menu(t: Voice, slots: Sequence[str], answers: Answers, action: str = "edit") -> Message:
    def label(slot: str) -> str:
        if slot not in answers:
            return t.plain("button.add", slot=slot_name(t, slot))
        return f"{slot_name(t, slot)}: {value_text(t, slot, answers[slot])}"

    given = [Button(label(slot), f"{action}:{slot}") for slot in slots if slot in answers]
    to_add = [Button(label(slot), f"{action}:{slot}") for slot in slots if slot not in answers]
    return Message(t("ask.change"), grid(given, 1) + grid(to_add, 2))


def cancelled(t: Voice) -> Message:
    return Message(t("nav.cancelled"), [[Button(t.plain("button.new"), "start")]])


def language_menu(t: Voice) -> Message:
    choices = [Button(voice(code).plain("language.name"), f"language:{code}") for code in LOCALES]
    return Message(t("ask.language"), [choices])

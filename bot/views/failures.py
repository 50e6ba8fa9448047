"""A symptom's likely causes, each with what to check."""

from bot.reading.result import Answers
from bot.views.message import Button, Message, fitted
from bot.views.values import value_text
from bot.views.voice import Voice, lines, numbered, paragraphs
from engine.failures import Cause

_TOPICS = {"size": "check", "alignment": "alignment", "replacement": "replacement"}


def failure_message(t: Voice, causes: list[Cause], answers: Answers, kind: str | None) -> Message:
    size, sources = answers.get("size"), t.all_of(dict.fromkeys(cause.source for cause in causes))
    is_an_analogy = kind != "jaw" and any(cause.is_of_jaws for cause in causes)
    title = t("failure.title", symptom=value_text(t, "symptom", answers["symptom"]))
    text = paragraphs(
        lines(title, t("failure.about", size=size) if size else None, t("step.lock_out")),
        t(f"failure.analogy_{kind or 'unknown'}") if is_an_analogy else None,
        numbered(t(f"cause.{cause.id}") for cause in causes),
        t("failure.sources", sources=sources),
    )
    tools = dict.fromkeys(cause.tool for cause in causes if cause.tool)
    action = f"size:{size}" if size else "pick"
    buttons = [Button(t.plain(f"button.settle_{tool}"), f"{action}:{_TOPICS[tool]}") for tool in tools]
    return Message(text, fitted([*buttons, Button(t.plain("button.other_symptom"), "again:symptom")]))

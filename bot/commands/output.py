"""How commands report."""

import json
from typing import Any

from bot.reading.result import Problem
from bot.views.markup import to_plain
from bot.views.values import reason_text
from bot.views.voice import Voice
from engine import RequestError


class CommandError(Exception):
    """One line for the user, already in their language."""


def print_json(value: Any) -> None:
    print(json.dumps(value), flush=True)


def error_text(t: Voice, error: RequestError) -> str:
    reason = reason_text(t, Problem(error.field, error.code, error.limit))
    return to_plain(t("cli.error", field=error.field, reason=reason))


def error_json(t: Voice, error: RequestError) -> dict[str, Any]:
    return {"error": {"field": error.field, "code": error.code, "message": error_text(t, error)}}

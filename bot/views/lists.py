"""How a motor list was read, and the questions about it."""

import math
from collections.abc import Sequence

from bot.reading.result import UNLISTED, Answers
from bot.sheets.choices import ColumnUse
from bot.sheets.headings import FIELDS, IGNORED
from bot.views.message import Button, Message, fitted, grid
from bot.views.values import POWER_SYMBOLS, value_text
from bot.views.voice import Markup, Voice, bulleted, lines

_PAGE = 8
_LONGEST_HEADING = 32
_USES_SHOWN = 25
_UNUSED_SHOWN = 6
# A power's unit is chosen with it.
CORRECTIONS = ("power cv", "power kw", "power hp", *(field for field in FIELDS if field != "power"), IGNORED)


def _short(heading: str) -> str:
    return heading if len(heading) <= _LONGEST_HEADING else f"{heading[: _LONGEST_HEADING - 1]}…"


def field_name(t: Voice, field: str, unit: str | None = None) -> str:
    name = t.plain(f"field.{field}")
    return f"{name} ({POWER_SYMBOLS.get(unit, unit)})" if unit else name


def _lacks_a_power_unit(uses: Sequence[ColumnUse]) -> bool:
    has_a_column = any(use.field == "power_unit" for use in uses)
    return not has_a_column and any(use.field == "power" and use.unit is None for use in uses)


def columns_text(t: Voice, uses: Sequence[ColumnUse]) -> Markup:
    used = [
        t("list.use", heading=_short(use.heading), field=field_name(t, use.field, use.unit))
        for use in uses
        if use.field
    ]
    unused = [_short(use.heading) for use in uses if use.field is None]
    names = ", ".join(unused[:_UNUSED_SHOWN] + ["…"] * (len(unused) > _UNUSED_SHOWN))
    return lines(
        bulleted(used[:_USES_SHOWN] + ["…"] * (len(used) > _USES_SHOWN)),
        t("list.unused", count=len(unused), names=names) if unused else None,
        t("sheet.power_in_cv") if _lacks_a_power_unit(uses) else None,
    )


def option_label(t: Voice, option: Answers) -> str:
    return " · ".join(value_text(t, slot, value) for slot, value in option.items() if value != UNLISTED)


def column_page(t: Voice, uses: Sequence[ColumnUse], page: int, prefix: str) -> Message:
    pages = math.ceil(len(uses) / _PAGE)
    page %= pages
    buttons = [
        Button(f"{_short(use.heading)}: {field_name(t, use.field or IGNORED)}", f"{prefix}:column:{index}")
        for index, use in list(enumerate(uses))[page * _PAGE : (page + 1) * _PAGE]
    ]
    turning = [Button(t.plain("button.next"), f"{prefix}:page:{page + 1}")] if pages > 1 else []
    return Message(t("list.which_column", page=page + 1, pages=pages), grid([*buttons, *turning], 1), replaces=page > 0)


def field_menu(t: Voice, use: ColumnUse, prefix: str) -> Message:
    buttons = [Button(field_name(t, *name.split()), f"{prefix}:{index}") for index, name in enumerate(CORRECTIONS)]
    return Message(t("list.which_field", heading=_short(use.heading), sample=use.sample or "—"), fitted(buttons))

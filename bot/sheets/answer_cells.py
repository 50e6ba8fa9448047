"""The cells that are added beside each row, and a row's line of JSON."""

from typing import Any

from bot.reading.result import Problem, Reading
from bot.sheets.rows import RowError
from bot.sheets.sizing import Sized
from bot.sheets.table import Book
from bot.views.coupling_reasons import blockers, information
from bot.views.coupling_result import without_size_lines
from bot.views.markup import to_plain
from bot.views.summary import coupling_warnings
from bot.views.values import reason_text, remark_lines, slot_name, unread_line, value_text
from bot.views.voice import LOCALES, Markup, Voice, voice
from engine import CouplingAnswer, families, sizes, with_usual_shaft

_FIGURES = ("recommended", "code", "required", "rated", "factor")


def added_headings(t: Voice) -> list[str]:
    by_family = [t.plain("column.family", family=name) for name in families()]
    return [
        *(t.plain(f"column.{key}") for key in _FIGURES),
        *by_family,
        t.plain("column.warnings"),
        t.plain("column.error"),
    ]


def drop_earlier_answers(book: Book) -> None:
    """A returned file can be corrected and sent again: its old answers and totals are replaced."""
    for t in map(voice, LOCALES):
        added, totals = tuple(added_headings(t)), t.plain("sheet.totals")
        book.sheets = [sheet for sheet in book.sheets if sheet.name != totals]
        for sheet in book.sheets:
            starts = (row.index(added[0]) for row in sheet.rows if added[0] in row and added[-1] in row)
            start = next(starts, None)
            if start is None:
                continue
            end = next((index for index, row in enumerate(sheet.rows) if row == (totals,)), len(sheet.rows))
            sheet.rows = [_trimmed(row[:start] + row[start + len(added) :]) for row in sheet.rows[:end]]
            sheet.rows = list(_trimmed(tuple(sheet.rows)))


def _trimmed(cells: tuple[Any, ...]) -> tuple[Any, ...]:
    while cells and cells[-1] in (None, ()):
        cells = cells[:-1]
    return cells


def error_text(t: Voice, failure: RowError) -> str:
    error = failure.error
    reason = reason_text(t, Problem(error.field, error.code, error.limit))
    if error.field == "row":
        return to_plain(reason)
    name = (
        failure.column.heading if failure.column else slot_name(t, error.field.removesuffix("_mm").removesuffix("_nm"))
    )
    return t.plain("sheet.bad_cell" if failure.text else "cli.error", field=name, text=failure.text[:60], reason=reason)


def _by_class_text(t: Voice, sized: Sized) -> str:
    each = (
        f"{t.plain(f'load_class.{name}')}: {found.with_usual_shaft or '—'}"
        for name, found in sized.by_load_class.items()
    )
    return t.plain("sheet.by_load_class", sizes=" · ".join(each))


def _assumptions(t: Voice, sized: Sized, answer: CouplingAnswer) -> list[Markup | None]:
    assumed = [
        value_text(t, slot, getattr(answer.request, slot)) for slot in ("hours", "starts") if slot in answer.assumed
    ]
    lighter = sized.with_lightest_service and sized.with_lightest_service.with_usual_shaft
    is_smaller = lighter and lighter != answer.recommended
    return [
        t("sheet.any_load_class") if sized.by_load_class and not sized.is_open else None,
        t("sheet.hardest_service", what=t.all_of(assumed)) if assumed else None,
        t("sheet.lighter_service", size=lighter) if lighter and is_smaller else None,
    ]


def added_cells(t: Voice, sized: Sized) -> tuple[str | None, list[Any]]:
    """The size to order, and the cells."""
    facts, blank = sized.facts, [None] * (len(_FIGURES) + len(families()))
    if sized.answer is None:
        return None, [*blank, None, sized.error and error_text(t, sized.error)]
    answer = with_usual_shaft(sized.answer)
    remarks = [
        unread_line(t, list(dict.fromkeys(facts.unread))),
        *_assumptions(t, sized, answer),
        *remark_lines(t, Reading(notes={note.code: note for note in facts.notes})),
    ]
    if facts.open_name and sized.is_open:
        return None, [*blank, _plain([_by_class_text(t, sized), *remarks]), error_text(t, facts.open_name.error)]
    best, by_family = answer.best, [found.size for found in answer.families.values()]
    if best is None or best.size is None:
        return None, [*[None] * len(_FIGURES), *by_family, _plain([*without_size_lines(t, answer), *remarks]), None]
    rated = round(sizes()[best.size].torque_nm, 1)
    figures = [best.size, best.code, round(best.required_torque_nm or 0, 1), rated, best.service_factor]
    warnings = [*blockers(t, answer, best), *coupling_warnings(t, answer, best), *information(t, answer, best)]
    return best.size, [*figures, *by_family, _plain([*warnings, *remarks]), None]


def _plain(texts: list[Any]) -> str | None:
    return to_plain(" ".join(filter(None, texts))).replace("ℹ️ ", "").replace("❓ ", "") or None


def json_line(t: Voice, sized: Sized) -> dict[str, Any]:
    facts = sized.facts
    line: dict[str, Any] = {"row": sized.number, "sheet": sized.sheet or None, "quantity": sized.quantity}
    line |= {"understood": sized.understood, "unread": list(dict.fromkeys(facts.unread))}
    line["notes"] = [{"code": note.code, **note.params} for note in facts.notes]
    by_class = {name: found.recommended for name, found in sized.by_load_class.items()}
    failure = facts.open_name.error if facts.open_name and len(set(by_class.values())) > 1 else sized.error
    if by_class:
        line["by_load_class"] = by_class
    if failure:
        return line | {
            "error": {"field": failure.error.field, "code": failure.error.code, "message": error_text(t, failure)}
        }
    if sized.with_lightest_service:
        line["with_lightest_service"] = sized.with_lightest_service.recommended
    return line | (sized.answer.model_dump(mode="json") if sized.answer else {})

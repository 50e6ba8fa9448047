"""Makes motor lists, and reads their answers."""

import csv
import io
import json
import random

from openpyxl import Workbook

from bot.sheets.batch import Batch
from bot.sheets.choices import Choices
from bot.sheets.report import Report
from bot.views.voice import voice


def as_csv(rows, delimiter=";", encoding="utf-8"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode(encoding)


def as_xlsx(rows, first_sheet=None, merged=()):
    book, data = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for first_row, first_column, last_row, last_column in merged:
        book.active.merge_cells(None, first_row + 1, first_column + 1, last_row + 1, last_column + 1)
    if first_sheet:
        book.create_sheet(first_sheet, 0).append(["notes"])
    book.save(data)
    return data.getvalue()


def lines_of(data, **choices):
    return list(map(json.loads, Report(voice("en"), Batch(data, Choices(**choices)), print).json_lines()))


def outcomes(data, **choices):
    return [line["error"]["message"] if "error" in line else line["recommended"] for line in lines_of(data, **choices)]


def written(data, suffix, language="pt", report=print):
    return Report(voice(language), Batch(data), report).write(suffix)


def register(count):
    """A plant's register: 50 columns, and no hours, starts or driver."""
    chance = random.Random(5)
    names = ["BOMBA DE ÁGUA", "BOMBA DO TANQUE", "VENTILADOR DA CALDEIRA", "MOINHO", "ESTEIRA DE CANA", "PELETIZADORA"]
    motors = [(5.5, "112M"), (11, "132M"), (22, "180M"), (37, "200L"), (75, "250S/M")]
    others = ["TENSÃO (V)", "CORRENTE (A)", "REGIME", "ROLAMENTO LA", "FABRICANTE", "ANO", "PESO (kg)"]
    rows = [["TAG", "DESCRIÇÃO", "POTÊNCIA (kW)", "CARCAÇA", "RPM", *others, *(f"CAMPO {n}" for n in range(38))]]
    for number in range(count):
        rest = [380, chance.randint(8, 150), "S1", "6308 ZZ", "ACME", 2001, 90, *chance.choices(range(99), k=38)]
        rows.append([f"M-{number}", f"{chance.choice(names)} {number % 9 + 1}", *chance.choice(motors), 1770, *rest])
    return rows

"""acopla batch."""

import sys
from argparse import Namespace
from pathlib import Path

from bot.commands.output import CommandError, error_text
from bot.commands.stored import prices_if_any
from bot.reading.fields import COUPLING_FIELDS, read_fields
from bot.sheets.batch import Batch
from bot.sheets.choices import Choices
from bot.sheets.headings import FIELDS, IGNORED, field_named
from bot.sheets.limits import MAX_BYTES, SheetError
from bot.sheets.report import Report, refusal, template
from bot.views.lists import columns_text
from bot.views.markup import to_plain
from bot.views.voice import Markup, Voice, paragraphs
from engine import RequestError
from engine.validation import parse_request

WHOLE_FILE_FIELDS = ("hours", "starts", "driver", "load_class")


def _report(text: Markup) -> None:
    print(to_plain(text), file=sys.stderr, flush=True)


def _choices(args: Namespace, t: Voice) -> Choices:
    columns = {}
    for correction in args.column:
        heading, _, field = correction.rpartition("=")
        if not (heading.strip() and field_named(field)):
            raise CommandError(t.plain("sheet.bad_correction", text=correction, fields=", ".join([*FIELDS, IGNORED])))
        columns[heading] = field
    try:
        fields = read_fields({name: getattr(args, name) for name in WHOLE_FILE_FIELDS}, COUPLING_FIELDS)
        return parse_request(Choices, fields | {"columns": columns})
    except RequestError as error:
        raise CommandError(error_text(t, error)) from None


def batch(args: Namespace, t: Voice) -> int:
    source = Path(args.file)
    if args.template:
        with source.open("xb") as new:
            new.write(template(t, source.suffix.lower()))
        print(t.plain("job.saved", path=str(source)))
        return 0
    with source.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    try:
        drives = Batch(data, _choices(args, t))
        if drives.unknown_headings:
            raise SheetError("no_such_column", names=", ".join(drives.unknown_headings))
        report = Report(t, drives, _report, prices_if_any(t) if args.out or not args.json else None)
    except SheetError as error:
        raise CommandError(to_plain(refusal(t, error))) from None
    for line in report.json_lines() if args.json else ():
        print(line)
    if args.json and not args.out:
        return 0
    target = Path(args.out) if args.out else source.with_name(report.file_name(source.name))
    target.write_bytes(report.write(target.suffix.lower()))
    if not args.json:
        summary = paragraphs(columns_text(t, drives.column_uses()), report.summary())
        print(to_plain(summary), t.plain("job.saved", path=str(target)), sep="\n\n")
    return 0

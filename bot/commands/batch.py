"""acopla batch."""

import sys
from argparse import Namespace
from pathlib import Path

from bot.commands.output import CommandError, print_json
from bot.sheets.batch import Batch, Sized, refusal, template
from bot.sheets.limits import MAX_BYTES, SheetError
from bot.views.voice import Html, Voice, to_plain


def _report(text: Html) -> None:
    print(to_plain(text), file=sys.stderr, flush=True)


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
        drives = Batch(t, data)
    except SheetError as error:
        raise CommandError(to_plain(refusal(t, error))) from None

    def print_line(sized: Sized) -> None:
        if sized.answer:
            print_json({"row": sized.number, **sized.answer.model_dump(mode="json")})
        elif failure := sized.error:
            error = {"field": failure.error.field, "code": failure.error.code, "message": drives.error_text(failure)}
            print_json({"row": sized.number, "error": error})

    if args.json and not args.out:
        for _, sized in drives.results(_report):
            if sized:
                print_line(sized)
        return 0
    target = Path(args.out) if args.out else source.with_name(drives.result_name(source.name))
    target.write_bytes(drives.write(target.suffix.lower(), _report, print_line if args.json else None))
    if not args.json:
        print(to_plain(drives.summary()), t.plain("job.saved", path=str(target)), sep="\n\n")
    return 0

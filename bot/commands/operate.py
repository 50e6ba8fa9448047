"""The operator's commands."""

import time
from argparse import Namespace
from contextlib import closing
from pathlib import Path

from bot.commands.output import CommandError, print_json
from bot.commands.stored import existing_file, transaction
from bot.settings import load_settings
from bot.store.moving import copy_sqlite_into
from bot.store.usage import Usage
from bot.views.voice import Voice

_KINDS = ("started", "selected", "gave_up", "unknown_machine")
_ROWS_SHOWN = 20


def backup(args: Namespace, t: Voice) -> int:
    from bot.store.sqlite import back_up

    settings = load_settings()
    if settings.database_url:
        raise CommandError(t.plain("cli.use_pg_dump"))
    back_up(existing_file(settings, t), Path(args.file))
    print(t.plain("job.saved", path=args.file))
    return 0


def move(args: Namespace, t: Voice) -> int:
    from bot.store.opening import open_postgres
    from bot.store.sqlite import SqliteDatabase, sole_use

    settings = load_settings()
    if not settings.database_url:
        raise CommandError(t.plain("cli.no_database_url"))
    path = existing_file(settings, t)
    with (
        sole_use(path),
        closing(SqliteDatabase(path)) as source,
        closing(open_postgres(settings.database_url)) as target,
    ):
        copied = copy_sqlite_into(source, target)
    print(t.plain("cli.moved", conversations=copied["conversations"], selections=copied["history"]))
    return 0


def stats(args: Namespace, t: Voice) -> int:
    settings = load_settings()
    if not settings.database_url:
        existing_file(settings, t)
    with transaction(settings) as db:
        figures = Usage(db).figures(min(max(args.days, 0), 10_000), time.time())
    # Only a channel that charges for messages counts them.
    kinds = (*_KINDS, "sent") if figures["sent"] else _KINDS
    if args.json:
        print_json({kind: dict(figures[kind].most_common()) for kind in kinds})
        return 0
    for kind in kinds:
        print(f"{t.plain(f'stats.{kind}')}: {t.number(figures[kind].total())}")
        for detail, count in figures[kind].most_common(_ROWS_SHOWN):
            print(f"{t.number(count):>8}  {detail}")
    return 0

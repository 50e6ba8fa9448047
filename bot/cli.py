"""The command line: the one place that wires things together."""

import gc
import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence

from bot.commands import ask, batch, operate, plate, select, serve
from bot.commands.output import CommandError
from bot.settings import SettingError
from bot.store.database import StoreError
from bot.views.voice import LOCALES, Voice, language_of, voice


def system_language() -> str:
    """As for a Telegram client: Portuguese unless the system names another language."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    return language_of(None if name.partition(".")[0] in ("C", "POSIX") else name)


def build_parser() -> ArgumentParser:
    t = voice(system_language())
    parser = ArgumentParser(prog="acopla", description=t.plain("command.about"), allow_abbrev=False)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[[Namespace, Voice], int], *, json: bool = False) -> ArgumentParser:
        about = t.plain(f"command.{name}")
        added = commands.add_parser(name, help=about, description=about, allow_abbrev=False)
        added.set_defaults(run=run)
        added.add_argument("--lang", choices=list(LOCALES), default=t.language)
        if json:
            added.add_argument("--json", action="store_true", help=t.plain("flag.json"))
        return added

    def selection(name: str, selector: select.Selector) -> None:
        added = command(name, selector.run, json=True)
        added.add_argument("--pdf", metavar="FILE", help=t.plain("flag.pdf"))
        added.add_argument("--tag", help=t.plain("flag.tag"))
        added.add_argument("--requests", metavar="FILE", help=t.plain("flag.requests"))
        for field, info in selector.request.model_fields.items():
            flag = "--" + field.replace("_", "-")
            if info.annotation is bool:
                added.add_argument(flag, nargs="?", const=True)
            else:
                added.add_argument(flag)

    command("run", serve.run).set_defaults(drop_webhook=False)
    command("chat", serve.chat)
    command("bot", serve.bot).add_argument("--drop-webhook", action="store_true", help=t.plain("flag.drop_webhook"))
    command("web", serve.web).add_argument("--host", default="127.0.0.1", help=t.plain("flag.host"))
    selection("select", select.COUPLINGS)
    selection("ring", select.RINGS)
    command("ask", ask.ask, json=True).add_argument("text", nargs="+", metavar="TEXT")
    command("show", ask.show, json=True).add_argument("text", nargs="+", metavar="NAME")
    sheet = command("batch", batch.batch, json=True)
    sheet.add_argument("file", metavar="FILE")
    sheet.add_argument("--out", metavar="FILE", help=t.plain("flag.out"))
    sheet.add_argument("--template", action="store_true", help=t.plain("flag.template"))
    for field in batch.WHOLE_FILE_FIELDS:
        sheet.add_argument("--" + field.replace("_", "-"), help=t.plain("flag.whole_file"))
    sheet.add_argument("--column", metavar="HEADER=FIELD", action="append", default=[], help=t.plain("flag.column"))
    command("plate", plate.plate, json=True).add_argument("image", metavar="IMAGE")
    command("stats", operate.stats, json=True).add_argument("--days", type=int, default=30)
    command("backup", operate.backup).add_argument("file", metavar="FILE")
    command("migrate", operate.move)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Start-up makes many objects that live for good, and a list many that die young: neither needs frequent sweeps.
    gc.set_threshold(50_000)
    args = build_parser().parse_args(argv)
    t = voice(args.lang)
    try:
        return int(args.run(args, t))
    except CommandError as error:
        reason = str(error)
    except SettingError as error:
        reason = t.plain("cli.bad_setting", name=str(error))
    except StoreError as error:
        reason = t.plain("cli.store_failed", reason=str(error))
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; keep the last flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        reason = t.plain("cli.file_failed", name=str(error.filename), reason=str(error.strerror))
    except KeyboardInterrupt:
        return 130
    print(reason, file=sys.stderr)
    return 2

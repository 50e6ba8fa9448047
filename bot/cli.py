"""The command line: the one place that wires things together."""

import gc
import io
import os
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from typing import Any

from bot.commands import ask, batch, operate, plate, prices, quotes, select, serve
from bot.commands.output import CommandError
from bot.settings import SettingError
from bot.store.database import StoreError
from bot.views.voice import LOCALES, Voice, language_of, voice

Run = Callable[[Namespace, Voice], int]


def system_language() -> str:
    """As for a Telegram client: Portuguese unless the system names another language."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "C")
    return language_of(None if name.partition(".")[0] in ("C", "POSIX") else name)


def build_parser() -> ArgumentParser:
    t = voice(system_language())
    parser = ArgumentParser(prog="acopla", description=t.plain("command.about"), allow_abbrev=False)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Run, *, json: bool = False, under: Any = commands) -> ArgumentParser:
        about = t.plain(f"command.{name}" if under is commands else f"prices.command_{name}")
        added: ArgumentParser = under.add_parser(name, help=about, description=about, allow_abbrev=False)
        added.set_defaults(run=run)
        added.add_argument("--lang", choices=list(LOCALES), default=t.language)
        if json:
            added.add_argument("--json", action="store_true", help=t.plain("flag.json"))
        return added

    def selection(name: str, selector: select.Selector) -> None:
        added = command(name, selector.run, json=True)
        added.set_defaults(pdf=None, tag=None)
        if selector.form:
            added.add_argument("--pdf", metavar="FILE", help=t.plain("flag.pdf"))
            added.add_argument("--tag", help=t.plain("flag.tag"))
        added.add_argument("--requests", metavar="FILE", help=t.plain("flag.requests"))
        for field, info in selector.request.model_fields.items():
            flag = "--" + field.replace("_", "-")
            if info.annotation is bool:
                added.add_argument(flag, nargs="?", const=True)
            else:
                added.add_argument(flag, help=None if selector.form else t.plain(f"shim_field.{field}"))

    command("run", serve.run).set_defaults(drop_webhook=False)
    command("chat", serve.chat)
    command("bot", serve.bot).add_argument("--drop-webhook", action="store_true", help=t.plain("flag.drop_webhook"))
    command("web", serve.web).add_argument("--host", default="127.0.0.1", help=t.plain("flag.host"))
    selection("select", select.COUPLINGS)
    selection("ring", select.RINGS)
    selection("shims", select.SHIMS)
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
    about = t.plain("command.prices")
    actions = commands.add_parser("prices", help=about, description=about).add_subparsers(required=True)
    price_file = command("import", prices.import_file, json=True, under=actions)
    price_file.add_argument("file", metavar="FILE")
    price_file.add_argument("--date", help=t.plain("flag.date"))
    price_file.add_argument("--currency", help=t.plain("flag.currency"))
    price_file.add_argument(
        "--column", metavar="HEADER=FIELD", action="append", default=[], help=t.plain("flag.price_column")
    )
    command("show", prices.show, json=True, under=actions)
    command("clear", prices.clear, under=actions)
    requests = command("quotes", quotes.quotes, json=True)
    requests.add_argument("--out", metavar="FILE", help=t.plain("flag.out"))
    requests.add_argument("--days", type=int, help=t.plain("flag.days"))
    command("stats", operate.stats, json=True).add_argument("--days", type=int, default=30)
    command("backup", operate.backup).add_argument("file", metavar="FILE")
    command("migrate", operate.move)
    return parser


def _with_negatives_attached(argv: Sequence[str]) -> list[str]:
    """argparse takes "-0.08" for a value, but "-0,08" for a flag."""
    words: list[str] = []
    for word in argv:
        if words and re.fullmatch(r"--[a-z-]+-(mm|c)", words[-1]) and re.match(r"-\d*,\d", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Start-up makes many objects that live for good, and a list many that die young: neither needs frequent sweeps.
    gc.set_threshold(50_000)
    args = build_parser().parse_args(_with_negatives_attached(sys.argv[1:] if argv is None else argv))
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

"""How time and memory grow with a spreadsheet's rows, and time with a message's length."""

import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

from bot.reading.lexer import lex
from bot.reading.understanding import Setting, understand
from bot.sheets.writing import writer_for
from bot.views.voice import voice
from engine import machines
from tests.support.process import ACOPLA, ROOT, environment

RELEASE = "0413099"
PIECES = [
    "1",
    "1 ",
    "1/",
    "1,",
    "1 e ",
    "eixo ",
    "eixo 4 ",
    "eixo do motor ",
    "bomba ",
    "20 cv ",
    "um ",
    "(",
    "a.",
    "ø1 ",
]


def write_list(path, rows):
    chance, writer = random.Random(1), writer_for(path.suffix, voice("en"))
    writer.start_sheet("Motors", [])
    writer.add(["Tag", "Driver", "Machine", "Hours", "Starts", "Power (cv)", "rpm", "Motor shaft"])
    for number in range(rows):
        machine = chance.choice(list(machines().values())).names["en"]
        figures = [chance.randint(*bounds) for bounds in ((1, 24), (0, 40), (1, 150), (700, 3600), (19, 80))]
        writer.add([f"M-{number}", "electric", machine, *figures])
    path.write_bytes(writer.finish())


def unpack_release(folder):
    """The first release's code, from this repository's history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def seconds_and_megabytes(path, code=ROOT):
    start = time.perf_counter()
    process = subprocess.Popen(
        [*ACOPLA, "batch", path],
        env=environment(PYTHONPATH=str(code)),
        cwd=code,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


async def sheets():
    lines = []
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".xlsx"):
            runs = {}
            for rows in (1, 1_000, 10_000):
                write_list(path := Path(folder) / f"{rows}{suffix}", rows)
                runs[rows] = seconds_and_megabytes(path)
            growth = (runs[10_000][0] - runs[1][0]) / (runs[1_000][0] - runs[1][0])
            shown = "; ".join(f"{rows:,} rows {seconds:.1f} s, {mb:.0f} MB" for rows, (seconds, mb) in runs.items())
            lines.append(f"batch {suffix}: {shown}; ten times the rows take {growth:.1f}× the time, after start-up")
        release = unpack_release(folder)
        pairs = [(seconds_and_megabytes(path, release)[0], seconds_and_megabytes(path)[0]) for _ in range(3)]
        old, new = map(min, zip(*pairs, strict=True))
        lines.append(
            f"10,000 rows of xlsx: {new:.1f} s against {old:.1f} s for release {RELEASE}, {old / new:.1f}× as fast"
        )
    return "\n".join(lines)


def reading_seconds(text):
    def once():
        lex.cache_clear()
        start = time.perf_counter()
        for form in ("coupling", "ring"):
            understand(text, Setting(form, is_fixed=True))
        return time.perf_counter() - start

    return min(once() for _ in range(3))


async def messages():
    times = [[reading_seconds((piece * length)[:length]) for length in (1024, 4096)] for piece in PIECES]
    growth, longest = max(long / short for short, long in times), max(long for _, long in times)
    return (
        f"reader, worst of {len(PIECES)} repeated patterns: 4× the length takes {growth:.1f}×"
        f" the time; {1000 * longest:.0f} ms at 4,096"
    )

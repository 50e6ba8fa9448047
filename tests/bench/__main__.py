"""make bench, or python -m tests.bench NAME… for some parts. Needs Linux, for its memory figures."""

import asyncio
import sys

from tests.bench import reading, serving

PARTS = [
    reading.sheets,
    reading.messages,
    serving.reply_time,
    serving.throughput,
    serving.scale,
    serving.pacing,
    serving.memory,
]

if __name__ == "__main__":
    for part in PARTS:
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            print(asyncio.run(part()), flush=True)

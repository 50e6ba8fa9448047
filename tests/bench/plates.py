"""How well generated nameplates are read: python -m tests.bench.plates [clean|hard [SEED [COUNT]]]"""

import resource
import statistics
import sys
import time
from collections import Counter, defaultdict

from bot.plates.reader import read_photo
from tests.plates.hard import hard_sample
from tests.support.plates import judge, sample


def main(kind="hard", seed="manual", count="39"):
    outcomes, seconds = defaultdict(Counter), []
    for number in range(int(count)):
        truth, start = {"clean": sample, "hard": hard_sample}[kind](seed, number), time.perf_counter()
        plate = read_photo(truth.jpeg)
        seconds.append(time.perf_counter() - start)
        outcome = judge(truth, plate)
        outcomes["not a motor" if not truth.rows else "legible" if truth.is_legible else "spoiled"][outcome] += 1
        if outcome == "wrong" or (truth.is_legible and outcome != "right"):
            read = [row.values for row in plate.rows]
            print(f"{number} {truth.layout} {outcome}: {truth.rows} {truth.frame}; read {read}", flush=True)
    for group, counts in outcomes.items():
        print(f"{group}: {dict(counts)}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"median {statistics.median(seconds):.1f} s, slowest {max(seconds):.1f} s, peak {peak:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])

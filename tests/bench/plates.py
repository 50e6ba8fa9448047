"""How well generated nameplates are read: python -m tests.bench.plates [SEED [COUNT]]"""

import resource
import statistics
import sys
import time
from collections import Counter

from bot.plates.reader import read_photo
from tests.support.plates import judge, sample


def main(seed="figures", count="360"):
    outcomes, seconds = {True: Counter(), False: Counter()}, []
    for number in range(int(count)):
        truth, start = sample(seed, number), time.perf_counter()
        plate = read_photo(truth.jpeg)
        seconds.append(time.perf_counter() - start)
        outcome = judge(truth, plate)
        outcomes[truth.is_legible][outcome] += 1
        if outcome == "wrong" or (truth.is_legible and outcome != "right"):
            print(f"{number} {truth.layout} {outcome}: {truth.rows} {truth.frame}; read {plate}", flush=True)
    print(f"legible: {dict(outcomes[True])}\nspoiled: {dict(outcomes[False])}")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"median {statistics.median(seconds):.1f} s, slowest {max(seconds):.1f} s, peak {peak:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])

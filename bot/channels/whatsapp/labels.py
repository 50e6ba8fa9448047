"""Labels that fit a button or a list's row, and differ from each other."""

import re
import unicodedata
from collections import Counter
from functools import cache

from bot.channels.whatsapp.formatting import cut, length
from bot.views.voice import Voice

BUTTON, ROW, DESCRIPTION = 20, 24, 72
_SHORTER = {
    "driver.engine_1_3": "whatsapp.label_engine_1_3",
    "driver.engine_4_6": "whatsapp.label_engine_4_6",
    "button.ring": "whatsapp.label_ring",
    "button.full_result": "whatsapp.label_full_result",
    "button.give_ad_machine": "whatsapp.label_ad_machine",
    "button.give_driver_shaft": "whatsapp.label_driver_shaft",
    "button.give_load_class": "whatsapp.label_load_class",
    "button.changes_nothing": "whatsapp.label_changes_nothing",
    "button.next_drive": "whatsapp.label_next_drive",
}
# Where a label's name ends and its details begin.
_JOINT = re.compile(r": | · |, | \(| – ")


@cache
def _written_to_fit(t: Voice) -> dict[str, str]:
    return {t.plain(long): t.plain(short) for long, short in _SHORTER.items()}


def worded(t: Voice, label: str, most: int) -> str:
    """The label on one line; if that is too long, its shorter wording where there is one."""
    label = " ".join(unicodedata.normalize("NFC", label).split()) or "…"
    return label if length(label) <= most else _written_to_fit(t).get(label, label)


def shortened(text: str, most: int) -> str:
    """Between words, so that no figure loses its last digits."""
    if length(text) <= most:
        return text
    head = cut(text, most)
    return (head.rpartition(" ")[0].rstrip(" ,:·") or cut(text, most - 1)) + "…"


def _by_its_start(label: str) -> str:
    names = [label[: joint.start()] for joint in _JOINT.finditer(label)]
    fitting = [name for name in names if name and length(name) <= ROW]
    return fitting[-1] if fitting else shortened(label, ROW)


def _by_its_end(label: str) -> str:
    words = label.split()
    endings = ("…" + " ".join(words[start:]).lstrip("· ") for start in range(1, len(words)))
    return next((ending for ending in endings if length(ending) <= ROW), _by_its_start(label))


def row_titles(labels: list[str]) -> list[str]:
    """Labels that start alike are told apart by their ends; failing that, by a number."""
    starts = [label if length(label) <= ROW else _by_its_start(label) for label in labels]
    counts = Counter(starts)
    titles = [
        _by_its_end(label) if counts[start] > 1 and start != label else start
        for label, start in zip(labels, starts, strict=True)
    ]
    if len(set(titles)) == len(titles):
        return titles
    return [shortened(f"{number}) {start}", ROW) for number, start in enumerate(starts, 1)]

"""Compares data/ with the makers' texts: python -m tests.tools.check_transcription FOLDER

The texts are the makers' and are not part of the project, so this is a script rather than a test.
"""

import re
import sys
from pathlib import Path

from engine import families, find_machine, machines, rings
from engine.factors import factors

SCAN_DAMAGE = {"MD®6": "MD6", "MDY": "MD9", "| 225 | 5805": "| 22,5 | 5805"}
CLASS_ROWS = {"Leve": "light", "Moderado": "moderate", "Pesado": "heavy", "Muito pesado": "very_heavy"}


def numbers(text):
    return [float(found.replace(",", ".")) for found in re.findall(r"\d+(?:[.,]\d+)?", text)]


def size_columns(size):
    """A size's figures in its catalogue's column order."""
    d, m = size.dimensions, size.misalignment
    if size.family == "AD":
        return [
            size.torque,
            size.max_rpm,
            d["D"],
            d["D1"],
            size.max_bore_mm,
            d["L"],
            size.weight_kg,
            size.gap_mm,
        ]
    front = [
        d["D"],
        d["D1"],
        d.get("D2"),
        size.max_bore_mm,
        size.min_bore_mm if size.family == "MD" else None,
    ]
    back = [d["L"], d["L1"], d["L2"], size.torque, size.max_rpm, size.inertia_kgm2, size.weight_kg]
    limits = [] if size.family == "MD" else [m.axial_mm, m.radial_mm, m.angular_deg]
    return [value for value in front + back + limits if value is not None]


def compare_sizes(family, text):
    for size in family.sizes:
        row = re.search(rf"{family.id} ?{size.name[2:]}\b(.*)", text)[1]
        columns = size_columns(size)
        printed = numbers(row.replace(".", "") if family.id == "AD" else row)
        yield size.name, columns, printed[: len(columns)]
        if spares := size.spares:
            line = re.search(rf"^(\S+) Acoplamento {size.name}\** (TETEFLEX \S+) (\S+) (\S+)", text, re.M)
            yield (
                size.name,
                (size.code, size.equivalent.upper(), spares.hubs_code, spares.kit_code),
                line.groups(),
            )
            pin = numbers(re.search(rf"^{spares.kit_code} (.*)", text, re.M)[1])
            yield spares.kit_code, [spares.pin_type, spares.pin_diameter_mm, spares.pin_length_mm], pin
        elif size.code:
            yield size.name, size.code, re.search(rf"^(\S+)\t{family.id} ?{size.name[2:]}\t", text, re.M)[1]


def compare_table(family, text):
    halves = re.findall(rf"([\d.,]+)((?:[ \t](?:{family.id}\d+\*?|-)){{5}})", text)
    printed = [(*numbers(power), *cells.split()) for power, cells in halves]
    rows = family.table.rows
    # Two speeds stand side by side on each printed line.
    ours = [row for a, b in ((860, 1160), (1750, 3500)) for pair in zip(rows[a], rows[b], strict=True) for row in pair]
    for mine, theirs in zip(ours, printed, strict=True):
        for column in range(1, 6):
            yield f"{family.id} cell", (mine[0], mine[column]), (theirs[0], theirs[column])


def compare_machines(mademil, acriflex):
    for label, load_class in CLASS_ROWS.items():
        _, names, *printed = re.search(rf"^{label}[^\t]*\t.*", mademil, re.M)[0].split("\t")
        listed = {find_machine(name).id for name in names.split(",") if name.strip()}
        yield load_class, {m.id for m in machines().values() if load_class in m.load_classes}, listed
        row = factors().mademil.load[load_class]
        yield load_class, [row["electric"], row["engine_4_6"], row["engine_1_3"]], numbers(" ".join(printed))
    f4_table = acriflex.split("FATOR F4")[1].split("Para máquinas")[0]
    for name, value in re.findall(r"([^\t\n]+)\t(\d\.\d)", f4_table):
        yield name, find_machine("mine_fan" if "N/n" in name else name).acriflex_f4, float(value)


def compare_rings(text):
    for ring in rings().values():
        ratings, hubs = map(numbers, re.findall(rf"^\| {ring.shaft_mm} x {ring.outer_mm} \|(.*)", text, re.M))
        screws = ring.screws
        ours = [*ring.widths.values(), ring.torque_nm, ring.axial_kn, ring.shaft_pressure_mpa, ring.hub_pressure_mpa]
        ours += [screws.count, screws.thread, screws.length_mm, *numbers(screws.release_threads)]
        yield ring.name, [*ours, screws.torque_nm, ring.weight_kg], ratings
        for mine, theirs in zip((ring.hub_pressure_mpa, *ring.hub_diameters_mm), hubs, strict=True):
            yield f"{ring.name} hub", mine, theirs


def comparisons(folder):
    def text_of(pattern):
        text = next(folder.glob(pattern)).read_text(encoding="utf-8")
        for damaged, read in SCAN_DAMAGE.items():
            text = text.replace(damaged, read)
        return text

    for family in families().values():
        text = text_of(f"*-{family.id.lower()}.txt")
        yield from compare_sizes(family, text)
        if family.table:
            yield from compare_table(family, text)
    yield from compare_machines(text_of("*-mb.txt"), text_of("*-ad.txt"))
    yield from compare_rings(text_of("mmp-*.txt"))


def main(folder):
    results = list(comparisons(Path(folder)))
    wrong = [(what, ours, printed) for what, ours, printed in results if ours != printed]
    for what, ours, printed in wrong:
        print(f"{what}: data has {ours}, the text has {printed}")
    print(f"{len(results)} comparisons, {len(wrong)} differences")
    return bool(wrong)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))

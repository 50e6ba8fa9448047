"""Writes docs/weak-cells.md from the data: python -m tests.tools.weak_cells"""

from engine import families, weak_cells
from tests.support.process import ROOT

PAGE = ROOT / "docs" / "weak-cells.md"


def page():
    lines = [
        "# Printed cells that are too weak",
        "",
        "Each size below is rated under the torque that Mademil's own formula gives for its row and column.",
        "Acopla steps up from it whenever the real duty needs more, and says so.",
        "`python -m tests.tools.weak_cells` writes this page from `data/`.",
    ]
    for family in families().values():
        if found := weak_cells(family):
            lines += ["", f"## {family.id}: {len(found)} cells", ""]
            lines += ["| rpm | cv | Fc | Printed | Rated, N·m | Needed, N·m | Over by |", "|---" * 7 + "|"]
            lines += [
                f"| {cell.rpm} | {cell.power_cv:g} | {cell.column} | {cell.size} | {rated:.1f} | {needed:.1f} "
                f"| {needed / rated - 1:.1%} |"
                for cell, needed, rated in found
            ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

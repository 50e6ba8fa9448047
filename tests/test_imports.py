"""Imports point one way."""

import ast

from tests.support.process import ROOT

# Lowest first. A module may import from its own part, and from the rows above its own.
LAYERS = [
    ["engine", "bot.allow_list", "bot.encodings", "bot.logs"],
    ["bot.settings", "bot.reading", "bot.sales"],
    ["bot.drives", "bot.store"],
    ["bot.sheets", "bot.plates"],
    ["bot.views", "bot.price_files"],
    ["bot.sheets.answer_cells", "bot.drawings"],
    ["bot.sheets.batch"],
    ["bot.sheets.writing"],
    ["bot.sheets.totals"],
    ["bot.sheets.report", "bot.datasheet", "bot.dialogue"],
    ["bot.jobs"],
    ["bot.delivery"],
    ["bot.channels"],
    ["bot.channels.telegram", "bot.channels.terminal", "bot.channels.web", "bot.channels.whatsapp"],
    ["bot.commands"],
    ["bot.cli"],
    ["bot.__main__"],
]
HEIGHTS = {part: height for height, parts in enumerate(LAYERS) for part in parts}


def part_of(module):
    return max((part for part in HEIGHTS if f"{module}.".startswith(f"{part}.")), key=len, default=None)


def imports():
    """(module, what it imports), including imports inside functions."""
    for path in [*ROOT.glob("bot/**/*.py"), *ROOT.glob("engine/**/*.py")]:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((module, prefix + name.name) for name in node.names)


def test_no_part_imports_one_above_or_beside_it():
    ours = [(module, name) for module, name in imports() if name.split(".")[0] in ("bot", "engine")]
    pairs = [(module, name) for module, name in ours if part_of(module) != part_of(name)]
    assert pairs
    assert [(module, name) for module, name in pairs if HEIGHTS[part_of(module)] <= HEIGHTS[part_of(name)]] == []


def test_only_telegrams_channel_uses_its_library():
    users = {part_of(module) for module, name in imports() if name.split(".")[0] == "telegram"}
    assert users == {"bot.channels.telegram"}

import re

from bot.cli import build_parser
from bot.settings import Settings
from tests.support.process import ROOT
from tests.tools import weak_cells

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
DOCS = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)


def test_the_list_of_weak_cells_is_current():
    assert weak_cells.PAGE.read_text(encoding="utf-8") == weak_cells.page()


def test_every_command_and_setting_is_documented():
    commands = re.findall(r"^    (\w[\w-]*) ", build_parser().format_help(), re.M)
    names = [f"`acopla {name}" for name in commands] + [f"`{field.alias}`" for field in Settings.model_fields.values()]
    assert "`acopla select" in names
    assert [name for name in names if name not in DOCS] == []


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} → {target}"

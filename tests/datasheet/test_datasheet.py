import subprocess
import sys

from pypdf import PdfReader

from tests.support.chat import PUMP
from tests.support.process import environment, run_acopla

DRYER = [
    "--driver",
    "electric",
    "--machine",
    "secador",
    "--hours",
    "14",
    "--starts",
    "10",
    "--power-cv",
    "100",
    "--rpm",
    "1750",
    "--oil",
]
RING = ["--shaft-mm", "130", "--power-cv", "30", "--rpm", "47", "--peak-factor", "2", "--hub-material", "1020"]


def only_page(path):
    [page] = PdfReader(path).pages
    return " ".join(page.extract_text().split()), len(page.images)


def test_a_crowded_coupling_datasheet(tmp_path):
    tag = "Usina São João & Filhos <b>linha 2</b> " + "secador de açúcar " * 4
    settings = {"ACOPLA_DISTRIBUTOR": "Peças & Cia <Sul>", "ACOPLA_CONTACT": "vendas@example.com"}
    options = ["--driver-shaft-mm", 75, "--lang", "pt", "--tag", tag, "--pdf", tmp_path / "a.pdf"]
    assert run_acopla("select", *DRYER, *options, **settings).returncode == 0
    text, pictures = only_page(tmp_path / "a.pdf")
    for part in (
        *settings.values(),
        tag.strip(),
        "Secador, 14 h/dia, 10 partidas/h",
        "Fs = 1,1 × 1,2 × 1 × 1,8 = 2,376",
        "D 225 · D1 125",
        "Meça antes de comprar",
        "1 × acoplamento Acriflex AD9, furos Ø75 mm e (a confirmar)",
        "MD9 · Mademil, cód. 9.85",
        "Limpe eixos",
    ):
        assert part in text
    assert pictures == 1


def test_a_ring_datasheet_and_one_with_no_size(tmp_path):
    run_acopla("ring", *RING, "--pdf", tmp_path / "ring.pdf")
    text, pictures = only_page(tmp_path / "ring.pdf")
    assert all(part in text for part in ("at least 238 mm", "1 × MMP 7015.1 locking ring, 130 × 180", "then 83 N·m"))
    assert pictures == 1
    run_acopla("select", *DRYER, "--temperature-c", 95, "--pdf", tmp_path / "none.pdf")
    assert "only from -20 to 80 °C" in only_page(tmp_path / "none.pdf")[0]


def test_the_terminal_saves_files_and_keeps_its_history(tmp_path):
    run_acopla("chat", stdin="\n".join(PUMP["en"]), cwd=tmp_path)
    result = run_acopla("chat", stdin="/history\nf\nf\nh\ndrawing MD6", cwd=tmp_path)
    saved = [line.removeprefix("Saved: ") for line in result.stdout.splitlines() if line.startswith("Saved: ")]
    assert "MB38" in only_page(saved[0])[0]
    assert saved[1] == str(tmp_path / "acopla-files" / "MD6.png")


def test_a_plain_selection_loads_no_heavy_library(tmp_path):
    script = (
        "import sys, bot.channels.telegram.service; from bot.cli import main; main(['chat']);"
        "print('loaded:', sorted({'PIL', 'reportlab', 'openpyxl', 'psycopg', 'uvicorn'} & set(sys.modules)))"
    )
    env = environment(ACOPLA_DB=tmp_path / "a.db")
    result = subprocess.run(
        [sys.executable, "-c", script],
        input="\n".join(PUMP["en"]),
        env=env,
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    assert "✅ MB38" in result.stdout
    assert result.stdout.endswith("loaded: []\n")

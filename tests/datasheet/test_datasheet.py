import io
import subprocess
import sys

import pytest
from pypdf import PdfReader

from bot.jobs.tasks import run_job
from bot.views.message import Job
from engine import select_coupling, select_ring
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

DUTY = {"driver": "electric", "load_class": "light", "hours": 8, "starts": 1, "power_cv": 20, "rpm": 1750}


def datasheet(language, answer, form="coupling", **more):
    """The file's name and the text of each page."""
    params = {"form": form, "result": answer.model_dump(mode="json"), "family": "", "tag": None, "at": 1.8e9, **more}
    product = run_job(Job(kind="datasheet", params=params, language=language))
    pages = PdfReader(io.BytesIO(product.content)).pages
    assert not any(page.images for page in pages)
    return product.name, [" ".join(page.extract_text().split()) for page in pages]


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
        "1 × acoplamento Acriflex AD9",
        "Ø75",
        "a confirmar",
        "MD9 · Mademil, cód. 9.85",
        "Limpe eixos",
    ):
        assert part in text
    assert pictures == 0


def test_a_ring_datasheet_and_one_with_no_size(tmp_path):
    run_acopla("ring", *RING, "--pdf", tmp_path / "ring.pdf")
    text, pictures = only_page(tmp_path / "ring.pdf")
    assert all(part in text for part in ("at least 238 mm", "1 × MMP 7015.1 locking ring, 130 × 180", "then 83 N·m"))
    assert pictures == 0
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
        "import sys, bot.delivery.service, bot.channels.telegram.channel; from bot.cli import main; main(['chat']);"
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


@pytest.mark.parametrize(
    ("language", "hub", "shaft", "label", "guard"),
    [
        ("pt", "Rasgo no cubo: 3,3 mm", "Rasgo no eixo", "furo máx.", "Recoloque a proteção"),
        ("en", "Hub keyway: 3.3 mm", "Shaft keyway", "max. bore Ø45", "Refit the guard"),
    ],
)
def test_the_hubs_keyway_a_vector_drawing_and_the_guard(language, hub, shaft, label, guard):
    # DIN 6885 for 42 mm: 5 mm deep in the shaft, 3.3 mm in the hub.
    _, [text] = datasheet(language, select_coupling(DUTY | {"driver_shaft_mm": 42}))
    assert all(part in text for part in (hub, label, "D Ø84", guard))
    assert shaft not in text


@pytest.mark.parametrize(
    ("language", "headings"),
    [
        ("pt", ["Entre o motor e o redutor", "Entre o redutor e a máquina"]),
        ("en", ["Between motor and gearbox", "Between gearbox and machine"]),
    ],
)
def test_a_gearbox_gets_a_page_for_each_side(language, headings):
    sides = {
        "motor": select_coupling(DUTY | {"driver_shaft_mm": 42}),
        "output": select_coupling(DUTY | {"gear_ratio": 20}),
    }
    parts = [{"result": found.model_dump(mode="json"), "family": "", "side": side} for side, found in sides.items()]
    name, pages = datasheet(language, sides["motor"], parts=parts)
    assert name == f"Acopla-MB38-{sides['output'].recommended}.pdf"
    for page, heading, found in zip(pages, headings, sides.values(), strict=True):
        assert f"{heading} {found.recommended}" in page


@pytest.mark.parametrize("language", ["pt", "en"])
def test_an_unknown_motor_shaft_leads_with_the_size_for_the_usual_one(language):
    # A 20 cv four-pole motor usually has a 42 mm shaft, and MB28 bores to 35.
    name, [text] = datasheet(language, select_coupling(DUTY))
    assert name == "Acopla-MB38.pdf"
    assert "42" in text and "MB28" in text


@pytest.mark.parametrize(("language", "heading"), [("pt", "RESOLVA ANTES"), ("en", "SETTLE BEFORE")])
def test_a_blocker_stands_above_the_size(language, heading):
    _, [text] = datasheet(language, select_coupling(DUTY | {"driver_shaft_mm": 42, "explosive_area": True}))
    assert text.index(heading) < text.index("MB38 · Mademil")


@pytest.mark.parametrize(
    ("language", "parts"),
    [
        ("pt", ["2 anéis: 140 mm", "conjunto 140", "anel do fundo", "só a pressão de contato", "Ferramentas"]),
        ("en", ["2 rings: 140 mm", "stack 140", "innermost ring", "only the ring's contact pressure", "Tools"]),
    ],
)
def test_a_stack_of_rings_on_a_hollow_shaft(language, parts):
    request = {"shaft_mm": 100, "torque_nm": 4000, "peak_factor": 2, "hub_material": "1045"}
    _, [text] = datasheet(language, select_ring(request | {"shaft_bore_mm": 40, "shaft_material": "1045"}), "ring")
    assert [part for part in parts if part not in text] == []

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.support.chat import PUMP
from tests.support.databases import sql
from tests.support.phone import Phone
from tests.support.process import run_acopla

FIXTURES = sorted((Path(__file__).parent.parent / "fixtures").glob("store-*.sql"))


async def test_a_backup_of_a_running_store_can_be_served(api, bot, start_bot, phone, tmp_path):
    await phone.say("/start", *PUMP["pt"][:4])
    assert run_acopla("backup", "copy.db", cwd=tmp_path).returncode == 0
    assert "cannot be used" in run_acopla("backup", "copy.db", cwd=tmp_path).stderr
    await bot.kill()
    await start_bot(ACOPLA_DB=tmp_path / "copy.db")
    phone.send(*PUMP["pt"][4:])
    await phone.reply("✅ MB38")


async def test_usage_figures(api, start_bot, backend, phone):
    await start_bot(**backend)
    await phone.say("/start", *PUMP["pt"])
    await phone.say("/start", "elétrico", "Autoclave", "ligue 11 98765 4321 joao@x.com", "/cancel")
    await Phone(api, 5).say("/start", *PUMP["pt"][:4])
    sql(backend, "UPDATE conversations SET updated_at = updated_at - 90000")
    assert json.loads(run_acopla("stats", "--json", **backend).stdout) == {
        "started": {"coupling": 3},
        "selected": {"MB38": 1},
        "gave_up": {"coupling.stray": 1, "coupling.power": 1},
        "unknown_machine": {"autoclave": 1},
    }
    assert "Results given: 1" in run_acopla("stats", **backend).stdout


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.stem)
async def test_a_released_database_opens_whole_and_moves_to_postgres(api, start_bot, backend, tmp_path, fixture):
    with closing(sqlite3.connect(tmp_path / "acopla.db")) as db:
        db.executescript(fixture.read_text(encoding="utf-8"))
    if "DATABASE_URL" in backend:
        assert "Conversations: 3. Saved selections: 2." in run_acopla("migrate", cwd=tmp_path, **backend).stdout
        assert "not empty" in run_acopla("migrate", cwd=tmp_path, **backend).stderr
    await start_bot(**backend)
    half_done, rep, waiting = Phone(api, 1), Phone(api, 2), Phone(api, 3)
    # A button sent before the upgrade.
    api.push(
        api.numbered(
            callback_query={
                "id": "1",
                "from": half_done.user,
                "data": "5.0:answer:power:20",
                "message": half_done.message(),
            }
        )
    )
    await half_done.reply("Potência: 20 cv")
    assert "✅ MB38" in await half_done.say(*PUMP["pt"][5:])
    await rep.say("/history")
    listing = rep.last
    assert "at least 238 mm" in await rep.tap("130x180")
    api.push(rep.tap_update("Usina & Cia", on=listing))
    assert "✅ MB38" in await rep.reply()
    # An unsent reply, an unhandled update and an unfinished job.
    await api.until(lambda: len(waiting.received) == 3)
    texts = " ".join(sent.text for sent in waiting.received)
    assert all(part in texts for part in ("MD6 · Mademil", "O que aciona", "desenho esquemático"))
    if "price_list" in fixture.read_text(encoding="utf-8"):
        assert "R$900.00" in await rep.say("price MD4")
        assert "2 × acoplamento Mademil MD4" in run_acopla("quotes", **backend).stdout

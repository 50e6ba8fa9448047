"""Faults of the database and of workers, and what /health says of them. Each test has its fault's number."""

import asyncio
import random
import sqlite3
import time
from contextlib import closing

import pytest

from bot.delivery.cycle import MAX_SENDING
from bot.store.inbox import Arrival, Conversation
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from tests.sheets.test_batch import HEADER, ROWS
from tests.support.chat import PUMP
from tests.support.databases import sql
from tests.support.lists import as_csv
from tests.support.phone import Phone
from tests.support.postgres import free_port
from tests.support.proxy import Proxy
from tests.support.stalls import HEALING_SECONDS, frozen, only_in_the_full_run
from tests.support.telegram_rules import Refused
from tests.support.webhook import health, request, round_robin, until_health, webhook_settings


@pytest.fixture
def slow(skip_without):
    only_in_the_full_run(skip_without)


async def eventually(condition):
    async with asyncio.timeout(60):
        while not condition():
            await asyncio.sleep(0.1)


def refuse(api, failing):
    def fault(method, params):
        if method == failing:
            raise Refused("Bad Gateway", 502)

    api.fault = fault


def mend(api):
    api.fault = lambda method, params: None


async def test_18_a_silent_connection_is_replaced(slow, api, start_bot, cluster, phone):
    async with Proxy(cluster.new_database()) as proxy:
        bot = await start_bot(DATABASE_URL=proxy.url, PORT=free_port())
        await phone.say("/start", *PUMP["pt"][:4])
        assert proxy.silence() == 1
        async with asyncio.timeout(HEALING_SECONDS):
            await phone.say(PUMP["pt"][4])
        assert "The database failed" in bot.log
        assert "no answer in 10 s" in bot.log

        # Now new connections are silent too.
        proxy.is_deaf = True
        proxy.silence()
        phone.send(*PUMP["pt"][5:])
        await until_health(bot, 503, HEALING_SECONDS)
        await bot.until_logged("Not healthy: the database")
        proxy.is_deaf = False
        await phone.reply("✅ MB38")
        await until_health(bot, 200)
    texts = [sent.text for sent in phone.received]
    assert len(set(texts)) == 1 + len(PUMP["pt"])


async def test_19_a_frozen_workers_chats_job_and_polling_pass_on(slow, api, start_bot, cluster, phone):
    backend = {"DATABASE_URL": cluster.new_database()}
    first = await start_bot(**backend, PORT=free_port())
    await phone.say("/start", *PUMP["pt"][:4])
    # It is caught with a job, the polling, and as many chats as it can hold.
    sender, crowd = Phone(api, 5), [Phone(api, 100 + n) for n in range(MAX_SENDING)]
    api.hang = {"getFile"}
    sender.send_file("motores.csv", as_csv([HEADER, *ROWS]))
    await sender.reply("Recebi")
    await api.until(lambda: api.calls["getFile"])
    api.hang = {"getFile", "sendMessage"}
    for person in crowd:
        person.send("/start", PUMP["pt"][0])
    await api.until(lambda: all(person.received for person in crowd))
    with frozen(first):
        api.hang = set()
        phone.send(PUMP["pt"][4])
        second = await start_bot(**backend, PORT=free_port())
        async with asyncio.timeout(HEALING_SECONDS):
            await phone.reply("rotação")
            await sender.reply("Linhas")
            for person in crowd:
                await person.reply("máquina acionada")
        assert await health(second) == 200
        # Or the kill below could repeat a reply, which would hide a job done twice.
        await eventually(lambda: not sql(backend, "SELECT 1 FROM outbox"))

    # Awake, it still has the job and the updates that its last poll fetched. Left alone, it must go on from here.
    await api.until(lambda: len(api.calls["getFile"]) == 3)
    await second.kill()
    sender.send("desenho MD6")
    await sender.reply("desenho esquemático")
    assert "✅ MB38" in await phone.say(*PUMP["pt"][5:])
    await eventually(lambda: not sql(backend, "SELECT 1 FROM jobs UNION SELECT 1 FROM outbox"))
    await until_health(first, 200)
    assert len(api.calls["sendDocument"]) == 1
    assert len({sent.text for sent in phone.received}) == 1 + len(PUMP["pt"])
    # The unanswered send is repeated; an update applied twice would have made a third text.
    assert {len({sent.text for sent in person.received}) for person in crowd} == {2}


async def test_20_a_database_that_was_read_only_is_written_again(api, start_bot, cluster, phone):
    bot = await start_bot(DATABASE_URL=cluster.new_database(), **webhook_settings())
    await until_health(bot, 200)
    update = phone.text_update("/start")
    with cluster.read_only():
        # With no update to store, too.
        await until_health(bot, 503)
        await bot.until_logged("Not healthy: the database failed")
        assert "read-only" in bot.log
        assert await request(bot, update) == 503
    async with asyncio.timeout(HEALING_SECONDS):
        await round_robin([bot])(update)
        await phone.reply("O que aciona")
        await until_health(bot, 200)
    assert len(phone.received) == 1


@pytest.mark.parametrize(
    ("method", "reason"),
    [("getUpdates", "cannot receive: getUpdates"), ("setWebhook", "cannot receive: setWebhook")],
    ids=["polling", "webhook"],
)
async def test_21_health_fails_while_nothing_can_be_received(api, start_bot, method, reason):
    refuse(api, method)
    bot = await start_bot(**webhook_settings() if method == "setWebhook" else {"PORT": free_port()})
    await bot.until_logged(f"Not healthy: telegram {reason}")
    assert await health(bot) == 503
    mend(api)
    await until_health(bot, 200)
    await bot.until_logged("Healthy again")


async def test_21_health_fails_while_nothing_can_be_sent(api, start_bot, phone):
    bot = await start_bot(PORT=free_port())
    await until_health(bot, 200)
    refuse(api, "sendMessage")
    phone.send("/start")
    await bot.until_logged("Not healthy: telegram cannot send")
    assert await health(bot) == 503
    mend(api)
    await Phone(api, 5).say("/start")
    await until_health(bot, 200)


async def test_22_with_a_port_a_polling_bot_serves_health_and_takes_no_updates_there(api, start_bot, phone):
    bot = await start_bot(PORT=free_port())
    await until_health(bot, 200)
    assert await request(bot, phone.text_update("/help"), path="/") == 404
    assert "O que aciona" in await phone.say("/start")
    assert not api.calls["setWebhook"]


def traces(database, marks):
    stored = b"".join(path.read_bytes() for path in database.parent.glob(f"{database.name}*"))
    return [mark for mark in marks if mark.encode() in stored]


async def test_27_forget_leaves_nothing_in_the_sqlite_files(api, bot, phone):
    marks = [str(phone.person), "Usina Sigilosa", "lista-sigilosa", "célula sigilosa"]
    await Phone(api, 5).say("/start")
    await phone.say("/start", *PUMP["pt"])
    await phone.tap("Mais", "Cliente ou TAG")
    await phone.say("Usina Sigilosa")
    phone.send_file("lista-sigilosa.csv", as_csv([[*HEADER, "Obs"], *([*row, "célula sigilosa"] for row in ROWS)]))
    await phone.reply("Linhas")
    assert traces(bot.database, marks) == marks
    await phone.say("/esquecer", "sim")
    await eventually(lambda: not traces(bot.database, marks))
    assert sql({"ACOPLA_DB": bot.database}, "SELECT person FROM conversations") == [("5",)]


def crowded_store(path, people):
    """Rows that grow and shrink make SQLite move them between pages, which leaves copies behind."""
    store, chance = Store(SqliteDatabase(path), "telegram", "1"), random.Random(27)
    with store.db.transaction():
        for number in range(10 * len(people)):
            person = chance.choice(people)
            conversation = Conversation(person, person)
            store.inbox.add(Arrival(str(number), conversation, person), time.time())
            store.inbox.take(conversation)
            store.conversations.save(conversation, f"{person} " * chance.randrange(1, 60), None, time.time())
            store.db.run("INSERT INTO history VALUES ('telegram', ?, ?, ?)", (person, number, f"{person} " * 20))
    return store


def erase(store):
    """As the cycles do, until it is done."""
    for _ in range(600):
        store.erase_traces()
        if not store.has_traces_to_erase():
            return
        time.sleep(0.1)


def forget(store, people):
    with store.db.transaction():
        for person in people:
            store.forget(person)
        assert store.has_traces_to_erase()
    store.erase_traces()


def test_27_no_copy_stays_in_the_pages_of_a_crowded_file(tmp_path):
    people, path = [str(7_000_000_000 + 7919 * n) for n in range(600)], tmp_path / "acopla.db"
    store = crowded_store(path, people)
    with closing(store.db):
        for start in range(0, 300, 100):
            leaving = people[::2][start : start + 100]
            forget(store, leaving)
            erase(store)
            assert traces(path, leaving) == []
        assert traces(path, people) == people[1::2]


def test_27_a_backup_under_way_only_delays_the_erasing(tmp_path):
    people, path = ["7000000001", "7000000002"], tmp_path / "acopla.db"
    store = crowded_store(path, people)
    with closing(store.db):
        with closing(sqlite3.connect(path)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT * FROM history").fetchall()
            forget(store, people[:1])
            assert store.has_traces_to_erase()
        erase(store)
        assert traces(path, people) == people[1:]


def test_27_a_stop_finishes_the_erasing(tmp_path):
    people, path = [str(7_000_000_000 + 7919 * n) for n in range(600)], tmp_path / "acopla.db"
    store = crowded_store(path, people)
    with closing(store.db):
        # The second comes in the rest that follows the first.
        forget(store, people[:1])
        forget(store, people[1:500])
    assert traces(path, people) == people[500:]

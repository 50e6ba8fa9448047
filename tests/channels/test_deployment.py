import asyncio
import json
import resource
import signal
import sys

import pytest

from bot.delivery.cycle import FLOOD_BACKLOG
from tests.support.chat import PUMP
from tests.support.fault_run import fault_run
from tests.support.phone import Phone
from tests.support.process import run_acopla
from tests.support.proxy import Proxy
from tests.support.stalls import only_in_the_full_run
from tests.support.webhook import SECRET, request, round_robin, webhook_settings


@pytest.fixture
def start_webhook(api, start_bot):
    async def start(**settings):
        registered = len(api.calls["setWebhook"])
        bot = await start_bot(**webhook_settings() | settings)
        await api.until(lambda: len(api.calls["setWebhook"]) > registered)
        return bot

    return start


async def test_the_webhook_takes_only_telegrams_updates(api, start_webhook, phone):
    bot = await start_webhook()
    assert (api.webhook["url"], api.webhook["secret_token"]) == ("https://bot.example/hook", SECRET)
    assert "inline_query" in api.webhook["allowed_updates"]
    update, chunk = phone.text_update("/start"), b"x" * (2**20 + 1)
    assert [
        await request(bot, update, secret=None),
        await request(bot, update, secret="wrong-é"),
        await request(bot, update, path="/other"),
        await request(bot, method="GET"),
        await request(bot, b"{"),
        await request(bot, framing=f"Content-Length: {len(chunk)}"),
        await request(bot, b"%x\r\n%s\r\n" % (len(chunk), chunk), framing="Transfer-Encoding: chunked"),
        await request(bot, {"update_id": "odd"}),
        await request(bot, path="/health", method="GET", secret=None),
    ] == [403, 403, 404, 405, 400, 413, 413, 200, 200]
    assert phone.received == []
    assert await request(bot, update) == 200
    await bot.restart()
    await phone.reply("O que aciona")


async def test_with_no_secret_set_the_webhook_still_has_one(api, start_webhook, phone):
    bot = await start_webhook(ACOPLA_WEBHOOK_SECRET="")
    assert await request(bot, phone.text_update("/start"), secret=None) == 403
    assert await request(bot, phone.text_update("/start"), secret=api.webhook["secret_token"]) == 200


async def test_the_webhook_answers_503_while_the_database_is_down(api, start_webhook, cluster, phone):
    bot = await start_webhook(DATABASE_URL=cluster.new_database())
    update = phone.text_update("/start")
    cluster.crash()
    try:
        assert await request(bot, update) == 503
        assert await request(bot, path="/health", method="GET") == 503
    finally:
        cluster.start()
    await round_robin([bot])(update)
    await phone.reply("O que aciona")


@pytest.mark.parametrize("by_webhook", [False, True])
async def test_sigterm_stops_cleanly_with_a_send_hanging(api, start_bot, start_webhook, phone, by_webhook):
    bot = await (start_webhook() if by_webhook else start_bot())
    await api.until(lambda: len(api.calls["setMyCommands"]) == 3)
    update = phone.text_update("/start")
    api.hang = {"sendMessage"}
    if by_webhook:
        await request(bot, update)
    else:
        api.push(update)
    await phone.reply()
    bot.process.send_signal(signal.SIGTERM)
    assert await asyncio.wait_for(bot.process.wait(), 10) == 0
    assert "Traceback" not in bot.log


@pytest.mark.parametrize("stop", ["sigterm", "revoked token"])
async def test_stopping_while_the_store_is_busy_never_crashes(api, bot, stop):
    for person in range(1, 300):
        Phone(api, person).send("moinho 30 cv 4 polos 8h 1 partida eixos 42 e 42", "/historico")
    await Phone(api, 1).reply()
    if stop == "sigterm":
        bot.process.send_signal(signal.SIGTERM)
    else:
        api.token = "4242:a-new-token-from-botfather"
    assert await bot.exit_code() == (0 if stop == "sigterm" else 2)
    assert "Traceback" not in bot.log


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
async def test_a_full_disk_refuses_updates_rather_than_acknowledging_them(api, bot, phone):
    await phone.say("/start")
    await api.until(lambda: not api.updates)
    # No file may grow, as on a full disk; the log is still below this size.
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (4096, resource.RLIM_INFINITY))
    phone.send("elétrico")
    await bot.until_logged("updates are refused")
    polled = api.calls["getUpdates"]
    await api.until(lambda: api.calls["getUpdates"] is not polled)
    assert len(api.updates) == 1
    assert len(phone.received) == 1
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)
    assert "máquina acionada" in await phone.reply()


async def test_only_allowed_users_are_served(api, start_bot, phone):
    await start_bot(ACOPLA_ALLOWED_USERS=f"12, {phone.person}")
    await phone.say("/start")
    stranger = Phone(api, 5)
    assert await stranger.say("MD6") == "Este bot é privado. Para ter acesso, passe seu id ao responsável: 5"
    stranger.send_file("a.csv", b"x")
    assert "privado" in await stranger.reply()
    api.push(stranger.tap_update("", data="0.0:size:MD6:card"))
    api.push(api.numbered(inline_query={"id": "i", "from": stranger.user, "query": "MD6"}))
    await api.until(lambda: api.calls["answerCallbackQuery"] and api.calls["answerInlineQuery"])
    assert "privado" in api.calls["answerCallbackQuery"][0]["text"]
    assert json.loads(api.calls["answerInlineQuery"][0]["results"]) == []
    assert (len(stranger.received), api.calls["getFile"]) == (2, [])


@pytest.mark.parametrize("ids", ["@someone", ","])
def test_a_bad_allow_list_stops_the_bot_rather_than_opening_it(ids):
    result = run_acopla("bot", TELEGRAM_BOT_TOKEN="1:x", ACOPLA_ALLOWED_USERS=ids)
    assert (result.returncode, result.stderr) == (2, "The setting ACOPLA_ALLOWED_USERS is not valid.\n")


async def test_a_flood_is_cut_while_an_honest_burst_is_answered(api, start_bot, backend, phone):
    flooder = Phone(api, 5)
    flooder.send(*["MD6"] * 1500)
    phone.send(*["/help"] * 30, "/start", *PUMP["pt"])
    await start_bot(**backend)
    await phone.reply("✅ MB38")
    assert len(phone.received) == 39
    await flooder.reply("mensagens demais")
    assert len(flooder.received) < 2 * FLOOD_BACKLOG


async def test_a_second_bot_on_one_sqlite_file_is_refused(api, bot, start_bot):
    await bot.until_logged("Serving")
    second = await start_bot()
    assert await second.exit_code() == 2
    assert "another Acopla is serving from it" in second.log


def assert_survived(counts):
    print(dict(counts))
    assert (counts["right size"], counts["unexpected replies"]) == (200, 0)
    assert all(counts[fault] for fault in ("429", "5xx", "timeout", "duplicated updates", "kills"))


async def test_the_fault_run_on_sqlite(api, bot):
    async def deliver(update):
        api.push(update)

    assert_survived(await fault_run(api, [bot], deliver))


@pytest.mark.parametrize("stalls", [False, True], ids=["crashes", "crashes and stalls"])
async def test_the_fault_run_on_postgres_with_three_workers(api, start_bot, cluster, skip_without, stalls):
    if stalls:
        only_in_the_full_run(skip_without)

    def restart_database():
        cluster.crash()
        cluster.start()

    async with Proxy(cluster.new_database()) as proxy:
        workers = await asyncio.gather(*(start_bot(DATABASE_URL=proxy.url, **webhook_settings()) for _ in range(3)))
        counts = await fault_run(api, workers, round_robin(workers), restart_database, proxy=proxy if stalls else None)
    assert_survived(counts)
    assert counts["database restarts"] == 1
    assert bool(counts["frozen workers"]) == bool(counts["silent connections"]) == stalls


async def test_of_several_polling_workers_one_polls_and_another_takes_over(api, start_bot, cluster, phone):
    url = cluster.new_database()
    first = await start_bot(DATABASE_URL=url)
    await phone.say("/start")
    await start_bot(DATABASE_URL=url)
    await api.until(lambda: len(api.calls["setMyCommands"]) == 6)
    await phone.say(*PUMP["pt"][:4])
    await first.kill()
    phone.send(*PUMP["pt"][4:], "desenho MD6")
    await phone.reply("✅ MB38")
    await phone.reply("desenho esquemático")
    assert not api.refusals

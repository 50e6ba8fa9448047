"""Seventeen failures that other bots have had, on both databases."""

import json

import pytest

from bot.channels.telegram.channel import TelegramChannel
from bot.channels.telegram.updates import Identity, read_update
from bot.delivery.cycle import Cycle
from bot.settings import Settings
from bot.store.store import Store
from tests.support.chat import PUMP
from tests.support.databases import opened, sql
from tests.support.fake_telegram import USERNAME, Silence, failing
from tests.support.phone import Phone
from tests.support.process import BotProcess
from tests.support.telegram_rules import Refused

GROUP, SUPERGROUP = -4001, -1_002_000_000_001
ME = Identity(4242, USERNAME)


@pytest.fixture
async def bot(start_bot, backend):
    return await start_bot(**backend)


async def test_01_input_survives_a_death_between_fetching_and_handling(api, start_bot, backend, phone):
    with opened(backend) as db, db.transaction():
        Store(db, "telegram", "4242").inbox.add(read_update(phone.text_update("MD6"), ME), 0)
    await start_bot(**backend)
    assert "9.83" in await phone.reply()


async def test_02_a_fast_chat_does_not_skip_a_slow_one_after_a_crash(api, bot, phone):
    api.fault = failing("sendMessage", Refused("Bad Gateway", 502), lambda p: p["chat_id"] == str(phone.chat))
    phone.send("/start", "elétrico")
    await Phone(api, 5).say("/start", "elétrico")
    await api.until(lambda: not api.updates)
    await bot.kill()
    api.fault = failing("none", None)
    await bot.start()
    await phone.reply("O que aciona")
    await phone.reply("máquina acionada")


async def test_03_falling_ids_and_a_new_token_are_heard(api, bot, phone):
    await phone.say("/start", "elétrico")
    await api.until(lambda: not api.updates)
    api.next_update_id = 3
    assert "horas por dia" in await phone.say("moinho")
    await bot.kill()
    api.token, api.next_update_id, api.updates = "777:another-bot-on-loopback", 1000, []
    await bot.start()
    assert "partidas" in await phone.say("8")


async def test_04_buttons_work_after_a_restart(api, bot, phone):
    await phone.say("/start")
    await bot.restart()
    api.push(phone.tap_update("Turbina"))
    await phone.reply("Acionamento: Turbina")


async def test_05_start_works_in_mid_conversation(bot, phone):
    assert "O que aciona" in await phone.say("/start", *PUMP["pt"][:5], "/start@acopla_test_bot")


@pytest.mark.parametrize(
    "state", ["{broken", '{"form": "gone", "asking": "x"}', '{"form": "coupling", "answers": {"power": 5}}']
)
async def test_06_a_corrupt_state_stops_nobody(api, start_bot, backend, phone, state):
    sql(
        backend,
        "INSERT INTO conversations (channel, person, chat, state, updated_at) VALUES ('telegram', ?, ?, ?, 0)",
        str(phone.person),
        str(phone.chat),
        state,
    )
    await start_bot(**backend)
    phone.send("20 cv", "/start")
    await phone.reply("O que aciona")
    assert "MB38" in await Phone(api, 5).say("/start", *PUMP["pt"])


async def test_07_a_double_tap_answers_one_question(api, bot, phone):
    await phone.say("/start", "elétrico")
    for label in ("Lista completa", "Lista completa", "Moinho", "Moinho"):
        api.push(phone.tap_update(label))
    await api.until(lambda: len(api.calls["answerCallbackQuery"]) == 4)
    await phone.reply("horas por dia")
    assert "✔ Horas: 8" in await phone.say("8")
    assert [error.description for error in api.refusals] == ["Bad Request: message is not modified"]
    assert "ERROR" not in bot.log


async def test_08_a_query_that_is_too_old_is_harmless(api, bot, phone):
    api.fault = failing("answerCallbackQuery", Refused("Bad Request: query is too old and response timeout expired"))
    await phone.say("/start")
    assert "horas por dia" in await phone.tap("elétrico", "Moinho")
    assert "ERROR" not in bot.log


async def test_09_an_edited_message_crashes_nothing(api, bot, phone):
    for content in ({"text": "/start"}, {"location": {"latitude": 1, "longitude": 1}}):
        api.push(api.numbered(edited_message=phone.message(**content)))
    assert "não mudou nada" in await phone.reply()
    assert "O que aciona" in await phone.say("/start")


async def test_10_markup_in_a_users_text_stays_text(api, bot, phone):
    tag = "<b>A & B</i> '); DROP TABLE history; -- %s {x}"
    await phone.say("/start", *PUMP["pt"])
    await phone.tap("Mais", "TAG")
    assert tag in await phone.say(tag + "\x00")
    assert tag in await phone.tap("Mais", "Compartilhar")
    assert not api.refusals


async def test_11_no_label_reaches_the_callback_data(api, bot):
    data = []
    for person, language in ((2**52, "pt"), (2**52 + 1, "en")):
        phone = Phone(api, person, language, chat=SUPERGROUP)
        phone.seen = len(phone.received)
        await phone.say("/start", "electric", "compressor")
        rows = json.loads(phone.last.params["reply_markup"])["inline_keyboard"]
        data.append([button["callback_data"].partition("|")[2] for row in rows for button in row])
    assert data[0] == data[1]
    assert not api.refusals


async def test_12_a_send_that_times_out_but_arrives_is_repeated_only_twice(api, bot, phone):
    api.fault = failing("sendMessage", Silence(arrives=True), lambda params: "Olá" in params["text"])
    phone.send("/start", "elétrico")
    await phone.reply("máquina acionada")
    assert len(phone.received) == 4


async def test_13_poison_updates_are_dropped_and_the_batch_goes_on(api, bot, phone):
    for poison in ({"message": {"chat": "x"}}, {"message": phone.message(text=7)}, {"new_kind": {}}):
        api.push(api.numbered(**poison))
    assert "Não entendi" in await phone.say("\ud83d")
    await api.until(lambda: not api.updates)
    assert len(phone.received) == 1


def test_13_a_step_that_raises_is_answered_once_and_loses_nothing(backend, monkeypatch, api, phone):
    monkeypatch.setattr("bot.delivery.exchange.step_in_place", lambda *args: 1 / 0)
    arrival = read_update(phone.text_update("hello"), ME)
    channel = TelegramChannel(Settings(TELEGRAM_BOT_TOKEN=api.token, TELEGRAM_API_URL=api.url))
    channel.is_ready = True
    with opened(backend) as db:
        store = Store(db, channel.name, channel.account)
        for _ in range(2):
            Cycle(channel, store).run([arrival], [], set())
    [(payload,)] = sql(backend, "SELECT payload FROM outbox")
    assert "Tive um problema" in json.loads(payload)["text"]


async def test_14_each_person_in_a_group_has_one_conversation(api, bot):
    ana, bia = Phone(api, 1, chat=GROUP), Phone(api, 2, chat=GROUP)
    await ana.say("/start", "elétrico")
    api.push(bia.tap_update("Moinho", on=ana.last))
    [answer] = await api.until(lambda: api.calls["answerCallbackQuery"])
    assert "de outra pessoa" in answer["text"]
    bia.send("/start@some_other_bot", "/start")
    await ana.reply("O que aciona")
    # A reply carries a thread id even outside a forum, and must not start another conversation.
    api.push(api.numbered(message=ana.addressed(text="britador", message_thread_id=77)))
    assert "horas por dia" in await ana.reply("Britador")
    assert "message_thread_id" not in ana.last.params
    assert "responda a esta mensagem" in ana.last.text
    assert len(ana.received) == 4


async def test_15_a_migrated_group_and_a_blocked_bot_stall_nothing(api, bot, phone):
    member = Phone(api, 1, chat=GROUP)
    await member.say("/start")
    errors = {
        str(GROUP): Refused("Bad Request: group chat was upgraded", migrate_to_chat_id=SUPERGROUP),
        str(phone.chat): Refused("Forbidden: bot was blocked by the user", 403),
    }

    def refuse(method, params):
        if params.get("chat_id") in errors:
            raise errors[params["chat_id"]]

    api.fault = refuse
    phone.send("/start", "/help")
    member.send("elétrico")
    moved = Phone(api, 1, chat=SUPERGROUP)
    await moved.reply("máquina acionada")
    assert "horas por dia" in await moved.say("moinho")
    assert phone.received == []
    assert 1 <= sum(error.status == 403 for error in api.refusals) <= 2


async def test_16_neither_the_token_nor_a_users_text_reaches_the_log(api, bot, phone):
    api.fault = failing("getFile", Refused(f"Bad Request: /bot{api.token}/getFile"))
    phone.send_file("Segredo.csv", b"Segredo")
    await phone.reply("Não consegui terminar")
    await phone.say("Segredo")
    api.fault = failing("getUpdates", Refused(f"Bad Gateway for {api.token}", 502))
    phone.send("Segredo")
    await bot.until_logged("Could not fetch")
    assert not any(secret in bot.log for secret in (api.token, "Segredo", str(phone.person)))


async def test_17_two_pollers_tell_the_operator_why(api, bot, tmp_path):
    await api.until(lambda: api.calls["getUpdates"])
    (tmp_path / "rival").mkdir()
    rival = await BotProcess(api, tmp_path / "rival").start()
    try:
        await bot.until_logged("another process is polling with this token")
    finally:
        await rival.kill()


async def test_a_webhook_left_behind_is_dropped_only_on_request(api, start_bot, phone):
    api.webhook = {"url": "https://bot.example/"}
    bot = await start_bot()
    await bot.until_logged("--drop-webhook")
    bot.command = (*bot.command, "--drop-webhook")
    await bot.restart()
    assert "O que aciona" in await phone.say("/start")

import asyncio
import json
import random
import sqlite3

import pytest

from tests.support.chat import PUMP
from tests.support.fault_run import QUESTIONS, names_the_size, scripted_cases
from tests.support.phone import Phone
from tests.support.process import run_acopla
from tests.support.telegram_rules import Refused


async def test_tapping_through_in_portuguese(api, bot, phone):
    await phone.say("/start")
    await phone.tap("Motor elétrico", "Bomba centrífuga", "16 h/dia", "10 partidas/h", "20 cv", "1.750 rpm", "42 mm")
    assert (await phone.say("35")).startswith("✅ MB38 · Mademil, cód. 9.73")
    assert "<blockquote expandable>" in phone.last.params["text"]
    assert "12,28 kgf·m" in await phone.tap("Ver cálculo")
    await api.until(lambda: len(api.calls["answerCallbackQuery"]) == 8)
    assert not api.refusals


async def test_typing_through_in_english(api, bot):
    assert "Max. bore 45 mm · up to 7,600 rpm" in await Phone(api, language="en-BE").say("/start", *PUMP["en"])


async def test_the_menu_is_set_in_both_languages(api, bot):
    await api.until(lambda: len(api.calls["setMyCommands"]) == 3)
    menus = {call.get("language_code"): json.loads(call["commands"]) for call in api.calls["setMyCommands"]}
    assert {"command": "voltar", "description": "Pergunta anterior"} in menus["pt"]
    assert {"command": "back", "description": "Previous question"} in menus["en"]
    assert menus[None] == menus["en"]


async def test_a_sticker_keeps_the_answers(api, bot, phone):
    await phone.say("/start", *PUMP["pt"][:4])
    api.push(api.numbered(message=phone.message(sticker={"file_id": "s"})))
    assert await phone.reply() == "❗ Potência: não leio esse tipo de mensagem; digite a resposta. Exemplo: 7,5 cv"
    assert "MB38" in await phone.say(*PUMP["pt"][4:])


async def test_the_store_is_in_wal_mode_and_versioned(bot, phone):
    await phone.say("/start")
    db = sqlite3.connect(bot.database)
    assert db.execute("PRAGMA journal_mode").fetchone() == ("wal",)
    assert ("001_conversations",) in db.execute("SELECT name FROM _sqlite_migrations").fetchall()
    db.close()


def test_a_missing_token_is_explained_in_one_line():
    result = run_acopla("bot")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "TELEGRAM_BOT_TOKEN" in result.stderr


@pytest.mark.parametrize("token", ["999:a-wrong-token-for-this-fake", "not a token"])
async def test_a_wrong_token_is_explained_in_one_line(start_bot, token):
    bot = await start_bot(TELEGRAM_BOT_TOKEN=token)
    assert await bot.exit_code() == 2
    assert bot.log == "Telegram refused the bot token: copy it again from @BotFather into TELEGRAM_BOT_TOKEN.\n"


async def test_30_conversations_survive_a_kill_during_every_step(api, bot):
    chance, cases = random.Random(2), scripted_cases()
    people = [(Phone(api, 100 + n), *cases[n % len(cases)]) for n in range(30)]
    await api.until(lambda: api.calls["getUpdates"])
    for step, question in enumerate(QUESTIONS):
        for phone, texts, _ in people:
            phone.send(texts[step])
        await asyncio.sleep(chance.uniform(0, 0.06))
        await bot.restart()
        await asyncio.gather(*(phone.reply(question) for phone, _, _ in people))
        await api.until(lambda: not api.updates)
    for phone, _, size in people:
        assert names_the_size(phone.last.text, size)
        # A reply may repeat, but an answer applied twice would have made a different one.
        assert len({sent.text for sent in phone.received}) == len(QUESTIONS)


async def test_editing_an_earlier_message_recomputes(api, bot, phone):
    update = phone.text_update("moinho elétrico 30 cv 1750 rpm 8h 1 partida eixos 42 e 42")
    api.push(update)
    assert "✅ MB38" in await phone.reply()
    edited = update["message"] | {"text": update["message"]["text"].replace("30", "100")}
    api.push(api.numbered(edited_message=edited))
    assert (await phone.reply()).startswith("✏️ Potência: 30 cv → 100 cv\n\n✅ MB55")


async def test_inline_answers_are_personal(api, bot, phone):
    api.push(api.numbered(inline_query={"id": "i1", "from": phone.user, "query": "md6", "offset": ""}))
    [answer] = await api.until(lambda: api.calls["answerInlineQuery"])
    assert answer["is_personal"] == "true"
    assert json.loads(answer["results"])[0]["title"] == "MD6 · Mademil, cód. 9.83"


@pytest.mark.parametrize(
    ("language", "command", "title", "button", "caption"),
    [
        ("pt-br", "/anel", "✅ Anel MMP 7015.1, 130 × 180", "Ordem de aperto", "siga os números"),
        ("en", "/ring", "✅ MMP 7015.1 ring, 130 × 180", "Tightening order", "follow the numbers"),
    ],
)
async def test_a_ring_and_its_tightening_order(api, bot, language, command, title, button, caption):
    phone = Phone(api, language=language)
    assert (await phone.say(command, "130", "30 cv", "47", "2", "st 52", "120")).startswith(title)
    assert caption in await phone.tap(button)
    assert phone.last.params["photo"][0] == "MMP-130x180.png"
    assert not api.refusals


async def test_a_stray_404_is_survived_but_a_revoked_token_ends_the_bot(api, bot, phone):
    refused = set()

    def once_each(method, params):
        if method != "getMe" and method not in refused:
            refused.add(method)
            raise Refused("Not Found", 404)

    api.fault = once_each
    await phone.say("/start")
    api.token = "4242:a-new-token-from-botfather"
    phone.send("elétrico")
    assert await bot.exit_code() == 2
    assert bot.log.endswith("into TELEGRAM_BOT_TOKEN.\n")

"""Faults 21 to 33, as far as they are Telegram's or the environment's."""

import asyncio
import contextlib
import io
import json

import pytest
from PIL import Image

from bot.channels.telegram import starting
from bot.channels.telegram.channel import TelegramChannel
from bot.plates.limits import can_read_photos
from bot.settings import Settings
from tests.support.chat import PUMP
from tests.support.databases import sql
from tests.support.fake_telegram import USERNAME, Silence, failing
from tests.support.phone import Phone
from tests.support.plates import sample
from tests.support.postgres import free_port
from tests.support.telegram_rules import Refused
from tests.support.webhook import round_robin, webhook_settings

GROUP = -1_002_000_000_001
ANONYMOUS = 1_087_968_824


def in_turn(method, *errors):
    """A fault that refuses a method with each error once."""
    left = list(errors)

    def fault(called, params):
        if called == method and left:
            raise left.pop(0)

    return fault


def post(phone, **content):
    """A message that replies to nothing, unless it says so."""
    message = phone.message(**content)
    phone.api.push(phone.api.numbered(message=message))
    return message


def post_album(phone, pictures, album, caption, **content):
    """As the apps do, only one picture carries the caption."""
    for number, picture in enumerate(pictures):
        phone.api.files[f"{album}{number}"] = picture
        photo = [{"file_id": f"{album}{number}", "width": 1280}]
        post(phone, photo=photo, media_group_id=album, caption=caption * (number == 1), **content)


@pytest.fixture
def ocr(skip_without):
    skip_without(can_read_photos(), "the photo extra")


@contextlib.asynccontextmanager
async def socks_proxy(api, is_silent=False):
    """A SOCKS5 proxy that leads only to the fake. Yields its address and the ports that it was asked for."""
    asked, fake_port = [], int(api.url.rpartition(":")[2])

    async def copy(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(ConnectionError):
            while data := await reader.read(2**16):
                writer.write(data)

    async def serve(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(asyncio.IncompleteReadError, ConnectionError):
            if is_silent:
                await reader.read()
            await reader.readexactly(3)
            writer.write(b"\x05\x00")
            asked.append(int.from_bytes((await reader.readexactly(10))[-2:]))
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", fake_port)
            writer.write(b"\x05\x00\x00\x01" + bytes(6))
            await asyncio.gather(copy(reader, far_writer), copy(far_reader, writer))

    with contextlib.closing(await asyncio.start_server(serve, "127.0.0.1", 0)) as server:
        yield f"socks5://127.0.0.1:{server.sockets[0].getsockname()[1]}", asked


async def test_21_set_webhook_is_repeated_until_it_is_accepted(api, start_bot, phone):
    no_host = Refused("Bad Request: bad webhook: Failed to resolve host")
    api.fault = in_turn("setWebhook", no_host, Refused("Bad Gateway", 502), Silence(arrives=False))
    bot = await start_bot(**webhook_settings())
    await api.until(lambda: api.webhook)
    await round_robin([bot])(phone.text_update("/start"))
    assert "O que aciona" in await phone.reply()
    assert "resolve host" in bot.log


async def test_22_the_port_is_bound_when_polling(start_bot, phone):
    bot = await start_bot(PORT=free_port())
    await phone.say("/start")
    reader, writer = await asyncio.open_connection("127.0.0.1", bot.settings["PORT"])
    with contextlib.closing(writer):
        writer.write(b"POST /hook HTTP/1.1\r\nHost: bot.example\r\nContent-Length: 0\r\n\r\n")
        assert b" 404 " in await reader.readline()


async def test_23_a_group_is_answered_only_when_it_addresses_the_bot(api, start_bot):
    await start_bot(ACOPLA_ALLOWED_USERS="1")
    ana, outsider = Phone(api, 1, chat=GROUP), Phone(api, 2, chat=GROUP)
    assert "✅ MB38" in await ana.say("/start", *PUMP["pt"])
    before = len(ana.received)
    question = post(outsider, text="qual a potência do outro motor?")
    post(ana, text="150 cv", reply_to_message=question)
    topic = ana.addressed()["reply_to_message"] | {"forum_topic_created": {"name": "Motores"}}
    post(ana, text="150 cv", reply_to_message=topic)
    for text in ("bom dia", f"@{USERNAME}_2 150 cv", f"vendas@{USERNAME}", "/start@some_other_bot"):
        post(ana, text=text)
    post(ana, sticker={"file_id": "s"})
    post(ana, photo=[{"file_id": "lunch"}])
    post_album(outsider, [b"1", b"2"], "holiday", "praia")
    post_album(ana, [b"1", b"2"], "workshop", "150 cv")
    api.push(api.numbered(edited_message=outsider.addressed(text="obrigado")))
    post(ana, text=f"@{USERNAME.upper()}, 25 cv")
    assert "20 cv → 25 cv" in await ana.reply()
    post(outsider, text="/start")
    assert "privado" in await ana.reply()
    assert len(ana.received) == before + 2
    assert not api.calls["getFile"]


@pytest.mark.parametrize("settings", [{}, {"ACOPLA_ALLOWED_USERS": "1"}], ids=["open", "private"])
async def test_24_anonymous_admins_are_asked_for_their_own_name(api, start_bot, settings):
    bot = await start_bot(**settings)
    admin, as_the_group = Phone(api, ANONYMOUS, chat=GROUP), {"sender_chat": {"id": GROUP}}
    post(admin, text="bom dia", **as_the_group)
    post_album(admin, [b"1", b"2"], "holiday", "praia", **as_the_group)
    command = post(admin, text="/start", **as_the_group)
    api.push(api.numbered(edited_message=command))
    post_album(admin, [b"1", b"2", b"3"], "plates", f"@{USERNAME}", **as_the_group)
    for _ in range(2):
        assert "seu próprio nome" in await admin.reply()
        assert str(ANONYMOUS) not in admin.last.text
        assert not admin.last.buttons
    post(Phone(api, 1, chat=GROUP), text="/start")
    assert "O que aciona" in await admin.reply()
    assert sql({"ACOPLA_DB": bot.database}, "SELECT person FROM conversations") == [("1",)]


async def test_25_an_edit_that_changes_nothing_reopens_no_doubt(api, bot, phone):
    message = post(phone, text="bomba centrífuga, motor elétrico, 20 ou 25 cv")
    await phone.reply("qual destas")
    await phone.tap("25 cv")
    await bot.restart()
    api.push(api.numbered(edited_message=message))
    phone.send("1750 rpm, 8 h por dia, 2 partidas por hora, eixos 42 e 35")
    assert "25 cv" in await phone.reply("✅")
    assert sum("qual destas" in text for text in {sent.text for sent in phone.received}) == 1
    assert len({sent.text for sent in phone.received}) == 3


@pytest.mark.parametrize(("chat", "count"), [(None, 7), (GROUP, 2)], ids=["private", "group"])
async def test_26_an_album_is_one_job_and_one_reply(ocr, api, bot, chat, count):
    phone, truths = Phone(api, chat=chat), {1: sample("quick", 0), count: sample("quick", 1)}
    # Those between are refused before the OCR, which keeps the test short.
    post_album(phone, [truths[1].jpeg, *[b"broken"] * (count - 2), truths[count].jpeg], "plates", f"@{USERNAME}")
    await api.until(lambda: phone.received, phone.chat, timeout=300)
    assert f"Foto {count}" in await phone.reply()
    assert [call["file_id"] for call in api.calls["getFile"]] == [f"plates{number}" for number in range(count)]
    album = phone.last
    for number in (count, 1):
        api.push(phone.tap_update(f"Foto {number}", on=album))
        [(_, rpm)] = truths[number].rows
        assert f"{rpm:,.0f} rpm".replace(",", ".") in await phone.reply()
    assert len(phone.received) == 3
    assert not api.refusals


async def test_28_a_file_path_that_cannot_be_read_fails_one_job(api, bot, phone, tmp_path):
    locked = tmp_path / "locked.csv"
    locked.write_bytes(b"a;b\n1;2")
    locked.chmod(0)
    for number, path in enumerate((str(locked), str(tmp_path / "gone.csv"), None, "nul\x00.csv")):
        api.file_paths[f"file{number}"] = path
        phone.send_file("motores.csv", b"a;b\n1;2")
        # Root reads even the locked file, and finds no list in it.
        await phone.reply("Não" if number == 0 else "Não consegui terminar")
    phone.send("/start")
    await phone.reply("O que aciona")
    assert "Traceback" not in bot.log


@pytest.mark.parametrize(
    "error",
    [Refused("Bad Request: not enough rights to send documents to the chat"), Refused("Request Entity Too Large", 413)],
    ids=["400", "413"],
)
async def test_29_the_person_is_told_of_a_refused_file(api, bot, phone, error):
    await phone.say("/start", *PUMP["pt"])
    await phone.tap("Mais")
    menu = phone.last
    api.fault = failing("sendPhoto", error)
    await phone.tap("Desenho")
    assert phone.last.params["document"][0] == "MB38.png"

    def refuse_files(method, params):
        if method in ("sendPhoto", "sendDocument"):
            raise error

    api.fault = refuse_files
    for label, name in (("Desenho", "MB38.png"), ("PDF", "Acopla-MB38.pdf")):
        api.push(phone.tap_update(label, on=menu))
        assert f"Não consegui enviar o arquivo {name}" in await phone.reply()


async def test_30_get_me_is_repeated_while_its_error_may_pass(api, start_bot, phone):
    errors = Refused("Logged out"), Refused("Not Found", 404), Refused("Bad Gateway", 502), Silence(arrives=False)
    api.fault = in_turn("getMe", *errors)
    bot = await start_bot()
    assert "O que aciona" in await phone.say("/start")
    assert "Logged out" in bot.log
    assert "Traceback" not in bot.log


async def test_30_an_address_that_only_answers_404_is_named(api, start_bot):
    api.fault = failing("getMe", Refused("Not Found", 404))
    bot = await start_bot()
    assert await bot.exit_code() == 2
    assert bot.log.endswith("check TELEGRAM_BOT_TOKEN and TELEGRAM_API_URL.\n")


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "utf-8-sig", "cp1252"])
async def test_31_a_settings_file_in_any_encoding_is_read(start_bot, phone, tmp_path, encoding):
    text = "ACOPLA_ALLOWED_USERS=1\r\n# Configuração\r\nACOPLA_DISTRIBUTOR=Peças do Sul\r\nnot a setting\r\n"
    (tmp_path / ".env").write_bytes(text.encode(encoding))
    await start_bot()
    assert "privado" in await phone.say("/start")


async def test_31_a_settings_file_that_is_not_text_is_one_line(start_bot, tmp_path):
    (tmp_path / ".env").write_bytes(bytes(range(256)))
    bot = await start_bot()
    assert (await bot.exit_code(), bot.log) == (2, "The setting .env is not valid.\n")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PORT", "eighty"),
        ("ACOPLA_SEND_RATE", "nan"),
        ("ACOPLA_ALLOWED_USERS", "@ana"),
        ("ACOPLA_DISTRIBUTOR", "Pe\udce7as"),
        ("TELEGRAM_API_URL", "http://127.0.0.1:port"),
        ("SSL_CERT_FILE", "missing.pem"),
        ("SSLKEYLOGFILE", "missing/keys.log"),
        ("ALL_PROXY", "socks4://127.0.0.1:{port}"),
        ("https_proxy", "http://127.0.0.1:port"),
    ],
    ids=ascii,
)
async def test_31_a_setting_that_cannot_work_is_named_in_one_line(api, start_bot, name, value):
    bot = await start_bot(**{name: value.format(port=api.url.rpartition(":")[2])})
    assert (await bot.exit_code(), bot.log) == (2, f"The setting {name} is not valid.\n")


async def test_31_a_bare_environment_gives_a_working_bot(start_bot, phone, tmp_path):
    (tmp_path / ".env").mkdir()
    await start_bot(HOME="", PATH="", LANG="xx", LC_ALL="C", TZ="Nowhere", PORT=" ", PYTHONIOENCODING="ascii")
    assert "O que aciona" in await phone.say("/start")


async def test_32_a_socks_proxy_is_used_and_is_named_when_it_is_down(api, start_bot, phone):
    async with socks_proxy(api) as (address, asked):
        bot = await start_bot(ALL_PROXY=address)
        assert "O que aciona" in await phone.say("/start")
        await bot.kill()
    assert {f"http://127.0.0.1:{port}" for port in asked} == {api.url}
    bot = await start_bot(ALL_PROXY=address.replace("//", "//ana:a-password@"))
    await bot.until_logged("the proxy in ALL_PROXY")
    assert "a-password" not in bot.log


async def test_32_a_proxy_that_never_answers_is_named(api, monkeypatch):
    monkeypatch.setattr(starting, "_CALL_SECONDS", 0.2)
    async with socks_proxy(api, is_silent=True) as (address, _):
        monkeypatch.setattr("os.environ", {"ALL_PROXY": address})
        channel = TelegramChannel(Settings(TELEGRAM_BOT_TOKEN=api.token, TELEGRAM_API_URL=api.url))
        trying = asyncio.create_task(starting.insist(channel, "getMe", channel.bot.initialize))
        async with asyncio.timeout(60):
            while channel.problem == "starting":
                await asyncio.sleep(0.05)
        trying.cancel()
        await channel.close()
    assert "the proxy in ALL_PROXY" in channel.problem


async def test_33_a_48_megapixel_webp_is_refused_from_its_header(ocr, bot, phone):
    picture = io.BytesIO()
    Image.new("1", (8000, 6000)).save(picture, "WEBP", lossless=True, method=0)
    phone.send_file("placa.webp", picture.getvalue())
    assert "16" in await phone.reply("megapixels")


async def test_28_no_stored_update_job_or_send_ends_the_process(api, start_bot, phone, tmp_path):
    def store(table, **columns):
        row = {"channel": "telegram", "account": "4242", "chat": str(phone.chat), "person": str(phone.person)} | columns
        statement = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
        sql({"ACOPLA_DB": tmp_path / "acopla.db"}, statement, *row.values())

    future = 2**32
    for payload in ("{broken", json.dumps({"refusal": "nav.no_such_message"})):
        store("inbox", payload=payload, received_at=future, due_at=0)
    for file in (None, b"a file"):
        store("outbox", lane=f"lane {file}", payload="{broken", file=file, created_at=future, due_at=0)
    for payload in ("{broken", json.dumps({"job": {"kind": "no_such_kind"}}), json.dumps({"job": {"kind": "drawing"}})):
        store("jobs", lane="documents", payload=payload, created_at=future)
    bot = await start_bot()
    await api.until(lambda: sum("Não consegui terminar" in sent.text for sent in phone.received) == 3, phone.chat)
    assert any("Não consegui enviar" in sent.text for sent in phone.received)
    phone.send("/start")
    await phone.reply("O que aciona")
    assert bot.process.returncode is None


async def test_28_a_tap_whose_step_fails_is_answered_in_its_topic(api, bot):
    member = Phone(api, 1, chat=GROUP)
    await member.say("/start")
    [(state,)] = sql({"ACOPLA_DB": bot.database}, "SELECT state FROM conversations")
    broken = json.dumps(json.loads(state) | {"answers": {"power": 5}})
    sql({"ACOPLA_DB": bot.database}, "UPDATE conversations SET state = ?", broken)
    tap = member.tap_update("Turbina")
    tap["callback_query"]["message"] |= {"is_topic_message": True, "message_thread_id": 77}
    api.push(tap)
    assert "Tive um problema" in await member.reply()
    assert member.last.params["message_thread_id"] == "77"
    await api.until(lambda: api.calls["answerCallbackQuery"])


async def test_28_a_chat_that_moves_to_itself_is_not_sent_to_for_ever(api, bot):
    member, moved = Phone(api, 1, chat=GROUP), Refused("Bad Request: group chat was upgraded", migrate_to_chat_id=GROUP)
    api.fault = failing("sendMessage", moved, lambda params: "O que aciona" in params["text"])
    member.send("/start", f"@{USERNAME} MD6")
    await member.reply("9.83")
    assert "could not be sent" in bot.log

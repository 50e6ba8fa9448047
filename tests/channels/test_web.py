"""The web channel over HTTP, served in this process. The figures are those of docs/web.md."""

import asyncio
import re
import secrets
import socket
import time
from contextlib import AsyncExitStack, asynccontextmanager
from types import SimpleNamespace

import pytest

from bot.channels.web import limits
from bot.channels.web.channel import WebChannel
from bot.delivery.pump import Pump
from bot.delivery.server import listen
from bot.delivery.service import working
from bot.plates.limits import can_read_photos
from bot.settings import Settings
from bot.store.opening import open_database
from bot.store.schema import PERSONAL_TABLES
from tests.support.on_the_web import OnTheWeb, text_of
from tests.support.plates import sample

SENTENCE = "bomba centrífuga, motor elétrico 20 cv 1750 rpm, 14 h por dia, 10 partidas, eixos 42 e 35"
DAY, MEGABYTE = 86400, 2**20


@asynccontextmanager
async def worker(named):
    settings, listener = Settings.model_validate(named), socket.create_server(("127.0.0.1", 0))
    channel, bot = WebChannel(settings), SimpleNamespace(settings={"PORT": listener.getsockname()[1]})
    with open_database(settings, to_serve=True) as db:
        pump = Pump([channel], db)
        async with working(pump) as tasks, AsyncExitStack() as visitors:
            serving = tasks.create_task(listen(pump, listener))
            yield SimpleNamespace(
                visitor=lambda *args, **options: visitors.enter_async_context(OnTheWeb(bot, *args, **options)),
                commit=lambda work: pump.commit(channel, work),
            )
            serving.cancel()


@pytest.fixture
async def serve(tmp_path):
    """Each worker lives in a task of its own, as its task group must end where it began."""
    done, running = asyncio.Event(), []

    async def run(named, started):
        async with worker(named) as site:
            started.set_result(site)
            await done.wait()

    async def start(**named):
        started = asyncio.get_running_loop().create_future()
        running.append(asyncio.create_task(run({"ACOPLA_DB": tmp_path / "acopla.db"} | named, started)))
        return await asyncio.wait_for(started, 60)

    yield start
    done.set()
    await asyncio.gather(*running)


async def rows(site, table):
    return await site.commit(lambda store: store.db.run(f"SELECT * FROM {table}"))


async def stored(site):
    return [row for table in PERSONAL_TABLES for row in await rows(site, table)]


async def test_the_page_is_small_branded_self_contained_and_stores_nothing(serve):
    site = await serve(ACOPLA_DISTRIBUTOR="Silva & <Filhos>", ACOPLA_CONTACT="<i>(41) 3333-0100, a@example.com")
    visitor = await site.visitor("en-GB")
    page = await visitor.request("GET", "/")
    assert "<h1>Silva &amp; &lt;Filhos&gt;</h1>" in page.text and '<html lang="en"' in page.text
    assert '&lt;i&gt;<a href="tel:4133330100"' in page.text and 'href="mailto:a@example.com"' in page.text
    policy = page.headers["content-security-policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    assert re.fullmatch(r"acopla=[\w-]{43}; HttpOnly; Max-Age=\d+; Path=/; SameSite=lax", page.headers["set-cookie"])
    names, whole = list(set(re.findall(r'"web/static/(.+?)"', page.text))), page.text
    for name in names:
        text = (await visitor.request("GET", f"/web/static/{name}")).raise_for_status().text
        names += set(re.findall(r'from "\./(.+?)"', text)) - set(names)
        whole += text
    assert "outbox.js" in names and len(whole.encode()) < 100_000
    assert set(re.findall(r"https?://([\w.]+)", whole)) == {"www.w3.org"}  # SVG's namespace.
    assert await stored(site) == []


async def test_messages_and_files_are_their_owners_alone_and_go_with_forget(serve, backend):
    site = await serve(**backend)
    ana, bia = await site.visitor(), await site.visitor()
    await ana.write("/planilha")
    await ana.read()
    await ana.press("csv")
    assert "rpm" in (await ana.download())[1].decode()
    path = f"/web/files/{ana.last['id']}"
    assert (await bia.transcript())["messages"] == []
    assert (await bia.request("GET", path)).status_code == 404
    assert ana.http.cookies["acopla"] not in str(await stored(site))
    bia.http.cookies.clear()
    assert [(await bia.request("GET", each)).status_code for each in (path, "/web/messages")] == [401, 401]

    for text in ("/esquecer", "sim"):
        await ana.write(text)
    await ana.read("Apagado, junto com as mensagens")
    assert len((await ana.transcript())["messages"]) == 1
    assert (await ana.request("GET", path)).status_code == 404


async def test_a_post_from_another_site_or_a_malformed_one_is_refused(serve):
    site = await serve()
    visitor, message = await site.visitor("en"), {"id": "a", "text": "/start"}
    for headers in ({"origin": "http://example.com"}, {"origin": "null"}, {"sec-fetch-site": "same-site"}):
        for path in ("/web/messages", "/web/uploads?id=a&name=a.csv"):
            assert (await visitor.request("POST", path, json=message, headers=headers)).status_code == 403
    for body in (b"", b"[", b'{"id": "a b", "text": "x"}', b'{"id": "a", "text": "\\u0000"}'):
        assert (await visitor.request("POST", "/web/messages", content=body)).status_code == 400
    assert (await visitor.request("GET", "/web/messages?after=x")).status_code == 400
    del visitor.http.headers["x-acopla"]
    assert (await visitor.post("/start")).text == "I only take messages sent from this page itself."
    assert await stored(site) == []


async def test_a_retry_is_applied_once_whichever_worker_gets_it(serve, backend):
    sites = [await serve(**backend) for _ in range(2 if "DATABASE_URL" in backend else 1)]
    first, second, other = await sites[0].visitor(), await sites[-1].visitor(), await sites[0].visitor()
    second.http.cookies = first.http.cookies
    answers = await asyncio.gather(*(each.post(SENTENCE, id="same") for each in (first, second, first, other)))
    assert [answer.status_code for answer in answers] == [204] * 4
    for each in (first, second):
        await each.post_file("a.doc", b"x", id="file")
    await second.write("/historico")
    await first.read("Suas seleções")
    messages = (await second.transcript())["messages"]
    assert [text_of(each["parts"]) for each in messages if each.get("own")] == [SENTENCE, "a.doc", "/historico"]
    assert len(messages) == 6
    await other.read("MB38")


async def test_what_is_too_large_is_refused_in_the_visitors_language(serve):
    site = await serve()
    visitor = await site.visitor("pt-BR")
    for length in (4097, 40_000):
        answer = await visitor.post("a" * length)
        assert (answer.status_code, answer.text) == (413, "Texto longo demais: leio até 4.096 caracteres.")
    answer = await visitor.post_file("a.csv", bytes(10 * MEGABYTE + 1))
    assert (answer.status_code, "10 MB" in answer.text) == (413, True)
    assert await stored(site) == []


async def test_one_visitors_rate_does_not_stop_another(serve):
    site = await serve()
    hasty, other = await site.visitor(), await site.visitor()
    statuses = [(await hasty.post_file("a.png", b"x", hold=True)).status_code for _ in range(21)]
    assert statuses == [204] * 20 + [429]
    assert (await other.post_file("a.png", b"x", hold=True)).status_code == 204


@pytest.mark.parametrize(("proxies", "last_status"), [(0, 429), (1, 204)])
async def test_new_cookies_share_their_address_which_only_a_trusted_proxy_names(serve, proxies, last_status):
    visitor = await (await serve(ACOPLA_WEB_PROXIES=proxies)).visitor()

    async def as_a_newcomer(forwarded):
        visitor.http.headers.update({"cookie": f"acopla={secrets.token_urlsafe(32)}", "x-forwarded-for": forwarded})
        return (await visitor.post("/ajuda")).status_code

    assert [await as_a_newcomer(f"198.51.100.{n}, 192.0.2.1") for n in range(31)] == [204] * 30 + [429]
    assert await as_a_newcomer("192.0.2.2") == last_status


async def test_uploads_stop_at_the_room_for_them(serve):
    site = await serve(ACOPLA_WEB_MEGABYTES=60)  # Two fifths of it: 24 MB.
    visitors = [await site.visitor() for _ in range(3)]
    answers = [await each.post_file("a.png", bytes(9 * MEGABYTE), hold=True) for each in visitors]
    assert [answer.status_code for answer in answers] == [204, 204, 507]
    await site.commit(lambda store: store.db.run("UPDATE memos SET expires_at = expires_at - 3600"))
    assert (await visitors[2].post_file("a.png", bytes(9 * MEGABYTE), hold=True)).status_code == 204
    assert len(await rows(site, "memos")) == 2


async def test_whoever_has_most_gives_way_first(serve, backend):
    def trim(store):
        for number, person in enumerate("abbb"):
            store.memos.put(person, "note", str(number), "x" * 10, time.time() + DAY)
            added = "INSERT INTO history (channel, person, made_at, record) VALUES ('web', ?, ?, ?)"
            store.db.run(added, (person, number, "x" * 10))
        store.memos.trim("note", 35)
        store.trim_history(25)
        return store.db.run("SELECT name FROM memos ORDER BY 1"), store.db.run("SELECT made_at FROM history ORDER BY 1")

    assert await (await serve(**backend)).commit(trim) == ([("0",), ("2",), ("3",)], [(0,), (3,)])


async def test_a_full_house_takes_a_newcomer_only_in_place_of_someone_idle(serve, monkeypatch):
    monkeypatch.setattr(limits, "VISITORS", 1)
    site = await serve()
    first, second = await site.visitor(), await site.visitor()
    await first.write("/start")
    await first.read()
    assert "gente demais" in (await second.post("/start")).text
    await site.commit(lambda store: store.db.run("UPDATE memos SET expires_at = expires_at - 3600"))
    await second.write("/start")
    assert (await first.transcript())["messages"] == []


async def test_an_idle_visitor_is_pruned_after_thirty_days(serve):
    site = await serve()
    visitor = await site.visitor()
    await visitor.write(SENTENCE)
    await visitor.read("MB38")
    for days, is_kept in ((29, True), (31, False)):
        later, stated = time.time() + days * DAY, WebChannel.limits
        await site.commit(lambda store, at=later, s=stated: store.prune(at, s.redelivery_days, s.idle_days))
        assert ("MB38" in str(await stored(site))) == is_kept
    assert await stored(site) == []


async def test_a_public_address_gives_its_links_and_a_secure_cookie(serve):
    visitor = await (await serve(ACOPLA_WEB_URL="https://example.com/acopla")).visitor()
    cookie = (await visitor.request("GET", "/")).headers["set-cookie"]
    assert cookie.startswith("__Host-acopla=") and "; Secure" in cookie
    visitor.http.headers["cookie"] = cookie.partition(";")[0]
    await visitor.write(SENTENCE)
    await visitor.read("MB38")
    await visitor.press("Mais…")
    await visitor.read()
    await visitor.press("Compartilhar")
    await visitor.read("https://example.com/acopla/?start=")


async def test_pictures_chosen_together_are_read_together_and_then_not_kept(serve, skip_without):
    skip_without(can_read_photos(), "the photo extra")
    site, truth = await serve(), sample("quick", 0)
    visitor = await site.visitor("en")
    await visitor.post_file("blurred.jpg", b"not a picture", id="first", hold=True)
    await visitor.post_file("plate.jpg", truth.jpeg, after="first")
    assert f"{truth.rows[0][1]:,.0f} rpm" in await visitor.read()
    assert (await visitor.transcript())["messages"][0]["parts"] == ["blurred.jpg\nplate.jpg"]
    assert await site.commit(lambda store: store.memos.size("upload")) == 0

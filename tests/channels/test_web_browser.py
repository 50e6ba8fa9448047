"""The page in Chromium, at a small phone's width."""

import asyncio
from importlib.util import find_spec
from pathlib import Path

import pytest
import pytest_asyncio

from tests.support.lists import as_csv
from tests.support.on_the_web import OnTheWeb, web_process

pytestmark = pytest.mark.asyncio(loop_scope="module")
CHROMIUM = Path("/usr/bin/chromium")
SENTENCE = "bomba centrífuga, motor elétrico 20 cv 1750 rpm, 14 h por dia, 10 partidas, eixos 42 e 35"
WIDTH = 360


@pytest_asyncio.fixture(scope="module", loop_scope="module")
async def site(skip_without, tmp_path_factory):
    skip_without(CHROMIUM.exists() and find_spec("playwright"), "Debian's chromium and `make browser`")
    from playwright.async_api import async_playwright

    async with web_process(tmp_path_factory.mktemp("web")) as bot, async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM)
        async with OnTheWeb(bot) as visitor:
            yield browser, visitor.url
        await browser.close()


@pytest_asyncio.fixture(loop_scope="module")
async def visit(site):
    """Opens the page as a new visitor. A script's error, or anything that the policy blocks, fails the test."""
    browser, home = site
    pages, faults = [], []

    async def open_page(url=home, **options):
        page = await browser.new_page(viewport={"width": WIDTH, "height": 700}, **{"locale": "pt-BR"} | options)
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        pages.append(page)
        await page.goto(url)
        await page.wait_for_selector(".choices")
        return page

    yield open_page
    for page in pages:
        await page.context.close()
    assert faults == []


async def say(page, text):
    await page.fill("#text", text)
    await page.press("#text", "Enter")


async def tap(page, label):
    await page.locator(".choices button", has_text=label).last.click()


async def test_a_result_folds_copies_draws_downloads_reloads_and_is_shared(visit):
    page = await visit(permissions=["clipboard-read", "clipboard-write"])
    await say(page, SENTENCE)
    assert "MB38" in await page.inner_text(".good")
    step = page.locator("details .item").first
    assert not await step.is_visible()
    await page.click("summary")
    assert await step.is_visible()
    await page.get_by_role("button", name="Copiar").click()
    await page.get_by_text("Copiado").wait_for()
    assert "MB38" in await page.evaluate("navigator.clipboard.readText()")

    await tap(page, "Mais…")
    await tap(page, "Desenho")
    assert await page.locator(".drawing img").evaluate("img => img.decode().then(() => img.naturalWidth)") > WIDTH
    await tap(page, "PDF")
    async with page.expect_download() as started:
        await page.click(".file:has-text('.pdf')")
    assert (await (await started.value).path()).read_bytes()[:5] == b"%PDF-"
    await tap(page, "Compartilhar")
    link = await page.get_attribute("a.address", "href")

    before = await page.locator(".message").count()
    await page.reload()
    await page.wait_for_selector("a.address")
    assert await page.locator(".message").count() == before
    assert await page.locator("main").evaluate("main => main.scrollWidth") <= WIDTH
    heights = await page.locator("button:visible").evaluate_all("all => all.map(each => each.offsetHeight)")
    assert min(heights) >= 44

    friend = await visit(link)
    assert "MB38" in await friend.inner_text(".good")
    assert await friend.locator(".message").count() == 1


async def test_a_message_outlives_a_dropped_signal_and_a_reload_and_counts_once(visit):
    page, arrived = await visit(), asyncio.Event()

    async def lose_the_answer(route):
        if route.request.method == "POST":
            await route.fetch()
            arrived.set()
        await route.abort()

    await page.route("**/web/messages*", lose_the_answer)
    await say(page, "motor elétrico")
    await asyncio.wait_for(arrived.wait(), 30)
    await page.get_by_text("Sem conexão").wait_for()
    await say(page, "bomba centrífuga")
    await page.reload()
    await page.unroute_all(behavior="ignoreErrors")
    await page.get_by_text("horas por dia").wait_for()
    assert await page.locator("#log .said").all_inner_texts() == ["motor elétrico", "bomba centrífuga"]


async def test_a_file_is_sent_under_its_name_as_text_and_a_large_one_is_refused(visit):
    page, name = await visit(), "<img src=x>.csv"
    content = as_csv([["Máquina", "cv", "rpm"], ["britador", 20, 1750]])
    await page.set_input_files("#attach-input", {"name": name, "mimeType": "text/csv", "buffer": content})
    await page.locator(".card", has_text=name).wait_for()
    assert await page.locator("#log img").count() == 0
    large = {"name": "a.csv", "mimeType": "text/csv", "buffer": bytes(10 * 2**20 + 1)}
    await page.set_input_files("#attach-input", large)
    assert "10 MB" in await page.get_by_role("alert").inner_text()


async def test_keyboard_theme_and_language(visit):
    page = await visit(locale="en-US", color_scheme="dark")
    await page.get_by_role("button", name="Electric motor").press("Enter")
    await page.locator(".message:focus", has_text="machine is driven").wait_for()
    await page.get_by_role("button", name="Menu").press("Enter")
    scheme = "getComputedStyle(document.documentElement).colorScheme"
    assert await page.evaluate(scheme) == "dark"
    await page.get_by_role("button", name="Light or dark").press("Enter")
    assert await page.evaluate(scheme) == "light"
    await page.get_by_role("button", name="/language").press("Enter")
    await tap(page, "Português")
    await page.get_by_role("textbox", name="Sua mensagem").wait_for()
    assert await page.get_attribute("html", "lang") == "pt-BR"

"""The channel's parts that need no server: errors, rates, origins, text, labels and language."""

import json

import httpx
import pytest

from bot.channels.whatsapp.channel import WhatsAppChannel
from bot.channels.whatsapp.choices import Choices
from bot.channels.whatsapp.client import may_have_token
from bot.channels.whatsapp.errors import ApiError, classify
from bot.channels.whatsapp.formatting import formatted
from bot.channels.whatsapp.language import language_after
from bot.channels.whatsapp.rates import ONE_PERSON
from bot.channels.whatsapp.rendering import CONTENT, Renderer
from bot.delivery.payloads import Reply
from bot.settings import Settings
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from bot.views.voice import voice
from tests.support.whatsapp_rules import checked_content


@pytest.fixture
def store():
    db = SqliteDatabase(None)
    with db.transaction():
        yield Store(db, "whatsapp")
    db.close()


@pytest.mark.parametrize(
    ("action", "codes"),
    [
        ("retry", [131056, 130429, 4, 80007, 2, 133004, 131000, 131016, 131057, 1]),
        ("drop", [100, 131008, 131009, 131021, 131051, 131053, 131062, 131026, 131030, 130497]),
        ("stop", [0, 190, 3, 10, 200, 299, 131005, 368, 131031, 131042, 131048, 33, 131037, 131045, 133010]),
    ],
)
def test_the_code_decides_whatever_the_http_status(action, codes):
    for status in (400, 500):
        verdicts = {code: classify(ApiError(code, status)) for code in codes}
        assert {code: verdict.action for code, verdict in verdicts.items()} == dict.fromkeys(codes, action)
    if action == "stop":
        assert all("WhatsApp" in voice("en")(v.reason).replace("WHATSAPP", "WhatsApp") for v in verdicts.values())


def test_waits_and_what_a_failure_costs():
    assert [classify(ApiError(131056, 400, attempts)).wait for attempts in range(3)] == [1, 4, 16]
    assert classify(httpx.ConnectError("")).cost == 0 < classify(httpx.ReadTimeout("")).cost


def test_both_rates(store):
    left, last = 45, 0
    for _ in range(400):
        at = store.pace.reserve("1", ONE_PERSON, last)
        left, last = min(45, left + (at - last) / 6) - 1, at
        assert left >= 0
    assert last <= 400 * 6
    assert WhatsAppChannel(Settings(ACOPLA_SEND_RATE=1000)).limits.send_rate <= 80 / 2


@pytest.mark.parametrize(
    ("address", "is_allowed"),
    [
        ("https://lookaside.fbsbx.com/whatsapp_business/attachments/?mid=1", True),
        ("https://scontent.xx.fbcdn.net/a", True),
        ("https://api.example:443/files/1", True),
        ("http://api.example/files/1", False),
        ("https://api.example:8443/files/1", False),
        ("http://lookaside.fbsbx.com/a", False),
        ("https://lookaside.fbsbx.com:8443/a", False),
        ("https://notfbsbx.com/a", False),
        ("https://lookaside.fbsbx.com.other.example/a", False),
        ("https://lookaside.fbsbx.com@other.example/a", False),
        ("/files/1", False),
        ("https://[", False),
    ],
)
def test_where_the_token_may_go(address, is_allowed):
    """Only the addresses are compared. Nothing is contacted."""
    assert may_have_token(address, "https://api.example/v26.0") is is_allowed


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("<b>a\n b </b><i>c</i> <code>d</code>", "*a*\n *b* _c_ `d`"),
        ("<b>a <b>b</b></b>", "*a b*"),
        ("TAG <b>*P_1* ~x~ ```y``` &lt;b&gt;</b>", "TAG *∗P＿1∗ ∼x∼ ˋˋˋyˋˋˋ <b>*"),
        ("&gt; quote\n- item\n-5 °C", "› quote\n– item\n-5 °C"),
        ("https://a.example/?text=a_b_c", "https://a.example/?text=a%5Fb%5Fc"),
        ('<a href="https://a.example/">site</a>', "site: https://a.example/"),
    ],
)
def test_only_our_markup_is_formatting(markup, text):
    assert formatted(markup) == text


@pytest.mark.parametrize(
    "labels",
    [
        ["Compressor alternativo de um cilindro", "Compressor alternativo de dois cilindros"],
        ["21/12/2026 · MB38 · 20 cv"] * 10,
        ["🔧" * 15, "🔧" * 16, "e\u0301" * 30, "x" * 200, "two\nlines", " "],
        ["Sim", "Sim"],
    ],
)
def test_b11_labels_are_shortened_and_stay_distinct(labels):
    options = [(label, str(number)) for number, label in enumerate(labels)]
    shown = checked_content(Choices(language="pt", options=options).message("?"))
    assert [data for _, _, data in shown.choices] == [data for _, data in options]


@pytest.mark.parametrize("lines", [10, 60, 400])
def test_a_long_result_loses_no_line_and_ends_with_its_buttons(store, lines):
    warnings, steps = [f"⚠️ Warning {n} 🔧" for n in range(lines)], [f"{n}. A step to take" for n in range(lines)]
    text = "✅ MB38\n\n{}\n\n<blockquote expandable>{}</blockquote>".format("\n".join(warnings), "\n".join(steps))
    replies = [Reply(kind="message", text="First"), Reply(kind="message", text=text, buttons=[[("Change", "1")]])]
    rendered = Renderer(store.memos, "1", 0).turn(replies, voice("en"))
    shown = [checked_content(json.loads(reply.extra[CONTENT])) for reply in rendered]
    found = [line for each in shown for line in each.text.splitlines() if line not in ("", "Choose an option:")]
    assert found == ["First", "✅ MB38", *warnings, *steps]
    assert [each.kind for each in shown] == ["text"] * (len(shown) - 1) + ["button"]
    assert len(shown) == 1 or len(text) > 1024


@pytest.mark.parametrize(
    ("text", "before", "after"),
    [
        ("hello", None, "en"),
        ("oi", None, "pt"),
        ("/start", None, None),
        ("menu", None, None),
        ("MD6 20 hp 1750 rpm", None, None),
        ("thanks", "pt", "pt"),
        ("motor 20 cv com soft starter", "pt", "pt"),
        ("I need a coupling for a pump", "pt", "en"),
        ("preciso de um acoplamento", "en", "pt"),
    ],
)
def test_the_language_follows_the_words(text, before, after):
    assert language_after(text, before) == after

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from bot.channels.telegram.channel import TelegramChannel
from bot.delivery.cycle import Cycle
from bot.settings import Settings
from bot.store.database import StoreError
from bot.store.history import History
from bot.store.inbox import Arrival, Conversation
from bot.store.opening import open_postgres
from bot.store.schema import MIGRATIONS
from bot.store.store import Store
from bot.store.usage import DAY
from tests.support.databases import opened, sql

ANA = Conversation("7", "7")


@pytest.fixture
def store(backend):
    with opened(backend) as db:
        yield Store(db, "telegram", "1")


def drain(store):
    return list(iter(lambda: store.inbox.take(ANA, overtaken_by=200), None))


def test_an_update_is_taken_once_even_if_delivered_again(store):
    with store.db.transaction():
        store.inbox.add(Arrival("7", ANA, "a"), 0)
        assert drain(store) == ["a"]
        store.inbox.add(Arrival("7", ANA, "a"), 0)
        assert drain(store) == []


def test_equal_ids_on_two_channels_never_meet(store):
    other = Store(store.db, "other", "1")
    with store.db.transaction():
        for each in (store, other):
            each.inbox.add(Arrival("7", ANA, each.channel), 0)
            each.conversations.save(ANA, each.channel, None, 0)
            each.outbox.add_to_chat(ANA, each.channel, 0)
            History(store.db, each.channel, ANA.person).save(1, each.channel)
        assert (drain(store), drain(other)) == (["telegram"], ["other"])
        store.forget(ANA.person)
        assert (store.conversations.load(ANA), other.conversations.load(ANA)) == (None, "other")
        assert (store.outbox.claim("7", 0), other.outbox.claim("7", 0).payload) == (None, "other")
        assert History(store.db, "other", ANA.person).recent(0, 5) == ["other"]


def test_swapped_updates_are_put_in_order_but_restarted_ids_are_not(store):
    with store.db.transaction():
        for number in (9002, 9001, 5):
            store.inbox.add(Arrival(str(number), ANA, str(number), number, wait=0.15), 100)
        assert (store.inbox.waiting(100, 9), store.inbox.waiting(101, 9)) == ([], [ANA])
        assert drain(store) == ["9001", "9002", "5"]


def test_a_failed_transaction_leaves_the_update_waiting(store):
    with store.db.transaction():
        store.inbox.add(Arrival("7", ANA, "a"), 0)
    with pytest.raises(StoreError), store.db.transaction():
        store.inbox.take(ANA)
        store.db.run("SELECT nonsense")
    with store.db.transaction():
        assert drain(store) == ["a"]


def test_pruning_keeps_what_is_recent_or_unhandled(store):
    with store.db.transaction():
        store.inbox.add(Arrival("1", ANA, "old"), 0)
        store.inbox.add(Arrival("2", ANA, "recent"), 9 * DAY)
        drain(store)
        store.inbox.add(Arrival("3", ANA, "unhandled"), 0)
        store.outbox.add("a", "1", "1", "old", 0)
        store.outbox.add("a", "1", "1", "recent", 9 * DAY, b"\x00file")
        store.prune(10 * DAY)
        assert [store.inbox.has(number) for number in "123"] == [False, True, True]
        assert store.outbox.claim("a", 0)[3:5] == ("recent", b"\x00file")


def booked_times(store, chats, busy=()):
    with store.db.transaction():
        for chat in chats:
            store.outbox.add_to_chat(Conversation(str(chat), str(chat)), "{}", 0)
    channel = TelegramChannel(Settings(TELEGRAM_BOT_TOKEN="1:unused", TELEGRAM_API_URL="http://127.0.0.1:9"))
    channel.is_ready = True
    return [at for _, at in Cycle(channel, store).run([], [], busy).sends]


def test_a_crowd_is_booked_at_30_a_second_and_the_first_few_at_once(store):
    times = booked_times(store, range(1, 65))
    assert times[0] == times[9]
    assert all(
        1 < later - earlier < (1.11 if store.db.is_shared else 1.05)
        for earlier, later in zip(times, times[30:], strict=False)
    )


def test_a_newer_database_is_refused(backend):
    if "DATABASE_URL" in backend:
        sql(backend, "INSERT INTO migrations VALUES ('999_future')")
    else:
        sql(backend, "INSERT INTO _sqlite_migrations (migration_set, name) VALUES ('acopla', '999_future')")
    with pytest.raises(StoreError, match="newer"):
        sql(backend, "SELECT 1")


def test_workers_that_start_together_migrate_once(cluster):
    url = cluster.new_database()
    with ThreadPoolExecutor(6) as threads:
        list(threads.map(lambda _: open_postgres(url).close(), range(6)))
    assert sorted(sql({"DATABASE_URL": url}, "SELECT name FROM migrations")) == [(name,) for name in MIGRATIONS]


def test_workers_share_locks_and_one_send_rate(cluster):
    url = cluster.new_database()
    with closing(open_postgres(url)) as one, closing(open_postgres(url)) as other:
        first, second = Store(one, "telegram"), Store(other, "telegram")
        with one.transaction():
            for number in (1, 2):
                first.inbox.add(Arrival(str(number), ANA, "x", wait=2**40), 0)
        with one.transaction(), other.transaction():
            assert (first.inbox.take(ANA), second.inbox.take(ANA)) == ("x", None)
        early, late = booked_times(first, range(1, 31)), booked_times(second, range(31, 61))
        assert len(late) == 30
        assert all(after - before > 1 for before, after in zip(early, late, strict=True))

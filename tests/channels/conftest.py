import pytest

from tests.support.fake_telegram import FakeTelegram
from tests.support.phone import Phone
from tests.support.process import BotProcess


@pytest.fixture
async def api():
    async with FakeTelegram() as fake:
        yield fake


@pytest.fixture
async def start_bot(api, tmp_path):
    started = []

    async def start(**settings):
        bot = BotProcess(api, tmp_path, **settings)
        started.append(bot)
        return await bot.start()

    yield start
    for bot in started:
        await bot.kill()
        assert api.token not in bot.log
        assert "Private Name" not in bot.log


@pytest.fixture
async def bot(start_bot):
    return await start_bot()


@pytest.fixture
def phone(api):
    return Phone(api)

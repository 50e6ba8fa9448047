"""Runs acopla as a real process, away from the developer's own settings."""

import asyncio
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
ACOPLA = [sys.executable, "-m", "bot"]


def environment(**settings):
    ours = ("TELEGRAM_", "WHATSAPP_", "ACOPLA_", "DATABASE_URL", "PORT", "LC_")
    clean = {k: v for k, v in os.environ.items() if not k.startswith(ours) and not k.lower().endswith("_proxy")}
    # Nothing listens on port 9, so a test that forgets its fake still never reaches Telegram or Meta.
    defaults = {"PYTHONPATH": str(ROOT), "LANG": "en_US.UTF-8"}
    defaults |= dict.fromkeys(("TELEGRAM_API_URL", "WHATSAPP_API_URL"), "http://127.0.0.1:9")
    return clean | defaults | {name: str(value) for name, value in settings.items()}


def run_acopla(*args, stdin="", cwd=None, **settings):
    with tempfile.TemporaryDirectory() as scratch:
        return subprocess.run(
            [*ACOPLA, *map(str, args)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=cwd or scratch,
            env=environment(**{"ACOPLA_DB": Path(cwd or scratch) / "acopla.db"} | settings),
            timeout=120,
        )


class BotProcess:
    def __init__(self, api, folder, command=(*ACOPLA, "bot"), **settings):
        self.api, self.folder, self.command = api, folder, command
        self.database = folder / "acopla.db"
        self.settings = {
            "TELEGRAM_API_URL": api.url,
            "ACOPLA_DB": self.database,
            "ACOPLA_SEND_RATE": 0,
        } | settings
        self.process = None

    @property
    def log(self):
        return (self.folder / "bot.log").read_text(encoding="utf-8")

    async def start(self):
        env = environment(**{"TELEGRAM_BOT_TOKEN": self.api.token} | self.settings)
        with (self.folder / "bot.log").open("ab") as log:
            self.process = await asyncio.create_subprocess_exec(
                *self.command, cwd=self.folder, env=env, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        return self

    async def until_logged(self, text):
        async with asyncio.timeout(60):
            while text not in self.log:
                await asyncio.sleep(0.05)

    async def exit_code(self):
        return await asyncio.wait_for(self.process.wait(), 60)

    async def kill(self):
        if self.process and self.process.returncode is None:
            self.process.kill()
            await self.process.wait()

    async def restart(self):
        await self.kill()
        await self.start()

"""Many conversations at once, while Telegram, the workers and the database all fail."""

import asyncio
import random
import re
import time
from collections import Counter

from tests.support.cases import load_cases
from tests.support.fake_telegram import Silence
from tests.support.phone import Phone
from tests.support.stalls import frozen
from tests.support.telegram_rules import Refused
from tests.support.webhook import until_health

QUESTIONS = ["aciona a máquina", "máquina acionada", "horas por dia", "partidas por hora", "Qual é a potência"]
QUESTIONS += ["Qual é a rotação", "diâmetro do eixo do motor", "diâmetro do eixo da máquina", "Torque: exigido"]


def scripted_cases():
    """The acceptance cases that need only the eight questions, as (answers to type, size)."""
    asked = ("driver", "machine", "hours", "starts", "power_cv", "rpm", "driver_shaft_mm", "driven_shaft_mm")
    return [
        (["/start", *(str(case["request"].get(name, "não sei")) for name in asked)], case["expect"]["recommended"])
        for case in load_cases("couplings.jsonl")
        if case["request"].keys() <= set(asked) and case["expect"]["recommended"]
    ]


def names_the_size(result, size):
    """With the motor's shaft unknown, the headline may name it second, as the size for a thinner shaft."""
    return re.search(rf"(✅|o tamanho é o|basta o) {size}\b", result) is not None


def telegram_faults(seed, counts):
    """Each call's fate follows from the seed, its content and its attempt, whatever the timing."""
    attempts = Counter()

    def fault(method, params):
        call = (method, params.get("chat_id"), params.get("text"))
        attempts[call] += 1
        luck = random.Random(f"{seed} {call} {attempts[call]}").random()
        kind = "429" if luck < 0.02 else "5xx" if luck < 0.05 else "timeout" if luck < 0.07 else None
        if kind:
            counts[kind] += 1
            errors = {"429": Refused("Too Many Requests", 429, retry_after=1), "5xx": Refused("Bad Gateway", 502)}
            raise errors.get(kind, Silence(arrives=luck < 0.06))

    return fault


async def fault_run(api, workers, deliver, restart_database=None, conversations=200, seed=6, proxy=None):
    """Returns counts of what happened. `deliver` hands one update to the bot.

    With the `proxy` that the workers reach their database through, a worker also freezes and the connections go silent.
    """
    chance, counts, cases = random.Random(seed), Counter(), scripted_cases()
    api.fault = telegram_faults(seed, counts)
    people = [(Phone(api, 100 + n), *cases[n % len(cases)]) for n in range(conversations)]
    steps, waits = Counter(), []

    async def converse(phone, texts, own_luck):
        earlier = None
        for text, question in zip(texts, QUESTIONS, strict=True):
            update, asked_at = phone.text_update(text), time.monotonic()
            await deliver(update)
            if own_luck.random() < 0.1:
                counts["duplicated updates"] += 1
                await deliver(own_luck.choice([update, earlier or update]))
            await phone.reply(question)
            waits.append(round(time.monotonic() - asked_at, 1))
            counts["steps"] += 1
            steps[phone] += 1
            earlier = update

    async def until_everyone_moves_on(trouble):
        """Two steps, as the reply to the first may have left already."""
        goals = {phone: min(steps[phone] + 2, len(QUESTIONS)) for phone, _, _ in people}
        earlier = len(waits)
        while any(steps[phone] < goal for phone, goal in goals.items()):
            await asyncio.sleep(0.05)
        counts[f"longest wait with {trouble}, s"] = max(waits[earlier:], default=0)

    async def stall():
        counts["silent connections"] += proxy.silence()
        await until_everyone_moves_on("silent connections")
        for worker in workers:
            await until_health(worker, 200)
        counts["frozen workers"] += 1
        with frozen(sleeper := chance.choice(workers)):
            await until_everyone_moves_on("a frozen worker")
        # It must get to act on what it held before a kill can take it.
        await until_health(sleeper, 200)

    async def make_trouble():
        for share in range(1, 7):
            while counts["steps"] < share * conversations * len(QUESTIONS) / 8:
                await asyncio.sleep(0.02)
            if proxy and share == 1:  # Before any kill, so that they meet workers in full flow.
                await stall()
            counts["kills"] += 1
            await chance.choice(workers).restart()
            if restart_database and share == 3:
                counts["database restarts"] += 1
                await asyncio.to_thread(restart_database)

    talks = [converse(phone, texts, random.Random(phone.person + seed)) for phone, texts, _ in people]
    await asyncio.gather(make_trouble(), *talks)
    counts["longest wait, s"] = max(waits)
    for phone, _, size in people:
        texts = [sent.text for sent in phone.received]
        counts["right size"] += names_the_size(phone.last.text, size)
        # An update applied twice, or out of order, would have made a reply that is no repeat.
        counts["unexpected replies"] += len(set(texts)) - len(QUESTIONS)
        counts["repeated replies"] += len(texts) - len(set(texts))
    return counts

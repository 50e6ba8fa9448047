"""Whether this worker can receive, commit and send."""

import asyncio
import logging

from bot.delivery.pump import Pump
from bot.views.voice import voice

log = logging.getLogger(__name__)
_LOOK_SECONDS = 0.5
# A worker is not yet well while it starts, which needs no line in the log.
_START_SECONDS = 2


def problems(pump: Pump) -> list[str]:
    found = [pump.store_problem]
    for name, line in pump.lines.items():
        if line.stopped:
            found.append(f"{name} is stopped: {voice('en').plain(str(line.stopped))}")
        else:
            found.append(line.channel.problem and f"{name} cannot receive: {line.channel.problem}")
            found.append(line.outage and f"{name} cannot send: {line.outage}")
    return list(filter(None, found))


async def watch(pump: Pump) -> None:
    """Logs each change. Ends the service once no channel is left."""
    known, started = list[str](), asyncio.get_running_loop().time()
    while True:
        await asyncio.sleep(_LOOK_SECONDS)
        reasons = [line.stopped for line in pump.lines.values()]
        if reasons[0] and all(reasons):
            raise reasons[0]
        found = problems(pump)
        if found != known and asyncio.get_running_loop().time() - started > _START_SECONDS:
            known = found
            if found:
                log.error("Not healthy: %s", "; ".join(found))
            else:
                log.info("Healthy again")

"""A TCP proxy on loopback that can go silent, as one in front of a database does in a failover."""

import asyncio
import contextlib
from urllib.parse import urlsplit


class Proxy:
    def __init__(self, url):
        self._target = urlsplit(url)
        self._open, self._silent, self._tasks = set(), set(), set()
        # While set, new connections are accepted and never answered either.
        self.is_deaf = False

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0)
        port = self._server.sockets[0].getsockname()[1]
        self.url = self._target.geturl().replace(f":{self._target.port}/", f":{port}/")
        return self

    async def __aexit__(self, *error):
        self._server.close()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)

    def silence(self):
        """The open connections still acknowledge, but pass nothing on, not even their end. Returns how many."""
        self._silent |= self._open
        return len(self._open)

    async def _serve(self, client_reader, client):
        self._tasks.add(asyncio.current_task())
        with contextlib.suppress(OSError, asyncio.CancelledError), contextlib.closing(client):
            server_reader, server = await asyncio.open_connection("127.0.0.1", self._target.port)
            (self._silent if self.is_deaf else self._open).add(client)
            with contextlib.closing(server):
                await asyncio.gather(
                    self._copy(client, client_reader, server), self._copy(client, server_reader, client)
                )
        self._open.discard(client)

    async def _copy(self, connection, reader, writer):
        with contextlib.suppress(OSError):
            while data := await reader.read(2**16):
                if connection not in self._silent:
                    writer.write(data)
                    await writer.drain()
        if connection not in self._silent:
            writer.close()

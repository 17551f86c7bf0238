"""Units on loopback TCP: through their own network port, or behind a serial bridge."""

import asyncio
from collections.abc import Sequence
import contextlib
import math
import socket
import struct
from typing import Self

from .line import TOLERANCE, Line
from .unit import Unit, now

LOOPBACK = "127.0.0.1"
WRITE_BACKLOG_LIMIT = 1 << 16


class TcpServer:
    """Serves one controller at a time. `stop` and `start` pull and restore the cable."""

    def __init__(
        self,
        units: Sequence[Unit],
        *,
        lan_port: int | None = None,
        port: int = 0,
        host: str = LOOPBACK,
    ) -> None:
        """Stand for the unit's network port `lan_port`, or without one for a serial bridge."""
        self.units = units
        self.lan_port = lan_port
        self.host = host
        self.port = port
        self._server: asyncio.Server | None = None
        self._clients: dict[asyncio.Task[None], asyncio.StreamWriter] = {}
        self._controller: asyncio.StreamWriter | None = None
        self._connected_at = -math.inf

    @property
    def url(self) -> str:
        """Return the address to type for a serial bridge."""
        return f"socket://{self.host}:{self.port}"

    @property
    def connected(self) -> bool:
        """Tell whether a controller holds the connection."""
        return self._controller is not None

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()

    async def start(self) -> None:
        """Listen, on the same port as before if there was one."""
        self._server = await asyncio.start_server(self._accept, self.host, self.port)
        self.port = self._server.sockets[0].getsockname()[1]

    async def stop(self) -> None:
        """Stop listening and break every connection."""
        server, self._server = self._server, None
        if server is None:
            return
        server.close()
        for writer in self._clients.values():
            writer.transport.abort()
        await asyncio.gather(*self._clients)

    def go_half_open(self) -> None:
        """Forget the open connection without a word, as a device that restarts does."""
        self._controller = None

    def _accept(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if self._server is None:
            writer.transport.abort()
            return
        task = asyncio.create_task(self._serve(reader, writer))
        self._clients[task] = writer
        task.add_done_callback(self._clients.pop)

    async def _serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        with contextlib.closing(writer), contextlib.suppress(OSError):
            if self._controller is not None and not self._controller.is_closing():
                writer.write(self.units[0].busy_greeting if self.lan_port else b"")
                return
            self._check_connection_gap()
            self._controller = writer
            await self._converse(reader, writer)

    def _check_connection_gap(self) -> None:
        unit, waited = self.units[0], now() - self._connected_at
        if self.lan_port and waited < unit.connection_gap - TOLERANCE:
            unit.violate(f"connected {waited:.3f} s after the last connection")
        self._connected_at = now()

    async def _converse(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        def write(data: bytes) -> None:
            usable = self._controller is writer and not writer.is_closing()
            if usable and writer.transport.get_write_buffer_size() < WRITE_BACKLOG_LIMIT:
                writer.write(data)

        def hang_up(abruptly: bool) -> None:
            if abruptly and not writer.is_closing():
                no_linger = struct.pack("ii", 1, 0)
                writer.get_extra_info("socket").setsockopt(
                    socket.SOL_SOCKET, socket.SO_LINGER, no_linger
                )
            writer.close()

        line = Line(self.units, self.lan_port, write, hang_up)
        idle_limit = self.units[0].idle_limit if self.lan_port else None
        try:
            while True:
                try:
                    async with asyncio.timeout(idle_limit):
                        data = await reader.read(4096)
                except TimeoutError:
                    if line.owes_reply or self._controller is not writer:
                        continue
                    return
                if not data:
                    return
                if self._controller is writer:
                    line.receive(data)
        finally:
            if self._controller is writer:
                self._controller = None
            await asyncio.wait([line.close()])

"""Answers the class 2 search on UDP."""

import asyncio
from typing import Any, Self, override

from .projector import PjLink
from .session import PORT

SEARCH = b"%2SRCH\r"


class SearchResponder(asyncio.DatagramProtocol):
    """Listens at one address, and tells whoever searches the unit's MAC address."""

    _transport: asyncio.DatagramTransport

    def __init__(
        self,
        unit: PjLink,
        host: str,
        *,
        port: int = PORT,
        delay: float = 0.0,
        reply_port: int | None = None,
    ) -> None:
        """Real units wait up to 10 s, and some reply to port 4352 rather than to the sender's."""
        self.host = host
        self.port = port
        self._unit = unit
        self._delay = delay
        self._reply_port = reply_port
        self._pending: set[asyncio.Task[None]] = set()

    async def __aenter__(self) -> Self:
        self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: self, local_addr=(self.host, self.port)
        )
        self.port = self._transport.get_extra_info("sockname")[1]
        return self

    async def __aexit__(self, *_: object) -> None:
        for task in self._pending:
            task.cancel()
        self._transport.close()
        await asyncio.gather(*self._pending, asyncio.sleep(0), return_exceptions=True)

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        if data == SEARCH and self._unit.pjlink_class == 2 and not self._unit.port_dead:
            task = asyncio.create_task(self._acknowledge(addr[0], self._reply_port or addr[1]))
            self._pending.add(task)
            task.add_done_callback(self._pending.discard)

    async def _acknowledge(self, host: str, port: int) -> None:
        await asyncio.sleep(self._delay)
        self._transport.sendto(f"%2ACKN={self._unit.mac}\r".encode(), (host, port))

"""Answers the ESC/VP.net search on UDP."""

import asyncio
from typing import Any, Self, override

from .network import HELLO, OK, PORT
from .projector import Epson


class SearchResponder(asyncio.DatagramProtocol):
    """Listens at one address, and tells whoever searches the unit's name."""

    _transport: asyncio.DatagramTransport

    def __init__(
        self, unit: Epson, host: str, *, port: int = PORT, reply_port: int | None = None
    ) -> None:
        """Reply to the sender's port, or to `reply_port`."""
        self.host = host
        self.port = port
        self._unit = unit
        self._reply_port = reply_port

    async def __aenter__(self) -> Self:
        self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: self, local_addr=(self.host, self.port)
        )
        self.port = self._transport.get_extra_info("sockname")[1]
        return self

    async def __aexit__(self, *_: object) -> None:
        self._transport.close()
        await asyncio.sleep(0)

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        if data != HELLO + b"\x00\x00":
            return
        # The name, the kind of projector, and the command set, which is ESC/VP21.
        headers = (b"\x03\x01" + self._unit.name.encode(), b"\x04\x00", b"\x05\x21")
        answer = HELLO + bytes([OK, len(headers)])
        answer += b"".join(header.ljust(18, b"\x00") for header in headers)
        self._transport.sendto(answer, (addr[0], self._reply_port or addr[1]))

"""One UDP socket for each port, shared by searches and by those who wait for notices."""

import asyncio
from collections.abc import Callable
import socket
from typing import Any, override
from weakref import WeakKeyDictionary

# Answers to a broadcast can come by any interface.
LISTEN_ADDRESS = "0.0.0.0"

# Takes a datagram and its sender's address.
type Receiver = Callable[[bytes, str], None]


class Endpoint(asyncio.DatagramProtocol):
    """A socket that stays open for as long as it has a receiver."""

    def __init__(self, port: int) -> None:
        self._port = port
        self._receivers: list[Receiver] = []
        self._transport: asyncio.DatagramTransport | None = None
        self._lock = asyncio.Lock()

    @classmethod
    def shared(cls, port: int) -> Endpoint:
        """Return the running event loop's endpoint for a port."""
        return _SHARED.setdefault(asyncio.get_running_loop(), {}).setdefault(port, cls(port))

    async def attach(self, receiver: Receiver) -> None:
        """Begin to pass datagrams on. It raises OSError if the port is taken."""
        async with self._lock:
            if self._transport is None:
                self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
                    lambda: self,
                    (LISTEN_ADDRESS, self._port),
                    family=socket.AF_INET,
                    allow_broadcast=True,
                )
            self._receivers.append(receiver)

    def detach(self, receiver: Receiver) -> None:
        """Stop passing datagrams on, and close the socket after the last receiver."""
        self._receivers.remove(receiver)
        if not self._receivers and self._transport:
            self._transport.close()
            self._transport = None

    def send(self, data: bytes, address: str, port: int) -> None:
        """Send a datagram to a host or a network."""
        if self._transport:
            self._transport.sendto(data, (address, port))

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        for receiver in list(self._receivers):
            receiver(data, addr[0])


_SHARED: WeakKeyDictionary[asyncio.AbstractEventLoop, dict[int, Endpoint]] = WeakKeyDictionary()

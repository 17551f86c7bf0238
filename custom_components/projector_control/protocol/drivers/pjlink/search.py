"""The class 2 search: a broadcast that units answer with their MAC address."""

import asyncio
from collections.abc import Iterable
import re
from typing import Any, override

PORT = 4352
SEARCH = b"%2SRCH\r"
# A unit waits for a random time of up to ten seconds before it answers.
LISTEN_TIME = 11.0
MOST_UNITS = 256

_ANSWER = re.compile(rb"%2ACKN=((?:[0-9a-f]{2}:){5}[0-9a-f]{2})\s*", re.IGNORECASE)


class _Listener(asyncio.DatagramProtocol):
    def __init__(self) -> None:
        self.macs: dict[str, str] = {}

    @override
    def datagram_received(self, data: bytes, addr: tuple[str | Any, int]) -> None:
        if (answer := _ANSWER.fullmatch(data)) and len(self.macs) < MOST_UNITS:
            self.macs[addr[0]] = answer[1].decode().lower()


async def search(broadcast_addresses: Iterable[str]) -> dict[str, str]:
    """Return the MAC address of each host that answers."""
    listener, open_endpoint = _Listener(), asyncio.get_running_loop().create_datagram_endpoint

    async def listen_on(port: int) -> asyncio.DatagramTransport:
        everywhere = ("0.0.0.0", port)
        return (await open_endpoint(lambda: listener, everywhere, allow_broadcast=True))[0]

    try:
        # Some units answer to this port, whichever the search came from.
        transport = await listen_on(PORT)
    except OSError:
        transport = await listen_on(0)
    try:
        for address in broadcast_addresses:
            transport.sendto(SEARCH, (address, PORT))
        await asyncio.sleep(LISTEN_TIME)
    finally:
        transport.close()
    return listener.macs

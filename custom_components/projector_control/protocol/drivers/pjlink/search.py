"""The class 2 search: a broadcast that units answer with their MAC address."""

import asyncio
from collections.abc import Iterable
import re

from .udp import Endpoint

SEARCH = b"%2SRCH\r"
# A unit waits for a random time of up to ten seconds before it answers.
LISTEN_TIME = 11.0
MOST_UNITS = 256

_ANSWER = re.compile(rb"%2ACKN=((?:[0-9a-f]{2}:){5}[0-9a-f]{2})\s*", re.IGNORECASE)


async def search(broadcast_addresses: Iterable[str]) -> dict[str, str]:
    """Return the MAC address of each host that answers."""
    macs: dict[str, str] = {}

    def receive(data: bytes, sender: str) -> None:
        if (answer := _ANSWER.fullmatch(data)) and len(macs) < MOST_UNITS:
            macs[sender] = answer[1].decode().lower()

    # Some units answer to the PJLink port, whichever the search came from.
    endpoint = Endpoint.shared()
    try:
        await endpoint.attach(receive)
    except OSError:
        endpoint = Endpoint(port=0)
        await endpoint.attach(receive)
    try:
        for address in broadcast_addresses:
            endpoint.send(SEARCH, address)
        await asyncio.sleep(LISTEN_TIME)
    finally:
        endpoint.detach(receive)
    return macs

"""Finds units on the local networks, by a broadcast or by their own announcements.

Anyone can forge a datagram, so what a search hears is only a reason to ask that host.
"""

import asyncio
from collections.abc import Callable, Collection
from dataclasses import dataclass

from .connection import Identity
from .link.udp import Endpoint

MOST_UNITS = 256

# Takes a host, and what it has said about itself.
type SearchListener = Callable[[str, Identity], None]


@dataclass(frozen=True, kw_only=True)
class SearchMethod:
    """How one protocol's units are found over UDP."""

    port: int
    # What is broadcast. Empty for units that cannot be asked, and announce themselves.
    question: bytes = b""
    listen_time: float
    # Returns what a datagram tells of its sender, or None if it is not from a projector.
    # A MAC address, serial number or name in it lets a unit be followed to a new address.
    parse: Callable[[bytes], Identity | None]

    async def run(self, broadcast_addresses: Collection[str], heard: SearchListener) -> None:
        """Report each host once, as soon as it is heard."""
        hosts: set[str] = set()

        def receive(data: bytes, sender: str) -> None:
            if sender not in hosts and len(hosts) < MOST_UNITS and (identity := self.parse(data)):
                hosts.add(sender)
                heard(sender, identity)

        # Some units answer to the protocol's own port, whichever the question came from.
        endpoint = Endpoint.shared(self.port)
        try:
            await endpoint.attach(receive)
        except OSError:
            if not self.question:
                return
            endpoint = Endpoint(port=0)
            await endpoint.attach(receive)
        try:
            if self.question:
                for address in broadcast_addresses:
                    endpoint.send(self.question, address, self.port)
            await asyncio.sleep(self.listen_time)
        finally:
            endpoint.detach(receive)

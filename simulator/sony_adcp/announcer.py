"""Sends SDAP announcements on UDP."""

import asyncio
import contextlib
from typing import Protocol, Self

from ..unit import Power

PORT = 53862
INTERVAL = 30.0
POWER_CODES = {"standby": 0, "fault": 0, "warming": 1, "on": 3, "cooling": 4}


class Announced(Protocol):
    """What an announcement tells of a unit."""

    model: str
    serial_number: int

    @property
    def reported_power(self) -> Power:
        """Return the power state that the unit admits to."""


def announcement(unit: Announced, location: str = "") -> bytes:
    """Return the 50 bytes that a unit broadcasts."""
    return (
        b"DA\x01\x0aSONY"
        + unit.model.encode()[:12].ljust(12, b"\0")
        + unit.serial_number.to_bytes(4, "big")
        + POWER_CODES[unit.reported_power].to_bytes(2, "big")
        + location.encode()[:24].ljust(24, b"\0")
    )


class Announcer:
    """Announces a unit from its address `host`. It sends to `listener`, and never broadcasts."""

    _task: asyncio.Task[None]

    def __init__(
        self, unit: Announced, host: str, listener: str, *, port: int = PORT, delay: float = 0.0
    ) -> None:
        """Send the first announcement after `delay`, and then one in each interval."""
        self._unit = unit
        self._host = host
        self._listener = (listener, port)
        self._delay = delay

    async def __aenter__(self) -> Self:
        self._task = asyncio.create_task(self._announce())
        return self

    async def __aexit__(self, *_: object) -> None:
        self._task.cancel()
        with contextlib.suppress(asyncio.CancelledError):
            await self._task

    async def _announce(self) -> None:
        transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            asyncio.DatagramProtocol, local_addr=(self._host, 0)
        )
        with contextlib.closing(transport):
            await asyncio.sleep(self._delay)
            while True:
                # A real unit sent each packet twice.
                for _ in range(2):
                    transport.sendto(announcement(self._unit), self._listener)
                await asyncio.sleep(INTERVAL)

"""Lets several projectors share one serial port or bridge."""

import asyncio
from collections.abc import Iterable
import os

from .connection import Connection, Identity
from .drivers import DRIVERS
from .errors import AddressNeededError, BaudrateConflictError, ProtocolConflictError
from .link import Link
from .projector import Projector


async def on_same_port(device: str | None, others: Iterable[Connection]) -> list[Connection]:
    """Return the connections that use this port, by whichever of its names."""
    serial = [other for other in others if other.device]
    if device is None or not serial:
        return []

    def compare() -> list[Connection]:
        return [
            other
            for other in serial
            if _canonical_name(other.device or "") == _canonical_name(device)
        ]

    return await asyncio.to_thread(compare)


def unit_address(connection: Connection) -> str | None:
    """Return the ID that requests carry. None means that every unit on the line obeys them."""
    return connection.address or DRIVERS[connection.protocol].default_address


def check_can_share(connection: Connection, other: Connection) -> None:
    """Raise an error that says why two units cannot be on one line, if they cannot."""
    driver = DRIVERS[other.protocol]
    if connection.protocol != other.protocol:
        raise ProtocolConflictError(protocol=driver.title)
    baudrate = driver.baudrate_of(other)
    if driver.baudrate_of(connection) != baudrate:
        raise BaudrateConflictError(baudrate=baudrate)
    if unit_address(connection) is None or unit_address(other) is None:
        raise AddressNeededError


class SharedPorts:
    """The serial lines in use. Each has one link, which closes with its last projector."""

    def __init__(self) -> None:
        self._users: list[tuple[Connection, Projector]] = []
        self._lock = asyncio.Lock()

    async def attach(self, connection: Connection, identity: Identity | None = None) -> Projector:
        """Return a projector, on the link of any other that is on the same line."""
        if connection.on_network:
            return Projector(connection, identity)
        async with self._lock:
            sharing = await on_same_port(connection.device, (where for where, _ in self._users))
            self._users = [(where, user) for where, user in self._users if not user.closed]
            link: Link | None = None
            for where, user in self._users:
                if where in sharing:
                    check_can_share(connection, where)
                    link = user.driver.link
            projector = Projector(connection, identity, link=link)
            self._users.append((connection, projector))
            return projector


def _canonical_name(device: str) -> str:
    # One bridge can be entered as a raw port or as a telnet one.
    return device.partition("://")[2] if "://" in device else os.path.realpath(device)

"""Every table that the drivers can have."""

from collections.abc import Iterator
from dataclasses import dataclass

from custom_components.projector_control.protocol import DRIVERS, Connection, Projector
from custom_components.projector_control.protocol.settings import Setting


@dataclass(frozen=True)
class Row:
    """A setting as one model has it."""

    protocol: str
    model: str
    setting: Setting


def all_rows() -> Iterator[Row]:
    """Yield each row that a known model has or may have, on each kind of connection."""
    for protocol, driver in DRIVERS.items():
        connections = [Connection(protocol=protocol, device="")] if driver.baudrates else []
        connections += [Connection(protocol=protocol, host="")] if driver.ports else []
        for identity in driver.known_identities:
            for connection in connections:
                for setting in Projector(connection, identity).driver.table():
                    yield Row(protocol, identity.model or "other models", setting)

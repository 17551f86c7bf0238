"""Every table that the drivers can have."""

from collections.abc import Iterator
from dataclasses import dataclass

from custom_components.projector_control.protocol import DRIVERS, Connection, Identity, Projector
from custom_components.projector_control.protocol.driver import Driver
from custom_components.projector_control.protocol.settings import Setting


@dataclass(frozen=True)
class Row:
    """A setting as one model has it."""

    protocol: str
    model: str
    setting: Setting


def table_of(driver: type[Driver], identity: Identity) -> list[Setting]:
    """Return the rows that a model has or may have, on each kind of connection."""
    connections = [Connection(protocol=driver.protocol, device="")] if driver.baudrates else []
    connections += [Connection(protocol=driver.protocol, host="")] if driver.ports else []
    return [row for each in connections for row in Projector(each, identity).driver.table()]


def all_rows() -> Iterator[Row]:
    """Yield each row of each known model."""
    for protocol, driver in DRIVERS.items():
        for identity in driver.known_identities:
            for setting in table_of(driver, identity):
                yield Row(protocol, identity.model or "other models", setting)

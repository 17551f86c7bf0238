"""How a connection and an identity are stored in a config entry."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any

from .const import CONF_IDENTITY
from .protocol import DRIVERS, Connection, Identity


def to_entry_data(connection: Connection, identity: Identity) -> dict[str, Any]:
    """Return the data of an entry."""
    where = {name: value for name, value in asdict(connection).items() if value is not None}
    return where | {CONF_IDENTITY: asdict(identity)}


def stored_connection(data: Mapping[str, Any]) -> Connection:
    """Return the connection in an entry's data."""
    return Connection(**_known_fields(Connection, data))


def stored_baudrate(data: Mapping[str, Any]) -> int:
    """Return the baud rate of an entry on a serial line."""
    connection = stored_connection(data)
    return DRIVERS[connection.protocol].baudrate_of(connection)


def stored_identity(data: Mapping[str, Any]) -> Identity:
    """Return the identity in an entry's data."""
    return Identity(**_known_fields(Identity, data.get(CONF_IDENTITY, {})))


def default_title(connection: Connection, identity: Identity) -> str:
    """Name a projector by maker and model, and by its ID on a shared line."""
    maker = identity.manufacturer or DRIVERS[connection.protocol].manufacturer
    title = " ".join(filter(None, (maker, identity.model or "projector", connection.address)))
    return title[0].upper() + title[1:]


def _known_fields(kind: type[Connection | Identity], data: Mapping[str, Any]) -> dict[str, Any]:
    return {field.name: data[field.name] for field in fields(kind) if field.name in data}

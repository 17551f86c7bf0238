"""Where a projector is, and what it has said about itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Connection:
    """How to reach one projector: by `device` on a serial line, or by `host` on its own port."""

    protocol: str
    # A serial port, or the URL of a bridge to one.
    device: str | None = None
    baudrate: int | None = None
    # The unit's ID, as its driver's `parse_address` returns it.
    address: str | None = None
    host: str | None = None
    port: int | None = None
    username: str | None = field(default=None, repr=False)
    password: str | None = field(default=None, repr=False)

    @property
    def on_network(self) -> bool:
        """Tell whether this is the projector's own network port. A bridge is not."""
        return self.host is not None


@dataclass(frozen=True, kw_only=True)
class Identity:
    """What a driver has learned. Stored, it gives the table of settings without a connection."""

    manufacturer: str | None = None
    # As an owner would name it, and as the unit does.
    model: str | None = None
    model_code: str | None = None
    name: str | None = None
    serial_number: str | None = None
    # Lower case, with colons.
    mac: str | None = None
    firmware: str | None = None
    # The driver's own findings, as JSON values. Nothing private belongs here.
    facts: Mapping[str, Any] = field(default_factory=dict)

"""Gets from what the user typed to a projector that answers, minding those already set up."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS, CONF_DEVICE, CONF_HOST, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.singleton import singleton

from ..const import CONF_BAUDRATE, DOMAIN
from ..entry_data import stored_connection, stored_identity
from ..protocol import DRIVERS, Connection
from ..protocol.detect import AUTO, Found, detect
from ..protocol.errors import InvalidDeviceError, InvalidHostError
from ..protocol.shared_ports import SharedPorts, check_can_share, on_same_port, unit_address
from .typed_input import parse_device, parse_host


@singleton(f"{DOMAIN}_ports")
def shared_ports(hass: HomeAssistant) -> SharedPorts:
    """Return the serial lines that all entries and flows share."""
    return SharedPorts()


def other_connections(hass: HomeAssistant, own: ConfigEntry | None) -> list[Connection]:
    """Return where the other projectors are, disabled ones included."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return [stored_connection(entry.data) for entry in entries if entry is not own]


async def typed_connection(hass: HomeAssistant, typed: Mapping[str, Any]) -> Connection:
    """Tidy a form's fields into a connection."""
    protocol = typed.get(CONF_PROTOCOL, AUTO)
    if CONF_DEVICE not in typed:
        try:
            host, port = parse_host(typed[CONF_HOST])
        except ValueError:
            raise InvalidHostError from None
        return Connection(protocol=protocol, host=host, port=typed.get(CONF_PORT, port))
    try:
        device = parse_device(typed[CONF_DEVICE])
    except ValueError:
        raise InvalidDeviceError from None
    if device.startswith("/"):
        # Adapters swap their ttyUSB numbers when they are plugged in again.
        device = await hass.async_add_executor_job(usb.get_serial_by_id, device)
    return Connection(
        protocol=protocol,
        device=device,
        baudrate=typed.get(CONF_BAUDRATE),
        address=typed.get(CONF_ADDRESS, "").strip() or None,
    )


async def probe_projector(
    hass: HomeAssistant, wanted: Connection, own: ConfigEntry | None
) -> Found:
    """Find the projector. `own` is its entry, if it has one already."""
    others = other_connections(hass, own)
    for other in await on_same_port(wanted.device, others):
        wanted = _match_shared_port(wanted, other)
    check_not_taken(wanted, others)
    if own is None:
        return await detect(wanted, shared_ports(hass))
    # The entry may hold the very port or connection that is needed.
    await hass.config_entries.async_unload(own.entry_id)
    try:
        return await detect(wanted, shared_ports(hass), stored_identity(own.data))
    finally:
        # Also when the user cancels, or never finishes the flow.
        hass.config_entries.async_schedule_reload(own.entry_id)


def check_not_taken(wanted: Connection, others: list[Connection]) -> None:
    """Abort the flow if an entry has this very projector."""
    for other in others:
        if wanted.on_network:
            same = wanted.host == other.host and wanted.port in (None, other.port)
        else:
            same_line = (wanted.device, wanted.protocol) == (other.device, other.protocol)
            same = same_line and unit_address(wanted) == unit_address(other)
        if same:
            raise AbortFlow("already_configured")


def _match_shared_port(wanted: Connection, other: Connection) -> Connection:
    # The same spelling keeps the two together even when the port is absent at start-up.
    joined = replace(
        wanted,
        device=other.device,
        protocol=other.protocol if wanted.protocol == AUTO else wanted.protocol,
        baudrate=wanted.baudrate or other.baudrate,
    )
    if joined.protocol == other.protocol:
        parse_address = DRIVERS[other.protocol].parse_address
        joined = replace(joined, address=joined.address and parse_address(joined.address))
        check_not_taken(joined, [other])
    check_can_share(joined, other)
    return joined

"""Finds the projector that a form describes, without clashing with those already set up."""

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
from ..entry_data import stored_baudrate, stored_connection, stored_identity
from ..protocol import DRIVERS, Connection
from ..protocol.detect import AUTO, Found, detect, detect_or_fall_back
from ..protocol.errors import (
    AuthenticationError,
    BaudrateConflictError,
    InvalidDeviceError,
    InvalidHostError,
    ProjectorError,
)
from ..protocol.link.options import exchange_options
from ..protocol.shared_ports import SharedPorts, check_can_share, on_same_port, unit_address
from .entries import other_connections, other_entries_on_port, paused
from .typed_input import parse_device, parse_host


@singleton(f"{DOMAIN}_ports")
def shared_ports(hass: HomeAssistant) -> SharedPorts:
    """Return the serial lines that all entries and flows share."""
    return SharedPorts()


async def typed_connection(hass: HomeAssistant, typed: Mapping[str, Any]) -> Connection:
    """Turn a form's fields into a connection."""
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
    sharing = await other_entries_on_port(hass, wanted.device, own)
    # A projector that joins a line must take its baud rate. One that is on it may change it.
    on_line = bool(own and await on_same_port(wanted.device, [stored_connection(own.data)]))
    for entry in sharing:
        wanted = _match_shared_port(wanted, stored_connection(entry.data), any_baudrate=on_line)
    check_not_taken(wanted, other_connections(hass, own))
    if own is None:
        return await detect_or_fall_back(wanted, shared_ports(hass))
    # The entries may hold the very port or connection that is needed.
    keep_rate = all(stored_baudrate(entry.data) == wanted.baudrate for entry in sharing)
    async with paused(hass, [own] if keep_rate else [own, *sharing]) as to_reload:
        try:
            with exchange_options(single_login=True):
                found = await detect(wanted, shared_ports(hass), stored_identity(own.data))
        except AuthenticationError:
            if wanted.host == stored_connection(own.data).host:
                # The entry would offer its outdated password too. It waits for the flow to end.
                to_reload.clear()
            raise
        for entry in sharing:
            await _check_can_follow(hass, entry, found.connection.baudrate)
        return found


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


def _match_shared_port(wanted: Connection, other: Connection, *, any_baudrate: bool) -> Connection:
    """Fill in what is left open from another projector on the line, and raise on a conflict."""
    # The same spelling keeps the two together even when the port is absent at start-up.
    joined = replace(
        wanted,
        device=other.device,
        protocol=other.protocol if wanted.protocol == AUTO else wanted.protocol,
        baudrate=other.baudrate if any_baudrate else wanted.baudrate or other.baudrate,
    )
    if joined.protocol == other.protocol:
        parse_address = DRIVERS[other.protocol].parse_address
        joined = replace(joined, address=joined.address and parse_address(joined.address))
        check_not_taken(joined, [other])
    check_can_share(joined, other)
    return replace(joined, baudrate=wanted.baudrate) if any_baudrate else joined


async def _check_can_follow(hass: HomeAssistant, entry: ConfigEntry, baudrate: int | None) -> None:
    """Raise if moving a line to this baud rate would cut off a projector that works."""
    present = stored_baudrate(entry.data)
    if entry.disabled_by or present == baudrate:
        return
    # The new rate is tried first, because behind a raw bridge a projector answers at any.
    if not await _answers_at(hass, entry, baudrate) and await _answers_at(hass, entry, present):
        raise BaudrateConflictError(baudrate=present)


async def _answers_at(hass: HomeAssistant, entry: ConfigEntry, baudrate: int | None) -> bool:
    connection = replace(stored_connection(entry.data), baudrate=baudrate)
    try:
        await detect(connection, shared_ports(hass), stored_identity(entry.data))
    except ProjectorError:
        return False
    return True

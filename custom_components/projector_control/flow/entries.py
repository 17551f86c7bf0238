"""Finds the entries that a flow affects, and stops and starts them."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from dataclasses import replace

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryAuthFailed

from ..const import CONF_BAUDRATE, DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..entry_data import stored_baudrate, stored_connection, stored_identity, to_entry_data
from ..protocol import Connection
from ..protocol.shared_ports import on_same_port
from .typed_input import is_ip_address


def other_connections(hass: HomeAssistant, own: ConfigEntry | None) -> list[Connection]:
    """Return where the other projectors are, disabled ones included."""
    return [stored_connection(entry.data) for entry in _other_entries(hass, own)]


async def other_entries_on_port(
    hass: HomeAssistant, device: str | None, own: ConfigEntry | None
) -> list[ConfigEntry]:
    """Return the other entries that use a serial port, disabled ones included."""
    sharing = await on_same_port(device, other_connections(hass, own))
    return [each for each in _other_entries(hass, own) if stored_connection(each.data) in sharing]


def uses_baudrate(entry: ConfigEntry, baudrate: int | None) -> bool:
    """Tell whether an entry has this baud rate, and is not waiting for its line to follow."""
    waiting = entry.state is ConfigEntryState.SETUP_RETRY
    return stored_baudrate(entry.data) == baudrate and not waiting


def password_rejected(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Tell whether an entry has stopped connecting because its password no longer works."""
    if any(entry.async_get_active_flows(hass, {SOURCE_REAUTH})):
        return True
    # Home Assistant starts no reauthentication while the entry is being reconfigured.
    return (
        entry.state is ConfigEntryState.LOADED
        and not entry.runtime_data.last_update_success
        and isinstance(entry.runtime_data.last_exception, ConfigEntryAuthFailed)
    )


@asynccontextmanager
async def paused(
    hass: HomeAssistant, entries: Sequence[ConfigEntry]
) -> AsyncIterator[list[ConfigEntry]]:
    """Unload entries to free their ports, and yield the list of those to be loaded again."""
    # An entry whose password was rejected holds no connection. Reloading it would offer that
    # password again, and would make Home Assistant abort its reauthentication flow.
    running = [
        entry
        for entry in entries
        if (entry.state is not ConfigEntryState.NOT_LOADED or entry.setup_lock.locked())
        and not password_rejected(hass, entry)
    ]
    # The first entry to load decides the baud rate of a line, so those that had it go first.
    running.sort(key=lambda entry: entry.state is not ConfigEntryState.LOADED)
    try:
        for entry in running:
            # An unload that is cancelled half-way leaves an entry that can never load again.
            await asyncio.shield(hass.async_create_task(_unload(hass, entry)))
        yield running
    finally:
        for entry in running:
            schedule_reload(hass, entry)


@callback
def schedule_reload(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Reload an entry, unless it has been deleted while its flow was open."""
    if hass.config_entries.async_get_entry(entry.entry_id):
        hass.config_entries.async_schedule_reload(entry.entry_id)


@callback
def move_to_baudrate(
    hass: HomeAssistant, entries: Sequence[ConfigEntry], baudrate: int | None
) -> None:
    """Give all entries on a line one baud rate, and reload them."""
    for entry in entries:
        hass.config_entries.async_update_entry(entry, data=entry.data | {CONF_BAUDRATE: baudrate})

    async def reload_together() -> None:
        # The port stays open at its old rate until the last of them has let go of it.
        async with paused(hass, entries):
            pass

    hass.async_create_task(reload_together(), f"{DOMAIN} change of baud rate")


@callback
def follow_lease(hass: HomeAssistant, host: str, mac: str) -> bool:
    """Update the entry that a DHCP lease belongs to, and tell whether there is one."""
    entries = _other_entries(hass, None)
    by_mac = [each for each in entries if stored_identity(each.data).mac == mac]
    # Several protocols cannot tell their MAC address, so DHCP is how it becomes known.
    by_host = [each for each in entries if not each.unique_id and each.data.get(CONF_HOST) == host]
    if not (entry := next(iter(by_mac or by_host), None)):
        return False
    connection, identity = stored_connection(entry.data), stored_identity(entry.data)
    if connection.host and is_ip_address(connection.host):
        connection = replace(connection, host=host)
    data = to_entry_data(connection, replace(identity, mac=mac))
    if hass.config_entries.async_update_entry(entry, data=data, unique_id=mac):
        hass.config_entries.async_schedule_reload(entry.entry_id)
    return True


async def retry_entries_on_port(hass: HomeAssistant, device: str | None, own: ConfigEntry) -> None:
    """Retry at once the entries that were waiting for this one to take their baud rate."""
    for entry in await other_entries_on_port(hass, device, own):
        if entry.state is ConfigEntryState.SETUP_RETRY:
            schedule_reload(hass, entry)


def _other_entries(hass: HomeAssistant, own: ConfigEntry | None) -> list[ConfigEntry]:
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return [entry for entry in entries if entry is not own]


async def _unload(hass: HomeAssistant, entry: ConfigEntry) -> None:
    # `ConfigEntries.async_unload` would refuse an entry that is still being set up.
    async with entry.setup_lock:
        await entry.async_unload(hass)

"""The Projector Control integration."""

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType

from .actions import async_setup_actions
from .actions.setting_list import SETTING_LIST, async_setup_setting_list
from .bundled import async_install_bundled, async_remove_bundled
from .card import async_register_card
from .const import DOMAIN
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .download import DownloadView
from .entry_data import stored_connection, stored_identity
from .errors import translated
from .failed_commands import async_forget_failures, async_watch_commands
from .fault_watch import async_watch_faults
from .flow.entries import retry_entries_on_port
from .flow.probe import shared_ports
from .follow import async_follow_address
from .issues import async_delete_issues, async_track_issues
from .protocol import ProjectorError

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.EVENT,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions, the card, and the address that backups are downloaded from."""
    async_setup_actions(hass)
    await async_setup_setting_list(hass)
    hass.http.register_view(DownloadView)
    await async_register_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Set up a projector from what the entry stores, without waiting for it to answer."""
    connection, identity = stored_connection(entry.data), stored_identity(entry.data)
    try:
        projector = await shared_ports(hass).attach(connection, identity)
    except ProjectorError as error:
        # As when the units on a line are moved to another baud rate, one after the other.
        raise translated(ConfigEntryNotReady, error) from error
    coordinator = entry.runtime_data = ProjectorCoordinator(hass, entry, projector)

    async def shut_down(_: Event) -> None:
        await coordinator.async_shutdown()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, shut_down))
    entry.async_on_unload(async_at_started(hass, async_install_bundled))
    async_track_issues(hass, entry)
    async_watch_faults(hass, entry)
    await async_follow_address(hass, entry)
    hass.data[SETTING_LIST].async_follow(entry)
    await async_watch_commands(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await retry_entries_on_port(hass, connection.device, entry)
    entry.async_create_background_task(hass, coordinator.async_refresh(), "first poll")
    return True


async def async_unload_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> bool:
    """Unload a projector, and close its line."""
    if entry.disabled_by:
        async_delete_issues(hass, entry)
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        # Home Assistant would wait only 10 s for this, and a broken transfer needs longer.
        await entry.runtime_data.async_shutdown()
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Delete a removed projector's repair issues and stored notices, and what only it needed."""
    async_delete_issues(hass, entry)
    await async_forget_failures(hass, entry)
    await async_remove_bundled(hass)

"""Tells the user and their automations of a command that was accepted and then given up."""

from collections.abc import Mapping
import logging

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.storage import Store
from homeassistant.helpers.translation import async_get_cached_translations
from homeassistant.util.signal_type import SignalType

from .const import CONF_UNREACHABLE_AS_OFF, DOMAIN
from .coordinator import ProjectorConfigEntry
from .errors import translated
from .markdown import escape_markdown
from .messages import error_text
from .protocol import CommandKind, FailedCommand, PowerState, ProjectorError
from .setting_names import setting_name

_LOGGER = logging.getLogger(__name__)

# Carries the config entry's id and the trigger's variables.
SIGNAL_COMMAND_FAILED: SignalType[str, Mapping[str, str | None]] = SignalType(
    f"{DOMAIN}_command_failed"
)


async def async_watch_commands(hass: HomeAssistant, entry: ProjectorConfigEntry) -> None:
    """Report failures while the entry is loaded, and one that the last shutdown caused."""
    projector = entry.runtime_data.projector

    @callback
    def handle(failure: FailedCommand) -> None:
        state = projector.state
        went_dark = not state.reachable and state.power in (PowerState.COOLING, PowerState.STANDBY)
        expected = went_dark and entry.options.get(CONF_UNREACHABLE_AS_OFF)
        if not (failure.kind is CommandKind.TURN_OFF and expected):
            async_report_failure(hass, entry, failure)

    entry.async_on_unload(projector.subscribe_to_failures(handle))
    store = _store(hass, entry)
    if stored := await store.async_load():
        persistent_notification.async_create(hass, stored["message"], entry.title, stored["id"])
        await store.async_remove()


async def async_forget_failures(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete what is stored for a projector that is being removed."""
    await _store(hass, entry).async_remove()


@callback
def async_report_failure(hass: HomeAssistant, entry: ConfigEntry, failure: FailedCommand) -> None:
    """Log a failure, show it in a notification, and fire the trigger."""
    error = failure.error
    if isinstance(error, ProjectorError):
        error = translated(HomeAssistantError, error)
    reason = (str(error) or type(error).__name__).rstrip(".")
    _LOGGER.warning("%s: gave up %s: %s", entry.title, failure.setting or failure.kind, reason)
    reason = error_text(hass, error).rstrip(".") or reason
    texts = async_get_cached_translations(hass, hass.config.language, "common", DOMAIN)
    message = texts[f"component.{DOMAIN}.common.failed_{failure.kind}"].format(
        setting=setting_name(hass, failure.setting or ""), reason=escape_markdown(reason)
    )
    notification_id = f"{DOMAIN}_failed_{failure.setting or failure.kind}_{entry.entry_id}"
    persistent_notification.async_create(hass, message, entry.title, notification_id)
    if hass.is_stopping:
        # Notifications do not outlast a restart.
        _store(hass, entry).async_delay_save(lambda: {"id": notification_id, "message": message})
    details = {
        "command": failure.kind.value,
        "setting": failure.setting,
        "reason": getattr(error, "translation_key", None) or "unknown",
        "message": reason,
    }
    async_dispatcher_send(hass, SIGNAL_COMMAND_FAILED, entry.entry_id, details)


def _store(hass: HomeAssistant, entry: ConfigEntry) -> Store[dict[str, str]]:
    return Store(hass, 1, f"{DOMAIN}.failed_command.{entry.entry_id}")

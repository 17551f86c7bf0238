"""The integration's own actions."""

from homeassistant.core import HomeAssistant, callback

from .backup import async_setup_backup_actions
from .settings import async_setup_setting_actions


@callback
def async_setup_actions(hass: HomeAssistant) -> None:
    """Register every action."""
    async_setup_setting_actions(hass)
    async_setup_backup_actions(hass)

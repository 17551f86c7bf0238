"""Fills the action editor's list of settings with those that the user's projectors have."""

from copy import deepcopy
from pathlib import Path
from typing import Any

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.service import async_set_service_schema
from homeassistant.helpers.translation import async_load_integrations
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..protocol import Event
from ..setting_names import setting_name
from .settings import ATTR_SETTING, POWER_STATE, async_setup_setting_actions

DESCRIPTIONS = Path(__file__).parents[1] / "services.yaml"
SETTING_LIST: HassKey[SettingList] = HassKey(f"{DOMAIN}_setting_list")


async def async_setup_setting_list(hass: HomeAssistant) -> None:
    """Make the list, which stays as services.yaml has it until a projector is loaded."""
    descriptions = await hass.async_add_executor_job(load_yaml_dict, DESCRIPTIONS)
    setting_list = hass.data[SETTING_LIST] = SettingList(hass, descriptions)

    async def follow_language(_: object) -> None:
        await async_load_integrations(hass, {DOMAIN})
        setting_list.async_publish()

    hass.bus.async_listen(
        EVENT_CORE_CONFIG_UPDATE, follow_language, callback(lambda data: "language" in data)
    )


class SettingList:
    """One list serves all projectors. It only grows, so that a reload does not disturb it."""

    def __init__(self, hass: HomeAssistant, descriptions: dict[str, Any]) -> None:
        self._hass = hass
        self._descriptions = descriptions
        self._readable = {POWER_STATE}
        self._writable: set[str] = set()

    @callback
    def async_follow(self, entry: ProjectorConfigEntry) -> None:
        """Add a projector's settings now, and again whenever it turns out to have more."""
        projector = entry.runtime_data.projector

        @callback
        def add_missing(event: Event) -> None:
            if event is not Event.IDENTITY:
                return
            readable = {key for key, row in projector.settings.items() if row.readable}
            writable = {key for key, row in projector.settings.items() if row.writable}
            if readable - self._readable or writable - self._writable:
                self._readable |= readable
                self._writable |= writable
                self.async_publish()

        add_missing(Event.IDENTITY)
        entry.async_on_unload(projector.subscribe(add_missing))

    @callback
    def async_publish(self) -> None:
        """Describe the actions anew, with the names in Home Assistant's language."""
        # An open browser fetches the descriptions again only when an action is registered.
        async_setup_setting_actions(self._hass)
        for action, keys in (("get_setting", self._readable), ("set_setting", self._writable)):
            description = deepcopy(self._descriptions[action])
            description["fields"][ATTR_SETTING]["selector"]["select"]["options"] = [
                {"value": key, "label": setting_name(self._hass, key)} for key in sorted(keys)
            ]
            async_set_service_schema(self._hass, DOMAIN, action, description)

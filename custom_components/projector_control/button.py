"""Things that happen once, such as auto set-up or a lens step."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .entity import SettingEntity, async_add_setting_entities
from .protocol.settings import Trigger

# The link does the queueing, and a write that waits must not hold up a power command.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a button for each trigger."""
    async_add_setting_entities(entry, async_add_entities, Platform.BUTTON, ProjectorButton)


class ProjectorButton(SettingEntity[Trigger], ButtonEntity):
    """A trigger."""

    @override
    async def async_press(self) -> None:
        await self._write(self.setting.key)

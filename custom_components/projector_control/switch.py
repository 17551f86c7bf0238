"""Settings that are on or off."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .entity import ValueEntity, async_add_setting_entities
from .protocol.settings import Flag

# The link does the queueing, and a write that waits must not hold up a power command.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a switch for each flag."""
    async_add_setting_entities(entry, async_add_entities, Platform.SWITCH, ProjectorSwitch)


class ProjectorSwitch(ValueEntity[Flag], SwitchEntity):
    """A flag."""

    @property
    @override
    def is_on(self) -> bool | None:
        return self.last_read if isinstance(self.last_read, bool) else None

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._write(self.setting.key, True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._write(self.setting.key, False)

"""Settings with named options."""

from typing import override

from homeassistant.components.select import SelectEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry
from .entity import ValueEntity, async_add_setting_entities
from .protocol.settings import Choice

# The link does the queueing, and a write that waits must not hold up a power command.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a select for each choice."""
    async_add_setting_entities(entry, async_add_entities, Platform.SELECT, ProjectorSelect)


class ProjectorSelect(ValueEntity[Choice], SelectEntity):
    """A choice."""

    @property
    @override
    def options(self) -> list[str]:
        # What the projector reports is shown, even a code that we have no name for.
        return list(dict.fromkeys(filter(None, [*self.setting.options, self.current_option])))

    @property
    @override
    def current_option(self) -> str | None:
        return self.last_read if isinstance(self.last_read, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self._write(self.setting.key, option)

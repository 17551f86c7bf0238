"""Settings with named options."""

from typing import cast, override

from homeassistant.components.select import SelectEntity
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ValueEntity, async_add_group_entity, async_add_setting_entities
from .protocol.settings import Choice
from .sources import Sources

# The link does the queueing, and a write that waits must not hold up a power command.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a select for each choice, and one for the source."""
    async_add_setting_entities(entry, async_add_entities, Platform.SELECT, ProjectorSelect)
    async_add_group_entity(entry, async_add_entities, lambda row: row.key == "source", SourceSelect)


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


class SourceSelect(ValueEntity[Choice], SelectEntity):
    """The media player's source, under the same names, for the device page and dashboards."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, cast(Choice, coordinator.projector.settings["source"]))

    @property
    def _sources(self) -> Sources:
        return Sources(self.projector, self.coordinator.config_entry.options)

    @property
    @override
    def options(self) -> list[str]:
        # A hidden source is shown while the projector is on it.
        return list(dict.fromkeys(filter(None, [*self._sources.offered, self.current_option])))

    @property
    @override
    def current_option(self) -> str | None:
        key = self.last_read
        return self._sources.names.get(key, key) if isinstance(key, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self._write("source", self._sources.key_for(option) or option)

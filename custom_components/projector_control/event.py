"""Faults as they arise, which gives them a history."""

from typing import override

from homeassistant.components.event import EventEntity
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity, async_add_group_entity
from .fault_watch import SIGNAL_FAULT, UNNAMED_FAULT
from .protocol.settings import Fault

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the event, if the projector reports faults."""
    async_add_group_entity(
        entry, async_add_entities, lambda row: isinstance(row, Fault), FaultEvent
    )


class FaultEvent(ProjectorEntity, EventEntity):
    """Fires once for each fault that arises, whether or not that fault's entity is enabled."""

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, "fault")

    @property
    @override
    def event_types(self) -> list[str]:
        faults = (key for key, row in self.projector.settings.items() if isinstance(row, Fault))
        return sorted({*faults, UNNAMED_FAULT})

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(async_dispatcher_connect(self.hass, SIGNAL_FAULT, self._handle_fault))

    @callback
    def _handle_fault(self, entry_id: str, fault: str) -> None:
        if entry_id == self.coordinator.config_entry.entry_id:
            self._trigger_event(fault)
            self.async_write_ha_state()

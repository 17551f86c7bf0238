"""Faults, their summary, and readings that are true or false."""

from typing import Any, override

from homeassistant.components.binary_sensor import BinarySensorDeviceClass, BinarySensorEntity
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity, ValueEntity, async_add_group_entity, async_add_setting_entities
from .protocol import PowerState
from .protocol.settings import Fault, Indicator

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the summary, and a binary sensor for each fault and indicator."""
    # Without a fault to report, the summary would say "OK" whatever happened.
    async_add_group_entity(
        entry, async_add_entities, lambda row: isinstance(row, Fault), ProblemSensor
    )
    async_add_setting_entities(
        entry, async_add_entities, Platform.BINARY_SENSOR, ProjectorBinarySensor
    )


class ProblemSensor(ProjectorEntity, BinarySensorEntity):
    """On while the projector reports any fault, whether or not that fault's entity is enabled."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, "problem")

    @property
    @override
    def is_on(self) -> bool | None:
        state, settings = self.coordinator.data, self.projector.settings
        if state.faults or state.power is PowerState.FAULT:
            return True
        # All is well only once every fault that can be asked for has been.
        faults = [row for row in settings.values() if isinstance(row, Fault)]
        unread = [row for row in faults if row.key not in state.values]
        if unread == faults or any(state.power in row.readable_in for row in unread):
            return None
        return False

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {"faults": list(self.coordinator.data.faults)}


class ProjectorBinarySensor(ValueEntity[Fault | Indicator], BinarySensorEntity):
    """A fault or an indicator."""

    def __init__(self, coordinator: ProjectorCoordinator, setting: Fault | Indicator) -> None:
        super().__init__(coordinator, setting)
        if isinstance(setting, Fault):
            self._attr_device_class = BinarySensorDeviceClass.PROBLEM

    @property
    @override
    def is_on(self) -> bool | None:
        return self.last_read if isinstance(self.last_read, bool) else None

"""Settings that are numbers."""

from typing import override

from homeassistant.components.number import NumberDeviceClass, NumberEntity, NumberMode
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ValueEntity, async_add_setting_entities
from .protocol.settings import Level, Unit

# The link does the queueing, and a write that waits must not hold up a power command.
PARALLEL_UPDATES = 0


DURATIONS = (Unit.HOURS, Unit.MINUTES, Unit.SECONDS)
# Beyond this many positions, a slider cannot hit a value.
WIDEST_SLIDER = 512


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a number for each level."""
    async_add_setting_entities(entry, async_add_entities, Platform.NUMBER, ProjectorNumber)


class ProjectorNumber(ValueEntity[Level], NumberEntity):
    """A level, in the units of the on-screen menu."""

    def __init__(self, coordinator: ProjectorCoordinator, setting: Level) -> None:
        super().__init__(coordinator, setting)
        self._attr_native_unit_of_measurement = setting.unit and setting.unit.value
        if setting.unit in DURATIONS:
            self._attr_device_class = NumberDeviceClass.DURATION

    @property
    @override
    def native_min_value(self) -> float:
        return self.setting.minimum

    @property
    @override
    def native_max_value(self) -> float:
        return self.setting.maximum

    @property
    @override
    def native_step(self) -> float:
        return self.setting.step

    @property
    @override
    def mode(self) -> NumberMode:
        level = self.setting
        slides = level.maximum - level.minimum <= WIDEST_SLIDER * level.step
        return NumberMode.SLIDER if slides else NumberMode.BOX

    @property
    @override
    def native_value(self) -> int | None:
        return self.last_read if isinstance(self.last_read, int) else None

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self._write(self.setting.key, value)

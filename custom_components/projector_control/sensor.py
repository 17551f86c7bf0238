"""The power state, hours, temperatures and other readings."""

from typing import override

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity, SensorStateClass
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity, ValueEntity, async_add_setting_entities
from .protocol import PowerState
from .protocol.settings import Reading, Unit

PARALLEL_UPDATES = 0

DEVICE_CLASSES = {
    Unit.HOURS: SensorDeviceClass.DURATION,
    Unit.MINUTES: SensorDeviceClass.DURATION,
    Unit.SECONDS: SensorDeviceClass.DURATION,
    Unit.CELSIUS: SensorDeviceClass.TEMPERATURE,
    Unit.HERTZ: SensorDeviceClass.FREQUENCY,
    Unit.KILOHERTZ: SensorDeviceClass.FREQUENCY,
}
STATE_CLASSES = {
    # A new lamp or filter starts its counter again.
    Unit.HOURS: SensorStateClass.TOTAL_INCREASING,
    Unit.CELSIUS: SensorStateClass.MEASUREMENT,
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the power state, and a sensor for each reading."""
    async_add_entities([PowerStateSensor(entry.runtime_data)])
    async_add_setting_entities(entry, async_add_entities, Platform.SENSOR, ProjectorSensor)


class PowerStateSensor(ProjectorEntity, SensorEntity):
    """The phase that the projector is in. It is never guessed for an unreachable one."""

    _attr_device_class = SensorDeviceClass.ENUM

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, "power_state")
        self._attr_options = [state.value for state in PowerState]

    @property
    @override
    def native_value(self) -> str | None:
        power = self.coordinator.data.power
        return power and power.value


class ProjectorSensor(ValueEntity[Reading], SensorEntity):
    """A reading."""

    def __init__(self, coordinator: ProjectorCoordinator, setting: Reading) -> None:
        super().__init__(coordinator, setting)
        if setting.options:
            self._attr_device_class = SensorDeviceClass.ENUM
        elif setting.unit:
            self._attr_native_unit_of_measurement = setting.unit.value
            self._attr_device_class = DEVICE_CLASSES.get(setting.unit)
            self._attr_state_class = STATE_CLASSES.get(setting.unit)
            fine = self._attr_device_class is SensorDeviceClass.FREQUENCY
            self._attr_suggested_display_precision = 2 if fine else 0

    @property
    @override
    def options(self) -> list[str] | None:
        if not self.setting.options:
            return None
        # What the projector reports is shown, even a code that we have no name for.
        shown = [self.last_read] if isinstance(self.last_read, str) else []
        return list(dict.fromkeys([*self.setting.options, *shown]))

    @property
    @override
    def native_value(self) -> str | int | float | None:
        value = self.last_read
        if self.setting.options and not isinstance(value, str):
            return None
        return value if isinstance(value, str | int | float) else None

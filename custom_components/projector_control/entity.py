"""What all entities share, and how a row of the table becomes one."""

from collections.abc import Callable
from typing import Any, override

from homeassistant.const import EntityCategory, Platform
from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import ExtraStoredData, RestoredExtraData, RestoreEntity
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .errors import translated_errors
from .protocol import Event
from .protocol.settings import (
    Choice,
    Fault,
    Flag,
    Indicator,
    Key,
    Level,
    Reading,
    Risk,
    Setting,
    Trigger,
    Value,
)

PLATFORM_OF_KIND: dict[type[Setting], Platform] = {
    Choice: Platform.SELECT,
    Level: Platform.NUMBER,
    Flag: Platform.SWITCH,
    Reading: Platform.SENSOR,
    Indicator: Platform.BINARY_SENSOR,
    Fault: Platform.BINARY_SENSOR,
    Trigger: Platform.BUTTON,
    Key: Platform.REMOTE,
}

# Used while watching. The rest is configuration or diagnosis.
EVERYDAY = frozenset(
    {
        "aspect",
        "av_mute",
        "brightness",
        "contrast",
        "freeze",
        "lens_memory",
        "light_power",
        "mute",
        "picture_mode",
        "picture_mute",
        "shade",
        "signal",
        "source",
        "video_memory",
        "volume",
    }
)


def platform_of(setting: Setting) -> Platform | None:
    """Return the platform that offers a setting. What can do harm is left to the actions."""
    if setting.risk is not Risk.NONE or not setting.listed:
        return None
    if setting.key == "source":
        return Platform.MEDIA_PLAYER
    kinds = (kind for kind in type(setting).__mro__ if kind in PLATFORM_OF_KIND)
    return next((PLATFORM_OF_KIND[kind] for kind in kinds), None)


@callback
def _async_follow_table(entry: ProjectorConfigEntry, add_missing: Callable[[], None]) -> None:
    """Add entities now, and again whenever the projector turns out to have more."""

    @callback
    def handle(event: Event) -> None:
        if event is Event.IDENTITY:
            add_missing()

    add_missing()
    entry.async_on_unload(entry.runtime_data.projector.subscribe(handle))


@callback
def async_add_setting_entities(
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    platform: Platform,
    make_entity: Callable[[ProjectorCoordinator, Any], Entity],
) -> None:
    """Give each of the platform's settings an entity."""
    coordinator, added = entry.runtime_data, set[str]()

    def add_missing() -> None:
        settings = coordinator.projector.settings.values()
        missing = [row for row in settings if row.key not in added and platform_of(row) is platform]
        added.update(row.key for row in missing)
        async_add_entities(make_entity(coordinator, row) for row in missing)

    _async_follow_table(entry, add_missing)


@callback
def async_add_group_entity(
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    belongs: Callable[[Setting], bool],
    make_entity: Callable[[ProjectorCoordinator], Entity],
) -> None:
    """Add one entity that stands for a group of settings, once the projector has any of them."""
    coordinator, added = entry.runtime_data, False

    def add_missing() -> None:
        nonlocal added
        if not added and any(map(belongs, coordinator.projector.settings.values())):
            added = True
            async_add_entities([make_entity(coordinator)])

    _async_follow_table(entry, add_missing)


class ProjectorEntity(CoordinatorEntity[ProjectorCoordinator]):
    """An entity of a projector's device."""

    _attr_has_entity_name = True

    def __init__(
        self, coordinator: ProjectorCoordinator, key: str, shows: tuple[str, ...] = ()
    ) -> None:
        """Create the entity. The settings that it `shows` are polled while it is enabled."""
        super().__init__(coordinator, context=shows)
        self.projector = coordinator.projector
        self._attr_translation_key = key
        self._attr_unique_id = f"{coordinator.config_entry.entry_id}_{key}"
        self._attr_device_info = DeviceInfo(identifiers=coordinator.device_identifiers)

    @property
    @override
    def available(self) -> bool:
        return self.coordinator.data.reachable

    async def _write(self, key: str, value: object = None) -> None:
        with translated_errors():
            await self.projector.write(key, value)


class SettingEntity[S: Setting](ProjectorEntity):
    """The entity for one row of the table."""

    def __init__(self, coordinator: ProjectorCoordinator, setting: S) -> None:
        super().__init__(coordinator, setting.key, shows=(setting.key,))
        self.setting = setting
        self._attr_entity_registry_enabled_default = setting.featured
        if setting.key not in EVERYDAY:
            self._attr_entity_category = (
                EntityCategory.CONFIG if setting.writable else EntityCategory.DIAGNOSTIC
            )

    @property
    @override
    def available(self) -> bool:
        return super().available and self.setting.key in self.projector.settings

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # Options and ranges can change once the model is known.
        if isinstance(row := self.projector.settings.get(self.setting.key), type(self.setting)):
            self.setting = row
        super()._handle_coordinator_update()


class ValueEntity[S: Setting](SettingEntity[S], RestoreEntity):
    """Shows the value last read. Most units answer little in standby, so it outlasts a restart."""

    _restored: Value = None

    @property
    def last_read(self) -> Value:
        """Return the value last read from the projector."""
        return self.coordinator.data.values.get(self.setting.key, self._restored)

    @property
    @override
    def assumed_state(self) -> bool:
        answered = self.setting.key not in self.projector.values.findings.silent
        return self.setting.writable and not (self.setting.readable and answered)

    @property
    @override
    def extra_restore_state_data(self) -> ExtraStoredData:
        return RestoredExtraData({"value": self.last_read})

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        short_lived = self.setting.perishable or isinstance(self.setting, Fault)
        if not short_lived and (stored := await self.async_get_last_extra_data()):
            self._restored = stored.as_dict().get("value")

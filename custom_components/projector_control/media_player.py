"""The projector itself: power, source and sound."""

import asyncio
from typing import override

from homeassistant.components.media_player import (
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature,
    MediaPlayerState,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import CONF_UNREACHABLE_AS_OFF
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity
from .errors import translated_errors
from .protocol import PowerState
from .protocol.errors import InvalidValueError
from .protocol.settings import Level
from .sources import Sources

# The link does the queueing, and a source that waits must not hold up a power command.
PARALLEL_UPDATES = 0

# How long a projector may take to answer after its outlet is switched on.
WAKE_TIME = 120.0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the media player."""
    async_add_entities([ProjectorMediaPlayer(entry.runtime_data)])


class ProjectorMediaPlayer(ProjectorEntity, MediaPlayerEntity):
    """On while warming and off while cooling, so that one press gives one change."""

    _attr_device_class = MediaPlayerDeviceClass.PROJECTOR
    _attr_name = None

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, "media_player", shows=("source", "volume", "mute"))
        self._volume_lock = asyncio.Lock()
        self._options = coordinator.config_entry.options
        self._unreachable_as_off = self._options.get(CONF_UNREACHABLE_AS_OFF, False)

    @property
    def _sources(self) -> Sources:
        return Sources(self.projector, self._options)

    @property
    def _volume(self) -> Level | None:
        volume = self.projector.settings.get("volume")
        return volume if isinstance(volume, Level) else None

    @property
    @override
    def available(self) -> bool:
        return self._unreachable_as_off or super().available

    @property
    @override
    def supported_features(self) -> MediaPlayerEntityFeature:
        settings, volume = self.projector.settings, self._volume
        features = MediaPlayerEntityFeature.TURN_ON | MediaPlayerEntityFeature.TURN_OFF
        if "source" in settings and settings["source"].writable:
            features |= MediaPlayerEntityFeature.SELECT_SOURCE
        if "mute" in settings:
            features |= MediaPlayerEntityFeature.VOLUME_MUTE
        if volume or "volume_up" in settings:
            features |= MediaPlayerEntityFeature.VOLUME_STEP
        if volume and volume.maximum_known:
            features |= MediaPlayerEntityFeature.VOLUME_SET
        return features

    @property
    @override
    def state(self) -> MediaPlayerState:
        state = self.coordinator.data
        is_on = state.reachable and state.power is not None and state.power.is_on
        return MediaPlayerState.ON if is_on else MediaPlayerState.OFF

    @property
    @override
    def source(self) -> str | None:
        key = self.coordinator.data.values.get("source")
        return self._sources.names.get(key, key) if isinstance(key, str) else None

    @property
    @override
    def source_list(self) -> list[str]:
        return self._sources.offered

    @property
    @override
    def volume_level(self) -> float | None:
        volume, level = self._volume, self.coordinator.data.values.get("volume")
        if not (volume and volume.maximum_known and isinstance(level, int)):
            return None
        return (level - volume.minimum) / (volume.maximum - volume.minimum)

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        muted = self.coordinator.data.values.get("mute")
        return muted if isinstance(muted, bool) else None

    @override
    async def async_turn_on(self) -> None:
        with translated_errors():
            await self.projector.turn_on(wait_for_unit=WAKE_TIME if self._unreachable_as_off else 0)

    @override
    async def async_turn_off(self) -> None:
        state = self.coordinator.data
        # One that went silent with its lamp lit may be frozen, and that must not pass for off.
        last_seen_dark = state.power in (None, PowerState.STANDBY, PowerState.COOLING)
        if self._unreachable_as_off and not state.reachable and last_seen_dark:
            self.projector.cancel_power_wish()
            return
        with translated_errors():
            await self.projector.turn_off()

    @override
    async def async_select_source(self, source: str) -> None:
        sources = self._sources
        with translated_errors():
            if (key := sources.key_for(source)) is None:
                allowed = ", ".join(sources.offered)
                raise InvalidValueError(value=source, setting="source", allowed=allowed)
            await self.projector.write("source", key)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._write("mute", mute)

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        if level := self._volume:
            await self._write(
                "volume", level.minimum + round(volume * (level.maximum - level.minimum))
            )

    @override
    async def async_volume_up(self) -> None:
        await self._step_volume("volume_up", 1)

    @override
    async def async_volume_down(self) -> None:
        await self._step_volume("volume_down", -1)

    async def _step_volume(self, key: str, direction: int) -> None:
        if not (volume := self._volume):
            await self._write(key)
            return
        # Each step starts from where the one before it ended.
        async with self._volume_lock:
            with translated_errors():
                present = await self.projector.read("volume")
            lowest, highest = volume.accepted_range
            if isinstance(present, int) and lowest <= present + direction <= highest:
                await self._write("volume", present + direction)

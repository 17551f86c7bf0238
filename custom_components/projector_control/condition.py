"""Conditions on a projector's power phase and faults."""

from collections.abc import Mapping
from typing import ClassVar, override

from homeassistant.const import STATE_ON, Platform
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.condition import Condition, EntityConditionBase

from .const import DOMAIN
from .protocol import PowerState
from .targets import targeted_projectors

SENSOR_KEYS = {Platform.BINARY_SENSOR: "problem", Platform.SENSOR: "power_state"}


class ProjectorCondition(EntityConditionBase):
    """Tests one sensor of each projector in the target."""

    _domain_specs = {platform: DomainSpec() for platform in SENSOR_KEYS}  # noqa: RUF012
    # The state that passes, by the sensor's platform. The first sensor that is enabled decides.
    _passing: ClassVar[Mapping[str, str]]

    @override
    def entity_filter(self, entities: set[str]) -> set[str]:
        projectors = targeted_projectors(self._hass, self._target, entities)
        return set(filter(None, map(self._sensor_of, projectors)))

    def _sensor_of(self, entry_id: str | None) -> str | None:
        registry = er.async_get(self._hass)
        for platform in self._passing:
            unique_id = f"{entry_id}_{SENSOR_KEYS[Platform(platform)]}"
            entity_id = registry.async_get_entity_id(platform, DOMAIN, unique_id)
            if entity_id and self._hass.states.get(entity_id):
                return entity_id
        return None

    @override
    def is_valid_state(self, entity_state: State) -> bool:
        return entity_state.state == self._passing[entity_state.domain]

    @override
    def _should_include(self, _state: State) -> bool:
        # Left out, an unreachable projector would pass for ready in "all".
        return True

    @override
    def _check_all_match_state(self, states: list[State]) -> bool:
        return bool(states) and super()._check_all_match_state(states)

    @property
    @override
    def _needs_duration_tracking(self) -> bool:
        # One state passes, so the time of the last change tells how long it has.
        return False

    @property
    @override
    def needs_polling(self) -> bool:
        # Home Assistant watches the entities that the target names, which are not the sensors.
        return True


class IsReadyCondition(ProjectorCondition):
    """The projector is on and takes commands. Its media player is on during warm-up too."""

    _passing: ClassVar = {Platform.SENSOR: PowerState.ON}


class IsCoolingCondition(ProjectorCondition):
    """The projector is cooling down."""

    _passing: ClassVar = {Platform.SENSOR: PowerState.COOLING}


class HasFaultCondition(ProjectorCondition):
    """The projector reports a fault. Some can say so only through their power state."""

    _passing: ClassVar = {Platform.BINARY_SENSOR: STATE_ON, Platform.SENSOR: PowerState.FAULT}


CONDITIONS: dict[str, type[Condition]] = {
    "is_ready": IsReadyCondition,
    "is_cooling": IsCoolingCondition,
    "has_fault": HasFaultCondition,
}


async def async_get_conditions(hass: HomeAssistant) -> dict[str, type[Condition]]:
    """Return the conditions."""
    return CONDITIONS

"""Triggers for a projector's power phases, faults and failed commands."""

from collections.abc import Mapping
from typing import ClassVar, cast, override

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, CONF_OPTIONS, CONF_TARGET, Platform
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er, translation
from homeassistant.helpers.automation import DomainSpec
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids
from homeassistant.helpers.trigger import (
    EntityTargetStateTriggerBase,
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType
import voluptuous as vol

from .const import DOMAIN
from .failed_commands import SIGNAL_COMMAND_FAILED
from .fault_watch import SIGNAL_FAULT
from .protocol import PowerState
from .targets import targeted_projectors

ATTR_FAULT = "fault"
ATTR_FAULT_NAME = "fault_name"
CONF_FAULTS = "faults"

TARGET_SCHEMA = vol.Schema(
    {vol.Required(CONF_TARGET): cv.TARGET_FIELDS, vol.Optional(CONF_OPTIONS): {}}
)
FAULT_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_TARGET): cv.TARGET_FIELDS,
        vol.Required(CONF_OPTIONS, default={}): {
            vol.Optional(CONF_FAULTS): vol.All(cv.ensure_list, [cv.string])
        },
    }
)


def _targeted_entity(
    hass: HomeAssistant, target: ConfigType, entry_id: str
) -> er.RegistryEntry | None:
    """Return the entity by which a target selects a projector, if it does."""
    selected = async_extract_referenced_entity_ids(hass, TargetSelection(target))
    entity_ids = selected.referenced | selected.indirectly_referenced
    return targeted_projectors(hass, target, entity_ids).get(entry_id)


def _name_key(fault: str) -> str:
    return f"component.{DOMAIN}.entity.binary_sensor.{fault}.name"


class PhaseTrigger(EntityTargetStateTriggerBase):
    """Fires when `power_state` enters a phase from any other, so a missed one does no harm."""

    _domain_specs = {Platform.SENSOR: DomainSpec()}  # noqa: RUF012
    _phase: ClassVar[PowerState]

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._to_states = {self._phase}

    @override
    def entity_filter(self, entities: set[str]) -> set[str]:
        registry = er.async_get(self._hass)
        sensors = (
            registry.async_get_entity_id(Platform.SENSOR, DOMAIN, f"{entry_id}_power_state")
            for entry_id in targeted_projectors(self._hass, self._target, entities)
        )
        return set(filter(None, sensors))


class StartedWarmingTrigger(PhaseTrigger):
    """The projector has begun to warm up."""

    _phase = PowerState.WARMING


class ReadyTrigger(PhaseTrigger):
    """The projector is on and takes commands."""

    _phase = PowerState.ON


class StartedCoolingTrigger(PhaseTrigger):
    """The projector has begun to cool down."""

    _phase = PowerState.COOLING


class TurnedOffTrigger(PhaseTrigger):
    """The projector has reached standby."""

    _phase = PowerState.STANDBY


class FaultTrigger(Trigger):
    """Fires once for each fault that arises, whether or not its entity is enabled."""

    @override
    @classmethod
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        config = cast(ConfigType, FAULT_SCHEMA(config))
        names = await translation.async_get_translations(hass, "en", "entity", {DOMAIN})
        # A misspelt fault would otherwise never fire, and nobody would notice.
        for fault in config[CONF_OPTIONS].get(CONF_FAULTS, ()):
            if _name_key(fault) not in names:
                raise vol.Invalid(f"No projector has the fault {fault}")
        return config

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}
        self._faults = (config.options or {}).get(CONF_FAULTS)

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        hass = self._hass

        @callback
        def handle(entry_id: str, fault: str) -> None:
            if self._faults and fault not in self._faults:
                return
            if not (entity := _targeted_entity(hass, self._target, entry_id)):
                return
            language = hass.config.language
            names = translation.async_get_cached_translations(hass, language, "entity", DOMAIN)
            data = {
                ATTR_ENTITY_ID: entity.entity_id,
                ATTR_DEVICE_ID: entity.device_id,
                ATTR_FAULT: fault,
                ATTR_FAULT_NAME: names.get(_name_key(fault), fault),
            }
            run_action(data, f"fault {fault} of {entity.entity_id}")

        return async_dispatcher_connect(hass, SIGNAL_FAULT, handle)


class CommandFailedTrigger(Trigger):
    """Fires when a power command or a write is given up after its caller has gone."""

    @override
    @classmethod
    async def async_validate_config(cls, hass: HomeAssistant, config: ConfigType) -> ConfigType:
        return cast(ConfigType, TARGET_SCHEMA(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        super().__init__(hass, config)
        self._target = config.target or {}

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def handle(entry_id: str, details: Mapping[str, str | None]) -> None:
            if entity := _targeted_entity(self._hass, self._target, entry_id):
                data = {ATTR_ENTITY_ID: entity.entity_id, ATTR_DEVICE_ID: entity.device_id}
                run_action({**data, **details}, f"failed command of {entity.entity_id}")

        return async_dispatcher_connect(self._hass, SIGNAL_COMMAND_FAILED, handle)


TRIGGERS: dict[str, type[Trigger]] = {
    "started_warming": StartedWarmingTrigger,
    "ready": ReadyTrigger,
    "started_cooling": StartedCoolingTrigger,
    "turned_off": TurnedOffTrigger,
    "fault": FaultTrigger,
    "command_failed": CommandFailedTrigger,
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return TRIGGERS

"""What every intent does: find the projector that is meant, and say what went wrong."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.media_player import MediaPlayerDeviceClass
from homeassistant.const import (
    Platform,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import (
    config_validation as cv,
    entity_registry as er,
    intent,
    service,
)
import voluptuous as vol

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..permissions import Permissions
from ..protocol import Projector
from .speech import spoken_error

TARGET_SLOTS = {
    vol.Optional("name"): intent.non_empty_string,
    vol.Optional("preferred_area_id"): cv.string,
}


@dataclass(frozen=True)
class Request:
    """What was said, and the projector that it is meant for."""

    slots: Mapping[str, Any]
    language: str
    player: State
    entry: ProjectorConfigEntry
    permissions: Permissions

    @property
    def projector(self) -> Projector:
        """Return the projector itself."""
        return self.entry.runtime_data.projector


class ProjectorIntent(intent.IntentHandler, ABC):
    """Finds the projector, and answers or says what went wrong."""

    title: str
    own_slots: Mapping[Any, Any] = {}
    read_only = False
    idempotent = True

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return {**TARGET_SLOTS, **self.own_slots}

    @abstractmethod
    def suits(self, projector: Projector) -> bool:
        """Tell whether a projector has what this intent is about."""

    @abstractmethod
    async def _answer(self, intent_obj: intent.Intent, request: Request) -> dict[str, Any]:
        """Meet a request and return the answer's slots, or raise an error fit to be spoken."""

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        hass, slots = intent_obj.hass, self.async_validate_slots(intent_obj.slots)
        player, entry_id = _match_projector(intent_obj, slots)
        response = intent_obj.create_response()
        try:
            entry = service.async_get_config_entry(hass, DOMAIN, entry_id)
            permissions = await Permissions.of(hass, entry, intent_obj.context)
            request = Request(slots, intent_obj.language, player, entry, permissions)
            response.async_set_speech_slots(await self._answer(intent_obj, request))
        except HomeAssistantError as error:
            # An IntentHandleError would be spoken as "An unexpected error occurred".
            reason = await spoken_error(hass, intent_obj.language, error)
            response.async_set_error(intent.IntentResponseErrorCode.FAILED_TO_HANDLE, reason)
            return response
        if self.read_only:
            response.response_type = intent.IntentResponseType.QUERY_ANSWER
        target = intent.IntentResponseTarget(
            type=intent.IntentResponseTargetType.ENTITY, name=player.name, id=player.entity_id
        )
        response.async_set_results([target])
        return response


def projector_players(hass: HomeAssistant) -> dict[str, str]:
    """Return the entity id of each projector's media player, with its config entry's id."""
    entities = map(
        er.async_get(hass).async_get, hass.states.async_entity_ids(Platform.MEDIA_PLAYER)
    )
    return {
        entity.entity_id: entity.config_entry_id
        for entity in entities
        if entity and entity.platform == DOMAIN and entity.config_entry_id
    }


def _match_projector(intent_obj: intent.Intent, slots: Mapping[str, Any]) -> tuple[State, str]:
    """Return the one exposed media player that is meant, and its config entry's id."""
    hass = intent_obj.hass
    players, entry_ids = hass.states.async_all(Platform.MEDIA_PLAYER), projector_players(hass)
    constraints = intent.MatchTargetsConstraints(
        name=slots.get("name", {}).get("value"),
        device_classes={MediaPlayerDeviceClass.PROJECTOR},
        assistant=intent_obj.assistant,
        single_target=True,
    )
    preferences = intent.MatchTargetsPreferences(slots.get("preferred_area_id", {}).get("value"))
    # Given no states at all, the matcher would search every entity.
    result = intent.MatchTargetsResult(False, intent.MatchFailedReason.DEVICE_CLASS)
    if ours := [player for player in players if player.entity_id in entry_ids]:
        result = intent.async_match_targets(hass, constraints, preferences, ours)
    if not result.is_match:
        raise intent.MatchFailedError(result, constraints, preferences)
    return result.states[0], entry_ids[result.states[0].entity_id]


def unsupported(request: Request) -> ServiceValidationError:
    """Return the error for a projector that lacks what was asked for."""
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key="not_supported",
        translation_placeholders={"name": request.player.name},
    )

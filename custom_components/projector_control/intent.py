"""Voice commands that the built-in intents lack. Their sentences are in bundled/."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, override

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components.media_player import MediaPlayerDeviceClass, MediaPlayerEntityFeature
from homeassistant.const import (
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    ATTR_SUPPORTED_FEATURES,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
from homeassistant.helpers import (
    config_validation as cv,
    entity_registry as er,
    intent,
    service,
    translation,
)
import voluptuous as vol

from .actions.settings import ATTR_SETTING, ATTR_VALUE
from .const import DOMAIN
from .coordinator import ProjectorConfigEntry
from .errors import translated
from .failed_commands import async_report_failure
from .permissions import Permissions
from .protocol import CommandKind, FailedCommand, PowerState
from .protocol.errors import ClosedError, NoReplyError
from .protocol.settings import Choice
from .sources import Sources, plain

# Long enough to learn that a projector is off or silent, which must be said aloud.
ANSWER_TIME = 30.0
# Home Assistant's own text for this error is only the name of its class.
NOT_ALLOWED = "You do not have permission to do that"

TARGET_SLOTS = {
    vol.Optional("name"): intent.non_empty_string,
    vol.Optional("preferred_area_id"): cv.string,
}
# The sentences split a final number off, so that each language's number words are understood.
OPTION_SLOTS = {
    vol.Required("option"): intent.non_empty_string,
    vol.Optional("number"): vol.Coerce(int),
}


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents."""
    for handler in (SelectSource, SelectPictureMode, SetPictureMute, StepVolume):
        intent.async_register(hass, handler())


@dataclass(frozen=True)
class Request:
    """What was said, and the projector that it is meant for."""

    slots: Mapping[str, Any]
    language: str
    player: State
    entry: ProjectorConfigEntry


@dataclass(frozen=True)
class Command:
    """The action that meets a request, and what the answer calls its value."""

    domain: str
    action: str
    data: dict[str, Any]
    label: str = ""


class ProjectorIntent(intent.IntentHandler, ABC):
    """Finds the projector, runs one action on it, and says how that went."""

    own_slots: Mapping[Any, Any]
    # The setting that it writes. None if it calls an action of the media player.
    setting_key: str | None = None

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return {**TARGET_SLOTS, **self.own_slots}

    @abstractmethod
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        """Return the action to run, or raise an error that is fit to be spoken."""

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        hass, slots = intent_obj.hass, self.async_validate_slots(intent_obj.slots)
        player, entry_id = _match_projector(intent_obj, slots)
        response = intent_obj.create_response()
        try:
            entry = service.async_get_config_entry(hass, DOMAIN, entry_id)
            # The action checks too, but during warm-up the answer does not wait for it.
            permissions = await Permissions.of(hass, entry, intent_obj.context)
            permissions.require(POLICY_CONTROL, self.setting_key)
            command = await self._command(hass, Request(slots, intent_obj.language, player, entry))
            done = await _run(intent_obj, entry, command)
        except HomeAssistantError as error:
            # An IntentHandleError would be spoken as "An unexpected error occurred".
            reason = (
                NOT_ALLOWED if isinstance(error, Unauthorized) else str(error).replace("_", " ")
            )
            response.async_set_error(intent.IntentResponseErrorCode.FAILED_TO_HANDLE, reason)
            return response
        target = intent.IntentResponseTarget(
            type=intent.IntentResponseTargetType.ENTITY, name=player.name, id=player.entity_id
        )
        response.async_set_results([target])
        response.async_set_speech_slots({"label": command.label, "waiting": not done})
        return response


class SelectSource(ProjectorIntent):
    """Switches to a source by the user's name for it, the unit's, or its key."""

    intent_type = "ProjectorSelectSource"
    description = "Switches a projector to a source"
    setting_key = "source"
    own_slots = OPTION_SLOTS

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        projector = request.entry.runtime_data.projector
        choice = _choice(request, "source")
        shown = await _option_names(
            hass, request, "media_player.media_player.state_attributes.source", choice
        )
        sources = Sources(projector, request.entry.options)
        # A name of the user's or the unit's goes before the translation of a key.
        labels = shown | {key: name for key, name in sources.names.items() if name != key}
        spellings = _spellings(request.slots)
        key = next(filter(None, map(sources.key_for, spellings)), None)
        if not (key := key or _find(spellings, shown | dict(choice.labels))):
            offered = (labels[key] for key in labels if sources.names[key] in sources.offered)
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="unknown_source",
                translation_placeholders={"value": spellings[0], "allowed": ", ".join(offered)},
            )
        return _set(request, "source", key, labels[key])


class SelectPictureMode(ProjectorIntent):
    """Chooses a picture mode by its display name or its key."""

    intent_type = "ProjectorSelectPictureMode"
    description = "Chooses a projector's picture mode"
    setting_key = "picture_mode"
    own_slots = OPTION_SLOTS

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        choice = _choice(request, "picture_mode")
        labels = await _option_names(hass, request, "select.picture_mode", choice)
        spellings = _spellings(request.slots)
        if not (key := _find(spellings, labels)):
            offered = (labels[key] for key in choice.selectable)
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="unknown_picture_mode",
                translation_placeholders={"value": spellings[0], "allowed": ", ".join(offered)},
            )
        return _set(request, "picture_mode", key, labels[key])


class SetPictureMute(ProjectorIntent):
    """Blanks the picture, or brings it back."""

    intent_type = "ProjectorSetPictureMute"
    description = "Blanks a projector's picture, or shows it again"
    setting_key = "picture_mute"
    own_slots = {vol.Required("muted"): cv.boolean}  # noqa: RUF012

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        if "picture_mute" not in request.entry.runtime_data.projector.settings:
            raise _unsupported(request)
        return _set(request, "picture_mute", request.slots["muted"]["value"])


class StepVolume(ProjectorIntent):
    """Steps the volume. The built-in intent passes over a player with no known maximum."""

    intent_type = "ProjectorStepVolume"
    description = "Turns a projector's volume up or down by one step"
    own_slots = {vol.Required("direction"): vol.In(("up", "down"))}  # noqa: RUF012

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        player = request.player
        if not player.attributes[ATTR_SUPPORTED_FEATURES] & MediaPlayerEntityFeature.VOLUME_STEP:
            raise _unsupported(request)
        if player.state == STATE_UNAVAILABLE:
            # An entity's action would skip it without a word.
            raise translated(HomeAssistantError, NoReplyError())
        action = f"volume_{request.slots['direction']['value']}"
        return Command(Platform.MEDIA_PLAYER, action, {ATTR_ENTITY_ID: player.entity_id})


def _match_projector(intent_obj: intent.Intent, slots: Mapping[str, Any]) -> tuple[State, str]:
    """Return the one exposed media player that is meant, and its config entry's id."""
    hass = intent_obj.hass
    registry = er.async_get(hass)
    players = hass.states.async_all(Platform.MEDIA_PLAYER)
    entry_ids = {
        entity.entity_id: entity.config_entry_id
        for entity in (registry.async_get(player.entity_id) for player in players)
        if entity and entity.platform == DOMAIN and entity.config_entry_id
    }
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


async def _run(intent_obj: intent.Intent, entry: ProjectorConfigEntry, command: Command) -> bool:
    """Run a command, and tell whether it is done. One that waits for warm-up is left to run."""
    hass = intent_obj.hass
    call = hass.services.async_call(
        command.domain, command.action, command.data, blocking=True, context=intent_obj.context
    )
    task = entry.async_create_background_task(hass, call, intent_obj.intent_type)
    state = entry.runtime_data.data
    warming = state.reachable and state.power is PowerState.WARMING
    await asyncio.wait([task], timeout=0 if warming else ANSWER_TIME)
    if not task.done():
        task.add_done_callback(partial(_report_late_failure, hass, entry, command))
        return False
    if task.cancelled():
        raise translated(HomeAssistantError, ClosedError())
    task.result()
    return True


def _report_late_failure(
    hass: HomeAssistant, entry: ProjectorConfigEntry, command: Command, task: asyncio.Task[Any]
) -> None:
    error = ClosedError() if task.cancelled() else task.exception()
    if isinstance(error, Exception):
        # Only the volume goes through the media player.
        key = command.data.get(ATTR_SETTING, "volume")
        async_report_failure(hass, entry, FailedCommand(CommandKind.WRITE, error, key))


def _set(request: Request, key: str, value: object, label: str = "") -> Command:
    # Not through the setting's entity, which may be disabled.
    device_id = request.entry.runtime_data.device_id
    data = {ATTR_DEVICE_ID: device_id, ATTR_SETTING: key, ATTR_VALUE: value}
    return Command(DOMAIN, "set_setting", data, label)


def _unsupported(request: Request) -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN,
        translation_key="not_supported",
        translation_placeholders={"name": request.player.name},
    )


def _choice(request: Request, key: str) -> Choice:
    setting = request.entry.runtime_data.projector.settings.get(key)
    if not (isinstance(setting, Choice) and setting.writable):
        raise _unsupported(request)
    return setting


async def _option_names(
    hass: HomeAssistant, request: Request, path: str, choice: Choice
) -> dict[str, str]:
    """Return each option's display name in the language spoken."""
    names = await translation.async_get_translations(hass, request.language, "entity", {DOMAIN})
    prefix = f"component.{DOMAIN}.entity.{path}.state"
    return {key: names.get(f"{prefix}.{key}", key) for key in choice.options}


def _spellings(slots: Mapping[str, Any]) -> list[str]:
    """Return the name as it was said ("Xbox One"), then with its number in digits ("HDMI 1")."""
    option = slots["option"]["value"].strip()
    if not (number := slots.get("number")):
        return [option]
    return [f"{option} {end}" for end in (number.get("text", number["value"]), number["value"])]


def _find(spellings: list[str], names: Mapping[str, str]) -> str | None:
    """Find an option by its name or its key."""
    # Punctuation is all that sets "HDR10+" apart from "HDR10", so an exact name goes first.
    exact = {name.casefold(): key for key, name in names.items()}
    loose = {plain(name): key for key, name in names.items()} | {plain(key): key for key in names}
    found = (exact.get(said.casefold()) or loose.get(plain(said)) for said in spellings)
    return next(filter(None, found), None)

"""The intents that change something."""

from abc import abstractmethod
import asyncio
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, override

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import (
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    STATE_UNAVAILABLE,
    Platform,
)
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import (
    config_validation as cv,
    intent,
)
import voluptuous as vol

from ..actions.settings import ATTR_SETTING, ATTR_VALUE
from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..errors import translated
from ..failed_commands import async_report_failure
from ..permissions import Permissions
from ..protocol import CommandKind, FailedCommand, PowerState, Projector
from ..protocol.errors import ClosedError, NoReplyError
from ..protocol.settings import Choice
from ..sources import Sources, plain
from .base import ProjectorIntent, Request, unsupported
from .speech import option_names, source_labels

# Long enough to learn that a projector is off or silent, which must be said aloud.
ANSWER_TIME = 30.0
# A lens can travel for a minute before the projector confirms it.
LENS_ANSWER_TIME = 10.0

# The sentences split a final number off, so that each language's number words are understood.
OPTION_SLOTS = {
    vol.Required("option", description="The name, such as 'HDMI 1'"): intent.non_empty_string,
    vol.Optional("number", description="A number that ends the name"): vol.Coerce(int),
}


@dataclass(frozen=True)
class Command:
    """The action that meets a request, and what the answer calls its value."""

    domain: str
    action: str
    data: dict[str, Any]
    label: str = ""
    answer_time: float = ANSWER_TIME


class CommandIntent(ProjectorIntent):
    """Runs one action, and tells whether it is done or waiting."""

    setting_key: str

    @override
    def suits(self, projector: Projector) -> bool:
        setting = projector.settings.get(self.setting_key)
        return setting is not None and setting.writable

    @abstractmethod
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        """Return the action to run."""

    def _require_permission(self, permissions: Permissions) -> None:
        permissions.require(POLICY_CONTROL, self.setting_key)

    @override
    async def _answer(self, intent_obj: intent.Intent, request: Request) -> dict[str, Any]:
        # The action checks too, but during warm-up the answer does not wait for it.
        self._require_permission(request.permissions)
        if not self.suits(request.projector):
            raise unsupported(request)
        command = await self._command(intent_obj.hass, request)
        done = await _run(intent_obj, request.entry, command)
        return {"label": command.label, "waiting": not done}


class SelectSource(CommandIntent):
    """Switches to a source by the user's name for it, the unit's, or its key."""

    intent_type = "ProjectorSelectSource"
    title = "Select source"
    description = "Switches a projector to a source"
    setting_key = "source"
    own_slots = OPTION_SLOTS

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        choice = _choice(request, "source")
        shown = await option_names(hass, request.language, choice)
        sources = Sources(request.projector, request.entry.options)
        labels = source_labels(sources, shown)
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


class SelectPictureMode(CommandIntent):
    """Chooses a picture mode by its display name or its key."""

    intent_type = "ProjectorSelectPictureMode"
    title = "Select picture mode"
    description = "Chooses a projector's picture mode"
    setting_key = "picture_mode"
    own_slots = OPTION_SLOTS

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        choice = _choice(request, "picture_mode")
        labels = await option_names(hass, request.language, choice)
        spellings = _spellings(request.slots)
        if not (key := _find(spellings, labels)):
            offered = (labels[key] for key in choice.selectable)
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="unknown_picture_mode",
                translation_placeholders={"value": spellings[0], "allowed": ", ".join(offered)},
            )
        return _set(request, "picture_mode", key, labels[key])


class SelectLensMemory(CommandIntent):
    """Loads a lens memory by its number or its name."""

    intent_type = "ProjectorSelectLensMemory"
    title = "Load lens memory"
    description = "Moves a projector's lens to a stored position, given by its number or its name"
    setting_key = "lens_memory"
    own_slots = {  # noqa: RUF012
        vol.Optional("option", description="The memory's name"): intent.non_empty_string,
        vol.Optional("number", description="The memory's number"): vol.Coerce(int),
    }

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        choice = _choice(request, "lens_memory")
        labels = await option_names(hass, request.language, choice) | dict(choice.labels)
        spellings = _spellings(request.slots)
        if not (key := _find([*spellings, f"memory {spellings[-1]}"], labels)):
            offered = (labels[key] for key in choice.selectable)
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="unknown_lens_memory",
                translation_placeholders={"value": spellings[0], "allowed": ", ".join(offered)},
            )
        return replace(_set(request, "lens_memory", key, labels[key]), answer_time=LENS_ANSWER_TIME)


class SetPictureMute(CommandIntent):
    """Blanks the picture, or brings it back."""

    intent_type = "ProjectorSetPictureMute"
    title = "Blank picture"
    description = "Blanks a projector's picture, or shows it again"
    setting_key = "picture_mute"
    own_slots = {vol.Required("muted"): cv.boolean}  # noqa: RUF012

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        return _set(request, "picture_mute", request.slots["muted"]["value"])


class StepVolume(CommandIntent):
    """Steps the volume. The built-in intent passes over a player with no known maximum."""

    intent_type = "ProjectorStepVolume"
    title = "Step volume"
    description = "Turns a projector's volume up or down by one step"
    own_slots = {vol.Required("direction"): vol.In(("up", "down"))}  # noqa: RUF012
    setting_key = "volume"
    idempotent = False

    @override
    def suits(self, projector: Projector) -> bool:
        return "volume" in projector.settings or "volume_up" in projector.settings

    @override
    def _require_permission(self, permissions: Permissions) -> None:
        # The step is an action of the media player.
        permissions.require(POLICY_CONTROL)

    @override
    async def _command(self, hass: HomeAssistant, request: Request) -> Command:
        player = request.player
        if player.state == STATE_UNAVAILABLE:
            # An entity's action would skip it without a word.
            raise translated(HomeAssistantError, NoReplyError())
        direction = request.slots["direction"]["value"]
        data = {ATTR_ENTITY_ID: player.entity_id}
        return Command(Platform.MEDIA_PLAYER, f"volume_{direction}", data, direction)


async def _run(intent_obj: intent.Intent, entry: ProjectorConfigEntry, command: Command) -> bool:
    """Run a command, and tell whether it is done. One that waits for warm-up is left to run."""
    hass = intent_obj.hass
    call = hass.services.async_call(
        command.domain, command.action, command.data, blocking=True, context=intent_obj.context
    )
    task = entry.async_create_background_task(hass, call, intent_obj.intent_type)
    state = entry.runtime_data.data
    warming = state.reachable and state.power is PowerState.WARMING
    await asyncio.wait([task], timeout=0 if warming else command.answer_time)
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


def _choice(request: Request, key: str) -> Choice:
    setting = request.entry.runtime_data.projector.settings.get(key)
    if not (isinstance(setting, Choice) and setting.writable):
        raise unsupported(request)
    return setting


def _spellings(slots: Mapping[str, Any]) -> list[str]:
    """Return the name as it was said ("Xbox One"), then with its number in digits ("HDMI 1")."""
    option = slots.get("option", {}).get("value", "").strip()
    if not (number := slots.get("number")):
        return [option]
    return [
        f"{option} {end}".strip() for end in (number.get("text", number["value"]), number["value"])
    ]


def _find(spellings: list[str], names: Mapping[str, str]) -> str | None:
    """Find an option by its name or its key."""
    # Punctuation is all that sets "HDR10+" apart from "HDR10", so an exact name goes first.
    exact = {name.casefold(): key for key, name in names.items()}
    loose = {plain(name): key for key, name in names.items()} | {plain(key): key for key in names}
    found = (exact.get(said.casefold()) or loose.get(plain(said)) for said in spellings)
    return next(filter(None, found), None)

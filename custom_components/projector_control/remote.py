"""The keys of the remote control."""

import asyncio
from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    DEFAULT_NUM_REPEATS,
    RemoteEntity,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN
from .coordinator import ProjectorConfigEntry, ProjectorCoordinator
from .entity import ProjectorEntity, async_add_group_entity, platform_of
from .errors import translated, translated_errors
from .protocol import Projector
from .protocol.errors import TooManyKeysError
from .protocol.settings import Setting

# The link does the queueing, and a key that waits must not hold up a power command.
PARALLEL_UPDATES = 0

ATTR_COMMANDS = "commands"
MOST_PRESSES = 100

# What other remotes call the same key. A projector's own key of that name comes first.
SYNONYMS = (
    ("enter", "ok", "select", "center", "dpad_center"),
    ("back", "return", "exit", "escape", "esc"),
    ("info", "information"),
    ("input", "source"),
    *(
        (way, f"cursor_{way}", f"arrow_{way}", f"dpad_{way}")
        for way in ("up", "down", "left", "right")
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProjectorConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a remote, if the projector takes keys."""
    async_add_group_entity(entry, async_add_entities, _is_command, ProjectorRemote)


def _is_command(setting: Setting) -> bool:
    return platform_of(setting) is Platform.REMOTE


def _commands(projector: Projector) -> dict[str, str]:
    # A key ends in "_key" only to set it apart from the setting of the same name.
    return {
        key.removesuffix("_key"): key
        for key, setting in projector.settings.items()
        if _is_command(setting)
    }


class ProjectorRemote(ProjectorEntity, RemoteEntity):
    """Presses keys."""

    _unrecorded_attributes = frozenset({ATTR_COMMANDS})

    def __init__(self, coordinator: ProjectorCoordinator) -> None:
        super().__init__(coordinator, "remote")

    @property
    @override
    def is_on(self) -> bool | None:
        power = self.coordinator.data.power
        return None if power is None else power.is_on

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        return {ATTR_COMMANDS: list(_commands(self.projector))}

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with translated_errors():
            await self.projector.turn_on()

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        with translated_errors():
            await self.projector.turn_off()

    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        # Half a sequence would leave the menu in an unknown place, so check them all first.
        keys = [self._key_for(name) for name in command]
        repeats = kwargs.get(ATTR_NUM_REPEATS, DEFAULT_NUM_REPEATS)
        if (count := len(keys) * repeats) > MOST_PRESSES:
            raise translated(
                ServiceValidationError, TooManyKeysError(count=count, limit=MOST_PRESSES)
            )
        for position, key in enumerate(keys * repeats):
            if position:
                await asyncio.sleep(kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS))
            await self._write(key)

    def _key_for(self, name: str) -> str:
        commands = _commands(self.projector)
        typed = name.strip().lower().replace(" ", "_").removesuffix("_key")
        synonyms = next((group for group in SYNONYMS if typed in group), ())
        for candidate in (typed, *synonyms):
            if candidate in commands:
                return commands[candidate]
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="unknown_command",
            translation_placeholders={"command": name, "allowed": ", ".join(commands)},
        )

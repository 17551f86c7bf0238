"""Home Assistant's entity permissions, for actions and intents that name a setting.

A setting is judged on the entity that offers it, and on the media player if none does. The entity
comes from the registry, so it counts while it is disabled or hidden too.
"""

from dataclasses import dataclass
from typing import Self

from homeassistant.auth.models import User
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er

from .const import DOMAIN
from .coordinator import ProjectorConfigEntry
from .entity import platform_of


@dataclass(frozen=True)
class Permissions:
    """What one caller may do with one projector."""

    hass: HomeAssistant
    entry: ProjectorConfigEntry
    context: Context
    # None for an automation, which only an administrator can write.
    user: User | None

    @classmethod
    async def of(cls, hass: HomeAssistant, entry: ProjectorConfigEntry, context: Context) -> Self:
        """Look up the user behind a call."""
        if not context.user_id:
            return cls(hass, entry, context, None)
        if (user := await hass.auth.async_get_user(context.user_id)) is None:
            raise UnknownUser(context=context)
        return cls(hass, entry, context, user)

    def allows(self, policy: str, key: str | None = None) -> bool:
        """Tell whether the caller may read or control a setting, or else the media player."""
        if self.user is None or self.user.is_admin:
            return True
        if entity_id := self._entity_id(key):
            return self.user.permissions.check_entity(entity_id, policy)
        # Deleting an entity must not open its setting to more users.
        return self.user.permissions.access_all_entities(policy)

    def require(self, policy: str, key: str | None = None) -> None:
        """Raise Unauthorized unless `allows` says yes."""
        if not self.allows(policy, key):
            raise Unauthorized(self.context, entity_id=self._entity_id(key), permission=policy)

    def require_administrator(self) -> None:
        """Raise Unauthorized for a user who is not an administrator."""
        if self.user is not None and not self.user.is_admin:
            raise Unauthorized(self.context)

    def _entity_id(self, key: str | None) -> str | None:
        setting = self.entry.runtime_data.projector.settings.get(key) if key else None
        platform = (platform_of(setting) if setting else None) or Platform.MEDIA_PLAYER
        if key == "power_state":
            platform = Platform.SENSOR
        # These two stand for many settings, and have their platform's name as their key.
        entity_key = platform if platform in (Platform.MEDIA_PLAYER, Platform.REMOTE) else key
        unique_id = f"{self.entry.entry_id}_{entity_key}"
        return er.async_get(self.hass).async_get_entity_id(platform, DOMAIN, unique_id)

"""Which projectors the target of a trigger or a condition stands for."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv, entity_registry as er

from .const import DOMAIN


def targeted_projectors(
    hass: HomeAssistant, target: Mapping[str, Any], entity_ids: Iterable[str]
) -> dict[str | None, er.RegistryEntry]:
    """Pick out, by config entry, the media players and what the target names outright."""
    named = cv.ensure_list(target.get(ATTR_ENTITY_ID))
    return {
        entity.config_entry_id: entity
        for entity in map(er.async_get(hass).async_get, sorted(entity_ids))
        if entity
        and entity.platform == DOMAIN
        and (entity.domain == Platform.MEDIA_PLAYER or entity.entity_id in named)
    }

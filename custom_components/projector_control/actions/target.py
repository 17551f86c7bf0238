"""Which projectors an action's target stands for."""

from homeassistant.const import (
    ATTR_AREA_ID,
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    ATTR_FLOOR_ID,
    ATTR_LABEL_ID,
)
from homeassistant.core import ServiceCall
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import (
    config_validation as cv,
    device_registry as dr,
    entity_registry as er,
    service,
)
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids
import voluptuous as vol

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry

_IDS = vol.All(cv.ensure_list, [cv.string])
# Not Home Assistant's own fields, in which `entity_id: all` would reach every projector.
TARGET_SCHEMA = vol.Schema(
    {
        vol.Optional(ATTR_ENTITY_ID): cv.entity_ids,
        vol.Optional(ATTR_DEVICE_ID): _IDS,
        vol.Optional(ATTR_AREA_ID): _IDS,
        vol.Optional(ATTR_FLOOR_ID): _IDS,
        vol.Optional(ATTR_LABEL_ID): _IDS,
    }
)


def called_entry(call: ServiceCall) -> ProjectorConfigEntry:
    """Return the loaded entry of the one projector in the target."""
    entry_ids = _entry_ids(call)
    if len(entry_ids) > 1:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="several_projectors",
            translation_placeholders={"count": str(len(entry_ids))},
        )
    return service.async_get_config_entry(call.hass, DOMAIN, entry_ids[0])


def called_entries(call: ServiceCall) -> list[ProjectorConfigEntry]:
    """Return the loaded entry of each projector in the target. There is at least one."""
    return [service.async_get_config_entry(call.hass, DOMAIN, each) for each in _entry_ids(call)]


def _entry_ids(call: ServiceCall) -> list[str]:
    """Find the projectors. What is named outright must be one, while an area may hold anything."""
    hass, entities = call.hass, er.async_get(call.hass)
    found = {
        service.async_get_device_and_config_entry(hass, DOMAIN, device_id)[1].entry_id
        for device_id in call.data.get(ATTR_DEVICE_ID, ())
    }
    selected = async_extract_referenced_entity_ids(hass, TargetSelection(call.data))
    reached = selected.referenced | selected.indirectly_referenced
    # A group is not among what is reached: its members are.
    named = reached.intersection(call.data.get(ATTR_ENTITY_ID, ()))
    for entry in hass.config_entries.async_entries(DOMAIN):
        own = {e.entity_id for e in er.async_entries_for_config_entry(entities, entry.entry_id)}
        # The device counts too, so that hiding its entities takes no projector out of an area.
        devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
        is_reached = own & reached or selected.referenced_devices & {each.id for each in devices}
        if own & named or (is_reached and not entry.disabled_by):
            found.add(entry.entry_id)
        named -= own
    if named:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="not_a_projector",
            translation_placeholders={"entity_id": min(named)},
        )
    if not found:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_projector_in_target"
        )
    return sorted(found)

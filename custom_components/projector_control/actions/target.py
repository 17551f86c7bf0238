"""Which projectors an action's target stands for."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, CONF_EXCLUDE
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import (
    config_validation as cv,
    device_registry as dr,
    entity_registry as er,
    service,
)
from homeassistant.helpers.group import expand_entity_ids
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids
import voluptuous as vol

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry

# Not ENTITY_SERVICE_FIELDS, in which `entity_id: all` would reach every projector.
TARGET_SCHEMA = vol.Schema(cv.TARGET_FIELDS).extend(
    # A template turns an id that has only digits into a number.
    {vol.Optional(ATTR_DEVICE_ID): vol.All(cv.ensure_list, [cv.string])}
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
    hass = call.hass
    found = _named(hass, call.data) | _reached(hass, call.data)
    # Home Assistant would take out one entity, and the others would still stand for the projector.
    found -= _reached(hass, call.data.get(CONF_EXCLUDE, {}))
    if not found:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_projector_in_target"
        )
    return sorted(found)


def _named(hass: HomeAssistant, target: Mapping[str, Any]) -> set[str]:
    """Return the entries of the devices and entities named outright, which must be projectors."""
    found = {
        service.async_get_device_and_config_entry(hass, DOMAIN, device_id)[1].entry_id
        for device_id in target.get(ATTR_DEVICE_ID, ())
    }
    for entity_id in target.get(ATTR_ENTITY_ID, ()):
        entity = er.async_get(hass).async_get(entity_id)
        is_group = entity_id not in expand_entity_ids(hass, [entity_id])
        if entity and entity.platform == DOMAIN and entity.config_entry_id:
            found.add(entity.config_entry_id)
        elif not is_group:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="not_a_projector",
                translation_placeholders={"entity_id": entity_id},
            )
    return found


def _reached(hass: HomeAssistant, target: Mapping[str, Any]) -> set[str]:
    """Return the entries that have a device or an entity in a target, which may hold anything."""
    selected = async_extract_referenced_entity_ids(hass, TargetSelection(dict(target)))
    entity_ids = selected.referenced | selected.indirectly_referenced
    found = set()
    for entry in hass.config_entries.async_entries(DOMAIN, include_disabled=False):
        entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
        # The device counts too, so that hiding its entities takes no projector out of an area.
        devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
        if any(each.entity_id in entity_ids for each in entities) or any(
            each.id in selected.referenced_devices for each in devices
        ):
            found.add(entry.entry_id)
    return found

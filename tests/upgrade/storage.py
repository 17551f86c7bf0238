"""Starts the test's Home Assistant from stored files, as a real one starts."""

from homeassistant.helpers import (
    area_registry,
    category_registry,
    device_registry,
    entity_registry,
    floor_registry,
    issue_registry,
    label_registry,
    restore_state,
)

STORES = (
    "core.config_entries",
    "core.device_registry",
    "core.entity_registry",
    "core.restore_state",
)


async def load_stores(hass):
    """Load what `hass_storage` holds. The `load_registries` fixture must be False."""
    await hass.config_entries.async_initialize()
    device_registry.async_setup(hass)
    for registry in (
        area_registry,
        category_registry,
        floor_registry,
        label_registry,
        device_registry,
        entity_registry,
        issue_registry,
    ):
        await registry.async_load(hass)
    await restore_state.async_get(hass).async_load()

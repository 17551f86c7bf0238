"""Installs the blueprints and sentences, which Home Assistant reads only from its own folders.

A file is ours while its checksum is one that a release has shipped, whoever copied it there. Only
such a file is ever replaced or removed. The store lists the files that the folder has had, so that
one which the user deletes does not come back.
"""

import asyncio
from collections.abc import Iterator
import logging
from pathlib import Path

from homeassistant.components import blueprint
from homeassistant.components.blueprint.errors import BlueprintInUse
from homeassistant.config import async_hass_config_yaml
from homeassistant.const import CONF_PATH, SERVICE_RELOAD
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from . import files

_LOGGER = logging.getLogger(__name__)

STORAGE_KEY = f"{DOMAIN}.bundled"
CONVERSATION = "conversation"


async def async_install_bundled(hass: HomeAssistant) -> None:
    """Bring the files up to date, and have Home Assistant read those that changed.

    Call this after start-up: Home Assistant adds its example blueprints only to a missing folder.
    """
    async with _lock(hass):
        if not _has_projectors(hass):
            return
        store = _store(hass)
        seen = set((await store.async_load() or {}).get("seen", ()))
        done = await hass.async_add_executor_job(files.install, Path(hass.config.path()), seen)
        if done.present - seen:
            await store.async_save({"seen": sorted(seen | done.present)})
        changed = done.updated | await _remove(hass, retired_only=True)
        if done.created:
            # A new blueprint is listed at once. Only what failed for want of it needs a reload.
            configured = await _configured_blueprints(hass) or set()
            changed |= {name for name in done.created if _needs_reload(name, configured)}
    await _reload(hass, changed)


async def async_remove_bundled(hass: HomeAssistant) -> None:
    """Once the last projector is gone, remove the files that are neither edited nor in use."""
    async with _lock(hass):
        if _has_projectors(hass):
            return
        removed = await _remove(hass, retired_only=False)
        await _store(hass).async_remove()
    await _reload(hass, {name for name in removed if name.startswith(files.SENTENCES)})


async def _remove(hass: HomeAssistant, *, retired_only: bool) -> set[str]:
    """Remove unedited files that nothing needs, and return their names."""
    folder, removed = Path(hass.config.path()), set[str]()
    names = await hass.async_add_executor_job(
        lambda: files.unedited(folder, retired_only=retired_only)
    )
    configured = await _configured_blueprints(hass) if names else None
    for name in names:
        try:
            if name.startswith(files.SENTENCES):
                if await hass.async_add_executor_job(files.is_built_on, folder / name):
                    continue
                await hass.async_add_executor_job((folder / name).unlink)
            elif configured is None or _blueprint(name)[1] in configured:
                continue
            else:
                await _remove_blueprint(hass, name)
        except BlueprintInUse:
            continue
        except OSError as error:
            _LOGGER.warning("Could not remove %s: %s", folder / name, error)
            continue
        removed.add(name)
        await hass.async_add_executor_job(files.remove_empty_folders, folder, name)
    return removed


async def _remove_blueprint(hass: HomeAssistant, name: str) -> None:
    domain, path = _blueprint(name)
    loaded: dict[str, blueprint.DomainBlueprints] = hass.data.get(blueprint.DOMAIN, {})
    if domain in loaded:
        await loaded[domain].async_remove_blueprint(path)
        # It would go on remembering the file as missing, even once it is back.
        await loaded[domain].async_reset_cache()
    else:
        await hass.async_add_executor_job(Path(hass.config.path(name)).unlink)


async def _configured_blueprints(hass: HomeAssistant) -> set[str] | None:
    """Return the blueprints that the configuration names, or None if it cannot be read.

    Home Assistant's own check overlooks automations and scripts that are disabled or invalid.
    """
    try:
        return set(_blueprint_paths(await async_hass_config_yaml(hass)))
    except FileNotFoundError:
        return set()
    except OSError, HomeAssistantError:
        return None


def _blueprint_paths(config: object) -> Iterator[str]:
    if isinstance(config, dict):
        if isinstance(used := config.get(blueprint.CONF_USE_BLUEPRINT), dict):
            yield str(used.get(CONF_PATH))
        config = list(config.values())
    if isinstance(config, list):
        for item in config:
            yield from _blueprint_paths(item)


def _blueprint(name: str) -> tuple[str, str]:
    """Return a blueprint's domain, and the path that its users know it by."""
    _, domain, path = name.split("/", 2)
    return domain, path


def _needs_reload(created: str, configured: set[str]) -> bool:
    return created.startswith(files.SENTENCES) or _blueprint(created)[1] in configured


async def _reload(hass: HomeAssistant, names: set[str]) -> None:
    domains = {
        CONVERSATION if name.startswith(files.SENTENCES) else _blueprint(name)[0] for name in names
    }
    for domain in domains:
        if hass.services.has_service(domain, SERVICE_RELOAD):
            try:
                await hass.services.async_call(domain, SERVICE_RELOAD, blocking=True)
            except (OSError, HomeAssistantError) as error:
                _LOGGER.warning("Could not reload %s after changing its files: %s", domain, error)


def _has_projectors(hass: HomeAssistant) -> bool:
    return hass.config_entries.async_has_entries(DOMAIN, include_ignore=False)


@singleton(f"{DOMAIN}_bundled_lock")
def _lock(hass: HomeAssistant) -> asyncio.Lock:
    return asyncio.Lock()


def _store(hass: HomeAssistant) -> Store[dict[str, list[str]]]:
    return Store(hass, 1, STORAGE_KEY)

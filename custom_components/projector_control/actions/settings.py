"""Actions that reach every setting, including those that are too risky for an entity."""

import asyncio
from contextlib import suppress
from typing import Any, cast

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import ATTR_COMMAND
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv, service
import voluptuous as vol

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..entity import platform_of
from ..errors import translated_errors
from ..permissions import Permissions
from ..protocol.errors import InvalidValueError, NotWritableError
from ..protocol.settings import Choice, Risk, Setting
from ..setting_names import find_option, find_setting, setting_name
from ..sources import Sources
from .target import TARGET_SCHEMA, called_entries, called_entry

ATTR_CONFIRM = "confirm"
ATTR_SETTING = "setting"
ATTR_VALUE = "value"

# Not a row of any table, but `get_setting` reads it.
POWER_STATE = "power_state"

GET_SETTING_SCHEMA = TARGET_SCHEMA.extend(
    {vol.Required(ATTR_SETTING): vol.All(cv.string, str.strip, str.lower)}
)
SET_SETTING_SCHEMA = GET_SETTING_SCHEMA.extend(
    {vol.Optional(ATTR_VALUE): cv.match_all, vol.Optional(ATTR_CONFIRM, default=False): cv.boolean}
)
SEND_RAW_SCHEMA = TARGET_SCHEMA.extend({vol.Required(ATTR_COMMAND): cv.string})


@callback
def async_setup_setting_actions(hass: HomeAssistant) -> None:
    """Register the actions."""
    register, only = hass.services.async_register, SupportsResponse.ONLY
    register(DOMAIN, "list_settings", _list_settings, TARGET_SCHEMA, only)
    register(DOMAIN, "get_setting", _get_setting, GET_SETTING_SCHEMA, only)
    register(DOMAIN, "set_setting", _set_setting, SET_SETTING_SCHEMA)
    service.async_register_admin_service(
        hass, DOMAIN, "send_raw", _send_raw, SEND_RAW_SCHEMA, SupportsResponse.OPTIONAL
    )


async def _list_settings(call: ServiceCall) -> ServiceResponse:
    entry = called_entry(call)
    permissions = await Permissions.of(call.hass, entry, call.context)
    settings = entry.runtime_data.projector.settings
    readable = [key for key in settings if permissions.allows(POLICY_READ, key)]
    if not readable:
        permissions.require(POLICY_READ)
    return {"settings": {key: settings[key].describe() for key in readable}}


async def _get_setting(call: ServiceCall) -> ServiceResponse:
    entry = called_entry(call)
    projector, key = entry.runtime_data.projector, _called_key(call, entry)
    (await Permissions.of(call.hass, entry, call.context)).require(POLICY_READ, key)
    with translated_errors():
        if key == POWER_STATE:
            return {"value": (await projector.read_power()).value}
        value = await projector.read(key)
    return {"value": cast(Any, value)}


async def _set_setting(call: ServiceCall) -> None:
    entries, writes = called_entries(call), []
    with translated_errors():
        # A mistake that concerns one projector must leave the others unchanged too.
        for entry in entries:
            setting = await _permitted_setting(call, entry)
            value = _called_value(call, entry, setting)
            if len(entries) > 1:
                _check_for_several(call.hass, setting, value, len(entries))
            writes.append((entry.runtime_data.projector, setting.key, value))
        confirm = call.data[ATTR_CONFIRM]
        outcomes = await asyncio.gather(
            *(projector.write(key, value, confirm=confirm) for projector, key, value in writes),
            return_exceptions=True,
        )
        for outcome in outcomes:
            if isinstance(outcome, BaseException):
                raise outcome


async def _send_raw(call: ServiceCall) -> ServiceResponse:
    projector = called_entry(call).runtime_data.projector
    with translated_errors():
        return {"reply": await projector.send_raw(call.data[ATTR_COMMAND])}


def _called_key(call: ServiceCall, entry: ProjectorConfigEntry) -> str:
    """Return the setting's key, or else what was typed, for the projector to refuse."""
    typed: str = call.data[ATTR_SETTING]
    keys = [*entry.runtime_data.projector.settings, POWER_STATE]
    return find_setting(call.hass, keys, typed) or typed


def _called_value(call: ServiceCall, entry: ProjectorConfigEntry, setting: Setting) -> object:
    """Return the value, with the name of an option or a source replaced by its key."""
    value = call.data.get(ATTR_VALUE)
    if not isinstance(setting, Choice) or value is None:
        return value
    with suppress(InvalidValueError):
        return setting.validate(value)
    sources = Sources(entry.runtime_data.projector, entry.options)
    source = sources.key_for(str(value)) if setting.key == "source" else None
    return source or find_option(call.hass, setting.key, setting.selectable, str(value)) or value


async def _permitted_setting(call: ServiceCall, entry: ProjectorConfigEntry) -> Setting:
    key = _called_key(call, entry)
    permissions = await Permissions.of(call.hass, entry, call.context)
    permissions.require(POLICY_CONTROL, key)
    setting = entry.runtime_data.projector.setting(key)
    if setting.risk is not Risk.NONE:
        permissions.require_administrator()
    return setting


def _check_for_several(hass: HomeAssistant, setting: Setting, value: object, count: int) -> None:
    """Allow on several projectors at once only what their entities allow."""
    if platform_of(setting) is None:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="several_projectors_for_setting",
            translation_placeholders={
                "count": str(count),
                "setting": setting_name(hass, setting.key),
            },
        )
    if not setting.writable:
        raise NotWritableError(setting=setting.key)
    setting.validate(value)

"""Actions that reach every setting, including those that are too risky for an entity."""

from typing import Any, cast

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.const import ATTR_COMMAND, ATTR_DEVICE_ID
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv, service
import voluptuous as vol

from ..const import DOMAIN
from ..coordinator import ProjectorConfigEntry
from ..errors import translated_errors
from ..permissions import Permissions
from ..protocol import Projector
from ..protocol.settings import Risk

ATTR_CONFIRM = "confirm"
ATTR_SETTING = "setting"
ATTR_VALUE = "value"

DEVICE_SCHEMA = vol.Schema({vol.Required(ATTR_DEVICE_ID): cv.string})
GET_SETTING_SCHEMA = DEVICE_SCHEMA.extend(
    {vol.Required(ATTR_SETTING): vol.All(cv.string, str.strip, str.lower)}
)
SET_SETTING_SCHEMA = GET_SETTING_SCHEMA.extend(
    {vol.Optional(ATTR_VALUE): cv.match_all, vol.Optional(ATTR_CONFIRM, default=False): cv.boolean}
)
SEND_RAW_SCHEMA = DEVICE_SCHEMA.extend({vol.Required(ATTR_COMMAND): cv.string})


@callback
def async_setup_setting_actions(hass: HomeAssistant) -> None:
    """Register the actions."""
    register, only = hass.services.async_register, SupportsResponse.ONLY
    register(DOMAIN, "list_settings", _list_settings, DEVICE_SCHEMA, only)
    register(DOMAIN, "get_setting", _get_setting, GET_SETTING_SCHEMA, only)
    register(DOMAIN, "set_setting", _set_setting, SET_SETTING_SCHEMA)
    service.async_register_admin_service(
        hass, DOMAIN, "send_raw", _send_raw, SEND_RAW_SCHEMA, SupportsResponse.OPTIONAL
    )


def called_entry(call: ServiceCall) -> ProjectorConfigEntry:
    """Return the loaded entry of the device that an action names."""
    return service.async_get_device_and_config_entry(call.hass, DOMAIN, call.data[ATTR_DEVICE_ID])[
        1
    ]


def _called_projector(call: ServiceCall) -> Projector:
    return called_entry(call).runtime_data.projector


async def _permissions(call: ServiceCall) -> Permissions:
    return await Permissions.of(call.hass, called_entry(call), call.context)


async def _list_settings(call: ServiceCall) -> ServiceResponse:
    permissions, settings = await _permissions(call), _called_projector(call).settings
    readable = [key for key in settings if permissions.allows(POLICY_READ, key)]
    if not readable:
        permissions.require(POLICY_READ)
    return {"settings": {key: settings[key].describe() for key in readable}}


async def _get_setting(call: ServiceCall) -> ServiceResponse:
    projector, key = _called_projector(call), call.data[ATTR_SETTING]
    (await _permissions(call)).require(POLICY_READ, key)
    with translated_errors():
        if key == "power_state":
            return {"value": (await projector.read_power()).value}
        value = await projector.read(key)
    return {"value": cast(Any, value)}


async def _set_setting(call: ServiceCall) -> None:
    projector, key = _called_projector(call), call.data[ATTR_SETTING]
    permissions = await _permissions(call)
    permissions.require(POLICY_CONTROL, key)
    with translated_errors():
        if projector.setting(key).risk is not Risk.NONE:
            permissions.require_administrator()
        await projector.write(key, call.data.get(ATTR_VALUE), confirm=call.data[ATTR_CONFIRM])


async def _send_raw(call: ServiceCall) -> ServiceResponse:
    with translated_errors():
        return {"reply": await _called_projector(call).send_raw(call.data[ATTR_COMMAND])}

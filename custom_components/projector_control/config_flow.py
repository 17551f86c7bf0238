"""Adds a projector."""

from dataclasses import replace
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_ADDRESS, CONF_DEVICE, CONF_HOST, CONF_PORT, CONF_PROTOCOL
from homeassistant.core import callback
from homeassistant.helpers import selector
import voluptuous as vol

from .const import CONF_BAUDRATE, DOMAIN
from .entry_data import default_title, stored_connection, to_entry_data
from .options_flow import ProjectorOptionsFlow
from .protocol import DRIVERS, Connection, Projector, ProjectorError


def _protocol_selector(protocols: list[str]) -> selector.SelectSelector:
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=protocols,
            translation_key=CONF_PROTOCOL,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
    )


def _whole_number(maximum: int) -> vol.All[int]:
    config = selector.NumberSelectorConfig(min=1, max=maximum, mode=selector.NumberSelectorMode.BOX)
    return vol.All(selector.NumberSelector(config), vol.Coerce(int))


SCHEMAS = {
    "serial": vol.Schema(
        {
            vol.Required(CONF_DEVICE): selector.SerialPortSelector(),
            vol.Required(CONF_PROTOCOL): _protocol_selector(
                [name for name, driver in DRIVERS.items() if driver.baudrates]
            ),
            vol.Optional(CONF_BAUDRATE): _whole_number(115200),
            vol.Optional(CONF_ADDRESS): selector.TextSelector(),
        }
    ),
    "network": vol.Schema(
        {
            vol.Required(CONF_HOST): selector.TextSelector(),
            vol.Required(CONF_PROTOCOL): _protocol_selector(
                [name for name, driver in DRIVERS.items() if driver.ports]
            ),
            vol.Optional(CONF_PORT): _whole_number(65535),
        }
    ),
}


def _with_defaults(connection: Connection) -> Connection:
    driver = DRIVERS[connection.protocol]
    if connection.host is not None:
        host = connection.host.strip().lower()
        return replace(connection, host=host, port=connection.port or driver.ports[0])
    return replace(
        connection,
        device=(connection.device or "").strip(),
        baudrate=connection.baudrate or driver.baudrates[0],
        address=driver.parse_address(connection.address) if connection.address else None,
    )


class ProjectorConfigFlow(ConfigFlow, domain=DOMAIN):
    """Asks where the projector is, and makes sure that it answers."""

    VERSION = 1

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @override
    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=list(SCHEMAS))

    async def async_step_serial(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Add a projector on a serial port or bridge."""
        return await self._add("serial", user_input)

    async def async_step_network(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a projector on its own network port."""
        return await self._add("network", user_input)

    async def _add(self, step_id: str, user_input: dict[str, Any] | None) -> ConfigFlowResult:
        errors, placeholders = {}, {}
        if user_input is not None:
            try:
                return await self._create_entry(_with_defaults(stored_connection(user_input)))
            except ProjectorError as error:
                errors["base"], placeholders = error.key, error.placeholders
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(SCHEMAS[step_id], user_input),
            errors=errors,
            description_placeholders=placeholders,
        )

    async def _create_entry(self, connection: Connection) -> ConfigFlowResult:
        where = (connection.device, connection.address, connection.host, connection.port)
        for entry in self._async_current_entries(include_ignore=False):
            other = stored_connection(entry.data)
            if (other.device, other.address, other.host, other.port) == where:
                return self.async_abort(reason="already_configured")
        async with Projector(connection) as projector:
            await projector.connect()
        identity = projector.identity
        if identity.mac:
            await self.async_set_unique_id(identity.mac)
            self._abort_if_unique_id_configured()
        return self.async_create_entry(
            title=default_title(connection, identity), data=to_entry_data(connection, identity)
        )

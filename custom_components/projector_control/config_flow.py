"""Adds, discovers, reconfigures and reauthenticates a projector."""

import asyncio
from collections.abc import Coroutine, Mapping
from dataclasses import replace
from typing import Any, override

from homeassistant.components import network
from homeassistant.config_entries import ConfigEntry, ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_USERNAME
from homeassistant.core import callback
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
import voluptuous as vol

from .const import DOMAIN
from .entry_data import default_title, stored_connection, stored_identity, to_entry_data
from .flow.forms import network_form, password_form, routes_of, serial_form
from .flow.options import ProjectorOptionsFlow
from .flow.probe import check_not_taken, other_connections, probe_projector, typed_connection
from .flow.typed_input import is_ip_address
from .protocol import DRIVERS, Connection, ProjectorError
from .protocol.detect import AUTO, Found
from .protocol.errors import AuthenticationError, NoReplyError, NothingFoundError

# An answer that comes sooner than this is not worth a progress step.
PROGRESS_DELAY = 1.5


class ProjectorConfigFlow(ConfigFlow, domain=DOMAIN):
    """Each form leads to `_attempt`, which leads to an entry or back to the form."""

    VERSION = 1

    _found: Found
    _task: asyncio.Task[None]

    def __init__(self) -> None:
        # The entry that is being reconfigured or reauthenticated.
        self._entry: ConfigEntry | None = None
        self._form = "user"
        self._typed: Mapping[str, Any] = {}
        self._progress_action = "connect"
        self._attempt_over = False
        # The MAC address of each host that a search or DHCP has told of.
        self._macs: dict[str, str] = {}

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @override
    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=routes_of(None))

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Move a projector to another port, host or route."""
        self._entry = self._get_reconfigure_entry()
        self._typed = self._entry.data
        return self.async_show_menu(step_id="reconfigure", menu_options=routes_of(self._protocol))

    async def async_step_serial(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask for a serial port or bridge."""
        self._form = "serial"
        if user_input is None:
            return self._show_form()
        return await self._attempt("connect", self._probe_typed(user_input), user_input)

    async def async_step_network(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a host, or search for one."""
        self._form = "network"
        if user_input is None:
            return self._show_form()
        if not user_input.get(CONF_HOST, "").strip():
            return await self._attempt("search", self._search(), user_input)
        return await self._attempt("connect", self._probe_typed(user_input), user_input)

    async def async_step_password(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the password that the projector wants."""
        return await self._ask_password("password", user_input)

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        """Begin to replace a password that no longer works."""
        self._entry = self._get_reauth_entry()
        self._found = Found(stored_connection(entry_data), stored_identity(entry_data))
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the new password."""
        return await self._ask_password("reauth_confirm", user_input)

    @override
    async def async_step_dhcp(self, discovery_info: DhcpServiceInfo) -> ConfigFlowResult:
        host, mac = discovery_info.ip, format_mac(discovery_info.macaddress)
        self._macs[host] = mac
        await self.async_set_unique_id(mac)
        if self._follow_known_projector(host, mac):
            return self.async_abort(reason="already_configured")
        self._abort_if_unique_id_configured()
        try:
            # A maker's MAC prefixes are also those of its televisions and cameras.
            self._found = await probe_projector(
                self.hass, Connection(protocol=AUTO, host=host), None
            )
        except ProjectorError:
            return self.async_abort(reason="not_a_projector")
        self.context["title_placeholders"] = {"name": self._title}
        return await self.async_step_discovery_confirm()

    async def async_step_discovery_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask whether to add a discovered projector."""
        if user_input is not None:
            return await self._finish()
        self._set_confirm_only()
        return self.async_show_form(
            step_id="discovery_confirm",
            description_placeholders={
                "name": self._title,
                "host": self._found.connection.host or "",
            },
        )

    async def async_step_progress(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Wait for the attempt. Closing the dialog cancels it."""
        if self._attempt_over:
            return self.async_show_progress_done(next_step_id="outcome")
        return self.async_show_progress(
            step_id="progress", progress_action=self._progress_action, progress_task=self._task
        )

    async def async_step_outcome(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Act on how the attempt ended."""
        try:
            self._task.result()
        except ProjectorError as error:
            return self._show_form(error)
        return self._show_form() if self._progress_action == "search" else await self._finish()

    @property
    def _protocol(self) -> str | None:
        return stored_connection(self._entry.data).protocol if self._entry else None

    @property
    def _title(self) -> str:
        return default_title(self._found.connection, self._found.identity)

    async def _ask_password(self, form: str, typed: dict[str, Any] | None) -> ConfigFlowResult:
        self._form, connection = form, self._found.connection
        if typed is None:
            self._typed = {CONF_USERNAME: connection.username}
            return self._show_form()
        username = typed[CONF_USERNAME].strip() if CONF_USERNAME in typed else None
        connection = replace(connection, username=username, password=typed.get(CONF_PASSWORD, ""))
        return await self._attempt("connect", self._sign_in(connection), {CONF_USERNAME: username})

    async def _attempt(
        self, action: str, work: Coroutine[Any, Any, None], typed: Mapping[str, Any]
    ) -> ConfigFlowResult:
        self._typed, self._progress_action = typed, action
        self._task = self.hass.async_create_background_task(work, f"{DOMAIN} {action}")
        self._attempt_over = False
        self._task.add_done_callback(self._end_attempt)
        await asyncio.wait([self._task], timeout=PROGRESS_DELAY)
        return await (self.async_step_outcome if self._attempt_over else self.async_step_progress)()

    @callback
    def _end_attempt(self, _: asyncio.Task[None]) -> None:
        # Home Assistant moves the flow on in the same pass. A request that saw the task done
        # any earlier would move it on as well, and the projector would be added twice.
        self._attempt_over = True

    async def _probe_typed(self, typed: Mapping[str, Any]) -> None:
        wanted = await typed_connection(self.hass, typed)
        if not (self._entry and wanted.on_network):
            self._found = await probe_projector(self.hass, wanted, self._entry)
            return
        stored = stored_connection(self._entry.data)
        wanted = replace(wanted, username=stored.username, password=stored.password)
        try:
            self._found = await probe_projector(self.hass, wanted, self._entry)
        except AuthenticationError:
            self._found = Found(wanted, stored_identity(self._entry.data), needs_password=True)

    async def _sign_in(self, connection: Connection) -> None:
        found = await probe_projector(self.hass, connection, self._entry)
        if found.needs_password:
            raise AuthenticationError
        self._found = found

    async def _search(self) -> None:
        addresses = await network.async_get_ipv4_broadcast_addresses(self.hass)
        searches = (driver.search(map(str, addresses)) for driver in DRIVERS.values())
        taken = {other.host for other in other_connections(self.hass, self._entry)}
        for found in await asyncio.gather(*searches):
            self._macs |= {host: mac for host, mac in found.items() if host not in taken}
        if not self._macs:
            raise NothingFoundError
        self._typed = {**self._typed, CONF_HOST: min(self._macs)}

    def _show_form(self, error: ProjectorError | None = None) -> ConfigFlowResult:
        schema: vol.Schema
        if self._form == "serial":
            schema = serial_form(self._protocol)
        elif self._form == "network":
            schema = network_form(self._protocol, self._macs)
        else:
            schema = password_form(self._found.connection.protocol)
        key = error.key if error else None
        if key == NoReplyError.key:
            # What to check after a silence depends on the route.
            key = "silent_serial" if CONF_DEVICE in self._typed else "silent_network"
        return self.async_show_form(
            step_id=self._form,
            data_schema=self.add_suggested_values_to_schema(schema, self._typed),
            errors={"base": key} if key else None,
            description_placeholders=error.placeholders if error else None,
        )

    async def _finish(self) -> ConfigFlowResult:
        if self._found.needs_password:
            return await self.async_step_password()
        connection, identity = self._found.connection, self._found.identity
        identity = replace(identity, mac=identity.mac or self._macs.get(connection.host or ""))
        data = to_entry_data(connection, identity)
        if self._entry:
            before = stored_identity(self._entry.data)
            marks = ((before.mac, identity.mac), (before.serial_number, identity.serial_number))
            if any(old and old != new for old, new in marks):
                return self.async_abort(reason="another_projector")
            return self.async_update_reload_and_abort(self._entry, data=data)
        check_not_taken(connection, other_connections(self.hass, None))
        if identity.mac:
            await self.async_set_unique_id(identity.mac, raise_on_progress=False)
            self._abort_if_unique_id_configured()
        return self.async_create_entry(title=self._title, data=data)

    def _follow_known_projector(self, host: str, mac: str) -> bool:
        entries = self._async_current_entries(include_ignore=False)
        by_mac = [each for each in entries if stored_identity(each.data).mac == mac]
        # Several protocols cannot tell their MAC address, so DHCP is how it becomes known.
        by_host = [
            each for each in entries if not each.unique_id and each.data.get(CONF_HOST) == host
        ]
        if not (entry := next(iter(by_mac or by_host), None)):
            return False
        connection, identity = stored_connection(entry.data), stored_identity(entry.data)
        if connection.host and is_ip_address(connection.host):
            connection = replace(connection, host=host)
        data = to_entry_data(connection, replace(identity, mac=mac))
        if self.hass.config_entries.async_update_entry(entry, data=data, unique_id=mac):
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return True

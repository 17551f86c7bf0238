"""Adds, discovers, reconfigures and reauthenticates a projector."""

import asyncio
from collections.abc import Coroutine, Mapping
from dataclasses import replace
import logging
from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_PASSWORD, CONF_USERNAME
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow, UnknownFlow
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.service_info.dhcp import DhcpServiceInfo
import voluptuous as vol

from .const import DOMAIN
from .entry_data import default_title, stored_connection, stored_identity, to_entry_data
from .flow.entries import (
    follow_lease,
    move_to_baudrate,
    other_connections,
    other_entries_on_port,
    password_rejected,
    schedule_reload,
    uses_baudrate,
)
from .flow.forms import network_form, password_form, routes_of, serial_form
from .flow.options import ProjectorOptionsFlow
from .flow.probe import check_not_taken, probe_projector, typed_connection
from .flow.search import search_for_new
from .markdown import escape_markdown
from .protocol import Connection, Identity, ProjectorError
from .protocol.detect import AUTO, Found, richer
from .protocol.errors import AuthenticationError, NoReplyError

_LOGGER = logging.getLogger(__name__)

# An answer that comes sooner than this is not worth a progress step.
PROGRESS_DELAY = 1.5


class ProjectorConfigFlow(ConfigFlow, domain=DOMAIN):
    """Submitting a form starts an attempt, which ends in an entry, an error or the next form."""

    VERSION = 1

    _found: Found
    _task: asyncio.Task[None]

    def __init__(self) -> None:
        # The entry that is being reconfigured or reauthenticated.
        self._entry: ConfigEntry | None = None
        self._entry_updated = False
        # The other entries on its serial line.
        self._sharing: list[ConfigEntry] = []
        # The form to show again after an error, and what to fill it with.
        self._form = "user"
        self._typed: Mapping[str, Any] = {}
        self._progress_action = "connect"
        self._attempt_running = False
        # What a search or DHCP has told of each host.
        self._seen: dict[str, Identity] = {}

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ProjectorOptionsFlow:
        return ProjectorOptionsFlow()

    @callback
    @override
    def async_remove(self) -> None:
        """Stop the attempt, and let an entry that still needs a password ask for it itself."""
        if self._attempt_running:
            # Home Assistant only cancels an attempt that has reached the progress step.
            self._task.cancel()
        entry = self._entry
        if entry is None or self.source != SOURCE_RECONFIGURE or self._entry_updated:
            return
        if password_rejected(self.hass, entry):
            entry.async_start_reauth(self.hass)
        elif self._form == "password" and entry.state is ConfigEntryState.NOT_LOADED:
            schedule_reload(self.hass, entry)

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
        self._seen[host] = Identity(mac=mac)
        await self.async_set_unique_id(mac)
        if follow_lease(self.hass, host, mac):
            return self.async_abort(reason="already_configured")
        self._abort_if_unique_id_configured()
        try:
            # A maker's MAC prefixes are also those of its televisions and cameras.
            self._found = await probe_projector(
                self.hass, Connection(protocol=AUTO, host=host), None
            )
        except ProjectorError:
            return self.async_abort(reason="not_a_projector")
        except AbortFlow:
            raise
        except Exception:
            _LOGGER.exception("Unexpected error while checking a discovered device")
            return self.async_abort(reason="unknown")
        self._typed = {CONF_HOST: host}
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
                "name": escape_markdown(self._title),
                "host": escape_markdown(self._found.connection.host or ""),
            },
        )

    async def async_step_blocked(self, _: None = None) -> ConfigFlowResult:
        """Name the setting that blocks the maker's protocol, and offer the common one."""
        advice = self._found.blocked.placeholders if self._found.blocked else {}
        return self.async_show_menu(
            step_id="blocked",
            menu_options=["network", "fall_back"],
            description_placeholders={key: escape_markdown(text) for key, text in advice.items()},
        )

    async def async_step_fall_back(self, _: None = None) -> ConfigFlowResult:
        """Go on with the common protocol."""
        self._found = replace(self._found, blocked=None)
        return await self._finish()

    async def async_step_progress(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Wait for the attempt. Closing the dialog cancels it."""
        if not self._attempt_running:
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
            return self._show_form(self._error_key(error), error.placeholders)
        except AbortFlow:
            raise
        except Exception:
            _LOGGER.exception("Unexpected error while looking for a projector")
            return self._show_form("unknown")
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
        self._attempt_running = True
        self._task.add_done_callback(self._mark_attempt_done)
        await asyncio.wait([self._task], timeout=PROGRESS_DELAY)
        if self._task.cancelled():
            raise UnknownFlow
        if self._attempt_running:
            return await self.async_step_progress()
        return await self.async_step_outcome()

    @callback
    def _mark_attempt_done(self, _: asyncio.Task[None]) -> None:
        # Home Assistant advances the flow from its own callback on this task. If a request went
        # by `task.done()`, it could advance the flow just before that, and add the projector twice.
        self._attempt_running = False

    async def _probe_typed(self, typed: Mapping[str, Any]) -> None:
        wanted = await typed_connection(self.hass, typed)
        if self._entry and wanted.on_network:
            self._found = await self._probe_with_stored_password(wanted, self._entry)
        else:
            self._found = await probe_projector(self.hass, wanted, self._entry)
        if self._entry:
            self._sharing = await other_entries_on_port(self.hass, wanted.device, self._entry)

    async def _probe_with_stored_password(self, wanted: Connection, entry: ConfigEntry) -> Found:
        stored = stored_connection(entry.data)
        # Some projectors lock everyone out after three wrong logins, so none is wasted.
        outdated = wanted.host == stored.host and password_rejected(self.hass, entry)
        password = None if outdated else stored.password
        wanted = replace(wanted, username=stored.username, password=password)
        try:
            return await probe_projector(self.hass, wanted, entry)
        except AuthenticationError:
            return Found(wanted, stored_identity(entry.data), needs_password=True)

    async def _sign_in(self, connection: Connection) -> None:
        found = await probe_projector(self.hass, connection, self._entry)
        if found.needs_password:
            raise AuthenticationError
        alternative = self._found.alternative
        self._found = richer(found, alternative) if alternative else found

    async def _search(self) -> None:
        taken = {other.host for other in other_connections(self.hass, self._entry)}
        new = await search_for_new(self.hass, {*taken, *self._seen})
        self._seen |= new
        self._typed = {**self._typed, CONF_HOST: min(new)}

    def _error_key(self, error: ProjectorError) -> str:
        if error.key != NoReplyError.key:
            return error.key
        # What to check after a silence depends on the route.
        return "silent_serial" if CONF_DEVICE in self._typed else "silent_network"

    def _show_form(
        self, error: str | None = None, error_placeholders: Mapping[str, str] | None = None
    ) -> ConfigFlowResult:
        schema: vol.Schema
        if self._form == "serial":
            schema = serial_form(self._protocol)
        elif self._form == "network":
            schema = network_form(self._protocol, self._seen)
        else:
            schema = password_form(self._found.connection.protocol)
        # An error is shown as plain text, and a description as Markdown.
        placeholders = dict(error_placeholders or {})
        if self._entry and self._form == "reauth_confirm":
            placeholders["name"] = escape_markdown(self._entry.title)
        return self.async_show_form(
            step_id=self._form,
            data_schema=self.add_suggested_values_to_schema(schema, self._typed),
            errors={"base": error} if error else None,
            description_placeholders=placeholders,
        )

    async def _finish(self) -> ConfigFlowResult:
        if self._found.blocked:
            return await self.async_step_blocked()
        if self._found.needs_password:
            return await self.async_step_password()
        connection, identity = self._found.connection, self._found.identity
        seen = self._seen.get(connection.host or "", Identity())
        identity = replace(identity, mac=identity.mac or seen.mac, name=identity.name or seen.name)
        if self._entry:
            return self._update_entry(self._entry, connection, identity)
        check_not_taken(connection, other_connections(self.hass, None))
        if identity.mac:
            await self.async_set_unique_id(identity.mac, raise_on_progress=False)
            self._abort_if_unique_id_configured()
        return self.async_create_entry(title=self._title, data=to_entry_data(connection, identity))

    def _update_entry(
        self, entry: ConfigEntry, connection: Connection, identity: Identity
    ) -> ConfigFlowResult:
        before = stored_identity(entry.data)
        identifiers = ((before.mac, identity.mac), (before.serial_number, identity.serial_number))
        if any(old and old != new for old, new in identifiers):
            return self.async_abort(reason="another_projector")
        self._entry_updated = True
        data = to_entry_data(connection, identity)
        if all(uses_baudrate(other, connection.baudrate) for other in self._sharing):
            return self.async_update_reload_and_abort(entry, data=data)
        result = self.async_update_and_abort(entry, data=data)
        move_to_baudrate(self.hass, [entry, *self._sharing], connection.baudrate)
        return result

"""Polls one projector, and keeps its entry and device in step with what it learns."""

from datetime import datetime
import logging
import math
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, CoreState, HassJob, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryAuthFailed
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .const import CONF_POLLING, DOMAIN
from .entry_data import stored_connection, to_entry_data
from .errors import translated
from .protocol import Connection, Event, Polling, Projector, ProjectorError, State
from .protocol.errors import AuthenticationError, CannotConnectError

_LOGGER = logging.getLogger(__name__)

# A port that another integration provides opens only once that has loaded and connected.
START_UP_GRACE = 60.0

type ProjectorConfigEntry = ConfigEntry[ProjectorCoordinator]


class ProjectorCoordinator(DataUpdateCoordinator[State]):
    """Each entity's context names the settings that it shows, and only those are polled."""

    config_entry: ProjectorConfigEntry

    def __init__(
        self, hass: HomeAssistant, entry: ProjectorConfigEntry, projector: Projector
    ) -> None:
        super().__init__(
            hass,
            _LOGGER,
            config_entry=entry,
            name=entry.title,
            always_update=False,
        )
        self.projector = projector
        self.data = projector.state
        self._next_poll: CALLBACK_TYPE | None = None
        projector.poller.polling = Polling(entry.options.get(CONF_POLLING, Polling.AUTOMATIC))
        projector.subscribe(self._handle_event)
        # Never anything that the projector says, which may only become known later.
        self.device_identifiers = {(DOMAIN, entry.entry_id)}
        self.device_id = self._register_device()
        # Until then, a port that will not open is no outage, and is not logged.
        self._quiet_until = -math.inf
        if hass.state is not CoreState.running:
            self._quiet_until = math.inf
            entry.async_on_unload(async_at_started(hass, self._begin_start_up_grace))

    @override
    async def async_shutdown(self) -> None:
        await super().async_shutdown()
        await self.projector.close()
        self._cancel_next_poll()

    @override
    async def _async_update_data(self) -> State:
        self._cancel_next_poll()
        await self.projector.listen()
        try:
            return await self.projector.poll(
                {key for keys in self.async_contexts() for key in keys}
            )
        except AuthenticationError as error:
            raise translated(ConfigEntryAuthFailed, error) from error
        except ProjectorError as error:
            starting = self.hass.loop.time() < self._quiet_until
            if self.projector.closed or (starting and isinstance(error, CannotConnectError)):
                return self.projector.state
            # The debug log prints the causes, and the system's own errors name the host or port.
            raise translated(UpdateFailed, error) from None

    @callback
    @override
    def _async_refresh_finished(self) -> None:
        # Not update_interval, which counts from a fixed point in the present second. That would
        # move each poll by up to a second, and bunch the polls of all projectors together.
        rejected = not self.last_update_success and isinstance(
            self.last_exception, ConfigEntryAuthFailed
        )
        if not (rejected or self.projector.closed or self.config_entry.pref_disable_polling):
            self._schedule_next_poll()

    def _schedule_next_poll(self) -> None:
        self._cancel_next_poll()
        job = HassJob(self._poll_now, cancel_on_shutdown=True)
        self._next_poll = async_call_later(self.hass, self.projector.poller.interval, job)

    @callback
    def _begin_start_up_grace(self, hass: HomeAssistant) -> None:
        self._quiet_until = hass.loop.time() + START_UP_GRACE

    @callback
    def _poll_now(self, _: datetime) -> None:
        self._next_poll = None
        self.config_entry.async_create_background_task(self.hass, self.async_refresh(), "poll")

    def _cancel_next_poll(self) -> None:
        if self._next_poll:
            self._next_poll()
            self._next_poll = None

    @callback
    def _handle_event(self, event: Event) -> None:
        entry = self.config_entry
        match event:
            case Event.STATE:
                self._publish()
            case Event.IDENTITY:
                # The entry may already name a new address, with its reload still to come.
                self._store(stored_connection(entry.data))
                self._register_device()
                self._publish()
            case Event.CONNECTION:
                self._store(self.projector.connection)
                self.hass.config_entries.async_schedule_reload(entry.entry_id)
            # A round that is under way will find the cue when it ends.
            case Event.POLL_WANTED if self._next_poll:
                self._schedule_next_poll()

    def _publish(self) -> None:
        # Not async_set_updated_data, which would put off the next poll each time.
        self.data = self.projector.state
        self.async_update_listeners()

    def _store(self, connection: Connection) -> None:
        data = to_entry_data(connection, self.projector.identity)
        self.hass.config_entries.async_update_entry(self.config_entry, data=data)

    def _register_device(self) -> str:
        entry, identity = self.config_entry, self.projector.identity
        # Left out where the model already says it.
        code = identity.model_code or ""
        device = dr.async_get(self.hass).async_get_or_create(
            config_entry_id=entry.entry_id,
            identifiers=self.device_identifiers,
            connections={(dr.CONNECTION_NETWORK_MAC, identity.mac)} if identity.mac else set(),
            name=entry.title,
            manufacturer=identity.manufacturer or self.projector.driver.manufacturer,
            model=identity.model,
            model_id=code if code not in (identity.model or "") else None,
            serial_number=identity.serial_number,
            sw_version=identity.firmware,
        )
        return device.id

"""Simulated projectors as entries of a Home Assistant that runs inside the test."""

import asyncio
import copy
from dataclasses import dataclass

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.entry_data import to_entry_data
from custom_components.projector_control.protocol import Connection
from simulator.unit import Unit
from tests.profiles import PROFILES
from tests.rig import rig, serving, until

_IDENTITIES = {}


async def learned_identity(profile, route, unit_options):
    """Return what an earlier evening would have stored. Asking a unit is most of a test's time."""
    key = repr((profile, route, unit_options))
    if key not in _IDENTITIES:
        async with rig(profile, route, **unit_options) as earlier:
            _IDENTITIES[key] = earlier.projector.identity
    return copy.deepcopy(_IDENTITIES[key])


@dataclass
class Added:
    """One projector, seen from both ends."""

    hass: HomeAssistant
    entry: MockConfigEntry
    unit: Unit
    server: object

    @property
    def device_id(self):
        return self.entry.runtime_data.device_id

    @property
    def entities(self):
        """Return the registry's entries by key."""
        found = er.async_entries_for_config_entry(er.async_get(self.hass), self.entry.entry_id)
        return {each.unique_id.removeprefix(f"{self.entry.entry_id}_"): each for each in found}

    def entity_id(self, key):
        return self.entities[key].entity_id

    def state(self, key="media_player"):
        return self.hass.states.get(self.entity_id(key))

    def record(self, key):
        """Return a list that grows by each new state of an entity."""
        entity_id, seen = self.entity_id(key), [self.state(key).state]

        @callback
        def note(event):
            new = event.data["new_state"]
            if event.data["entity_id"] == entity_id and new and new.state != seen[-1]:
                seen.append(new.state)

        self.hass.bus.async_listen("state_changed", note)
        return seen

    async def until(self, key, state, timeout=200):
        entity_id = self.entity_id(key)
        return await until(lambda: self.hass.states.get(entity_id).state == state, timeout, 0.25)

    async def call(self, key, action, **data):
        """Call an action of an entity."""
        entity_id = self.entity_id(key)
        await self.hass.services.async_call(
            entity_id.split(".")[0], action, {"entity_id": entity_id, **data}, blocking=True
        )

    async def act(self, action, *, context=None, **data):
        """Call one of the integration's own actions."""
        responds = self.hass.services.supports_response(DOMAIN, action) != "none"
        return await self.hass.services.async_call(
            DOMAIN,
            action,
            {"device_id": self.device_id, **data},
            blocking=True,
            context=context,
            return_response=responds,
        )

    async def enable(self, *keys):
        for key in keys:
            er.async_get(self.hass).async_update_entity(self.entity_id(key), disabled_by=None)
        await self.reload()

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await self.hass.async_block_till_done()


class Home:
    def __init__(self, hass, stack):
        self.hass = hass
        self.stack = stack

    async def serve(self, units, route, host=None):
        """Serve units until the test ends. Returns the server, and the fields that reach it."""
        return await self.stack.enter_async_context(serving(units, route, host))

    async def add(
        self, profile, route=None, *, options=None, plugged_in=True, settle=30, **unit_options
    ):
        """Add a projector as if it had been set up earlier, and let the first polls run."""
        profile = PROFILES.get(profile) if isinstance(profile, str) else profile
        route = route or profile.routes[-1]
        unit_options = {"power": "on", **unit_options}
        identity = await learned_identity(profile, route, unit_options)
        unit = profile.make_unit(**unit_options)
        server, where = await self.serve([unit], route)
        if not plugged_in:
            await server.stop()
        connection = Connection(protocol=unit.protocol, **where, **profile.connection)
        added = await self.add_entry(connection, identity, unit, server, options)
        await asyncio.sleep(settle)
        return added

    async def add_entry(self, connection, identity, unit, server, options=None):
        entry = MockConfigEntry(
            domain=DOMAIN,
            title="Cinema",
            data=to_entry_data(connection, identity),
            options=options or {},
        )
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.hass.async_block_till_done()
        return Added(self.hass, entry, unit, server)

    async def unload_all(self):
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            if entry.state is ConfigEntryState.LOADED:
                assert await self.hass.config_entries.async_unload(entry.entry_id)

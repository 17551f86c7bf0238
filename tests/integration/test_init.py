"""Loading, outages and unloading."""

import asyncio
import logging

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CoreState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
import pytest

from custom_components.projector_control.protocol import Connection, Identity
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, REPRESENTATIVES, on_one_route, on_routes
from tests.rig import open_files, until

QUERIES = {Kind.HANDSHAKE, Kind.POWER_QUERY, Kind.QUERY}


def our_log(caplog):
    return [
        record.getMessage()
        for record in caplog.records
        if record.name.startswith("custom_components.") and record.levelno >= logging.INFO
    ]


@on_routes(REPRESENTATIVES)
async def test_an_unplugged_projector_loads_at_once_and_recovers(home, caplog, profile, route):
    added = await home.add(profile, route, plugged_in=False, settle=0)
    assert added.entry.state is ConfigEntryState.LOADED
    assert added.state().state == added.state("power_state").state == "unavailable"
    await asyncio.sleep(300)
    await added.server.start()
    await added.until("media_player", "on", 20)
    await asyncio.sleep(60)
    outage, recovery = our_log(caplog)
    assert outage.startswith("Error fetching Cinema data")
    assert recovery == "Fetching Cinema data recovered"


@on_one_route(REPRESENTATIVES)
async def test_an_outage_is_logged_once_and_an_action_in_it_is_translated(
    home, caplog, profile, route
):
    added = await home.add(profile, route)
    seen = added.record("media_player")
    await added.server.stop()
    with pytest.raises(HomeAssistantError) as raised:
        await added.call("media_player", "turn_off")
    assert raised.value.translation_domain == "projector_control"
    assert str(raised.value) != raised.value.translation_key
    await asyncio.sleep(300)
    await added.server.start()
    await added.until("media_player", "on", 20)
    await asyncio.sleep(60)
    assert seen == ["on", "unavailable", "on"]
    assert len(our_log(caplog)) == 2
    assert added.unit.power == "on"


@on_one_route(REPRESENTATIVES)
@pytest.mark.parametrize("power", ["standby", "on"])
async def test_starting_and_reloading_send_queries_only(home, profile, route, power):
    added = await home.add(profile, route, power=power)
    await added.reload()
    await asyncio.sleep(30)
    assert added.state("power_state").state == power
    assert {request.kind for _, request in added.unit.history} <= QUERIES


@on_routes(REPRESENTATIVES, lambda profile, route: route != "bridge")
@pytest.mark.parametrize("ending", ["unload", "stop"])
async def test_nothing_is_left_after_ending_in_an_exchange(home, profile, route, ending):
    added = await home.add(profile, route, plugged_in=False, settle=0)
    await added.server.start()
    files = open_files()
    await added.until("media_player", "on")
    added.unit.faults.add(Effect.DROP)
    sent = len(added.unit.history)
    await until(lambda: len(added.unit.history) > sent)
    start = home.hass.loop.time()
    if ending == "unload":
        assert await home.hass.config_entries.async_unload(added.entry.entry_id)
    else:
        home.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
        await home.hass.async_block_till_done()
    assert home.hass.loop.time() - start < 2
    await asyncio.sleep(0.1)
    sent = len(added.unit.history)
    await asyncio.sleep(60)
    assert len(added.unit.history) == sent
    assert open_files() <= files


async def test_an_identity_learned_later_adds_entities_and_changes_no_id(home):
    unit = PROFILES["jvc-z1"].make_unit(power="on")
    server, where = await home.serve([unit], 20554)
    await server.stop()
    added = await home.add_entry(Connection(protocol="jvc_dila", **where), Identity(), unit, server)
    before = {key: entity.entity_id for key, entity in added.entities.items()}
    assert "picture_mode" not in before
    await server.start()
    await asyncio.sleep(60)
    assert added.state("picture_mode").state == unit.get("picture_mode")
    assert before.items() <= {key: each.entity_id for key, each in added.entities.items()}.items()
    assert added.entry.data["identity"]["model_code"] == "A0A0"
    device = dr.async_get(home.hass).async_get(added.device_id)
    assert (device.manufacturer, device.model_id) == ("JVC", "A0A0")


@pytest.mark.parametrize(
    ("key", "query", "raw"), [("picture_mode", "?PMPM", "FD"), ("resolution", "?IFIS", "00FD")]
)
@pytest.mark.slow
async def test_a_value_in_no_table_is_shown_by_its_code_and_logged_once(
    home, caplog, key, query, raw
):
    added = await home.add("jvc-z1")
    assert added.state(key).state != "unknown"
    added.unit.forced_replies[query] = raw.encode()
    await asyncio.sleep(600)
    assert added.state(key).state == f"unknown_{raw.lower()}"
    assert len(our_log(caplog)) == 1
    assert added.entry.runtime_data.projector.values.unrecognised == {key: raw}


@pytest.mark.parametrize(
    ("polling", "least", "most"), [("normal", 60, 80), ("slow", 6, 10), ("very_slow", 1, 3)]
)
@pytest.mark.slow
async def test_the_polling_option_sets_the_request_rate(home, polling, least, most):
    added = await home.add("jvc-z1")
    flows = home.hass.config_entries.options
    form = await flows.async_init(added.entry.entry_id)
    await flows.async_configure(form["flow_id"], {"next_step_id": "options"})
    await flows.async_configure(form["flow_id"], {"polling": polling})
    await asyncio.sleep(600)
    sent = len(added.unit.history)
    await asyncio.sleep(1200)
    requests = [each for _, each in list(added.unit.history)[sent:] if each.kind != "handshake"]
    assert least <= len(requests) / 20 <= most


@pytest.mark.parametrize(("opens_after", "logged"), [(20, False), (200, True)])
async def test_a_port_that_opens_late_at_start_up_is_no_outage(
    hass, home, caplog, opens_after, logged
):
    hass.set_state(CoreState.starting)
    added = await home.add("jvc-z1", "bridge", plugged_in=False, settle=10)
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await asyncio.sleep(opens_after)
    await added.server.start()
    await added.until("media_player", "on", 20)
    assert bool(our_log(caplog)) is logged

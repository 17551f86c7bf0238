"""Moving a projector, and replacing its password."""

import asyncio

from homeassistant.config_entries import ConfigEntryState
import pytest

from tests.integration.flows import answer, credentials, open_form, prefilled, submit
from tests.profiles import PROFILES, REPRESENTATIVES, on_one_route
from tests.rig import private_host, until

LOCKED = [profile for profile in REPRESENTATIVES if profile.connection.get("password")]


def ids(added):
    return added.device_id, {entity.entity_id: entity.id for entity in added.entities.values()}


async def test_a_new_route_keeps_the_device_and_its_entities(home):
    added = await home.add("jvc-z1", "pty")
    before = ids(added)
    assert (
        prefilled(await open_form(home.hass, "serial", added.entry))["device"] == added.server.url
    )
    _, lan = await home.serve([added.unit], 20554)
    await added.server.stop()
    assert (await submit(home.hass, lan, added.entry))["reason"] == "reconfigure_successful"
    await added.until("media_player", "on", 10)
    assert lan.items() <= added.entry.data.items()
    assert "device" not in added.entry.data
    assert ids(added) == before


async def test_a_new_baud_rate_is_found_on_the_port_that_the_entry_holds(home):
    added = await home.add("panasonic-d5700", "pty")
    added.unit.baudrate = 38400
    result = await submit(home.hass, {"device": added.server.url}, added.entry)
    assert result["reason"] == "reconfigure_successful"
    assert added.entry.data["baudrate"] == 38400
    await added.until("media_player", "on", 10)


async def test_a_failure_or_another_projector_leaves_the_entry_working(home):
    added = await home.add("jvc-z1", 20554)
    data = dict(added.entry.data)
    form = await submit(home.hass, {"host": private_host()}, added.entry)
    assert form["errors"] == {"base": "connection_refused"}
    await added.until("media_player", "on", 10)

    stranger = PROFILES["jvc-z1"].make_unit()
    stranger.set("mac", "020000000099")
    _, where = await home.serve([stranger], 20554)
    assert (await answer(home.hass, form, where))["reason"] == "another_projector"
    await added.until("media_player", "on", 10)
    assert added.entry.data == data


@on_one_route(LOCKED)
async def test_a_new_host_keeps_the_password_or_asks_for_it(home, profile, route):
    added = await home.add(profile, route)
    _, where = await home.serve([added.unit], route)
    assert (await submit(home.hass, where, added.entry))["reason"] == "reconfigure_successful"

    _, where = await home.serve([profile.make_unit(password="changed99")], route)
    form = await submit(home.hass, where, added.entry)
    result = await answer(home.hass, form, credentials(profile) | {"password": "changed99"})
    assert result["reason"] == "reconfigure_successful"
    assert (added.entry.data["host"], added.entry.data["password"]) == (where["host"], "changed99")


@on_one_route(LOCKED)
async def test_a_changed_password_is_asked_for_and_not_retried(home, profile, route):
    added = await home.add(profile, route)
    before = ids(added)
    added.unit.password = "changed99"
    await added.until("media_player", "unavailable", 60)
    tried = len(added.unit.history)
    await asyncio.sleep(600)
    assert len(added.unit.history) == tried

    (form,) = home.hass.config_entries.flow.async_progress()
    assert form["step_id"] == "reauth_confirm"
    result = await answer(home.hass, form, credentials(profile) | {"password": "changed99"})
    assert result["reason"] == "reauth_successful"
    await added.until("media_player", "on", 10)
    assert ids(added) == before


async def test_what_the_old_connection_learns_does_not_undo_a_move(home):
    added = await home.add("jvc-z1", 20554)
    moved = {**added.entry.data, "host": private_host()}
    home.hass.config_entries.async_update_entry(added.entry, data=moved)
    added.entry.runtime_data.projector.driver.learn(firmware="9.99")
    assert added.entry.data["host"] == moved["host"]
    assert added.entry.data["identity"]["firmware"] == "9.99"


@pytest.mark.parametrize("delay", [0, 0.01, 3])
async def test_closing_the_dialog_at_any_moment_leaves_the_entry_working(home, delay):
    added = await home.add("panasonic-d5700", "pty")
    form, flows = await open_form(home.hass, "serial", added.entry), home.hass.config_entries.flow
    fields = {"device": added.server.url, "baudrate": 38400}
    submitted = asyncio.create_task(flows.async_configure(form["flow_id"], fields))
    await until(lambda: added.entry.state is not ConfigEntryState.LOADED, 5, 0)
    await asyncio.sleep(delay)
    flows.async_abort(form["flow_id"])
    await asyncio.gather(submitted, return_exceptions=True)
    # Far less than the probe would take if it were left to run.
    await until(lambda: added.entry.state is ConfigEntryState.LOADED, 2)
    await added.until("media_player", "on", 30)


async def test_an_entry_can_be_deleted_while_it_is_being_reconfigured(home):
    added = await home.add("panasonic-d5700", "pty")
    form = await open_form(home.hass, "serial", added.entry)
    fields = {"device": added.server.url, "baudrate": 38400}
    step = await home.hass.config_entries.flow.async_configure(form["flow_id"], fields)
    await home.hass.config_entries.async_remove(added.entry.entry_id)
    assert (await answer(home.hass, step))["errors"] == {"base": "silent_serial"}

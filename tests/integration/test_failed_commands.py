"""What was accepted and then given up is shown, and reaches automations."""

import asyncio

from homeassistant.components import persistent_notification
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE, EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CoreState
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, on_one_route
from tests.refusals import refuse_power_off

from .test_triggers import listen


def notifications(hass):
    shown = persistent_notification._async_get_or_create_notifications(hass)
    return [each["message"] for each in shown.values()]


@on_one_route(REPRESENTATIVES)
@pytest.mark.slow
async def test_an_off_that_is_given_up_is_told(hass, home, monkeypatch, profile, route):
    added = await home.add(profile, route)
    fired = await listen(hass, names=["command_failed"])
    refuse_power_off(monkeypatch, added.unit, route, 5000)
    await added.call("media_player", "turn_off")
    await asyncio.sleep(600)
    assert (fired, notifications(hass)) == ([], [])
    await asyncio.sleep(400)
    (details,) = fired
    assert (details["command"], details["entity_id"]) == ("turn_off", "media_player.cinema")
    (message,) = notifications(hass)
    assert "was not switched off" in message
    assert details["message"] in message


@pytest.mark.parametrize("end", ["reload", "delete"])
async def test_a_held_wish_is_told_when_its_entry_goes(hass, home, end):
    added = await home.add("jvc-z1")
    fired = await listen(hass, names=["command_failed"])
    await added.call("media_player", "turn_off")
    await added.call("media_player", "turn_on")
    await (
        added.reload()
        if end == "reload"
        else hass.config_entries.async_remove(added.entry.entry_id)
    )
    await hass.async_block_till_done()
    assert [(each["command"], each["reason"]) for each in fired] == [("turn_on", "closed")]
    assert "was not switched on" in notifications(hass)[0]


async def test_a_wish_dropped_by_a_restart_is_told_after_it(hass, home):
    added = await home.add("jvc-z1", power="standby")
    await added.call("media_player", "turn_on")
    await added.call("media_player", "turn_off")
    hass.set_state(CoreState.stopping)
    for event in (EVENT_HOMEASSISTANT_STOP, EVENT_HOMEASSISTANT_FINAL_WRITE):
        hass.bus.async_fire(event)
        await hass.async_block_till_done()
    hass.set_state(CoreState.running)
    for expected in (1, 0):
        persistent_notification.async_dismiss_all(hass)
        await added.reload()
        assert sum("not switched off" in each for each in notifications(hass)) == expected


async def test_nothing_is_told_that_was_carried_out_replaced_or_raised(hass, home):
    added = await home.add("jvc-z1", power="standby")
    fired = await listen(hass, names=["command_failed"])
    added.unit.faults.add(Effect.DROP, Kind.POWER_ON)
    with pytest.raises(HomeAssistantError):
        await added.call("media_player", "turn_on")
    added.unit.faults.clear()
    for action in ("turn_on", "turn_off", "turn_on"):
        await added.call("media_player", action)
    await added.until("power_state", "on")
    await added.call("media_player", "turn_off")
    await added.reload()
    assert (fired, notifications(hass)) == ([], [])


async def test_a_port_that_goes_dead_in_standby_is_no_failure(hass, home):
    added = await home.add("jvc-z1", options={"unreachable_as_off": True})
    await added.call("media_player", "turn_off")
    await added.server.stop()
    await asyncio.sleep(1200)
    assert notifications(hass) == []


async def test_a_write_that_fails_after_its_caller_left_is_told(hass, home):
    added = await home.add("jvc-z1")
    fired = await listen(hass, names=["command_failed"])
    added.unit.faults.add(Effect.DROP, Kind.PRESS)
    call = asyncio.create_task(added.call("remote", "send_command", command="menu"))
    await asyncio.sleep(3)
    call.cancel()
    await asyncio.sleep(30)
    assert [(each["command"], each["setting"]) for each in fired] == [("write", "menu")]
    assert "The change to Menu" in notifications(hass)[0]


async def test_one_call_cannot_ask_for_endless_key_presses(home):
    added = await home.add("jvc-z1")
    with pytest.raises(ServiceValidationError, match="at most 100"):
        await added.call("remote", "send_command", command=["up", "down"], num_repeats=51)
    assert not any(request.kind is Kind.PRESS for _, request in added.unit.history)

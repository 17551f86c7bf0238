import asyncio

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.setup import async_setup_component
import pytest

from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, having, on_one_route

AS_OFF = {"unreachable_as_off": True}


@on_one_route(REPRESENTATIVES)
async def test_one_press_gives_one_change(home, profile, route):
    added = await home.add(profile, route, power="standby")
    player, power = added.record("media_player"), added.record("power_state")
    assert added.state().attributes["device_class"] == "projector"
    await added.call("media_player", "toggle")
    await added.until("power_state", "on")
    await added.call("media_player", "toggle")
    await added.until("power_state", "standby")
    assert player == ["off", "on", "off"]
    assert power == ["standby", "warming", "on", "cooling", "standby"]
    assert added.unit.violations == []


@on_one_route(having("source"))
async def test_sources_are_chosen_as_people_spell_them_and_followed(home, profile, route):
    added = await home.add(profile, route)
    first, second = added.state().attributes["source_list"][:2]
    await added.call("media_player", "select_source", source=second.upper().replace("_", " "))
    assert added.state().attributes["source"] == second
    second_key = added.unit.get("source")
    await added.call("media_player", "select_source", source=first)
    added.unit.set("source", second_key)
    await asyncio.sleep(8)
    assert added.state().attributes["source"] == second
    with pytest.raises(ServiceValidationError, match=f"Allowed: {first}, {second}"):
        await added.call("media_player", "select_source", source="scart")


@on_one_route([profile for profile in having("contrast") if profile.has("picture_mode")])
@pytest.mark.parametrize("start", ["standby", "cooling"])
async def test_a_scene_works_from_off(home, profile, route, start):
    added = await home.add(profile, route)
    assert await async_setup_component(home.hass, "scene", {})
    source = added.state().attributes["source_list"][1]
    mode = added.state("picture_mode")
    mode = next(option for option in mode.attributes["options"] if option != mode.state)
    contrast = int(added.state("contrast").state) + 4
    await added.call("media_player", "turn_off")
    await added.until("power_state", start)
    entities = {
        added.entity_id("contrast"): str(contrast),
        added.entity_id("picture_mode"): mode,
        added.entity_id("media_player"): {"state": "on", "source": source},
    }
    await home.hass.services.async_call("scene", "apply", {"entities": entities}, blocking=True)
    shown = [added.unit.get(name) for name in ("source", "picture_mode", "contrast")]
    key = added.entry.runtime_data.projector.settings["source"].selectable[1]
    assert shown == [key, mode, contrast]
    assert added.unit.violations == []


@on_one_route(REPRESENTATIVES)
async def test_unreachable_as_off_holds_power_on_for_a_switched_outlet(home, profile, route):
    added = await home.add(profile, route, power="standby", plugged_in=False, options=AS_OFF)
    assert (added.state().state, added.state("power_state").state) == ("off", "unavailable")
    await added.call("media_player", "turn_on")
    await asyncio.sleep(100)
    await added.server.start()
    await added.until("media_player", "on", 20)
    await added.until("power_state", "on")


async def test_turn_off_withdraws_a_power_on_that_waits_for_the_outlet(home):
    added = await home.add("jvc-z1", power="standby", plugged_in=False, options=AS_OFF)
    await added.call("media_player", "turn_on")
    await added.call("media_player", "turn_off")
    await added.server.start()
    await asyncio.sleep(200)
    assert added.state("power_state").state == "standby"
    assert Kind.POWER_ON not in {request.kind for _, request in added.unit.history}


@on_one_route(REPRESENTATIVES)
async def test_a_frozen_projector_never_passes_for_one_in_standby(home, profile, route):
    added = await home.add(profile, route, options=AS_OFF)
    power = added.record("power_state")
    added.unit.faults.add(Effect.DROP)
    await added.until("media_player", "off")
    assert power == ["on", "unavailable"]
    with pytest.raises(HomeAssistantError, match="did not answer"):
        await added.call("media_player", "turn_off")

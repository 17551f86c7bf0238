import asyncio

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from custom_components.projector_control.const import DOMAIN
from simulator.faults import Effect
from simulator.unit import now
from tests.profiles import REPRESENTATIVES, having, on_one_route
from tests.rig import until

from .actions.test_settings import changes

PANASONIC = "panasonic-d5700"
MINUTE = 60


@pytest.fixture
async def use(hass, home):
    """Return a function that sets up a blueprint, which came with the first projector."""

    async def use(name, domain="automation", **inputs):
        config = {"use_blueprint": {"path": f"{DOMAIN}/{name}.yaml", "input": inputs}}
        config = {name: config} if domain == "script" else config
        assert await async_setup_component(hass, domain, {domain: config})
        assert [state.state != "unavailable" for state in hass.states.async_all(domain)] == [True]

    yield use
    if hass.services.has_service("automation", "turn_off"):
        await hass.services.async_call("automation", "turn_off", {"entity_id": "all"}, True)


async def movie_time(hass, use, **inputs):
    await use("movie_time", "script", projector="media_player.cinema", **inputs)
    await hass.services.async_call("script", "movie_time", blocking=True)


@pytest.mark.parametrize("screen_action", ["close_cover", "open_cover"])
async def test_movie_time_sets_the_whole_room(hass, home, use, screen_action):
    added = await home.add("jvc-z1", power="standby")
    steps = []
    for domain, action in (("cover", screen_action), ("light", "turn_on")):
        hass.services.async_register(
            domain, action, lambda call: steps.append((call.data, added.state("power_state").state))
        )
    await movie_time(
        hass,
        use,
        source="HDMI 2",
        picture_mode="User 1",
        screens=["cover.screen"],
        screen_action=f"cover.{screen_action}",
        lights=["light.ceiling"],
        brightness=5,
    )
    assert (added.unit.get("source"), added.unit.get("picture_mode")) == ("hdmi_2", "user_1")
    assert steps == [
        ({"entity_id": ["cover.screen"]}, "warming"),
        ({"entity_id": ["light.ceiling"], "brightness_pct": 5}, "on"),
    ]


@pytest.mark.parametrize("model", ["jvc-x30", "jvc-x770", "jvc-nz8"])
async def test_movie_time_waits_for_a_player_that_wakes_late(hass, home, use, model):
    added = await home.add(model, power="standby")
    added.unit.set("signal", False)
    lights = async_mock_service(hass, "light", "turn_on")
    script = asyncio.create_task(
        movie_time(hass, use, source="HDMI 2", picture_mode="User 1", lights=["light.ceiling"])
    )
    await until(lambda: added.unit.get("source") == "hdmi_2", 3 * MINUTE, 0.5)
    await asyncio.sleep(20)
    added.unit.set("signal", True)
    await script
    assert (added.unit.get("picture_mode"), len(lights)) == ("user_1", 1)
    assert added.unit.violations == []


async def test_movie_time_needs_only_a_projector(hass, home, use):
    added = await home.add(PANASONIC, power="standby")
    await movie_time(hass, use)
    assert added.unit.power == "warming"


async def test_movie_time_leaves_the_lights_on_without_a_projector(hass, home, use):
    await home.add(PANASONIC, plugged_in=False)
    lights = async_mock_service(hass, "light", "turn_on")
    await movie_time(hass, use, lights=["light.ceiling"])
    assert lights == []


async def watch_signal(use, added):
    signal = added.entity_id("signal")
    await use("off_without_signal", projector="media_player.cinema", signal=signal, minutes=3)


@on_one_route(having("signal"))
@pytest.mark.slow
async def test_only_an_unbroken_lack_of_signal_switches_off(home, use, profile, route):
    added = await home.add(profile, route, settle=60)
    if "signal" not in added.entities:
        pytest.skip("this model cannot report its signal")
    await watch_signal(use, added)
    for signal, state in ((False, "off"), (True, "on"), (False, "off")):
        added.unit.set("signal", signal)
        await added.until("signal", state)
        await asyncio.sleep(100)
        assert added.unit.power == "on"
    assert await until(lambda: added.unit.power != "on", 90, 1) > 75


async def test_a_projector_that_starts_without_a_signal_is_switched_off(home, use):
    added = await home.add("pjlink-class2")
    await switch_off(added)
    added.unit.set("signal", False)
    await watch_signal(use, added)
    added.unit.switch_on()
    assert await until(lambda: added.unit.power == "cooling", 5 * MINUTE, 1) > 3 * MINUTE


@pytest.mark.slow
async def test_notify_tells_of_a_fault_and_once_of_the_lamp(hass, home, use):
    added = await home.add("pjlink-class2")
    added.unit.set("lamp_hours", 1999)
    await added.until("lamp_hours", "1999", 4000)
    notices = async_mock_service(hass, "persistent_notification", "create")
    await use("notify", projector="media_player.cinema", lamps=[added.entity_id("lamp_hours")])
    added.unit.set("fault", True)
    await added.until("problem", "on")
    for hours in (2000, 2001):
        added.unit.set("lamp_hours", hours)
        await added.until("lamp_hours", str(hours), 4000)
        await added.reload()
        await asyncio.sleep(MINUTE)
    assert [call.data["message"] for call in notices] == [
        "Cinema reports a fault: Fan error",
        "Cinema Lamp hours has reached 2000",
    ]


async def test_notify_takes_an_action_of_the_users_and_needs_no_lamp(hass, home, use):
    added = await home.add("pjlink-class2")
    sent = async_mock_service(hass, "notify", "phone")
    action = {"action": "notify.phone", "data": {"message": "{{ message }}"}}
    await use("notify", projector="media_player.cinema", notify=[action])
    added.unit.errors = "222222"
    await asyncio.sleep(MINUTE)
    assert len({call.data["message"] for call in sent}) == 6


async def watch_plug(hass, use, added, **inputs):
    """Return a list that grows each time the plug is cut."""
    cuts = async_mock_service(hass, "switch", "turn_off")
    await use("cut_power", power_state=added.entity_id("power_state"), plug="switch.plug", **inputs)
    return cuts


async def switch_off(added):
    # Between two rounds, since no controller can foresee a remote within one.
    await until(lambda: 1 < now() - added.unit.history[-1][0] < 1.5)
    added.unit.switch_off()
    await added.until("power_state", "standby", 400)


@on_one_route(REPRESENTATIVES)
async def test_the_plug_is_cut_after_five_minutes_of_standby(hass, home, use, profile, route):
    added = await home.add(profile, route)
    cuts = await watch_plug(hass, use, added)
    await switch_off(added)
    assert await until(lambda: cuts, 5 * MINUTE + 10, 1) > 5 * MINUTE - 1
    assert [call.data["entity_id"] for call in cuts] == [["switch.plug"]]
    assert added.unit.violations == []


@pytest.mark.parametrize("options", [{}, {"unreachable_as_off": True}], ids=["plain", "as off"])
@pytest.mark.parametrize("phase", ["on", "cooling"])
@pytest.mark.slow
async def test_a_lost_link_never_cuts_the_plug(hass, home, use, phase, options):
    added = await home.add(PANASONIC, options=options)
    cuts = await watch_plug(hass, use, added)
    if phase == "cooling":
        added.unit.switch_off()
    await added.until("power_state", phase)
    await added.server.stop()
    await asyncio.sleep(20 * MINUTE)
    assert (added.state("power_state").state, cuts) == ("unavailable", [])


@on_one_route(REPRESENTATIVES)
async def test_a_link_lost_just_before_the_time_is_up_does_not_cut_the_plug(
    hass, home, use, profile, route
):
    added = await home.add(profile, route)
    cuts = await watch_plug(hass, use, added, minutes=1)
    await switch_off(added)
    await asyncio.sleep(MINUTE - 3)
    added.unit.faults.add(Effect.DROP)
    await asyncio.sleep(4)
    assert added.state("power_state").state == "standby"
    await asyncio.sleep(5 * MINUTE)
    assert cuts == []
    added.unit.faults.clear()
    await added.until("power_state", "standby")
    assert await until(lambda: cuts, MINUTE + 10, 1) > MINUTE - 1


async def test_a_power_on_that_no_poll_has_seen_does_not_cut_the_plug(hass, home, use):
    added = await home.add(PANASONIC, options={"polling": "very_slow"})
    cuts = await watch_plug(hass, use, added)
    await switch_off(added)
    await asyncio.sleep(5 * MINUTE - 1)
    added.unit.switch_on()
    await asyncio.sleep(0.5)
    assert added.state("power_state").state == "standby"
    # Only the blueprint's own question can reveal it this soon.
    await added.until("power_state", "warming", 2)
    await asyncio.sleep(12 * MINUTE)
    assert cuts == []


async def test_a_power_on_during_the_wait_begins_it_again(hass, home, use):
    added = await home.add(PANASONIC)
    cuts = await watch_plug(hass, use, added)
    await switch_off(added)
    await asyncio.sleep(2 * MINUTE)
    await added.call("media_player", "turn_on")
    await added.until("power_state", "on")
    await switch_off(added)
    assert await until(lambda: cuts, 5 * MINUTE + 10, 1) > 5 * MINUTE - 1


async def test_standby_from_before_a_restart_waits_in_full(hass, home, use):
    added = await home.add(PANASONIC, power="standby")
    cuts = await watch_plug(hass, use, added)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    assert await until(lambda: cuts, 5 * MINUTE + 10, 1) > 5 * MINUTE - 1


@pytest.mark.slow
async def test_content_picks_the_picture_mode_and_the_source_picks_the_lens(home, use):
    added = await home.add("jvc-nz8", settle=90)
    rules = [
        {"picture": "HLG", "picture_mode": "hlg"},
        {"picture": "HDR", "picture_mode": "HDR10"},
        {"picture": "SDR", "picture_mode": "User 2"},
        {"source": "HDMI 2", "lens_memory": "3"},
        {"lens_memory": "Memory 2"},
    ]
    entities = {"hdr": added.entity_id("hdr"), "lens": added.entity_id("lens_memory")}
    await use("match_content", projector="media_player.cinema", rules=rules, **entities)
    for key, value, chosen in (
        ("hdr", "hdr", ("hdr10", "mode_2")),
        ("source", "hdmi_2", ("hdr10", "mode_3")),
        ("hdr", "hlg", ("hlg", "mode_3")),
        ("hdr", "sdr", ("user_2", "mode_3")),
    ):
        added.unit.set(key, value)
        await asyncio.sleep(2 * MINUTE)
        assert (added.unit.get("picture_mode"), added.unit.get("lens_memory")) == chosen
    assert len([each for each in changes(added.unit) if "INML" in str(each)]) == 2


async def test_content_rules_apply_after_warm_up_but_not_after_an_outage(home, use):
    added = await home.add("jvc-z1", power="standby")
    rules = [{"source": "hdmi 1", "picture_mode": "user_1"}]
    await use("match_content", projector="media_player.cinema", rules=rules)
    await added.call("media_player", "turn_on")
    await until(lambda: added.unit.get("picture_mode") == "user_1", 3 * MINUTE, 1)
    await asyncio.sleep(MINUTE)
    added.unit.set("picture_mode", "user_2")
    await added.server.stop()
    await added.until("media_player", "unavailable")
    await added.server.start()
    await added.until("media_player", "on")
    await asyncio.sleep(MINUTE)
    assert added.unit.get("picture_mode") == "user_2"

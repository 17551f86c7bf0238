import asyncio
from pathlib import Path
import re

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import area_registry as ar, device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from simulator.faults import Effect
from tests.profiles import REPRESENTATIVES, on_one_route
from tests.rig import until

from .actions.test_settings import changes
from .test_assistants import fitted
from .test_failed_commands import notifications
from .test_triggers import yaml_examples
from .users import user_with

ROOT = Path(__file__).parents[2]


@pytest.fixture
async def say(hass, home, tmp_path):
    """Add the docs' own sentences, and return a way to talk to the real agent."""
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "custom_sentences" / "en").mkdir(parents=True)
    for number, text in enumerate(yaml_examples("voice.md")):
        (tmp_path / "custom_sentences" / "en" / f"example_{number}.yaml").write_text(text)
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})

    async def say(text, *, fails=False, context=None, **where):
        context = context or Context()
        result = await conversation.async_converse(hass, text, None, context, "en", **where)
        speech = result.response.speech["plain"]["speech"]
        assert (result.response.error_code is not None) == fails, f"{text}: {speech}"
        return speech

    return say


@on_one_route(REPRESENTATIVES)
async def test_power_and_asking_about_it(home, say, profile, route):
    added = await home.add(profile, route, power="standby")
    assert await say("Is Cinema on?") == "Cinema is off"
    await say("Turn on Cinema")
    await added.until("power_state", "on")
    assert await say("Is Cinema on?") == "Cinema is on"
    await say("Turn off Cinema")
    await until(lambda: added.unit.power == "standby", 200, 1)


async def test_an_alias_lets_the_built_in_sentences_say_projector(hass, home, say):
    added = await home.add("pjlink-class2", power="standby")
    er.async_get(hass).async_update_entity("media_player.cinema", aliases=["projector"])
    await say("Turn on the projector")
    await until(lambda: added.unit.power == "warming")


async def read(added, key):
    return (await added.act("get_setting", setting=key))["value"]


async def test_volume_is_set_where_its_maximum_is_known(home, say):
    added = await home.add("panasonic-vz580", settle=90)
    await say("Set Cinema volume to 40 percent")
    await asyncio.sleep(5)
    assert await read(added, "volume") == 25  # of 63
    await say("Turn Cinema volume up")
    assert await read(added, "volume") == 26


@pytest.mark.parametrize("model", ["panasonic-vz580", "pjlink-class2", "hitachi-tw2503"])
@pytest.mark.slow
async def test_mute(home, say, model):
    added = await home.add(model, settle=90)
    for text, muted in (("Mute Cinema", True), ("Unmute Cinema", False)):
        await say(text)
        await asyncio.sleep(5)
        assert await read(added, "mute") is muted


async def test_volume_steps_where_its_maximum_is_not_known(home, say):
    added = await home.add("hitachi-tw2503")
    before = await read(added, "volume")
    assert await say("Turn Cinema volume up") == "Volume up"
    assert await read(added, "volume") == before + 1
    assert await say("Projector volume down") == "Volume down"
    assert await read(added, "volume") == before
    await say("Set Cinema volume to 40 percent", fails=True)


async def test_volume_steps_where_it_cannot_be_read(home, say):
    added = await home.add("pjlink-class2")
    before = added.unit.snapshot()
    await say("Turn up the projector volume")
    assert added.unit.snapshot() != before
    await say("Volume down on Cinema")
    assert added.unit.snapshot() == before


async def test_ways_to_ask_for_a_source(home, say):
    added = await home.add("jvc-z1")
    for text in (
        "Switch Cinema to HDMI two",
        "please change the Cinema over to the HDMI 2",
        "Switch Cinema to the HDMI 2 input",
        "Switch to HDMI 2",
        "switch to hdmi2.",
        "Please switch the projector to the HDMI two input",
        "Switch to HDMI 2 on Cinema",
        "Switch to HDMI two on the projector",
        "Set the Cinema source to HDMI-2",
        "Change the input on Cinema to HDMI 2",
        "Put HDMI 2 on the big screen",
    ):
        added.unit.set("source", "hdmi_1")
        assert await say(text) == "Switched to HDMI 2", text
        assert added.unit.get("source") == "hdmi_2"
    assert await say("Switch to HDMI one") == "Switched to HDMI 1"


@on_one_route(REPRESENTATIVES)
async def test_every_source_answers_to_the_name_that_it_is_listed_under(home, say, profile, route):
    added = await home.add(profile, route, settle=90)
    if not (sources := fitted(profile, added)):
        assert await say("Switch to HDMI 1", fails=True) == "Cinema cannot do that"
    for source in sources:
        await say(f"Switch to {source.replace('_', ' ')}")
        assert added.state().attributes["source"] == source


async def test_a_renamed_source_answers_to_both_names(home, say):
    names = {"hdmi_1": "Apple TV", "hdmi_2": "Xbox One"}
    added = await home.add("jvc-z1", options={"source_names": names})
    for said, key in (("Xbox One", "hdmi_2"), ("apple tv", "hdmi_1"), ("HDMI two", "hdmi_2")):
        assert await say(f"Set the input to {said}") == f"Switched to {names[key]}"
        assert added.unit.get("source") == key


@pytest.mark.slow
async def test_picture_modes_go_by_their_display_names(home, say):
    added = await home.add("jvc-nz8", settle=90)
    for text, key, name in (
        ("Set Cinema picture mode to natural", "natural", "Natural"),
        ("Set the picture mode to user one", "user_1", "User 1"),
        ("Switch Cinema to cinema mode", "cinema", "Cinema"),
        ("Switch to User 2 picture mode", "user_2", "User 2"),
        ("Set the picture mode to HDR10+", "hdr10_plus", "HDR10+"),
        ("Set the picture mode to HDR ten", "hdr10", "HDR10"),
        ("Set the picture mode to HDR 10 plus", "hdr10_plus", "HDR10+"),
    ):
        assert await say(text) == f"Picture mode set to {name}"
        assert await read(added, "picture_mode") == key


async def test_blanking(home, say):
    added = await home.add("pjlink-class2")
    for blank, show in (
        ("Blank Cinema", "Unblank Cinema"),
        ("Blank the picture", "Show the picture"),
    ):
        assert await say(blank) == "Picture blanked"
        assert await read(added, "picture_mute") is True
        assert await say(show) == "Picture shown"
        assert await read(added, "picture_mute") is False


async def test_a_command_during_warm_up_is_answered_at_once_and_done_later(home, say):
    added = await home.add("jvc-z1", power="standby")
    await added.call("media_player", "turn_on")
    assert await say("Switch to HDMI 2") == "Switching to HDMI 2 when the projector is ready"
    assert added.unit.power == "warming"
    await until(lambda: added.unit.get("source") == "hdmi_2", 120)


@pytest.mark.parametrize("cause", ["outage", "reload"])
async def test_a_failure_after_the_answer_is_shown(hass, home, say, cause):
    added = await home.add("jvc-z1", power="standby")
    await added.call("media_player", "turn_on")
    await say("Switch to HDMI 2")
    await (added.server.stop() if cause == "outage" else added.reload())
    await until(lambda: any("The change to Source" in it for it in notifications(hass)), 600, 5)


async def test_failures_are_spoken(hass, home, say):
    removed = await home.add("jvc-z1")
    # The user's own sentences keep ours in place.
    await hass.config_entries.async_remove(removed.entry.entry_id)
    assert "not aware of any projector" in await say("Blank the picture", fails=True)
    added = await home.add("jvc-z1", power="standby")
    assert await say("Switch to HDMI 2", fails=True) == "The projector is off"
    assert await say("Switch to HDMI nine", fails=True) == (
        "There is no source called HDMI nine. The projector has HDMI 1, HDMI 2"
    )
    assert "Natural, " in await say("Set the picture mode to {{ 1 + 1 }}", fails=True)
    assert await say("Projector volume up", fails=True) == "Cinema cannot do that"
    await hass.config_entries.async_unload(added.entry.entry_id)
    assert "not loaded" in await say("Switch to HDMI 2", fails=True)


async def test_silence_is_spoken_before_and_after_the_projector_shows_as_unavailable(home, say):
    added = await home.add("pjlink-class2")
    added.unit.faults.add(Effect.DROP)
    assert await say("Blank the picture", fails=True) == "The projector did not answer"
    await added.until("media_player", "unavailable")
    for text in ("Blank the picture", "Projector volume up"):
        assert await say(text, fails=True) == "The projector did not answer"


async def test_a_projector_that_is_not_exposed_is_left_alone(hass, home, say):
    added = await home.add("hitachi-tw2503")
    async_expose_entity(hass, "conversation", "media_player.cinema", False)
    before = added.unit.snapshot()
    for text in (
        "Switch Cinema to HDMI 2",
        "Switch to HDMI 2",
        "Set the picture mode to cinema",
        "Blank Cinema",
        "Projector volume up",
    ):
        assert "exposed" in await say(text, fails=True)
    assert added.unit.snapshot() == before


async def test_one_of_two_projectors_is_picked_by_name_area_or_exposure(hass, home, say):
    first, second = await home.add("jvc-z1"), await home.add("jvc-z1")
    area = ar.async_get(hass).async_create("Loft")
    dr.async_get(hass).async_update_device(second.device_id, name_by_user="Den", area_id=area.id)
    await asyncio.sleep(1)

    def sources():
        return [each.unit.get("source") for each in (first, second)]

    assert "more than one" in await say("Switch to HDMI 2", fails=True)
    await say("Switch Den to HDMI 2")
    assert sources() == ["hdmi_1", "hdmi_2"]
    await say("Switch to HDMI 1", device_id=second.device_id)
    assert sources() == ["hdmi_1", "hdmi_1"]
    async_expose_entity(hass, "conversation", second.entity_id("media_player"), False)
    await say("Switch to HDMI 2")
    assert sources() == ["hdmi_2", "hdmi_1"]


async def test_other_devices_keep_their_sentences(hass, home, say):
    added = await home.add("hitachi-tw2503")
    before = added.unit.snapshot()
    hass.states.async_set("light.lamp", "on", {"friendly_name": "Lamp"})
    hass.states.async_set(
        "media_player.tv", "on", {"friendly_name": "TV", "supported_features": 4 | 1024}
    )
    assert await async_setup_component(hass, "light", {})
    await hass.async_block_till_done()
    lights = async_mock_service(hass, "light", "turn_on")
    await say("Change the lamp to red")
    assert len(lights) == 1
    result = await conversation.async_converse(hass, "TV volume up", None, Context(), "en")
    assert result.response.intent.intent_type == "HassSetVolumeRelative"
    assert added.unit.snapshot() == before


async def test_the_sentences_in_the_docs_reach_the_intents_beside_them(hass, home, say):
    await home.add("hitachi-tw2503")
    page = (ROOT / "docs" / "voice.md").read_text()
    rows = re.findall(r'^\| (".*") \| `(\w+)` \|$', page, re.MULTILINE)
    assert len(rows) == 6
    for sentences, name in rows:
        for text in re.findall(r'"(.*?)"', sentences):
            result = await conversation.async_converse(hass, text, None, Context(), "en")
            assert result.response.intent.intent_type == name, text


@pytest.mark.parametrize("power", ["on", "warming"])
async def test_a_read_only_user_is_told_no(home, say, hass_read_only_user, power):
    added = await home.add("hitachi-tw2503", power="on" if power == "on" else "standby")
    await added.call("media_player", "turn_on")
    await added.until("power_state", power)
    added.unit.history.clear()
    for text in (
        "Switch Cinema to HDMI two",
        "Switch Cinema to banana",
        "Set Cinema picture mode to dynamic",
        "Blank Cinema",
        "Turn Cinema volume up",
    ):
        answer = await say(text, fails=True, context=Context(user_id=hass_read_only_user.id))
        assert answer == "You do not have permission to do that"
    await asyncio.sleep(120)
    assert changes(added.unit) == []


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Switch Cinema to HDMI two", "media_player"),
        ("Turn Cinema volume up", "media_player"),
        ("Set Cinema picture mode to dynamic", "picture_mode"),
        ("Blank Cinema", "picture_mute"),
    ],
)
@pytest.mark.slow
async def test_a_command_needs_control_of_its_own_entity(hass, home, say, text, key):
    added = await home.add("hitachi-tw2503")
    own = added.entity_id(key)
    others = {each.entity_id: True for each in added.entities.values()} | {own: {"read": True}}
    await say(text, fails=True, context=user_with(hass, others))
    assert changes(added.unit) == []
    await say(text, context=user_with(hass, {own: True}))
    assert changes(added.unit)


async def test_lens_memories(home, say):
    added = await home.add("jvc-nz8", settle=90)
    for text, number in (
        ("Load lens memory two", 2),
        ("Switch to lens memory 3", 3),
        ("Switch Cinema to lens memory four", 4),
        ("Set the lens memory to memory one", 1),
        ("Recall lens memory 10 on the projector", 10),
    ):
        assert await say(text) == f"Moving the lens to Memory {number}", text
        await asyncio.sleep(70)
        assert await read(added, "lens_memory") == f"memory_{number}"
    assert "no lens memory called twelve" in await say("Load lens memory twelve", fails=True)


@pytest.mark.slow
async def test_lamp_hours_are_told_in_standby_and_whatever_the_sensor_shows(hass, home, say):
    added = await home.add("jvc-z1")
    added.unit.set("lamp_hours", 1234)
    await added.reload()
    await added.until("lamp_hours", "1234")
    answer, sensor = "The lamp has run for 1234 hours", added.entity_id("lamp_hours")
    registry = er.async_get(hass)
    registry.async_update_entity(sensor, disabled_by=er.RegistryEntryDisabler.USER)
    await asyncio.sleep(60)
    assert await say("How many lamp hours does Cinema have?") == answer
    await added.enable("lamp_hours")
    await asyncio.sleep(60)
    registry.async_update_entity_options(sensor, "sensor", {"unit_of_measurement": "d"})
    await added.call("media_player", "turn_off")
    await added.until("power_state", "standby")
    await added.reload()
    await asyncio.sleep(30)
    assert await say("What are the lamp hours?") == answer


async def test_each_lamp_is_told(home, say):
    await home.add("panasonic-d5700", settle=90)
    answer = await say("Projector lamp hours")
    assert re.fullmatch(r"Lamp 1 has run for \d+ hours\. Lamp 2 has run for \d+ hours", answer)

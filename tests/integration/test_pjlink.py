"""What is special to PJLink, seen through Home Assistant."""

import asyncio
import logging

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.exceptions import HomeAssistantError
import pytest

from custom_components.projector_control.protocol import Connection, Identity
from simulator.pjlink.deviations import Deviations
from simulator.request import Kind
from tests.profiles import PROFILES
from tests.profiles.pjlink import PASSWORD, profile


async def test_a_unit_added_in_standby_gains_its_inputs_when_it_first_comes_on(home):
    shy = profile(2, deviations=Deviations(evaded=frozenset({"INST", "LAMP"})))
    added = await home.add(shy, power="standby")
    assert "source_list" not in added.state().attributes
    assert not {"lamp_hours", "freeze", "signal"} & added.entities.keys()
    await added.call("media_player", "turn_on")
    await added.until("power_state", "on")
    await asyncio.sleep(20)
    assert added.state().attributes["source_list"] == list(added.unit.inputs.values())
    assert added.state().attributes["source"] == "HDMI 1"
    shown = [added.state(key).state for key in ("lamp_hours", "freeze", "signal")]
    assert shown == ["1200", "off", "on"]
    await added.call("media_player", "select_source", source="HDBaseT")
    assert added.unit.get("source") == "digital_a"

    await added.server.stop()
    await added.reload()
    assert added.entry.runtime_data.projector.settings["source"].labels["rgb_1"] == "Computer"
    assert added.unit.violations == []


async def test_volume_steps_and_mute(home):
    added = await home.add("pjlink-class2")
    for action in ("volume_up", "volume_up", "volume_down"):
        await added.call("media_player", action)
    presses = [each.frame for _, each in added.unit.history if each.kind is Kind.PRESS]
    assert presses == [b"%2SVOL 1\r", b"%2SVOL 1\r", b"%2SVOL 0\r"]
    await added.call("media_player", "volume_mute", is_volume_muted=True)
    assert (added.unit.memory["mute"], added.unit.memory["picture_mute"]) == (True, False)
    assert added.state().attributes["is_volume_muted"] is True
    assert not added.state().attributes["supported_features"] & MediaPlayerEntityFeature.VOLUME_SET


async def test_the_media_player_stops_offering_a_sound_mute_that_cannot_work(home):
    added = await home.add(profile(1, deviations=Deviations(joint_mute=True)))
    with pytest.raises(HomeAssistantError):
        await added.call("media_player", "volume_mute", is_volume_muted=True)
    await asyncio.sleep(5)
    assert not added.state().attributes["supported_features"] & MediaPlayerEntityFeature.VOLUME_MUTE
    await added.reload()
    assert not added.state().attributes["supported_features"] & MediaPlayerEntityFeature.VOLUME_MUTE


async def test_a_unit_gets_entities_only_for_what_it_has(home):
    added = await home.add("pjlink-class1")
    assert (
        not {"freeze", "signal", "filter_hours", "lamp_2_hours", "remote"} & added.entities.keys()
    )
    assert not added.state().attributes["supported_features"] & MediaPlayerEntityFeature.VOLUME_STEP


@pytest.mark.parametrize("name", ["pjlink-class1", "pjlink-class2-sha256"])
async def test_a_wrong_password_is_tried_once_and_never_logged(home, caplog, name):
    caplog.set_level(logging.DEBUG, "custom_components")
    # The test plugin's stand-in for storage logs whatever is stored.
    caplog.set_level(logging.INFO, "pytest_homeassistant_custom_component")
    caplog.handler.setLevel(logging.DEBUG)
    unit = PROFILES[name].make_unit(power="on")
    server, where = await home.serve([unit], 4352)
    connection = Connection(protocol="pjlink", password="not-the-one", **where)
    added = await home.add_entry(connection, Identity(), unit, server)
    await asyncio.sleep(900)
    assert added.state().state == "unavailable"
    assert unit.wrong_digests == 1
    digest = unit.history[-1][1].frame.split(b"%")[0].decode()
    assert "rejected the password" in caplog.text
    assert [each for each in ("not-the-one", PASSWORD, digest) if each in caplog.text] == []

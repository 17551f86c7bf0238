"""What is special to Hitachi, seen through Home Assistant."""

import asyncio

from homeassistant.components.media_player import MediaPlayerEntityFeature
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
import pytest

from custom_components.projector_control.protocol import Connection, Identity
from simulator.request import Kind
from tests.profiles import PROFILES

VOLUME = "60 20"


def sets_volume(added):
    features = added.state().attributes["supported_features"]
    return bool(features & MediaPlayerEntityFeature.VOLUME_SET)


async def test_the_volume_slider_is_modest_and_the_media_player_only_steps(home):
    added = await home.add("hitachi-tw2503")
    slider = added.state("volume").attributes
    assert (slider["min"], slider["max"], slider["mode"]) == (0, 20, "slider")
    with pytest.raises(ServiceValidationError):
        await added.call("volume", "set_value", value=100)
    assert not sets_volume(added)
    with pytest.raises(HomeAssistantError):
        await added.call("media_player", "volume_set", volume_level=1)
    assert added.unit.recall(VOLUME) == 10

    await added.call("volume", "set_value", value=20)
    await added.call("media_player", "volume_up")
    assert added.unit.recall(VOLUME) == 21
    assert (added.state("volume").state, added.state("volume").attributes["max"]) == ("21", 21)
    assert not sets_volume(added)


@pytest.mark.slow
async def test_a_volume_of_100_is_put_back_and_its_limit_remembered(home):
    added = await home.add("hitachi-tw2503")
    with pytest.raises(HomeAssistantError, match="48"):
        await added.act("set_setting", setting="volume", value=100)
    assert (added.unit.recall(VOLUME), added.state("volume").state) == (10, "10")

    await added.reload()
    await asyncio.sleep(20)
    sent = len(added.unit.history)
    with pytest.raises(ServiceValidationError, match="0 to 48"):
        await added.act("set_setting", setting="volume", value=100)
    assert Kind.PRESS not in {request.kind for _, request in list(added.unit.history)[sent:]}
    assert added.state("volume").attributes["max"] == 48
    await added.call("media_player", "volume_set", volume_level=0.25)
    assert (added.unit.recall(VOLUME), added.state().attributes["volume_level"]) == (12, 0.25)


@pytest.mark.parametrize("model", ["hitachi-tw2503", "hitachi-wu6600"])
@pytest.mark.slow
async def test_no_entity_of_a_new_projector_is_ruled_out_later(home, model):
    unit = PROFILES[model].make_unit(power="on")
    server, where = await home.serve([unit], 23)
    added = await home.add_entry(Connection(protocol="hitachi", **where), Identity(), unit, server)
    await asyncio.sleep(200)
    settings = added.entry.runtime_data.projector.settings
    assert "sharpness" in added.entities
    without_a_row = {"media_player", "power_state", "problem", "fault"}
    assert added.entities.keys() - settings.keys() <= without_a_row
    assert unit.violations == []


async def test_a_unit_that_refuses_everything_fails_to_turn_on_and_goes_unavailable(home):
    added = await home.add("hitachi-tw2503", power="standby")
    added.unit.refuses_everything = True
    with pytest.raises(HomeAssistantError):
        await added.call("media_player", "turn_on")
    await added.until("power_state", "unavailable")
    added.unit.refuses_everything = False
    await added.until("power_state", "standby")

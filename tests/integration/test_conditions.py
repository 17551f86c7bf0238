import asyncio
from datetime import timedelta
from unittest.mock import patch

from homeassistant.helpers import condition, config_validation as cv, entity_registry as er
from homeassistant.util import dt as dt_util

from custom_components.projector_control.condition import CONDITIONS
from custom_components.projector_control.const import DOMAIN
from tests.profiles import having, on_one_route
from tests.test_metadata import ICONS, STRINGS

PANASONIC = "panasonic-d5700"


async def passing(hass, target=None, **options):
    """Return the names of the conditions that pass now."""
    target, names = target or {"entity_id": "media_player.cinema"}, []
    for name in CONDITIONS:
        config = {"condition": f"{DOMAIN}.{name}", "target": target, "options": options}
        config = await condition.async_validate_condition_config(hass, cv.CONDITION_SCHEMA(config))
        checker = await condition.async_from_config(hass, config)
        names += [name] * checker.async_check()
        checker.async_unload()
    return names


async def test_each_phase_of_a_power_cycle(hass, home):
    added = await home.add(PANASONIC, power="standby")
    assert await passing(hass) == []
    await added.call("media_player", "turn_on")
    assert (added.state().state, await passing(hass)) == ("on", [])
    await added.until("power_state", "on")
    assert await passing(hass) == ["is_ready"]
    assert await passing(hass, {"device_id": added.device_id}) == ["is_ready"]
    await added.call("media_player", "turn_off")
    await added.until("power_state", "cooling")
    assert await passing(hass) == ["is_cooling"]


@on_one_route(having("fault"))
async def test_a_fault(hass, home, profile, route):
    added = await home.add(profile, route)
    assert "has_fault" not in await passing(hass)
    added.unit.set("fault", True)
    await added.until("problem", "on", 700)
    assert "has_fault" in await passing(hass, {"device_id": added.device_id})


async def test_the_power_state_tells_of_a_fault_where_there_is_no_problem_sensor(hass, home):
    added = await home.add("jvc-z1")
    er.async_get(hass).async_update_entity(
        added.entity_id("problem"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await asyncio.sleep(60)
    assert await passing(hass) == ["is_ready"]
    added.unit.set("fault", True)
    await added.until("power_state", "fault")
    assert await passing(hass) == ["has_fault"]


async def test_all_does_not_pass_over_an_unreachable_projector_or_none(hass, home):
    both = [await home.add(PANASONIC, plugged_in=False, settle=0), await home.add(PANASONIC)]
    target = {"device_id": [added.device_id for added in both]}
    assert await passing(hass, target) == ["is_ready"]
    assert await passing(hass, target, behavior="all") == []
    assert await passing(hass, {"area_id": "empty"}, behavior="all") == []
    await both[0].server.start()
    await both[0].until("power_state", "on")
    assert await passing(hass, target, behavior="all") == ["is_ready"]


async def test_for_counts_from_the_change_of_phase(hass, home):
    added = await home.add(PANASONIC)
    later = added.state("power_state").last_changed + timedelta(minutes=10)
    with patch.object(dt_util, "utcnow", return_value=later):
        assert await passing(hass, **{"for": "00:09:00"}) == ["is_ready"]
        assert await passing(hass, **{"for": "00:11:00"}) == []


async def test_the_editor_has_a_description_a_name_and_an_icon_for_each(hass, home):
    await condition.async_setup(hass)
    await home.add(PANASONIC, settle=0)
    described = await condition.async_get_all_descriptions(hass)
    assert CONDITIONS.keys() == STRINGS["conditions"].keys() == ICONS["conditions"].keys()
    for name, strings in STRINGS["conditions"].items():
        assert described[f"{DOMAIN}.{name}"]["fields"].keys() == strings["fields"].keys()

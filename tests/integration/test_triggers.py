import asyncio
from pathlib import Path
import re

from homeassistant.helpers import (
    area_registry as ar,
    config_validation as cv,
    device_registry as dr,
    trigger,
)
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service
import voluptuous as vol

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.trigger import TRIGGERS
from tests.profiles import REPRESENTATIVES, having, on_one_route
from tests.test_metadata import ICONS, STRINGS

PANASONIC = "panasonic-d5700"


def yaml_examples(page):
    text = (Path(__file__).parents[2] / "docs" / page).read_text()
    return re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)


class Fired(list):
    @property
    def names(self):
        return [each["id"] for each in self]

    @property
    def faults(self):
        return [each["fault"] for each in self if each["id"] == "fault"]


async def listen(hass, target=None, names=TRIGGERS, **extra):
    """Return a list that grows by the data of each trigger that fires."""
    fired, target = Fired(), target or {"entity_id": "media_player.cinema"}

    async def note(variables, context=None):
        fired.append(variables["trigger"])

    config = [{"trigger": f"{DOMAIN}.{it}", "id": it, "target": target, **extra} for it in names]
    config = await trigger.async_validate_trigger_config(hass, cv.TRIGGER_SCHEMA(config))
    assert await trigger.async_initialize_triggers(hass, config, note, "test", "test", print)
    return fired


async def outage(added, meanwhile=lambda: None):
    await added.server.stop()
    await added.until("power_state", "unavailable", 400)
    meanwhile()
    await added.server.start()
    await asyncio.sleep(120)
    assert added.state("power_state").state != "unavailable"


@on_one_route(REPRESENTATIVES)
async def test_a_power_cycle_fires_each_phase_once(hass, home, profile, route):
    added = await home.add(profile, route, power="standby")
    fired = await listen(hass)
    await added.call("media_player", "turn_on")
    await added.until("power_state", "on")
    await added.call("media_player", "turn_off")
    await added.until("power_state", "standby", 400)
    await asyncio.sleep(30)
    assert fired.names == ["started_warming", "ready", "started_cooling", "turned_off"]


async def test_a_phase_that_no_poll_saw_does_not_hide_the_next(hass, home):
    added = await home.add("pjlink-class2", power="standby")
    fired = await listen(hass)
    for power in ("on", "standby"):
        added.unit.power = power
        await added.until("power_state", power)
    await asyncio.sleep(1)
    assert fired.names == ["ready", "turned_off"]


@on_one_route(having("fault"))
async def test_an_old_fault_and_phase_fire_nothing_on_start_reload_or_reconnection(
    hass, home, profile, route
):
    fired = await listen(hass)
    added = await home.add(profile, route, plugged_in=False)
    added.unit.set("fault", True)
    await added.server.start()
    await added.until("problem", "on")
    await added.reload()
    await added.until("problem", "on")
    await outage(added)
    assert added.state("problem").state == "on"
    assert fired == []


@on_one_route(having("fault"))
async def test_a_fault_fires_each_time_it_arises_also_during_an_outage(hass, home, profile, route):
    added = await home.add(profile, route, settle=90)
    fired = await listen(hass, names=["fault"])
    await outage(added, lambda: added.unit.set("fault", True))
    assert fired.faults == added.state("problem").attributes["faults"] != []
    added.unit.set("fault", False)
    await added.until("problem", "off")
    await outage(added)
    for times in (2, 3):
        added.unit.set("fault", True)
        await added.until("problem", "on")
        await asyncio.sleep(1)
        assert fired.faults == added.state("problem").attributes["faults"] * times
        added.unit.set("fault", False)
        await added.until("problem", "off")


async def test_a_phase_that_changed_during_an_outage_fires_nothing(hass, home):
    added = await home.add(PANASONIC)
    fired = await listen(hass)
    await outage(added, lambda: setattr(added.unit, "power", "standby"))
    assert (added.state("power_state").state, fired) == ("standby", [])


async def test_a_second_fault_fires_and_the_filter_picks_one(hass, home):
    added = await home.add("pjlink-class2")
    fired = await listen(hass)
    filtered = await listen(hass, names=["fault"], options={"faults": "lamp_warning"})
    for errors in ("200000", "210000"):
        added.unit.errors = errors
        await asyncio.sleep(60)
    assert fired.faults == ["fan_error", "lamp_warning"]
    assert filtered.faults == ["lamp_warning"]
    assert [fired[0][key] for key in ("fault_name", "entity_id", "device_id")] == [
        "Fan error",
        "media_player.cinema",
        added.device_id,
    ]


async def test_a_fault_that_shuts_the_projector_down_fires(hass, home):
    added = await home.add(PANASONIC)
    fired = await listen(hass)
    added.unit.switch_off()
    added.unit.set("fault", True)
    await asyncio.sleep(120)
    assert fired.faults == ["fan_error"]


async def test_a_failure_without_a_name_fires_once(hass, home):
    added = await home.add("pjlink-class2")
    fired = await listen(hass)
    added.unit.power = "fault"
    await added.until("power_state", "fault")
    await outage(added)
    assert [(it["fault"], it["fault_name"]) for it in fired] == [("unknown_error", "Unknown error")]


async def test_a_misspelt_fault_is_refused(hass, home):
    with pytest.raises(vol.Invalid, match="fan_eror"):
        await listen(hass, names=["fault"], options={"faults": ["fan_eror"]})


@pytest.mark.parametrize("kind", ["media_player", "power_state", "device", "area"])
@pytest.mark.slow
async def test_a_target_picks_its_projector_alone(hass, home, kind):
    other, added = await home.add(PANASONIC), await home.add(PANASONIC)
    area = ar.async_get(hass).async_create("Den")
    dr.async_get(hass).async_update_device(added.device_id, area_id=area.id)
    targets = {"device": {"device_id": added.device_id}, "area": {"area_id": area.id}}
    fired = await listen(hass, targets.get(kind) or {"entity_id": added.entity_id(kind)})
    for each, expected in ((other, []), (added, ["fault", "started_cooling", "turned_off"])):
        each.unit.set("fault", True)
        await each.until("problem", "on")
        each.unit.switch_off()
        await asyncio.sleep(120)
        assert fired.names == expected


async def test_for_waits_until_the_phase_has_lasted(hass, home):
    added = await home.add(PANASONIC)
    fired = await listen(hass, names=["turned_off"], options={"for": {"minutes": 2}})
    added.unit.switch_off()
    await added.until("power_state", "standby")
    await asyncio.sleep(115)
    assert fired == []
    await asyncio.sleep(10)
    assert fired.names == ["turned_off"]


async def test_the_editor_gets_every_trigger_with_its_words_and_icon(hass, home):
    await home.add(PANASONIC)
    described = await trigger.async_get_all_descriptions(hass)
    assert TRIGGERS.keys() == STRINGS["triggers"].keys() == ICONS["triggers"].keys()
    for name, words in STRINGS["triggers"].items():
        description = described[f"{DOMAIN}.{name}"]
        assert description["fields"].keys() == words.get("fields", {}).keys()
        assert description["target"]["entity"][0]["integration"] == DOMAIN


async def test_the_examples_in_the_docs_run(hass, home):
    added = await home.add(PANASONIC)
    examples = [parse_yaml(text) for text in yaml_examples("automations.md")]
    assert await async_setup_component(hass, "automation", {"automation": examples})
    lights = async_mock_service(hass, "light", "turn_on")
    notices = async_mock_service(hass, "persistent_notification", "create")
    added.unit.set("fault", True)
    added.unit.switch_off()
    await asyncio.sleep(120)
    assert [call.data["entity_id"] for call in lights] == [["light.ceiling"]]
    assert [call.data["message"] for call in notices] == ["Check the projector: Fan error"]
    assert all(it.attributes["last_triggered"] for it in hass.states.async_all("automation"))

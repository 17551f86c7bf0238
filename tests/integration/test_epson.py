"""What is special to Epson, seen through Home Assistant."""

import asyncio

import pytest

from tests.integration.flows import submit
from tests.profiles import PROFILES
from tests.rig import private_host, until

LASER = "epson-ls12000"


async def shows_within_1_s(added, key, state):
    await until(lambda: added.state(key).state == state, 1, 0.02)


@pytest.mark.parametrize("phase", [0.0, 0.7, 1.4])
async def test_an_event_shows_within_1_s(home, phase):
    added = await home.add(LASER, 3629, power="on", warm_up=20 + phase, cool_down=10 + phase)
    unit = added.unit
    changes = [
        (lambda: unit.set("signal", False), "signal", "off"),
        (lambda: unit.set("signal", True), "signal", "on"),
        (lambda: unit.set("fault", "cover_error"), "problem", "on"),
        (lambda: unit.set("fault", None), "problem", "off"),
    ]
    for change, key, state in changes:
        await asyncio.sleep(5 + phase)
        change()
        await shows_within_1_s(added, key, state)
    for switch, passing, settled in [
        (unit.switch_off, "cooling", "standby"),
        (unit.switch_on, "warming", "on"),
    ]:
        await asyncio.sleep(5 + phase)
        switch()
        await shows_within_1_s(added, "power_state", passing)
        await asyncio.sleep(unit.phase_left)
        await shows_within_1_s(added, "power_state", settled)
    assert unit.violations == []


@pytest.mark.parametrize("warm_up", [20.3, 21.3])
async def test_the_end_of_a_warm_up_that_a_source_waits_for_shows_within_1_s(home, warm_up):
    added = await home.add(LASER, 3629, power="standby", warm_up=warm_up)
    await added.call("media_player", "turn_on")
    waiting = asyncio.create_task(added.act("set_setting", setting="source", value="hdmi_2"))
    await asyncio.sleep(added.unit.phase_left)
    await shows_within_1_s(added, "power_state", "on")
    await waiting


async def test_a_unit_added_in_standby_gains_its_own_sources_and_entities(home):
    added = await home.add(LASER, 3629, power="standby")
    assert "lens_memory" not in added.entities
    await added.call("media_player", "turn_on")
    await added.until("power_state", "on")
    await asyncio.sleep(40)
    assert added.state().attributes["source_list"] == ["HDMI1", "HDMI2"]
    await added.call("lens_memory", "select_option", option="memory_2")
    assert added.unit.memory["lens memory"] == "02"
    assert added.state("lens_memory").state == "memory_2"
    assert added.unit.violations == []


async def test_set_up_names_the_compatible_setting_and_offers_pjlink_where_that_answers(home):
    host = private_host()
    await home.serve([PROFILES[LASER].make_unit(protected=True)], 3629, host)
    form = await submit(home.hass, {"host": host})
    assert form["errors"] == {"base": "protocol_blocked"}
    assert form["description_placeholders"]["value"] == "Compatible"

    await home.serve([PROFILES["pjlink-class2"].make_unit()], 4352, host)
    menu = await submit(home.hass, {"host": host})
    assert (menu["step_id"], menu["description_placeholders"]["value"]) == ("blocked", "Compatible")
    assert "fall_back" in menu["menu_options"]

"""The entities that a table becomes."""

import asyncio

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.projector_control.protocol.settings import Risk
from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, having, on_one_route

BINDING_KEYS = {
    "power_state",
    "problem",
    "picture_mode",
    "contrast",
    "brightness",
    "picture_mute",
    "freeze",
    "lamp_hours",
    "lamp_2_hours",
    "filter_hours",
    "intake_temperature",
}


def commands(unit, *kinds):
    return [request.command for _, request in unit.history if request.kind in kinds]


@on_one_route(REPRESENTATIVES)
async def test_a_projector_starts_with_few_entities_and_none_that_can_harm(home, profile, route):
    added = await home.add(profile, route, settle=60)
    entities, settings = added.entities, added.entry.runtime_data.projector.settings
    enabled = {key for key, entity in entities.items() if not entity.disabled}
    # Single faults start disabled, and are most of what a plain projector has.
    faults = {key for key, row in settings.items() if row.kind == "fault"}
    assert min(10, len(entities.keys() - faults) // 2) <= len(enabled) <= 22
    assert BINDING_KEYS & settings.keys() <= enabled
    assert not {key for key, row in settings.items() if row.risk is not Risk.NONE} & entities.keys()
    assert all(entity.original_name for key, entity in entities.items() if key != "media_player")
    assert [key for key in enabled if added.state(key).state == "unavailable"] == []


@on_one_route(REPRESENTATIVES)
async def test_every_entity_works_when_all_are_enabled(home, caplog, profile, route):
    added = await home.add(profile, route, settle=0)
    await added.enable(*added.entities)
    await asyncio.sleep(200)
    states = [home.hass.states.get(entity.entity_id) for entity in added.entities.values()]
    known = [state for state in states if state.state not in ("unknown", "unavailable")]
    readable = [state for state in states if state.domain != "button"]
    assert len(known) > 0.6 * len(readable)
    assert [state for state in states if state.state == "unavailable"] == []
    assert added.unit.violations == []
    assert "Traceback" not in caplog.text


async def test_only_enabled_entities_are_polled(home):
    added = await home.add("panasonic-d5700", settle=300)
    assert "QSP" not in commands(added.unit, Kind.QUERY)
    await added.enable("installation")
    await asyncio.sleep(60)
    assert "QSP" in commands(added.unit, Kind.QUERY)


async def test_controls_reach_the_projector(home):
    added = await home.add("panasonic-d5700")
    await added.call("picture_mode", "select_option", option="cinema")
    await added.call("contrast", "set_value", value=-7)
    await added.call("picture_mute", "turn_on")
    assert (added.unit.get("picture_mode"), added.unit.get("contrast")) == ("cinema", -7)
    shown = [added.state(key).state for key in ("picture_mode", "contrast", "picture_mute")]
    assert shown == ["cinema", "-7", "on"]
    await added.call("picture_mute", "turn_off")
    assert added.state("picture_mute").state == "off"
    await added.enable("lens_shift_up")
    await added.until("media_player", "on")
    await added.call("lens_shift_up", "press")
    assert commands(added.unit, Kind.PRESS) == ["LENS_CONTROL"]


async def test_levels_and_readings_are_described(home):
    added = await home.add("panasonic-d5700")
    contrast = {"min": -31, "max": 31, "mode": "slider"}
    hours = {
        "unit_of_measurement": "h",
        "device_class": "duration",
        "state_class": "total_increasing",
    }
    heat = {
        "unit_of_measurement": "°C",
        "device_class": "temperature",
        "state_class": "measurement",
    }
    for key, wanted in {
        "contrast": contrast,
        "lamp_hours": hours,
        "intake_temperature": heat,
    }.items():
        assert wanted.items() <= added.state(key).attributes.items()


async def test_problem_names_faults_whose_own_entities_are_disabled(home):
    added = await home.add("panasonic-d5700")
    assert (added.state("problem").state, added.state("problem").attributes["faults"]) == (
        "off",
        [],
    )
    added.unit.set("fault", True)
    await added.until("problem", "on", 30)
    assert added.state("problem").attributes["faults"] == ["fan_error"]
    assert added.entities["fan_error"].disabled


async def test_standby_and_a_restart_keep_settings_and_hours_but_not_live_readings(home):
    added = await home.add("jvc-z1")
    keys = ("picture_mode", "contrast", "lamp_hours")
    when_on = [added.state(key).state for key in keys]
    assert "unknown" not in when_on
    assert added.state("signal").state == "on"
    await added.call("media_player", "turn_off")
    for _ in range(2):
        await added.until("power_state", "standby")
        assert [added.state(key).state for key in keys] == when_on
        assert added.state("signal").state == "unknown"
        await added.reload()
    await added.until("power_state", "standby")
    with pytest.raises(ServiceValidationError, match="The projector is off"):
        await added.call("contrast", "set_value", value=3)


async def test_the_remote_presses_keys_and_checks_them_all_first(home):
    added = await home.add("panasonic-d5700")
    with pytest.raises(ServiceValidationError, match=r"no command warp\. It has: .*menu"):
        await added.call("remote", "send_command", command=["menu", "warp"])
    assert commands(added.unit, Kind.PRESS) == []
    await added.call("remote", "send_command", command=["Menu", "aspect"], num_repeats=2)
    assert commands(added.unit, Kind.PRESS) == ["OMN", "VS1", "OMN", "VS1"]
    await added.call("remote", "turn_off")
    assert (added.state("remote").state, added.unit.power) == ("off", "cooling")
    await added.call("remote", "turn_on")
    await added.until("remote", "on")


async def test_keys_answer_to_the_usual_aliases(home):
    added = await home.add("jvc-z1")
    await added.call("remote", "send_command", command=["enter", "enter", "back", "up"])
    await added.call("remote", "send_command", command=["OK", "select", "return", "cursor up"])
    presses = [request for _, request in added.unit.history if request.kind is Kind.PRESS]
    assert len(presses) == 8
    assert presses[4:] == presses[:4]


async def test_a_model_that_reports_no_faults_has_no_summary(home):
    added = await home.add("panasonic-ae8000", settle=0)
    assert "power_state" in added.entities
    assert not {"problem", "fault"} & added.entities.keys()


@on_one_route(having("fault"))
async def test_a_standing_fault_never_shows_as_fine_after_a_restart(home, profile, route):
    added = await home.add(profile, route, settle=60)
    assert added.state("problem").state == "off"
    added.unit.set("fault", True)
    await added.until("problem", "on", 700)
    seen = added.record("problem")
    await added.reload()
    await asyncio.sleep(120)
    assert "off" not in seen
    assert seen[-1] == "on"

"""What version 1 stores. Every later release must load these as they stand."""

from homeassistant.helpers import device_registry as dr
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.profiles import PROFILES

from .home import Added

IDENTITY = {
    "manufacturer": "Panasonic",
    "model": "PT-D5700",
    "model_code": "D5700",
    "name": None,
    "serial_number": None,
    "mac": None,
    "firmware": None,
    "facts": {},
}
OPTIONS = {
    "polling": "slow",
    "unreachable_as_off": True,
    "hidden_sources": ["rgb_2", "s_video"],
    "source_names": {"dvi": "Player"},
}


async def test_a_version_1_entry_loads_with_its_ids(home):
    unit = PROFILES["panasonic-d5700"].make_unit(power="on", address="3")
    server, _ = await home.serve([unit], "pty")
    where = {"protocol": "panasonic", "device": server.url, "baudrate": 9600, "address": "3"}
    entry = MockConfigEntry(
        domain="projector_control",
        entry_id="01ENTRY",
        version=1,
        title="Cinema",
        data=where | {"identity": IDENTITY},
        options=OPTIONS,
    )
    entry.add_to_hass(home.hass)
    assert await home.hass.config_entries.async_setup(entry.entry_id)
    added = Added(home.hass, entry, unit, server)
    await added.until("media_player", "on")

    assert added.state().attributes["source_list"] == ["rgb_1", "video", "Player"]
    device = dr.async_get(home.hass).async_get(added.device_id)
    assert device.identifiers == {("projector_control", "01ENTRY")}
    assert {
        "01ENTRY_media_player": "media_player.cinema",
        "01ENTRY_remote": "remote.cinema_remote",
        "01ENTRY_power_state": "sensor.cinema_power_state",
        "01ENTRY_problem": "binary_sensor.cinema_problem",
        "01ENTRY_contrast": "number.cinema_contrast",
    }.items() <= {each.unique_id: each.entity_id for each in added.entities.values()}.items()

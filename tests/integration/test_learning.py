"""What a unit shows about itself reaches its entities, its entry and the diagnostics."""

import asyncio
from dataclasses import replace

from custom_components.projector_control.diagnostics import async_get_config_entry_diagnostics
from custom_components.projector_control.protocol import DRIVERS, Connection, Identity
from custom_components.projector_control.protocol.settings import Choice, Probe, Reading
from tests.profiles import PROFILES


def change_rows(monkeypatch, change):
    table = DRIVERS["jvc_dila"].table
    monkeypatch.setattr(DRIVERS["jvc_dila"], "table", lambda it: [*map(change, table(it))])


async def test_a_learned_row_becomes_an_entity_that_outlasts_an_outage(home, monkeypatch):
    change_rows(monkeypatch, lambda row: replace(row, probe=Probe()) if row.key == "color" else row)
    unit = PROFILES["jvc-z1"].make_unit(power="standby")
    server, where = await home.serve([unit], "bridge")
    added = await home.add_entry(Connection(protocol="jvc_dila", **where), Identity(), unit, server)
    await asyncio.sleep(60)
    assert "color" not in added.entities
    unit.switch_on()
    await asyncio.sleep(120)
    assert added.state("color").attributes["mode"] == "slider"
    diagnostics = await async_get_config_entry_diagnostics(home.hass, added.entry)
    assert "color" in diagnostics["identity"]["facts"]["learned"]["present"]
    await server.stop()
    await added.reload()
    assert "restored" not in added.state("color").attributes


async def test_a_code_that_has_no_name_is_shown(home, monkeypatch):
    def without_what_is_on_show(row):
        if not isinstance(row, Choice | Reading):
            return row
        unnamed = ("hdmi_1", "natural", "sdr")
        return replace(row, options={k: v for k, v in row.options.items() if k not in unnamed})

    change_rows(monkeypatch, without_what_is_on_show)
    added = await home.add("jvc-z1")
    added.unit.set("source", "hdmi_1")
    added.unit.set("picture_mode", "natural")
    await asyncio.sleep(120)
    # The manual's codes for HDMI 1, Natural and SDR.
    assert added.state().attributes["source"] == "unknown_6"
    assert "unknown_6" not in added.state().attributes["source_list"]
    assert added.state("picture_mode").state == "unknown_03"
    assert added.state("hdr").state == "unknown_0"
    await added.call("picture_mode", "select_option", option="cinema")
    assert "unknown_03" not in added.state("picture_mode").attributes["options"]

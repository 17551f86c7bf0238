"""JVC units in Home Assistant."""

import asyncio

import pytest

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.protocol import Connection, Identity
from tests.profiles import PROFILES
from tests.rig import until

LAN = 20554
each_nz = pytest.mark.parametrize("model", ["jvc-nz8", "jvc-nz900", "jvc-nz700"])


async def add_unexplored(home, model, **options):
    """Add a unit of which nothing has been learned yet."""
    profile = PROFILES[model]
    unit = profile.make_unit(power="on", **options)
    server, where = await home.serve([unit], LAN)
    connection = Connection(protocol="jvc_dila", **where, **profile.connection)
    return await home.add_entry(connection, Identity(model_code=unit.model.code), unit, server)


@each_nz
async def test_an_nz_that_answers_contrast_gets_a_slider(home, model):
    added = await add_unexplored(home, model)
    assert "contrast" not in added.entities
    await until(lambda: "contrast" in added.entities, 120, 1)
    await added.until("contrast", "0")
    slider = added.state("contrast")
    assert slider.domain == "number"
    assert [slider.attributes[name] for name in ("min", "max", "mode")] == [-50, 50, "slider"]
    await added.call("contrast", "set_value", value=-12)
    assert (added.unit.get("contrast"), added.unit.violations) == (-12, [])


@each_nz
@pytest.mark.slow
async def test_an_nz_that_ignores_contrast_gets_no_entity_and_is_asked_once(home, model):
    added = await add_unexplored(home, model, answers_unconfirmed=False)
    await asyncio.sleep(300)
    await added.reload()
    await asyncio.sleep(300)
    assert "contrast" not in added.entities
    assert [request.command for _, request in added.unit.history].count("?PMCN") == 1
    assert added.state().state == "on"


async def test_a_changed_password_soon_asks_for_reauthentication(hass, home):
    added = await home.add("jvc-nz900")
    added.unit.password = "changed123"
    await until(lambda: hass.config_entries.flow.async_progress_by_handler(DOMAIN), 15, 0.5)
    (flow,) = hass.config_entries.flow.async_progress_by_handler(DOMAIN)
    assert flow["context"]["source"] == "reauth"


async def test_picture_mute_shows_that_its_state_is_assumed(home):
    added = await home.add("jvc-x30")
    await added.call("picture_mute", "turn_on")
    state = added.state("picture_mute")
    assert (state.state, state.attributes["assumed_state"]) == ("on", True)
    assert added.unit.keys == ["73D0"]

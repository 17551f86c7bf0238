"""A projector whose menu blocks its own protocol."""

import pytest

from tests.integration.flows import answer, prefilled, submit
from tests.profiles import PROFILES
from tests.rig import private_host

from .test_discovery import lease


async def protected_epson(home, pjlink=None):
    unit, host = PROFILES["epson-ls12000"].make_unit(protected=True, password=None), private_host()
    await home.serve([unit], 3629, host)
    if pjlink:
        await home.serve([PROFILES[pjlink].make_unit()], 4352, host)
    return unit, host


@pytest.mark.parametrize("protocol", ["auto", "epson"])
async def test_the_form_names_the_setting(home, protocol):
    _, host = await protected_epson(home)
    form = await submit(home.hass, {"host": host, "protocol": protocol})
    assert form["errors"] == {"base": "protocol_blocked"}
    assert form["description_placeholders"]["value"] == "Compatible"


@pytest.mark.parametrize("fields", [{}, {"protocol": "epson", "port": 3629}])
async def test_pjlink_is_offered_where_it_answers(home, fields):
    _, host = await protected_epson(home, "pjlink-class2")
    menu = await submit(home.hass, {"host": host, **fields})
    assert (menu["step_id"], menu["description_placeholders"]["value"]) == ("blocked", "Compatible")
    data = (await answer(home.hass, menu, {"next_step_id": "fall_back"}))["data"]
    assert (data["protocol"], data["port"]) == ("pjlink", 4352)


async def test_pjlinks_password_is_asked_for_only_once_it_is_chosen(home):
    _, host = await protected_epson(home, "pjlink-class1")
    menu = await submit(home.hass, {"host": host})
    form = await answer(home.hass, menu, {"next_step_id": "fall_back"})
    result = await answer(home.hass, form, PROFILES["pjlink-class1"].connection)
    assert result["data"]["protocol"] == "pjlink"


@pytest.mark.parametrize("discovered", [False, True])
async def test_the_owner_changes_the_setting_and_gets_the_makers_protocol(home, discovered):
    unit, host = await protected_epson(home, "pjlink-class2")
    if discovered:
        menu = await answer(home.hass, await lease(home.hass, host), {})
    else:
        menu = await submit(home.hass, {"host": host})
    unit.protected = False
    form = await answer(home.hass, menu, {"next_step_id": "network"})
    assert (await answer(home.hass, form, prefilled(form)))["data"]["protocol"] == "epson"


async def test_a_projector_that_is_set_up_keeps_its_protocol(home):
    added = await home.add("epson-ls12000", 3629, settle=0)
    _, host = await protected_epson(home, "pjlink-class2")
    form = await submit(home.hass, {"host": host}, added.entry)
    assert form["errors"] == {"base": "protocol_blocked"}

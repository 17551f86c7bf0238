from custom_components.projector_control.const import DOMAIN
from tests.profiles import PROFILES, REPRESENTATIVES, on_routes


async def submit(hass, fields):
    flows = hass.config_entries.flow
    menu = await flows.async_init(DOMAIN, context={"source": "user"})
    route = "network" if "host" in fields else "serial"
    await flows.async_configure(menu["flow_id"], {"next_step_id": route})
    return await flows.async_configure(menu["flow_id"], fields)


@on_routes(REPRESENTATIVES)
async def test_a_projector_is_added_once_and_in_a_few_seconds(home, profile, route):
    unit = profile.make_unit(power="on")
    _, where = await home.serve([unit], route)
    fields, start = {**where, "protocol": unit.protocol}, home.hass.loop.time()
    result = await submit(home.hass, fields)
    assert result["type"] == "create_entry"
    assert home.hass.loop.time() - start < 5
    assert fields.items() <= result["data"].items()
    assert (await submit(home.hass, fields))["reason"] == "already_configured"


async def test_the_connection_is_tested_first(home):
    server, where = await home.serve([PROFILES["jvc-z1"].make_unit()], "pty")
    assert (await submit(home.hass, {**where, "protocol": "panasonic"}))["errors"] == {
        "base": "no_reply"
    }
    await server.stop()
    result = await submit(home.hass, {**where, "protocol": "jvc_dila"})
    assert result["errors"] == {"base": "port_not_found"}
    assert home.hass.config_entries.async_entries(DOMAIN) == []

import asyncio
import json

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized, UnknownUser
import pytest

from simulator.request import Kind
from tests.profiles import REPRESENTATIVES, on_one_route


def changes(unit):
    return [request for _, request in unit.history if request.kind in (Kind.SET, Kind.PRESS)]


@on_one_route(REPRESENTATIVES)
async def test_the_list_is_plain_data_and_a_raw_command_is_answered(home, profile, route):
    added = await home.add(profile, route)
    listed = json.loads(json.dumps(await added.act("list_settings")))["settings"]
    assert listed.keys() == added.entry.runtime_data.projector.settings.keys()
    assert all(row["kind"] for row in listed.values())
    command, reply = next(iter(profile.raw.items()))
    assert await added.act("send_raw", command=command) == {"reply": reply}


async def test_get_and_set(home):
    added = await home.add("panasonic-d5700")
    contrast = (await added.act("list_settings"))["settings"]["contrast"]
    assert {"kind": "level", "min": -31, "max": 31}.items() <= contrast.items()
    await added.act("set_setting", setting=" Contrast ", value="12")
    assert added.unit.get("contrast") == 12
    assert added.state("contrast").state == "12"
    added.unit.set("contrast", -3)
    assert await added.act("get_setting", setting="contrast") == {"value": -3}


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("set_setting", {"setting": "contrst", "value": 1}, "It has: contrast"),
        ("set_setting", {"setting": "contrast", "value": 32}, "from -31 to 31"),
        ("set_setting", {"setting": "contrast"}, "from -31 to 31"),
        ("set_setting", {"setting": "picture_mode", "value": "DYN\x03\x02ADZZ;POF"}, "cinema"),
        ("set_setting", {"setting": "lamp_hours", "value": 0}, "can only be read"),
        ("get_setting", {"setting": "menu"}, "cannot report Menu"),
        ("send_raw", {"command": "QPW\x03\x02ADZZ;POF"}, "not a single valid command"),
    ],
)
@pytest.mark.slow
async def test_bad_input_says_what_is_allowed(home, action, data, message):
    added = await home.add("panasonic-d5700")
    with pytest.raises(ServiceValidationError, match=message):
        await added.act(action, **data)
    assert changes(added.unit) == []
    assert added.unit.power == "on"


async def test_harm_takes_confirmation_and_an_administrator(
    home, hass_admin_user, hass_read_only_user
):
    added = await home.add("jvc-z1", "pty")
    eco = {"setting": "standby_mode", "value": "eco"}
    guest, admin = (Context(user_id=user.id) for user in (hass_read_only_user, hass_admin_user))
    with pytest.raises(ServiceValidationError, match="Set confirm to true"):
        await added.act("set_setting", **eco)
    with pytest.raises(Unauthorized):
        await added.act("set_setting", **eco, confirm=True, context=guest)
    with pytest.raises(UnknownUser):
        await added.act("set_setting", **eco, confirm=True, context=Context(user_id="gone"))
    with pytest.raises(Unauthorized):
        await added.act("send_raw", command="?PW", context=guest)
    with pytest.raises(Unauthorized):
        await added.act("set_setting", setting="contrast", value=2, context=guest)
    assert changes(added.unit) == []
    await added.act("set_setting", **eco, confirm=True, context=admin)
    await added.act("set_setting", **eco | {"value": "normal"}, confirm=True)
    assert len(changes(added.unit)) == 2


async def test_a_confirmed_change_of_port_updates_the_entry(home):
    added = await home.add("jvc-z1", 20554)
    await added.act("set_setting", setting="network_port", value=10000, confirm=True)
    await asyncio.sleep(5)
    assert added.entry.data["port"] == 10000
    assert added.entry.runtime_data.projector.connection.port == 10000


async def test_a_device_that_is_not_ours_or_not_loaded_is_refused(home):
    added = await home.add("jvc-z1")
    with pytest.raises(ServiceValidationError):
        await added.act("list_settings", device_id="nothing")
    data = {"device_id": added.device_id}
    await home.unload_all()
    with pytest.raises(ServiceValidationError) as raised:
        await home.hass.services.async_call(
            "projector_control", "list_settings", data, blocking=True, return_response=True
        )
    assert raised.value.translation_key == "service_config_entry_not_loaded"

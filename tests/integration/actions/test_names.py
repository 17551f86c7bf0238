"""Settings, options and sources go by what the screen calls them."""

from homeassistant.const import EVENT_SERVICE_REGISTERED
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import selector
from homeassistant.helpers.service import async_get_cached_service_description
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.flow.backup_text import BackupText
from custom_components.projector_control.setting_names import find_setting, setting_name
from tests.profiles import REPRESENTATIVES, on_one_route

PANASONIC = "panasonic-d5700"


def offered(hass, action):
    field = async_get_cached_service_description(hass, DOMAIN, action)["fields"]["setting"]
    assert selector.selector(field["selector"])("any text") == "any text"
    return {each["value"]: each["label"] for each in field["selector"]["select"]["options"]}


@on_one_route(REPRESENTATIVES)
async def test_every_setting_has_a_name_that_finds_it(hass, home, profile, route):
    settings = (await home.add(profile, route, settle=0)).entry.runtime_data.projector.settings
    names = {key: setting_name(hass, key) for key in settings}
    assert [key for key, name in names.items() if name == key] == []
    assert [key for key, name in names.items() if find_setting(hass, settings, name) != key] == []


async def test_a_setting_and_an_option_answer_to_their_names(home):
    added = await home.add(PANASONIC)
    await added.act("set_setting", setting="Picture mode", value="Cinema")
    assert await added.act("get_setting", setting=" picture MODE") == {"value": "cinema"}
    assert await added.act("get_setting", setting="Power state") == {"value": "on"}


async def test_a_source_answers_to_the_users_name(home):
    added = await home.add(PANASONIC, options={"source_names": {"dvi": "Apple TV"}})
    await added.act("set_setting", setting="Source", value="apple tv")
    assert await added.act("get_setting", setting="source") == {"value": "dvi"}


async def test_errors_name_a_setting_as_the_screen_does(home):
    added = await home.add("jvc-z1")
    with pytest.raises(ServiceValidationError, match="not valid for Picture mode"):
        await added.act("set_setting", setting="picture_mode", value="loud")
    with pytest.raises(ServiceValidationError, match="Changing IP address can"):
        await added.act("set_setting", setting="ip_address", value="127.0.0.2")
    # Another brand has this key, and the user must recognise what they typed.
    with pytest.raises(ServiceValidationError, match="no setting rgb_size"):
        await added.act("get_setting", setting="rgb_size")


async def test_a_report_names_a_setting_that_has_no_entity(hass):
    report = {"changed": {"rgb_size": None}, "failed": {}, "skipped": {}, "safety_copies": []}
    assert "- RGB size" in (await BackupText.load(hass, "picture_mode")).outcome(report)


async def test_the_editor_lists_what_the_users_projectors_have(hass, home):
    added = await home.add(PANASONIC, settle=0)
    readable, writable = offered(hass, "get_setting"), offered(hass, "set_setting")
    assert readable["picture_mode"] == writable["picture_mode"] == "Picture mode"
    assert {"lamp_hours", "power_state"} <= readable.keys() - writable.keys()
    assert "menu" in writable.keys() - readable.keys()
    assert "rgb_size" not in writable

    registered = async_capture_events(hass, EVENT_SERVICE_REGISTERED)
    await added.reload()
    assert registered == []
    await home.add("sony-g90", settle=0)
    assert "set_setting" in {event.data["service"] for event in registered}
    assert offered(hass, "set_setting").items() > {("rgb_size", "RGB size"), *writable.items()}

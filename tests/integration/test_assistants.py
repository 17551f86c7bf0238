"""What Home Assistant's own bridges make of a projector. None of their servers is started."""

import asyncio
from unittest.mock import Mock

from homeassistant.components.alexa import SMART_HOME_SCHEMA, smart_home as alexa
from homeassistant.components.google_assistant.helpers import GoogleEntity, RequestData
from homeassistant.components.homekit import accessories, type_media_players
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.components.homekit.util import state_needs_accessory_mode
from pyhap.loader import get_loader
import pytest

from tests.profiles import REPRESENTATIVES, on_one_route
from tests.rig import until


def sources(added):
    return added.state().attributes.get("source_list", [])


def fitted(profile, added):
    """Return the sources that the unit takes. A family's list can hold more than one model has."""
    return profile.samples.get("source") or sources(added)


async def until_source(added, source):
    await until(lambda: added.state().attributes.get("source") == source, 60, 0.5)


@on_one_route(REPRESENTATIVES)
async def test_google_is_offered_power_and_every_input(hass, home, profile, route):
    added = await home.add(profile, route, settle=90)
    config = Mock(entity_config={}, is_local_sdk_active=False, should_report_state=False)
    entity = GoogleEntity(hass, config, added.state())
    device = entity.sync_serialize("user", "instance")
    assert device["type"] == "action.devices.types.TV"
    assert "action.devices.traits.OnOff" in device["traits"]
    assert [it["key"] for it in device["attributes"].get("availableInputs", [])] == sources(added)

    async def execute(command, **params):
        payload = {"command": f"action.devices.commands.{command}", "params": params}
        await entity.execute(RequestData(config, None, "cloud", "request", None), payload)

    for source in fitted(profile, added):
        await execute("SetInput", newInput=source)
        await until_source(added, source)
    await execute("OnOff", on=False)
    await until(lambda: added.unit.power != "on")


@on_one_route(REPRESENTATIVES)
async def test_homekit_is_offered_power_and_every_input(hass, home, profile, route):
    added = await home.add(profile, route, settle=90)
    storage = AccessoryIIDStorage(hass, "entry")
    await storage.async_initialize()
    driver = Mock(loader=get_loader(), iid_storage=storage)
    accessory = accessories.get_accessory(hass, driver, added.state(), 2, {})
    assert isinstance(accessory, type_media_players.TelevisionMediaPlayer)
    assert state_needs_accessory_mode(added.state())
    assert accessory.char_active.value == 1
    inputs = [it for it in accessory.services if it.display_name == "InputSource"]
    for service, source in zip(inputs, sources(added), strict=True):
        name = service.get_characteristic("ConfiguredName").value
        assert name.split() == source.replace("_", " ").split()
        if source in fitted(profile, added):
            identifier = service.get_characteristic("Identifier").value
            accessory.char_input_source.client_update_value(identifier)
            await until_source(added, source)
    accessory.char_active.client_update_value(0)
    await until(lambda: added.unit.power != "on")


async def tell_alexa(hass, namespace, name, **payload):
    header = {"namespace": namespace, "name": name, "messageId": "1", "payloadVersion": "3"}
    directive = {"header": header, "payload": payload}
    if name != "Discover":
        directive["endpoint"] = {"endpointId": "media_player#cinema"}
    config = alexa.AlexaConfig(hass, SMART_HOME_SCHEMA({}))
    await config.async_initialize()
    event = (await alexa.async_handle_message(hass, config, {"directive": directive}))["event"]
    config.async_deinitialize()
    assert event["header"]["name"] != "ErrorResponse", event
    return event["payload"]


async def alexa_inputs(hass):
    found = (await tell_alexa(hass, "Alexa.Discovery", "Discover"))["endpoints"]
    (player,) = (it for it in found if it["endpointId"] == "media_player#cinema")
    assert player["displayCategories"] == ["TV"]
    offered = {it["interface"]: it for it in player["capabilities"]}
    assert "Alexa.PowerController" in offered
    return [it["name"] for it in offered.get("Alexa.InputController", {}).get("inputs", [])]


async def test_alexa_takes_power_and_hdmi_keys_as_they_are(hass, home):
    added = await home.add("jvc-z1")
    assert await alexa_inputs(hass) == ["HDMI 1", "HDMI 2"]
    await tell_alexa(hass, "Alexa.InputController", "SelectInput", input="HDMI 2")
    await until(lambda: added.unit.get("source") == "hdmi_2")
    await asyncio.sleep(15)
    await tell_alexa(hass, "Alexa.PowerController", "TurnOff")
    await until(lambda: added.unit.power == "cooling")


@pytest.mark.parametrize(
    ("name", "heard"),
    [("Blu-ray", "BLURAY"), ("Media player", "MEDIA PLAYER"), ("Input 3", "INPUT 3")],
)
async def test_renaming_a_source_adds_it_to_alexa(hass, home, name, heard):
    added = await home.add("panasonic-d5700")
    assert await alexa_inputs(hass) == ["VIDEO 1"]
    hass.config_entries.async_update_entry(added.entry, options={"source_names": {"dvi": name}})
    await added.reload()
    await added.until("media_player", "on")
    assert set(await alexa_inputs(hass)) == {"VIDEO 1", heard}
    await tell_alexa(hass, "Alexa.InputController", "SelectInput", input=heard)
    await until(lambda: added.unit.get("source") == "dvi")

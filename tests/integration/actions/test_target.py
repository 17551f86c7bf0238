"""Every way of naming a projector reaches it, and no other."""

from homeassistant.core import Context, ServiceCall
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    label_registry as lr,
)
from homeassistant.setup import async_setup_component
import pytest
import voluptuous as vol

from custom_components.projector_control.actions.target import called_entries
from custom_components.projector_control.const import DOMAIN
from tests.integration.users import user_with

from .test_permissions import FIELDS
from .test_settings import changes

PANASONIC = "panasonic-d5700"


async def act(hass, action, target, context=None, **data):
    responds = hass.services.supports_response(DOMAIN, action) != "none"
    return await hass.services.async_call(
        DOMAIN, action, data, True, context, target, return_response=responds
    )


def every_action(hass):
    for action, registered in hass.services.async_services_for_domain(DOMAIN).items():
        yield action, {name: FIELDS[name] for name in FIELDS if name in registered.schema.schema}


def put_in_den(hass, *projectors):
    floor = fr.async_get(hass).async_create("Cellar")
    area = ar.async_get(hass).async_create("Den", floor_id=floor.floor_id)
    labels = {lr.async_get(hass).async_create("Film").label_id}
    for added in projectors:
        dr.async_get(hass).async_update_device(added.device_id, area_id=area.id, labels=labels)
    return [{"area_id": "den"}, {"floor_id": "cellar"}, {"label_id": "film"}]


def ways_to_name(added):
    return [
        {"device_id": added.device_id},
        {"device_id": [added.device_id]},
        {"entity_id": added.entity_id("media_player")},
        {"entity_id": [added.entity_id("lamp_hours"), added.entity_id("language")]},
        {"device_id": added.device_id, "entity_id": added.entity_id("remote")},
        *put_in_den(added.hass, added),
    ]


async def test_each_kind_of_target_reaches_one_projector_and_gets_the_same_response(hass, home):
    other, added = await home.add(PANASONIC, settle=5), await home.add(PANASONIC)
    for value, target in enumerate(ways_to_name(added), 1):
        await act(hass, "set_setting", target, setting="contrast", value=value)
        assert added.unit.get("contrast") == value
        assert await act(hass, "get_setting", target, setting="contrast") == {"value": value}
    assert changes(other.unit) == []


async def test_permissions_hold_for_each_kind_of_target(hass, home):
    added = await home.add(PANASONIC)
    # The entity that names the projector grants nothing for another entity's setting.
    others = {each.entity_id: True for key, each in added.entities.items() if key != "contrast"}
    nobody, all_but_contrast = user_with(hass, {}), user_with(hass, others)
    for target in ways_to_name(added):
        for action, data in every_action(hass):
            with pytest.raises(Unauthorized):
                await act(hass, action, target, nobody, **data)
        with pytest.raises(Unauthorized):
            await act(hass, "set_setting", target, all_but_contrast, setting="Contrast", value=1)
    assert changes(added.unit) == []


async def test_a_setting_is_judged_on_its_own_entity_when_called_by_its_name(hass, home):
    added = await home.add(PANASONIC)
    context = user_with(hass, {added.entity_id("media_player"): True})
    with pytest.raises(Unauthorized):
        await added.act("set_setting", setting="Picture mode", value="cinema", context=context)
    with pytest.raises(Unauthorized):
        await added.act("get_setting", setting="Picture mode", context=context)


async def test_only_set_setting_takes_several_projectors(hass, home, shared):
    both = [await home.add(PANASONIC, settle=5), await home.add(PANASONIC)]
    players = [added.entity_id("media_player") for added in both]
    assert await async_setup_component(hass, "group", {"group": {"both": {"entities": players}}})
    targets = [
        {"device_id": [added.device_id for added in both]},
        {"device_id": both[0].device_id, "entity_id": players[1]},
        {"entity_id": "group.both"},
        *put_in_den(hass, *both),
    ]
    for value, target in enumerate(targets, 1):
        for action, data in every_action(hass):
            if action != "set_setting":
                with pytest.raises(ServiceValidationError, match="has 2 projectors"):
                    await act(hass, action, target, **data)
        await act(hass, "set_setting", target, setting="contrast", value=value)
        assert [added.unit.get("contrast") for added in both] == [value, value]
    assert [len(changes(added.unit)) for added in both] == [len(targets)] * 2
    assert not shared.exists()


async def test_a_projector_that_is_hidden_or_not_loaded_still_counts(hass, home):
    first, second = await home.add(PANASONIC, settle=0), await home.add(PANASONIC, settle=0)
    den, *_ = put_in_den(hass, first, second)
    for entity in second.entities.values():
        er.async_get(hass).async_update_entity(
            entity.entity_id, hidden_by=er.RegistryEntryHider.USER
        )
    await hass.config_entries.async_unload(second.entry.entry_id)
    with pytest.raises(ServiceValidationError, match="has 2 projectors"):
        await act(hass, "restore", den, name="night")


async def test_excluding_a_projectors_media_player_excludes_the_projector(hass, home):
    kept, excluded = await home.add(PANASONIC, settle=0), await home.add(PANASONIC, settle=0)
    den, *_ = put_in_den(hass, kept, excluded)
    # The oldest supported Home Assistant has no `exclude`, so its schema would refuse this call.
    data = den | {"exclude": {"entity_id": [excluded.entity_id("media_player")]}}
    assert called_entries(ServiceCall(hass, DOMAIN, "set_setting", data)) == [kept.entry]


async def test_what_is_wrong_for_one_projector_changes_none(hass, home):
    both = [await home.add(PANASONIC, settle=5), await home.add("jvc-z1")]
    den, *_ = put_in_den(hass, *both)
    with pytest.raises(ServiceValidationError, match="from -31 to 31"):
        await act(hass, "set_setting", den, setting="contrast", value=40)
    for added in both:
        context = user_with(hass, {added.entity_id("contrast"): True})
        with pytest.raises(Unauthorized):
            await act(hass, "set_setting", den, context, setting="contrast", value=4)
    assert [changes(added.unit) for added in both] == [[], []]


async def test_a_projector_that_fails_does_not_stop_the_other(hass, home):
    off, on = await home.add(PANASONIC, power="standby", settle=5), await home.add(PANASONIC)
    den, *_ = put_in_den(hass, off, on)
    with pytest.raises(HomeAssistantError, match="is off"):
        await act(hass, "set_setting", den, Context(), setting="contrast", value=4)
    assert on.unit.get("contrast") == 4


async def test_a_risky_setting_is_never_written_to_several(hass, home):
    both = [await home.add("jvc-z1", "pty", settle=5), await home.add("jvc-z1", "pty")]
    den, *_ = put_in_den(hass, *both)
    with pytest.raises(ServiceValidationError) as raised:
        await act(hass, "set_setting", den, setting="standby_mode", value="eco", confirm=True)
    assert raised.value.translation_key == "several_projectors_for_setting"
    assert [changes(added.unit) for added in both] == [[], []]


async def test_a_target_that_is_no_projector_is_refused(hass, home):
    added = await home.add(PANASONIC, settle=0)
    hass.states.async_set("media_player.television", "on")
    for target, key in (
        ({}, "no_projector_in_target"),
        ({"area_id": "nowhere"}, "no_projector_in_target"),
        ({"entity_id": "media_player.television"}, "not_a_projector"),
        ({"entity_id": [added.entity_id("remote"), "remote.mistyped"]}, "not_a_projector"),
        ({"device_id": [added.device_id, "gone"]}, "service_device_not_found"),
    ):
        with pytest.raises(ServiceValidationError) as raised:
            await act(hass, "list_settings", target)
        assert raised.value.translation_key == key
    with pytest.raises(vol.Invalid):
        await act(hass, "list_settings", {"entity_id": "all"})

"""An action allows a user what the entities allow them, and no more."""

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.protocol.settings import Risk
from tests.integration.users import user_with

from .test_settings import changes

FIELDS = {"setting": "contrast", "command": "QPW", "name": "night"}


async def test_every_action_refuses_a_user_without_permissions(hass, home):
    added = await home.add("panasonic-d5700")
    for action, registered in hass.services.async_services_for_domain(DOMAIN).items():
        data = {name: FIELDS[name] for name in FIELDS if name in registered.schema.schema}
        with pytest.raises(Unauthorized):
            await added.act(action, **data, context=user_with(hass, {}))
        with pytest.raises(UnknownUser):
            await added.act(action, **data, context=Context(user_id="gone"))
    assert changes(added.unit) == []


async def test_a_read_only_user_reads_and_cannot_write(home, hass_read_only_user):
    added, guest = await home.add("panasonic-d5700"), Context(user_id=hass_read_only_user.id)
    assert await added.act("list_settings", context=guest) == await added.act("list_settings")
    assert await added.act("get_setting", setting="contrast", context=guest) == {"value": 0}
    for key in added.entry.runtime_data.projector.settings:
        with pytest.raises(Unauthorized):
            await added.act("set_setting", setting=key, value=1, confirm=True, context=guest)
    assert changes(added.unit) == []


@pytest.mark.parametrize(
    ("key", "value", "entity"),
    [
        ("contrast", 3, "contrast"),
        ("language", "german", "language"),
        ("menu", None, "remote"),
        ("source", "dvi", "media_player"),
    ],
)
async def test_a_write_is_judged_on_the_settings_own_entity(hass, home, key, value, entity):
    added = await home.add("panasonic-d5700")
    own = added.entity_id(entity)
    others = {each.entity_id: True for each in added.entities.values()} | {own: {"read": True}}
    with pytest.raises(Unauthorized) as raised:
        await added.act("set_setting", setting=key, value=value, context=user_with(hass, others))
    assert (raised.value.entity_id, changes(added.unit)) == (own, [])
    allowed = user_with(hass, {own: {"control": True}})
    await added.act("set_setting", setting=key, value=value, context=allowed)
    assert len(changes(added.unit)) == 1


@pytest.mark.parametrize(
    ("key", "entity"),
    [
        ("contrast", "contrast"),
        ("lamp_hours", "lamp_hours"),
        ("power_state", "power_state"),
        ("baudrate", "media_player"),
    ],
)
async def test_a_read_is_judged_on_the_settings_own_entity(hass, home, key, entity):
    added = await home.add("jvc-hd2k" if key == "baudrate" else "panasonic-d5700")
    own = added.entity_id(entity)
    others = {each.entity_id: True for each in added.entities.values()} | {own: {"control": True}}
    with pytest.raises(Unauthorized):
        await added.act("get_setting", setting=key, context=user_with(hass, others))
    allowed = user_with(hass, {own: {"read": True}})
    reply = await added.act("get_setting", setting=key, context=allowed)
    assert reply == await added.act("get_setting", setting=key)


async def test_the_list_holds_only_what_the_user_may_read(hass, home):
    added = await home.add("panasonic-d5700")
    context = user_with(hass, {added.entity_id("contrast"): {"read": True}})
    assert (await added.act("list_settings", context=context))["settings"].keys() == {"contrast"}


@pytest.mark.parametrize(
    "change",
    [
        {"disabled_by": er.RegistryEntryDisabler.USER},
        {"hidden_by": er.RegistryEntryHider.USER},
        {"new_entity_id": "number.renamed"},
        None,
    ],
    ids=["disabled", "hidden", "renamed", "deleted"],
)
async def test_the_media_player_does_not_stand_in_for_an_entity_out_of_sight(hass, home, change):
    added, registry = await home.add("panasonic-d5700"), er.async_get(hass)
    if change:
        registry.async_update_entity(added.entity_id("contrast"), **change)
    else:
        registry.async_remove(added.entity_id("contrast"))
    await hass.async_block_till_done()
    context = user_with(hass, {added.entity_id("media_player"): True})
    with pytest.raises(Unauthorized):
        await added.act("set_setting", setting="contrast", value=3, context=context)
    with pytest.raises(Unauthorized):
        await added.act("get_setting", setting="contrast", context=context)
    assert changes(added.unit) == []
    await added.act("set_setting", setting="contrast", value=3, context=user_with(hass, True))
    assert added.unit.get("contrast") == 3


@pytest.mark.parametrize("risk", [risk for risk in Risk if risk is not Risk.NONE])
async def test_control_of_every_entity_is_not_enough_for_any_risk(hass, home, risk):
    added = await home.add("jvc-hd2k" if risk is not Risk.SERVICE else "jvc-z1")
    settings, context = added.entry.runtime_data.projector.settings, user_with(hass, True)
    risky = [key for key, row in settings.items() if row.risk is risk and row.writable]
    assert risky
    for key in risky:
        with pytest.raises(Unauthorized):
            await added.act("set_setting", setting=key, confirm=True, context=context)
    assert changes(added.unit) == []


async def test_control_of_every_entity_is_not_enough_for_raw_commands_or_files(hass, home):
    added, context = await home.add("jvc-hd2k"), user_with(hass, True)
    with pytest.raises(Unauthorized):
        await added.act("send_raw", command="?Z03", context=context)
    for action in ("backup", "restore", "export_gamma", "import_gamma"):
        with pytest.raises(Unauthorized):
            await added.act(action, name="night", context=context)

"""What the actions tell the user, and how the editor offers their options."""

import asyncio
import json
from pathlib import Path

from homeassistant.core import callback
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
import pytest

from custom_components import projector_control
from custom_components.projector_control.actions import async_setup_actions, backup_notifications
from custom_components.projector_control.const import DOMAIN
from simulator.faults import Effect
from tests.protocol.backup.bench import keep_only
from tests.rig import until

from .test_backup import CURVE, on_import_slot, put, texts_of, writes

pytestmark = pytest.mark.usefixtures("shared")


async def test_each_option_is_one_tick_box_that_means_true(hass):
    async_setup_actions(hass)
    described = load_yaml_dict(Path(projector_control.__file__).with_name("services.yaml"))
    options = [
        described[name]["fields"][key.schema]
        for name, action in hass.services.async_services_for_domain(DOMAIN).items()
        for key in action.schema.schema
        if callable(key.default) and key.default() is False
    ]
    assert len(options) >= 3
    for option in options:
        # The editor would put a default in the place of the constant.
        assert option.keys() == {"selector"}
        assert option["selector"]["constant"]["value"] is True


async def test_a_backup_says_what_it_holds_and_lacks(home, folder, notices):
    added = await home.add("panasonic-d5700")
    added.unit.faults.add(Effect.DROP, "QVR")
    response = await added.act("backup", name="<b>*night*")
    assert response["name"] == "<b>*night*"
    assert "brightness" in response["saved"]
    assert "contrast" in response["not_saved"].keys() - response["saved"]
    assert response["modes"] == [added.state("picture_mode").state]
    assert response["not_saved"] == json.loads(*texts_of(folder, "*.json"))["unreadable"]
    (notice,) = notices[0].values()
    holds, lacks = notice.split("not in the backup")
    assert r"\<b\>\*night\*" in holds
    assert ", Brightness," in holds
    assert "brings back nothing else" in holds
    assert ", Contrast," not in holds
    assert "Contrast" in lacks


async def test_progress_is_signalled(home):
    added, seen = await home.add("jvc-hd2k"), []
    signal = backup_notifications.SIGNAL_PROGRESS
    async_dispatcher_connect(home.hass, signal, callback(lambda *sent: seen.append(sent)))
    await added.act("backup", name="night")
    assert seen[0] == (added.entry.entry_id, 0)
    assert 0.9 < seen[-1][1] <= 1


async def stop_a_script(added, action, when, **data):
    step = {"action": f"{DOMAIN}.{action}", "data": {"device_id": added.device_id, **data}}
    hass, script = added.hass, {"entity_id": "script.job"}
    assert await async_setup_component(hass, "script", {"script": {"job": {"sequence": [step]}}})
    await hass.services.async_call("script", "turn_on", script, blocking=True)
    await until(when, 300, 0.005)
    await hass.services.async_call("script", "turn_off", script, blocking=True)
    await asyncio.sleep(30)


@pytest.mark.slow
async def test_a_stopped_restore_is_reported(home, folder, notices):
    added, (shown, _) = await home.add("panasonic-d5700"), notices
    await added.act("backup", name="*night*")
    shown.clear()
    added.unit.set("contrast", 4)
    added.unit.store("OLG", "DEU")
    await stop_a_script(added, "restore", lambda: len(writes(added.unit)) == 2, name="*night*")
    (notice,), (copy,) = shown.values(), folder.glob("*.before-*")
    written, failed = notice.split("Failed:")
    assert {written.split()[-1].rstrip("."), failed.split()[0]} == {"Contrast", "Language"}
    assert copy.stem.replace("*", r"\*") in failed


async def test_a_stopped_gamma_import_is_reported(home, shared, notices):
    added = await on_import_slot(home, "jvc-z1")
    put(shared / "new.csv", CURVE.encode())
    await stop_a_script(added, "import_gamma", lambda: writes(added.unit), name="new", confirm=True)
    (notice,) = notices[0].values()
    assert "Gamma table blue" in notice.split("Failed:")[1]
    assert "new.before-" in notice


@pytest.mark.parametrize("dry_run", [False, True])
async def test_a_restore_that_is_stopped_before_it_writes_leaves_no_word(home, notices, dry_run):
    added, (shown, _) = await home.add("panasonic-d5700"), notices
    await added.act("backup", name="night")
    shown.clear()
    added.unit.set("contrast", 4)
    await stop_a_script(added, "restore", lambda: shown, name="night", dry_run=dry_run)
    assert (shown, writes(added.unit)) == ({}, [])


async def test_a_backup_that_would_hold_nothing_is_refused(home, shared, notices):
    added = await home.add("panasonic-ae8000")
    with pytest.raises(ServiceValidationError, match="no settings that can be backed up"):
        await added.act("backup", name="night")
    assert (shared.exists(), notices[0]) == (False, {})


async def add_with_few_settings(home):
    added = await home.add("panasonic-d5700")
    keep_only(added.entry.runtime_data, ("picture_mode", "contrast", "keystone_vertical"))
    return added


async def set_contrasts(added, **by_mode):
    for mode, contrast in by_mode.items():
        await added.act("set_setting", setting="picture_mode", value=mode)
        await added.act("set_setting", setting="contrast", value=contrast)


async def test_the_file_of_another_unit_needs_confirm_and_its_geometry_a_field(home):
    first, second = [await add_with_few_settings(home) for _ in range(2)]
    for key in ("contrast", "keystone_vertical"):
        await first.act("set_setting", setting=key, value=5)
    path = (await first.act("backup", name="night"))["path"]
    assert (await first.act("restore", name=path))["other_unit"] is False

    with pytest.raises(ServiceValidationError, match="made on another projector"):
        await second.act("restore", name=path)
    preview = await second.act("restore", name=path, dry_run=True)
    assert writes(second.unit) == []
    for report in (preview, await second.act("restore", name=path, confirm=True)):
        assert (report["other_unit"], list(report["changed"])) == (True, ["contrast"])
        assert report["skipped"]["keystone_vertical"]["reason"] == "other_units_geometry"
    await second.act("restore", name=path, confirm=True, geometry=True)
    assert second.unit.snapshot() == first.unit.snapshot()


async def test_all_modes_come_back_and_the_safety_copies_undo_that(home, notices):
    added = await add_with_few_settings(home)
    await set_contrasts(added, cinema=1, dynamic=2)
    original = added.unit.snapshot()
    response = await added.act("backup", name="whole", all_modes=True)
    assert sorted(response["modes"]) == sorted(added.state("picture_mode").attributes["options"])
    assert ", Cinema" in notices[1][-1]

    await set_contrasts(added, cinema=3, dynamic=4)
    scrambled, report = added.unit.snapshot(), await added.act("restore", name="whole")
    assert report["changed"] == {
        "cinema/contrast": {"from": 3, "to": 1},
        "dynamic/contrast": {"from": 4, "to": 2},
    }
    assert added.unit.snapshot() == original
    for copy in reversed(report["safety_copies"]):
        await added.act("restore", name=copy)
    assert added.unit.snapshot() == scrambled


@pytest.mark.parametrize("action", ["backup", "restore"])
async def test_a_stopped_job_returns_to_its_first_mode(home, folder, notices, action):
    added, (shown, _) = await add_with_few_settings(home), notices
    unit, first = added.unit, added.unit.get("picture_mode")
    if action == "restore":
        await added.act("backup", name="whole", all_modes=True)
        shown.clear()
    data = {"name": "whole"} | ({"all_modes": True} if action == "backup" else {})
    await stop_a_script(added, action, lambda: unit.get("picture_mode") != first, **data)
    assert unit.get("picture_mode") == first
    if action == "backup":
        assert (shown, folder.exists()) == ({}, False)
    else:
        (notice,) = shown.values()
        assert notice.startswith("Nothing was restored")
        assert (notice.count("Contrast"), "Cinema" in notice) == (1, True)

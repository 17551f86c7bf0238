"""The backup and gamma actions, their files, and what the user is shown."""

import asyncio
import inspect
import json
from pathlib import Path
import struct

from homeassistant.core import Context, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError, Unauthorized
import pytest

from custom_components.projector_control.actions import backup_files, backup_names
from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.protocol.backup import errors
from custom_components.projector_control.protocol.link.options import (
    ExchangeOptions,
    current_options,
)
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import on_one_route
from tests.protocol.backup.bench import ONE_OF_EACH

CURVE = "".join(f"{n},{2 * n},{4 * n}\n" for n in range(256))


pytestmark = pytest.mark.usefixtures("folder")


def writes(unit):
    return [request for _, request in unit.history if request.kind in (Kind.SET, Kind.PRESS)]


def put(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)


def texts_of(folder, pattern):
    return sorted(path.read_text() for path in folder.glob(pattern))


def contrasts(folder, pattern):
    return sorted(json.loads(text)["settings"]["contrast"] for text in texts_of(folder, pattern))


async def on_import_slot(home, model):
    added = await home.add(model)
    await added.act("set_setting", setting="gamma", value="custom_2")
    slots = added.entry.runtime_data.projector.settings["gamma_table_red"].requires
    await added.act("set_setting", setting="gamma_correction", value=min(slots["gamma_correction"]))
    added.unit.history.clear()
    return added


@on_one_route(ONE_OF_EACH)
@pytest.mark.slow
async def test_a_backup_shows_progress_and_restores_as_unchanged(
    home, folder, notices, profile, route
):
    added, (shown, texts) = await home.add(profile, route), notices
    assert (await added.act("backup", name="night"))["path"] == str(folder / "night.json")
    assert texts[0].startswith("Reading settings: 0%")
    assert texts[-2].startswith("Reading settings: 9")
    assert list(shown.values()) == texts[-1:]
    report = await added.act("restore", name="Night.JSON", confirm=True)
    assert json.loads(json.dumps(report)).keys() >= {"changed", "skipped", "failed"}
    assert (report["changed"], report["failed"], len(shown)) == ({}, {}, 1)
    assert writes(added.unit) == []


async def test_older_files_and_safety_copies_are_never_overwritten(home, folder):
    added = await home.add("panasonic-d5700")
    for contrast in (1, 2, 3):
        added.unit.set("contrast", contrast)
        await added.act("backup", name="night")
    assert contrasts(folder, "night.replaced-*.json") == [1, 2]

    added.unit.set("contrast", 4)
    preview = await added.act("restore", name="night", dry_run=True)
    assert preview["changed"] == {"contrast": {"from": 4, "to": 3}}
    assert (contrasts(folder, "*before*"), writes(added.unit)) == ([], [])

    assert (preview["dry_run"], preview["safety_copies"]) == (True, [])
    assert preview["path"] == str(folder / "night.json")

    report = await added.act("restore", name="night")
    assert added.state("contrast").state == "3"
    (copy,) = folder.glob("night.before-*.json")
    assert report == preview | {"dry_run": False, "safety_copies": [copy.stem]}
    with pytest.raises(ServiceValidationError, match="reserved for safety copies"):
        await added.act("backup", name=copy.stem)
    await added.act("restore", name=copy.stem)
    assert added.unit.get("contrast") == 4
    assert contrasts(folder, "night.before-*.json") == [3, 4]


async def test_a_name_cannot_leave_the_folder(home, folder, tmp_path):
    added = await home.add("jvc-hd2k")
    outside = tmp_path / "outside.json"
    names = ("../x", str(outside), "a/b", "a\\b", "..", ".hidden", "", "a\0", "a\nb", "é" * 200)
    for name in names:
        for action in ("backup", "restore", "export_gamma", "import_gamma"):
            with pytest.raises(ServiceValidationError, match="without a folder"):
                await added.act(action, name=name)
    assert not folder.exists()

    await added.act("backup", name="real")
    (folder / "real.json").rename(outside)
    (folder / "link.json").symlink_to(outside)
    for action in ("backup", "restore"):
        with pytest.raises(ServiceValidationError):
            await added.act(action, name="link")


@pytest.mark.parametrize(
    ("data", "words"),
    [(None, "no file"), (b'{"format": 1,', "damaged"), (b" " * 5_000_001, "larger than 5 MB")],
    ids=["missing", "damaged", "large"],
)
async def test_a_bad_file_names_the_cause(home, folder, data, words):
    added = await home.add("jvc-hd2k")
    if data:
        put(folder.parent / "night.json", data)
    with pytest.raises(ServiceValidationError, match=words):
        await added.act("restore", name="night")


async def test_nothing_is_written_if_no_safety_copy_can_be(home, folder, monkeypatch):
    added = await home.add("panasonic-d5700")
    await added.act("backup", name="night")
    added.unit.set("contrast", 4)

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(backup_files.os, "fsync", disk_full)
    for action in ("restore", "backup"):
        with pytest.raises(HomeAssistantError, match="No space left"):
            await added.act(action, name="night")
    assert (writes(added.unit), contrasts(folder, "*.json")) == ([], [0])


async def test_a_failed_restore_does_not_pass_silently(home, notices):
    added, (shown, _) = await home.add("panasonic-d5700"), notices
    await added.act("backup", name="night")
    shown_before = dict(shown)
    added.unit.set("contrast", 4)
    added.unit.store("OLG", "DEU")
    added.unit.faults.add(Effect.DROP, "VCN")
    data = {"device_id": added.device_id, "name": "night"}
    with pytest.raises(HomeAssistantError, match=r"Written: Language. Failed: Contrast.*before-"):
        await home.hass.services.async_call(DOMAIN, "restore", data, blocking=True)
    report = await added.act("restore", name="night")
    assert report["failed"]["contrast"]["reason"] == "not_applied"
    assert ["Failed: Contrast" in text for text in shown.values()] == [False, True]
    added.unit.faults.clear()
    await added.act("restore", name="night")
    assert shown == shown_before


async def test_unloading_ends_a_backup_without_a_file(home, folder, notices):
    added = await home.add("panasonic-d5700")
    job = asyncio.create_task(added.act("backup", name="night"))
    await asyncio.sleep(10)
    with pytest.raises(ServiceValidationError, match="already running"):
        await added.act("backup", name="other")
    assert len(notices[0]) == 1
    await home.unload_all()
    with pytest.raises(HomeAssistantError, match="shut down"):
        await job
    assert (folder.exists(), notices[0]) == (False, {})


async def test_what_a_backup_sets_off_does_not_inherit_its_low_priority(home):
    added, options_seen = await home.add("panasonic-d5700"), []
    added.unit.set("contrast", 4)
    home.hass.bus.async_listen(
        "state_changed", callback(lambda _: options_seen.append(current_options()))
    )
    await added.act("backup", name="night")
    assert set(options_seen) == {ExchangeOptions()}


@pytest.mark.parametrize("action", ["backup", "restore", "export_gamma", "import_gamma"])
async def test_only_administrators(home, hass_read_only_user, action):
    added = await home.add("jvc-hd2k")
    with pytest.raises(Unauthorized):
        await added.act(action, name="night", context=Context(user_id=hass_read_only_user.id))


async def test_only_administrators_list_files(home, hass_read_only_user):
    added = await home.add("jvc-hd2k")
    with pytest.raises(Unauthorized):
        await added.act("list_backups", context=Context(user_id=hass_read_only_user.id))


@pytest.mark.parametrize(("model", "slot"), [("jvc-z1", "05"), ("jvc-x550", "5")])
async def test_gamma_goes_to_the_selected_slot_after_the_old_curves_are_saved(
    home, folder, model, slot
):
    added = await on_import_slot(home, model)
    unit, before = added.unit, added.unit.snapshot()
    assert await added.act("export_gamma", name="old") == {
        "path": str(folder / "old.csv"),
        "name": "old",
    }
    (old,) = texts_of(folder, "old.csv")
    assert old.splitlines()[::255] == ["0,0,0", "1023,1023,1023"]

    put(folder / "new.csv", f"Red;Green;Blue\r\n{CURVE.replace(',', ';')}".encode("utf-16"))
    with pytest.raises(ServiceValidationError, match="Set confirm"):
        await added.act("import_gamma", name="new")
    preview = await added.act("import_gamma", name="new", dry_run=True)
    assert (len(preview["changed"]), preview["dry_run"], preview["safety_copies"]) == (3, True, [])
    assert (writes(unit), unit.snapshot()) == ([], before)

    report = await added.act("import_gamma", name="new", confirm=True)
    assert (len(report["changed"]), report["skipped"], report["failed"]) == (3, {}, {})
    before["gamma"][slot] = {
        color: struct.pack("<256H", *range(0, 256 * step, step))
        for color, step in zip("RGB", (1, 2, 4), strict=True)
    }
    assert unit.snapshot() == before
    assert texts_of(folder, "new.before-*.csv") == [old]
    assert unit.violations == []


@pytest.mark.parametrize(
    ("model", "words"),
    [("jvc-z1", "only available while Gamma is"), ("jvc-nz8", "no gamma table")],
)
async def test_gamma_needs_a_slot(home, folder, model, words):
    added = await home.add(model)
    put(folder.parent / "new.csv", CURVE.encode())
    for action, data in (("export_gamma", {}), ("import_gamma", {"confirm": True})):
        with pytest.raises(ServiceValidationError, match=words):
            await added.act(action, name="new", **data)
    assert writes(added.unit) == []


def test_every_error_is_translated():
    translations = Path(backup_files.__file__).parents[1] / "translations" / "en.json"
    messages = json.loads(translations.read_text())["exceptions"]
    for module in (errors, backup_files, backup_names):
        for _, kind in inspect.getmembers(module, inspect.isclass):
            if hasattr(kind, "template"):
                assert messages[kind.key] == {"message": kind.template}

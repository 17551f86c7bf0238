"""Whose files are where, and the names by which they are found."""

import os
from pathlib import Path
import unicodedata

from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.projector_control.actions import backup_files
from custom_components.projector_control.const import CONF_IDENTITY
from custom_components.projector_control.protocol.errors import UsageError

from .test_backup import CURVE, on_import_slot, put

pytestmark = pytest.mark.usefixtures("shared")

MODEL = "panasonic-d5700"


async def save(added, name, contrast):
    added.unit.set("contrast", contrast)
    return Path((await added.act("backup", name=name))["path"])


async def contrast_in(added, name):
    added.unit.set("contrast", -20)
    return (await added.act("restore", name=name, dry_run=True))["changed"]["contrast"]["to"]


async def listed(added):
    return (await added.act("list_backups"))["backups"]


async def add_known_as(home, **identity):
    added = await home.add(MODEL)
    data = added.entry.data | {CONF_IDENTITY: added.entry.data[CONF_IDENTITY] | identity}
    home.hass.config_entries.async_update_entry(added.entry, data=data)
    await added.reload()
    return added


@pytest.mark.slow
async def test_two_projectors_keep_their_own_files_through_a_rename(home):
    # Even the same title and serial number do not mix them up.
    first, second = [await add_known_as(home, serial_number="0000") for _ in range(2)]
    path = await save(first, "calibrated", 1)
    await save(second, "calibrated", 2)
    home.hass.config_entries.async_update_entry(first.entry, title="../Den")
    assert [await contrast_in(each, "calibrated") for each in (first, second)] == [1, 2]
    assert (await save(first, "night", 3)).parent == path.parent
    assert [file["name"] for file in await listed(second)] == ["calibrated"]
    assert await contrast_in(second, str(path)) == 1


@pytest.mark.parametrize(
    ("before", "after", "names"),
    [
        ({"serial_number": "A1"}, {"serial_number": "A1", "mac": "00:11:22:33:44:55"}, ["night"]),
        ({"mac": "00:11:22:33:44:55"}, {"mac": "00:11:22:33:44:55"}, ["night"]),
        ({"serial_number": "A1"}, {"serial_number": "B2"}, []),
        ({}, {}, []),
    ],
    ids=["serial number", "MAC", "another unit", "no way to tell"],
)
@pytest.mark.slow
async def test_a_unit_that_is_added_again_finds_its_files(home, before, after, names):
    old = await add_known_as(home, **before)
    path = await save(old, "night", 1)
    await home.hass.config_entries.async_remove(old.entry.entry_id)
    new = await add_known_as(home, **after)
    assert [file["name"] for file in await listed(new)] == names
    assert ((await save(new, "day", 2)).parent == path.parent) is bool(names)
    assert path.is_file()


async def test_the_shared_folder_is_searched_and_listed_but_not_written(home, shared, folder):
    added = await home.add(MODEL)
    assert await listed(added) == []
    dropped = (await save(added, "night", 1)).rename(shared / "night.json")
    os.utime(dropped, (86400, 86400))
    put(shared / "notes.md", b"")
    put(shared / "._night.json", b"")
    put(shared / "damaged" / "projector.id", b"\xff")
    assert await listed(added) == [
        {
            "name": "night",
            "kind": "backup",
            "modified": "1970-01-02T00:00:00+00:00",
            "size": dropped.stat().st_size,
            "path": str(dropped),
            "safety_copy": False,
        }
    ]
    added.unit.set("contrast", 2)
    (copy,) = (await added.act("restore", name="night"))["safety_copies"]
    os.utime(folder / f"{copy}.json", (90000, 90000))
    await save(added, "night", 3)
    files = await listed(added)
    assert [file["safety_copy"] for file in files] == [False, True, False]
    assert [await contrast_in(added, file["name"]) for file in files] == [3, 2, 1]


@pytest.mark.parametrize(
    "name", ["Léa's, 20:30", "सिनेमा रात", "โรงหนัง", "क्\u200dष", "Straße #2 & 50%"]
)
@pytest.mark.slow
async def test_a_name_is_found_however_it_is_spelled(home, folder, name):
    added = await home.add(MODEL)
    path = await save(added, name, 1)
    assert path == folder / f"{name}.json"
    for spelling in (name.upper(), name.replace("'", "\u2019"), f" {path} "):
        assert await contrast_in(added, spelling) == 1
    assert await contrast_in(added, f"projector_control/backups/cinema/{name}") == 1
    as_a_mac_saves = path.rename(folder / unicodedata.normalize("NFD", f"{name.upper()}.JSON"))
    assert await contrast_in(added, name) == 1
    assert await save(added, name, 2) == as_a_mac_saves
    assert [file["safety_copy"] for file in await listed(added)].count(True) == 1


async def test_names_that_differ_only_in_case_are_not_guessed_between(home, folder):
    added = await home.add(MODEL)
    await save(added, "night", 1)
    (await save(added, "other", 2)).rename(folder / "Night.json")
    assert [await contrast_in(added, name) for name in ("night", "Night")] == [1, 2]
    with pytest.raises(ServiceValidationError, match="nearest names are: Night; night"):
        await contrast_in(added, "NIGHT")


async def test_a_path_cannot_leave_the_folders(home, shared, folder, tmp_path):
    added = await home.add(MODEL)
    outside = (await save(added, "night", 1)).rename(tmp_path / "night.json")
    (shared / "link").symlink_to(tmp_path)
    for path in (outside, folder / "../../../night.json", shared / "link/night.json", "./night"):
        with pytest.raises(ServiceValidationError, match="without a folder"):
            await added.act("restore", name=str(path))


async def test_a_mistyped_name_gets_the_nearest(home, shared):
    added = await home.add(MODEL)
    copy = "calibrated.before-20260101-120000.json"
    for name in ("calibrated.json", "sports.json", "calibrate.csv", copy):
        put(shared / name, b"{}")
    for typed in ("Calbirated", "cal"):
        with pytest.raises(ServiceValidationError, match=r"The nearest names are: calibrated$"):
            await added.act("restore", name=typed)
    with pytest.raises(ServiceValidationError, match=r"There is no file xyz$"):
        await added.act("restore", name="xyz")


async def test_a_file_with_another_suffix_is_not_called_missing(home, shared):
    added = await home.add(MODEL)
    for action, name, file_name, needed in (
        ("restore", "night", "night.json.txt", ".json"),
        ("restore", "curve.csv", "Curve.csv", ".json"),
        ("import_gamma", "sheet", "sheet.xlsx", ".csv, .txt, .conf"),
    ):
        put(shared / file_name, b"")
        with pytest.raises(ServiceValidationError, match=f"^{file_name} is the wrong .* {needed}$"):
            await added.act(action, name=name)


async def test_a_gamma_file_may_end_in_txt_or_conf(home, shared):
    added = await on_import_slot(home, "jvc-z1")
    await added.act("export_gamma", name="same")
    for name in ("a.txt", "b.CONF", "same.txt"):
        put(shared / name, CURVE.encode())
    differing = {
        file["name"]: len(
            (await added.act("import_gamma", name=file["name"], dry_run=True))["changed"]
        )
        for file in await listed(added)
    }
    assert differing == {"a": 3, "b": 3, "same": 0, "same.txt": 3}


async def test_an_upload_is_checked_and_overwrites_nothing(home, shared, folder):
    added = await on_import_slot(home, "jvc-z1")
    files, curve = backup_files.BackupFolder(home.hass, added.entry), CURVE.encode()
    for name, data, words in (
        ("../a.csv", curve, "without a folder"),
        ("a.exe", curve, "neither a backup"),
        ("a.csv", b" " * 5_000_001, "larger than 5 MB"),
        ("a.csv", b"1,2,3", "gamma file"),
        ("a.json", b"{", "damaged"),
    ):
        with pytest.raises(UsageError, match=words):
            files.store_upload(name, data)
    assert not shared.exists()

    copy = "a.before-20260101-120000"
    uploads = [("a.csv", "a"), ("A.CSV", "a"), ("a.txt", "a.txt")]
    uploads += [(f"{copy}.csv", copy), (f"{copy}.csv", f"{copy}-2")]
    for count, (file_name, name) in enumerate(uploads):
        assert files.store_upload(file_name, curve + b"\n" * count) == (name, "gamma")
        assert files.find(name, "gamma").read_bytes() == curve + b"\n" * count
    assert len({path.read_bytes() for path in folder.glob("a.*")}) == len(uploads)

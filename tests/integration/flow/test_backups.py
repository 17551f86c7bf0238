"""Configure → Backups, with its uploads and downloads."""

import asyncio
from datetime import timedelta
import json
import re

from aiohttp import FormData
from homeassistant.components.http.auth import async_sign_path
from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
from yarl import URL

from custom_components.projector_control.actions.backup_files import LARGEST
from custom_components.projector_control.flow.backup_text import BackupText
from simulator.request import Kind
from tests.rig import until

FLOWS = "/api/config/config_entries/options/flow"
CURVE = "".join(f"{n},{2 * n},{4 * n}\n" for n in range(256)).encode()


@pytest.fixture(autouse=True)
def folder(hass, tmp_path):
    hass.config.config_dir = str(tmp_path / "config")
    return tmp_path / "config" / "projector_control" / "backups"


class Dialog:
    def __init__(self, added, client):
        self.added, self.client = added, client
        self.flows = added.hass.config_entries.options

    async def open(self):
        self.step = await self.flows.async_init(self.added.entry.entry_id)
        return await self.pick("backups")

    async def send(self, **answer):
        self.step = await self.flows.async_configure(self.step["flow_id"], answer or None)

    async def submit(self, **answer):
        """Answer, wait for any job, and return the text that is shown then."""
        await self.send(**answer)
        while self.step["type"] == "progress":
            await asyncio.sleep(1)
            await self.send()
        shown = self.step.get("description_placeholders") or {}
        return "\n".join(text for key, text in shown.items() if key != "projector")

    async def pick(self, step):
        return await self.submit(next_step_id=step)

    async def make(self, name="calibrated", **fields):
        await self.open()
        await self.pick("make")
        return await self.submit(name=name, **fields)

    async def upload(self, name, data):
        await self.open()
        await self.pick("upload")
        form = FormData(quote_fields=False)
        form.add_field("file", data, filename=name)
        response = await self.client.post("/api/file_upload", data=form)
        return await self.submit(file=(await response.json())["file_id"])


@pytest.fixture
def dialog_of(home, hass_client):
    async def add(profile="panasonic-d5700", **options):
        added = await home.add(profile, **options)
        assert await async_setup_component(home.hass, "config", {})
        return Dialog(added, await hass_client())

    return add


def link_in(text):
    return URL(re.search(r'<a href="([^"]+)" target="_blank">', text)[1], encoded=True)


def writes(unit):
    return [request for _, request in unit.history if request.kind in (Kind.SET, Kind.PRESS)]


async def test_a_backup_is_made_compared_and_restored_and_the_entry_is_untouched(dialog_of):
    dialog = await dialog_of(options={"polling": "slow"})
    added, unit = dialog.added, dialog.added.unit
    coordinator = added.entry.runtime_data
    progress = async_capture_events(added.hass, EVENT_DATA_ENTRY_FLOW_PROGRESS_UPDATE)
    assert await dialog.open() == "This projector has no backups yet."
    assert dialog.step["description_placeholders"]["projector"] == added.entry.title
    assert "choose" not in dialog.step["menu_options"]

    unit.set("contrast", 12)
    assert "The backup was made." in await dialog.make("my_best")
    assert len({event.data["progress"] for event in progress}) > 5
    listed = await dialog.pick("backups")
    assert re.fullmatch(r"- \*\*my\\_best\*\*: backup, \d{4}-\d\d-\d\d \d\d:\d\d", listed)

    await dialog.pick("choose")
    await dialog.submit(file="backup/my_best")
    assert "No differences" in await dialog.pick("compare")
    assert dialog.step["menu_options"] == ["backups"]

    unit.set("contrast", 20)
    await dialog.pick("backups")
    await dialog.pick("choose")
    await dialog.submit(file="backup/my_best")
    assert "- Contrast: from 20 to 12" in await dialog.pick("compare")
    assert writes(unit) == []
    outcome = await dialog.pick("restore")
    assert "The restore is complete." in outcome
    assert "my\\_best.before-" in outcome
    assert unit.get("contrast") == 12
    assert "safety copy" in await dialog.pick("backups")
    assert (added.entry.options, added.entry.runtime_data) == ({"polling": "slow"}, coordinator)


@pytest.mark.slow
async def test_all_modes_are_saved_and_the_preview_names_those_that_it_cannot_see(dialog_of):
    dialog = await dialog_of()
    assert re.search("Modes saved: Standard, .*Cinema", await dialog.make(all_modes=True))
    preview = await dialog.pick("compare")
    assert "No differences were found in what could be compared." in preview
    assert re.search(r"Not compared:\*\* (?!.*Standard).*Cinema", preview)
    assert "Contrast" not in preview
    assert "Nothing had to be changed." in await dialog.pick("restore")


async def test_what_a_backup_lacks_is_said_in_the_words_of_the_menu(dialog_of):
    saved = await (await dialog_of("jvc-nx9")).make()
    assert "- HDR processing, HDR level: Available only while HDR is HDR / ST 2084" in saved
    assert re.search(r"Zone alignment blue: Available only while Panel alignment is on\b", saved)


async def test_a_projector_without_modes_is_not_asked_about_them(dialog_of):
    dialog = await dialog_of("jvc-hd2k")
    await dialog.open()
    await dialog.pick("make")
    assert list(dialog.step["data_schema"].schema) == ["name"]


async def test_a_backup_that_fails_gives_the_form_back_with_the_cause(dialog_of, folder):
    dialog = await dialog_of(power="standby")
    assert re.search("off|standby", await dialog.make("kept"))
    assert dialog.step["errors"] == {"base": "job_failed"}
    assert next(iter(dialog.step["data_schema"].schema)).description == {"suggested_value": "kept"}
    assert list(folder.rglob("*.json")) == []


@pytest.mark.parametrize("steps_before", [[], ["compare"]])
async def test_a_projector_that_was_switched_off_meanwhile_is_reported(dialog_of, steps_before):
    dialog = await dialog_of()
    await dialog.make()
    dialog.added.unit.set("contrast", 20)
    for step in steps_before:
        await dialog.pick(step)
    dialog.added.unit.power = "standby"
    assert "Nothing was restored." in await dialog.pick("restore" if steps_before else "compare")
    assert dialog.step["step_id"] == "file"


async def test_a_file_that_is_damaged_or_gone_is_reported(dialog_of, folder):
    dialog = await dialog_of()
    await dialog.make()
    (path,) = folder.rglob("calibrated.json")
    path.write_text("{")
    assert "damaged" in await dialog.pick("compare")
    await dialog.pick("backups")
    await dialog.pick("choose")
    path.unlink()
    assert await dialog.submit(file="backup/calibrated") == "This projector has no backups yet."


async def test_closing_the_dialog_cancels_a_backup_but_not_a_restore(dialog_of, folder):
    dialog = await dialog_of()
    unit = dialog.added.unit
    await dialog.open()
    await dialog.pick("make")
    await dialog.send(name="cancelled")
    dialog.flows.async_abort(dialog.step["flow_id"])
    await asyncio.sleep(120)
    assert list(folder.rglob("*.json")) == []

    unit.set("contrast", 12)
    await dialog.make()
    unit.set("contrast", 20)
    await dialog.pick("compare")
    await dialog.send(next_step_id="restore")
    assert (dialog.step["type"], unit.get("contrast")) == ("progress", 20)
    dialog.flows.async_abort(dialog.step["flow_id"])
    await until(lambda: unit.get("contrast") == 12, 120)


async def test_a_restore_that_fails_after_the_dialog_is_closed_leaves_word(dialog_of):
    dialog = await dialog_of()
    hass, unit = dialog.added.hass, dialog.added.unit
    await dialog.make()
    unit.set("contrast", 20)
    await dialog.pick("compare")
    await dialog.send(next_step_id="restore")
    dialog.flows.async_abort(dialog.step["flow_id"])
    unit.power = "standby"
    shown = hass.data["persistent_notification"].values()
    await until(lambda: any("Nothing was restored." in each["message"] for each in shown), 120)


async def test_a_reload_during_a_job_is_reported(dialog_of):
    dialog = await dialog_of()
    await dialog.open()
    await dialog.pick("make")
    await dialog.send(name="interrupted")
    await dialog.added.hass.config_entries.async_reload(dialog.added.entry.entry_id)
    assert "shut down" in await dialog.submit()
    assert dialog.step["errors"] == {"base": "job_failed"}


async def test_backups_need_a_loaded_entry(dialog_of):
    dialog = await dialog_of()
    await dialog.added.hass.config_entries.async_unload(dialog.added.entry.entry_id)
    await dialog.open()
    assert dialog.step["reason"] == "not_loaded"


async def test_another_units_backup_is_pointed_out_and_its_geometry_is_optional(dialog_of, folder):
    dialog = await dialog_of()
    await dialog.make()
    assert "another projector" not in await dialog.pick("compare")
    saved = json.loads(next(folder.rglob("calibrated.json")).read_text())
    saved["unit"] = "another"
    saved["settings"]["keystone_vertical"] += 1
    await dialog.upload("theirs.json", json.dumps(saved).encode())
    preview = await dialog.pick("compare")
    assert "This backup is from another projector." in preview
    assert "- Keystone vertical: Geometry and lens data suit only" in preview
    assert dialog.step["menu_options"] == ["geometry", "backups"]
    assert "Keystone vertical: from" in await dialog.pick("geometry")
    assert "Keystone vertical: from" in await dialog.pick("restore")


async def test_a_gamma_file_is_uploaded_compared_and_imported(dialog_of):
    dialog = await dialog_of("jvc-z1")
    added = dialog.added
    await added.act("set_setting", setting="gamma", value="custom_1")
    await added.act("set_setting", setting="gamma_correction", value="import_1")
    before = added.unit.snapshot()
    assert "gamma curves" in await dialog.upload("curve.txt", CURVE)
    assert "- Gamma table red" in await dialog.pick("compare")
    assert added.unit.snapshot() == before
    assert "The restore is complete." in await dialog.pick("restore")
    assert added.unit.snapshot() != before


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("large.json", b" " * (LARGEST + 1), "larger than 5 MB"),
        ("damaged.json", b"{", "damaged"),
        ("program.py", b"pass", "neither a backup"),
    ],
    ids=["large", "damaged", "other type"],
)
async def test_a_bad_upload_is_refused_with_its_cause(dialog_of, folder, name, data, cause):
    dialog = await dialog_of()
    assert cause in await dialog.upload(name, data)
    assert dialog.step["errors"] == {"base": "job_failed"}
    assert list(folder.rglob(name)) == []


async def test_the_name_of_an_upload_cannot_leave_the_folder(dialog_of, folder, tmp_path):
    dialog = await dialog_of()
    await dialog.make()
    data = next(folder.rglob("calibrated.json")).read_bytes()
    for name in ("../out.json", "..\\\\out.json", f"{tmp_path}/out.json", "..%2Fout.json"):
        await dialog.open()
        await dialog.pick("upload")
        form = FormData(quote_fields=False)
        form.add_field("file", data, filename=name)
        response = await dialog.client.post("/api/file_upload", data=form)
        # Home Assistant refuses some of these itself, and takes the folder off others.
        if response.status != 400:
            await dialog.submit(file=(await response.json())["file_id"])
    own = next(folder.rglob("calibrated.json")).parent
    assert {path.parent for path in tmp_path.rglob("*out*.json")} <= {own}


@pytest.mark.parametrize("name", ["calibrated", "Zoë's कमरा (2), 4+3"])
async def test_a_download_needs_a_signed_link_or_an_administrator(
    dialog_of, folder, hass_client, hass_client_no_auth, hass_read_only_access_token, name
):
    dialog = await dialog_of()
    hass, administrator = dialog.added.hass, dialog.client
    await dialog.make(name)
    link = link_in(await as_the_frontend_asks(dialog))
    unsigned, stranger = link.with_query(None), await hass_client_no_auth()

    for client, url in ((stranger, link), (administrator, unsigned)):
        response = await client.get(url)
        assert await response.read() == next(folder.rglob(f"{name}.json")).read_bytes()
        assert response.content_disposition.filename == f"{name}.json"

    user = await hass_client(hass_read_only_access_token)
    token = hass.auth.async_validate_access_token(hass_read_only_access_token)
    by_user = async_sign_path(hass, str(unsigned), timedelta(hours=1), refresh_token_id=token.id)
    for client, url in (
        (stranger, unsigned),
        (stranger, unsigned.with_name("other").with_query(link.query)),
        (stranger, unsigned.with_query(by_user.rpartition("?")[2])),
        (user, unsigned),
    ):
        assert (await client.get(url)).status == 401


async def as_the_frontend_asks(dialog):
    """A link is signed for the user whose request shows it."""
    response = await dialog.client.get(f"{FLOWS}/{dialog.step['flow_id']}")
    return (await response.json())["description_placeholders"]["details"]


async def test_only_the_folders_files_are_served(dialog_of, folder):
    dialog = await dialog_of()
    await dialog.make()
    outside = folder.parent / "private.json"
    outside.write_text("{}")
    (folder / "link.json").symlink_to(outside)
    start = f"/api/projector_control/backups/{dialog.added.entry.entry_id}"
    for path in (
        f"{start}/backup/link",
        f"{start}/backup/..%2Fprivate",
        f"{start}/backup/{str(outside).replace('/', '%2F')}",
        f"{start}/gamma/calibrated",
        "/api/projector_control/backups/unknown/backup/calibrated",
    ):
        assert (await dialog.client.get(URL(path, encoded=True))).status in (400, 404), path


async def test_reports_use_display_names_and_outside_text_stays_text(dialog_of):
    text = await BackupText.load((await dialog_of(settle=0)).added.hass, "picture_mode")
    hidden = {"reason": "hidden_by_preset", "message": "It waits for gamma"}
    report = {
        "other_unit": False,
        "changed": {
            "cinema/color_temperature": {"from": "high", "to": "![x](y)"},
            "freeze": {"from": None, "to": True},
            "gamma_table_red": {},
        },
        "skipped": {"contrast": hidden, "brightness": hidden},
        "failed": {"<b>": {"reason": "no_reply", "message": "*No* color_temperature"}},
    }
    assert text.differences(report).split("\n\n") == [
        "**A restore will change**",
        (
            "- Color temperature (Cinema): from High to \\!\\[x\\](y)\n"
            "- Freeze: from unknown to on\n"
            "- Gamma table red"
        ),
        "**Cannot be restored now**",
        "- \\<b\\>: \\*No\\* Color temperature",
        "**Also restored, if they differ**",
        "- Contrast, Brightness: Cannot be compared until its preset is selected",
    ]
    in_modes = {f"user_{number}/contrast": hidden for number in range(1, 5)}
    assert "- Contrast (in 4 modes): Cannot" in text.differences(report | {"skipped": in_modes})
    outcome = text.outcome(report | {"safety_copies": ["older", "newer"]})
    assert "incomplete" in outcome
    assert "in this order: newer, older." in outcome

    file = {"name": "a", "kind": "backup", "safety_copy": False, "modified": "2026-01-02T12:00Z"}
    assert text.files([file] * 12).splitlines()[9:] == [
        "- **a**: backup, 2026-01-02 04:00",
        "- Older files: 2",
    ]

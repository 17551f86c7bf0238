"""A backup says what it holds and whose it is, and a restore writes only what it can place."""

import asyncio
from dataclasses import replace
from fnmatch import filter as matching
import json
from pathlib import Path

import pytest

from custom_components.projector_control.protocol import Identity, ProjectorError
from custom_components.projector_control.protocol.backup import (
    Report,
    Snapshot,
    back_up,
    export_gamma,
    import_gamma,
)
from custom_components.projector_control.protocol.backup.plan import GEOMETRY, restorable
from simulator.faults import Effect
from tests.profiles import PROFILES
from tests.rig import rig

from .bench import (
    CHANGES,
    Copies,
    at_request,
    bring_blocks_into_view,
    keep_only,
    put_back,
    reasons,
    saved,
    scramble,
)

pytestmark = pytest.mark.usefixtures("fast_clock")

JVC, PANASONIC, SONY, HITACHI = (
    PROFILES[name] for name in ("jvc-z1", "panasonic-d5700", "sony-g90", "hitachi-tw2503")
)
VERSION_1 = (Path(__file__).parent / "version_1.json").read_text()


async def refusal(job):
    with pytest.raises(ProjectorError) as caught:
        await job
    return caught.value.key


async def test_a_lone_picture_mode_is_no_backup():
    async with rig(PROFILES["panasonic-ae8000"], "bridge") as bench:
        assert await refusal(back_up(bench.projector)) == "nothing_to_back_up"


async def test_a_unit_that_gives_only_its_picture_mode_has_no_backup():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast"))
        bench.unit.faults.add(Effect.DROP, "QVR")
        assert await refusal(back_up(bench.projector)) == "nothing_read"


async def test_a_backup_lists_what_the_model_cannot_report():
    async with rig(PROFILES["panasonic-rq35k"], "bridge") as bench:
        backup = await saved(bench)
        blind = {key for key, why in backup.unreadable.items() if "cannot report" in why}
        assert blind == {"lens_memory"}
        assert not blind & (await put_back(bench, backup)).skipped.keys()


@pytest.mark.parametrize(
    ("profile", "unit"), [(SONY, "2008410"), (JVC, "00:80:88:12:34:56"), (PANASONIC, "entry")]
)
async def test_a_file_names_its_unit(profile, unit):
    async with rig(profile, "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast"))
        text = (await back_up(bench.projector, unit="entry")).to_json()
        assert (json.loads(text)["format"], json.loads(text)["unit"]) == (2, unit)
        backup, copies = Snapshot.from_json(text.upper().replace("NULL", "null").encode()), Copies()
        assert (await put_back(bench, backup, copies, confirm=False, unit="entry")).failed == {}
        assert copies[0].unit == unit
        # A file from before the unit gave its serial number is still its own.
        await put_back(bench, replace(backup, unit="entry"), confirm=False, unit="entry")


async def test_the_file_of_another_unit_needs_confirmation_and_its_geometry_stays_out():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast", "keystone_vertical"))
        original, backup = bench.unit.snapshot(), await back_up(bench.projector, unit="first")
        await scramble(bench, replace(backup, settings={"contrast": 0, "keystone_vertical": 0}))
        before = bench.unit.snapshot()
        assert await refusal(put_back(bench, backup, confirm=False, unit="second")) == "other_unit"
        preview = await put_back(bench, backup, confirm=False, dry_run=True, unit="second")
        assert bench.unit.snapshot() == before
        for report in (preview, await put_back(bench, backup, unit="second")):
            assert (list(report.changed), report.other_unit) == (["contrast"], True)
            assert reasons(report.skipped) == {"keystone_vertical": "other_units_geometry"}
        await put_back(bench, backup, unit="second", geometry=True)
        assert bench.unit.snapshot() == original


async def test_a_file_without_a_unit_restores_whole():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ("keystone_vertical",))
        backup = await saved(bench)
        await scramble(bench, backup)
        report = await put_back(bench, backup, confirm=False, unit="entry")
        assert (backup.unit, list(report.changed)) == (None, ["keystone_vertical"])


async def test_each_geometry_pattern_matches_a_row():
    everywhere = set()
    profiles = {each.make_unit().protocol: each for each in PROFILES.values()}
    for profile in profiles.values():
        async with rig(profile, profile.routes[0], connect=False) as bench:
            driver, keys = bench.projector.driver, set()
            for identity in driver.known_identities:
                driver.identity = identity
                keys |= {row.key for row in driver.table() if restorable(row)}
        assert [each for each in driver.backup_geometry if not matching(keys, each)] == []
        everywhere |= keys
    assert [each for each in GEOMETRY if not matching(everywhere, each)] == []


async def test_two_modes_without_a_name_are_told_apart():
    async with rig(HITACHI, "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast"))
        pictures = bench.unit.memory["picture"]
        pictures |= {code: dict(pictures[0]) for code in (0x77, 0x78)}
        bench.unit.store("BA 30", 0x77)
        backup = await saved(bench)
        await bench.projector.write("contrast", backup.settings["contrast"] + 1)
        assert list((await put_back(bench, backup)).changed) == ["contrast"]

        bench.unit.store("BA 30", 0x78)
        await bench.projector.write("contrast", backup.settings["contrast"] + 1)
        # Format 1 left such a mode out.
        contrast = {"contrast": backup.settings["contrast"]}
        earlier = replace(backup, settings=contrast, unreadable={"picture_mode": "Not known"})
        custom = replace(backup, settings=contrast | {"picture_mode": "custom"})
        for file in (backup, earlier, custom):
            report = await put_back(bench, file)
            assert (report.changed, reasons(report.skipped)["contrast"]) == ({}, "other_preset")


async def test_values_are_neither_saved_nor_written_while_the_mode_cannot_be_read():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast", "language"))
        bench.unit.faults.add(Effect.DROP, "QPM")
        backup = await saved(bench)
        assert backup.saved_keys == ["language"]
        assert "picture_mode" in backup.unreadable["contrast"]
        report = await put_back(bench, replace(backup, settings={"contrast": 9}))
        assert reasons(report.skipped)["contrast"] == "other_preset"
        assert bench.requests(*CHANGES) == []


async def test_the_values_of_a_mode_that_cannot_be_selected_stay_out_of_others():
    async with rig(PROFILES["jvc-x700"], "bridge") as bench:
        keep_only(bench, ("picture_mode", "contrast"))
        backup = replace(await saved(bench), settings={"picture_mode": "4k", "contrast": 9})
        assert reasons((await put_back(bench, backup)).skipped)["contrast"] == "other_preset"


@pytest.mark.parametrize("lacking", ["file", "projector"])
async def test_nothing_is_written_unless_both_models_are_known(lacking):
    async with rig(SONY, "bridge") as bench:
        keep_only(bench, ("contrast",))
        backup = replace(await saved(bench), unit=None)
        await scramble(bench, backup)
        sent = len(bench.unit.history)
        if lacking == "file":
            backup = replace(backup, model=None)
        else:
            bench.projector.driver.identity = Identity()
            bench.unit.faults.add(Effect.DROP, lambda each: each.command.startswith("11 02"))
        assert await refusal(put_back(bench, backup)) == "model_unknown"
        assert bench.requests(*CHANGES, since=sent) == []


async def test_a_cancelled_restore_accounts_for_every_setting():
    async with rig(PANASONIC, "bridge") as bench:
        unit = bench.unit
        keep_only(bench, ("picture_mode", "contrast", "brightness", "color"))
        backup = await saved(bench)
        for key in ("contrast", "brightness", "color"):
            await bench.projector.write(key, 9)
        report = Report()
        job = asyncio.create_task(put_back(bench, backup, report=report))
        at_request(unit, lambda each: each.command == "VBR", job.cancel)
        await asyncio.wait([job])
        assert job.cancelled()
        assert (report.cancelled, list(report.changed)) == (True, ["contrast"])
        assert reasons(report.failed) == {"brightness": "outcome_unknown", "color": "not_written"}
        assert await bench.projector.read("color") == 9


async def test_a_restore_that_is_cancelled_while_reading_has_nothing_to_report():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ("contrast",))
        backup, report = await saved(bench), Report()
        job = asyncio.create_task(put_back(bench, backup, report=report))
        at_request(bench.unit, lambda each: each.command == "QVR", job.cancel)
        await asyncio.wait([job])
        assert report == Report(cancelled=True)


async def test_a_gamma_import_can_be_tried_and_accounts_for_being_cancelled():
    async with rig(JVC, "bridge") as bench:
        projector, copies, report = bench.projector, Copies(), Report()
        await bring_blocks_into_view(projector)
        curves = await export_gamma(projector) | {"red": [7] * 256, "blue": [9] * 256}
        sent = len(bench.unit.history)
        preview = await import_gamma(projector, curves, copies.keep, dry_run=True)
        assert list(preview.changed) == ["gamma_table_red", "gamma_table_blue"]
        assert (copies, bench.requests(*CHANGES, since=sent)) == ([], [])

        job = asyncio.create_task(
            import_gamma(projector, curves, copies.keep, confirm=True, report=report)
        )
        at_request(bench.unit, lambda each: each.kind in CHANGES, job.cancel)
        await asyncio.wait([job])
        assert reasons(report.failed) == {
            "gamma_table_red": "outcome_unknown",
            "gamma_table_blue": "not_written",
        }


def test_any_line_of_the_settings_can_be_deleted():
    lines, whole = VERSION_1.splitlines(), Snapshot.from_json(VERSION_1.encode()).settings
    for key in whole:
        text = "\n".join(line for line in lines if not line.startswith(f'    "{key}"'))
        assert Snapshot.from_json(text.encode()).settings.keys() == whole.keys() - {key}


def test_a_comma_and_a_brace_inside_a_name_are_kept():
    backup = replace(Snapshot.from_json(VERSION_1.encode()), settings={"name": '\\",}, }'})
    assert Snapshot.from_json(backup.to_json().encode()) == backup


async def test_a_file_of_format_1_names_a_mode_as_that_release_did():
    async with rig(PROFILES["hitachi-wu8600"], "bridge") as bench:
        await bench.projector.write("picture_mode", "cinema")
        scope = {"source": await bench.projector.read("source")}
        settings = {"picture_mode": "normal", "contrast": 9}
        backup = Snapshot(
            format=1, protocol="hitachi", model=None, created=None, scope=scope, settings=settings
        )
        assert (await put_back(bench, backup)).failed == {}
        assert (bench.unit.memory["BA 30"], bench.unit.get("contrast")) == (0x00, 9)


async def test_a_g90_file_of_format_1_may_name_the_memory_that_was_loaded_from():
    async with rig(SONY, "bridge") as bench:
        keep_only(bench, ("contrast",))
        bench.unit.load_input_memory(9)
        bench.unit.loaded_from = 3
        backup = await saved(bench)
        await scramble(bench, backup)
        of_memory_3 = replace(backup, scope=backup.scope | {"input_memory": 3})
        assert await refusal(put_back(bench, of_memory_3)) == "other_input"
        earlier = Snapshot.from_json(replace(of_memory_3, format=1, unit=None).to_json().encode())
        assert await refusal(put_back(bench, earlier, confirm=False)) == "input_uncertain"
        assert list((await put_back(bench, earlier)).changed) == ["contrast"]
        bench.unit.loaded_from = 4
        assert await refusal(put_back(bench, earlier)) == "other_input"

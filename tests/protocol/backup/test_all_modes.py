"""One backup of every picture mode or video memory."""

import asyncio
from dataclasses import replace
import json

import pytest

from custom_components.projector_control.protocol import ProjectorError
from custom_components.projector_control.protocol.backup import Report, Snapshot, back_up
from custom_components.projector_control.protocol.backup.modes import mode_row
from simulator.faults import Effect
from tests.profiles import PROFILES, on_one_route
from tests.rig import rig

from .bench import CHANGES, ONE_OF_EACH, Copies, at_request, keep_only, nth, put_back, reasons

pytestmark = pytest.mark.usefixtures("fast_clock")

PANASONIC = PROFILES["panasonic-d5700"]
ROWS = ("picture_mode", "contrast", "language")
# A new protocol joins these tests by its line in FEW_ROWS.
WITH_MODES = [each for each in ONE_OF_EACH if each.name != "jvc-hd2k"]


async def every_mode(bench):
    text = (await back_up(bench.projector, all_modes=True)).to_json()
    return Snapshot.from_json(text.encode())


async def set_contrasts(bench, key, contrasts):
    first = await bench.projector.read(key)
    for mode, contrast in contrasts.items():
        await bench.projector.write(key, mode)
        await bench.projector.write("contrast", contrast)
    await bench.projector.write(key, first)


async def two_other_modes(bench):
    """Return the key that selects a mode, and two modes that the unit is not on."""
    row = mode_row(bench.projector)
    first = await bench.projector.read(row.key)
    *_, one, other = (mode for mode in row.selectable if mode != first)
    return row.key, one, other


@on_one_route(WITH_MODES)
async def test_every_mode_comes_back_and_the_safety_copies_undo_it(profile, route):
    async with rig(profile, route) as bench:
        unit, projector, copies = bench.unit, bench.projector, Copies()
        candidates = ("language", "installation", "illumination", "menu_position")
        shared = next(key for key in candidates if key in projector.settings)
        keep_only(bench, (*ROWS, shared))
        key, one, other = await two_other_modes(bench)
        await set_contrasts(bench, key, {one: 21, other: 22})
        first, backup = await projector.read(key), await every_mode(bench)
        assert await projector.read(key) == first
        assert json.loads(backup.to_json())["format"] == 2
        assert set(backup.mode_names) == set(projector.settings[key].selectable)
        assert (backup.modes[one]["contrast"], backup.modes[other]["contrast"]) == (21, 22)
        assert sorted(backup.saved_keys) == ["contrast", shared]

        await projector.write(key, other)
        original = unit.snapshot()
        await set_contrasts(bench, key, {one: 23, other: 24})
        scrambled, sent = unit.snapshot(), len(unit.history)
        preview = await put_back(bench, backup, copies, dry_run=True)
        assert preview.changed == {f"{other}/contrast": {"from": 24, "to": 22}}
        assert reasons(preview.skipped)[f"{one}/contrast"] == "hidden_by_preset"
        assert (copies, bench.requests(*CHANGES, since=sent)) == ([], [])

        report = await put_back(bench, backup, copies)
        assert (set(report.changed), report.failed) == (
            {f"{one}/contrast", f"{other}/contrast"},
            {},
        )
        assert unit.snapshot() == original
        assert [copy.mode_names for copy in copies] == [[other], [one]]
        for copy in copies:
            await put_back(bench, Snapshot.from_json(copy.to_json().encode()))
        assert unit.snapshot() == scrambled
        assert unit.violations == []


@pytest.mark.parametrize("name", ["panasonic-d5700", "sony-g90", "jvc-x30"])
@pytest.mark.slow
async def test_with_the_whole_table_nothing_is_lost_and_nothing_differs(name):
    async with rig(PROFILES[name], "bridge") as bench:
        single, backup = await back_up(bench.projector), await every_mode(bench)
        assert set(backup.saved_keys) == set(single.saved_keys) - {"picture_mode"}
        report = await put_back(bench, backup)
        assert (report.changed, report.failed) == ({}, {})


@pytest.mark.parametrize("restoring", [False, True], ids=["backup", "restore"])
@on_one_route(WITH_MODES)
@pytest.mark.slow
async def test_it_returns_to_the_first_mode_wherever_it_is_cancelled(profile, route, restoring):
    async with rig(profile, route) as bench:
        unit = bench.unit
        keep_only(bench, ROWS)
        key, one, _ = await two_other_modes(bench)
        first, backup = await bench.projector.read(key), await every_mode(bench)
        left_first_mode = 0
        # Densely through the first change of mode, and then in growing steps.
        for number in (step + step**3 // 150 for step in range(1, 200)):
            await set_contrasts(bench, key, {one: 9})
            before, sent, report = unit.snapshot(), len(unit.history), Report()
            job = asyncio.create_task(
                put_back(bench, backup, report=report) if restoring else every_mode(bench)
            )
            at_request(unit, nth(unit, number), job.cancel)
            await asyncio.wait([job])
            unit.faults.clear()
            await asyncio.sleep(3)
            assert await bench.projector.read(key) == first, number
            if unit.snapshot() != before:
                assert f"{one}/contrast" in report.changed | report.failed
            if not job.cancelled():
                break
            assert report.cancelled == restoring
            left_first_mode += bool(bench.requests(*CHANGES, since=sent))
        assert (job.exception(), left_first_mode > 5) == (None, True)
        assert unit.violations == []


async def test_a_second_cancellation_does_not_cut_the_way_back_short():
    async with rig(PANASONIC, "bridge") as bench:
        unit = bench.unit
        keep_only(bench, ROWS)
        first, job = unit.get("picture_mode"), asyncio.create_task(every_mode(bench))

        def cancel_once_it_has_left(_):
            if unit.get("picture_mode") != first:
                job.cancel()

        unit.faults.add(Effect.DROP, cancel_once_it_has_left)
        await asyncio.wait([job])
        assert (job.cancelling() > 1, unit.get("picture_mode")) == (True, first)


async def test_a_backup_that_cannot_return_says_so():
    async with rig(PANASONIC, "bridge") as bench:
        unit = bench.unit
        keep_only(bench, ROWS)
        at_request(
            unit, lambda _: unit.get("picture_mode") == "dynamic", lambda: unit.set("source", "dvi")
        )
        with pytest.raises(ProjectorError, match=r"put back on picture_mode standard.*source"):
            await every_mode(bench)


async def test_a_mode_that_the_unit_does_not_take_is_named_and_the_rest_go_on():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ROWS)
        whole = await every_mode(bench)
        await set_contrasts(bench, "picture_mode", {"cinema": 9, "dynamic": 9})
        bench.unit.faults.add(Effect.DROP, lambda each: b"VPM:DYN" in each.frame)
        backup = await every_mode(bench)
        assert set(whole.mode_names) - set(backup.mode_names) == {"dynamic"}
        assert "dynamic/picture_mode" in backup.unreadable
        report = await put_back(bench, whole)
        assert list(report.changed) == ["cinema/contrast"]
        assert reasons(report.failed) == {"dynamic/contrast": "not_written"}


async def test_no_mode_is_selected_on_another_input():
    async with rig(PANASONIC, "bridge") as bench:
        unit = bench.unit
        keep_only(bench, ROWS)
        backup = await every_mode(bench)
        sent = len(unit.history)
        at_request(
            unit,
            lambda each: each.command == "QVR" and unit.get("picture_mode") == "dynamic",
            lambda: unit.set("source", "dvi"),
        )
        report = await put_back(bench, backup)
        assert reasons(report.failed)["picture_mode"] == "mode_not_returned"
        assert reasons(report.failed)["cinema/contrast"] == "not_written"
        assert len(bench.requests(*CHANGES, since=sent)) == 1


async def test_a_mode_that_cannot_be_selected_again_is_never_left():
    async with rig(PROFILES["hitachi-tw2503"], "bridge") as bench:
        keep_only(bench, ROWS)
        backup = await every_mode(bench)
        bench.unit.store("BA 30", 0x10)
        sent = len(bench.unit.history)
        for job in (every_mode(bench), put_back(bench, backup)):
            with pytest.raises(ProjectorError, match="custom"):
                await job
        assert bench.requests(*CHANGES, since=sent) == []


async def test_a_bad_value_in_the_last_mode_stops_the_restore_before_it_begins():
    async with rig(PANASONIC, "bridge") as bench:
        keep_only(bench, ROWS)
        backup = await every_mode(bench)
        sent = len(bench.unit.history)
        modes = {"dynamic": {"contrast": 9}, "cinema": {"contrast": 999}}
        with pytest.raises(ProjectorError, match="999"):
            await put_back(bench, replace(backup, modes=modes))
        report = await put_back(bench, replace(backup, modes={"unheard_of": {"contrast": 9}}))
        assert reasons(report.skipped) == {"unheard_of/contrast": "not_restorable"}
        assert bench.requests(*CHANGES, since=sent) == []


async def test_a_projector_without_modes_gets_an_ordinary_backup():
    async with rig(PROFILES["jvc-hd2k"], "bridge") as bench:
        backup = await every_mode(bench)
        assert (backup.mode_names, "gamma" in backup.settings) == ([], True)

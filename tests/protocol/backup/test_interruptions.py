"""A job that loses its link, its power or its input, or has to share the line."""

import asyncio
import copy
from dataclasses import replace
import itertools

import pytest

from custom_components.projector_control.protocol import ProjectorError
from custom_components.projector_control.protocol.backup import back_up
from custom_components.projector_control.protocol.backup.errors import (
    ChangedMeanwhileError,
    JobRunningError,
)
from custom_components.projector_control.protocol.errors import LinkError, ProjectorOffError
from simulator.faults import Effect
from simulator.request import Kind
from tests.profiles import PROFILES, on_one_route
from tests.rig import rig, until

from .bench import (
    CHANGES,
    FEW_ROWS,
    ONE_OF_EACH,
    WITH_SOURCE,
    another_source,
    at_request,
    bring_blocks_into_view,
    keep_only,
    nth,
    put_back,
    reasons,
    saved,
    scramble,
)

pytestmark = pytest.mark.usefixtures("fast_clock")


class Scrambled:
    """A unit that can be put into the same scrambled state again and again."""

    async def set_up(self, bench, profile):
        self.bench, self.unit = bench, bench.unit
        keep_only(bench, FEW_ROWS[profile.name])
        await bring_blocks_into_view(bench.projector)
        self.original, self.backup = self.unit.snapshot(), await saved(bench)
        self.keys = await scramble(bench, self.backup)
        self.memory = copy.deepcopy(self.unit.memory)
        # The first run may meet presets that the driver has yet to explore.
        await put_back(bench, self.backup)
        self.again()
        sent = len(self.unit.history)
        order = list((await put_back(bench, self.backup)).changed)
        assert set(order) == self.keys
        self.requests = bench.requests(since=sent)
        # Where the restore of each setting changes the simulator's own state.
        self.cells, right = {}, cells(self.unit.memory)
        for key in reversed(order):
            await scramble(bench, replace(self.backup, settings={key: self.backup.settings[key]}))
            now = cells(self.unit.memory)
            taken = {place for found in self.cells.values() for place in found}
            self.cells[key] = {place for place in now if now[place] != right[place]} - taken
        self.right = right
        return self

    def again(self):
        self.unit.faults.clear()
        self.unit.memory.clear()
        self.unit.memory.update(copy.deepcopy(self.memory))

    def check(self, report):
        """Compare a report, or None for an error, with what the unit really holds."""
        now, before = cells(self.unit.memory), cells(self.memory)
        changed, failed = (report.changed, reasons(report.failed)) if report else ({}, {})
        assert report is None or changed.keys() | failed.keys() == self.keys
        assert list(failed.values()).count("outcome_unknown") <= 1
        for key, places in self.cells.items():
            expected = self.right if key in changed else before
            if failed.get(key) != "outcome_unknown":
                assert all(now[place] == expected[place] for place in places), (key, report)


def cells(memory, path=()):
    if not isinstance(memory, dict):
        return {path: copy.copy(memory)}
    found = (cells(item, (*path, key)).items() for key, item in memory.items())
    return dict(itertools.chain.from_iterable(found))


async def outcome(bench, backup):
    try:
        return await put_back(bench, backup)
    except ProjectorError:
        return None


@on_one_route(ONE_OF_EACH)
@pytest.mark.parametrize("last", [Effect.DROP, Effect.RESET], ids=["unheard", "carried_out"])
@pytest.mark.slow
async def test_the_link_is_cut_at_each_exchange(profile, route, last):
    async with rig(profile, route) as bench:
        case, unit, seen = await Scrambled().set_up(bench, profile), bench.unit, set()
        for number in range(1, len(case.requests) + 1):
            case.again()
            unit.faults.add(last, nth(unit, number), times=1)
            unit.faults.add(Effect.DROP, nth(unit, number))
            report = await outcome(bench, case.backup)
            case.check(report)
            seen |= set(reasons(report.failed).values()) if report else {"error"}
            unit.faults.clear()
            assert (await put_back(bench, case.backup)).failed == {}
            assert unit.snapshot() == case.original, number
        assert seen == {"error", "not_written", "outcome_unknown"}


@on_one_route(ONE_OF_EACH)
async def test_the_power_goes_during_a_write(profile, route):
    async with rig(profile, route) as bench:
        case, unit = await Scrambled().set_up(bench, profile), bench.unit
        case.again()
        first = next(n for n, each in enumerate(case.requests, 1) if each.kind in CHANGES)
        at_request(unit, nth(unit, first + 1), lambda: setattr(unit, "power", "standby"))
        report = await put_back(bench, case.backup)
        case.check(report)
        assert {error.placeholders["cause"] for error in report.failed.values()} == {
            "The projector is off"
        }
        unit.power = "on"
        await bench.poll_for(30)
        await put_back(bench, case.backup)
        assert unit.snapshot() == case.original


@on_one_route(WITH_SOURCE)
async def test_the_input_is_changed_at_the_projector_before_each_exchange(profile, route):
    async with rig(profile, route) as bench:
        case, unit = await Scrambled().set_up(bench, profile), bench.unit
        other = another_source(bench)
        last_write = max(n for n, each in enumerate(case.requests, 1) if each.kind in CHANGES)
        for number in range(1, last_write + 1):
            case.again()
            start = len(unit.history)
            at_request(unit, nth(unit, number), lambda: unit.set("source", other))
            report = await outcome(bench, case.backup)
            assert report is None or "changed from" in str([*report.failed.values()][-1])
            # Nothing can stop the one command that was on its way.
            late = [each for each in bench.requests(since=start + number) if each.kind in CHANGES]
            assert [each for each in late if not each.continuation] == [], number


@on_one_route(WITH_SOURCE)
async def test_a_backup_notices_another_input_that_is_gone_again(profile, route):
    async with rig(profile, route) as bench:
        unit = bench.unit
        first, other = unit.get("source"), another_source(bench)
        at_request(unit, nth(unit, 20), lambda: unit.set("source", other))
        at_request(unit, nth(unit, 28), lambda: unit.set("source", first))
        with pytest.raises(ChangedMeanwhileError):
            await back_up(bench.projector)


async def test_a_backup_does_not_mix_two_picture_modes():
    async with rig(PROFILES["jvc-z1"], "bridge") as bench:
        unit = bench.unit
        at_request(unit, nth(unit, 60), lambda: unit.set("picture_mode", "film"))
        with pytest.raises(
            ChangedMeanwhileError, match="picture_mode changed from natural to film"
        ):
            await back_up(bench.projector)


@on_one_route(ONE_OF_EACH)
async def test_a_dead_link_ends_a_backup_at_once(profile, route):
    async with rig(profile, route) as bench:
        start = len(bench.unit.history)
        bench.unit.faults.add(Effect.DROP, nth(bench.unit, 12))
        with pytest.raises(LinkError):
            await back_up(bench.projector)
        assert len(bench.requests(since=start)) < 20


@on_one_route(WITH_SOURCE)
async def test_a_source_command_gets_through_and_ends_a_backup(profile, route):
    async with rig(profile, route) as bench, bench.polling(bench.featured):
        job, before = asyncio.create_task(back_up(bench.projector)), len(bench.unit.history)
        await until(lambda: len(bench.unit.history) >= before + 20)
        sent = len(bench.unit.history)
        await bench.projector.write("source", another_source(bench))
        assert any(each.kind is Kind.SET for each in bench.requests(since=sent)[:3])
        with pytest.raises(ChangedMeanwhileError):
            await job
        assert bench.unit.violations == []


@on_one_route(ONE_OF_EACH)
async def test_a_power_command_gets_through_and_ends_a_backup(profile, route):
    async with rig(profile, route) as bench:
        job = asyncio.create_task(back_up(bench.projector))
        await asyncio.sleep(1.2)
        sent = len(bench.unit.history)
        await bench.projector.turn_off()
        assert any(each.kind is Kind.POWER_OFF for each in bench.requests(since=sent)[:4])
        with pytest.raises(ProjectorOffError):
            await job
        assert bench.unit.violations == []


async def test_a_source_command_gets_in_between_the_steps_of_a_level():
    async with rig(PROFILES["hitachi-tw2503"], "bridge") as bench:
        unit, backup = bench.unit, await saved(bench)
        start = unit.get("contrast") + 25
        unit.set("contrast", start)
        job = asyncio.create_task(put_back(bench, backup))
        await until(lambda: unit.get("contrast") == start - 3, 200, 0.01)
        await bench.projector.write("source", another_source(bench))
        report = await job
        assert unit.get("contrast") >= start - 4
        assert reasons(report.failed) == {"contrast": "outcome_unknown"}
        assert bench.requests(*CHANGES)[-1].kind is Kind.SET


@pytest.mark.parametrize("by_us", [True, False], ids=["by_us", "at_the_projector"])
async def test_the_input_is_checked_when_the_turn_of_a_waiting_write_comes(by_us):
    async with rig(PROFILES["jvc-z1"], "bridge") as bench:
        unit, projector = bench.unit, bench.projector
        keep_only(bench, ("contrast", "picture_mode", "logo"))
        backup = await saved(bench)
        unit.set("contrast", 9)
        ahead = []

        def get_in_ahead(phase, *_):
            if phase == "writing":
                write = ("source", "hdmi_2") if by_us else ("logo", not backup.settings["logo"])
                ahead.append(asyncio.create_task(projector.write(*write)))

        at_request(unit, lambda each: each.command == "!DSLO", lambda: unit.set("source", "hdmi_2"))
        report = await put_back(bench, backup, progress=get_in_ahead)
        await ahead[0]
        assert reasons(report.failed) == {"contrast": "not_written"}
        assert "source changed from hdmi_1 to hdmi_2" in str(report.failed["contrast"])
        assert unit.get("contrast") == 9


@pytest.mark.parametrize("upset", ["signal", "input_memory"])
async def test_the_signal_and_memory_are_checked_before_each_block(upset):
    async with rig(PROFILES["sony-g90"], "bridge") as bench:
        unit = bench.unit
        keep_only(bench, ("g2", "magnetic_focus_red"))
        backup = await saved(bench)
        await scramble(bench, backup)
        sent = len(unit.history)

        def between_the_blocks(phase, done, _):
            if (phase, done) == ("writing", 1):
                unit.set("signal", False) if upset == "signal" else unit.load_input_memory(9)

        report = await put_back(bench, backup, progress=between_the_blocks)
        assert list(report.changed) == ["g2"]
        assert upset in str(report.failed["magnetic_focus_red"])
        assert len(bench.requests(*CHANGES, since=sent)) == 1


async def test_one_job_at_a_time_and_a_cancelled_one_makes_room():
    async with rig(PROFILES["panasonic-d5700"], "bridge") as bench:
        job = asyncio.create_task(back_up(bench.projector))
        await asyncio.sleep(5)
        with pytest.raises(JobRunningError):
            await back_up(bench.projector)
        job.cancel()
        await asyncio.wait([job])
        assert "contrast" in (await back_up(bench.projector)).settings

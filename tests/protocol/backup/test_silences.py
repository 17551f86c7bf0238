"""A unit that ignores queries costs a bounded time, and still gives what it can."""

import pytest

from custom_components.projector_control.protocol import ProjectorError
from custom_components.projector_control.protocol.backup import back_up
from custom_components.projector_control.protocol.backup.plan import Plan
from custom_components.projector_control.protocol.clock import now
from simulator.faults import Effect
from tests.profiles import PROFILES
from tests.rig import rig

from .bench import ONE_OF_EACH, put_back, saved

pytestmark = pytest.mark.usefixtures("fast_clock")

PANASONIC = PROFILES["panasonic-d5700"]
MINUTE = 60


def ignore(bench, keys):
    """Have the unit ignore whatever the driver sends to read these rows."""
    driver, reading = bench.projector.driver, []
    read = driver.read

    async def noting_the_row(row):
        reading.append(row.key)
        try:
            return await read(row)
        finally:
            reading.pop()

    driver.read = noting_the_row
    bench.unit.faults.add(Effect.DROP, lambda _: bool(reading) and reading[-1] in keys)


def plain_rows(bench):
    """Return the keys of a backup, less the presets, in the order in which they are read."""
    plan = Plan(bench.projector)
    return [key for key in plan.rows if key not in plan.presets]


async def test_what_is_known_to_go_unanswered_is_not_asked():
    async with rig(PANASONIC, "bridge") as bench:
        whole = await saved(bench)
        with bench.projector.values.changing_findings() as findings:
            findings.silent["contrast"] = 1
        sent = len(bench.unit.history)
        assert "did not answer when" in (await saved(bench)).unreadable["contrast"]
        assert "QVR" not in [each.command for each in bench.requests(since=sent)]
        # A file that holds the value shows that it can be had.
        bench.unit.set("contrast", 9)
        assert list((await put_back(bench, whole)).changed) == ["contrast"]


@pytest.mark.parametrize("all_modes", [False, True])
@pytest.mark.parametrize("profile", ONE_OF_EACH, ids=lambda each: each.name)
@pytest.mark.slow
async def test_a_unit_that_ignores_nearly_everything_is_given_up_in_minutes(profile, all_modes):
    async with rig(profile, "bridge") as bench:
        ignore(bench, plain_rows(bench))
        start = now()
        try:
            backup = await back_up(bench.projector, all_modes=all_modes)
        except ProjectorError as error:
            assert error.key == "nothing_read"  # noqa: PT017
        else:
            assert set(plain_rows(bench)).isdisjoint(backup.saved_keys)
        assert now() - start < (7 if all_modes else 5) * MINUTE


async def test_a_unit_that_stops_answering_what_it_once_did_is_given_up_too():
    async with rig(PROFILES["hitachi-tw2503"], "bridge") as bench:
        await saved(bench)
        ignore(bench, plain_rows(bench))
        start = now()
        assert "too many" in " ".join((await saved(bench)).unreadable.values())
        assert now() - start < 5 * MINUTE


async def test_silences_do_not_cost_what_the_unit_is_known_to_answer():
    async with rig(PANASONIC, "bridge") as bench:
        *ignored, untried, known = plain_rows(bench)[:40]
        await bench.projector.read(known)
        ignore(bench, ignored)
        first = await saved(bench)
        assert known in first.settings
        assert "too many" in first.unreadable[untried]

        # The next backup begins with what the first did not get to.
        second = await saved(bench)
        assert untried in second.settings

        # A restore spends no timeout on what its file lacks.
        start = now()
        assert (await put_back(bench, second)).failed == {}
        assert now() - start < MINUTE

        bench.unit.faults.clear()
        assert set(ignored) <= (await saved(bench)).settings.keys()


async def test_silences_in_each_mode_do_not_cost_the_later_modes():
    async with rig(PROFILES["hitachi-tw2503"], "bridge") as bench:
        own = Plan(bench.projector).dependants("picture_mode")
        ignore(bench, own.intersection(plain_rows(bench)) - {"contrast"})
        backup = await back_up(bench.projector, all_modes=True)
        with_contrast = [mode for mode, values in backup.modes.items() if "contrast" in values]
        assert set(with_contrast) == set(bench.projector.settings["picture_mode"].selectable)
